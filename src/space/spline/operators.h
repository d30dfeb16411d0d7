/* The extraction operators of a space that has no knots, and whether they make a B-spline basis. */
#ifndef VL_SPACE_SPLINE_OPERATORS_H
#define VL_SPACE_SPLINE_OPERATORS_H

#include "space/spline/layout.h"

/* Fails if there is no basis; unless `faulty` is NULL, it then marks every piece on which a
 * B-spline would be negative. */
bool vl_operators_init(vl_spline_space *space, bool *faulty, vl_error *error);

#endif
