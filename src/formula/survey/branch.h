/* The analytic formula that a piecewise one is between its kinks. */
#ifndef VL_FORMULA_SURVEY_BRANCH_H
#define VL_FORMULA_SURVEY_BRANCH_H

#include "formula/evaluate/steps.h"

/* The formula as it is inside a cell that holds none of its kinks along an axis, with abs, floor,
 * max and the like resolved. At the cell's ends it has the one-sided limits. */
vl_formula *vl_formula_branch(const vl_formula *formula, const vl_domain *cell, vl_error *error);

/* A point of a box that is special to no simple formula. */
void vl_domain_sample(const vl_domain *box, double at[VL_MAX_RANK]);

#endif
