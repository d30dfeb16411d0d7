/* Changes between Bernstein bases, which need no ball arithmetic. */
#ifndef VL_SPACE_BERNSTEIN_H
#define VL_SPACE_BERNSTEIN_H

#include "space/space.h"

/* matrix[new point][old point] takes a polynomial's control points in `before` to those of its
 * derivative of some order in `after`, whose degree must suffice. */
void vl_bernstein_change(long double *matrix, const vl_space *before, const vl_space *after,
                         int order);

#endif
