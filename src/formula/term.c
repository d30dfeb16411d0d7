#include "formula/term.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "formula/jet.h"

vl_term *vl_terms_new(int count, vl_error *error) {
  vl_term *terms = vl_allocate((size_t)count, sizeof *terms, error);
  for (int i = 0; terms && i < count; i++)
    for (int kind = 0; kind < VL_RATE_KINDS; kind++)
      arb_init(&terms[i].rates[kind].value);
  return terms;
}

void vl_terms_free(vl_term *terms, int count) {
  for (int i = 0; terms && i < count; i++) {
    for (int kind = 0; kind < VL_RATE_KINDS; kind++)
      arb_clear(&terms[i].rates[kind].value);
    vl_formula_release(terms[i].factor);
  }
  free(terms);
}

bool vl_term_has_root(const vl_term *term) {
  const vl_rate *p = term->rates + VL_EXPONENT;
  return !term->factor && p->near >= 0 && arb_is_int(&p->value);
}

/* The real and imaginary parts of the jet of e^((a + iω) u). */
static void exponential_jets(arb_ptr re, arb_ptr im, const vl_term *term, const arb_t x,
                             slong length, slong bits) {
  arb_srcptr a = &term->rates[VL_GROWTH].value, omega = &term->rates[VL_FREQUENCY].value;
  arb_t angle;
  arb_init(angle);
  arb_mul(angle, omega, x, bits);
  arb_sin_cos(im, re, angle, bits);
  if (!arb_is_zero(a)) {
    arb_mul(angle, a, x, bits);
    arb_exp(angle, angle, bits);
    arb_mul(re, re, angle, bits);
    arb_mul(im, im, angle, bits);
  }
  for (slong k = 1; k < length; k++) {
    arb_mul(re + k, im + k - 1, omega, bits);
    arb_neg(re + k, re + k);
    arb_mul(im + k, re + k - 1, omega, bits);
    if (!arb_is_zero(a)) {
      arb_addmul(re + k, re + k - 1, a, bits);
      arb_addmul(im + k, im + k - 1, a, bits);
    }
    if (k > 1) {
      arb_div_ui(re + k, re + k, (ulong)k, bits);
      arb_div_ui(im + k, im + k, (ulong)k, bits);
    }
  }
  arb_clear(angle);
}

/* The jet of u^p, as far as it is not zero; returns that length. */
static slong power_jet(arb_ptr jet, const vl_rate *p, const arb_t x, slong length, slong bits) {
  if (arb_is_int(&p->value) && p->near >= 0 && p->near < 0x1p30) {
    slong whole = (slong)p->near, top = FLINT_MIN(whole, length - 1);
    /* Downwards from the last entry, by multiplying only, since x may be 0. */
    arb_bin_uiui(jet + top, (ulong)whole, (ulong)top, bits);
    arb_t power;
    arb_init(power);
    arb_pow_ui(power, x, (ulong)(whole - top), bits);
    arb_mul(jet + top, jet + top, power, bits);
    arb_clear(power);
    for (slong k = top; k > 0; k--) {
      arb_mul(jet + k - 1, jet + k, x, bits);
      arb_mul_ui(jet + k - 1, jet + k - 1, (ulong)k, bits);
      arb_div_ui(jet + k - 1, jet + k - 1, (ulong)(whole - k + 1), bits);
    }
    return top + 1;
  }
  arb_pow(jet, x, &p->value, bits);
  for (slong k = 1; k < length; k++) {
    arb_sub_ui(jet + k, &p->value, (ulong)(k - 1), bits);
    arb_mul(jet + k, jet + k, jet + k - 1, bits);
    arb_div(jet + k, jet + k, x, bits);
    arb_div_ui(jet + k, jet + k, (ulong)k, bits);
  }
  return length;
}

static bool share_exponential(const vl_term *a, const vl_term *b) {
  return a->rates[VL_GROWTH].near == b->rates[VL_GROWTH].near &&
         a->rates[VL_FREQUENCY].near == b->rates[VL_FREQUENCY].near;
}

void vl_terms_jets(arb_mat_t jets, const vl_term *terms, const arb_t x, slong bits) {
  slong length = arb_mat_ncols(jets);
  arb_ptr re = _arb_vec_init(4 * length), im = re + length, other = im + length;
  arb_ptr copy = other + length;
  for (slong i = 0; i < arb_mat_nrows(jets); i++) {
    const vl_term *term = terms + i;
    arb_ptr jet = arb_mat_entry(jets, i, 0);
    if (term->rates[VL_GROWTH].near == 0 && term->wave == VL_NO_WAVE) {
      slong used = power_jet(jet, term->rates + VL_EXPONENT, x, length, bits);
      _arb_vec_zero(jet + used, length - used);
    } else {
      if (i == 0 || !share_exponential(term, term - 1))
        exponential_jets(re, im, term, x, length, bits);
      arb_srcptr part = term->wave == VL_SINE ? im : re;
      if (term->rates[VL_EXPONENT].near == 0)
        _arb_vec_set(jet, part, length);
      else
        _arb_poly_mullow(jet, part, length, other,
                         power_jet(other, term->rates + VL_EXPONENT, x, length, bits), length,
                         bits);
    }
    if (term->factor) {
      vl_formula_jet(other, term->factor, x, length, bits);
      _arb_vec_swap(copy, jet, length);
      _arb_poly_mullow(jet, copy, length, other, length, length, bits);
    }
  }
  _arb_vec_clear(re, 4 * length);
}

double vl_tidy(double value, double roundoff) {
  char text[32];
  snprintf(text, sizeof text, "%.11e", value);
  double short_one = strtod(text, NULL);
  return fabs(short_one - value) <= roundoff ? short_one : value;
}

static vl_formula *multiple_of_u(double rate, vl_error *error) {
  vl_formula *u = vl_formula_variable('u', error);
  return rate == -1 ? vl_formula_apply(VL_NEGATE, u, error)
                    : vl_formula_times(vl_formula_number(rate, error), u, error);
}

vl_formula *vl_formula_of_rates(double p, double a, vl_function function, double omega,
                                vl_error *error) {
  vl_formula *formula = p == 0 ? vl_formula_number(1, error) : vl_formula_variable('u', error);
  if (p != 0 && p != 1)
    formula = vl_formula_combine(formula, VL_POWER, vl_formula_number(p, error), error);
  if (a != 0)
    formula =
        vl_formula_times(formula, vl_formula_apply(VL_EXP, multiple_of_u(a, error), error), error);
  if (omega != 0)
    formula = vl_formula_times(
        formula, vl_formula_apply(function, multiple_of_u(omega, error), error), error);
  return formula;
}

vl_formula *vl_term_formula(const vl_term *term, vl_error *error) {
  double rates[VL_RATE_KINDS];
  for (int kind = 0; kind < VL_RATE_KINDS; kind++)
    rates[kind] = vl_tidy(term->rates[kind].near, term->rates[kind].roundoff);
  vl_formula *formula =
      vl_formula_of_rates(rates[VL_EXPONENT], rates[VL_GROWTH],
                          term->wave == VL_SINE ? VL_SIN : VL_COS, rates[VL_FREQUENCY], error);
  return term->factor ? vl_formula_times(formula, vl_formula_retain(term->factor), error) : formula;
}

vl_quote vl_term_quote(const vl_term *term, char variable) {
  vl_formula *formula = vl_term_formula(term, NULL);
  vl_quote quote = vl_formula_quote(formula, variable);
  vl_formula_release(formula);
  return quote;
}
