/* Making weights positive, and finding the poles that prevent it. */
#ifndef VL_SHAPE_WEIGHTS_H
#define VL_SHAPE_WEIGHTS_H

#include "shape/shape.h"

/* Negates all weights if the first is negative, which leaves the shape as it is. */
void vl_shape_orient(vl_shape *shape);

/* Whether each weight is above 1e-12 of the largest in its piece. */
bool vl_shape_is_positive(const vl_shape *shape);

/* The same shape on finer axes. */
typedef vl_shape *(*vl_remake)(void *context, const vl_axis *axes, vl_error *error);

/* Halves pieces, along the axes whose bits are set, until the weights are positive. With `remake`
 * NULL it works from the control points, and fails at a pole. Takes over the shape, which may be
 * NULL. */
vl_shape *vl_shape_make_positive(vl_shape *shape, unsigned axes, vl_remake remake, void *context,
                                 vl_error *error);

/* Fails, saying where, if the denominator has a zero. */
bool vl_shape_check_poles(const vl_shape *shape, vl_error *error);

#endif
