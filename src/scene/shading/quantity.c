#include "scene/shading/quantity.h"

#include "query/differential/curvature_grid.h"
#include "volute.h"

enum { SEED_STEPS = 6, NEWTON_STEPS = 12 };
/* A curvature below this, with the face's size as the unit of length, is rounding. */
static const double FLAT = 1e-6;

static double size_of(vl_arena *arena, const vl_shape_face *face, const vl_mesh_grid *grid) {
  vl_vector *points = vl_face_sample(arena, face, grid, 0, 0);
  vl_bounds bounds = VL_EMPTY_BOUNDS;
  for (int i = vl_face_nodes(face, grid) - 1; i >= 0; i--)
    bounds = vl_bounds_with(bounds, points[i]);
  vl_arena_free(points);
  return vl_largest(vl_minus(bounds.high, bounds.low)) / 2;
}

static void find_curvatures(vl_arena *arena, vl_curvature kind, const vl_shape_face *face,
                            const vl_mesh_grid *grid, double *values) {
  double size = size_of(arena, face, grid);
  vl_mesh_grid nudged = vl_mesh_grid_nudged(arena, grid);
  const vl_numbers *us = &nudged.along[face->axes[0]], *vs = &nudged.along[face->axes[1]];
  int fixed = 3 - face->axes[0] - face->axes[1];
  bool volume = vl_shape_rank(face->shape) == 3;
  vl_shape *side =
      volume ? vl_shape_slice(face->shape, fixed, face->at[fixed], arena->error) : NULL;
  bool done =
      (side || !volume) &&
      vl_surface_curvature_grid(volume ? side : face->shape, (const double *[]){us->at, vs->at},
                                (size_t[]){us->count, vs->count}, kind, values, arena->error);
  vl_shape_release(side);
  vl_arena_check(arena, done);
  for (int i = 0; i < us->count * vs->count; i++)
    values[i] =
        fabs(values[i]) * size * (kind == VL_CURVATURE_MEAN ? 1 : size) < FLAT ? 0 : values[i];
  vl_mesh_grid_free(&nudged);
}

/* Curvatures are 0 here. */
static double value_at(vl_arena *arena, vl_quantity quantity, vl_measurer measurer, vl_vector point,
                       const double *at, int rank) {
  double value = 0;
  if (quantity.kind == VL_BY_COORDINATE)
    value = quantity.which == 0 ? point.x : quantity.which == 1 ? point.y : point.z;
  if (quantity.kind == VL_BY_FUNCTION) {
    vl_arena_tick(arena);
    vl_arena_check(arena,
                   measurer.function(measurer.data, quantity.which, point, at, rank, &value));
  }
  return value;
}

double *vl_quantity_on_face(vl_arena *arena, vl_quantity quantity, vl_measurer measurer,
                            const vl_shape_face *face, const vl_mesh_grid *grid) {
  int count = vl_face_nodes(face, grid);
  double *values = vl_arena_allocate(arena, count, sizeof *values);
  if (quantity.kind == VL_BY_CURVATURE) {
    find_curvatures(arena, quantity.which, face, grid, values);
  } else if (quantity.kind != VL_NO_QUANTITY) {
    vl_vector *points = vl_face_sample(arena, face, grid, 0, 0);
    for (int i = 0; i < count; i++) {
      double at[VL_MAX_RANK];
      vl_face_parameters(face, grid, i, at);
      values[i] = value_at(arena, quantity, measurer, points[i], at, vl_shape_rank(face->shape));
    }
    vl_arena_free(points);
  }
  for (int i = 0; i < count && quantity.logarithmic; i++)
    values[i] = vl_quantity_scaled(quantity, values[i]);
  return values;
}

double vl_quantity_on_flat(vl_arena *arena, vl_quantity quantity, vl_measurer measurer,
                           vl_vector point, const double *at) {
  return vl_quantity_scaled(quantity,
                            value_at(arena, quantity, measurer, point, at, at ? VL_MAX_RANK : 0));
}

/* Moves the parameters towards those of a point by Newton's method. */
static void approach(vl_arena *arena, const vl_shape *volume, vl_vector point, double at[3]) {
  for (int step = 0;; step++) {
    vl_vector jet[2][2][2]; /* by the orders of the derivatives */
    vl_arena_check(arena,
                   vl_shape_jet(volume, at, (int[]){1, 1, 1}, &jet[0][0][0].x, arena->error));
    vl_vector miss = vl_minus(point, jet[0][0][0]),
              d[3] = {jet[1][0][0], jet[0][1][0], jet[0][0][1]};
    double volume_element = vl_dot(d[0], vl_cross(d[1], d[2])), moved = 0;
    for (int axis = 0; axis < 3 && step < NEWTON_STEPS; axis++) {
      double range[2], old = at[axis];
      double move = vl_dot(miss, vl_cross(d[(axis + 1) % 3], d[(axis + 2) % 3])) / volume_element;
      vl_axis_range(volume, axis, range);
      at[axis] = isfinite(move) ? vl_clamp(old + move, range[0], range[1]) : old;
      moved = vl_max(fabs(at[axis] - old) / (range[1] - range[0]), moved);
    }
    if (moved < 1e-7)
      return;
  }
}

/* The middles of the cells of a coarse grid, which avoid a volume's poles and seams. */
static vl_mesh_grid seed_grid(vl_arena *arena, const vl_shape *volume) {
  vl_mesh_grid grid = vl_mesh_grid_even(arena, volume, SEED_STEPS, 0.5);
  for (vl_numbers *steps = grid.along; steps < grid.along + 3; steps++) {
    steps->count--;
    for (int i = 0; i < steps->count; i++)
      steps->at[i] += (steps->at[i + 1] - steps->at[i]) / 2;
  }
  return grid;
}

double (*vl_parameters_in(vl_arena *arena, const vl_object *object, const vl_vector *points,
                          int count))[VL_MAX_RANK] {
  if (!object->shape ||
      !(object->color_by.kind == VL_BY_FUNCTION || object->contour_by.kind == VL_BY_FUNCTION))
    return NULL;
  vl_mesh_grid grid = seed_grid(arena, object->shape);
  const vl_numbers *along = grid.along;
  size_t counts[3] = {along[0].count, along[1].count, along[2].count};
  size_t total = counts[0] * counts[1] * counts[2];
  vl_vector *seeds = vl_arena_resize(arena, NULL, total, sizeof *seeds);
  vl_arena_check(arena, vl_shape_grid(object->shape,
                                      (const double *[]){along[0].at, along[1].at, along[2].at},
                                      counts, (int[]){0, 0, 0}, &seeds->x, arena->error));
  double(*at)[VL_MAX_RANK] = vl_arena_allocate(arena, count, sizeof *at);
  for (int i = 0; i < count; i++) {
    vl_arena_tick(arena);
    size_t best = 0;
    double least = INFINITY;
    for (size_t k = 0; k < total; k++) {
      vl_vector gap = vl_minus(seeds[k], points[i]);
      best = vl_dot(gap, gap) < least ? k : best;
      least = vl_min(vl_dot(gap, gap), least);
    }
    for (int axis = 2; axis >= 0; best /= counts[axis--])
      at[i][axis] = along[axis].at[best % counts[axis]];
    approach(arena, object->shape, points[i], at[i]);
  }
  vl_arena_free(seeds);
  vl_mesh_grid_free(&grid);
  return at;
}

double vl_color_fraction(const vl_object *object, double value) {
  double low = vl_quantity_scaled(object->color_by, object->color_range[0]);
  double high = vl_quantity_scaled(object->color_by, object->color_range[1]);
  return vl_clamp((value / 2 - low / 2) / (high / 2 - low / 2), -1, 2);
}
