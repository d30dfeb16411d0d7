/* Elementary functions of sums. Each gives NULL where the result is no sum of terms. */
#ifndef VL_FORMULA_ELEMENTARY_H
#define VL_FORMULA_ELEMENTARY_H

#include "formula/ring.h"

const vl_sum *vl_sum_variable(vl_ring *ring, int axis);

/* exp, sin, cos, sinh or cosh of a sum that is linear in the variables. */
const vl_sum *vl_sum_apply(vl_ring *ring, vl_function function, const vl_sum *argument);

/* One positive term to a constant power, or a positive constant to a linear power. */
const vl_sum *vl_sum_raise(vl_ring *ring, const vl_sum *base, const vl_sum *exponent);

/* The inverse of one term. u and its whole powers have one only with `negative_powers`. */
const vl_sum *vl_sum_invert(vl_ring *ring, const vl_sum *sum, bool negative_powers);

#endif
