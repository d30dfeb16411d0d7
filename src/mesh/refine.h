/* Chooses the grid of parameters on which a surface or a volume becomes triangles. */
#ifndef VL_MESH_REFINE_H
#define VL_MESH_REFINE_H

#include "mesh/face.h"

/* What a grid must meet besides the metric's tolerance. */
typedef struct {
  double longest; /* edge */
  /* An edge turns by `turn` radians at most, so that shading is smooth, unless it then strays by
   * less than `finest`. */
  double turn, finest;
  double most_cells;
  /* For a file rather than a picture. The tolerance then bounds the whole error of a cell, and a
   * grid past `most_cells` is given up rather than left coarse. Steps stay even unless that is very
   * wasteful, so that where a symmetric shape meets itself its nodes coincide. */
  bool strict;
} vl_fineness;

/* `error` gets how far the triangles may be from the faces. If a strict grid would have too many
 * cells, it is INFINITY, and the grid is of no use. */
vl_mesh_grid vl_refine_grid(vl_arena *arena, const vl_metric *metric, vl_fineness fineness,
                            const vl_shape_face *faces, int count, double *error);

#endif
