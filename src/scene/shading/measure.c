#include "scene/shading/measure.h"

#include "scene/tessellation/singular.h"

enum { RANGE_STEPS = 48, FACE_STEPS = 16 };
static const double NUDGE = 1e-3; /* of a step */
/* Curvature may have poles. Where the values on this share of the area, at either end, stretch the
 * range of the others by more than the factor, they are left off the scale. */
static const double TAIL = 0.04, STRETCH = 1;
static const double CONSTANT = 1e-6; /* of the values: a range this short is rounding */

vl_grid vl_grid_nudged(vl_arena *arena, const vl_grid *grid) {
  vl_grid nudged = {0};
  for (int axis = 0; axis < VL_MAX_RANK; axis++) {
    const vl_numbers *steps = &grid->along[axis];
    for (int i = 0; i < steps->count; i++) {
      int other = i + 1 < steps->count && !vl_is_crease(steps, i) ? i + 1 : i - (i > 0);
      VL_PUSH(arena, nudged.along[axis], steps->at[i] + NUDGE * (steps->at[other] - steps->at[i]));
    }
  }
  return nudged;
}

/* From the two fundamental forms, in the view's unit so that no power overflows. */
static void find_curvatures(const vl_render_context *shot, const vl_sheet *sheet,
                            const vl_grid *grid, bool gaussian, double *values) {
  static const int ORDERS[5][2] = {{1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};
  vl_grid nudged = vl_grid_nudged(shot->arena, grid);
  vl_vector *jets[5];
  for (int k = 0; k < 5; k++)
    jets[k] = vl_sheet_sample(shot->arena, sheet, &nudged, ORDERS[k][0], ORDERS[k][1]);
  double radius = shot->camera.radius;
  for (int i = vl_sheet_size(sheet, grid, 0) * vl_sheet_size(sheet, grid, 1) - 1; i >= 0; i--) {
    vl_vector d[5];
    for (int k = 0; k < 5; k++)
      d[k] = vl_camera_turn(&shot->camera, jets[k][i]);
    vl_vector across = vl_cross(d[0], d[1]), normal = vl_unit(across);
    double l = vl_dot(d[2], normal), m = vl_dot(d[3], normal), n = vl_dot(d[4], normal);
    double e = vl_dot(d[0], d[0]), f = vl_dot(d[0], d[1]), g = vl_dot(d[1], d[1]);
    double value =
        (gaussian ? l * n - m * m : (e * n + g * l) / 2 - f * m) / vl_dot(across, across);
    value = fabs(value) < CONSTANT ? 0 : value / radius;
    values[i] = gaussian ? value / radius : value;
  }
  for (int k = 0; k < 5; k++)
    vl_arena_free(jets[k]);
  vl_grid_free(&nudged);
}

static double ask(const vl_render_context *shot, int object, vl_vector point, const double *at,
                  int rank) {
  double value = NAN;
  vl_arena_tick(shot->arena);
  vl_arena_check(shot->arena,
                 shot->measurer.function(shot->measurer.context, object, point, at, rank, &value));
  return value;
}

double *vl_measure_sheet(const vl_render_context *shot, int object, const vl_sheet *sheet,
                         const vl_grid *grid) {
  vl_coloring coloring = shot->objects[object].coloring;
  int count = vl_sheet_size(sheet, grid, 0) * vl_sheet_size(sheet, grid, 1);
  double *values = vl_arena_allocate(shot->arena, count, sizeof *values);
  if (coloring != VL_BY_FUNCTION) {
    find_curvatures(shot, sheet, grid, coloring == VL_BY_GAUSSIAN, values);
    return values;
  }
  vl_vector *points = vl_sheet_sample(shot->arena, sheet, grid, 0, 0);
  for (int i = 0; i < count; i++) {
    double at[VL_MAX_RANK];
    vl_sheet_parameters(sheet, grid, i, at);
    values[i] = ask(shot, object, points[i], at, vl_shape_rank(sheet->shape));
  }
  vl_arena_free(points);
  return values;
}

double vl_measure_point(const vl_render_context *shot, int object, vl_vector point) {
  return shot->objects[object].coloring == VL_BY_FUNCTION ? ask(shot, object, point, NULL, 0) : 0;
}

double vl_measure_share(const vl_object *object, double value) {
  const double *range = object->color_range;
  return vl_clamp((value / 2 - range[0] / 2) / (range[1] / 2 - range[0] / 2), -1, 2);
}

typedef struct {
  double value, area;
} sample;

typedef struct {
  vl_render_context shot;
  int object;
  VL_LIST(sample) samples;
  double *range;
} survey;

static void note(survey *s, double value, double area) {
  if (isfinite(value))
    VL_PUSH(s->shot.arena, s->samples, (sample){value, area});
}

static void sample_solid(survey *s, const vl_shape *shape) {
  vl_arena *arena = s->shot.arena;
  vl_sheet sheets[VL_MOST_SHEETS];
  vl_grid grid = vl_grid_even(arena, shape, RANGE_STEPS, 2);
  for (int k = vl_sheets_of(arena, shape, sheets) - 1; k >= 0; k--) {
    const double *values = vl_measure_sheet(&s->shot, s->object, &sheets[k], &grid);
    const vl_vector *p = vl_sheet_sample(arena, &sheets[k], &grid, 0, 0);
    int rows = vl_sheet_size(&sheets[k], &grid, 0), columns = vl_sheet_size(&sheets[k], &grid, 1);
    for (int i = 0; i < rows * columns; i++) {
      vl_vector down = vl_minus(p[i < columns ? i + columns : i - columns], p[i]);
      vl_vector along = vl_minus(p[i % columns == 0 ? i + 1 : i - 1], p[i]);
      const vl_camera *camera = &s->shot.camera;
      note(s, values[i],
           vl_norm(vl_cross(vl_camera_turn(camera, down), vl_camera_turn(camera, along))));
    }
  }
}

/* On the spokes from the mean of a face's corners to its sides. */
static void sample_face(survey *s, const vl_object *face) {
  vl_vector middle = {0, 0, 0};
  int count = face->point_count, parts = 1 + 4 * FACE_STEPS / count;
  for (int i = 0; i < count; i++)
    middle = vl_plus(middle, vl_times(face->points[i], 1.0 / count));
  for (int i = 0; i < count * parts; i++) {
    vl_vector end = vl_mix(face->points[i / parts], face->points[(i / parts + 1) % count],
                           (double)(i % parts) / parts);
    for (int k = 0; k <= FACE_STEPS; k++)
      note(s, vl_measure_point(&s->shot, s->object, vl_mix(end, middle, (double)k / FACE_STEPS)),
           1);
  }
}

static double quantile(const survey *s, double share) {
  double left = 0;
  for (int i = 0; i < s->samples.count; i++)
    left += share * s->samples.at[i].area;
  int i = 0;
  while (i + 1 < s->samples.count && (left -= s->samples.at[i].area) > 0)
    i++;
  return s->samples.at[i].value;
}

static void find_range(vl_arena *arena, void *context) {
  survey *s = context;
  s->shot.arena = arena;
  const vl_object *object = &s->shot.objects[s->object];
  if (object->shape)
    sample_solid(s, object->shape);
  else
    sample_face(s, object);
  if (s->samples.count == 0)
    note(s, 0, 1);
  VL_SORT(s->samples, vl_rising);
  double low = s->samples.at[0].value, high = s->samples.at[s->samples.count - 1].value;
  if (object->coloring != VL_BY_FUNCTION) {
    double first = quantile(s, TAIL), last = quantile(s, 1 - TAIL);
    low = first - low > STRETCH * (last - first) ? first : low;
    high = high - last > STRETCH * (last - first) ? last : high;
  }
  double size = vl_max(fabs(low), fabs(high));
  if (high - low <= size * (object->coloring == VL_BY_FUNCTION ? 1e-14 : CONSTANT)) {
    double middle = low / 2 + high / 2, half = size > 0 ? size / 2 : 1;
    low = middle - half;
    high = middle + half;
  }
  s->range[0] = low;
  s->range[1] = high;
}

bool vl_scene_color_range(const vl_scene *scene, int object, vl_measurer measurer, double range[2],
                          vl_error *error) {
  survey s = {vl_shot_of(scene, 1, (vl_point2){0, 0}, VL_NO_BOX), object, {0}, range};
  s.shot.measurer = measurer;
  vl_arena arena = {0};
  bool done = vl_arena_run(&arena, find_range, &s, error);
  vl_arena_clear(&arena);
  return done;
}
