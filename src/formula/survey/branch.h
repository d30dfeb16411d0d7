/* The analytic formula that a piecewise one is between its kinks. */
#ifndef VL_FORMULA_SURVEY_BRANCH_H
#define VL_FORMULA_SURVEY_BRANCH_H

#include "formula/evaluate/steps.h"

/* The same function with its hidden kinks spelled out: sqrt(g^2) as abs(g), acos(cos g) by floor.
 */
vl_formula *vl_formula_unfold(const vl_formula *formula, vl_error *error);

/* The formula as it is inside a cell that holds none of its kinks along an axis, with abs, floor,
 * max and the like resolved. At the cell's ends it has the one-sided limits. */
vl_formula *vl_formula_branch(const vl_formula *formula, const vl_domain *cell, vl_error *error);

/* A point of a box that is special to no simple formula. */
void vl_domain_sample(const vl_domain *box, double at[VL_MAX_RANK]);

/* Whether the zeros of a node's guard may count in a box. */
bool vl_guard_counts(const vl_formula *node, const vl_domain *box);

#endif
