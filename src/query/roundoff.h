/* How much of a computed derivative may be rounding. At a cusp or a pole, one that should vanish
 * comes out as such noise, and the direction must be taken from a higher one. */
#ifndef VL_QUERY_ROUNDOFF_H
#define VL_QUERY_ROUNDOFF_H

#include "shape/shape.h"

typedef struct {
  const vl_shape *shape;
  double at[VL_MAX_RANK]; /* moved into the range */
  const vl_space *spaces[VL_MAX_RANK];
  int sides[VL_MAX_RANK]; /* 1, or -1 at the end of the range, from where limits come */
  double rounding[VL_MAX_COORDINATES]; /* in the point itself */
  double size;                         /* the largest coordinate about the point */
} vl_roundoff;

bool vl_roundoff_init(vl_roundoff *roundoff, const vl_shape *shape, const double *at,
                      vl_error *error);

/* The factor by which differentiating `order` times along an axis magnifies the rounding. */
bool vl_roundoff_gain(const vl_roundoff *roundoff, int axis, int order, long double *gain,
                      vl_error *error);

/* A curvature or torsion that is below its noise counts as 0,
 * but this fails if the noise is so large that 0 would be a mere guess. */
bool vl_roundoff_allows_zero(const vl_roundoff *roundoff, long double level, const char *what,
                             vl_error *error);

#endif
