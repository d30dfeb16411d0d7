#include "mesh/isoline.h"

#include "shape/shape.h"

enum { FIRST_STEPS = 8, ROUNDS = 40, MOST_PARTS = 16 };

bool vl_isoline_points(const vl_isoline *line, const double *parameters, size_t count,
                       vl_vector *points, vl_error *error) {
  const double *grid[VL_MAX_RANK] = {&line->at[0], &line->at[1], &line->at[2]};
  size_t counts[VL_MAX_RANK] = {1, 1, 1};
  const int orders[VL_MAX_RANK] = {0};
  grid[line->axis] = parameters;
  counts[line->axis] = count;
  return vl_shape_grid(line->shape, grid, counts, orders, &points->x, error);
}

static vl_vector *points_at(vl_arena *arena, const vl_isoline *line, vl_numbers *parameters) {
  vl_vector *points = vl_arena_resize(arena, NULL, parameters->count, sizeof *points);
  vl_arena_check(arena,
                 vl_isoline_points(line, parameters->at, parameters->count, points, arena->error));
  return points;
}

static void add_tears(vl_arena *arena, const vl_metric *metric, const vl_isoline *line,
                      vl_numbers *steps) {
  const vl_axis *axis = &line->shape->axes[line->axis];
  vl_numbers sides = {0};
  for (size_t i = vl_axis_locate(axis, steps->at[0]) + 1;
       i < axis->count && axis->breaks[i] <= steps->at[steps->count - 1]; i++) {
    VL_PUSH(arena, sides, nextafter(axis->breaks[i], -INFINITY));
    VL_PUSH(arena, sides, axis->breaks[i]);
  }
  if (sides.count == 0)
    return;
  vl_vector *points = points_at(arena, line, &sides);
  int count = steps->count;
  for (int i = 0; i < sides.count; i += 2)
    if (vl_metric_distance(metric, points[i], points[i + 1]) > metric->tolerance)
      VL_PUSH(arena, *steps, sides.at[i]);
  if (steps->count > count)
    VL_SORT(*steps, vl_rising);
  vl_arena_free(points);
  vl_arena_free(sides.at);
}

/* The points at the parameters and half way between them. */
static vl_vector *sample(vl_arena *arena, const vl_isoline *line, const vl_numbers *steps) {
  vl_numbers at = {0};
  VL_RESERVE(arena, at, 2 * steps->count);
  for (int i = 0; i < 2 * steps->count - 1; i++)
    at.at[at.count++] = steps->at[i / 2] + (steps->at[(i + 1) / 2] - steps->at[i / 2]) / 2;
  vl_vector *points = points_at(arena, line, &at);
  vl_arena_free(at.at);
  return points;
}

/* The parts that the chord from p[0] to p[2] should become, with p[1] at its middle parameter. */
static int parts_for(const vl_metric *metric, const vl_vector *p, const vl_vector placed[3]) {
  double stray = vl_norm(vl_minus(placed[1], vl_mix(placed[0], placed[2], 0.5)));
  if (!(stray > metric->tolerance))
    return 1;
  vl_box reach = vl_box_grown(vl_box_of(placed[0], placed[2]), 4 * stray);
  vl_bounds own = vl_bounds_with(vl_bounds_with((vl_bounds){p[0], p[0]}, p[1]), p[2]);
  if ((metric->window && !vl_boxes_meet(reach, *metric->window)) ||
      (metric->bounds && !vl_bounds_near(*metric->bounds, own)))
    return 1;
  return (int)ceil(vl_min(1.1 * sqrt(stray / metric->tolerance), MOST_PARTS));
}

/* The steps, divided where the line strays from its chords; it stops at more than `most`. */
static vl_numbers divided(vl_arena *arena, const vl_metric *metric, const vl_numbers *steps,
                          const vl_vector *points, int most) {
  vl_numbers finer = {0};
  vl_vector placed[3] = {[2] = vl_metric_place(metric, points[0])};
  for (int i = 0; i + 1 < steps->count && finer.count <= most; i++) {
    placed[0] = placed[2];
    for (int k = 1; k < 3; k++)
      placed[k] = vl_metric_place(metric, points[2 * i + k]);
    int parts = parts_for(metric, &points[2 * i], placed);
    parts = parts > 1 && vl_is_crease(steps, i) ? 1 : parts;
    for (int k = 0; k < parts; k++)
      VL_PUSH(arena, finer, steps->at[i] + (steps->at[i + 1] - steps->at[i]) / parts * k);
  }
  VL_PUSH(arena, finer, steps->at[steps->count - 1]);
  return finer;
}

vl_chords vl_isoline_chords(vl_arena *arena, const vl_metric *metric, const vl_isoline *line,
                            double from, double to, int most) {
  vl_numbers steps = {0};
  vl_axis_steps(arena, line->shape, line->axis, from, to, FIRST_STEPS, 2, &steps);
  add_tears(arena, metric, line, &steps);
  for (int round = 1;; round++) {
    vl_arena_tick(arena);
    vl_vector *points = sample(arena, line, &steps);
    vl_numbers finer = divided(arena, metric, &steps, points, most);
    bool coarse = finer.count > most + 1;
    if (finer.count == steps.count || coarse || round == ROUNDS) {
      for (int i = 1; i < steps.count; i++)
        points[i] = points[2 * i];
      vl_arena_free(finer.at);
      return (vl_chords){steps, points, coarse};
    }
    vl_arena_free(points);
    vl_arena_free(steps.at);
    steps = finer;
  }
}

void vl_chords_free(vl_chords *chords) {
  vl_arena_free(chords->parameters.at);
  vl_arena_free(chords->points);
  *chords = (vl_chords){0};
}
