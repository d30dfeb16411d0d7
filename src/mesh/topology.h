/* Triangles over shared vertices, and how they meet at their edges. */
#ifndef VL_MESH_TOPOLOGY_H
#define VL_MESH_TOPOLOGY_H

#include "mesh/tessellation.h"

typedef struct {
  int count;    /* of the sides along it */
  int sides[2]; /* the first two; side k of triangle t is 3t + k */
} vl_mesh_edge;

/* A vertex is named by its first node. Triangles keep their own nodes, which have their normals. */
typedef struct {
  const vl_tessellation *tessellation;
  int *vertex_of; /* each node */
  VL_LIST(vl_facet) triangles;
  int *edge_of; /* each side */
  VL_LIST(vl_mesh_edge) edges;
  int loose, crowded; /* the numbers of edges with one triangle, and with more than two */
} vl_topology;

/* The vertex at the start (0) or the end (1) of a side. */
static inline int vl_side_vertex(const vl_topology *topology, int side, int end) {
  return topology->vertex_of[topology->triangles.at[side / 3].corners[(side + end) % 3]];
}

/* Joins a tessellation at its seams, poles and creases, and leaves out what it covers twice. */
vl_topology vl_topology_of(vl_arena *arena, const vl_metric *metric, const vl_tessellation *source);

#endif
