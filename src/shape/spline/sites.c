#include "shape/spline/sites.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool vl_measure_data(vl_data_scale *scale, const vl_tensor *data, vl_error *error) {
  size_t d = (size_t)data->dimension, count = data->counts[0] * vl_tensor_row_width(data) / d;
  double magnitude = 0;
  *scale = (vl_data_scale){0};
  for (size_t c = 0; c < d; c++) {
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
      double x = data->numbers[i * d + c];
      if (!(fabs(x) <= 1e299))
        return vl_fail(error, VL_INVALID, "point number %zu of the data is %s", i + 1,
                       isfinite(x) ? "past the limit of 1e299" : "not finite; leave it out");
      low = x < low ? x : low;
      high = x > high ? x : high;
    }
    scale->diagonal = hypot(scale->diagonal, high - low);
    magnitude = fmax(magnitude, fmax(-low, high));
  }
  scale->roundoff = 1e-13 * scale->diagonal + 4 * DBL_EPSILON * magnitude;
  return true;
}

/* steps[i] becomes the step from point i to the next, and from the last to the first: the sum over
 * the lines of a grid, or 0 where the points of every line are the same. */
static void measure_steps(double *steps, const vl_tensor *data, int axis, vl_spacing spacing,
                          vl_data_scale scale) {
  size_t d = (size_t)data->dimension, count = data->counts[axis], outer = 1, inner = 1;
  for (int a = 0; a < data->rank; a++)
    *(a < axis ? &outer : &inner) *= a == axis ? 1 : data->counts[a];
  double unit = fmax(scale.diagonal, DBL_MIN), least = scale.roundoff / unit;
  for (size_t o = 0; o < outer; o++)
    for (size_t i = 0; i < count; i++) {
      const double *own = data->numbers + (o * count + i) * inner * d;
      const double *next = data->numbers + (o * count + (i + 1 < count ? i + 1 : 0)) * inner * d;
      for (size_t j = 0; j < inner; j++, own += d, next += d) {
        double square = 0;
        for (size_t c = 0; c < d; c++)
          square += (next[c] - own[c]) / unit * ((next[c] - own[c]) / unit);
        double length = sqrt(square);
        steps[i] += length <= least ? 0 : spacing == VL_SPACING_CENTRIPETAL ? sqrt(length) : length;
      }
    }
}

static bool space_out(vl_sites *s, double *steps, vl_spacing spacing, vl_error *error) {
  size_t last = s->count - 1;
  steps[last] = s->closed ? steps[last] : 0;
  long double total = 0, sum = 0;
  for (size_t i = 0; i <= last; i++) {
    steps[i] = spacing == VL_SPACING_UNIFORM ? i < last || steps[i] > 0 : steps[i];
    total += steps[i];
  }
  if (total == 0)
    return vl_fail(error, VL_INVALID, "all the points are the same; give at least 2 that differ");
  for (size_t i = 0; i <= last; i++) {
    s->at[i] =
        sum == total ? s->to : fmin(s->to, (double)(s->from + (s->to - s->from) * sum / total));
    sum += steps[i];
  }
  return true;
}

static bool copy_parameters(vl_sites *s, const double *steps, const vl_data_axis *given, char name,
                            bool exact, vl_error *error) {
  size_t count = given->parameter_count;
  const double *list = given->parameters;
  if (count != s->count && !(s->closed && count == s->count + 1))
    return vl_fail(error, VL_INVALID, "%zu points need as many parameters%s, not %zu", s->count,
                   s->closed ? ", and one more for the return to the first" : "", count);
  for (size_t i = 0; i < count; i++) {
    if (!isfinite(list[i]) || (i > 0 && list[i] < list[i - 1]))
      return vl_fail(error, VL_INVALID,
                     "the parameters must be finite and rise, but number %zu is %s; sort the "
                     "points by them",
                     i + 1, vl_exact_digits(list[i]).text);
    if (exact && i > 0 && list[i] == list[i - 1] && steps[i - 1] > 0)
      return vl_fail(error, VL_INVALID,
                     "points number %zu and %zu differ, but both are at %c = %s; leave one out, or "
                     "fit a spline near them",
                     i, i % s->count + 1, name, vl_exact_digits(list[i]).text);
  }
  memcpy(s->at, list, s->count * sizeof *list);
  if (given->space)
    return vl_check_parameter(name, s->at, s->from, s->to, error) &&
           vl_check_parameter(name, s->at + s->count - 1, s->from, s->to, error);
  bool returns = !s->closed || count > s->count || steps[count - 1] == 0;
  if (!returns && !(given->to > list[count - 1] && given->to > given->from))
    return vl_fail(error, VL_INVALID,
                   "a closed spline through %zu points needs one more parameter, for the return to "
                   "the first",
                   count);
  s->from = list[0];
  s->to = returns ? list[count - 1] : given->to;
  return vl_check_interval(name, s->from, s->to, error);
}

bool vl_sites_init(vl_sites *s, const vl_tensor *data, int axis, const vl_data_axis *given,
                   vl_data_scale scale, bool exact, vl_error *error) {
  const vl_spline_space *space = given->space;
  bool ranged = given->from != 0 || given->to != 0;
  *s = (vl_sites){.closed = space ? vl_spline_space_is_periodic(space) : given->closed,
                  .from = space ? space->breaks[0] : given->from,
                  .to = space    ? space->breaks[space->count]
                        : ranged ? given->to
                                 : 1,
                  .count = given->count};
  s->at = vl_allocate(s->count, sizeof *s->at, error);
  s->repeat = vl_allocate(s->count, sizeof *s->repeat, error);
  double *steps = vl_allocate(s->count, sizeof *steps, error);
  char name = vl_axis_name(axis);
  bool ok = s->at && s->repeat && steps && vl_check_interval(name, s->from, s->to, error);
  if (ok)
    measure_steps(steps, data, axis, given->spacing, scale);
  ok = ok && (given->parameters ? copy_parameters(s, steps, given, name, exact, error)
                                : space_out(s, steps, given->spacing, error));
  free(steps);
  for (size_t i = 0; ok && i < s->count; i++) {
    s->repeat[i] = i > 0 && (s->at[i] == s->at[i - 1] ||
                             (s->closed && s->at[0] == s->from && s->at[i] == s->to));
    s->distinct += !s->repeat[i];
  }
  return ok && (s->distinct >= 2 ||
                vl_fail(error, VL_INVALID, "a spline needs at least 2 points that differ"));
}

void vl_sites_clear(vl_sites *sites) {
  free(sites->at);
  free(sites->repeat);
}
