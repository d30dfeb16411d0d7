/* Rigid motions and scalings, as matrices for vl_shape_transform. */
#include "shape/construction/motion.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "volute.h"

/* The map x -> A·x + b, from a shape's coordinates to `rows` of them. */
typedef struct {
  const vl_shape *shape;
  int rows;
  double *matrix; /* as vl_shape_transform takes it; NULL after a failure */
} map;

static double *shift(const map *m, int row) {
  return m->matrix + row * (m->shape->dimension + 1) + m->shape->dimension;
}

static map identity(const vl_shape *shape, int count, vl_error *error) {
  map m = {shape, FLINT_MAX(count, shape->dimension), NULL};
  if (vl_check_form(shape->rank, count, error))
    m.matrix =
        vl_allocate((size_t)m.rows + 1, ((size_t)shape->dimension + 1) * sizeof(double), error);
  for (int r = 0; m.matrix && r < shape->dimension; r++)
    m.matrix[r * (shape->dimension + 1) + r] = 1;
  if (m.matrix)
    *shift(&m, m.rows) = 1;
  return m;
}

/* Sets an entry of A, and adds to b what keeps the centre in place. */
static void set_entry(const map *m, int row, int column, double value, const double *center) {
  if (!m->matrix || row >= m->rows)
    return;
  if (column < m->shape->dimension)
    m->matrix[row * (m->shape->dimension + 1) + column] = value;
  if (center)
    *shift(m, row) += ((row == column) - value) * center[column];
}

static vl_shape *apply(map m, vl_error *error) {
  vl_shape *image = m.matrix ? vl_shape_transform(m.shape, m.matrix, m.rows, error) : NULL;
  free(m.matrix);
  return image;
}

void vl_direction_of(double angle, double direction[2]) {
  direction[0] = cos(angle);
  direction[1] = sin(angle);
  for (int c = 0; c < 2; c++)
    if (fabs(direction[c]) <= DBL_EPSILON * fmin(fabs(angle), 100))
      direction[c] = 0;
}

bool vl_normalize(const double *vector, int count, const char *name, double *unit,
                  vl_error *error) {
  long double length = 0;
  for (int c = 0; c < count; c++)
    length = hypotl(length, vector[c]);
  if (!(length > 0 && isfinite(length)))
    return vl_fail(error, VL_INVALID, "%s has no direction; it must be finite, and not zero", name);
  for (int c = 0; c < count; c++)
    unit[c] = (double)(vector[c] / length);
  return true;
}

vl_shape *vl_shape_embed(const vl_shape *shape, int dimension, vl_error *error) {
  return apply(identity(shape, dimension, error), error);
}

vl_shape *vl_shape_translate(const vl_shape *shape, const double *by, int count, vl_error *error) {
  map m = identity(shape, count, error);
  for (int c = 0; m.matrix && c < count; c++)
    *shift(&m, c) = by[c];
  return apply(m, error);
}

vl_shape *vl_shape_rotate(const vl_shape *shape, double angle, const double axis[3],
                          const double center[3], vl_error *error) {
  double n[] = {0, 0, 1}, turn[2];
  if (axis && !vl_normalize(axis, 3, "the axis", n, error))
    return NULL;
  vl_direction_of(angle, turn);
  map m = identity(shape, n[0] == 0 && n[1] == 0 ? 2 : 3, error);
  for (int r = 0; r < 3; r++) {
    int next = (r + 1) % 3, last = (r + 2) % 3;
    set_entry(&m, r, r, n[r] * n[r] + (1 - n[r] * n[r]) * turn[0], center);
    set_entry(&m, r, next, n[r] * n[next] * (1 - turn[0]) - n[last] * turn[1], center);
    set_entry(&m, r, last, n[r] * n[last] * (1 - turn[0]) + n[next] * turn[1], center);
  }
  return apply(m, error);
}

vl_shape *vl_shape_scale(const vl_shape *shape, const double *factors, const double *center,
                         int count, vl_error *error) {
  map m = identity(shape, count, error);
  for (int c = 0; m.matrix && c < count; c++)
    set_entry(&m, c, c, factors[c], center);
  return apply(m, error);
}

vl_shape *vl_shape_mirror(const vl_shape *shape, const double *normal, const double *point,
                          int count, vl_error *error) {
  double n[VL_MAX_COORDINATES];
  if (!vl_check_form(shape->rank, count, error) ||
      !vl_normalize(normal, count, "the normal", n, error))
    return NULL;
  map m = identity(shape, count, error);
  for (int r = 0; r < count; r++)
    for (int c = 0; c < count; c++)
      set_entry(&m, r, c, (r == c) - 2 * n[r] * n[c], point);
  return apply(m, error);
}
