/* The control structure of a shape. The shape's B-form follows from it, to rounding, and is what
 * everything else works on. */
#ifndef VL_SHAPE_SPLINE_SPLINE_H
#define VL_SHAPE_SPLINE_SPLINE_H

#include "space/spline/layout.h"

struct vl_spline {
  size_t references;
  int rank, dimension;
  vl_spline_space *spaces[VL_MAX_RANK];
  size_t count;    /* of control points */
  double *points;  /* [i][j][k][coordinate]; a direction where the weight is 0 */
  double *weights; /* [i][j][k], or NULL */
};

/* A net of zeros over the spaces, which it retains. */
vl_spline *vl_spline_new(vl_spline_space *const *spaces, int rank, int dimension, bool rational,
                         vl_error *error);
vl_spline *vl_spline_retain(const vl_spline *spline);
/* 0 for NULL. */
size_t vl_spline_footprint(const vl_spline *spline);

/* The image under a matrix as for vl_shape_transform. */
vl_spline *vl_spline_transform(const vl_spline *spline, const double *matrix, int dimension,
                               vl_error *error);

#endif
