#include "scene/measure.h"

#include "scene/singular.h"

enum { RANGE_STEPS = 48, FACE_STEPS = 16 };
static const double NUDGE = 1e-3; /* of a step */
/* Curvature may have poles. Where the values on this share of the area, at either end, stretch the
 * range of the others by more than the factor, they are left off the scale. */
static const double TAIL = 0.04, STRETCH = 1;
static const double CONSTANT = 1e-6; /* of the values: a range this short is rounding */

vl_grid vl_grid_nudged(vl_job *job, const vl_grid *grid) {
  vl_grid nudged = {0};
  for (int axis = 0; axis < VL_MAX_RANK; axis++) {
    const vl_numbers *steps = &grid->along[axis];
    for (int i = 0; i < steps->count; i++) {
      int other = i + 1 < steps->count && !vl_is_crease(steps, i) ? i + 1 : i - (i > 0);
      VL_PUSH(job, nudged.along[axis], steps->at[i] + NUDGE * (steps->at[other] - steps->at[i]));
    }
  }
  return nudged;
}

/* From the two fundamental forms, in the view's unit so that no power overflows. */
static void find_curvatures(const vl_shot *shot, const vl_sheet *sheet, const vl_grid *grid,
                            bool gaussian, double *values) {
  static const int ORDERS[5][2] = {{1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};
  vl_grid nudged = vl_grid_nudged(shot->job, grid);
  vl_vector *jets[5];
  for (int k = 0; k < 5; k++)
    jets[k] = vl_sheet_sample(shot->job, sheet, &nudged, ORDERS[k][0], ORDERS[k][1]);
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
    vl_job_free(jets[k]);
  vl_grid_free(&nudged);
}

static double ask(const vl_shot *shot, int thing, vl_vector point, const double *at, int rank) {
  double value = NAN;
  vl_job_tick(shot->job);
  vl_job_check(shot->job,
               shot->measurer.function(shot->measurer.context, thing, point, at, rank, &value));
  return value;
}

double *vl_measure_sheet(const vl_shot *shot, int thing, const vl_sheet *sheet,
                         const vl_grid *grid) {
  vl_coloring coloring = shot->things[thing].coloring;
  int count = vl_sheet_size(sheet, grid, 0) * vl_sheet_size(sheet, grid, 1);
  double *values = vl_job_allocate(shot->job, count, sizeof *values);
  if (coloring != VL_BY_FUNCTION) {
    find_curvatures(shot, sheet, grid, coloring == VL_BY_GAUSSIAN, values);
    return values;
  }
  vl_vector *points = vl_sheet_sample(shot->job, sheet, grid, 0, 0);
  for (int i = 0; i < count; i++) {
    double at[VL_MAX_RANK];
    vl_sheet_parameters(sheet, grid, i, at);
    values[i] = ask(shot, thing, points[i], at, vl_shape_rank(sheet->shape));
  }
  vl_job_free(points);
  return values;
}

double vl_measure_point(const vl_shot *shot, int thing, vl_vector point) {
  return shot->things[thing].coloring == VL_BY_FUNCTION ? ask(shot, thing, point, NULL, 0) : 0;
}

double vl_measure_share(const vl_thing *thing, double value) {
  const double *range = thing->color_range;
  return vl_clamp((value / 2 - range[0] / 2) / (range[1] / 2 - range[0] / 2), -1, 2);
}

typedef struct {
  double value, area;
} sample;

typedef struct {
  vl_shot shot;
  int thing;
  VL_LIST(sample) samples;
  double *range;
} survey;

static void note(survey *s, double value, double area) {
  if (isfinite(value))
    VL_PUSH(s->shot.job, s->samples, (sample){value, area});
}

static void sample_solid(survey *s, const vl_shape *shape) {
  vl_job *job = s->shot.job;
  vl_sheet sheets[VL_MOST_SHEETS];
  vl_grid grid = vl_grid_even(job, shape, RANGE_STEPS, 2);
  for (int k = vl_sheets_of(job, shape, sheets) - 1; k >= 0; k--) {
    const double *values = vl_measure_sheet(&s->shot, s->thing, &sheets[k], &grid);
    const vl_vector *p = vl_sheet_sample(job, &sheets[k], &grid, 0, 0);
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
static void sample_face(survey *s, const vl_thing *face) {
  vl_vector middle = {0, 0, 0};
  int count = face->point_count, parts = 1 + 4 * FACE_STEPS / count;
  for (int i = 0; i < count; i++)
    middle = vl_plus(middle, vl_times(face->points[i], 1.0 / count));
  for (int i = 0; i < count * parts; i++) {
    vl_vector end = vl_mix(face->points[i / parts], face->points[(i / parts + 1) % count],
                           (double)(i % parts) / parts);
    for (int k = 0; k <= FACE_STEPS; k++)
      note(s, vl_measure_point(&s->shot, s->thing, vl_mix(end, middle, (double)k / FACE_STEPS)), 1);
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

static void find_range(vl_job *job, void *context) {
  survey *s = context;
  s->shot.job = job;
  const vl_thing *thing = &s->shot.things[s->thing];
  if (thing->shape)
    sample_solid(s, thing->shape);
  else
    sample_face(s, thing);
  if (s->samples.count == 0)
    note(s, 0, 1);
  VL_SORT(s->samples, vl_rising);
  double low = s->samples.at[0].value, high = s->samples.at[s->samples.count - 1].value;
  if (thing->coloring != VL_BY_FUNCTION) {
    double first = quantile(s, TAIL), last = quantile(s, 1 - TAIL);
    low = first - low > STRETCH * (last - first) ? first : low;
    high = high - last > STRETCH * (last - first) ? last : high;
  }
  double size = vl_max(fabs(low), fabs(high));
  if (high - low <= size * (thing->coloring == VL_BY_FUNCTION ? 1e-14 : CONSTANT)) {
    double middle = low / 2 + high / 2, half = size > 0 ? size / 2 : 1;
    low = middle - half;
    high = middle + half;
  }
  s->range[0] = low;
  s->range[1] = high;
}

bool vl_stage_color_range(const vl_stage *stage, int thing, vl_measurer measurer, double range[2],
                          vl_error *error) {
  survey s = {vl_shot_of(stage, 1, (vl_point2){0, 0}, VL_NO_BOX), thing, {0}, range};
  s.shot.measurer = measurer;
  vl_job job = {0};
  bool done = vl_job_run(&job, find_range, &s, error);
  vl_job_clear(&job);
  return done;
}
