/* Evaluating B-splines. */
#ifndef VL_SPACE_SPLINE_VALUES_H
#define VL_SPACE_SPLINE_VALUES_H

#include "space/spline/layout.h"

/* A derivative of the B-splines that are alive on a piece, at a parameter in it. */
bool vl_spline_space_values(const vl_spline_space *space, size_t piece, double u, int order,
                            double *values, vl_error *error);

/* The piece that holds u. */
size_t vl_spline_space_locate(const vl_spline_space *space, double u);

#endif
