/* The value of a formula at one point, in as many digits as it takes; or else its limit there. */
#ifndef VL_FORMULA_EVALUATE_VALUE_H
#define VL_FORMULA_EVALUATE_VALUE_H

#include "formula/evaluate/laurent.h"

/* As vl_formula_at. `clamps` is as in vl_program, and an error up to `tolerance` will do. */
double vl_formula_value(const vl_formula *formula, const double at[VL_MAX_RANK], bool clamps,
                        double tolerance);

/* The value at the very point, with no zero cancelled and no limit taken. */
double vl_formula_plain_value(const vl_formula *formula, const double at[VL_MAX_RANK]);

/* What the formula does on the line through a point with these slopes, and its value if it has one:
 * 0 within rounding of a zero.
 */
vl_laurent_outcome vl_formula_cancel(const vl_formula *formula, const double at[VL_MAX_RANK],
                                     const double slopes[VL_MAX_RANK], double *value);

#endif
