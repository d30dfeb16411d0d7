/* Taylor jets of formulas, in ball arithmetic. Entry k of a jet is the k-th derivative over k!. */
#ifndef VL_FORMULA_JET_H
#define VL_FORMULA_JET_H

#include "formula/balls.h"
#include "formula/evaluate/steps.h"

/* The jet of s -> formula(at + s · direction) at s = 0; each holds one ball for each axis.
 * Removable zeros are cancelled. Where the formula is not analytic, only a jet of one term is
 * finite. */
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

/* As vl_formula_jet_along, for every output of a program, as jets[output][length]. */
void vl_program_jets(arb_ptr jets, const vl_program *program, arb_srcptr at, arb_srcptr direction,
                     slong length, slong bits);

#endif
