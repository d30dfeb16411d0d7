/* The guard of a node: a formula at whose zeros the node may stop being analytic. */
#ifndef VL_FORMULA_SURVEY_GUARD_H
#define VL_FORMULA_SURVEY_GUARD_H

#include "formula/functions/table.h"
#include "formula/graph.h"

/* A divisor, the argument of a root, the difference of the arguments of max, and so on. */
vl_guard_kind vl_guard_kind_of(const vl_formula *node);
vl_formula *vl_guard_of(const vl_formula *node, vl_error *error);

/* Splits a guard in two with the same zeros, each of lower order. Returns how many of `parts` it
 * has made: 0 if the guard is as simple as it gets. */
int vl_guard_split(const vl_formula *guard, vl_formula *parts[2], vl_error *error);

#endif
