#include "mesh/face.h"

#include <float.h>

#include "shape/shape.h"

static const double GLUED = 1e-9; /* of a side's size: points this near coincide */
static const double NUDGE = 1e-3; /* of a step */

void vl_axis_range(const vl_shape *shape, int axis, double range[2]) {
  const double *breaks = vl_shape_breaks(shape, axis);
  range[0] = breaks[0];
  range[1] = breaks[vl_shape_piece_count(shape, axis)];
}

void vl_axis_steps(vl_arena *arena, const vl_shape *shape, int axis, double from, double to,
                   int least, double density, vl_numbers *steps) {
  const vl_axis *pieces = &shape->axes[axis];
  for (size_t i = vl_axis_locate(pieces, from); i < pieces->count && pieces->breaks[i] < to; i++) {
    double a = vl_max(from, pieces->breaks[i]), b = vl_min(to, pieces->breaks[i + 1]);
    double each = vl_max(density * (vl_axis_size(pieces, i) - 1), 1);
    int parts = a < b ? (int)ceil(vl_max(each, least * ((b - a) / (to - from))) - 1e-6) : 0;
    for (int k = 0; k < parts; k++)
      VL_PUSH(arena, *steps, vl_min(a + (b - a) / parts * k, b));
  }
  VL_PUSH(arena, *steps, to);
}

vl_mesh_grid vl_mesh_grid_even(vl_arena *arena, const vl_shape *shape, int least, double density) {
  vl_mesh_grid grid = {0};
  for (int axis = 0; axis < vl_shape_rank(shape); axis++) {
    double range[2];
    vl_axis_range(shape, axis, range);
    vl_axis_steps(arena, shape, axis, range[0], range[1], least, density, &grid.along[axis]);
  }
  return grid;
}

vl_mesh_grid vl_mesh_grid_nudged(vl_arena *arena, const vl_mesh_grid *grid) {
  vl_mesh_grid nudged = {0};
  for (int axis = 0; axis < VL_MAX_RANK; axis++) {
    const vl_numbers *steps = &grid->along[axis];
    for (int i = 0; i < steps->count; i++) {
      int other = i + 1 < steps->count && !vl_is_crease(steps, i) ? i + 1 : i - (i > 0);
      VL_PUSH(arena, nudged.along[axis], steps->at[i] + NUDGE * (steps->at[other] - steps->at[i]));
    }
  }
  return nudged;
}

void vl_mesh_grid_free(vl_mesh_grid *grid) {
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    vl_arena_free(grid->along[axis].at);
  *grid = (vl_mesh_grid){0};
}

/* Whether two lists of points agree to within `gap` in each coordinate. */
static bool coincide(const vl_vector *a, const vl_vector *b, int count, vl_vector gap) {
  for (int i = 0; i < count; i++) {
    vl_vector d = vl_minus(a[i], b[i]);
    if (!(fabs(d.x) <= gap.x && fabs(d.y) <= gap.y && fabs(d.z) <= gap.z))
      return false;
  }
  return true;
}

static bool has_collapsed(const vl_vector *points, int rows, int columns, vl_vector gap) {
  bool along_rows = true;
  for (int i = 0; i < rows && along_rows; i++)
    along_rows = coincide(&points[i * columns], &points[i * columns + 1], columns - 1, gap);
  return along_rows || coincide(points, points + columns, (rows - 1) * columns, gap);
}

/* Sets the two sides of a volume on which one parameter is fixed; gives how many bound it. */
static int find_sides(vl_arena *arena, const vl_shape *shape, const vl_mesh_grid *grid, int fixed,
                      vl_shape_face faces[2]) {
  double range[2];
  vl_axis_range(shape, fixed, range);
  vl_shape_face face = {shape, {fixed == 0, fixed == 2 ? 1 : 2}, {0}};
  int rows = vl_face_size(&face, grid, 0), columns = vl_face_size(&face, grid, 1), count = 0;
  vl_vector *points[2];
  vl_bounds bounds = VL_EMPTY_BOUNDS;
  for (int end = 0; end < 2; end++) {
    face.at[fixed] = range[end];
    points[end] = vl_face_sample(arena, &face, grid, 0, 0);
    for (int i = 0; i < rows * columns; i++)
      bounds = vl_bounds_with(bounds, points[end][i]);
  }
  vl_vector spread = vl_minus(bounds.high, bounds.low);
  double least = 64 * DBL_EPSILON * vl_max(vl_largest(bounds.low), vl_largest(bounds.high));
  least += vl_min(2 * shape->error, 1e-3 * vl_largest(spread));
  vl_vector gap = vl_plus(vl_times(spread, GLUED), (vl_vector){least, least, least});
  bool glued = coincide(points[0], points[1], rows * columns, gap);
  for (int end = 0; end < 2; end++) {
    face.at[fixed] = range[end];
    if (!glued && !has_collapsed(points[end], rows, columns, gap))
      faces[count++] = face;
    vl_arena_free(points[end]);
  }
  return count;
}

int vl_faces_of(vl_arena *arena, const vl_shape *shape, vl_shape_face faces[VL_MOST_FACES]) {
  faces[0] = (vl_shape_face){shape, {0, 1}, {0}};
  if (vl_shape_rank(shape) < 3)
    return 1;
  faces[0].at[2] = vl_shape_breaks(shape, 2)[0];
  vl_mesh_grid grid = vl_mesh_grid_even(arena, shape, 3, 1);
  int count = 0;
  for (int fixed = 0; fixed < 3; fixed++)
    count += find_sides(arena, shape, &grid, fixed, &faces[count]);
  vl_mesh_grid_free(&grid);
  return count > 0 ? count : 1;
}

vl_vector *vl_face_sample(vl_arena *arena, const vl_shape_face *face, const vl_mesh_grid *grid,
                          int row_order, int column_order) {
  const double *parameters[VL_MAX_RANK] = {&face->at[0], &face->at[1], &face->at[2]};
  size_t counts[VL_MAX_RANK] = {1, 1, 1}, total = 1;
  int orders[VL_MAX_RANK] = {0};
  for (int side = 0; side < 2 && side < vl_shape_rank(face->shape); side++) {
    int axis = face->axes[side];
    parameters[axis] = grid->along[axis].at;
    total *= counts[axis] = grid->along[axis].count;
    orders[axis] = side == 0 ? row_order : column_order;
  }
  vl_vector *points = vl_arena_resize(arena, NULL, total, sizeof *points);
  vl_arena_check(arena,
                 vl_shape_grid(face->shape, parameters, counts, orders, &points->x, arena->error));
  return points;
}

vl_vector *vl_face_normals(vl_arena *arena, const vl_shape_face *face, const vl_mesh_grid *grid,
                           vl_vector unit, double singular) {
  vl_vector *normals = vl_face_sample(arena, face, grid, 1, 0);
  vl_vector *others = vl_face_sample(arena, face, grid, 0, 1);
  double ranges[2][2];
  for (int side = 0; side < 2; side++)
    vl_axis_range(face->shape, face->axes[side], ranges[side]);
  for (int i = vl_face_nodes(face, grid) - 1; i >= 0; i--) {
    vl_vector a = vl_times(vl_divide(normals[i], unit), ranges[0][1] - ranges[0][0]);
    vl_vector b = vl_times(vl_divide(others[i], unit), ranges[1][1] - ranges[1][0]);
    normals[i] = vl_cross(a, b);
    if (!(vl_largest(normals[i]) > singular * (vl_dot(a, a) + vl_dot(b, b))))
      normals[i] = (vl_vector){0, 0, 0};
  }
  vl_arena_free(others);
  return normals;
}

void vl_face_parameters(const vl_shape_face *face, const vl_mesh_grid *grid, int node,
                        double at[VL_MAX_RANK]) {
  int columns = vl_face_size(face, grid, 1);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    at[axis] = face->at[axis];
  at[face->axes[0]] = grid->along[face->axes[0]].at[node / columns];
  if (vl_shape_rank(face->shape) > 1)
    at[face->axes[1]] = grid->along[face->axes[1]].at[node % columns];
}
