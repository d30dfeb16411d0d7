/* Interpolation at the Chebyshev points of [0, 1], which include both ends. */
#ifndef VL_SHAPE_BEZIER_CHEBYSHEV_H
#define VL_SHAPE_BEZIER_CHEBYSHEV_H

#include "shape/bezier/bezier.h"

/* The finest rule has VL_FINEST_STEPS + 1 nodes; one of n steps takes every (32 / n)-th of them. */
enum { VL_FINEST_STEPS = 32, VL_FIT_STEPS = 16 };

vl_real vl_chebyshev_node(int j, int steps);

/* The Clenshaw–Curtis integral over [0, 1], for 8, 16 or 32 steps. Values lie `stride` apart. */
vl_real vl_chebyshev_integral(const vl_real *values, int stride, int steps);
/* The size of the last three Chebyshev coefficients, which estimates the interpolant's error. */
vl_real vl_chebyshev_tail(const vl_real *values, int stride, int steps);

/* The curve through values[node][coordinate] at VL_FIT_STEPS + 1 nodes, on [0, 1]. It has the
 * lowest degree that keeps its ends, and each coordinate within `tolerance` of the interpolant. */
vl_bezier *vl_chebyshev_fit(vl_arena *arena, const vl_real *values, int dimension,
                            vl_real tolerance);

#endif
