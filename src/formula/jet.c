#include "formula/jet.h"

#include <math.h>
#include <stdlib.h>

static void set_undefined(arb_poly_t series, slong length) {
  arb_poly_fit_length(series, length);
  _arb_vec_indeterminate(series->coeffs, length);
  _arb_poly_set_length(series, length);
}

static bool starts_positive(const arb_poly_t series) {
  return series->length > 0 && arb_is_positive(series->coeffs);
}

static void divide(arb_poly_t a, const arb_poly_t b, slong length, slong bits) {
  if (b->length == 0 || arb_contains_zero(b->coeffs))
    set_undefined(a, length);
  else
    arb_poly_div_series(a, a, b, length, bits);
}

/* From the exponential that decays, which stays narrow on a wide ball where sinh and cosh do not.
 */
static void apply_tanh(arb_poly_t x, slong length, slong bits) {
  bool negative = x->length > 0 && arf_sgn(arb_midref(x->coeffs)) < 0;
  arb_poly_t under;
  arb_poly_init(under);
  arb_poly_scalar_mul_2exp_si(x, x, 1);
  if (!negative)
    arb_poly_neg(x, x);
  arb_poly_exp_series(x, x, length, bits);
  arb_poly_add_si(under, x, 1, bits);
  arb_poly_add_si(x, x, -1, bits);
  if (!negative)
    arb_poly_neg(x, x);
  divide(x, under, length, bits);
  arb_poly_clear(under);
}

static void apply(arb_poly_t x, vl_function function, slong length, slong bits) {
  if (function == VL_TANH) {
    apply_tanh(x, length, bits);
    return;
  }
  if (function == VL_NEGATE) {
    arb_poly_neg(x, x);
    return;
  }
  static void (*const series[])(arb_poly_t, const arb_poly_t, slong, slong) = {
      [VL_SIN] = arb_poly_sin_series,   [VL_COS] = arb_poly_cos_series,
      [VL_TAN] = arb_poly_tan_series,   [VL_SINH] = arb_poly_sinh_series,
      [VL_COSH] = arb_poly_cosh_series, [VL_EXP] = arb_poly_exp_series,
      [VL_LOG] = arb_poly_log_series,   [VL_SQRT] = arb_poly_sqrt_series};
  if (function == VL_SQRT && x->length == 0)
    return;
  if ((function == VL_LOG || function == VL_SQRT) && !starts_positive(x))
    set_undefined(x, length);
  else
    series[function](x, x, length, bits);
}

static void raise_to(arb_poly_t base, arb_poly_t exponent, const vl_formula *node, slong length,
                     slong bits) {
  slong whole = 0;
  if (vl_formula_is_integer(node->right, &whole)) {
    arb_poly_pow_ui_trunc_binexp(exponent, base, (ulong)labs(whole), length, bits);
    arb_poly_swap(base, exponent);
    if (whole < 0) {
      arb_poly_swap(base, exponent);
      arb_poly_one(base);
      divide(base, exponent, length, bits);
    }
  } else if (base->length > 0 || !starts_positive(exponent)) {
    apply(base, VL_LOG, length, bits);
    arb_poly_mullow(base, base, exponent, length, bits);
    apply(base, VL_EXP, length, bits);
  }
}

static void combine(arb_poly_t a, arb_poly_t b, const vl_formula *node, slong length, slong bits) {
  if (node->op == VL_ADD)
    arb_poly_add(a, a, b, bits);
  else if (node->op == VL_SUBTRACT)
    arb_poly_sub(a, a, b, bits);
  else if (node->op == VL_MULTIPLY)
    arb_poly_mullow(a, a, b, length, bits);
  else if (node->op == VL_DIVIDE)
    divide(a, b, length, bits);
  else
    raise_to(a, b, node, length, bits);
}

/* Runs the nodes on a stack of series. `stride` is 0 when one ball serves every axis. */
static void evaluate(arb_ptr jet, const vl_formula *formula, arb_srcptr at, arb_srcptr direction,
                     slong stride, slong length, slong bits) {
  const vl_formula **nodes = vl_formula_postorder(formula, NULL);
  arb_poly_struct *stack = vl_allocate((size_t)formula->levels + 2, sizeof *stack, NULL);
  bool defined = nodes && stack;
  for (int i = 0; stack && i < formula->levels + 2; i++)
    arb_poly_init(stack + i);
  slong top = -1;
  for (size_t i = 0; defined && i < formula->size; i++) {
    const vl_formula *node = nodes[i];
    if (node->kind == VL_APPLY) {
      apply(stack + top, node->function, length, bits);
    } else if (node->kind == VL_COMBINE) {
      top--;
      combine(stack + top, stack + top + 1, node, length, bits);
    } else if (node->kind == VL_NUMBER) {
      arb_poly_one(stack + ++top);
      arb_set_d(stack[top].coeffs, node->number);
      _arb_poly_normalise(stack + top);
    } else {
      slong axis = node->variable % VL_MAX_RANK * stride;
      arb_poly_set_arb(stack + ++top, at + axis);
      if (length > 1)
        arb_poly_set_coeff_arb(stack + top, 1, direction + axis);
    }
    defined = stack[top].length == 0 || arb_is_finite(stack[top].coeffs);
  }
  for (slong k = 0; defined && k < length; k++)
    arb_poly_get_coeff_arb(jet + k, stack, k);
  if (!defined)
    _arb_vec_indeterminate(jet, length);
  for (int i = 0; stack && i < formula->levels + 2; i++)
    arb_poly_clear(stack + i);
  free(stack);
  free(nodes);
}

void vl_formula_jet_along(arb_ptr jet, const vl_formula *formula, arb_srcptr at,
                          arb_srcptr direction, slong length, slong bits) {
  evaluate(jet, formula, at, direction, 1, length, bits);
}

void vl_formula_jet(arb_ptr jet, const vl_formula *formula, const arb_t x, slong length,
                    slong bits) {
  arb_t one;
  arb_init(one);
  arb_one(one);
  evaluate(jet, formula, x, one, 0, length, bits);
  arb_clear(one);
}

void vl_formula_jet_scaled(arb_ptr jet, const vl_formula *formula, const arb_t x, const arb_t step,
                           slong length, slong bits) {
  evaluate(jet, formula, x, step, 0, length, bits);
}

void vl_formula_constant(arb_t value, const vl_formula *formula, slong bits) {
  if (formula->kind == VL_NUMBER)
    arb_set_d(value, formula->number);
  else
    evaluate(value, formula, value, value, 0, 1, bits);
}

/* Exponents inside exponents would be evaluated again at every level, so this works in doubles, on
 * the small arithmetic that people write there. */
static double plain_value(const vl_formula *node) {
  if (node->kind == VL_NUMBER)
    return node->number;
  if (node->kind == VL_APPLY && node->function == VL_NEGATE)
    return -plain_value(node->left);
  if (node->kind != VL_COMBINE)
    return NAN;
  double a = plain_value(node->left), b = plain_value(node->right);
  const double results[] = {a + b, a - b, a * b, a / b, pow(a, b)};
  return results[node->op];
}

bool vl_formula_is_integer(const vl_formula *formula, slong *value) {
  double number = formula->variables || formula->size > 64 ? NAN : plain_value(formula);
  if (!(fabs(number) <= 0x1p30) || number != floor(number))
    return false;
  *value = (slong)number;
  return true;
}

double vl_formula_at(const vl_formula *formula, const double at[VL_MAX_RANK]) {
  arb_ptr balls = _arb_vec_init(VL_MAX_RANK + 1), value = balls + VL_MAX_RANK;
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    arb_set_d(balls + axis, at[axis]);
  double result = NAN;
  for (slong bits = 128; bits <= 8192 && isnan(result); bits *= 4) {
    evaluate(value, formula, balls, balls, 1, 1, bits);
    if (vl_balls_are_tight(value, 1, 1))
      result = vl_ball_round(value);
    else if (bits > 128 && !arb_is_finite(value))
      break;
  }
  _arb_vec_clear(balls, VL_MAX_RANK + 1);
  return result;
}
