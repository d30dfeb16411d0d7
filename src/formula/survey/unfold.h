/* The same function in a form that shows its kinks and hides no pole that it lacks: sqrt(g^2) as
 * abs(g), acos(cos g) and mod by floor, 1/tan(g) as cos(g)/sin(g). */
#ifndef VL_FORMULA_SURVEY_UNFOLD_H
#define VL_FORMULA_SURVEY_UNFOLD_H

#include "formula/graph.h"

vl_formula *vl_formula_unfold(const vl_formula *formula, vl_error *error);

#endif
