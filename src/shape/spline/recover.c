/* Control points come from all of the B-form at once, by least squares. Those from one piece alone
 * would be extrapolated, and lose every digit beside a short piece. The residual then tells whether
 * the space really holds the shape. */
#include "shape/spline/recover.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shape/spline/continuity.h"
#include "space/spline/extraction.h"
#include "space/spline/spline_space.h"

/* After about this many rounds at the worst places, the smoothness is lowered everywhere. */
enum { LOCAL_ROUNDS = 24 };

/* In units of the roundoff: the residual that is allowed; and the size of a control point that
 * shows a basis to exist only by rounding, which is a million times that of the shape. */
static const double MOST_RESIDUAL = 4, LARGEST_POINT = 1e19;

typedef struct {
  const vl_tensor *tensor;
  const vl_axis *axis;
  char name;
  vl_aim aim;
  bool *faulty; /* by piece */
  double *misses, *rows;
  vl_spline_space *space;
  double *points;
} search;

int *vl_plain_smoothness(const vl_axis *axis, vl_error *error) {
  int *smoothness = vl_allocate(axis->count + 1, sizeof *smoothness, error);
  if (smoothness)
    smoothness[0] = smoothness[axis->count] = VL_NOT_PERIODIC;
  return smoothness;
}

static bool is_required(const search *s, size_t index) {
  return s->aim.required && s->aim.required[index];
}

static bool refuse(const search *s, size_t index, int reached, vl_error *error) {
  vl_digits at = vl_exact_digits(s->axis->breaks[index]);
  bool seam = index == 0 || index == s->axis->count;
  if (seam && reached < 0)
    return vl_fail(error, VL_INVALID, "the shape does not close along %c, so it is not periodic",
                   s->name);
  return vl_fail(error, VL_INVALID,
                 "the shape has smoothness %d at %s%c = %s, not %d; ask for less, or leave it out "
                 "to get as much as there is",
                 reached, seam ? "the seam, " : "", s->name, at.text, s->aim.smoothness[index]);
}

/* Lowers the aim to what the shape has. */
static bool limit_aim(const search *s, double gap, vl_error *error) {
  int *has = vl_allocate(s->axis->count + 1, sizeof *has, error), *aim = s->aim.smoothness;
  if (!has)
    return false;
  vl_find_jumps(s->tensor, s->axis, gap, has);
  for (size_t i = 0; i <= s->axis->count; i++)
    has[i] = has[i] < 0 ? -1 : aim[i];
  bool ok =
      !s->aim.measure || vl_lower_to_continuity(s->tensor, s->axis, s->aim.distance, has, error);
  for (size_t i = 0; ok && i <= s->axis->count; i++) {
    ok = has[i] == aim[i] || !is_required(s, i) || refuse(s, i, has[i], error);
    aim[i] = has[i];
  }
  free(has);
  return ok;
}

/* In units of the roundoff. */
static double miss_on(const search *s, size_t piece, const vl_roundoff_level *level) {
  size_t width = vl_tensor_row_width(s->tensor), start = piece * (size_t)s->axis->size * width;
  double miss = 0;
  for (int j = 0; j < vl_axis_size(s->axis, piece); j++, start += width) {
    const double *point = s->points + vl_alive(s->space, piece, j) * width;
    for (size_t c = 0; c < width; c++) {
      double unit = vl_roundoff_at(level, c);
      if (!(fabs(point[c]) <= LARGEST_POINT * unit))
        return INFINITY;
      miss = fmax(miss, fabs(s->rows[start + c] - s->tensor->numbers[start + c]) / unit);
    }
  }
  return miss;
}

/* Marks the pieces that the spline misses most, since a miss spreads to its neighbours. */
static bool check_residual(const search *s, vl_error *error) {
  vl_roundoff_level level = vl_tensor_roundoff(s->tensor, s->aim.distance);
  size_t worst = 0;
  for (size_t i = 0; i < s->axis->count; i++) {
    bool plain = s->aim.smoothness[i] <= 0 && s->aim.smoothness[i + 1] <= 0;
    s->misses[i] = plain ? 0 : miss_on(s, i, &level);
    worst = s->misses[i] > s->misses[worst] ? i : worst;
  }
  for (size_t i = 0; i < s->axis->count; i++)
    s->faulty[i] = s->misses[i] > MOST_RESIDUAL && s->misses[i] >= s->misses[worst] / 4;
  return !s->faulty[worst] ||
         vl_fail(error, VL_INVALID,
                 "no control points that doubles can hold give the shape that smoothness about "
                 "%c = %s; ask for less",
                 s->name, vl_exact_digits(s->axis->breaks[worst]).text);
}

/* Whether a known space is the one aimed at. An unclamped one never is, since the B-form hardly
 * determines the B-splines that lie mostly beyond its ends. */
static bool is_aim(const search *s, const vl_spline_space *space) {
  size_t count = s->axis->count;
  return space && space->count == count &&
         !memcmp(space->pieces, s->axis->spaces, count * sizeof(vl_space *)) &&
         !memcmp(space->smoothness, s->aim.smoothness, (count + 1) * sizeof(int)) &&
         (!space->degree || vl_spline_space_is_periodic(space) ||
          (space->knots[0] == space->breaks[0] &&
           space->knots[space->dimension + (size_t)space->degree] == space->breaks[count]));
}

static bool try_aim(search *s, vl_error *error) {
  size_t width = vl_tensor_row_width(s->tensor);
  vl_spline_space_release(s->space);
  free(s->points);
  memset(s->faulty, 0, s->axis->count * sizeof *s->faulty);
  s->space = is_aim(s, s->aim.likely) ? vl_spline_space_retain(s->aim.likely)
                                      : vl_spline_space_over(s->axis->spaces, s->axis->count,
                                                             s->aim.smoothness, s->faulty, error);
  s->points = s->space ? vl_allocate(s->space->dimension * width, sizeof(double), error) : NULL;
  return s->points &&
         vl_spline_space_project(s->space, s->tensor->numbers, width, NULL, s->points, error) &&
         vl_spline_space_extract(s->space, s->points, width, s->rows, error) &&
         check_residual(s, error);
}

static bool is_blamed(const search *s, size_t index, bool everywhere) {
  return !is_required(s, index) && s->aim.smoothness[index] > 0 &&
         (everywhere || s->faulty[index - 1] || s->faulty[index % s->axis->count]);
}

/* Lowers the smoothest of the breaks beside faulty pieces, or of all; false if none may be lowered.
 */
static bool lower_aim(const search *s, bool everywhere) {
  int *aim = s->aim.smoothness, highest = 0;
  for (size_t i = 1; i <= s->axis->count; i++)
    highest = is_blamed(s, i, everywhere) ? FLINT_MAX(highest, aim[i]) : highest;
  for (size_t i = 1; i <= s->axis->count; i++)
    aim[i] -= aim[i] == highest && is_blamed(s, i, everywhere);
  aim[0] = aim[s->axis->count];
  return highest > 0;
}

static bool find_space(search *s, vl_error *error) {
  for (int round = 0;; round++) {
    vl_error cause = {VL_OK, ""};
    if (try_aim(s, &cause))
      return true;
    bool curable = cause.status == VL_INVALID || cause.status == VL_PRECISION;
    if (!curable || !(lower_aim(s, round >= LOCAL_ROUNDS + s->axis->size) || lower_aim(s, true)))
      return vl_fail(error, cause.status, "%s", cause.message);
  }
}

static vl_spline_space *recover_axis(vl_tensor *tensor, const vl_shape *shape, int axis, vl_aim aim,
                                     vl_error *error) {
  const vl_axis *own = shape->axes + axis;
  search s = {.tensor = tensor, .axis = own, .name = vl_axis_name(axis), .aim = aim};
  s.faulty = vl_allocate(own->count, sizeof *s.faulty, error);
  s.misses = vl_allocate(own->count, sizeof *s.misses, error);
  s.rows = vl_allocate(tensor->counts[0] * vl_tensor_row_width(tensor), sizeof *s.rows, error);
  bool ok = s.faulty && s.misses && s.rows && limit_aim(&s, 2 * shape->error, error) &&
            find_space(&s, error);
  free(s.faulty);
  free(s.misses);
  free(s.rows);
  if (!ok)
    free(s.points);
  if (ok && vl_tensor_advance(tensor, s.points, s.space->dimension, error))
    return s.space;
  vl_spline_space_release(s.space);
  return NULL;
}

vl_spline *vl_spline_recover(const vl_shape *shape, const vl_aim *aims, vl_error *error) {
  vl_tensor tensor;
  vl_spline_space *spaces[VL_MAX_RANK] = {NULL};
  bool ok = vl_tensor_of_shape(&tensor, shape, error);
  for (int a = 0; ok && a < shape->rank; a++)
    ok = (spaces[a] = recover_axis(&tensor, shape, a, aims[a], error));
  vl_spline *spline = ok ? vl_spline_of_tensor(&tensor, spaces, error) : NULL;
  for (int a = 0; a < VL_MAX_RANK; a++)
    vl_spline_space_release(spaces[a]);
  vl_tensor_clear(&tensor);
  return spline;
}
