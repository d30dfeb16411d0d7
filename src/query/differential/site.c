#include "query/differential/site.h"

#include <float.h>
#include <math.h>

enum { SPARE_BITS = 10, BASE_BITS = 140, MOST_EXTRA_BITS = 8000 };

/* Whether each number is a multiple of a unit that is SPARE_BITS above the last bit of the largest.
 */
static bool have_few_digits(const double *numbers, size_t count) {
  double largest = 0;
  for (size_t i = 0; i < count; i++)
    largest = fmax(largest, fabs(numbers[i]));
  int shift = largest > 0 ? DBL_MANT_DIG - 1 - SPARE_BITS - ilogb(largest) : 0;
  for (size_t i = 0; i < count; i++)
    if (ldexpl(numbers[i], shift) != rintl(ldexpl(numbers[i], shift)))
      return false;
  return true;
}

/* Returns the binary logarithm of the range of the weights. */
static int survey_net(vl_site *site) {
  const vl_shape *shape = site->shape;
  size_t d = (size_t)shape->dimension;
  const double *points = shape->points + site->piece * shape->net * d;
  const double *weights = shape->weights ? shape->weights + site->piece * shape->net : NULL;
  double heaviest = weights ? 0 : 1, lightest = weights ? INFINITY : 1;
  for (size_t i = 0; weights && i < shape->net; i++) {
    heaviest = fmax(heaviest, fabs(weights[i]));
    lightest = weights[i] == 0 ? lightest : fmin(lightest, fabs(weights[i]));
  }
  for (size_t i = 0; i < shape->net; i++)
    for (size_t c = 0; c < d; c++) {
      site->reach = fmax(site->reach, fabs(points[i * d + c]));
      site->spread = fmax(site->spread, fabs(points[i * d + c] - points[c]));
    }
  site->is_exact = site->is_exact && have_few_digits(points, shape->net * d);
  return ilogb(heaviest) - ilogb(lightest);
}

bool vl_site_init(vl_site *site, const vl_shape *shape, const double *at, vl_error *error) {
  *site = (vl_site){.shape = shape, .is_exact = true};
  int extra = 0;
  for (int a = 0; a < shape->rank && a < 2; a++) {
    const vl_axis *axis = shape->axes + a;
    site->at[a] = at[a];
    if (!vl_check_parameter(vl_axis_name(a), site->at + a, axis->breaks[0],
                            axis->breaks[axis->count], error))
      return false;
    double u = site->at[a];
    size_t place = vl_axis_locate(axis, u);
    const vl_space *space = site->spaces[a] = axis->spaces[place];
    double length = space->to - space->from;
    site->sides[a] = place + 1 == axis->count && space->to - u <= 1e-9 * length ? -1 : 1;
    site->blur[a] = 2 * DBL_EPSILON * fabs(u) / length;
    site->piece = site->piece * axis->count + place;
    site->is_exact = site->is_exact && vl_system_is_polynomial(vl_space_system(space));
    extra += u == 0 ? 0 : FLINT_MAX(0, ilogb(length) - ilogb(u));
  }
  int range = survey_net(site);
  for (int a = 0; a < 2; a++) /* a heavy weight makes features finer than any parameter */
    site->blur[a] = fmin(site->blur[a], ldexp(1e-6, -range));
  site->least_bits =
      BASE_BITS + FLINT_MIN(MOST_EXTRA_BITS, 4 * (extra + range) + (site->is_exact ? 60 : 0));
  return true;
}

bool vl_site_refine(const vl_site *site, vl_attempt attempt, void *context, vl_error *error) {
  vl_outcome outcome = attempt(context, VL_QUICK_BITS, error);
  int size = vl_space_dimension(site->spaces[0]);
  size = site->spaces[1] ? FLINT_MAX(size, vl_space_dimension(site->spaces[1])) : size;
  return outcome == VL_LOOSE ? vl_refine(size, attempt, context, "the derivatives", error)
                             : outcome == VL_DONE;
}

bool vl_site_settle(const vl_site *site, long double *value, long double scale,
                    long double roundoff, const char *what, vl_error *error) {
  *value = fabsl(*value) <= 1e-11L * scale ? 0 : *value;
  return *value == 0 || roundoff * site->reach <= 1e-4L ||
         vl_fail(error, VL_PRECISION,
                 "the %s at u = %s is lost in the rounding of the control points: the place is too "
                 "near a cusp or a pole, or the piece too small for its distance from the origin",
                 what, vl_exact_digits(site->at[0]).text);
}

bool vl_site_round(long double value, double *out, const char *what, vl_error *error) {
  *out = (double)value + 0.0;
  return isfinite(*out) || isinf(value) || vl_fail_overflow(error, what);
}
