#include "formula/survey/branch.h"

#include "formula/evaluate/enclosure.h"
#include "formula/evaluate/value.h"
#include "formula/jet.h"
#include "formula/rewrite.h"
#include "formula/survey/guard.h"
#include "formula/survey/unfold.h"

enum { MOST_PARTS_OF_PI = 24 }; /* the denominator of a simple multiple */

void vl_domain_sample(const vl_domain *box, double at[VL_MAX_RANK]) {
  static const double fractions[VL_MAX_RANK] = {0.4301597090, 0.5698402910, 0.4655712319};
  for (int a = 0; a < VL_MAX_RANK; a++)
    at[a] = box->from[a] + fractions[a] * (box->to[a] - box->from[a]);
}

/* Whether the guard is zero at an end of the cell, and counts there. */
static bool switches_at_end(const vl_formula *node, const vl_formula *guard,
                            const vl_domain *cell) {
  int axis = vl_first_axis(vl_formula_axes(guard));
  double scale = fmax(fabs(cell->from[axis]), fabs(cell->to[axis]));
  for (int end = 0; end < 2; end++) {
    vl_domain side = *cell;
    side.from[axis] = (end ? cell->to : cell->from)[axis] - 1e-12 * scale;
    side.to[axis] = (end ? cell->to : cell->from)[axis] + 1e-12 * scale;
    if (vl_interval_holds_zero(vl_formula_interval(guard, &side)) &&
        !(vl_guard_excuse(node, &side).low > 0))
      return true;
  }
  return false;
}

/* The values of a formula that keeps its sign in the cell if it has one variable. */
static vl_interval range_in(const vl_formula *formula, const vl_domain *cell) {
  double at[VL_MAX_RANK];
  vl_domain_sample(cell, at);
  if (vl_several_axes(vl_formula_axes(formula)))
    return vl_formula_interval(formula, cell);
  double value = vl_formula_at(formula, at);
  return (vl_interval){value, value};
}

/* Takes over the node. */
static vl_formula *resolve_switch(vl_formula *node, const vl_domain *cell, vl_error *error) {
  const vl_function_entry *entry = vl_function_entry_of(node->function);
  vl_formula *guard = entry->branches[0] ? vl_guard_of(node, error) : vl_formula_retain(node);
  vl_formula *result = NULL;
  vl_interval range = guard ? range_in(guard, cell) : (vl_interval){NAN, NAN};
  if (!entry->branches[0] && range.low == range.high)
    result = vl_formula_number(range.low, error);
  else if (entry->branches[0] && (range.low >= 0 || range.high <= 0) &&
           (!entry->unless || switches_at_end(node, guard, cell)))
    result = vl_formula_of_recipe(entry->branches[range.low >= 0], node->left, node->right, error);
  else if (guard)
    result = vl_formula_retain(node);
  vl_formula_release(guard);
  vl_formula_release(node);
  return result;
}

static bool has_guard(const vl_formula *formula) {
  for (; formula; formula = formula->left)
    if ((formula->variables && vl_guard_kind_of(formula) != VL_NO_GUARD &&
         (formula->op != VL_DIVIDE || formula->right->variables)) ||
        has_guard(formula->right) || has_guard(formula->integrand))
      return true;
  return false;
}

/* An integral across a kink is known to a limited precision. So it starts anew in the cell, from
 * its value there as a number. Takes over the node. */
static vl_formula *resolve_integral(vl_formula *node, const vl_domain *cell, vl_error *error) {
  int axis = vl_first_axis(vl_formula_axes(node));
  double start = node->number, from = cell->from[axis], to = cell->to[axis];
  if (start < from || start > to)
    start = from / 2 + to / 2;
  double before = vl_formula_at(node, (double[]){start, start, start});
  if (!isfinite(before))
    return node;
  vl_formula *result = vl_formula_integral(
      vl_formula_branch(node->integrand, &(vl_domain){{from, from, from}, {to, to, to}}, error),
      start, vl_formula_retain(node->left), error);
  vl_formula_release(node);
  return before == 0 ? result
                     : vl_formula_combine(vl_formula_number(before, error), VL_ADD, result, error);
}

/* An end of a cell as the number that was meant: a simple multiple of π, or itself. */
static vl_formula *exact_end(double end, vl_error *error) {
  for (int under = 1; end != 0 && under <= MOST_PARTS_OF_PI; under++) {
    double over = round(end / VL_PI * under);
    if (fabs(over * VL_PI / under - end) > VL_ROUNDOFF * fabs(end))
      continue;
    vl_formula *multiple = vl_formula_times(vl_formula_number(over, error),
                                            vl_formula_of_recipe("PI", NULL, NULL, error), error);
    return under == 1
               ? multiple
               : vl_formula_combine(multiple, VL_DIVIDE, vl_formula_number(under, error), error);
  }
  return vl_formula_number(end, error);
}

static slong zeros_at(const vl_formula *formula, const vl_formula *place) {
  enum { LENGTH = 9, BITS = 256 };
  arb_ptr jet = _arb_vec_init(LENGTH + 1);
  vl_formula_constant(jet + LENGTH, place, BITS);
  vl_formula_jet(jet, formula, jet + LENGTH, LENGTH, BITS);
  slong count = _arb_vec_is_finite(jet, LENGTH) ? vl_zero_count(jet, LENGTH, 0) % LENGTH : 0;
  _arb_vec_clear(jet, LENGTH + 1);
  return count;
}

static vl_formula *power_of(vl_formula *base, double exponent, vl_error *error) {
  return exponent == 1
             ? base
             : vl_formula_combine(base, VL_POWER, vl_formula_number(exponent, error), error);
}

/* If g has k zeros at an end, at a distance d, then g^p = d^(k p) (g / d^k)^p. That is analytic
 * where k p is whole, as for sqrt(1 - cos u). Takes over the node. */
static vl_formula *resolve_root(vl_formula *node, double exponent, const vl_domain *cell,
                                vl_error *error) {
  const vl_formula *radicand = node->left, *variable = radicand;
  while (variable->left)
    variable = variable->left->variables ? variable->left : variable->right;
  int axis = vl_first_axis(vl_formula_axes(radicand));
  vl_formula *factor = vl_formula_number(1, error), *rest = vl_formula_retain(radicand);
  for (int side = 0; side < 2; side++) {
    double x = (side ? cell->to : cell->from)[axis];
    vl_domain about = vl_domain_about((double[]){x, x, x}, VL_ROUNDOFF);
    vl_formula *end =
        vl_interval_holds_zero(vl_formula_interval(radicand, &about)) ? exact_end(x, error) : NULL;
    double zeros = end ? (double)zeros_at(radicand, end) : 0, whole = round(zeros * exponent);
    if (whole != 0 && fabs(zeros * exponent - whole) < 1e-15) {
      vl_formula *distance = vl_formula_of_recipe(x == 0 ? (side ? "x negate" : "x")
                                                  : side ? "y x -"
                                                         : "x y -",
                                                  variable, end, error);
      factor = vl_formula_times(factor, power_of(vl_formula_retain(distance), whole, error), error);
      rest = vl_formula_combine(rest, VL_DIVIDE, power_of(distance, zeros, error), error);
    }
    vl_formula_release(end);
  }
  vl_formula *result = vl_formula_times(
      factor, vl_formula_rebuild(node, rest, vl_formula_retain(node->right), error), error);
  vl_formula_release(node);
  return result;
}

/* The exponent of a node that is a root of a formula in one variable; else 0. */
static double root_exponent(const vl_formula *node) {
  unsigned axes = vl_formula_axes(node);
  if (!axes || vl_several_axes(axes))
    return 0;
  if (vl_formula_is(node, VL_POWER) && !node->right->variables &&
      vl_guard_kind_of(node) == VL_GUARDS_EDGE)
    return vl_formula_at(node->right, (double[VL_MAX_RANK]){0});
  return vl_formula_applies(node, VL_SQRT) ? 0.5 : vl_formula_applies(node, VL_CBRT) ? 1.0 / 3 : 0;
}

static vl_formula *resolve(const void *cell, const vl_formula *old, vl_formula *left,
                           vl_formula *right, vl_error *error) {
  vl_formula *node = vl_formula_rebuild(old, left, right, error);
  if (!node)
    return NULL;
  if (vl_guard_kind_of(node) == VL_GUARDS_SWITCH)
    return resolve_switch(node, cell, error);
  if (node->integrand && node->left->kind == VL_VARIABLE && has_guard(node->integrand))
    return resolve_integral(node, cell, error);
  double exponent = root_exponent(node);
  return exponent != 0 ? resolve_root(node, exponent, cell, error) : node;
}

static vl_formula *with_true_pi(const void *context, const vl_formula *node, vl_formula *left,
                                vl_formula *right, vl_error *error) {
  (void)context;
  if (node->kind == VL_NUMBER && fabs(node->number) == VL_PI)
    return vl_formula_of_recipe(node->number > 0 ? "PI" : "PI negate", NULL, NULL, error);
  return vl_formula_rebuild(node, left, right, error);
}

/* Whether zeros at an end of the cell cancel but for rounding, as in sin(pi u)/(u - 1). */
static bool nearly_cancels(const vl_formula *formula, const vl_domain *cell) {
  for (int i = 0; i < 2 * VL_MAX_RANK; i++) {
    double at[VL_MAX_RANK], slopes[VL_MAX_RANK] = {0}, value = 0;
    vl_domain_sample(cell, at);
    at[i / 2] = (i % 2 ? cell->to : cell->from)[i / 2];
    slopes[i / 2] = 1;
    vl_domain about = vl_domain_about(at, VL_ROUNDOFF);
    if (vl_formula_axes(formula) >> i / 2 & 1 &&
        !vl_interval_is_bounded(vl_formula_interval(formula, &about)) &&
        vl_formula_cancel(formula, at, slopes, &value) == VL_CANCELS_ROUNDED)
      return true;
  }
  return false;
}

vl_formula *vl_formula_branch(const vl_formula *formula, const vl_domain *cell, vl_error *error) {
  vl_formula *unfolded = vl_formula_unfold(formula, error);
  vl_formula *branch = vl_formula_map(unfolded, resolve, cell, error);
  vl_formula_release(unfolded);
  if (!branch || !nearly_cancels(branch, cell))
    return branch;
  vl_formula *exact = vl_formula_map(branch, with_true_pi, NULL, error);
  vl_formula_release(branch);
  return exact;
}
