/* Shapes from control points over spline spaces. */
#ifndef VL_SHAPE_SPLINE_FROM_SPLINE_H
#define VL_SHAPE_SPLINE_FROM_SPLINE_H

#include "shape/spline/tensor.h"

/* The shape of a spline, which may be NULL and which it takes over. */
vl_shape *vl_shape_of_spline(vl_spline *spline, vl_error *error);

#endif
