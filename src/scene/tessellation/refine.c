/* The grid stays a tensor product, so its triangles meet edge to edge and the shape is evaluated in
 * bulk. Each round samples the middles of all cells, and divides the steps whose cells in view bend
 * or twist too much. */
#include "scene/tessellation/refine.h"

#include "scene/tessellation/singular.h"

enum { FIRST_STEPS = 8, ROUNDS = 24, MOST_PARTS = 8, MOST_CELLS = 120000 };
static const double TURN = 0.2;        /* radians along one edge, so that shading is smooth, */
static const double LEAST_SHARE = 0.3; /* unless that needs less than this of the tolerance */
/* The longest edge, in tolerances; and where values are to be followed. */
static const double LONGEST = 800, LONGEST_COLORED = 100;
static const double GOOD_ENOUGH = 1.15; /* parts that a step may want and still be left whole */

typedef struct {
  const vl_render_context *shot;
  double longest;
  double *wants[VL_MAX_RANK]; /* for each step, the square of the parts that it should become */
  double error;
} round_state;

static vl_grid with_middles(vl_arena *arena, const vl_grid *grid) {
  vl_grid fine = {0};
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int i = 0; i < grid->along[axis].count; i++) {
      const double *at = &grid->along[axis].at[i];
      if (i > 0)
        VL_PUSH(arena, fine.along[axis], at[-1] + (at[0] - at[-1]) / 2);
      VL_PUSH(arena, fine.along[axis], at[0]);
    }
  return fine;
}

static double allowed(const round_state *r, double length) {
  return vl_clamp(length * TURN / 8, LEAST_SHARE * r->shot->tolerance, r->shot->tolerance);
}

/* Judges the cell whose middle is p[0], in a grid with these strides along its two axes. */
static void judge_cell(round_state *r, const vl_vector *p, const int strides[2], double *wants[2]) {
  vl_vector corners[4] = {p[-strides[0] - 1], p[-strides[0] + 1], p[strides[0] + 1],
                          p[strides[0] - 1]};
  vl_box box = vl_box_union(vl_box_of(corners[0], corners[1]), vl_box_of(corners[2], corners[3]));
  double bends[2] = {0, 0}, lengths[2] = {0, 0}, needs[2] = {0, 0};
  for (int side = 0; side < 2; side++)
    for (int k = -1; k <= 1; k++) {
      const vl_vector *middle = p + k * strides[1 - side];
      vl_vector a = middle[-strides[side]], b = middle[strides[side]];
      double bend = vl_off_segment(*middle, a, b), length = vl_norm(vl_minus(b, a));
      bends[side] = vl_max(bend, bends[side]);
      lengths[side] = vl_max(length, lengths[side]);
      needs[side] = vl_max(bend / allowed(r, length), needs[side]);
    }
  if (!vl_boxes_meet(vl_box_grown(box, 2 * (bends[0] + bends[1])), r->shot->clip))
    return;
  vl_vector normal =
      vl_unit(vl_cross(vl_minus(corners[2], corners[0]), vl_minus(corners[3], corners[1])));
  vl_vector skew = vl_minus(vl_plus(corners[0], corners[2]), vl_plus(corners[1], corners[3]));
  double twist = fabs(vl_dot(skew, normal)) / 4;
  r->error = vl_max(bends[0] + bends[1] + twist, r->error);
  /* Dividing either side lessens a twist; the longer one does more of it. */
  twist /= allowed(r, 2 * vl_min(lengths[0], lengths[1]));
  for (int side = 0; side < 2; side++) {
    double stretch = lengths[side] / r->longest, ratio = lengths[side] / lengths[1 - side];
    double need = vl_max(vl_min(twist * ratio, twist * twist), needs[side]);
    *wants[side] = vl_max(vl_max(stretch * stretch, need), *wants[side]);
  }
}

static void judge_sheet(round_state *r, const vl_sheet *sheet, const vl_grid *fine) {
  vl_vector *points = vl_sheet_sample(r->shot->arena, sheet, fine, 0, 0);
  int rows = vl_sheet_size(sheet, fine, 0), columns = vl_sheet_size(sheet, fine, 1);
  for (int i = 0; i < rows * columns; i++)
    points[i] = vl_camera_place(&r->shot->camera, points[i]);
  for (int i = 1; i < rows; i += 2) {
    vl_arena_tick(r->shot->arena);
    for (int j = 1; j < columns; j += 2)
      judge_cell(r, &points[i * columns + j], (int[]){columns, 1},
                 (double *[]){&r->wants[sheet->axes[0]][i / 2], &r->wants[sheet->axes[1]][j / 2]});
  }
  vl_arena_free(points);
}

static int parts_for(double want, double relief) {
  double parts = sqrt(want) / relief;
  return parts <= GOOD_ENOUGH ? 1 : (int)ceil(vl_min(parts / GOOD_ENOUGH, MOST_PARTS));
}

/* The number of cells that the sheets would have. */
static double count_cells(const round_state *r, const vl_grid *grid, const vl_sheet *sheets,
                          int count, double relief) {
  double steps[VL_MAX_RANK] = {0}, cells = 0;
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int i = 0; i + 1 < grid->along[axis].count; i++)
      steps[axis] += parts_for(r->wants[axis][i], relief);
  for (int i = 0; i < count; i++)
    cells += steps[sheets[i].axes[0]] * steps[sheets[i].axes[1]];
  return cells;
}

static void divide(vl_arena *arena, vl_numbers *steps, const double *wants, double relief) {
  vl_numbers old = *steps;
  *steps = (vl_numbers){0};
  for (int i = 0; i < old.count; i++) {
    VL_PUSH(arena, *steps, old.at[i]);
    int parts = i + 1 < old.count ? parts_for(wants[i], relief) : 1;
    for (int k = 1; k < parts; k++) {
      double at = old.at[i] + (old.at[i + 1] - old.at[i]) / parts * k;
      if (at > steps->at[steps->count - 1] && at < old.at[i + 1])
        VL_PUSH(arena, *steps, at);
    }
  }
  vl_arena_free(old.at);
}

/* One round; false if it changed nothing. */
static bool improve(round_state *r, vl_grid *grid, const vl_sheet *sheets, int count, bool last) {
  vl_arena *arena = r->shot->arena;
  vl_grid fine = with_middles(arena, grid);
  r->error = 0;
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    r->wants[axis] = vl_arena_allocate(arena, grid->along[axis].count, sizeof(double));
  for (int i = 0; i < count; i++)
    judge_sheet(r, &sheets[i], &fine);
  double now = count_cells(r, grid, sheets, count, INFINITY), relief = 1;
  while (count_cells(r, grid, sheets, count, relief) > vl_max(now, MOST_CELLS))
    relief *= 1.1;
  bool more = !last && count_cells(r, grid, sheets, count, relief) > now;
  for (int axis = 0; axis < VL_MAX_RANK; axis++) {
    if (more)
      divide(arena, &grid->along[axis], r->wants[axis], relief);
    vl_arena_free(r->wants[axis]);
  }
  vl_grid_free(&fine);
  return more;
}

vl_grid vl_refine_grid(const vl_render_context *shot, const vl_object *object,
                       const vl_sheet *sheets, int count, double *error) {
  int rank = vl_shape_rank(object->shape);
  double spans = 1; /* of one sheet's control net */
  for (int side = 0; side < 2; side++)
    spans *= vl_shape_piece_count(object->shape, sheets->axes[side]) *
             (vl_shape_net_size(object->shape, sheets->axes[side]) - 1.0);
  vl_grid grid =
      vl_grid_even(shot->arena, object->shape, FIRST_STEPS, spans > MOST_CELLS ? 0.5 : 1);
  for (int axis = 0; axis < rank; axis++) {
    vl_add_creases(shot, sheets, count, &grid, axis);
    if (rank == 2)
      vl_keep_one_period(shot, sheets, axis, &grid.along[axis]);
  }
  round_state r = {.shot = shot};
  r.longest = shot->tolerance * (vl_object_has_map(object) ? LONGEST_COLORED : LONGEST);
  for (int round = 1; improve(&r, &grid, sheets, count, round == ROUNDS);)
    round++;
  for (int i = 0; i < count; i++)
    vl_add_singular_parameters(shot, &sheets[i], &grid);
  *error = r.error;
  return grid;
}
