#include "query/roundoff.h"

#include <float.h>
#include <math.h>

bool vl_roundoff_init(vl_roundoff *roundoff, const vl_shape *shape, const double *at,
                      vl_error *error) {
  roundoff->shape = shape;
  roundoff->size = 0;
  size_t piece = 0, d = (size_t)shape->dimension;
  double coarseness = 0; /* of the parameters, in steps between control points */
  for (int a = 0; a < shape->rank; a++) {
    const vl_axis *axis = shape->axes + a;
    roundoff->at[a] = at[a];
    if (!vl_check_parameter(vl_axis_name(a), roundoff->at + a, axis->breaks[0],
                            axis->breaks[axis->count], error))
      return false;
    size_t place = vl_axis_locate(axis, roundoff->at[a]);
    const vl_space *space = roundoff->spaces[a] = axis->spaces[place];
    bool at_end =
        place + 1 == axis->count && space->to - roundoff->at[a] <= 1e-9 * (space->to - space->from);
    roundoff->sides[a] = at_end ? -1 : 1;
    coarseness += axis->size * fabs(roundoff->at[a]) / (space->to - space->from);
    piece = piece * axis->count + place;
  }
  const double *points = shape->points + piece * shape->net * d;
  const double *weights = shape->weights ? shape->weights + piece * shape->net : NULL;
  double heaviest = weights ? 0 : 1;
  for (size_t i = 0; weights && i < shape->net; i++)
    heaviest = fmax(heaviest, fabs(weights[i]));
  for (size_t c = 0; c < d; c++) {
    double size = 0, spread = 0;
    for (size_t i = 0; i < shape->net; i++) {
      double share = !weights ? 1 : weights[i] == 0 ? 1 / heaviest : fabs(weights[i]) / heaviest;
      size = fmax(size, share * fabs(points[i * d + c]));
      spread = fmax(spread, share * fabs(points[i * d + c] - points[c]));
    }
    roundoff->size = fmax(roundoff->size, size);
    roundoff->rounding[c] = DBL_EPSILON * (weights ? 8 : 2) * (size + spread * (2 + coarseness));
  }
  return true;
}

static bool total(const vl_roundoff *roundoff, int axis, int order, long double *sum,
                  vl_error *error) {
  double values[VL_MAX_DIMENSION];
  if (!vl_space_basis(roundoff->spaces[axis], roundoff->at[axis], order, values, error))
    return false;
  *sum = 0;
  for (int i = 0; i < vl_space_dimension(roundoff->spaces[axis]); i++)
    *sum += fabs(values[i]);
  return true;
}

bool vl_roundoff_gain(const vl_roundoff *roundoff, int axis, int order, long double *gain,
                      vl_error *error) {
  *gain = 1;
  long double first = 0;
  if (order == 0)
    return true;
  if (!total(roundoff, axis, order, gain, error) ||
      (roundoff->shape->weights && !total(roundoff, axis, 1, &first, error)))
    return false;
  /* A quotient's derivatives hold products of the lower ones. */
  long double product = 1;
  for (int k = 0; k < order; k++)
    product *= first;
  *gain = fmaxl(*gain, product);
  return true;
}

bool vl_roundoff_allows_zero(const vl_roundoff *roundoff, long double level, const char *what,
                             vl_error *error) {
  return level * roundoff->size <= 1e-4L ||
         vl_fail(error, VL_PRECISION,
                 "the %s at u = %s is lost in the rounding of the control points: the place is too "
                 "near a cusp or a pole, or the piece too small for its distance from the origin",
                 what, vl_exact_digits(roundoff->at[0]).text);
}
