#include "formula/balls.h"

#include <math.h>

enum {
  CERTAIN_BITS = 57, /* four more than a double has, so that rounding is off by 0.56 ulp at most */
  NEGLIGIBLE_BITS = 72 /* below the largest ball; what is truly 0 never gets relative accuracy */
};

slong vl_first_bits(int size) {
  /* Measured: on an ordinary interval, elimination and tables lose about 20 bits a dimension. */
  return size <= 5 ? 128 : 64 * ((22L * size + 127) / 64);
}

static slong most_bits(int size) {
  /* Keeps the last attempt to about a minute. */
  return size <= 32 ? 65536 : 32768;
}

bool vl_refine(int size, vl_attempt attempt, void *context, const char *what, vl_error *error) {
  for (slong bits = vl_first_bits(size); bits <= most_bits(size); bits *= 2) {
    vl_outcome outcome = vl_keep_going(error) ? attempt(context, bits, error) : VL_FAILED;
    if (outcome != VL_LOOSE)
      return outcome == VL_DONE;
  }
  return vl_fail(error, VL_PRECISION,
                 "the precision budget of %ld bits ran out before the digits of %s were certain; a "
                 "shorter interval, smaller rates or fewer functions would need less",
                 most_bits(size), what);
}

bool vl_balls_are_tight(arb_srcptr balls, slong count, slong stride) {
  arb_srcptr largest = NULL, widest = NULL;
  for (slong i = 0; i < count; i++) {
    arb_srcptr ball = balls + i * stride;
    if (!arb_is_finite(ball))
      return false;
    if (arb_rel_accuracy_bits(ball) < CERTAIN_BITS) {
      if (!widest || mag_cmp(arb_radref(ball), arb_radref(widest)) > 0)
        widest = ball;
    } else if (!largest || arf_cmpabs(arb_midref(ball), arb_midref(largest)) > 0) {
      largest = ball;
    }
  }
  if (!widest || mag_cmp_2exp_si(arb_radref(widest), -1080) < 0)
    return true;
  if (!largest)
    return false;
  mag_t bound;
  mag_init(bound);
  arf_get_mag(bound, arb_midref(largest));
  mag_mul_2exp_si(bound, bound, -NEGLIGIBLE_BITS);
  bool tight = mag_cmp(arb_radref(widest), bound) <= 0;
  mag_clear(bound);
  return tight;
}

double vl_ball_round(const arb_t ball) {
  return arb_contains_zero(ball) ? 0 : arf_get_d(arb_midref(ball), ARF_RND_NEAR);
}

/* A power of two that a long double holds, or else one that makes it 0 or infinite. */
static int clamped_exponent(const fmpz_t exponent) {
  if (fmpz_bits(exponent) > 15)
    return fmpz_sgn(exponent) * 32768;
  return (int)fmpz_get_si(exponent);
}

long double vl_ball_round_long(const arb_t ball) {
  if (arb_contains_zero(ball))
    return 0;
  mp_srcptr limbs;
  mp_size_t count;
  ARF_GET_MPN_READONLY(limbs, count, arb_midref(ball));
  long double top = limbs[count - 1];
  if (count > 1)
    top += limbs[count - 2] / (1.0L + UWORD_MAX);
  top = ldexpl(top, clamped_exponent(ARF_EXPREF(arb_midref(ball))) - FLINT_BITS);
  return arb_is_negative(ball) ? -top : top;
}

long double vl_ball_radius(const arb_t ball) {
  if (!arb_is_finite(ball))
    return INFINITY;
  return arb_is_exact(ball) ? 0 : ldexpl(1, clamped_exponent(MAG_EXPREF(arb_radref(ball))));
}

bool vl_balls_round(arb_srcptr balls, slong count, double *out, const char *what, vl_error *error) {
  for (slong i = 0; i < count; i++) {
    out[i] = vl_ball_round(balls + i);
    if (!isfinite(out[i]))
      return vl_fail(error, VL_INVALID, "overflow in %s: a double holds no more than 1.8e308",
                     what);
  }
  return true;
}

void vl_ball_set_sum(arb_t ball, double a, double b) {
  double rounded = a + b;
  if (rounded - a == b && rounded - b == a) { /* it is exact */
    arb_set_d(ball, rounded);
    return;
  }
  arb_t other;
  arb_init(other);
  arb_set_d(ball, a);
  arb_set_d(other, b);
  arb_add(ball, ball, other, ARF_PREC_EXACT);
  arb_clear(other);
}

void vl_balls_contract(arb_ptr out, const arb_mat_t matrix, arb_srcptr in, slong outer, slong inner,
                       slong bits) {
  slong rows = arb_mat_nrows(matrix), size = arb_mat_ncols(matrix);
  for (slong o = 0; o < outer; o++)
    for (slong r = 0; r < rows; r++)
      for (slong i = 0; i < inner; i++)
        arb_dot(out++, NULL, 0, arb_mat_entry(matrix, r, 0), 1, in + o * size * inner + i, inner,
                size, bits);
}

vl_outcome vl_balls_invert(arb_mat_t inverse, const arb_mat_t matrix, slong bits, vl_error *error) {
  slong size = arb_mat_nrows(matrix), order[VL_MAX_DIMENSION];
  arb_mat_t lu, column;
  arb_mat_init(lu, size, size);
  arb_mat_init(column, size, 1);
  vl_outcome outcome = arb_mat_lu(order, lu, matrix, bits) ? VL_DONE : VL_LOOSE;
  /* Column by column, so that an interrupt is heard. */
  for (slong j = 0; outcome == VL_DONE && j < size; j++) {
    for (slong i = 0; i < size; i++)
      arb_set_ui(arb_mat_entry(column, i, 0), i == j);
    arb_mat_solve_lu_precomp(column, order, lu, column, bits);
    for (slong i = 0; i < size; i++)
      arb_swap(arb_mat_entry(inverse, i, j), arb_mat_entry(column, i, 0));
    outcome = vl_keep_going(error) ? VL_DONE : VL_FAILED;
  }
  arb_mat_clear(lu);
  arb_mat_clear(column);
  return outcome;
}

void vl_cleanup(void) {
  flint_cleanup();
}
