#include "shape/construction/product.h"

#include <float.h>

#include "base/vector.h"
#include "shape/construction/motion.h"
#include "shape/spline/inherit.h"
#include "volute.h"

vl_shape *vl_shape_product(vl_scope *scope, const vl_shape *frames, const vl_shape *profile) {
  if (frames->rank == VL_MAX_RANK)
    vl_scope_fail(scope, VL_INVALID,
                  "a volume has no room for one more parameter; take a slice of it");
  vl_axis axes[VL_MAX_RANK] = {frames->axes[0], frames->axes[1]};
  axes[frames->rank] = profile->axes[0];
  int m = profile->dimension, d = frames->dimension / (m + 1);
  vl_shape *shape =
      vl_scope_shape(scope, axes, frames->rank + 1, d, frames->weights || profile->weights);
  long double *frame =
      vl_arena_allocate(scope->arena, (size_t)(m + 2) * (size_t)(d + 1), sizeof *frame);
  long double *point = frame + frames->dimension + 1, factors[3];
  for (size_t index = 0; index < shape->pieces * shape->net; index++) {
    size_t piece = index / shape->net, i = index % shape->net;
    frame[frames->dimension] = factors[m] = 1;
    vl_shape_get(frames, piece / profile->pieces * frames->net + i / profile->net, frame);
    vl_shape_get(profile, piece % profile->pieces * profile->net + i % profile->net, factors);
    for (int c = 0; c < d; c++) {
      point[c] = frame[c] * factors[m];
      for (int k = 0; k < m; k++)
        point[c] += frame[(k + 1) * d + c] * factors[k];
    }
    point[d] = frame[frames->dimension] * factors[m];
    vl_arena_check(scope->arena, vl_shape_set(shape, index, point, scope->error));
    vl_arena_tick(scope->arena);
  }
  int origins[] = {0, frames->rank > 1 ? 1 : -1, -1};
  vl_arena_check(scope->arena, vl_shape_inherit_spline(shape, frames, origins, 0, scope->error));
  return shape;
}

vl_shape *vl_unit_arc(vl_scope *scope, double angle) {
  vl_system *circle = vl_scope_system(scope, &(vl_roots){2, 3, {{0, 0, 1}, {0, 1, 1}}});
  int count = (int)fmax(1, ceil(angle / (VL_PI / 2) - 1e-9));
  vl_space_list spaces = {0};
  for (int k = 0; k < count; k++)
    vl_scope_append(scope, &spaces, circle, angle * k / count,
                    k + 1 < count ? angle * (k + 1) / count : angle);
  vl_axis axis = vl_scope_axis(scope, &spaces);
  vl_shape *arc = vl_scope_shape(scope, &axis, 1, 2, false);
  for (int k = 0; k < count; k++) {
    double *p = arc->points + 6 * k;
    vl_direction_of(axis.breaks[k], p);
    vl_direction_of(axis.breaks[k + 1], p + 4);
    for (int c = 0; c < 2; c++) /* where the two tangents meet */
      p[2 + c] = (p[c] + p[4 + c]) / (1 + p[0] * p[4] + p[1] * p[5]);
  }
  return arc;
}

typedef struct {
  const vl_shape *shape;
  const double *vector, *center;
  int count;
  double angle;
} request;

static vl_shape *extrude(vl_scope *scope, void *context) {
  const request *r = context;
  int d = FLINT_MAX(r->count, r->shape->dimension);
  if (r->count < 1 || d > VL_MAX_COORDINATES / 2)
    vl_scope_fail(scope, VL_LIMIT, "an extrusion has from 1 to the limit of %d coordinates",
                  VL_MAX_COORDINATES / 2);
  double *by = vl_arena_allocate(scope->arena, 2 * (size_t)d, sizeof *by);
  vl_arena_check(scope->arena,
                 vl_normalize(r->vector, r->count, "the vector", by + d, scope->error));
  for (int c = 0; c < r->count; c++)
    by[d + c] = r->vector[c];
  vl_space_list spaces = {0};
  vl_scope_append(scope, &spaces, vl_scope_polynomials(scope, 1), 0, 1);
  vl_axis axis = vl_scope_axis(scope, &spaces);
  vl_shape *line = vl_scope_shape(scope, &axis, 1, 1, false);
  line->points[1] = 1;
  vl_shape *frames = vl_hold_shape(scope, vl_shape_translate(r->shape, by, 2 * d, scope->error));
  vl_shape *shape = vl_shape_product(scope, frames, line);
  vl_shape_inherit_error(shape, r->shape, 1);
  return shape;
}

vl_shape *vl_shape_extrude(const vl_shape *shape, const double *by, int count, vl_error *error) {
  return vl_scope_run(extrude, &(request){.shape = shape, .vector = by, .count = count}, error);
}

/* One column of the matrix that takes a point to its foot on the axis, the arm from there, and the
 * arm turned by a right angle. */
static void set_column(double *matrix, int columns, int column, vl_vector foot, vl_vector arm,
                       vl_vector axis) {
  vl_vector parts[] = {foot, arm, vl_cross(axis, arm)};
  for (int k = 0; k < 3; k++) {
    matrix[3 * k * columns + column] = parts[k].x;
    matrix[(3 * k + 1) * columns + column] = parts[k].y;
    matrix[(3 * k + 2) * columns + column] = parts[k].z;
  }
}

static vl_shape *revolve(vl_scope *scope, void *context) {
  const request *r = context;
  int d = r->shape->dimension;
  double n[] = {0, 0, 1}, matrix[10 * 4] = {0};
  if (d != 2 && d != 3)
    vl_scope_fail(scope, VL_INVALID, "a shape needs 2 or 3 coordinates to be revolved, not %d", d);
  if (!(fabs(r->angle) > 0 && fabs(r->angle) <= 2 * VL_PI * (1 + 4 * DBL_EPSILON)))
    vl_scope_fail(scope, VL_INVALID,
                  "the angle is in radians, from -2pi to 2pi and not 0; it cannot be %s",
                  vl_exact_digits(r->angle).text);
  vl_arena_check(scope->arena,
                 !r->vector || vl_normalize(r->vector, 3, "the axis", n, scope->error));
  vl_vector axis = {n[0], n[1], n[2]}, sense = vl_times(axis, r->angle < 0 ? -1 : 1),
            zero = {0, 0, 0};
  vl_vector center = r->center ? (vl_vector){r->center[0], r->center[1], r->center[2]} : zero;
  if (d == 2) { /* the radius starts as near to x as it can, or else along y */
    vl_vector start = fabs(axis.x) < 1 - 1e-9 ? (vl_vector){1, 0, 0} : (vl_vector){0, 1, 0};
    set_column(matrix, 3, 0, zero, vl_unit(vl_cross(vl_cross(axis, start), axis)), sense);
    set_column(matrix, 3, 1, axis, zero, sense);
    set_column(matrix, 3, 2, center, zero, sense);
  } else {
    for (int c = 0; c < 3; c++) {
      vl_vector unit = {c == 0, c == 1, c == 2}, foot = vl_times(axis, n[c]);
      set_column(matrix, 4, c, foot, vl_minus(unit, foot), sense);
    }
    vl_vector foot = vl_minus(center, vl_times(axis, vl_dot(axis, center)));
    set_column(matrix, 4, 3, foot, vl_times(foot, -1), sense);
  }
  matrix[10 * (d + 1) - 1] = 1;
  vl_shape *frames = vl_hold_shape(scope, vl_shape_transform(r->shape, matrix, 9, scope->error));
  vl_shape *shape = vl_shape_product(scope, frames, vl_unit_arc(scope, fabs(r->angle)));
  vl_shape_inherit_error(shape, r->shape, 1);
  return shape;
}

vl_shape *vl_shape_revolve(const vl_shape *shape, double angle, const double axis[3],
                           const double center[3], vl_error *error) {
  return vl_scope_run(revolve, &(request){shape, axis, center, 3, angle}, error);
}
