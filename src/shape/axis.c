#include "shape/axis.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool vl_check_pieces(double count, vl_error *error) {
  return count <= VL_MAX_PIECES ||
         vl_fail(error, VL_LIMIT,
                 "%s arcs, patches or cells are past the limit of 100000; use a shorter range, "
                 "fewer pieces or a larger tolerance",
                 vl_rounded_digits(count, 12).text);
}

static bool reserve(vl_axis *axis, size_t count, vl_error *error) {
  *axis = (vl_axis){0};
  if (!vl_check_pieces((double)count, error))
    return false;
  *axis = (vl_axis){count, 0, vl_allocate(count + 1, sizeof(double), error),
                    vl_allocate(count, sizeof(vl_space *), error)};
  if (!axis->breaks || !axis->spaces)
    vl_axis_clear(axis);
  return axis->spaces;
}

bool vl_axis_is_uniform(const vl_axis *axis) {
  for (size_t k = 1; k < axis->count; k++)
    if (vl_space_system(axis->spaces[k]) != vl_axis_system(axis))
      return false;
  return true;
}

static size_t locate_stretch(const vl_axis *axis, double from, double to) {
  double middle = from + (to - from) / 2;
  return vl_axis_locate(axis, middle < to ? middle : from);
}

/* Makes the spaces between the breaks, in `system` or else in those of `source`. */
static bool place(vl_axis *axis, vl_system *system, const vl_axis *source, bool known,
                  vl_error *error) {
  bool ok = true;
  for (size_t k = 0; ok && k < axis->count; k++) {
    double from = axis->breaks[k], to = axis->breaks[k + 1];
    vl_system *own =
        source ? vl_space_system(source->spaces[locate_stretch(source, from, to)]) : system;
    axis->size = FLINT_MAX(axis->size, own->size);
    if (from == to && axis->count > 1)
      ok = vl_fail(error, VL_INVALID,
                   "a piece at %s is empty: doubles there cannot tell its ends apart",
                   vl_exact_digits(from).text);
    ok = ok && vl_keep_going(error) &&
         (axis->spaces[k] = (known ? vl_space_within : vl_space_on)(own, from, to, error));
  }
  if (!ok)
    vl_axis_clear(axis);
  return ok;
}

bool vl_axis_init(vl_axis *axis, vl_system *system, const double *breaks, size_t count, bool known,
                  vl_error *error) {
  if (!reserve(axis, count, error))
    return false;
  memcpy(axis->breaks, breaks, (count + 1) * sizeof *breaks);
  return place(axis, system, NULL, known, error);
}

bool vl_axis_init_within(vl_axis *axis, const vl_axis *source, const double *breaks, size_t count,
                         bool known, vl_error *error) {
  if (!reserve(axis, count, error))
    return false;
  memcpy(axis->breaks, breaks, (count + 1) * sizeof *breaks);
  return place(axis, NULL, source, known, error);
}

bool vl_axis_init_spaces(vl_axis *axis, vl_space *const *spaces, size_t count, vl_error *error) {
  if (!reserve(axis, count, error))
    return false;
  for (size_t k = 0; k < count; k++) {
    axis->spaces[k] = vl_space_retain(spaces[k]);
    axis->breaks[k] = spaces[k]->from;
    axis->breaks[k + 1] = spaces[k]->to;
    axis->size = FLINT_MAX(axis->size, vl_axis_size(axis, k));
  }
  return true;
}

bool vl_axis_init_by_runs(vl_axis *axis, const vl_axis *source, vl_axis_maker *make,
                          const void *context, vl_error *error) {
  *axis = (vl_axis){0};
  vl_axis *made = vl_allocate(source->count, sizeof *made, error);
  size_t runs = 0, total = 0;
  bool ok = made;
  for (size_t first = 0, end = 0; ok && first < source->count; first = end) {
    vl_system *system = vl_space_system(source->spaces[first]);
    while (end < source->count && vl_space_system(source->spaces[end]) == system)
      end++;
    vl_axis run = {end - first, system->size, source->breaks + first, source->spaces + first};
    ok = make(made + runs, &run, context, error) &&
         vl_check_pieces((double)(total += made[runs].count), error);
    runs++;
  }
  vl_space **spaces = ok ? vl_allocate(total, sizeof(vl_space *), error) : NULL;
  for (size_t r = 0, k = 0; spaces && r < runs; k += made[r++].count)
    memcpy(spaces + k, made[r].spaces, made[r].count * sizeof(vl_space *));
  ok = spaces && vl_axis_init_spaces(axis, spaces, total, error);
  for (size_t r = 0; r < runs; r++)
    vl_axis_clear(made + r);
  free(spaces);
  free(made);
  return ok;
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
  if (!reserve(axis, count, error))
    return false;
  divide(axis->breaks, from, to, count, step > 0 ? step : ((long double)to - from) / count);
  return place(axis, system, NULL, false, error);
}

bool vl_axis_init_parts(vl_axis *axis, vl_system *system, const vl_axis *source,
                        const unsigned char *parts, int all, vl_error *error) {
  size_t count = 0;
  for (size_t k = 0; k < source->count; k++)
    count += parts ? parts[k] : (size_t)all;
  if (!reserve(axis, count, error))
    return false;
  double *next = axis->breaks;
  for (size_t k = 0; k < source->count; k++) {
    double from = source->breaks[k], to = source->breaks[k + 1];
    size_t own = parts ? parts[k] : (size_t)all;
    divide(next, from, to, own, ((long double)to - from) / own);
    next += own;
  }
  if (!system)
    return place(axis, NULL, source, true, error);
  bool known = source->spaces && system == vl_axis_system(source) && vl_axis_is_uniform(source);
  return place(axis, system, NULL, known, error);
}

bool vl_axis_copy(vl_axis *axis, const vl_axis *source, vl_error *error) {
  if (!reserve(axis, source->count, error))
    return false;
  axis->size = source->size;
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
  return vl_locate(axis->breaks, axis->count, u);
}

size_t vl_axis_source(const vl_axis *axis, const vl_space *space) {
  return locate_stretch(axis, space->from, space->to);
}
