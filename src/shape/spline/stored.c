#include "shape/spline/stored.h"

#include <math.h>
#include <string.h>

#include "shape/shape.h"

static bool have_same_pieces(const vl_shape *a, const vl_shape *b) {
  bool same = !a->weights == !b->weights;
  for (int k = 0; same && k < a->rank; k++) {
    const vl_axis *own = a->axes + k, *other = b->axes + k;
    same = own->count == other->count;
    for (size_t i = 0; same && i < own->count; i++)
      same = own->breaks[i] == other->breaks[i] && own->breaks[i + 1] == other->breaks[i + 1] &&
             vl_axis_size(own, i) == vl_axis_size(other, i) &&
             vl_system_is_polynomial(vl_space_system(own->spaces[i])) ==
                 vl_system_is_polynomial(vl_space_system(other->spaces[i]));
  }
  return same;
}

/* In homogeneous form and up to its sign; far more loosely than rounding, and by the gaps that an
 * approximation may have at its breaks. */
static bool have_same_nets(const vl_shape *a, const vl_shape *b) {
  long double own[VL_MAX_COORDINATES + 1], other[VL_MAX_COORDINATES + 1];
  long double largest = 0, heaviest = 1, worst = 0;
  int sign = a->weights && (a->weights[0] < 0) != (b->weights[0] < 0) ? -1 : 1;
  for (size_t i = 0; i < a->pieces * a->net; i++) {
    vl_shape_get(a, i, own);
    vl_shape_get(b, i, other);
    heaviest = a->weights ? fmaxl(heaviest, fabs(a->weights[i])) : 1;
    for (size_t c = 0; c < vl_shape_width(a); c++) {
      largest = fmaxl(largest, fabsl(own[c]));
      worst = fmaxl(worst, fabsl(own[c] - sign * other[c]));
    }
  }
  return worst <= 1e-9 * largest + 4 * a->error * heaviest;
}

vl_shape *vl_shape_restore_spline(const vl_shape *shape, const double *points,
                                  const double *weights, const vl_spline_space *const *spaces,
                                  vl_error *error) {
  vl_shape *result =
      vl_shape_from_spline(points, weights, shape->dimension, spaces, shape->rank, error);
  if (!result)
    return NULL;
  if (!have_same_pieces(shape, result) || !have_same_nets(shape, result)) {
    vl_report(error, VL_INVALID,
              "the spline's control points do not give the shape that its pieces describe");
    vl_shape_release(result);
    return NULL;
  }
  size_t bytes = shape->pieces * shape->net * sizeof(double);
  memcpy(result->points, shape->points, bytes * (size_t)shape->dimension);
  if (shape->weights && result->weights)
    memcpy(result->weights, shape->weights, bytes);
  vl_shape_inherit_error(result, shape, 1);
  return result;
}
