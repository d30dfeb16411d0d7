#include "formula/survey/guard.h"

#include "formula/evaluate/enclosure.h"
#include "formula/rewrite.h"

vl_guard_kind vl_guard_kind_of(const vl_formula *node) {
  long whole = 0;
  if (node->kind == VL_APPLY)
    return vl_function_entry_of(node->function)->guard_kind;
  if (!vl_formula_is(node, VL_POWER))
    return vl_formula_is(node, VL_DIVIDE) ? VL_GUARDS_POLE : VL_NO_GUARD;
  if (!vl_formula_is_integer(node->right, &whole))
    return VL_GUARDS_EDGE;
  return whole < 0 ? VL_GUARDS_POLE : VL_NO_GUARD;
}

vl_formula *vl_guard_of(const vl_formula *node, vl_error *error) {
  if (node->kind == VL_APPLY)
    return vl_formula_of_recipe(vl_function_entry_of(node->function)->guard, node->left,
                                node->right, error);
  return vl_formula_retain(node->op == VL_DIVIDE ? node->right : node->left);
}

vl_interval vl_guard_excuse(const vl_formula *node, const vl_domain *box) {
  const char *unless = node->kind == VL_APPLY ? vl_function_entry_of(node->function)->unless : NULL;
  vl_formula *excuse = unless ? vl_formula_of_recipe(unless, node->left, node->right, NULL) : NULL;
  vl_interval range = excuse ? vl_formula_interval(excuse, box) : (vl_interval){-1, -1};
  vl_formula_release(excuse);
  return range;
}

int vl_guard_split(const vl_formula *guard, vl_formula *parts[2], vl_error *error) {
  const char *zeros = guard->kind == VL_APPLY ? vl_function_entry_of(guard->function)->zeros : NULL;
  if (zeros) {
    parts[0] = vl_formula_of_recipe(zeros, guard->left, guard->right, error);
    return 1;
  }
  if (guard->kind != VL_COMBINE || vl_formula_is_sum(guard) ||
      (guard->op == VL_POWER && !guard->right->variables &&
       !(vl_formula_at(guard->right, (double[VL_MAX_RANK]){0}) > 0)))
    return 0;
  parts[0] = vl_formula_retain(guard->left);
  if (guard->op != VL_MULTIPLY)
    return 1;
  parts[1] = vl_formula_retain(guard->right);
  return 2;
}
