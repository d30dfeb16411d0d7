/* Checks of the arguments that spaces and shapes share. */
#include <float.h>
#include <math.h>

#include "space/space.h"

bool vl_check_interval(char name, double from, double to, vl_error *error) {
  const char *fault = !isfinite(from) || !isfinite(to) ? "is not finite"
                      : from == to         ? "is empty; its start must be less than its end"
                      : from > to          ? "is reversed; its start must be less than its end"
                      : to - from > 1e299  ? "is too long: its length would overflow"
                      : to - from < 1e-299 ? "is too short: its length would underflow"
                                           : NULL;
  return !fault || vl_fail(error, VL_INVALID, "the range %c = [%s, %s] %s", name,
                           vl_exact_digits(from).text, vl_exact_digits(to).text, fault);
}

bool vl_check_order(int order, vl_error *error) {
  return (order >= 0 && order <= VL_MAX_ORDER) ||
         vl_fail(error, order < 0 ? VL_INVALID : VL_LIMIT,
                 "the order of a derivative must be from 0 to the limit of %d, not %d",
                 VL_MAX_ORDER, order);
}

bool vl_check_sample(double numbers, vl_error *error) {
  return numbers <= VL_MAX_SAMPLE ||
         vl_fail(error, VL_LIMIT,
                 "a sample of %s numbers is past the limit of 1e8; take it in parts",
                 vl_rounded_digits(numbers, 12).text);
}

bool vl_check_parameter(char name, double *u, double from, double to, vl_error *error) {
  if (*u >= from && *u <= to)
    return true;
  double tolerance = 4 * DBL_EPSILON * fmax(fabs(from), fabs(to)) + 1e-13 * (to - from);
  if (!(*u >= from - tolerance && *u <= to + tolerance))
    return vl_fail(error, VL_INVALID, "%c = %s is outside the interval [%s, %s]", name,
                   isnan(*u) ? "NaN" : vl_exact_digits(*u).text, vl_exact_digits(from).text,
                   vl_exact_digits(to).text);
  *u = *u < from ? from : to;
  return true;
}
