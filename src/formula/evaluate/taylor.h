/* A program run on power series in s, with its variables on the line at + s · direction. */
#ifndef VL_FORMULA_EVALUATE_TAYLOR_H
#define VL_FORMULA_EVALUATE_TAYLOR_H

#include "formula/evaluate/integral.h"
#include "formula/evaluate/steps.h"

typedef struct {
  arb_srcptr at, direction; /* one ball for each axis */
  slong length, bits;
  bool clamps; /* as in vl_program */
  vl_jet_function *integrand_jet;
} vl_taylor_line;

/* One step, from the series of its operands; `out` is neither. */
void vl_taylor_step(arb_poly_t out, const vl_step *step, const arb_poly_t left,
                    const arb_poly_t right, const vl_taylor_line *line);

/* Fills jets[output][length]. Returns the first step that divided by a ball around 0, or NULL. */
const vl_step *vl_taylor_run(arb_ptr jets, const vl_program *program, const vl_taylor_line *line);

/* What the step divides by; NULL if nothing. */
vl_formula *vl_step_divisor(const vl_step *step);

#endif
