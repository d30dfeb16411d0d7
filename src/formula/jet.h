/* Taylor jets of formulas, in ball arithmetic. Entry k of a jet is the k-th derivative over k!. */
#ifndef VL_FORMULA_JET_H
#define VL_FORMULA_JET_H

#include "formula/balls.h"
#include "formula/graph.h"

/* The jet of s -> formula(at + s · direction) at s = 0; each holds one ball for each axis. Where
 * the formula is not smooth, the jet is not finite. */
void vl_formula_jet_along(arb_ptr jet, const vl_formula *formula, arb_srcptr at,
                          arb_srcptr direction, slong length, slong bits);

/* The jet at x of a formula in one variable, whatever its name. */
void vl_formula_jet(arb_ptr jet, const vl_formula *formula, const arb_t x, slong length,
                    slong bits);

/* The same for s -> formula(x + s · step). */
void vl_formula_jet_scaled(arb_ptr jet, const vl_formula *formula, const arb_t x, const arb_t step,
                           slong length, slong bits);

/* The value of a formula with no variable. */
void vl_formula_constant(arb_t value, const vl_formula *formula, slong bits);

/* Whether the formula is a whole number of at most 2^30 in size, and which. */
bool vl_formula_is_integer(const vl_formula *formula, slong *value);

#endif
