/* Affine and projective maps. */
#include <math.h>
#include <stdlib.h>

#include "shape/rebase.h"
#include "shape/spline/spline.h"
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

/* A bound on the spectral norm of a block of the matrix: the root of the greatest row sum of A·Aᵀ,
 * which is exact for a similarity. */
static double norm_of(const double *matrix, int rows, int columns, int stride) {
  double most = 0;
  for (int i = 0; i < rows; i++) {
    double sum = 0;
    for (int j = 0; j < rows; j++) {
      double product = 0;
      for (int c = 0; c < columns; c++)
        product += matrix[i * stride + c] * matrix[j * stride + c];
      sum += fabs(product);
    }
    most = fmax(most, sum);
  }
  return sqrt(most);
}

/* How much the map x -> (A·x + b) / (c·x + d) may stretch a short distance near the shape: at most
 * (|A| + |image|·|c|) / |c·x + d|. With positive weights, control points bound both. `fine` is the
 * shape on the pieces of its image. */
static double error_gain(const vl_shape *image, const vl_shape *fine, const double *matrix) {
  int d = fine->dimension;
  const double *last = matrix + image->dimension * (d + 1);
  double least = INFINITY, farthest = 0, tilt = norm_of(last, 1, d, 0);
  for (size_t i = 0; tilt > 0 && i < image->pieces * image->net; i++) {
    least = fmin(least, fabs(image->weights[i] / (fine->weights ? fine->weights[i] : 1)));
    farthest = fmax(farthest,
                    norm_of(image->points + i * (size_t)image->dimension, 1, image->dimension, 0));
  }
  return (norm_of(matrix, image->dimension, d, d + 1) + farthest * tilt) /
         (tilt > 0 ? least : fabs(last[d]));
}

/* Takes over the image, which may be NULL. */
static vl_shape *carry_error(vl_shape *image, const vl_shape *shape, const double *matrix,
                             vl_error *error) {
  if (!image || !shape->approximate)
    return image;
  vl_shape *fine = vl_shape_subdivide(shape, image->axes, error);
  if (fine)
    vl_shape_inherit_error(image, shape, error_gain(image, fine, matrix));
  else
    vl_shape_release(image);
  image = fine ? image : NULL;
  vl_shape_release(fine);
  return image;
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
  if (image && map_points(image, shape, matrix, affine, error) &&
      (!shape->spline ||
       (image->spline = vl_spline_transform(shape->spline, matrix, dimension, error))))
    return carry_error(affine ? image : vl_shape_make_positive(image, ~0U, NULL, NULL, error),
                       shape, matrix, error);
  vl_shape_release(image);
  return NULL;
}
