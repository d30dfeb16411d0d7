#include "mesh/singular.h"

enum { BISECTIONS = 60, PERIOD_STEPS = 8, PERIOD_PROBES = 8 /* in each step */ };
static const double CREASE = 0.02; /* radians between the normals on the sides of a joint */

/* The pieces of an approximate shape meet at small angles here and there. So its creases must be
 * sharper, by so many radians for each tolerance of its error and up to the most; and must show
 * along this fraction of a joint. */
static const double ROUGHNESS = 5, ROUGHEST = 0.3, LEAST_FRACTION = 0.3;

/* Marks those of the pairs of parameters along one side of a face that it is not smooth across. */
static void find_creases(vl_arena *arena, const vl_metric *metric, const vl_shape_face *face,
                         const vl_mesh_grid *probe, int side, bool *creased) {
  vl_vector *points = vl_face_sample(arena, face, probe, 0, 0);
  vl_vector *normals = vl_face_normals(arena, face, probe, metric->unit, 1e-7);
  double error = vl_shape_error(face->shape);
  double measured = vl_largest(vl_divide((vl_vector){error, error, error}, metric->unit));
  double least = CREASE + vl_min(ROUGHNESS * measured / metric->tolerance, ROUGHEST);
  int count = vl_face_size(face, probe, side), length = vl_face_size(face, probe, 1 - side);
  int across = side == 0 ? length : 1, along = side == 0 ? 1 : count;
  for (int pair = 0; pair < count / 2; pair++) {
    int sharp = 0;
    for (int k = 0, a = 2 * pair * across; k < length; k++, a += along) {
      sharp += vl_norm(vl_cross(vl_unit(normals[a]), vl_unit(normals[a + across]))) > least;
      creased[pair] |=
          vl_metric_distance(metric, points[a], points[a + across]) > metric->tolerance;
    }
    creased[pair] |= sharp > (error > 0 ? LEAST_FRACTION * length : 0);
  }
  vl_arena_free(points);
  vl_arena_free(normals);
}

void vl_add_creases(vl_arena *arena, const vl_metric *metric, const vl_shape_face *faces, int count,
                    int axis, vl_numbers *steps) {
  const double *joints = vl_shape_breaks(faces->shape, axis) + 1;
  int joint_count = (int)vl_shape_piece_count(faces->shape, axis) - 1;
  while (joint_count > 0 && joints[joint_count - 1] >= steps->at[steps->count - 1])
    joint_count--;
  if (joint_count == 0)
    return;
  vl_mesh_grid probe = vl_mesh_grid_even(arena, faces->shape, 5, 1);
  probe.along[axis].count = 0;
  for (int i = 0; i < joint_count; i++) {
    VL_PUSH(arena, probe.along[axis], nextafter(joints[i], -INFINITY));
    VL_PUSH(arena, probe.along[axis], joints[i]);
  }
  bool *creased = vl_arena_allocate(arena, joint_count, sizeof *creased);
  for (int i = 0; i < count; i++)
    for (int side = 0; side < 2; side++)
      if (faces[i].axes[side] == axis)
        find_creases(arena, metric, &faces[i], &probe, side, creased);
  for (int i = 0; i < joint_count; i++)
    if (creased[i])
      VL_PUSH(arena, *steps, probe.along[axis].at[2 * i]);
  VL_SORT(*steps, vl_rising);
  vl_arena_free(creased);
  vl_mesh_grid_free(&probe);
}

/* What the isoline on which one parameter is fixed may do as that parameter grows. */
typedef enum { SHRINKS_TO_POINT, RETURNS_TO_START, TURNS_BACK, EVENTS } event;

typedef struct {
  vl_arena *arena;
  const vl_metric *metric;
  const vl_shape_face *face;
  int side;
  event event;
} search;

static vl_vector evaluate(const search *s, const double *at, const int *orders) {
  vl_vector point;
  vl_arena_check(s->arena, vl_shape_at(s->face->shape, at, orders, &point.x, s->arena->error));
  return point;
}

/* A measured vector that passes through zero at the event. */
static vl_vector gauge(const search *s, double at) {
  const vl_shape_face *face = s->face;
  int own = face->axes[s->side], other = face->axes[1 - s->side], orders[VL_MAX_RANK] = {0};
  double range[2], across[2], fixed[VL_MAX_RANK] = {face->at[0], face->at[1], face->at[2]};
  vl_axis_range(face->shape, own, range);
  vl_axis_range(face->shape, other, across);
  fixed[own] = at;
  fixed[other] = across[0] + 0.23 * (across[1] - across[0]);
  orders[own] = s->event == TURNS_BACK;
  vl_vector here = evaluate(s, fixed, orders);
  if (s->event == TURNS_BACK)
    return vl_divide(vl_times(here, range[1] - range[0]), s->metric->unit);
  fixed[own] = s->event == RETURNS_TO_START ? range[0] : at;
  fixed[other] += s->event == SHRINKS_TO_POINT ? 0.18 * (across[1] - across[0]) : 0;
  vl_vector gap = vl_minus(vl_metric_place(s->metric, here),
                           vl_metric_place(s->metric, evaluate(s, fixed, NULL)));
  /* A line along the direction of a projection is a point too. */
  gap.z = s->event == SHRINKS_TO_POINT && s->metric->project ? 0 : gap.z;
  return gap;
}

static void add_zeros(const search *s, vl_numbers *steps) {
  double zero = s->metric->weld + s->metric->roundoff;
  vl_vector last = {0, 0, 0};
  for (int i = 0, count = steps->count; i < count; i++) {
    vl_arena_tick(s->arena);
    vl_vector now = gauge(s, steps->at[i]);
    if (vl_dot(last, now) < 0 && vl_min(vl_norm(last), vl_norm(now)) > zero) {
      double ends[2] = {steps->at[i - 1], steps->at[i]};
      for (int k = 0; k < BISECTIONS; k++) {
        double middle = ends[0] + (ends[1] - ends[0]) / 2;
        ends[vl_dot(gauge(s, middle), last) < 0] = middle;
      }
      if (vl_norm(gauge(s, ends[0])) < zero)
        VL_PUSH(s->arena, *steps, ends[0]);
    }
    last = now;
  }
  VL_SORT(*steps, vl_rising);
}

/* Whether a surface repeats itself along an axis from one of its steps on. */
static bool repeats(const search *s, const vl_numbers *steps, int first) {
  int axis = s->side;
  double across[2], period = steps->at[first] - steps->at[0];
  vl_axis_range(s->face->shape, 1 - axis, across);
  for (int i = PERIOD_PROBES * first; i < PERIOD_PROBES * (steps->count - 1); i++) {
    const double *step = &steps->at[i / PERIOD_PROBES];
    double at[VL_MAX_RANK] = {0};
    at[1 - axis] = across[0] + fmod(i * 0.7548776662, 1) * (across[1] - across[0]);
    at[axis] = step[0] + fmod(i * 0.5698402910, 1) * (step[1] - step[0]);
    vl_vector later = evaluate(s, at, NULL);
    at[axis] = vl_max(at[axis] - period, steps->at[0]);
    if (vl_metric_distance(s->metric, later, evaluate(s, at, NULL)) >
        s->metric->weld + s->metric->roundoff)
      return false;
  }
  return true;
}

double vl_period_end(vl_arena *arena, const vl_metric *metric, const vl_shape_face *face,
                     int axis) {
  search s = {arena, metric, face, axis, RETURNS_TO_START};
  double range[2];
  vl_numbers steps = {0};
  vl_axis_range(face->shape, axis, range);
  vl_axis_steps(arena, face->shape, axis, range[0], range[1], PERIOD_STEPS, 1, &steps);
  add_zeros(&s, &steps);
  /* A shift too short to move the surface is no period. */
  int end = 2;
  while (end < steps.count && vl_norm(gauge(&s, steps.at[end - 1])) <= metric->tolerance)
    end++;
  for (; end + 1 < steps.count && !repeats(&s, &steps, end); end++)
    vl_arena_tick(arena);
  range[1] = end < steps.count ? steps.at[end] : range[1];
  vl_arena_free(steps.at);
  return range[1];
}

void vl_add_singular_parameters(vl_arena *arena, const vl_metric *metric, const vl_shape_face *face,
                                bool folds, vl_mesh_grid *grid) {
  for (int k = 0; k < 2 * (folds ? EVENTS : 1); k++)
    add_zeros(&(search){arena, metric, face, k % 2, k / 2}, &grid->along[face->axes[k % 2]]);
}
