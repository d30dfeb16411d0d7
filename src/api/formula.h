/* Formulas: functions of two arguments, named parameters, calculus and LaTeX. */
#ifndef VL_API_FORMULA_H
#define VL_API_FORMULA_H

#include "volute.h"

/* The variable of an axis (0 for u), which text and messages show under this name. */
VL_API vl_formula *vl_formula_parameter(int axis, const char *name, vl_error *error);
/* As vl_formula_apply, for VL_MOD and the functions after it. */
VL_API vl_formula *vl_formula_apply2(vl_function function, vl_formula *first, vl_formula *second,
                                     vl_error *error);
/* The integral of a formula in one variable, up to `to`, which is most often that variable. Takes
 * over both formulas, and passes a NULL on. */
VL_API vl_formula *vl_formula_integral(vl_formula *integrand, double from, vl_formula *to,
                                       vl_error *error);
/* The derivative along an axis. A jump counts as nothing. */
VL_API vl_formula *vl_formula_partial(const vl_formula *formula, int axis, vl_error *error);
/* The formula with values[axis] in place of each axis's variable; NULL leaves one as it is. */
VL_API vl_formula *vl_formula_substitute(const vl_formula *formula,
                                         const vl_formula *const values[VL_MAX_RANK],
                                         vl_error *error);
/* LaTeX for math mode that needs no package, in memory for the caller to free(). */
VL_API char *vl_formula_latex(const vl_formula *formula, vl_error *error);

#endif
