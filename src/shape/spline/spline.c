#include "shape/spline/spline.h"

#include <math.h>
#include <stdlib.h>

vl_spline *vl_spline_new(vl_spline_space *const *spaces, int rank, int dimension, bool rational,
                         vl_error *error) {
  double count = 1;
  for (int a = 0; a < rank; a++)
    count *= (double)spaces[a]->dimension;
  if (count * (dimension + rational) > VL_MAX_SAMPLE) {
    vl_report(error, VL_LIMIT, "the control points would be past the limit of 1e8 numbers");
    return NULL;
  }
  vl_spline *spline = vl_allocate(1, sizeof *spline, error);
  if (!spline)
    return NULL;
  *spline =
      (vl_spline){.references = 1, .rank = rank, .dimension = dimension, .count = (size_t)count};
  for (int a = 0; a < rank; a++)
    spline->spaces[a] = vl_spline_space_retain(spaces[a]);
  if ((spline->points = vl_allocate(spline->count * (size_t)dimension, sizeof(double), error)) &&
      (!rational || (spline->weights = vl_allocate(spline->count, sizeof(double), error))))
    return spline;
  vl_spline_release(spline);
  return NULL;
}

vl_spline *vl_spline_retain(const vl_spline *spline) {
  vl_spline *shared = (vl_spline *)spline;
  shared->references++;
  return shared;
}

void vl_spline_release(vl_spline *spline) {
  if (!spline || --spline->references > 0)
    return;
  for (int a = 0; a < spline->rank; a++)
    vl_spline_space_release(spline->spaces[a]);
  free(spline->points);
  free(spline->weights);
  free(spline);
}

size_t vl_spline_footprint(const vl_spline *spline) {
  if (!spline)
    return 0;
  size_t bytes = spline->count * (size_t)(spline->dimension + !!spline->weights) * sizeof(double);
  for (int a = 0; a < spline->rank; a++)
    bytes += vl_spline_space_footprint(spline->spaces[a]) / spline->spaces[a]->references;
  return sizeof *spline + bytes;
}

const vl_spline_space *vl_spline_axis_space(const vl_spline *spline, int axis) {
  return axis >= 0 && axis < spline->rank ? spline->spaces[axis] : NULL;
}

const double *vl_spline_points(const vl_spline *spline) {
  return spline->points;
}

const double *vl_spline_weights(const vl_spline *spline) {
  return spline->weights;
}

/* A row of the matrix times control point i in homogeneous form. */
static long double map_coordinate(const vl_spline *spline, size_t i, const double *row) {
  const double *point = spline->points + i * (size_t)spline->dimension;
  long double weight = spline->weights ? spline->weights[i] : 1, sum = 0;
  for (int c = 0; c < spline->dimension; c++)
    sum += (long double)row[c] * point[c];
  return weight == 0 ? sum : weight * (sum + row[spline->dimension]);
}

vl_spline *vl_spline_transform(const vl_spline *spline, const double *matrix, int dimension,
                               vl_error *error) {
  size_t columns = (size_t)spline->dimension + 1, d = (size_t)dimension;
  const double *last = matrix + d * columns;
  bool affine = true;
  for (int c = 0; c < spline->dimension; c++)
    affine = affine && last[c] == 0;
  vl_spline *image =
      vl_spline_new(spline->spaces, spline->rank, dimension, spline->weights || !affine, error);
  long double total = 0; /* a projective map's weights get the sign that most of them should have */
  for (size_t i = 0; !affine && i < spline->count; i++)
    total += map_coordinate(spline, i, last);
  long double scale = affine ? last[spline->dimension] : total < 0 ? -1 : 1;
  bool ok = image;
  for (size_t i = 0; ok && i < spline->count; i++) {
    long double weight = map_coordinate(spline, i, last) / scale;
    if (image->weights)
      image->weights[i] = (double)weight;
    for (size_t c = 0; ok && c < d; c++) {
      long double value = map_coordinate(spline, i, matrix + c * columns) / scale;
      image->points[i * d + c] = (double)((double)weight == 0 ? value : value / weight) + 0.0;
      ok = isfinite(image->points[i * d + c]) || vl_fail_overflow(error, "control points");
    }
    ok = ok && (i % 256 || vl_keep_going(error));
  }
  if (ok)
    return image;
  vl_spline_release(image);
  return NULL;
}
