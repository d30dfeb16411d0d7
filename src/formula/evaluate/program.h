/* Several formulas evaluated together: at many points, over a box, or as jets (jet.h). */
#ifndef VL_FORMULA_EVALUATE_PROGRAM_H
#define VL_FORMULA_EVALUATE_PROGRAM_H

#include "formula/evaluate/enclosure.h"
#include "formula/jet.h"

/* The values at at[point][axis], as out[point][output]; not finite where there is none. They are
 * computed in doubles, and again as vl_formula_at does wherever doubles give nothing or may be off
 * by more than `tolerance`. With INFINITY for that, no error bound is kept. */
bool vl_program_values(const vl_program *program, const double *at, size_t points, double tolerance,
                       double *out, vl_error *error);

/* As vl_program_intervals, but with removable zeros in one variable cancelled. */
void vl_program_enclose(const vl_program *program, const vl_domain *box, vl_interval *out);

#endif
