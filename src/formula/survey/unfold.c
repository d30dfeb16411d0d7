#include "formula/survey/unfold.h"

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
