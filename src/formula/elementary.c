#include "formula/elementary.h"

#include <math.h>
#include <string.h>

static vl_monomial variable(vl_ring *ring, int axis) {
  arb_t one;
  arb_init(one);
  arb_one(one);
  vl_monomial monomial = {0};
  monomial.rates[axis][VL_EXPONENT] = vl_ring_rate(ring, VL_EXPONENT, one, 0);
  arb_clear(one);
  return monomial;
}

const vl_sum *vl_sum_variable(vl_ring *ring, int axis) {
  vl_monomial monomial = variable(ring, axis);
  return vl_sum_of(ring, &monomial, NULL);
}

/* Reads a linear sum as shift + Σ rate · variable, with the rates put in a monomial as `kind`. */
static bool read_linear(vl_ring *ring, const vl_sum *sum, vl_rate_kind kind, vl_monomial *rates,
                        arb_t shift) {
  const vl_monomial constant = {0};
  *rates = constant;
  for (size_t i = 0; i < sum->count; i++) {
    arb_srcptr c = acb_realref(sum->coefficients + i);
    bool known = memcmp(sum->monomials + i, &constant, sizeof constant) == 0;
    if (known)
      arb_set(shift, c);
    for (int axis = 0; !known && axis < VL_MAX_RANK; axis++) {
      vl_monomial plain = variable(ring, axis);
      known = memcmp(sum->monomials + i, &plain, sizeof plain) == 0;
      if (known)
        rates->rates[axis][kind] = vl_ring_rate(ring, kind, c, 0);
    }
    if (!known)
      return false;
  }
  return true;
}

/* Adds one of the two exponentials that make up a sine or cosine: e^(sign · z) / 2, times ±1 or ±i.
 */
static void add_half(vl_ring *ring, vl_sum *sum, vl_function function, vl_monomial monomial,
                     const acb_t shift, int sign) {
  acb_t c;
  acb_init(c);
  acb_mul_si(c, shift, sign, ring->bits);
  acb_exp(c, c, ring->bits);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int kind = 0; kind < VL_RATE_KINDS; kind++)
      monomial.rates[axis][kind] *= sign;
  if (function != VL_EXP)
    acb_mul_2exp_si(c, c, -1);
  if (function == VL_SIN || function == VL_SINH)
    acb_mul_si(c, c, sign, ring->bits);
  if (function == VL_SIN)
    acb_div_onei(c, c);
  vl_sum_add_term(ring, sum, &monomial, c);
  acb_clear(c);
}

const vl_sum *vl_sum_apply(vl_ring *ring, vl_function function, const vl_sum *argument) {
  bool circular = function == VL_SIN || function == VL_COS;
  const vl_sum *result = NULL;
  vl_monomial monomial;
  acb_t shift;
  acb_init(shift);
  if (read_linear(ring, argument, circular ? VL_FREQUENCY : VL_GROWTH, &monomial,
                  circular ? acb_imagref(shift) : acb_realref(shift))) {
    vl_sum *sum = vl_sum_new(ring);
    add_half(ring, sum, function, monomial, shift, 1);
    if (function != VL_EXP)
      add_half(ring, sum, function, monomial, shift, -1);
    result = vl_sum_finish(ring, sum);
  }
  acb_clear(shift);
  return result;
}

/* Whether the sum is one term with no wave and no further factor. */
static bool is_plain_term(const vl_sum *sum) {
  for (int axis = 0; sum->count == 1 && axis < VL_MAX_RANK; axis++)
    if (sum->monomials->factors[axis] || sum->monomials->rates[axis][VL_FREQUENCY])
      return false;
  return sum->count == 1;
}

static const vl_sum *raise_term(vl_ring *ring, const vl_sum *term, const arb_t exponent) {
  vl_monomial monomial = *term->monomials;
  vl_rate rate;
  arb_init(&rate.value);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int kind = 0; kind < VL_RATE_KINDS; kind++) {
      vl_ring_get_rate(ring, kind, monomial.rates[axis][kind], &rate);
      arb_mul(&rate.value, &rate.value, exponent, ring->bits);
      monomial.rates[axis][kind] =
          vl_ring_rate(ring, kind, &rate.value, rate.roundoff * fabs(vl_ball_round(exponent)));
    }
  arb_pow(&rate.value, acb_realref(term->coefficients), exponent, ring->bits);
  const vl_sum *power = vl_sum_of(ring, &monomial, &rate.value);
  arb_clear(&rate.value);
  return power;
}

const vl_sum *vl_sum_raise(vl_ring *ring, const vl_sum *base, const vl_sum *exponent) {
  if (exponent->count == 0)
    return vl_sum_of(ring, NULL, NULL);
  if (!is_plain_term(base) || !arb_is_positive(acb_realref(base->coefficients)))
    return NULL;
  if (vl_sum_is_constant(base)) {
    arb_t log;
    arb_init(log);
    arb_log(log, acb_realref(base->coefficients), ring->bits);
    const vl_sum *scaled = vl_sum_multiply(ring, exponent, vl_sum_of(ring, NULL, log));
    arb_clear(log);
    return vl_sum_apply(ring, VL_EXP, scaled);
  }
  /* sqrt(u²) is not u. */
  for (int axis = 0; axis < VL_MAX_RANK; axis++) {
    double p = vl_ring_near(ring, VL_EXPONENT, base->monomials->rates[axis][VL_EXPONENT]);
    if (p != 0 && fmod(p, 2) == 0)
      return NULL;
  }
  return vl_sum_is_constant(exponent) ? raise_term(ring, base, acb_realref(exponent->coefficients))
                                      : NULL;
}

const vl_sum *vl_sum_invert(vl_ring *ring, const vl_sum *sum, bool negative_powers) {
  if (!is_plain_term(sum))
    return NULL;
  for (int axis = 0; axis < VL_MAX_RANK; axis++) {
    double p = vl_ring_near(ring, VL_EXPONENT, sum->monomials->rates[axis][VL_EXPONENT]);
    if (!negative_powers && p > 0 && p == floor(p))
      return NULL;
  }
  arb_t minus_one;
  arb_init(minus_one);
  arb_set_si(minus_one, -1);
  const vl_sum *inverse = raise_term(ring, sum, minus_one);
  arb_clear(minus_one);
  return inverse;
}
