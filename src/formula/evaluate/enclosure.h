/* A program run on intervals of doubles. */
#ifndef VL_FORMULA_EVALUATE_ENCLOSURE_H
#define VL_FORMULA_EVALUATE_ENCLOSURE_H

#include "formula/evaluate/steps.h"
#include "formula/functions/intervals.h"

/* For each output, an interval that holds its values wherever in the box it has one; NaN if it has
 * none. It may be loose or infinite, as it is about a removable zero. */
void vl_program_intervals(const vl_program *program, const vl_domain *box, vl_interval *out);
vl_interval vl_formula_interval(const vl_formula *formula, const vl_domain *box);

/* The box of one point, widened by this fraction of each coordinate's size. */
vl_domain vl_domain_about(const double at[VL_MAX_RANK], double fraction);

#endif
