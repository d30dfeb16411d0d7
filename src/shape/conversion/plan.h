/* The two ways from formulas to a shape. Each is given an expanded source and valid ranges. */
#ifndef VL_SHAPE_CONVERSION_PLAN_H
#define VL_SHAPE_CONVERSION_PLAN_H

#include "shape/conversion/convert.h"

/* Chooses the spaces and the pieces, and makes the weights positive. */
vl_shape *vl_plan_freely(vl_source *source, const vl_range *ranges, vl_error *error);

/* Uses the ranges' spaces, and fails unless they hold the formulas. */
vl_shape *vl_plan_in_spaces(vl_source *source, const vl_range *ranges, vl_error *error);

#endif
