#include "formula/functions/series.h"

#include <math.h>

#if __has_include(<flint/arb_hypgeom.h>)
#include <flint/arb_hypgeom.h>
#else
#include <arb_hypgeom.h>
#endif

/* No precision tells which side of 1 the number 3 · (1/3) is on. A ball this narrow that holds a
 * switch between branches is taken to be on it. */
enum { ON_SWITCH_BITS = 400 };

arb_srcptr vl_series_value(const arb_poly_t x) {
  static const arb_struct zero; /* all zeros is Arb's 0 */
  return x->length ? x->coeffs : &zero;
}

void vl_series_set_value_only(arb_poly_t out, const arb_t value, slong length) {
  arb_poly_fit_length(out, length);
  _arb_vec_indeterminate(out->coeffs, length);
  _arb_poly_set_length(out, length);
  if (value)
    arb_poly_set_coeff_arb(out, 0, value);
}

void vl_series_compose(arb_poly_t taylor, const arb_poly_t x, slong length, slong bits) {
  arb_poly_t offset;
  arb_poly_init(offset);
  arb_poly_set(offset, x);
  arb_poly_set_coeff_si(offset, 0, 0);
  arb_t value;
  arb_init(value);
  arb_set(value, vl_series_value(taylor));
  arb_poly_compose_series(taylor, taylor, offset, length, bits);
  arb_poly_set_coeff_arb(taylor, 0, value); /* it stays finite even if the rest is not */
  arb_clear(value);
  arb_poly_clear(offset);
}

/* Replaces a series by one that has the value f(x), and that is otherwise unknown unless `smooth`.
 */
static void set_value(arb_poly_t out, void (*f)(arb_t, const arb_t, slong), const arb_poly_t x,
                      bool smooth, slong length, slong bits) {
  arb_t value;
  arb_init(value);
  f(value, vl_series_value(x), bits);
  if (smooth)
    arb_poly_set_coeff_arb(out, 0, value);
  else
    vl_series_set_value_only(out, value, length);
  arb_clear(value);
}

/* Turns f'(x) into f(x). */
static void integrate(arb_poly_t out, void (*f)(arb_t, const arb_t, slong), const arb_poly_t x,
                      slong length, slong bits) {
  arb_poly_t slope;
  arb_poly_init(slope);
  arb_poly_derivative(slope, x, bits);
  arb_poly_mullow(out, out, slope, length - 1, bits);
  arb_poly_integral(out, out, bits);
  set_value(out, f, x, true, length, bits);
  arb_poly_clear(slope);
}

void vl_series_negate(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  (void)length, (void)bits;
  arb_poly_neg(out, x);
}

void vl_series_divide(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, slong length,
                      slong bits) {
  if (arb_contains_zero(vl_series_value(y)))
    vl_series_set_value_only(out, NULL, length);
  else
    arb_poly_div_series(out, x, y, length, bits);
}

/* From the exponential that decays, which stays narrow on a wide ball where sinh and cosh do not.
 */
void vl_series_tanh(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  bool negative = arf_sgn(arb_midref(vl_series_value(x))) < 0;
  arb_poly_t under;
  arb_poly_init(under);
  arb_poly_scalar_mul_2exp_si(out, x, 1);
  if (!negative)
    arb_poly_neg(out, out);
  arb_poly_exp_series(out, out, length, bits);
  arb_poly_add_si(under, out, 1, bits);
  arb_poly_add_si(out, out, -1, bits);
  if (!negative)
    arb_poly_neg(out, out);
  vl_series_divide(out, out, under, length, bits);
  arb_poly_clear(under);
}

void vl_series_sqrt(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  if (length == 1)
    set_value(out, arb_sqrt, x, false, length, bits);
  else
    arb_poly_sqrt_series(out, x, length, bits);
}

static void real_cbrt(arb_t out, const arb_t x, slong bits) {
  if (arb_contains_zero(x)) {
    arb_zero(out);
    arb_get_mag(arb_radref(out), x);
    mag_root(arb_radref(out), arb_radref(out), 3);
    return;
  }
  arb_abs(out, x);
  arb_root_ui(out, out, 3, bits);
  arb_mul_si(out, out, arf_sgn(arb_midref(x)), bits);
}

/* cbrt(x) = cbrt(x₀) (x / x₀)^(1/3) */
void vl_series_cbrt(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  if (arb_contains_zero(vl_series_value(x))) {
    set_value(out, real_cbrt, x, false, length, bits);
    return;
  }
  arb_t factor;
  arb_init(factor);
  arb_poly_scalar_div(out, x, x->coeffs, bits);
  arb_poly_set_coeff_si(out, 0, 1);
  arb_set_ui(factor, 3);
  arb_inv(factor, factor, bits);
  arb_poly_pow_arb_series(out, out, factor, length, bits);
  real_cbrt(factor, x->coeffs, bits);
  arb_poly_scalar_mul(out, out, factor, bits);
  arb_clear(factor);
}

static bool is_on_switch(const arb_t x) {
  return mag_cmp_2exp_si(arb_radref(x), -ON_SWITCH_BITS) < 0;
}

static void magnitude(arb_t out, const arb_t x, slong bits) {
  (void)bits;
  arb_abs(out, x);
  arb_nonnegative_part(out, out);
}

void vl_series_abs(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  if (arb_contains_zero(vl_series_value(x)))
    set_value(out, magnitude, x, false, length, bits);
  else
    (arb_is_negative(x->coeffs) ? arb_poly_neg : arb_poly_set)(out, x);
}

static void sign(arb_t out, const arb_t x, slong bits) {
  (void)bits;
  if (arb_contains_zero(x) && is_on_switch(x))
    arb_zero(out);
  else
    arb_sgn(out, x);
}

void vl_series_sign(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  arb_poly_zero(out);
  set_value(out, sign, x, !arb_contains_zero(vl_series_value(x)), length, bits);
}

static void round_down(arb_t out, const arb_t x, slong bits) {
  arb_set(out, x);
  if (is_on_switch(x)) {
    arb_get_ubound_arf(arb_midref(out), x, 2 * bits + ON_SWITCH_BITS);
    mag_zero(arb_radref(out));
  }
  arb_floor(out, out, bits);
}

void vl_series_floor(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  arb_poly_zero(out);
  set_value(out, round_down, x, !arb_contains_int(vl_series_value(x)), length, bits);
}

void vl_series_ceil(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  arb_poly_t negated;
  arb_poly_init(negated);
  arb_poly_neg(negated, x);
  vl_series_floor(out, negated, length, bits);
  arb_poly_neg(out, out);
  arb_poly_clear(negated);
}

void vl_series_mod(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, slong length,
                   slong bits) {
  arb_poly_t ratio;
  arb_poly_init(ratio);
  vl_series_divide(ratio, x, y, 1, bits);
  vl_series_floor(out, ratio, length, bits);
  arb_poly_mullow_classical(out, out, y, length, bits);
  arb_poly_sub(out, x, out, bits);
  if (!arb_is_finite(vl_series_value(ratio)))
    vl_series_set_value_only(out, NULL, length);
  arb_poly_clear(ratio);
}

static void choose(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, bool greater,
                   slong length, slong bits) {
  arb_srcptr a = vl_series_value(x), b = vl_series_value(y);
  if (!arb_overlaps(a, b)) {
    arb_poly_set(out, (bool)arb_gt(a, b) == greater ? x : y);
    return;
  }
  vl_series_set_value_only(out, NULL, length);
  (greater ? arb_max : arb_min)(out->coeffs, a, b, bits);
}

void vl_series_min(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, slong length,
                   slong bits) {
  choose(out, x, y, false, length, bits);
}

void vl_series_max(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, slong length,
                   slong bits) {
  choose(out, x, y, true, length, bits);
}

/* The angle of the point (y, x) differs by a constant from atan(x / y), and from -atan(y / x). */
void vl_series_atan2(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, slong length,
                     slong bits) {
  arb_srcptr up = vl_series_value(x), along = vl_series_value(y);
  if (arb_contains_zero(up) && !arb_is_positive(along)) {
    vl_series_set_value_only(out, NULL, length);
  } else {
    bool steep = !arb_contains_zero(up) && arf_cmpabs(arb_midref(up), arb_midref(along)) > 0;
    steep = steep || arb_contains_zero(along);
    vl_series_divide(out, steep ? y : x, steep ? x : y, length, bits);
    arb_poly_atan_series(out, out, length, bits);
    if (steep)
      arb_poly_neg(out, out);
  }
  arb_t angle;
  arb_init(angle);
  arb_atan2(angle, up, along, bits);
  arb_poly_set_coeff_arb(out, 0, angle);
  arb_clear(angle);
}

static void square_plus(arb_poly_t out, const arb_poly_t x, slong addend, slong length,
                        slong bits) {
  arb_poly_mullow(out, x, x, length, bits);
  arb_poly_add_si(out, out, addend, bits);
}

void vl_series_asinh(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  square_plus(out, x, 1, length, bits);
  arb_poly_rsqrt_series(out, out, length, bits);
  integrate(out, arb_asinh, x, length, bits);
}

void vl_series_acosh(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  square_plus(out, x, -1, length, bits);
  arb_poly_rsqrt_series(out, out, length, bits);
  integrate(out, arb_acosh, x, length, bits);
}

void vl_series_atanh(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  square_plus(out, x, -1, length, bits);
  arb_poly_neg(out, out);
  arb_poly_inv_series(out, out, length, bits);
  integrate(out, arb_atanh, x, length, bits);
}

/* On a ball that is near 0 for its width, each term is a mean of the sine's next one from 0 on. */
void vl_series_sinc(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  arb_t hull;
  arb_init(hull);
  arb_set(hull, vl_series_value(x));
  mag_mul_2exp_si(arb_radref(hull), arb_radref(hull), 4);
  if (arb_contains_zero(hull)) {
    arb_zero(hull);
    arb_union(hull, hull, vl_series_value(x), bits);
    arb_poly_set_arb(out, hull);
    arb_poly_set_coeff_si(out, 1, 1);
    arb_poly_sin_series(out, out, length + 1, bits);
    arb_poly_shift_right(out, out, 1);
    vl_series_compose(out, x, length, bits);
  } else {
    arb_poly_sinc_series(out, x, length, bits);
  }
  arb_clear(hull);
}

void vl_series_si(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  vl_series_sinc(out, x, length, bits);
  integrate(out, arb_hypgeom_si, x, length, bits);
}

static void fresnel(arb_poly_t out, const arb_poly_t x, bool sine, slong length, slong bits) {
  arb_poly_t other;
  arb_poly_init(other);
  arb_hypgeom_fresnel_series(sine ? out : other, sine ? other : out, x, 1, length, bits);
  arb_poly_clear(other);
}

void vl_series_fresnel_s(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  fresnel(out, x, true, length, bits);
}

void vl_series_fresnel_c(arb_poly_t out, const arb_poly_t x, slong length, slong bits) {
  fresnel(out, x, false, length, bits);
}

/* Arb's enclosure grows exponentially with x; for a whole order, the slope is at most 1. */
static void bessel_j(arb_t out, const arb_t order, const arb_t x, slong bits) {
  arb_t centre;
  arb_init(centre);
  (arb_is_int(order) ? arb_get_mid_arb : arb_set)(centre, x);
  /* The asymptotic series cancels about n²/x bits. Given 3x more, Arb sums the power series. */
  double n = vl_ball_round(order), reach = fabs(vl_ball_round(x));
  double lost = fabs(n) <= VL_MAX_ORDER && reach > 1 ? fmin(n * n / reach, 3 * reach) : 0;
  arb_hypgeom_bessel_j(out, order, centre, bits + (slong)lost);
  if (arb_is_int(order))
    arb_add_error_mag(out, arb_radref(x));
  arb_clear(centre);
}

/* The derivative of J(n) is (J(n - 1) - J(n + 1)) / 2, and so on from there (DLMF 10.6.7). */
void vl_series_bessel_j(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, slong length,
                        slong bits) {
  slong count = 2 * length - 1;
  arb_ptr row = _arb_vec_init(count + 1), order = row + count;
  for (slong i = 0; i < count; i++) {
    arb_add_si(order, vl_series_value(x), i - (length - 1), bits);
    bessel_j(row + i, order, vl_series_value(y), bits);
  }
  arb_poly_zero(out);
  for (slong k = 0; k < length; k++) {
    arb_poly_set_coeff_arb(out, k, row + length - 1 - k);
    for (slong i = 0; i < count - 2 * (k + 1); i++) {
      arb_sub(row + i, row + i, row + i + 2, bits);
      arb_div_si(row + i, row + i, 2 * (k + 1), bits);
    }
  }
  vl_series_compose(out, y, length, bits);
  _arb_vec_clear(row, count + 1);
}

void vl_series_polygamma(arb_poly_t out, const arb_poly_t x, const arb_poly_t y, slong length,
                         slong bits) {
  double order = arb_is_int(vl_series_value(x)) ? vl_ball_round(vl_series_value(x)) : -1;
  if (order < 0 || order > VL_MAX_ORDER) {
    vl_series_set_value_only(out, NULL, length);
    return;
  }
  arb_poly_set_arb(out, vl_series_value(y));
  arb_poly_set_coeff_si(out, 1, 1);
  arb_poly_digamma_series(out, out, length + (slong)order, bits);
  for (int k = 0; k < order; k++)
    arb_poly_derivative(out, out, bits);
  vl_series_compose(out, y, length, bits);
}
