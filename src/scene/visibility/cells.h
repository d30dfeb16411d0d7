/* Triangles, cut along the edges in front of them into convex cells. All of a cell has the same
 * surfaces in front of it, so one point tells. */
#ifndef VL_SCENE_VISIBILITY_CELLS_H
#define VL_SCENE_VISIBILITY_CELLS_H

#include "scene/visibility/edges.h"

/* What varies over a surface: the cosine of the light on it, its place on a colour map, and its
 * place among the rings that it mirrors. */
typedef enum { VL_LIGHT, VL_COLOR, VL_REFLECTION, VL_FIELDS } vl_cell_field;

typedef struct {
  vl_vector at;
  double values[VL_FIELDS];
  int line; /* of the side that starts here; -1 - k for the triangle's own side k */
} vl_corner;

typedef struct {
  const vl_triangle *triangle;
  int first, count; /* of its corners */
  int invisibility;
  bool whole; /* it is all of the triangle */
} vl_cell;

typedef struct {
  vl_edges *edges;
  VL_LIST(vl_cell) list;
  VL_LIST(vl_corner) corners;
  VL_LIST(vl_edge) blades; /* a stack of the edges that have yet to cut */
  double sliver;
} vl_cells;

/* Appends the cells of a triangle, with these values at its corners. */
void vl_cells_cut(vl_cells *cells, const vl_triangle *triangle, double values[3][VL_FIELDS]);

/* A point well inside a cell. */
vl_vector vl_cell_point(const vl_cells *cells, const vl_cell *cell);

#endif
