#include "shape/spline/placement.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include "space/spline/spline_space.h"

static size_t degree_of(const vl_placement *p) {
  return (size_t)p->system->size - 1;
}

/* With midpoints for knots, the seam at the first site is no knot. */
static bool seam_is_knot(const vl_placement *p) {
  return degree_of(p) % 2;
}

/* The control points of a space with no inner knot. */
static size_t base_count(const vl_placement *p) {
  return p->sites->closed ? seam_is_knot(p) : degree_of(p) + 1;
}

static bool choose_system(vl_placement *p, const vl_data_axis *given, size_t conditions,
                          vl_error *error) {
  if (given->degree < 0 || given->degree >= VL_MAX_DIMENSION)
    return vl_fail(error, VL_INVALID, "the degree must be from 1 to the limit of %d, not %d",
                   VL_MAX_DIMENSION - 1, given->degree);
  size_t room = given->control_count > 1 ? FLINT_MIN(given->control_count, conditions) : conditions;
  int degree = given->degree ? given->degree : p->sites->closed || room > 3 ? 3 : (int)room - 1;
  p->system = given->functions ? vl_system_retain(vl_space_system(given->functions))
                               : vl_system_polynomial(degree, error);
  if (!p->system)
    return false;
  if (p->system->size == 2 && conditions > p->sites->distinct)
    return vl_fail(error, VL_INVALID, "tangents need a degree of 2 or more");
  return p->sites->closed || conditions > degree_of(p) ||
         vl_fail(error, VL_INVALID,
                 "a spline of degree %zu needs at least %zu points that differ, not %zu; lower the "
                 "degree",
                 degree_of(p), degree_of(p) + 1 - (conditions - p->sites->distinct),
                 p->sites->distinct);
}

bool vl_placement_init(vl_placement *p, const vl_sites *sites, const vl_data_axis *given,
                       vl_error *error) {
  *p = (vl_placement){.sites = sites};
  size_t conditions = sites->distinct + !!given->tangents[0] + !!given->tangents[1], used = 0;
  double *at = p->candidates = vl_allocate(conditions + 1, sizeof *at, error);
  if (!at || !(p->chosen = vl_allocate(conditions, sizeof *p->chosen, error)) ||
      !choose_system(p, given, conditions, error))
    return false;
  if (given->tangents[0])
    at[used++] = sites->from;
  for (size_t i = 0; i < sites->count; i++)
    if (!sites->repeat[i])
      at[used++] = sites->at[i];
  at[used] = sites->to; /* for a tangent, or the return to the start */
  p->count = conditions - base_count(p);
  size_t skip = sites->closed ? seam_is_knot(p) : (degree_of(p) + 1) / 2;
  for (size_t j = 0; j < p->count; j++)
    at[j] = seam_is_knot(p) ? at[j + skip] : at[j + skip] + (at[j + skip + 1] - at[j + skip]) / 2;
  return true;
}

void vl_placement_clear(vl_placement *p) {
  vl_system_release(p->system);
  free(p->candidates);
  free(p->chosen);
}

size_t vl_placement_most(const vl_placement *p) {
  return base_count(p) + p->count;
}

size_t vl_placement_least(const vl_placement *p) {
  return p->sites->closed ? 2 : base_count(p);
}

void vl_placement_spread(vl_placement *p, size_t controls) {
  size_t knots = controls - base_count(p);
  bool closed = p->sites->closed, centred = closed && !seam_is_knot(p);
  /* In steps from site to site: the length of a piece, and the place of the first candidate. */
  double step = (double)(vl_placement_most(p) - !closed) / (double)(knots + !centred);
  double offset = centred ? 0.5 + step / 2 : closed ? 1 : (double)(degree_of(p) + 1) / 2;
  for (size_t j = 0; j < knots; j++) {
    double place = floor((double)(j + 1) * step - offset + 0.5);
    p->chosen[(size_t)fmin(fmax(place, (double)j), (double)(p->count - knots + j))] = true;
  }
}

/* The free candidate nearest to the middle of those from `first` up to `end`, or SIZE_MAX. */
static size_t find_free(const vl_placement *p, size_t first, size_t end) {
  if (first < end)
    return first + (end - first) / 2;
  for (size_t reach = 1; reach <= 2 * degree_of(p) + 2; reach++) {
    if (first >= reach && !p->chosen[first - reach])
      return first - reach;
    if (end + reach < p->count && !p->chosen[end + reach])
      return end + reach;
  }
  return SIZE_MAX;
}

bool vl_placement_refine(vl_placement *p, const bool *marks) {
  size_t pending = SIZE_MAX; /* a choice ahead waits until the walk has passed it */
  bool added = false;
  for (size_t end = 0, first = 0, piece = 0; end <= p->count; end++) {
    if (end < p->count && !p->chosen[end]) {
      p->chosen[end] = end == pending;
      continue;
    }
    size_t index = !marks || marks[piece] ? find_free(p, first, end) : SIZE_MAX;
    if (index < end)
      p->chosen[index] = true;
    else if (index != SIZE_MAX)
      pending = index;
    added = added || index != SIZE_MAX;
    first = end + 1;
    piece++;
  }
  return added || (marks && vl_placement_refine(p, NULL));
}

vl_spline_space *vl_placement_space(const vl_placement *p, vl_error *error) {
  double *breaks = vl_allocate(p->count + 2, sizeof *breaks, error);
  if (!breaks)
    return NULL;
  size_t count = 0;
  breaks[0] = p->sites->from;
  for (size_t j = 0; j < p->count; j++)
    if (p->chosen[j])
      breaks[++count] = p->candidates[j];
  breaks[++count] = p->sites->to;
  int seam = p->sites->closed ? (int)degree_of(p) - seam_is_knot(p) : VL_NOT_PERIODIC;
  vl_spline_space *space = NULL;
  if (count <= VL_MAX_PIECES)
    space = vl_spline_space_of_system(p->system, breaks, count, seam, error);
  else
    vl_report(
        error, VL_LIMIT,
        "the spline would have %zu pieces, past the limit of 100000; fit one near the points, "
        "with fewer control points or a larger tolerance",
        count);
  free(breaks);
  return space;
}
