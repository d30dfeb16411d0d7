/* How much of a computed derivative may be rounding. At a cusp or a pole, one that should vanish
 * comes out as such noise, and the direction must be taken from a higher one. */
#ifndef VL_NOISE_H
#define VL_NOISE_H

#include "shape/shape.h"

typedef struct {
  const vl_shape *shape;
  double at[VL_MAX_RANK]; /* moved into the range */
  const vl_space *spaces[VL_MAX_RANK];
  int sides[VL_MAX_RANK]; /* 1, or -1 at the end of the range, from where limits come */
  double rounding[VL_MAX_COORDINATES]; /* in the point itself */
} vl_noise;

bool vl_noise_init(vl_noise *noise, const vl_shape *shape, const double *at, vl_error *error);

/* The factor by which differentiating `order` times along an axis magnifies the rounding. */
bool vl_noise_gain(const vl_noise *noise, int axis, int order, long double *gain, vl_error *error);

#endif
