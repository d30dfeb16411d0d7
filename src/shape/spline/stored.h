/* Reading a stored spline, whose file holds both its B-form and its control structure. */
#ifndef VL_SHAPE_SPLINE_STORED_H
#define VL_SHAPE_SPLINE_STORED_H

#include "volute.h"

/* The spline space over the pieces along an axis of a shape. */
vl_spline_space *vl_shape_spline_space(const vl_shape *shape, int axis,
                                       const vl_smoothness *smoothness, vl_error *error);
/* A copy of the shape that has this control structure, which must describe it. */
vl_shape *vl_shape_restore_spline(const vl_shape *shape, const double *points,
                                  const double *weights, const vl_spline_space *const *spaces,
                                  vl_error *error);

#endif
