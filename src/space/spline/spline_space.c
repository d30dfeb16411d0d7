#include "space/spline/spline_space.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "space/spline/knots.h"
#include "space/spline/operators.h"

static vl_spline_space *allocate(size_t count, vl_error *error) {
  if (count == 0 || count > VL_MAX_PIECES) {
    vl_report(error, count ? VL_LIMIT : VL_INVALID,
              "a spline has from 1 to the limit of 100000 pieces, not %zu", count);
    return NULL;
  }
  vl_spline_space *space = vl_allocate(1, sizeof *space, error);
  if (!space)
    return NULL;
  *space = (vl_spline_space){.references = 1,
                             .count = count,
                             .breaks = vl_allocate(count + 1, sizeof(double), error),
                             .pieces = vl_allocate(count, sizeof(vl_space *), error),
                             .smoothness = vl_allocate(count + 1, sizeof(int), error),
                             .first = vl_allocate(count + 1, sizeof(size_t), error)};
  if (space->breaks && space->pieces && space->smoothness && space->first)
    return space;
  vl_spline_space_release(space);
  return NULL;
}

bool vl_check_smoothness(vl_space *const *pieces, size_t count, size_t index, int smoothness,
                         vl_error *error) {
  int most = vl_lower_degree(pieces, count, index);
  return (smoothness >= -1 && smoothness <= most) ||
         vl_fail(error, VL_INVALID,
                 "the smoothness at %su = %s must be from -1 to %d, the lower of the degrees on "
                 "either side, not %d",
                 index % count ? "" : "the seam, ",
                 vl_exact_digits(pieces[index % count]->from).text, most, smoothness);
}

/* Numbers the B-splines of a space that has its pieces and smoothness. */
static bool lay_out(vl_spline_space *space, vl_error *error) {
  for (size_t i = 0; i <= space->count; i++) {
    if (space->smoothness[i] == VL_DEFAULT_SMOOTHNESS)
      space->smoothness[i] = vl_lower_degree(space->pieces, space->count, i) - 1;
    else if (!vl_check_smoothness(space->pieces, space->count, i, space->smoothness[i], error))
      return false;
  }
  space->degree = vl_piece_size(space, 0) - 1;
  space->breaks[0] = space->pieces[0]->from;
  for (size_t i = 0; i < space->count; i++) {
    int size = vl_piece_size(space, i);
    space->breaks[i + 1] = space->pieces[i]->to;
    space->first[i + 1] = space->first[i] + (size_t)(size - 1 - space->smoothness[i + 1]);
    space->size = FLINT_MAX(space->size, size);
    if (size != space->degree + 1 || !vl_system_is_polynomial(vl_space_system(space->pieces[i])))
      space->degree = 0;
  }
  space->dimension = space->first[space->count];
  return space->dimension > 0 ||
         vl_fail(error, VL_INVALID,
                 "a periodic space with full smoothness at every break has no B-spline; lower the "
                 "smoothness at one of them");
}

/* Takes over the space, which is given up unless `ok`. */
static vl_spline_space *complete(vl_spline_space *space, bool ok, bool *faulty, vl_error *error) {
  if (ok && lay_out(space, error) &&
      (space->degree ? vl_knots_init(space, error) : vl_operators_init(space, faulty, error)))
    return space;
  vl_spline_space_release(space);
  return NULL;
}

vl_spline_space *vl_spline_space_over(vl_space *const *pieces, size_t count, const int *smoothness,
                                      bool *faulty, vl_error *error) {
  vl_spline_space *space = allocate(count, error);
  for (size_t i = 0; space && i < count; i++)
    space->pieces[i] = vl_space_retain(pieces[i]);
  if (space)
    memcpy(space->smoothness, smoothness, (count + 1) * sizeof *smoothness);
  return complete(space, space, faulty, error);
}

static bool place(vl_spline_space *space, size_t piece, vl_system *system, const double *breaks,
                  vl_error *error) {
  double from = breaks[piece], to = breaks[piece + 1];
  if (!(from < to))
    return vl_fail(error, VL_INVALID, "the breaks must rise, but %s is followed by %s",
                   vl_exact_digits(from).text, vl_exact_digits(to).text);
  if (vl_system_is_polynomial(system))
    return (space->pieces[piece] = vl_space_within(system, from, to, error));
  return vl_keep_going(error) && vl_check_interval('u', from, to, error) &&
         (vl_system_is_invariant(system) || vl_system_check_domain(system, from, to, error)) &&
         (space->pieces[piece] = vl_space_on(system, from, to, error));
}

/* Allocates a space with this smoothness at its inner breaks, or the default. */
static vl_spline_space *begin(const double *breaks, size_t count, const int *smoothness, int seam,
                              vl_error *error) {
  vl_spline_space *space = allocate(count, error);
  if (!space)
    return NULL;
  for (size_t i = 1; i < count; i++)
    space->smoothness[i] = smoothness ? smoothness[i - 1] : VL_DEFAULT_SMOOTHNESS;
  space->smoothness[0] = space->smoothness[count] = seam;
  if (!(breaks[0] < breaks[count]) || vl_check_interval('u', breaks[0], breaks[count], error))
    return space;
  vl_spline_space_release(space);
  return NULL;
}

vl_spline_space *vl_spline_space_new(const vl_space *const *spaces, const double *breaks,
                                     size_t pieces, const int *smoothness, int seam,
                                     vl_error *error) {
  vl_spline_space *space = begin(breaks, pieces, smoothness, seam, error);
  bool ok = space;
  for (size_t i = 0; ok && i < pieces; i++)
    ok = spaces[i] && place(space, i, vl_space_system(spaces[i]), breaks, error);
  return complete(space, ok, NULL, error);
}

static vl_spline_space *of_one_system(vl_system *system, const double *breaks, size_t count,
                                      const int *smoothness, int seam, vl_error *error) {
  vl_spline_space *space = begin(breaks, count, smoothness, seam, error);
  bool ok = space;
  for (size_t i = 0; ok && i < count; i++)
    ok = place(space, i, system, breaks, error);
  return complete(space, ok, NULL, error);
}

vl_spline_space *vl_spline_space_of_system(vl_system *system, const double *breaks, size_t count,
                                           int seam, vl_error *error) {
  return of_one_system(system, breaks, count, NULL, seam, error);
}

static bool check_knots(int degree, const double *knots, size_t count, vl_error *error) {
  if (degree < 1 || degree >= VL_MAX_DIMENSION)
    return vl_fail(error, degree < 1 ? VL_INVALID : VL_LIMIT,
                   "the degree must be from 1 to the limit of %d, not %d", VL_MAX_DIMENSION - 1,
                   degree);
  size_t p = (size_t)degree;
  if (count < 2 * p + 2)
    return vl_fail(error, VL_INVALID, "degree %d needs at least %zu knots, not %zu", degree,
                   2 * p + 2, count);
  for (size_t k = 0; k < count; k++) {
    if (!(fabs(knots[k]) <= 1e299))
      return vl_fail(error, VL_INVALID, "the knots must be finite numbers up to 1e299");
    if (k > 0 && knots[k] < knots[k - 1])
      return vl_fail(error, VL_INVALID, "the knots must not fall, but %s is followed by %s",
                     vl_exact_digits(knots[k - 1]).text, vl_exact_digits(knots[k]).text);
    if (k > p && knots[k] == knots[k - p - 1])
      return vl_fail(error, VL_INVALID,
                     "the knot %s is repeated more than %d times, the most that degree %d allows",
                     vl_exact_digits(knots[k]).text, degree + 1, degree);
  }
  return knots[p] < knots[count - 1 - p] ||
         vl_fail(error, VL_INVALID,
                 "the knots leave no interval once the %d at either end are set aside; add more",
                 degree);
}

/* The clamped space on the same breaks, with the given knots in the place of its own. */
vl_spline_space *vl_spline_space_from_knots(int degree, const double *knots, size_t count,
                                            vl_error *error) {
  if (!check_knots(degree, knots, count, error))
    return NULL;
  double *breaks = vl_allocate(count, sizeof *breaks, error);
  double *copy = vl_allocate(count, sizeof *copy, error);
  int *smoothness = vl_allocate(count, sizeof *smoothness, error);
  vl_system *system = breaks && copy && smoothness ? vl_system_polynomial(degree, error) : NULL;
  size_t p = (size_t)degree, pieces = 0, dead = 0;
  for (size_t k = p; system && k < count - p; k++) {
    if (k > p && knots[k] > knots[k - 1])
      smoothness[++pieces] = degree;
    dead += k > p && pieces == 0; /* a B-spline that ends where the interval starts */
    smoothness[pieces]--;
    breaks[pieces] = knots[k];
  }
  vl_spline_space *space =
      system ? of_one_system(system, breaks, pieces, smoothness + 1, VL_NOT_PERIODIC, error) : NULL;
  if (space) {
    free(space->knots);
    space->knots = memcpy(copy, knots, count * sizeof *knots);
    space->dimension = count - p - 1;
    for (size_t i = 0; i <= pieces; i++)
      space->first[i] += dead;
  } else {
    free(copy);
  }
  vl_system_release(system);
  free(breaks);
  free(smoothness);
  return space;
}

vl_spline_space *vl_spline_space_retain(const vl_spline_space *space) {
  vl_spline_space *shared = (vl_spline_space *)space;
  if (shared)
    shared->references++;
  return shared;
}

void vl_spline_space_release(vl_spline_space *space) {
  if (!space || --space->references > 0)
    return;
  for (size_t i = 0; space->pieces && i < space->count; i++) {
    vl_space_release(space->pieces[i]);
    if (space->operators)
      free(space->operators[i]);
  }
  if (space->precise.bits)
    arb_mat_clear(space->precise.matrix);
  free(space->breaks);
  free(space->pieces);
  free(space->smoothness);
  free(space->first);
  free(space->knots);
  free(space->operators);
  free(space);
}

size_t vl_spline_space_dimension(const vl_spline_space *space) {
  return space->dimension;
}

size_t vl_spline_space_piece_count(const vl_spline_space *space) {
  return space->count;
}

const double *vl_spline_space_breaks(const vl_spline_space *space) {
  return space->breaks;
}

const vl_space *vl_spline_space_piece(const vl_spline_space *space, size_t piece) {
  return piece < space->count ? space->pieces[piece] : NULL;
}

int vl_spline_space_smoothness(const vl_spline_space *space, size_t index) {
  return index <= space->count ? space->smoothness[index] : -1;
}

int vl_spline_space_degree(const vl_spline_space *space) {
  return space->degree;
}

size_t vl_spline_space_footprint(const vl_spline_space *space) {
  size_t bytes = sizeof *space + (space->dimension + 4 * space->count) * sizeof(double);
  for (size_t i = 0; i < space->count; i++) {
    size_t size = (size_t)vl_piece_size(space, i);
    bytes += vl_space_footprint(space->pieces[i]) / space->pieces[i]->references;
    bytes += space->operators && space->operators[i] ? size * size * sizeof(double) : 0;
  }
  return bytes;
}
