/* The squared distance of a cell from the origin, in Bézier form. Its net bounds the distance far
 * more tightly than the cell's own does: from the centre of a sphere it is constant. */
#ifndef VL_QUERY_CLOSEST_DISTANCE_NET_H
#define VL_QUERY_CLOSEST_DISTANCE_NET_H

#include "shape/bezier/bezier.h"

typedef struct {
  vl_real bound;  /* no point of the cell is nearer */
  bool is_convex; /* enough so that, with a local minimum at `distance`, none is below `goal` */
  int axis;       /* along which halving tightens the bound most */
  double work;    /* multiplications spent */
} vl_distance_survey;

vl_distance_survey vl_survey_distance(vl_arena *arena, const vl_bezier *cell, vl_real distance,
                                      vl_real goal);

#endif
