#include "formula/survey/branch.h"

#include "formula/evaluate/enclosure.h"
#include "formula/evaluate/laurent.h"
#include "formula/rewrite.h"
#include "formula/survey/guard.h"

/* An inverse function of its own function, as a recipe in the inner argument. */
static const struct {
  vl_function outer, inner;
  const char *recipe;
} FOLDS[] = {
    {VL_ACOS, VL_COS, "x 2 PI * x 2 PI * / 0.5 + floor * - abs"},
    {VL_ASIN, VL_SIN, "PI 2 / x PI 2 / - 2 PI * x 2 PI * / 0.5 2 / + floor * - abs -"},
    {VL_ATAN, VL_TAN, "x PI x PI / 0.5 + floor * -"},
    {VL_ACOSH, VL_COSH, "x abs"},
};

/* g, if the formula is an even power of it; else NULL. */
static const vl_formula *squared(const vl_formula *formula, long *exponent) {
  *exponent = 2;
  if (vl_formula_is(formula, VL_MULTIPLY))
    return vl_formula_equal(formula->left, formula->right) ? formula->left : NULL;
  bool even = vl_formula_is(formula, VL_POWER) && vl_formula_is_integer(formula->right, exponent) &&
              *exponent % 2 == 0;
  return even ? formula->left : NULL;
}

/* A root of an even power of g as a whole power of |g|; NULL if the node is none. */
static vl_formula *unfold_root(const vl_formula *node, vl_error *error) {
  bool is_power = vl_formula_is(node, VL_POWER) && !node->right->variables &&
                  vl_guard_kind_of(node) == VL_GUARDS_EDGE;
  long even = 0;
  const vl_formula *g =
      is_power || vl_formula_applies(node, VL_SQRT) ? squared(node->left, &even) : NULL;
  double exponent =
      !g ? NAN
         : (double)even * (is_power ? vl_formula_at(node->right, (double[VL_MAX_RANK]){0}) : 0.5);
  if (exponent != floor(exponent))
    return NULL;
  vl_formula *base = vl_formula_of_recipe(fmod(exponent, 2) == 0 ? "x" : "x abs", g, NULL, error);
  return exponent == 1
             ? base
             : vl_formula_combine(base, VL_POWER, vl_formula_number(exponent, error), error);
}

/* In several variables no series cancels sin(g)/g, and the enclosures of sinc are far sharper. */
static vl_formula *unfold_sinc(const vl_formula *node, vl_error *error) {
  if (!vl_formula_is(node, VL_DIVIDE) || !vl_several_axes(vl_formula_axes(node->right)))
    return NULL;
  bool scaled = vl_formula_is(node->left, VL_MULTIPLY);
  const vl_formula *sine = scaled ? node->left->right : node->left;
  if (!vl_formula_applies(sine, VL_SIN) || !vl_formula_equal(sine->left, node->right))
    return NULL;
  return vl_formula_of_recipe(scaled ? "y x sinc *" : "x sinc", node->right, node->left->left,
                              error);
}

static vl_formula *unfold(const void *context, const vl_formula *old, vl_formula *left,
                          vl_formula *right, vl_error *error) {
  (void)context;
  vl_formula *node = vl_formula_rebuild(old, left, right, error), *other = NULL;
  if (!node || !node->left)
    return node;
  const char *recipe =
      node->kind == VL_APPLY ? vl_function_entry_of(node->function)->unfolded : NULL;
  if (recipe)
    other = vl_formula_of_recipe(recipe, node->left, node->right, error);
  for (size_t i = 0; i < sizeof FOLDS / sizeof *FOLDS; i++)
    if (vl_formula_applies(node, FOLDS[i].outer) && vl_formula_applies(node->left, FOLDS[i].inner))
      other = vl_formula_of_recipe(FOLDS[i].recipe, node->left->left, NULL, error);
  /* To divide by a tangent is to multiply by the cotangent, whose poles are elsewhere. */
  if (vl_formula_is(node, VL_DIVIDE) && vl_formula_applies(node->right, VL_TAN))
    other = vl_formula_of_recipe("y x cos * x sin /", node->right->left, node->left, error);
  other = other ? other : unfold_root(node, error);
  other = other ? other : unfold_sinc(node, error);
  if (other || recipe)
    vl_formula_release(node);
  return other || recipe ? other : node;
}

vl_formula *vl_formula_unfold(const vl_formula *formula, vl_error *error) {
  return vl_formula_map(formula, unfold, NULL, error);
}

void vl_domain_sample(const vl_domain *box, double at[VL_MAX_RANK]) {
  static const double fractions[VL_MAX_RANK] = {0.4301597090, 0.5698402910, 0.4655712319};
  for (int a = 0; a < VL_MAX_RANK; a++)
    at[a] = box->from[a] + fractions[a] * (box->to[a] - box->from[a]);
}

static vl_interval enclose_recipe(const char *recipe, const vl_formula *node,
                                  const vl_domain *box) {
  vl_formula *formula = vl_formula_of_recipe(recipe, node->left, node->right, NULL);
  vl_interval range =
      formula ? vl_formula_interval(formula, box) : (vl_interval){-INFINITY, INFINITY};
  vl_formula_release(formula);
  return range;
}

bool vl_guard_counts(const vl_formula *node, const vl_domain *box) {
  const char *unless = node->kind == VL_APPLY ? vl_function_entry_of(node->function)->unless : NULL;
  return !unless || !(enclose_recipe(unless, node, box).low > 0);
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
    if (vl_interval_holds_zero(vl_formula_interval(guard, &side)) && vl_guard_counts(node, &side))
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

static vl_formula *resolve(const void *cell, const vl_formula *old, vl_formula *left,
                           vl_formula *right, vl_error *error) {
  vl_formula *node = vl_formula_rebuild(old, left, right, error);
  if (node && vl_guard_kind_of(node) == VL_GUARDS_SWITCH)
    return resolve_switch(node, cell, error);
  if (node && node->integrand && node->left->kind == VL_VARIABLE && has_guard(node->integrand))
    return resolve_integral(node, cell, error);
  return node;
}

vl_formula *vl_formula_branch(const vl_formula *formula, const vl_domain *cell, vl_error *error) {
  vl_formula *unfolded = vl_formula_unfold(formula, error);
  vl_formula *branch = vl_formula_map(unfolded, resolve, cell, error);
  vl_formula_release(unfolded);
  return branch;
}
