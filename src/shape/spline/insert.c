/* Knot insertion. Only the control points whose B-splines reach across the new knot change; they
 * come from the B-form on the finer pieces. */
#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "shape/rebase.h"
#include "shape/spline/from_spline.h"
#include "space/spline/extraction.h"
#include "space/spline/spline_space.h"
#include "space/spline/values.h"

typedef struct {
  const vl_spline_space *coarse;
  vl_spline_space *fine;
  size_t index; /* of the knot among the breaks of the fine space */
} insertion;

/* Polynomials keep the knots beyond their ends. */
static vl_spline_space *add_to_knots(const vl_spline_space *space, double at, vl_error *error) {
  size_t count = vl_spline_space_knots(space, NULL), k = count;
  double *knots = vl_allocate(count + 1, sizeof *knots, error);
  if (!knots)
    return NULL;
  vl_spline_space_knots(space, knots);
  for (; k > 0 && knots[k - 1] > at; k--)
    knots[k] = knots[k - 1];
  knots[k] = at;
  vl_spline_space *fine = vl_spline_space_from_knots(space->degree, knots, count + 1, error);
  free(knots);
  return fine;
}

static vl_spline_space *add_to_breaks(const vl_spline_space *space, size_t index, double at,
                                      vl_error *error) {
  size_t added = space->breaks[index] != at, count = space->count + added;
  vl_space **pieces = vl_allocate(count, sizeof(vl_space *), error), *halves[2] = {NULL};
  int *smoothness = vl_allocate(count + 1, sizeof *smoothness, error);
  const vl_space *cut = space->pieces[index - 1];
  bool ok = pieces && smoothness &&
            (!added || ((halves[0] = vl_space_within(vl_space_system(cut), cut->from, at, error)) &&
                        (halves[1] = vl_space_within(vl_space_system(cut), at, cut->to, error))));
  for (size_t i = 1; ok && i <= count; i++) {
    size_t old = i > index ? i - added : i;
    pieces[i - 1] = added && old == index ? halves[i - index] : space->pieces[old - 1];
    smoothness[i] = i != index ? space->smoothness[old]
                    : added    ? VL_DEFAULT_SMOOTHNESS
                               : space->smoothness[old] - 1;
    smoothness[0] = smoothness[i];
  }
  vl_spline_space *fine = ok ? vl_spline_space_over(pieces, count, smoothness, NULL, error) : NULL;
  vl_space_release(halves[0]);
  vl_space_release(halves[1]);
  free(pieces);
  free(smoothness);
  return fine;
}

/* A knot within rounding of a break is at that break. */
static bool refine_space(insertion *in, char name, double at, vl_error *error) {
  const vl_spline_space *space = in->coarse;
  double from = space->breaks[0], to = space->breaks[space->count];
  if (!vl_check_parameter(name, &at, from, to, error))
    return false;
  size_t piece = vl_spline_space_locate(space, at);
  double before = at - space->breaks[piece], after = space->breaks[piece + 1] - at;
  bool known = fmin(before, after) <= 4 * DBL_EPSILON * fmax(fabs(from), fabs(to));
  in->index = known && before < after ? piece : piece + 1;
  in->index = in->index ? in->index : space->count;
  if (known && space->smoothness[in->index] < 0)
    return vl_fail(error, VL_INVALID, "no knot can be inserted at %c = %s, %s", name,
                   vl_exact_digits(at).text,
                   in->index == space->count ? "which is an end; choose one inside the interval"
                                             : "where the spline may jump already");
  at = known ? space->breaks[in->index] : at;
  in->fine = space->degree && !vl_spline_space_is_periodic(space)
                 ? add_to_knots(space, at, error)
                 : add_to_breaks(space, in->index, at, error);
  return in->fine;
}

/* The rows of the leading axis, as one curve in B-form on the fine pieces. */
static vl_shape *subdivide(const insertion *in, const vl_tensor *tensor, vl_error *error) {
  size_t width = vl_tensor_row_width(tensor);
  vl_axis coarse = vl_axis_of_spline_space(in->coarse), fine = vl_axis_of_spline_space(in->fine);
  vl_shape *curve = vl_shape_new(&coarse, 1, (int)width, false, error);
  bool ok =
      curve && vl_spline_space_extract(in->coarse, tensor->numbers, width, curve->points, error);
  vl_shape *result = ok ? vl_shape_rebase(curve, 0, &fine, 0, error) : NULL;
  vl_shape_release(curve);
  return result;
}

/* The old control point that new point k is, or SIZE_MAX if its B-spline reaches across the knot.
 */
static size_t origin_of(const insertion *in, size_t k) {
  size_t first = in->fine->first[in->index];
  size_t end = first + (size_t)(in->fine->smoothness[in->index] + 1);
  if (vl_spline_space_is_periodic(in->coarse) && k < first && k + in->fine->dimension < end)
    return SIZE_MAX;
  if (k >= first && k < end)
    return SIZE_MAX;
  return (k < first ? k : k - 1) % in->coarse->dimension;
}

static bool refine_net(const insertion *in, vl_tensor *tensor, vl_error *error) {
  size_t width = vl_tensor_row_width(tensor), count = in->fine->dimension;
  double *rows = vl_allocate(count * width, sizeof *rows, error);
  bool *known = vl_allocate(count, sizeof *known, error);
  vl_shape *curve = rows && known ? subdivide(in, tensor, error) : NULL;
  for (size_t k = 0; curve && k < count; k++) {
    size_t origin = origin_of(in, k);
    if ((known[k] = origin != SIZE_MAX))
      memcpy(rows + k * width, tensor->numbers + origin * width, width * sizeof *rows);
  }
  bool ok = curve && vl_spline_space_project(in->fine, curve->points, width, known, rows, error);
  vl_shape_release(curve);
  free(known);
  if (!ok)
    free(rows);
  return ok && vl_tensor_advance(tensor, rows, count, error);
}

vl_shape *vl_shape_insert_knot(const vl_shape *shape, int axis, double at, vl_error *error) {
  vl_spline *own = vl_check_axis(shape, axis, error) ? vl_shape_spline(shape, error) : NULL;
  if (!own)
    return NULL;
  insertion in = {own->spaces[axis], NULL, 0};
  vl_tensor tensor = {0};
  vl_spline_space *spaces[VL_MAX_RANK] = {NULL};
  bool ok =
      refine_space(&in, vl_axis_name(axis), at, error) && vl_tensor_of_spline(&tensor, own, error);
  for (int a = 0; ok && a < own->rank; a++) {
    spaces[a] = a == axis ? in.fine : own->spaces[a];
    ok = a == axis ? refine_net(&in, &tensor, error)
                   : vl_tensor_advance(&tensor, NULL, tensor.counts[0], error);
  }
  vl_shape *result =
      ok ? vl_shape_of_spline(vl_spline_of_tensor(&tensor, spaces, error), error) : NULL;
  vl_shape_inherit_error(result, shape, 1);
  vl_tensor_clear(&tensor);
  vl_spline_space_release(in.fine);
  vl_spline_release(own);
  return result;
}
