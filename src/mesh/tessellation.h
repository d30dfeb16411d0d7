/* A surface, or the boundary of a volume, as triangles between the nodes of a grid. */
#ifndef VL_MESH_TESSELLATION_H
#define VL_MESH_TESSELLATION_H

#include "mesh/refine.h"

typedef struct {
  vl_vector point, at; /* in the shape's coordinates, and as measured */
  int twin;            /* the first node at this point */
  /* It lies on a border, a crease or a pole: where a face may join another part of the shape. */
  bool joining;
} vl_mesh_node;

/* Its corners run anticlockwise about the cross product of the face's tangents. */
typedef struct {
  int corners[3];
  int face, cell; /* a cell is named by its first node */
} vl_facet;

/* The joining nodes along one line of the grid. */
typedef struct {
  int first, stride, count;
  bool collapsed; /* to one point */
} vl_joining_line;

typedef struct {
  vl_shape_face faces[VL_MOST_FACES];
  int face_count;
  int first_node[VL_MOST_FACES + 1]; /* of each face */
  vl_mesh_grid grid;
  double error; /* as for vl_refine_grid; if it is INFINITY there are no nodes */
  VL_LIST(vl_mesh_node) nodes;
  VL_LIST(vl_joining_line) lines;
  VL_LIST(vl_facet) facets; /* two for each cell, in the order of the cells; some have no area */
} vl_tessellation;

void vl_tessellate(vl_arena *arena, const vl_shape *shape, const vl_metric *metric,
                   vl_fineness fineness, vl_tessellation *tessellation);

/* The face that a node belongs to, and the node's parameters. */
int vl_node_parameters(const vl_tessellation *tessellation, int node, double at[VL_MAX_RANK]);

#endif
