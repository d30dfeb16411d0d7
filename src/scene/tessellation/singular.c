#include "scene/tessellation/singular.h"

enum { BISECTIONS = 60, PERIOD_PROBES = 8 /* in each step */ };
static const double CREASE = 0.02;    /* radians between the normals on the sides of a joint */
static const double COLLAPSED = 1e-4; /* pt */

/* Marks those of the pairs of parameters along one side of a sheet that it is not smooth across. */
static void find_creases(const vl_render_context *shot, const vl_sheet *sheet, const vl_grid *probe,
                         int side, bool *creased) {
  const vl_camera *camera = &shot->camera;
  vl_vector *jets[3];
  for (int k = 0; k < 3; k++)
    jets[k] = vl_sheet_sample(shot->arena, sheet, probe, k == 1, k == 2);
  int columns = vl_sheet_size(sheet, probe, 1), stride = side == 0 ? columns : 1;
  for (int node = 0; node < vl_sheet_size(sheet, probe, 0) * columns; node++) {
    int place = side == 0 ? node / columns : node % columns;
    if (place % 2 == 1)
      continue;
    vl_vector normals[2], gap = vl_minus(jets[0][node], jets[0][node + stride]);
    for (int k = 0; k < 2; k++) {
      vl_vector a = vl_camera_turn(camera, jets[1][node + k * stride]);
      vl_vector b = vl_camera_turn(camera, jets[2][node + k * stride]), normal = vl_cross(a, b);
      bool regular = vl_norm(normal) > 1e-5 * (vl_dot(a, a) + vl_dot(b, b));
      normals[k] = vl_times(vl_unit(normal), regular);
    }
    creased[place / 2] |= vl_norm(vl_cross(normals[0], normals[1])) > CREASE ||
                          vl_norm(vl_camera_turn(camera, gap)) * camera->scale > shot->tolerance;
  }
  for (int k = 0; k < 3; k++)
    vl_arena_free(jets[k]);
}

void vl_add_creases(const vl_render_context *shot, const vl_sheet *sheets, int count, vl_grid *grid,
                    int axis) {
  vl_arena *arena = shot->arena;
  const double *joints = vl_shape_breaks(sheets->shape, axis) + 1;
  int joint_count = (int)vl_shape_piece_count(sheets->shape, axis) - 1;
  if (joint_count == 0)
    return;
  vl_grid probe = vl_grid_even(arena, sheets->shape, 5, 1);
  probe.along[axis].count = 0;
  for (int i = 0; i < joint_count; i++) {
    VL_PUSH(arena, probe.along[axis], nextafter(joints[i], -INFINITY));
    VL_PUSH(arena, probe.along[axis], joints[i]);
  }
  bool *creased = vl_arena_allocate(arena, joint_count, sizeof *creased);
  for (int i = 0; i < count; i++)
    for (int side = 0; side < 2; side++)
      if (sheets[i].axes[side] == axis)
        find_creases(shot, &sheets[i], &probe, side, creased);
  for (int i = 0; i < joint_count; i++)
    if (creased[i])
      VL_PUSH(arena, grid->along[axis], probe.along[axis].at[2 * i]);
  VL_SORT(grid->along[axis], vl_rising);
  vl_arena_free(creased);
  vl_grid_free(&probe);
}

/* What the line of a sheet on which one parameter is fixed may do as that parameter grows. */
typedef enum { SHRINKS_TO_POINT, RETURNS_TO_START, TURNS_BACK, EVENTS } event;

/* A vector, in pt, that passes through zero at the event. */
static vl_vector gauge(const vl_render_context *shot, const vl_sheet *sheet, int side, event kind,
                       double at) {
  int own = sheet->axes[side], other = sheet->axes[1 - side], orders[VL_MAX_RANK] = {0};
  double range[2], across[2], fixed[VL_MAX_RANK] = {sheet->at[0], sheet->at[1], sheet->at[2]};
  vl_axis_range(sheet->shape, own, range);
  vl_axis_range(sheet->shape, other, across);
  fixed[own] = at;
  fixed[other] = across[0] + 0.23 * (across[1] - across[0]);
  orders[own] = kind == TURNS_BACK;
  vl_vector here, there = {0, 0, 0};
  vl_arena *arena = shot->arena;
  vl_arena_check(arena, vl_shape_at(sheet->shape, fixed, orders, &here.x, arena->error));
  if (kind == TURNS_BACK) {
    here = vl_times(here, range[1] - range[0]);
  } else {
    fixed[own] = kind == RETURNS_TO_START ? range[0] : at;
    fixed[other] += kind == SHRINKS_TO_POINT ? 0.18 * (across[1] - across[0]) : 0;
    vl_arena_check(arena, vl_shape_at(sheet->shape, fixed, orders, &there.x, arena->error));
  }
  vl_vector gap =
      vl_times(vl_camera_turn(&shot->camera, vl_minus(here, there)), shot->camera.scale);
  gap.z = kind == SHRINKS_TO_POINT ? 0 : gap.z; /* a line that is seen end on is a point too */
  return gap;
}

static void add_zeros(const vl_render_context *shot, const vl_sheet *sheet, int side, event kind,
                      vl_numbers *steps) {
  double collapsed = COLLAPSED + shot->noise;
  vl_vector last = {0, 0, 0};
  for (int i = 0, count = steps->count; i < count; i++) {
    vl_arena_tick(shot->arena);
    vl_vector now = gauge(shot, sheet, side, kind, steps->at[i]);
    if (vl_dot(last, now) < 0 && vl_min(vl_norm(last), vl_norm(now)) > collapsed) {
      double ends[2] = {steps->at[i - 1], steps->at[i]};
      for (int k = 0; k < BISECTIONS; k++) {
        double middle = ends[0] + (ends[1] - ends[0]) / 2;
        ends[vl_dot(gauge(shot, sheet, side, kind, middle), last) < 0] = middle;
      }
      if (vl_norm(gauge(shot, sheet, side, kind, ends[0])) < collapsed)
        VL_PUSH(shot->arena, *steps, ends[0]);
    }
    last = now;
  }
  VL_SORT(*steps, vl_rising);
}

/* Whether a surface repeats itself along an axis from one of its steps on. */
static bool repeats(const vl_render_context *shot, const vl_shape *shape, int axis,
                    const vl_numbers *steps, int first) {
  double across[2], period = steps->at[first] - steps->at[0];
  vl_axis_range(shape, 1 - axis, across);
  for (int i = PERIOD_PROBES * first; i < PERIOD_PROBES * (steps->count - 1); i++) {
    const double *step = &steps->at[i / PERIOD_PROBES];
    double other = across[0] + fmod(i * 0.7548776662, 1) * (across[1] - across[0]);
    double at = step[0] + fmod(i * 0.5698402910, 1) * (step[1] - step[0]);
    vl_vector ends[2];
    vl_arena_check(shot->arena, vl_shape_along(shape, axis, (double[]){other, other, 0},
                                               (double[]){vl_max(at - period, steps->at[0]), at}, 2,
                                               ends, shot->arena->error));
    if (vl_norm(vl_camera_turn(&shot->camera, vl_minus(ends[0], ends[1]))) * shot->camera.scale >
        COLLAPSED + shot->noise)
      return false;
  }
  return true;
}

void vl_keep_one_period(const vl_render_context *shot, const vl_sheet *sheet, int axis,
                        vl_numbers *steps) {
  vl_numbers tried = {0};
  for (int i = 0; i < steps->count; i++)
    VL_PUSH(shot->arena, tried, steps->at[i]);
  add_zeros(shot, sheet, axis, RETURNS_TO_START, &tried);
  for (int i = 2; i + 1 < tried.count; i++) {
    vl_arena_tick(shot->arena);
    if (repeats(shot, sheet->shape, axis, &tried, i)) {
      while (steps->at[steps->count - 1] >= tried.at[i])
        steps->count--;
      VL_PUSH(shot->arena, *steps, tried.at[i]);
      break;
    }
  }
  vl_arena_free(tried.at);
}

void vl_add_singular_parameters(const vl_render_context *shot, const vl_sheet *sheet,
                                vl_grid *grid) {
  for (int k = 0; k < 2 * EVENTS; k++)
    add_zeros(shot, sheet, k % 2, k / 2, &grid->along[sheet->axes[k % 2]]);
}
