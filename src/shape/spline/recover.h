/* Finding the control structure of a shape from its B-form. */
#ifndef VL_SHAPE_SPLINE_RECOVER_H
#define VL_SHAPE_SPLINE_RECOVER_H

#include "shape/spline/tensor.h"

/* What is asked along one axis. */
typedef struct {
  int *smoothness; /* at each break, the seam first and last; it is lowered to what is reached */
  bool *required;  /* where lowering it is an error; or NULL */
  bool measure;    /* the shape is not known to be that smooth */
  const vl_spline_space *likely; /* saves making the space again, if it is the one; or NULL */
  double distance;               /* a few times this is how far the shape may move to get there */
} vl_aim;

/* Aims at C⁰ and an open seam, for the caller to raise and to free(). */
int *vl_plain_smoothness(const vl_axis *axis, vl_error *error);

/* The spline that is as smooth as the aims, the shape and the existence of a basis allow. */
vl_spline *vl_spline_recover(const vl_shape *shape, const vl_aim *aims, vl_error *error);

#endif
