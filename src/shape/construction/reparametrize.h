/* Changes to a shape's description that leave its points as they are. */
#ifndef VL_SHAPE_CONSTRUCTION_REPARAMETRIZE_H
#define VL_SHAPE_CONSTRUCTION_REPARAMETRIZE_H

#include "shape/construction/scope.h"

/* The shape with one parameter changed linearly, so that its start is at `from` and its end at
 * `to`, which may be the lesser. */
vl_shape *vl_shape_stretch(vl_scope *scope, const vl_shape *shape, int axis, double from,
                           double to);

/* A copy with at least `dimension` coordinates, on pieces short enough for any weights to be
 * positive. Those of a curve agree at its joints, if doubles can hold that. */
vl_shape *vl_shape_normalize_weights(vl_scope *scope, const vl_shape *shape, int dimension);

#endif
