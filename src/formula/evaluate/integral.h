/* The values of integrals. An integrand keeps the Taylor polynomials of its antiderivative on
 * panels, which are laid from the lower limit outwards as far as they are needed. */
#ifndef VL_FORMULA_EVALUATE_INTEGRAL_H
#define VL_FORMULA_EVALUATE_INTEGRAL_H

#include "formula/balls.h"
#include "formula/graph.h"

/* The jet of s -> formula(x + s · step). Integrands may hold integrals, so the caller lends it. */
typedef void vl_jet_function(arb_ptr jet, const vl_formula *formula, const arb_t x,
                             const arb_t step, slong length, slong bits);

/* The integral up to x, to at most 1152 bits; not finite where it diverges or is out of reach. */
void vl_integral_ball(arb_t value, const vl_formula *integral, const arb_t x, slong bits,
                      vl_jet_function *jet);
double vl_integral_double(const vl_formula *integral, double x, vl_jet_function *jet);

#endif
