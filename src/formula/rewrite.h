/* New formulas from old ones, node by node. */
#ifndef VL_FORMULA_REWRITE_H
#define VL_FORMULA_REWRITE_H

#include "formula/graph.h"

/* What becomes of a node, given what became of its operands, which it takes over. */
typedef vl_formula *(*vl_rewrite)(const void *context, const vl_formula *node, vl_formula *left,
                                  vl_formula *right, vl_error *error);

/* Rewrites each distinct node once, after its operands. It does not enter integrands. */
vl_formula *vl_formula_map(const vl_formula *formula, vl_rewrite rewrite, const void *context,
                           vl_error *error);

/* The formula that a recipe of the table of functions spells. */
vl_formula *vl_formula_of_recipe(const char *recipe, const vl_formula *x, const vl_formula *y,
                                 vl_error *error);

/* The formula with values[i] in place of the variable called names[i], unbound or not. */
vl_formula *vl_formula_bind(const vl_formula *formula, const char *const *names,
                            const vl_formula *const *values, int count, vl_error *error);

/* The integrand of an integral, at its upper limit. */
vl_formula *vl_formula_integrand_at_limit(const vl_formula *integral, vl_error *error);

/* The derivative by the variable of that name, unbound or not. */
vl_formula *vl_formula_derivative_by(const vl_formula *formula, const char *name, vl_error *error);

#endif
