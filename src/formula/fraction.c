#include "formula/fraction.h"

#include <stdlib.h>

#include "formula/elementary.h"
#include "formula/functions/table.h"
#include "formula/jet.h"

enum { MAX_FACTORS = VL_MAX_DIMENSION }; /* each raises the dimension of the space */

typedef struct {
  int count;
  const vl_sum *factors[MAX_FACTORS];
} denominator;

typedef struct {
  const vl_sum *over;
  denominator under;
} fraction;

static void expand(vl_expander *x, const vl_formula *node, fraction *out);

static const vl_sum *one(vl_expander *x) {
  return vl_sum_of(&x->ring, NULL, NULL);
}

static void push_factor(vl_expander *x, denominator *under, const vl_sum *factor, slong times) {
  if (times > MAX_FACTORS - under->count)
    vl_ring_fail(&x->ring, VL_LIMIT, "the denominator needs a space past the limit of dimension %d",
                 VL_MAX_DIMENSION);
  while (!x->ring.failed && times-- > 0)
    under->factors[under->count++] = factor;
}

static const vl_sum *product_of(vl_expander *x, const denominator *under) {
  const vl_sum *product = one(x);
  for (int i = 0; i < under->count; i++)
    product = vl_sum_multiply(&x->ring, product, under->factors[i]);
  return product;
}

/* Cancels the factors of `own` against `common`. What is not there yet is appended to `grown`;
 * returns what is left of `common`. */
static denominator cancel(vl_expander *x, denominator common, const denominator *own,
                          denominator *grown) {
  for (int i = 0; i < own->count; i++) {
    const vl_sum *factor = own->factors[i], *quotient = NULL;
    for (int k = 0; factor && k < common.count; k++) {
      if (!vl_sum_is_constant(common.factors[k]) &&
          (quotient = vl_sum_divide(&x->ring, common.factors[k], factor))) {
        common.factors[k] = quotient;
        factor = NULL;
      }
    }
    for (int k = 0; factor && k < common.count; k++) {
      if (!vl_sum_is_constant(common.factors[k]) &&
          (quotient = vl_sum_divide(&x->ring, factor, common.factors[k]))) {
        common.factors[k] = one(x);
        factor = quotient;
      }
    }
    if (factor)
      push_factor(x, grown, factor, 1);
  }
  return common;
}

/* Expands the operands over one denominator. */
static void expand_all(vl_expander *x, const vl_operand *links, size_t count, const vl_sum **overs,
                       denominator *common) {
  common->count = 0;
  for (size_t i = 0; i < count; i++) {
    fraction part;
    expand(x, links[i].operand, &part);
    denominator added = {0};
    denominator missing = cancel(x, *common, &part.under, &added);
    overs[i] =
        missing.count ? vl_sum_multiply(&x->ring, part.over, product_of(x, &missing)) : part.over;
    for (int k = 0; k < added.count; k++) {
      push_factor(x, common, added.factors[k], 1);
      for (size_t j = 0; j < i; j++)
        overs[j] = vl_sum_multiply(&x->ring, overs[j], added.factors[k]);
    }
  }
}

static void expand_sum(vl_expander *x, const vl_operand *links, size_t count, fraction *out) {
  const vl_sum **overs = vl_allocate(count, sizeof(vl_sum *), x->ring.error);
  x->ring.failed |= !overs;
  if (!overs)
    return;
  expand_all(x, links, count, overs, &out->under);
  vl_sum *sum = vl_sum_new(&x->ring);
  const vl_sum *unit = one(x);
  for (size_t i = 0; i < count; i++)
    vl_sum_add_product(&x->ring, sum, overs[i], unit, links[i].op == VL_SUBTRACT);
  out->over = vl_sum_finish(&x->ring, sum);
  free(overs);
}

/* A factor of a single variable that has no expansion. */
static const vl_sum *opaque(vl_expander *x, vl_formula *formula, bool is_root) {
  unsigned axes = x->one_axis || !formula ? 1 : vl_formula_axes(formula);
  if (axes & (axes - 1))
    vl_ring_fail(&x->ring, VL_INVALID,
                 "%s does not separate, as it is written, into sums of products of functions of "
                 "one variable each, "
                 "which an exact control net needs",
                 vl_formula_quote(formula, 0).text);
  vl_monomial monomial = {0};
  monomial.factors[axes == 4 ? 2 : axes == 2] = vl_ring_factor(&x->ring, formula, is_root);
  return vl_sum_of(&x->ring, &monomial, NULL);
}

static const vl_sum *opaque_inverse(vl_expander *x, const vl_formula *node, bool is_root) {
  vl_error *error = x->ring.failed ? NULL : x->ring.error;
  return opaque(
      x, vl_formula_combine(vl_formula_number(1, error), VL_DIVIDE, vl_formula_retain(node), error),
      is_root);
}

static void multiply_by(vl_expander *x, fraction *out, const vl_formula *node, slong times) {
  fraction part;
  expand(x, node, &part);
  out->over = vl_sum_multiply(&x->ring, out->over, vl_sum_power(&x->ring, part.over, (ulong)times));
  for (int i = 0; i < part.under.count; i++)
    push_factor(x, &out->under, part.under.factors[i], times);
}

/* Whether the sum is one term with a root as its factor, such as 2 sqrt(1 + u). */
static bool is_lone_root(const vl_expander *x, const vl_sum *sum) {
  for (int axis = 0; sum->count == 1 && axis < VL_MAX_RANK; axis++)
    if (sum->monomials->factors[axis])
      return x->ring.factors[sum->monomials->factors[axis]].is_root;
  return false;
}

/* Divides by a node that is no product. Its constant part goes to `scale`. */
static void divide_by_factor(vl_expander *x, fraction *out, const vl_formula *node, slong times,
                             const vl_sum **scale) {
  vl_ring *ring = &x->ring;
  fraction part;
  expand(x, node, &part);
  const vl_sum *factor = product_of(x, &part.under), *inverse = NULL;
  unsigned axes = vl_formula_axes(node);
  if (vl_sum_is_constant(part.over)) {
    *scale = vl_sum_multiply(ring, *scale, vl_sum_power(ring, part.over, (ulong)times));
  } else if ((inverse = vl_sum_invert(ring, part.over, x->integral))) {
    factor = vl_sum_multiply(ring, factor, inverse);
  } else if (x->integral || (is_lone_root(x, part.over) && !(axes & (axes - 1)))) {
    factor = opaque_inverse(x, node, is_lone_root(x, part.over));
  } else {
    push_factor(x, &out->under, part.over, times);
  }
  out->over = vl_sum_multiply(ring, out->over, vl_sum_power(ring, factor, (ulong)times));
}

/* Follows the products and powers in a divisor, so that its factors stay apart. */
static void divide_by_product(vl_expander *x, fraction *out, const vl_formula *node, slong times,
                              const vl_sum **scale) {
  for (long whole = 0; !x->ring.failed; node = node->left) {
    if (vl_formula_is(node, VL_MULTIPLY)) {
      divide_by_product(x, out, node->right, times, scale);
    } else if (vl_formula_is(node, VL_DIVIDE)) {
      multiply_by(x, out, node->right, times);
    } else if (vl_formula_is(node, VL_POWER) && vl_formula_is_integer(node->right, &whole) &&
               whole > 0 && whole * times <= 1 << 30) {
      times *= whole;
    } else {
      divide_by_factor(x, out, node, times, scale);
      return;
    }
  }
}

static void divide_by(vl_expander *x, fraction *out, const vl_formula *node, slong times) {
  int first = out->under.count;
  const vl_sum *scale = one(x);
  divide_by_product(x, out, node, times, &scale);
  /* Weights are the denominator's own coefficients, so the 2 of 1 / (2 (1 + u)) stays below. */
  if (out->under.count > first) {
    out->under.factors[first] = vl_sum_multiply(&x->ring, out->under.factors[first], scale);
    return;
  }
  const vl_sum *inverse = vl_sum_invert(&x->ring, scale, false);
  if (inverse)
    out->over = vl_sum_multiply(&x->ring, out->over, inverse);
  else
    vl_ring_fail(&x->ring, VL_INVALID, "the denominator %s is zero",
                 vl_formula_quote(node, 0).text);
}

static void expand_run(vl_expander *x, const vl_formula *node, fraction *out) {
  size_t count = 0;
  vl_operand *links = vl_formula_run(node, &count, x->ring.error);
  x->ring.failed |= !links;
  if (links && vl_formula_is_sum(node)) {
    expand_sum(x, links, count, out);
  } else if (links) {
    out->over = one(x);
    for (size_t i = 0; i < count; i++)
      (links[i].op == VL_DIVIDE ? divide_by : multiply_by)(x, out, links[i].operand, 1);
  }
  free(links);
}

/* The expansion of a node, or NULL if it has a denominator. */
static const vl_sum *expand_argument(vl_expander *x, const vl_formula *node) {
  fraction part;
  expand(x, node, &part);
  return part.under.count ? NULL : part.over;
}

static const vl_sum *constant(vl_expander *x, const vl_formula *node) {
  arb_t value;
  arb_init(value);
  vl_formula_constant(value, node, x->ring.bits);
  const vl_sum *sum = vl_sum_of(&x->ring, NULL, value);
  arb_clear(value);
  return sum;
}

/* base^exponent, where the exponent is no plain integer; NULL if it has no expansion. */
static const vl_sum *expand_power(vl_expander *x, const vl_formula *base, const vl_sum *exponent) {
  const vl_sum *sum = exponent ? expand_argument(x, base) : NULL;
  return sum ? vl_sum_raise(&x->ring, sum, exponent) : NULL;
}

static void expand_function(vl_expander *x, const vl_formula *node, fraction *out) {
  vl_ring *ring = &x->ring;
  vl_function function = node->function;
  const vl_function_entry *entry = vl_function_entry_of(function);
  const vl_sum *result = NULL;
  arb_t number;
  arb_init(number);
  arb_set_d(number, function == VL_SQRT ? 0.5 : -1);
  if (function == VL_NEGATE) {
    expand(x, node->left, out);
    result = vl_sum_multiply(ring, out->over, vl_sum_of(ring, NULL, number));
  } else if (function == VL_SQRT) {
    result = expand_power(x, node->left, vl_sum_of(ring, NULL, number));
  } else if (entry->under) {
    const vl_sum *angle = x->integral ? NULL : expand_argument(x, node->left);
    result = angle ? vl_sum_apply(ring, entry->over, angle) : NULL;
    if (result)
      push_factor(x, &out->under, vl_sum_apply(ring, entry->under, angle), 1);
  } else if (entry->exponential) {
    const vl_sum *argument = expand_argument(x, node->left);
    result = argument ? vl_sum_apply(ring, function, argument) : NULL;
  }
  out->over = result
                  ? result
                  : opaque(x, vl_formula_retain(node), function == VL_SQRT || function == VL_CBRT);
  arb_clear(number);
}

static void expand(vl_expander *x, const vl_formula *node, fraction *out) {
  out->over = &x->ring.zero;
  out->under.count = 0;
  long whole = 0;
  if (x->ring.failed || !vl_keep_going(x->ring.error)) {
    x->ring.failed = true;
  } else if (!node->variables) {
    out->over = constant(x, node);
  } else if (node->kind == VL_VARIABLE) {
    out->over = vl_sum_variable(&x->ring, x->one_axis ? 0 : node->variable % VL_MAX_RANK);
  } else if (node->kind == VL_INTEGRAL) {
    out->over = opaque(x, vl_formula_retain(node), false);
  } else if (node->kind == VL_APPLY) {
    expand_function(x, node, out);
  } else if (node->op != VL_POWER) {
    expand_run(x, node, out);
  } else if (vl_formula_is_integer(node->right, &whole)) {
    out->over = one(x);
    (whole < 0 ? divide_by : multiply_by)(x, out, node->left, labs(whole));
  } else {
    const vl_sum *power = expand_power(x, node->left, expand_argument(x, node->right));
    out->over = power ? power : opaque(x, vl_formula_retain(node), !node->right->variables);
  }
}

const vl_sum *vl_multiply_out(vl_expander *x, const vl_formula *const *formulas, size_t count,
                              const vl_formula *divisor, const vl_sum **numerators) {
  vl_operand *links = vl_allocate(count, sizeof *links, x->ring.error);
  x->ring.failed |= !links;
  if (!links)
    return NULL;
  for (size_t i = 0; i < count; i++)
    links[i].operand = formulas[i];
  denominator common;
  expand_all(x, links, count, numerators, &common);
  free(links);
  if (divisor) {
    fraction own;
    expand(x, divisor, &own);
    push_factor(x, &common, own.over, 1);
    const vl_sum *lifted = product_of(x, &own.under);
    for (size_t i = 0; i < count; i++)
      numerators[i] = vl_sum_multiply(&x->ring, numerators[i], lifted);
  }
  return common.count ? product_of(x, &common) : NULL;
}
