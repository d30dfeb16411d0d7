/* The tensor product behind extrusions, revolutions and sweeps. */
#ifndef VL_SHAPE_CONSTRUCTION_PRODUCT_H
#define VL_SHAPE_CONSTRUCTION_PRODUCT_H

#include "shape/construction/scope.h"

/* Each point of `frames` is an origin and then one vector for each coordinate of the profile. The
 * result, of one rank more, is the origin plus the vectors times those coordinates. */
vl_shape *vl_shape_product(vl_scope *scope, const vl_shape *frames, const vl_shape *profile);

/* The unit circle from the angle 0 to another, in arcs of at most a quarter. */
vl_shape *vl_unit_arc(vl_scope *scope, double angle);

#endif
