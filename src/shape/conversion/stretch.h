/* The exact pieces of one stretch of an axis, on which some functions are analytic. */
#ifndef VL_SHAPE_CONVERSION_STRETCH_H
#define VL_SHAPE_CONVERSION_STRETCH_H

#include "shape/partition.h"

/* Pieces whose spaces hold the functions, of which the first is 1. They share the system `before`,
 * which may be NULL, if that is the one they need. */
bool vl_axis_init_holding(vl_axis *axis, const vl_formula *const *functions, int count, double from,
                          double to, vl_system *before, vl_fit_budget *budget, vl_error *error);

#endif
