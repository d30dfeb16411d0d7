/* Whether a formula stays bounded near a place where it has no series. */
#ifndef VL_FORMULA_SURVEY_GROWTH_H
#define VL_FORMULA_SURVEY_GROWTH_H

#include "formula/evaluate/steps.h"

/* Whether its values run off to infinity as the variables of `axes` approach a point from inside a
 * box. */
bool vl_formula_blows_up(const vl_formula *formula, const double at[VL_MAX_RANK], unsigned axes,
                         const vl_domain *box);

#endif
