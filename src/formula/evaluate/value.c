#include "formula/evaluate/value.h"

#include <math.h>

#include "formula/evaluate/enclosure.h"
#include "formula/jet.h"

enum {
  MOST_BITS = 8192,
  MOST_INTEGRAL_BITS = 512,
  NEAR_BITS = 120 /* a limit is read from the values 2^-120 and 2^-240 away */
};

/* No simple formula is special along these, and one of them leads into every corner of a box. */
static const double DIRECTIONS[][VL_MAX_RANK] = {{1, 0.6180339887, 0.7548776662},
                                                 {1, -1.324717957, 0.4142135624},
                                                 {1, 1.732050808, -0.5698402910},
                                                 {1, -0.8660254038, -1.220744085}};

typedef struct {
  const vl_program *program;
  bool clamps;
  double tolerance;
} request;

static bool has_integral(const vl_program *program) {
  for (int i = 0; i < program->count; i++)
    if (program->steps[i].node->integrand)
      return true;
  return false;
}

static double refine(const request *r, arb_srcptr at, slong first_bits) {
  arb_t value;
  arb_init(value);
  double result = NAN;
  slong most = has_integral(r->program) ? MOST_INTEGRAL_BITS : MOST_BITS;
  for (slong bits = first_bits; bits <= most && isnan(result); bits *= 4) {
    vl_taylor_run(value, r->program,
                  &(vl_taylor_line){at, at, 1, bits, r->clamps, vl_formula_jet_scaled});
    bool finite = arb_is_finite(value);
    /* An integral cannot be had to every digit, so one that is 0 to a hundred of them is 0. */
    bool vanishes = bits == MOST_INTEGRAL_BITS && bits == most && vl_ball_radius(value) < 1e-100;
    if (vl_balls_are_tight(value, 1, 1) ||
        (finite && (vanishes || vl_ball_radius(value) <= r->tolerance)))
      result = vl_ball_round(value);
    else if (bits > 128 && !finite)
      break;
  }
  arb_clear(value);
  return result;
}

/* The value at + 2^-depth · offset, where each offset is relative to its coordinate unless that is
 * 0. */
static double value_near(const request *r, const double *at, const double *offset, double sign,
                         slong depth) {
  arb_ptr balls = _arb_vec_init(VL_MAX_RANK);
  for (int a = 0; a < VL_MAX_RANK; a++)
    vl_ball_set_sum(balls + a, at[a],
                    offset ? ldexp(sign * offset[a] * (at[a] ? at[a] : 1), (int)-depth) : 0);
  double value = refine(r, balls, offset ? 512 : 128);
  _arb_vec_clear(balls, VL_MAX_RANK);
  return value;
}

static bool agree(double a, double b) {
  return fabs(a - b) <= 4 * DBL_EPSILON * fabs(a);
}

/* The limit, if it is the same from every side on which the formula has values. */
static double limit(const request *r, const double *at, unsigned axes) {
  double result = NAN;
  for (int i = 0; i < 2 << (__builtin_popcount(axes) - 1); i++) {
    double near = value_near(r, at, DIRECTIONS[i / 2], i % 2 ? -1 : 1, NEAR_BITS);
    if (isnan(near))
      continue;
    double nearer = value_near(r, at, DIRECTIONS[i / 2], i % 2 ? -1 : 1, 2L * NEAR_BITS);
    if (isfinite(near) && fabs(nearer) <= 1e-3 * fabs(near))
      near = nearer = 0;
    if (!(fabs(near - nearer) <= 1e-9 * fabs(nearer)) || !(isnan(result) || agree(result, nearer)))
      return NAN;
    result = nearer;
  }
  return result;
}

vl_laurent_outcome vl_formula_cancel(const vl_formula *formula, const double at[VL_MAX_RANK],
                                     const double slopes[VL_MAX_RANK], double *value) {
  arb_ptr point = _arb_vec_init(2 * VL_MAX_RANK + 2), direction = point + VL_MAX_RANK;
  arb_ptr jet = direction + VL_MAX_RANK;
  double radius = 0;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    arb_set_d(point + a, at[a]);
    arb_set_d(direction + a, slopes[a] * (at[a] ? at[a] : 1));
    if (vl_formula_axes(formula) >> a & 1 && at[a] != 0 && slopes[a] != 0)
      radius = VL_ROUNDOFF;
  }
  /* With a derivative, so that a value alone does not pass for a series. */
  vl_taylor_line line = {point, direction, 2, 128, false, vl_formula_jet_scaled};
  vl_laurent_outcome outcome = vl_laurent_jet(jet, formula, &line, radius, NULL);
  *value = outcome > VL_CANCELS_ROUNDED    ? NAN
           : vl_zero_count(jet, 2, radius) ? 0
                                           : vl_ball_round(jet);
  _arb_vec_clear(point, 2 * VL_MAX_RANK + 2);
  return outcome;
}

double vl_formula_plain_value(const vl_formula *formula, const double at[VL_MAX_RANK]) {
  request r = {vl_formula_program(formula, NULL), false, 0};
  return r.program ? value_near(&r, at, NULL, 0, 0) : NAN;
}

double vl_formula_value(const vl_formula *formula, const double at[VL_MAX_RANK], bool clamps,
                        double tolerance) {
  request r = {vl_formula_program(formula, NULL), clamps, tolerance};
  if (!r.program)
    return NAN;
  unsigned axes = vl_formula_axes(formula);
  vl_domain about = vl_domain_about(at, VL_ROUNDOFF);
  vl_interval rough = vl_formula_interval(formula, &about);
  if (isnan(rough.low) && !clamps)
    return NAN;
  double plain = value_near(&r, at, NULL, 0, 0), first = NAN, second = NAN;
  if (!axes || (vl_interval_is_bounded(rough) && !isnan(plain)))
    return plain;
  /* A divisor is zero here, or within rounding of here: (1 - u) tan(pi u/2) is not 0 at 1. */
  vl_laurent_outcome outcome = vl_formula_cancel(formula, at, DIRECTIONS[0], &first);
  if (outcome == VL_CANCELS && !isnan(plain))
    return plain;
  if (outcome <= VL_CANCELS_ROUNDED && vl_several_axes(axes))
    vl_formula_cancel(formula, at, DIRECTIONS[1], &second);
  if (outcome <= VL_CANCELS_ROUNDED && (!vl_several_axes(axes) || agree(first, second)))
    return first;
  return isnan(plain) && outcome == VL_HAS_NO_SERIES ? limit(&r, at, axes) : plain;
}

double vl_formula_at(const vl_formula *formula, const double at[VL_MAX_RANK]) {
  return vl_formula_value(formula, at, false, 0);
}
