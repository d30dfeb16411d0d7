/* Interval arithmetic in doubles: much faster than balls, and sharper on wide arguments.
 *
 * A result holds every value that the operation has where it is defined; it is NaN if there is
 * none. Ends may be infinite. They are moved outwards by more than the C library's error. */
#ifndef VL_FORMULA_FUNCTIONS_INTERVALS_H
#define VL_FORMULA_FUNCTIONS_INTERVALS_H

#include <math.h>
#include <stdbool.h>

typedef struct {
  double low, high;
} vl_interval;

static inline bool vl_interval_is_bounded(vl_interval x) {
  return isfinite(x.low) && isfinite(x.high);
}

static inline bool vl_interval_holds_zero(vl_interval x) {
  return x.low <= 0 && x.high >= 0;
}

/* From one rounded number to another, in either order. */
vl_interval vl_interval_between(double a, double b);

vl_interval vl_interval_add(vl_interval x, vl_interval y);
vl_interval vl_interval_subtract(vl_interval x, vl_interval y);
vl_interval vl_interval_multiply(vl_interval x, vl_interval y);
vl_interval vl_interval_divide(vl_interval x, vl_interval y);
vl_interval vl_interval_power(vl_interval x, vl_interval y);

vl_interval vl_interval_sin(vl_interval x);
vl_interval vl_interval_cos(vl_interval x);
vl_interval vl_interval_tan(vl_interval x);
vl_interval vl_interval_cosh(vl_interval x);
vl_interval vl_interval_abs(vl_interval x);
vl_interval vl_interval_mod(vl_interval x, vl_interval y);
vl_interval vl_interval_min(vl_interval x, vl_interval y);
vl_interval vl_interval_max(vl_interval x, vl_interval y);
vl_interval vl_interval_atan2(vl_interval y, vl_interval x);

#endif
