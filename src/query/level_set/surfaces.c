/* Sections and contours: the level sets of functions on a surface. */
#include <float.h>
#include <stdlib.h>

#include "query/differential/curvature_grid.h"
#include "query/level_set/field.h"

/* Nearer to a pole than this fraction of a piece, curvature in doubles has too few digits. */
static const double BESIDE_POLE = 1e-3, ROUNDOFF_AT_POLE = 1e-8;

typedef struct {
  const vl_shape *surface;
  double level;
  vl_surface_function function;
  void *context;
  vl_curvature kind;
  double limits[2][2]; /* of the parameters at which curvature is taken */
} contour;

static bool trace_on(const vl_shape *surface, vl_level_field *field, vl_curves *curves,
                     vl_error *error) {
  field->surface = surface;
  for (int a = 0; a < 2; a++) {
    field->breaks[a] = surface->axes[a].breaks;
    field->pieces[a] = surface->axes[a].count;
  }
  return vl_trace_level_set(field, curves, error);
}

static bool check_request(const vl_shape *surface, double level, vl_curves *curves,
                          vl_error *error) {
  *curves = (vl_curves){0};
  return vl_check_rank(surface, 2, error) &&
         (isfinite(level) || vl_fail(error, VL_INVALID, "a level must be finite"));
}

static bool sample_heights(void *heights, const double *const *parameters, const size_t *counts,
                           double accuracy, double *values, vl_error *error) {
  (void)accuracy;
  return vl_shape_grid(heights, parameters, counts, NULL, values, error);
}

typedef struct {
  const vl_shape *surface;
  double *box;
} bounding;

static void find_box(vl_arena *arena, void *context) {
  const bounding *b = context;
  vl_shape_size(arena, b->surface, b->box);
}

bool vl_surface_section(const vl_shape *surface, const double *point, const double *normal,
                        double tolerance, vl_curves *curves, vl_error *error) {
  size_t d = (size_t)surface->dimension;
  double *matrix = check_request(surface, 0, curves, error)
                       ? vl_allocate(4 * d + 2, sizeof *matrix, error)
                       : NULL;
  if (!matrix)
    return false;
  double largest = 0, *box = matrix + 2 * d + 2;
  for (size_t c = 0; c < d; c++)
    largest = fmax(largest, fabs(normal[c]));
  bool ok = (largest > 0 || vl_fail(error, VL_INVALID, "the normal of a plane cannot be zero")) &&
            vl_with_arena(find_box, &(bounding){surface, box}, error);
  vl_level_field field = {sample_heights, .least_boxes = 16, .tolerance = tolerance,
                          .name = "the section"};
  vl_real offset = 0;
  for (size_t c = 0; ok && c < d; c++) {
    matrix[c] = normal[c] / largest;
    offset -= (vl_real)matrix[c] * point[c];
    field.roundoff += 8 * DBL_EPSILON * fabs(matrix[c]) * fmax(fabs(box[c]), fabs(box[d + c]));
  }
  matrix[d] = (double)offset;
  matrix[2 * d + 1] = 1;
  vl_shape *heights = field.context = ok ? vl_shape_transform(surface, matrix, 1, error) : NULL;
  ok = heights && trace_on(surface, &field, curves, error);
  vl_shape_release(heights);
  free(matrix);
  return ok;
}

static bool sample_function(void *context, const double *const *parameters, const size_t *counts,
                            double accuracy, double *values, vl_error *error) {
  (void)accuracy;
  const contour *c = context;
  size_t d = (size_t)c->surface->dimension, count = counts[0] * counts[1];
  double *points = vl_allocate(count * d, sizeof *points, error);
  bool ok = points && vl_shape_grid(c->surface, parameters, counts, NULL, points, error);
  for (size_t i = 0; ok && i < count; i++) {
    ok = c->function(c->context, points + i * d, parameters[0][i / counts[1]],
                     parameters[1][i % counts[1]], values + i, error);
    values[i] -= ok ? c->level : 0;
  }
  free(points);
  return ok;
}

bool vl_surface_contour(const vl_shape *surface, vl_surface_function function, void *context,
                        double level, double tolerance, vl_curves *curves, vl_error *error) {
  contour c = {surface, level, function, .context = context};
  vl_level_field field = {
      sample_function,        .context = &c,     .roundoff = 8 * DBL_EPSILON * fabs(level),
      .may_jump = true,       .least_boxes = 32, .tolerance = tolerance,
      .name = "the level set"};
  return check_request(surface, level, curves, error) && trace_on(surface, &field, curves, error);
}

static bool sample_curvature(void *context, const double *const *parameters, const size_t *counts,
                             double accuracy, double *values, vl_error *error) {
  (void)accuracy;
  const contour *c = context;
  double kept[2][VL_FIELD_MOST_SAMPLES];
  for (int a = 0; a < 2; a++)
    for (size_t i = 0; i < counts[a]; i++)
      kept[a][i] = fmin(fmax(parameters[a][i], c->limits[a][0]), c->limits[a][1]);
  if (!vl_surface_curvature_grid(c->surface, (const double *[]){kept[0], kept[1]}, counts, c->kind,
                                 values, error))
    return false;
  for (size_t i = 0; i < counts[0] * counts[1]; i++) {
    double at[] = {kept[0][i / counts[1]], kept[1][i % counts[1]]}, roundoff = 0;
    for (int k = 0; k < 4; k++) { /* it grows with the inverse square of the distance from a pole */
      const vl_axis *axis = c->surface->axes + k / 2;
      double end = axis->breaks[k % 2 ? axis->count : 0], margin = c->limits[k / 2][k % 2] - end;
      roundoff += margin == 0 ? 0 : ROUNDOFF_AT_POLE * pow(margin / (at[k / 2] - end), 2);
    }
    values[i] = fabs(values[i] - c->level) <= roundoff * fabs(c->level) ? 0 : values[i] - c->level;
  }
  return true;
}

/* Whether the surface's edge at one end of an axis is a point. */
static bool is_pole(const vl_shape *surface, int axis, int end, double size) {
  const vl_axis *own = surface->axes + axis, *other = surface->axes + !axis;
  double at[2], points[2][3], farthest = 0;
  at[axis] = own->breaks[end ? own->count : 0];
  for (int k = 0; k < 5; k++) {
    at[!axis] = other->breaks[0] + (other->breaks[other->count] - other->breaks[0]) * sqrt(k / 5.0);
    if (!vl_shape_at(surface, at, NULL, points[k > 0], NULL))
      return false;
    for (int c = 0; k > 0 && c < 3; c++)
      farthest = fmax(farthest, fabs(points[1][c] - points[0][c]));
  }
  return farthest <= 1e-9 * size;
}

bool vl_surface_curvature_contour(const vl_shape *surface, vl_curvature kind, double level,
                                  double tolerance, vl_curves *curves, vl_error *error) {
  double box[6];
  if (!check_request(surface, level, curves, error))
    return false;
  if (surface->dimension != 3)
    return vl_fail(error, VL_INVALID, "curvatures need a surface with 3 coordinates, not %d",
                   surface->dimension);
  if (!vl_with_arena(find_box, &(bounding){surface, box}, error))
    return false;
  double size = hypot(box[3] - box[0], hypot(box[4] - box[1], box[5] - box[2]));
  contour c = {surface, level, .kind = kind};
  for (int k = 0; k < 4; k++) {
    const vl_axis *axis = surface->axes + k / 2;
    const double *end = axis->breaks + (k % 2 ? axis->count : 0), *next = k % 2 ? end - 1 : end + 1;
    c.limits[k / 2][k % 2] =
        *end + (is_pole(surface, k / 2, k % 2, size) ? BESIDE_POLE * (*next - *end) : 0);
  }
  double scale = fabs(level) + (kind == VL_CURVATURE_MEAN ? 1 / size : 1 / size / size);
  vl_level_field field = {sample_curvature,     .context = &c,     .roundoff = 1e-12 * scale,
                          .may_jump = true,     .least_boxes = 32, .tolerance = tolerance,
                          .name = "the contour"};
  return trace_on(surface, &field, curves, error);
}
