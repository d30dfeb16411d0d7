/* Boxes about shapes and their control nets. */
#ifndef VL_BOX_H
#define VL_BOX_H

#include "shape/shape.h"

/* How far a control point lies outside the box about its piece, at most, as a multiple of the
 * shape's size. It may say more than is true, as long as that is within `enough`. */
bool vl_shape_stray(const vl_shape *shape, double enough, double *stray, vl_error *error);

#endif
