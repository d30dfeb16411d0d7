/* Linear maps along one axis of a shape's nets: subdivision, elevation, differentiation, slices. */
#ifndef VL_SHAPE_REBASE_H
#define VL_SHAPE_REBASE_H

#include "shape/shape.h"

/* The shape, or with an `order` an integral shape's derivative, over other spaces along one axis.
 * They must hold it, and each of their pieces must lie in one of the shape's. */
vl_shape *vl_shape_rebase(const vl_shape *shape, int axis, const vl_axis *target, int order,
                          vl_error *error);

/* The shape on finer pieces along every axis. */
vl_shape *vl_shape_subdivide(const vl_shape *shape, const vl_axis *axes, vl_error *error);

#endif
