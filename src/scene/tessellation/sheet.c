#include "scene/tessellation/sheet.h"

#include <float.h>

static const double GLUED = 1e-9; /* of a volume's size */

void vl_axis_range(const vl_shape *shape, int axis, double range[2]) {
  const double *breaks = vl_shape_breaks(shape, axis);
  range[0] = breaks[0];
  range[1] = breaks[vl_shape_piece_count(shape, axis)];
}

void vl_axis_steps(vl_arena *arena, const vl_shape *shape, int axis, double from, double to,
                   int least, double density, vl_numbers *steps) {
  const double *breaks = vl_shape_breaks(shape, axis);
  double each = vl_max(density * (vl_shape_net_size(shape, axis) - 1), 1);
  for (size_t i = 0, count = vl_shape_piece_count(shape, axis); i < count; i++) {
    double a = vl_max(from, breaks[i]), b = vl_min(to, breaks[i + 1]);
    int parts = a < b ? (int)ceil(vl_max(each, least * ((b - a) / (to - from))) - 1e-6) : 0;
    for (int k = 0; k < parts; k++)
      VL_PUSH(arena, *steps, vl_min(a + (b - a) / parts * k, b));
  }
  VL_PUSH(arena, *steps, to);
}

vl_grid vl_grid_even(vl_arena *arena, const vl_shape *shape, int least, double density) {
  vl_grid grid = {0};
  for (int axis = 0; axis < vl_shape_rank(shape); axis++) {
    double range[2];
    vl_axis_range(shape, axis, range);
    vl_axis_steps(arena, shape, axis, range[0], range[1], least, density, &grid.along[axis]);
  }
  return grid;
}

void vl_grid_free(vl_grid *grid) {
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    vl_arena_free(grid->along[axis].at);
  *grid = (vl_grid){0};
}

static bool glued(vl_arena *arena, const vl_sheet *pair, const vl_grid *grid) {
  vl_vector *a = vl_sheet_sample(arena, &pair[0], grid, 0, 0);
  vl_vector *b = vl_sheet_sample(arena, &pair[1], grid, 0, 0);
  double size = 0, gap = 0, noise = 16 * DBL_EPSILON * vl_largest(a[0]);
  for (int i = vl_sheet_size(pair, grid, 0) * vl_sheet_size(pair, grid, 1) - 1; i >= 0; i--) {
    size = vl_max(size, vl_largest(vl_minus(a[i], a[0])));
    gap = vl_max(gap, vl_largest(vl_minus(a[i], b[i])));
  }
  vl_arena_free(a);
  vl_arena_free(b);
  return gap <= GLUED * size + noise;
}

int vl_sheets_of(vl_arena *arena, const vl_shape *shape, vl_sheet sheets[VL_MOST_SHEETS]) {
  sheets[0] = (vl_sheet){shape, {0, 1}, {0}};
  if (vl_shape_rank(shape) < 3)
    return 1;
  vl_grid grid = vl_grid_even(arena, shape, 3, 1);
  int count = 0;
  for (int fixed = 0; fixed < 3; fixed++) {
    double range[2];
    vl_axis_range(shape, fixed, range);
    for (int end = 0; end < 2; end++) {
      sheets[count + end] = (vl_sheet){shape, {fixed == 0, fixed == 2 ? 1 : 2}, {0}};
      sheets[count + end].at[fixed] = range[end];
    }
    count += glued(arena, &sheets[count], &grid) ? 0 : 2;
  }
  vl_grid_free(&grid);
  return count > 0 ? count : 1;
}

vl_vector *vl_sheet_sample(vl_arena *arena, const vl_sheet *sheet, const vl_grid *grid,
                           int row_order, int column_order) {
  const double *parameters[VL_MAX_RANK] = {&sheet->at[0], &sheet->at[1], &sheet->at[2]};
  size_t counts[VL_MAX_RANK] = {1, 1, 1}, total = 1;
  int orders[VL_MAX_RANK] = {0};
  for (int side = 0; side < 2 && side < vl_shape_rank(sheet->shape); side++) {
    int axis = sheet->axes[side];
    parameters[axis] = grid->along[axis].at;
    total *= counts[axis] = grid->along[axis].count;
    orders[axis] = side == 0 ? row_order : column_order;
  }
  vl_vector *points = vl_arena_resize(arena, NULL, total, sizeof *points);
  vl_arena_check(arena,
                 vl_shape_grid(sheet->shape, parameters, counts, orders, &points->x, arena->error));
  return points;
}

void vl_sheet_parameters(const vl_sheet *sheet, const vl_grid *grid, int node,
                         double at[VL_MAX_RANK]) {
  int columns = vl_sheet_size(sheet, grid, 1);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    at[axis] = sheet->at[axis];
  at[sheet->axes[0]] = grid->along[sheet->axes[0]].at[node / columns];
  if (vl_shape_rank(sheet->shape) > 1)
    at[sheet->axes[1]] = grid->along[sheet->axes[1]].at[node % columns];
}

bool vl_shape_along(const vl_shape *shape, int axis, const double *at, const double *values,
                    size_t count, vl_vector *points, vl_error *error) {
  const double *parameters[VL_MAX_RANK] = {&at[0], &at[1], &at[2]};
  size_t counts[VL_MAX_RANK] = {1, 1, 1};
  const int orders[VL_MAX_RANK] = {0};
  parameters[axis] = values;
  counts[axis] = count;
  return vl_shape_grid(shape, parameters, counts, orders, &points->x, error);
}
