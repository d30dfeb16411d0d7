/* The guard of a node: a formula at whose zeros the node may stop being analytic. */
#ifndef VL_FORMULA_SURVEY_GUARD_H
#define VL_FORMULA_SURVEY_GUARD_H

#include "formula/evaluate/steps.h"
#include "formula/functions/table.h"

/* A divisor, the argument of a root, the difference of the arguments of max, and so on. */
vl_guard_kind vl_guard_kind_of(const vl_formula *node);
vl_formula *vl_guard_of(const vl_formula *node, vl_error *error);

/* The guard's zeros do not count where this is positive; it is -1 for most nodes. */
vl_interval vl_guard_excuse(const vl_formula *node, const vl_domain *box);

/* Splits a guard into one or two with the same zeros, each of lower order. Returns how many of
 * `parts` it has made: 0 if the guard is as simple as it gets. */
int vl_guard_split(const vl_formula *guard, vl_formula *parts[2], vl_error *error);

#endif
