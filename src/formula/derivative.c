/* Symbolic differentiation, by the chain rule. */
#include <string.h>

#include "formula/functions/table.h"
#include "formula/rewrite.h"

typedef struct {
  unsigned axes;
  const char *name; /* or NULL, for any variable of those axes */
} variable;

/* The partial derivatives of each operator, as recipes. */
static const char *const OPERATORS[][2] = {[VL_ADD] = {"1", "1"},
                                           [VL_SUBTRACT] = {"1", "-1"},
                                           [VL_MULTIPLY] = {"y", "x"},
                                           [VL_DIVIDE] = {"y -1 ^", "x negate y -2 ^ *"},
                                           [VL_POWER] = {"y x y 1 - ^ *", "x y ^ x log *"}};

/* n x^(n - 1) for a whole n, as one would write it. */
static vl_formula *power_rule(const vl_formula *x, long n, vl_error *error) {
  if (n == 0 || n == 1)
    return vl_formula_number((double)n, error);
  vl_formula *power = vl_formula_retain(x);
  if (n != 2)
    power = vl_formula_combine(power, VL_POWER, vl_formula_number((double)n - 1, error), error);
  return vl_formula_times(vl_formula_number((double)n, error), power, error);
}

static vl_formula *by_operand(const vl_formula *node, int side, vl_error *error) {
  long whole = 0;
  if (node->kind == VL_INTEGRAL)
    return vl_formula_integrand_at_limit(node, error);
  if (side == 0 && vl_formula_is(node, VL_POWER) && vl_formula_is_integer(node->right, &whole))
    return power_rule(node->left, whole, error);
  const char *recipe = node->kind == VL_COMBINE
                           ? OPERATORS[node->op][side]
                           : vl_function_entry_of(node->function)->derivatives[side];
  return vl_formula_of_recipe(recipe, node->left, node->right, error);
}

static bool is_number(const vl_formula *formula, double number) {
  return formula && vl_formula_is_number(formula, number);
}

/* sum + outer · inner, without the zeros and ones. Takes over all three. */
static vl_formula *add_product(vl_formula *sum, vl_formula *outer, vl_formula *inner,
                               vl_error *error) {
  if (is_number(outer, 0)) {
    vl_formula_release(outer);
    vl_formula_release(inner);
    return sum;
  }
  bool negated = is_number(outer, -1);
  if (negated)
    vl_formula_release(outer);
  vl_formula *product = negated ? inner : vl_formula_times(outer, inner, error);
  if (!is_number(sum, 0))
    return vl_formula_combine(sum, negated ? VL_SUBTRACT : VL_ADD, product, error);
  vl_formula_release(sum);
  return negated ? vl_formula_apply(VL_NEGATE, product, error) : product;
}

static vl_formula *differentiate(const void *context, const vl_formula *node, vl_formula *left,
                                 vl_formula *right, vl_error *error) {
  const variable *by = context;
  if (!node->left)
    return vl_formula_number(by->name ? strcmp(node->name, by->name) == 0
                                      : (vl_formula_axes(node) & by->axes) != 0,
                             error);
  vl_formula *sum = vl_formula_number(0, error), *inner[] = {left, right};
  for (int side = 0; side < 2; side++) {
    if (inner[side] && !is_number(inner[side], 0))
      sum = add_product(sum, by_operand(node, side, error), inner[side], error);
    else
      vl_formula_release(inner[side]);
  }
  return sum;
}

vl_formula *vl_formula_derivative(const vl_formula *formula, vl_error *error) {
  return vl_formula_map(formula, differentiate, &(variable){~0U, NULL}, error);
}

vl_formula *vl_formula_derivative_by(const vl_formula *formula, const char *name, vl_error *error) {
  return vl_formula_map(formula, differentiate, &(variable){0, name}, error);
}

vl_formula *vl_formula_partial(const vl_formula *formula, int axis, vl_error *error) {
  if (axis >= 0 && axis < VL_MAX_RANK)
    return vl_formula_map(formula, differentiate, &(variable){1U << axis, NULL}, error);
  vl_report(error, VL_INVALID, "an axis is 0, 1 or 2, not %d", axis);
  return NULL;
}
