/* Formulas multiplied out in the ring, over a denominator that is kept as its factors. */
#ifndef VL_FORMULA_FRACTION_H
#define VL_FORMULA_FRACTION_H

#include "formula/ring.h"

typedef struct {
  vl_ring ring;
  bool one_axis; /* every variable stands for the first axis */
  bool integral; /* 1 / (1 + u) is a factor without an expansion, and makes no denominator */
} vl_expander;

/* Multiplies out `count` formulas over one denominator, in which a shared factor counts once, and
 * divides them by `divisor` unless that is NULL. Returns the denominator, or NULL if there is none.
 */
const vl_sum *vl_multiply_out(vl_expander *x, const vl_formula *const *formulas, size_t count,
                              const vl_formula *divisor, const vl_sum **numerators);

#endif
