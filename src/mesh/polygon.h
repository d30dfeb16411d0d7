/* A flat region in space as triangles. */
#ifndef VL_MESH_POLYGON_H
#define VL_MESH_POLYGON_H

#include "base/arena.h"
#include "mesh/metric.h"

typedef struct {
  vl_vector from, to;
} vl_polygon_side;

/* The sides may come in any order, and cross. */
typedef struct {
  const vl_polygon_side *sides;
  int count;
  bool even_odd;  /* the rule for what is inside, if not the nonzero one */
  vl_vector unit; /* lengths are measured as coordinates over this, in which it is about 1 across */
  double step;    /* the longest edge */
} vl_polygon;

/* In memory of the arena. */
typedef struct {
  VL_LIST(vl_vector) points;
  vl_indices corners; /* three for each triangle */
  vl_vector normal;   /* as measured */
} vl_polygon_mesh;

vl_polygon_mesh vl_triangulate_polygon(vl_arena *arena, const vl_polygon *polygon);

#endif
