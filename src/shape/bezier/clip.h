/* Where a polynomial curve runs inside a box. */
#ifndef VL_SHAPE_BEZIER_CLIP_H
#define VL_SHAPE_BEZIER_CLIP_H

#include "shape/bezier/bezier.h"

typedef struct {
  vl_real from, to;
} vl_subrange;
typedef VL_LIST(vl_subrange) vl_subranges;

/* Appends, in order, the stretches of the curve's parameter on which each |coordinate| is within
 * its bound, to a thousandth of `resolution`. One that abuts the last in the list extends it. */
void vl_bezier_clip(vl_arena *arena, const vl_bezier *curve, const vl_real *bounds,
                    vl_real resolution, vl_subranges *inside);

#endif
