#include "shape/axis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool vl_check_pieces(double count, vl_error *error) {
  return count <= VL_MAX_PIECES ||
         vl_fail(error, VL_LIMIT,
                 "%s arcs, patches or cells are past the limit of 100000; use a shorter range, or "
                 "ask for fewer",
                 vl_rounded_digits(count, 12).text);
}

static bool reserve(vl_axis *axis, size_t count, int size, vl_error *error) {
  *axis = (vl_axis){0};
  if (!vl_check_pieces((double)count, error))
    return false;
  *axis = (vl_axis){count, size, vl_allocate(count + 1, sizeof(double), error),
                    vl_allocate(count, sizeof(vl_space *), error)};
  if (!axis->breaks || !axis->spaces)
    vl_axis_clear(axis);
  return axis->spaces;
}

/* Makes the spaces between the breaks. */
static bool place(vl_axis *axis, vl_system *system, bool known, vl_error *error) {
  bool ok = true;
  for (size_t k = 0; ok && k < axis->count; k++) {
    double from = axis->breaks[k], to = axis->breaks[k + 1];
    if (from == to && axis->count > 1)
      ok = vl_fail(error, VL_INVALID,
                   "a piece at %s is empty: doubles there cannot tell its ends apart",
                   vl_exact_digits(from).text);
    ok = ok && vl_keep_going(error) &&
         (axis->spaces[k] = (known ? vl_space_within : vl_space_on)(system, from, to, error));
  }
  if (!ok)
    vl_axis_clear(axis);
  return ok;
}

bool vl_axis_init(vl_axis *axis, vl_system *system, const double *breaks, size_t count, bool known,
                  vl_error *error) {
  if (!reserve(axis, count, system->size, error))
    return false;
  memcpy(axis->breaks, breaks, (count + 1) * sizeof *breaks);
  return place(axis, system, known, error);
}

/* Inner breaks lie on the grid of the coarsest doubles in the range. Their differences then take
 * two values only, and the pieces share that few B-bases. */
static void divide(double *breaks, double from, double to, size_t count, long double step) {
  double grid = ldexp(1, ilogb(fmax(fabs(from), fabs(to))) - 52);
  breaks[0] = from;
  for (size_t k = 1; k < count; k++)
    breaks[k] = (double)rintl((from + k * step) / grid) * grid + 0.0;
  breaks[count] = to;
}

bool vl_axis_init_steps(vl_axis *axis, vl_system *system, double from, double to, size_t count,
                        double step, vl_error *error) {
  if (!reserve(axis, count, system->size, error))
    return false;
  divide(axis->breaks, from, to, count, step > 0 ? step : ((long double)to - from) / count);
  return place(axis, system, false, error);
}

bool vl_axis_init_parts(vl_axis *axis, vl_system *system, const vl_axis *source,
                        const unsigned char *parts, int all, vl_error *error) {
  size_t count = 0;
  for (size_t k = 0; k < source->count; k++)
    count += parts ? parts[k] : (size_t)all;
  if (!reserve(axis, count, system->size, error))
    return false;
  double *next = axis->breaks;
  for (size_t k = 0; k < source->count; k++) {
    double from = source->breaks[k], to = source->breaks[k + 1];
    size_t own = parts ? parts[k] : (size_t)all;
    divide(next, from, to, own, ((long double)to - from) / own);
    next += own;
  }
  return place(axis, system, source->spaces && system == vl_axis_system(source), error);
}

bool vl_axis_copy(vl_axis *axis, const vl_axis *source, vl_error *error) {
  if (!reserve(axis, source->count, source->size, error))
    return false;
  memcpy(axis->breaks, source->breaks, (source->count + 1) * sizeof(double));
  for (size_t k = 0; k < source->count; k++)
    axis->spaces[k] = vl_space_retain(source->spaces[k]);
  return true;
}

void vl_axis_clear(vl_axis *axis) {
  for (size_t k = 0; axis->spaces && k < axis->count; k++)
    vl_space_release(axis->spaces[k]);
  free(axis->spaces);
  free(axis->breaks);
  *axis = (vl_axis){0};
}

size_t vl_axis_locate(const vl_axis *axis, double u) {
  size_t low = 0, high = axis->count - 1;
  while (low < high) {
    size_t middle = (low + high + 1) / 2;
    if (u < axis->breaks[middle])
      high = middle - 1;
    else
      low = middle;
  }
  return low;
}

size_t vl_axis_source(const vl_axis *axis, const vl_space *space) {
  double middle = space->from + (space->to - space->from) / 2;
  return vl_axis_locate(axis, middle < space->to ? middle : space->from);
}
