#include "formula/functions/intervals.h"

#include <float.h>

static const vl_interval ALL = {-INFINITY, INFINITY}, NONE = {NAN, NAN};

/* Relative to size, so that an exact 0 stays. An end that overflowed inwards comes back. */
static vl_interval outwards(double low, double high, double ulps) {
  const double more = 1 + ulps * DBL_EPSILON, less = 1 - ulps * DBL_EPSILON;
  return (vl_interval){low > DBL_MAX ? DBL_MAX : low * (low < 0 ? more : less),
                       high < -DBL_MAX ? -DBL_MAX : high * (high < 0 ? less : more)};
}

vl_interval vl_interval_between(double a, double b) {
  return isnan(a) || isnan(b) ? NONE : a < b ? outwards(a, b, 3) : outwards(b, a, 3);
}

vl_interval vl_interval_add(vl_interval x, vl_interval y) {
  return outwards(x.low + y.low, x.high + y.high, 1);
}

vl_interval vl_interval_subtract(vl_interval x, vl_interval y) {
  return outwards(x.low - y.high, x.high - y.low, 1);
}

static vl_interval around(const double corners[4], double ulps) {
  double low = corners[0], high = low;
  for (int i = 1; i < 4; i++) {
    low = corners[i] < low ? corners[i] : low;
    high = corners[i] > high ? corners[i] : high;
  }
  return outwards(low, high, ulps);
}

/* 0 times infinity is 0, and a product that underflows keeps its sign. */
static double times(double a, double b) {
  double product = a * b;
  return a == 0 || b == 0 ? 0 : product == 0 ? copysign(DBL_MIN, product) : product;
}

vl_interval vl_interval_multiply(vl_interval x, vl_interval y) {
  return around((double[]){times(x.low, y.low), times(x.low, y.high), times(x.high, y.low),
                           times(x.high, y.high)},
                1);
}

vl_interval vl_interval_divide(vl_interval x, vl_interval y) {
  if (y.low < 0 && y.high > 0)
    return ALL;
  if (y.low == 0 && y.high == 0) /* perhaps by underflow */
    return ALL;
  return vl_interval_multiply(
      x, outwards(y.high == 0 ? -INFINITY : 1 / y.high, y.low == 0 ? INFINITY : 1 / y.low, 1));
}

static vl_interval whole_power(vl_interval x, double n) {
  if (n < 0)
    return vl_interval_divide((vl_interval){1, 1}, whole_power(x, -n));
  if (n == 2 || fmod(n, 2) == 0)
    x = vl_interval_abs(x);
  return n == 2 ? vl_interval_multiply(x, x) : vl_interval_between(pow(x.low, n), pow(x.high, n));
}

vl_interval vl_interval_power(vl_interval x, vl_interval y) {
  if (y.low == y.high && y.low == floor(y.low))
    return whole_power(x, y.low);
  if (x.low < 0 && floor(y.high) >= y.low) /* the exponent may be whole */
    return ALL;
  if (x.high < 0)
    return NONE;
  double low = x.low > 0 ? x.low : 0, high = fabs(x.high);
  return around((double[]){pow(low, y.low), pow(low, y.high), pow(high, y.low), pow(high, y.high)},
                3);
}

/* Whether x may hold phase + k · period for a whole k. */
static bool passes(vl_interval x, double phase, double period) {
  vl_interval turns = outwards((x.low - phase) / period, (x.high - phase) / period, 4);
  return floor(turns.high + DBL_EPSILON) >= turns.low - DBL_EPSILON;
}

static vl_interval wave(double (*function)(double), double crest, vl_interval x) {
  if (!(x.high - x.low < 2 * M_PI))
    return (vl_interval){-1, 1};
  vl_interval y = vl_interval_between(function(x.low), function(x.high));
  return (vl_interval){y.low < -1 || passes(x, crest - M_PI, 2 * M_PI) ? -1 : y.low,
                       y.high > 1 || passes(x, crest, 2 * M_PI) ? 1 : y.high};
}

vl_interval vl_interval_sin(vl_interval x) {
  return wave(sin, M_PI / 2, x);
}

vl_interval vl_interval_cos(vl_interval x) {
  return wave(cos, 0, x);
}

vl_interval vl_interval_tan(vl_interval x) {
  return passes(x, M_PI / 2, M_PI) ? ALL : vl_interval_between(tan(x.low), tan(x.high));
}

vl_interval vl_interval_cosh(vl_interval x) {
  x = vl_interval_abs(x);
  return vl_interval_between(cosh(x.low), cosh(x.high));
}

vl_interval vl_interval_abs(vl_interval x) {
  return x.low >= 0    ? x
         : x.high <= 0 ? (vl_interval){-x.high, -x.low}
                       : (vl_interval){0, fmax(-x.low, x.high)};
}

vl_interval vl_interval_mod(vl_interval x, vl_interval y) {
  vl_interval ratio = vl_interval_divide(x, y);
  double turns = floor(ratio.low);
  if (turns != floor(ratio.high))
    return (vl_interval){fmin(y.low, 0), fmax(y.high, 0)};
  return vl_interval_subtract(x, vl_interval_multiply(y, (vl_interval){turns, turns}));
}

vl_interval vl_interval_min(vl_interval x, vl_interval y) {
  return (vl_interval){fmin(x.low, y.low), fmin(x.high, y.high)};
}

vl_interval vl_interval_max(vl_interval x, vl_interval y) {
  return (vl_interval){fmax(x.low, y.low), fmax(x.high, y.high)};
}

vl_interval vl_interval_atan2(vl_interval y, vl_interval x) {
  if (x.low <= 0 && vl_interval_holds_zero(y))
    return vl_interval_between(-M_PI, M_PI);
  return around((double[]){atan2(y.low, x.low), atan2(y.low, x.high), atan2(y.high, x.low),
                           atan2(y.high, x.high)},
                3);
}
