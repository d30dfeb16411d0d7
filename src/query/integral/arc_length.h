/* Lengths along one Bézier cell of a curve. */
#ifndef VL_QUERY_INTEGRAL_ARC_LENGTH_H
#define VL_QUERY_INTEGRAL_ARC_LENGTH_H

#include "query/integral/quadrature.h"

/* The t at which a cell of length `whole` has run `length`. */
vl_real vl_bezier_run(vl_integral *integral, const vl_bezier *cell, vl_real whole, vl_real length);

#endif
