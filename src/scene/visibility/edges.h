/* The segments across which what is seen can change: the mesh's borders and folds, and the lines
 * in which its triangles cross. */
#ifndef VL_SCENE_VISIBILITY_EDGES_H
#define VL_SCENE_VISIBILITY_EDGES_H

#include "scene/tessellation/mesh.h"

/* The points p of the page with normal · p = offset. */
typedef struct {
  vl_point2 normal;
  double offset;
} vl_line;

typedef struct {
  vl_vector from, to;
  int line;
} vl_edge;

/* A part of a line in which two surfaces with outlines pass through each other. */
typedef struct {
  vl_vector from, to;
  int object, other; /* the later of the two, and the earlier */
  double cosine;     /* between the surfaces */
  bool steep;        /* at an angle that surfaces which only touch do not reach */
} vl_meeting;

typedef struct {
  vl_scene_mesh *mesh;
  VL_LIST(vl_meeting) meetings;
  VL_LIST(vl_edge) list;
  vl_bins bins;
  VL_LIST(vl_line) lines; /* each comes once */
  vl_hash line_numbers;
  int crossings; /* pairs of triangles found to cross */
} vl_edges;

void vl_edges_find(vl_scene_mesh *mesh, vl_edges *edges);

/* The index of the line through two different points of the page. */
int vl_edges_line(vl_edges *edges, vl_vector a, vl_vector b);

static inline double vl_line_side(vl_line line, vl_vector point) {
  return line.normal.x * point.x + line.normal.y * point.y - line.offset;
}

/* A point's place along a line, and the point at a place. */
static inline double vl_line_place(vl_line line, vl_vector point) {
  return line.normal.x * point.y - line.normal.y * point.x;
}

static inline vl_vector vl_line_point(vl_line line, double place) {
  vl_point2 n = line.normal;
  return (vl_vector){line.offset * n.x - place * n.y, line.offset * n.y + place * n.x, 0};
}

#endif
