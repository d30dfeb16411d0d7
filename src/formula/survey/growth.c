/* A bounded enclosure settles it. Otherwise the formula is evaluated at four distances, each a
 * fixed ratio nearer: towards a limit the changes shrink, while a logarithm's stay and a pole's
 * grow. */
#include "formula/survey/growth.h"

#include "formula/evaluate/enclosure.h"
#include "formula/evaluate/value.h"

enum { PROBES = 4 };

/* As fractions of the range, and as near as the place is known: exactly at 0, to a double
 * elsewhere, and to half of its digits where a guard in several variables touches zero. */
static const double AT_ZERO[PROBES] = {0x1p-60, 0x1p-100, 0x1p-140, 0x1p-180};
static const double IN_ONE_VARIABLE[PROBES] = {1e-7, 1e-9, 1e-11, 1e-13};
static const double IN_SEVERAL[PROBES] = {1e-3, 4e-5, 1.6e-6, 6.4e-8};

/* A bounded oscillation may rise by chance, but seldom at a rate that is even to within `scatter`.
 */
static bool runs_off(const double values[PROBES], double scatter) {
  bool soars = true;
  for (int i = 0; i < PROBES; i++) {
    if (isinf(values[i]))
      return true;
    soars &= i == 0 || fabs(values[i]) > 10 * fabs(values[i - 1]);
  }
  double last = values[3] - values[2], middle = values[2] - values[1];
  double rate = last / middle, rate_before = middle / (values[1] - values[0]);
  return soars || (rate >= 0.95 && fabs(rate - rate_before) <= scatter * rate &&
                   fabs(last) > 1e-12 * fabs(values[3]));
}

bool vl_formula_blows_up(const vl_formula *formula, const double at[VL_MAX_RANK], unsigned axes,
                         const vl_domain *box) {
  static const double slopes[VL_MAX_RANK] = {1, 0.6180339887, 0.7548776662};
  bool several = vl_several_axes(axes);
  const double *distances = several                        ? IN_SEVERAL
                            : at[vl_first_axis(axes)] == 0 ? AT_ZERO
                                                           : IN_ONE_VARIABLE;
  double scales[VL_MAX_RANK] = {0};
  vl_domain near = vl_domain_about(at, 0);
  for (int a = 0; a < VL_MAX_RANK; a++) {
    if (!(axes >> a & 1))
      continue;
    scales[a] = several || at[a] == 0 ? slopes[a] * (box->to[a] - box->from[a]) : fabs(at[a]);
    near.from[a] = fmin(at[a], fmax(box->from[a], at[a] - scales[a] * distances[1]));
    near.to[a] = fmax(at[a], fmin(box->to[a], at[a] + scales[a] * distances[1]));
    near.from[a] -= VL_ROUNDOFF * fabs(at[a]);
    near.to[a] += VL_ROUNDOFF * fabs(at[a]);
  }
  if (vl_interval_is_bounded(vl_formula_interval(formula, &near)))
    return false;
  for (unsigned backwards = 0; backwards < 1U << VL_MAX_RANK; backwards++) {
    double values[PROBES], point[VL_MAX_RANK];
    bool inside = !(backwards & ~axes);
    for (int i = PROBES - 1; inside && i >= 0; i--) {
      for (int a = 0; a < VL_MAX_RANK; a++) {
        point[a] = at[a] + (backwards >> a & 1 ? -1 : 1) * scales[a] * distances[i];
        inside &= i < PROBES - 1 || (point[a] >= box->from[a] && point[a] <= box->to[a]);
      }
      values[i] = inside ? vl_formula_plain_value(formula, point) : NAN;
    }
    if (inside && runs_off(values, several ? 0.05 : 0.5))
      return true;
  }
  return false;
}
