/* The scale that tolerances are measured against. */
#ifndef VL_SHAPE_NURBS_SIZE_H
#define VL_SHAPE_NURBS_SIZE_H

#include "shape/construction/scope.h"

/* The diagonal of the box about some points of each piece, which is at most that of the shape's
 * bounds and far cheaper. `magnitude` is raised to the greatest coordinate among them. */
double vl_shape_sampled_size(vl_scope *scope, const vl_shape *shape, double *magnitude);

#endif
