#include "space/length.h"

#include <math.h>
#include <stdio.h>

static const double MARGIN = 1e-12; /* so that the double nearest to π counts as π */

static bool measure(vl_system *system, vl_length_kind kind, double from, double to, double limit,
                    bool exact, double *length, vl_error *error) {
  if (vl_system_is_invariant(system))
    return vl_invariant_length(system, kind, limit, exact, length, error);
  *length = INFINITY;
  return (system->is_muntz && from > 0) ||
         vl_general_length(system, kind, from, to, limit, exact, length, error);
}

bool vl_system_length(vl_system *system, vl_length_kind kind, double from, double to,
                      double *length, vl_error *error) {
  return measure(system, kind, from, to, INFINITY, true, length, error);
}

bool vl_system_fits(vl_system *system, double from, double to, bool *fits, vl_error *error) {
  double length = 0;
  bool ok = measure(system, VL_DESIGN, from, to, (to - from) * (1 + MARGIN), false, &length, error);
  *fits = isinf(length);
  return ok;
}

/* " (3π/2)", or nothing. */
static vl_digits in_terms_of_pi(double length) {
  vl_digits out = {""};
  for (int under = 1; under <= 12 && !out.text[0]; under++) {
    double over = round(length / VL_PI * under);
    if (over >= 1 && over <= 100 && fabs(over * VL_PI / under - length) < 1e-13 * length)
      snprintf(out.text, sizeof out.text, " (%.0dπ%s%.0d)", over > 1 ? (int)over : 0,
               under > 1 ? "/" : "", under > 1 ? under : 0);
  }
  return out;
}

bool vl_system_check_fit(vl_system *system, double from, double to, vl_error *error) {
  double length = 0;
  if (!measure(system, VL_DESIGN, from, to, (to - from) * (1 + MARGIN), true, &length, error))
    return false;
  if (length == 0)
    return vl_fail(
        error, VL_INVALID,
        "%s is no extended Chebyshev space at u = %s, where its Wronskian is zero, so its "
        "design length from there is 0; start the interval elsewhere",
        vl_system_quote(system).text, vl_exact_digits(from).text);
  return isinf(length) ||
         vl_fail(error, VL_INVALID,
                 "%s has no B-basis on [%s, %s], which reaches its design length %s%s%s; use a "
                 "shorter interval, or more pieces",
                 vl_system_quote(system).text, vl_exact_digits(from).text, vl_exact_digits(to).text,
                 vl_system_is_invariant(system) ? vl_exact_digits(length).text
                                                : vl_rounded_digits(length, 13).text,
                 in_terms_of_pi(length).text,
                 vl_system_is_invariant(system) ? "" : " from that start");
}
