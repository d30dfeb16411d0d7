/* Affine and projective maps. */
#include <math.h>
#include <stdlib.h>

#include "shape/weights.h"

static bool map_points(vl_shape *image, const vl_shape *shape, const double *matrix, bool affine,
                       vl_error *error) {
  size_t columns = (size_t)shape->dimension + 1, rows = (size_t)image->dimension + 1;
  long double *point = vl_allocate(columns + rows, sizeof *point, error);
  if (!point)
    return false;
  long double *mapped = point + columns, scale = affine ? matrix[rows * columns - 1] : 1;
  bool ok = true;
  for (size_t i = 0; ok && i < shape->pieces * shape->net; i++) {
    point[columns - 1] = 1;
    vl_shape_get(shape, i, point);
    for (size_t r = 0; r < rows; r++) {
      mapped[r] = 0;
      for (size_t c = 0; c < columns; c++)
        mapped[r] += matrix[r * columns + c] * point[c];
      mapped[r] /= scale;
    }
    ok = vl_shape_set(image, i, mapped, error) && (i % 256 || vl_keep_going(error));
  }
  free(point);
  return ok;
}

vl_shape *vl_shape_transform(const vl_shape *shape, const double *matrix, int dimension,
                             vl_error *error) {
  if (!vl_check_form(shape->rank, dimension, error))
    return NULL;
  int columns = shape->dimension + 1, entries = (dimension + 1) * columns;
  bool affine = true;
  for (int i = 0; i < entries; i++) {
    if (!isfinite(matrix[i])) {
      vl_report(error, VL_INVALID, "the entries of the matrix must be finite");
      return NULL;
    }
    affine = affine && (i < entries - columns || i == entries - 1 || matrix[i] == 0);
  }
  if (affine && matrix[entries - 1] == 0) {
    vl_report(error, VL_INVALID,
              "the last row of the matrix is zero, which sends every point to infinity");
    return NULL;
  }
  vl_shape *image =
      vl_shape_new(shape->axes, shape->rank, dimension, shape->weights || !affine, error);
  if (image && map_points(image, shape, matrix, affine, error))
    return affine ? image : vl_shape_make_positive(image, ~0U, NULL, NULL, error);
  vl_shape_release(image);
  return NULL;
}
