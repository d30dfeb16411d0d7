/* Polynomial splines of one degree, in doubles. Values and extraction are convex combinations, so
 * no digits cancel however close the knots are. */
#ifndef VL_SPACE_SPLINE_KNOTS_H
#define VL_SPACE_SPLINE_KNOTS_H

#include "space/spline/layout.h"

/* Gives a space that has its degree the knots that its smoothness asks for. */
bool vl_knots_init(vl_spline_space *space, vl_error *error);

/* A derivative of the B-splines that are alive on a piece. */
void vl_knots_basis(const vl_spline_space *space, size_t piece, double u, int order,
                    double *values);

/* Turns rows[B-spline][width] of those alive on a piece into the rows of its Bézier form. */
void vl_knots_extract(const vl_spline_space *space, size_t piece, double *rows, size_t width);

void vl_knots_greville(const vl_spline_space *space, double *abscissae);

#endif
