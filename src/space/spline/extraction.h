/* Between coefficients[B-spline][width] and the B-form, which is rows[piece][size][width]. A piece
 * with fewer functions than the space's `size` repeats its last row. */
#ifndef VL_SPACE_SPLINE_EXTRACTION_H
#define VL_SPACE_SPLINE_EXTRACTION_H

#include "space/spline/layout.h"

/* Where the spline is continuous, the rows on either side of a break are equal to the last bit. */
bool vl_spline_space_extract(const vl_spline_space *space, const double *coefficients, size_t width,
                             double *rows, vl_error *error);

/* The coefficients whose B-form is nearest to the rows. Those marked in `known`, which may be NULL,
 * are given and stay. */
bool vl_spline_space_project(const vl_spline_space *space, const double *rows, size_t width,
                             const bool *known, double *coefficients, vl_error *error);

#endif
