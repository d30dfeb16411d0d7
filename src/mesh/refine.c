/* The grid stays a tensor product, so its triangles meet edge to edge and the shape is evaluated in
 * bulk. Each round samples the middles of all cells, and divides the steps whose cells bend or
 * twist too much. Errors fall with the square of the step. */
#include "mesh/refine.h"

#include "mesh/singular.h"
#include "shape/shape.h"

enum {
  FIRST_STEPS = 8,
  ROUNDS = 24,
  STRICT_ROUNDS = 60, /* halving a step this often takes it below the rounding of its parameter */
  MOST_PARTS = 8,     /* of a step in one round, so that the next sees where its error lies */
  MOST_WASTE = 4,     /* even steps are given up when they need this many times the cells */
  MANY_CELLS = 4000,  /* a first grid with more is thinned where it is finer than it need be */
  FIRST_CELLS = 20000 /* a larger control net is first sampled more thinly */
};
static const double THINNED = 0.8;      /* parts that steps may want together and be joined */
static const double GOOD_ENOUGH = 1.15; /* parts that a step may want and still be left whole */

typedef struct {
  vl_arena *arena;
  const vl_metric *metric;
  vl_fineness fineness;
  const vl_shape_face *faces;
  int face_count;
  double bend;                /* that is allowed along an edge */
  vl_mesh_grid joints, grid;  /* the first has only the ends, joints and creases */
  bool even;                  /* the grid still cuts all pieces of an axis into... */
  int parts[VL_MAX_RANK];     /* ...this many equal steps */
  double *wants[VL_MAX_RANK]; /* for each step, the square of the parts that it should become */
  double error;
} refinement;

static vl_mesh_grid with_middles(vl_arena *arena, const vl_mesh_grid *grid) {
  vl_mesh_grid fine = {0};
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int i = 0; i < grid->along[axis].count; i++) {
      const double *at = &grid->along[axis].at[i];
      if (i > 0)
        VL_PUSH(arena, fine.along[axis], at[-1] + (at[0] - at[-1]) / 2);
      VL_PUSH(arena, fine.along[axis], at[0]);
    }
  return fine;
}

static double allowed(const refinement *r, double length) {
  return vl_clamp(length * r->fineness.turn / 8, r->fineness.finest, r->bend);
}

/* Judges the cell whose middle is p[0], in a grid with these strides along its two axes. */
static void judge_cell(refinement *r, const vl_vector *p, const int strides[2], double *wants[2]) {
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
  double bend = bends[0] + bends[1];
  if (r->metric->window && !vl_boxes_meet(vl_box_grown(box, 2 * bend), *r->metric->window))
    return;
  vl_vector normal =
      vl_unit(vl_cross(vl_minus(corners[2], corners[0]), vl_minus(corners[3], corners[1])));
  vl_vector skew = vl_minus(vl_plus(corners[0], corners[2]), vl_plus(corners[1], corners[3]));
  double twist = fabs(vl_dot(skew, normal)) / 4;
  r->error = vl_max(bend + twist, r->error);
  twist /= r->fineness.strict ? vl_max(3 * r->bend - bend, r->bend)
                              : allowed(r, 2 * vl_min(lengths[0], lengths[1]));
  /* Dividing either side lessens a twist; the longer one does more of it. */
  for (int side = 0; side < 2; side++) {
    double stretch = lengths[side] / r->fineness.longest, ratio = lengths[side] / lengths[1 - side];
    double need = vl_max(vl_min(twist * ratio, twist * twist), needs[side]);
    *wants[side] = vl_max(vl_max(stretch * stretch, need), *wants[side]);
  }
}

static bool is_out_of_bounds(const vl_bounds *bounds, const vl_vector *middle, int columns) {
  vl_bounds cell = VL_EMPTY_BOUNDS;
  for (int k = 0; k < 9; k++)
    cell = vl_bounds_with(cell, middle[(k / 3 - 1) * columns + k % 3 - 1]);
  return !vl_bounds_near(*bounds, cell);
}

static void judge_face(refinement *r, const vl_shape_face *face, const vl_mesh_grid *fine) {
  const vl_bounds *bounds = r->metric->bounds;
  const vl_numbers *us = &r->grid.along[face->axes[0]], *vs = &r->grid.along[face->axes[1]];
  int rows = vl_face_size(face, fine, 0), columns = vl_face_size(face, fine, 1);
  vl_vector *points = vl_face_sample(r->arena, face, fine, 0, 0);
  vl_vector *placed =
      bounds ? vl_arena_resize(r->arena, NULL, (size_t)rows * columns, sizeof *placed) : points;
  for (int i = 0; i < rows * columns; i++)
    placed[i] = vl_metric_place(r->metric, points[i]);
  bool *creases = vl_arena_allocate(r->arena, vs->count, sizeof *creases);
  for (int j = 0; j + 1 < vs->count; j++)
    creases[j] = vl_is_crease(vs, j);
  for (int i = 1; i / 2 + 1 < us->count; i += 2) {
    vl_arena_tick(r->arena);
    for (int j = vl_is_crease(us, i / 2) ? columns : 1; j < columns; j += 2)
      if (!creases[j / 2] &&
          !(bounds && is_out_of_bounds(bounds, &points[i * columns + j], columns)))
        judge_cell(r, &placed[i * columns + j], (int[]){columns, 1},
                   (double *[]){&r->wants[face->axes[0]][i / 2], &r->wants[face->axes[1]][j / 2]});
  }
  vl_arena_free(creases);
  vl_arena_free(bounds ? placed : NULL);
  vl_arena_free(points);
}

/* Into how many parts, up to `most`, to cut a step, with the tolerance loosened by relief². */
static double parts_for(double want, double relief, double most) {
  double parts = sqrt(want) / relief;
  return parts <= GOOD_ENOUGH ? 1 : ceil(vl_min(parts / GOOD_ENOUGH, most));
}

static double cells_of(const refinement *r, const double steps[VL_MAX_RANK]) {
  double cells = 0;
  for (int i = 0; i < r->face_count; i++)
    cells += steps[r->faces[i].axes[0]] * steps[r->faces[i].axes[1]];
  return cells;
}

static double count_cells(const refinement *r) {
  const vl_numbers *along = r->grid.along;
  return cells_of(r, (double[]){along[0].count - 1, along[1].count - 1, along[2].count - 1});
}

/* The number of cells if each step were cut into just the parts that it needs. */
static double count_graded(const refinement *r, double relief, double most_parts) {
  double steps[VL_MAX_RANK] = {0};
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int i = 0; i + 1 < r->grid.along[axis].count; i++)
      steps[axis] += parts_for(r->wants[axis][i], relief, most_parts);
  return cells_of(r, steps);
}

/* Appends a step in equal parts, as far as doubles tell them apart, and without its end. */
static void add_parts(vl_arena *arena, vl_numbers *steps, const double ends[2], int parts) {
  VL_PUSH(arena, *steps, ends[0]);
  for (int k = 1; k < parts; k++) {
    double at = ends[0] + (ends[1] - ends[0]) / parts * k;
    if (at > steps->at[steps->count - 1] && at < ends[1])
      VL_PUSH(arena, *steps, at);
  }
}

/* Makes the finer grid: an even one from the joints, or a graded one from the present steps. */
static void divide(refinement *r, double relief) {
  vl_mesh_grid finer = {0};
  for (int axis = 0; axis < vl_shape_rank(r->faces->shape); axis++) {
    const vl_numbers *old = r->even ? &r->joints.along[axis] : &r->grid.along[axis];
    for (int i = 0; i + 1 < old->count; i++)
      add_parts(r->arena, &finer.along[axis], &old->at[i],
                r->even ? r->parts[axis] : (int)parts_for(r->wants[axis][i], relief, MOST_PARTS));
    VL_PUSH(r->arena, finer.along[axis], old->at[old->count - 1]);
  }
  vl_mesh_grid_free(&r->grid);
  r->grid = finer;
}

/* Sets at least this many parts for each piece of an axis, such that there are nodes at the
 * quarters of its range, about which shapes tend to be symmetric. Gives the steps in all. */
static double set_parts(refinement *r, int axis, double least) {
  const vl_numbers *joints = &r->joints.along[axis];
  int pieces = 0, parts = (int)ceil(vl_clamp(least, 1, 8 * r->fineness.most_cells));
  for (int i = 0; i + 1 < joints->count; i++)
    pieces += !vl_is_crease(joints, i);
  while (pieces % 4 * parts % 4 != 0)
    parts++;
  r->parts[axis] = parts;
  return (double)pieces * parts;
}

/* Plans even steps as short as any step needs to be, and gives the number of cells. */
static double plan_even(refinement *r) {
  double steps[VL_MAX_RANK] = {0};
  for (int axis = 0; axis < vl_shape_rank(r->faces->shape); axis++) {
    double worst = 0;
    for (int i = 0; i + 1 < r->grid.along[axis].count; i++)
      worst = vl_max(r->wants[axis][i], worst);
    double factor = sqrt(worst) / GOOD_ENOUGH; /* a little more than that saves a round */
    steps[axis] = set_parts(r, axis, r->parts[axis] * (factor > 1 ? 1.03 * factor : 1));
  }
  return cells_of(r, steps);
}

/* Divides what the round found too coarse; false if that is nothing, or more than may be. */
static bool improve(refinement *r) {
  double now = count_cells(r), most = r->fineness.most_cells, relief = 1;
  double graded = count_graded(r, 1, INFINITY);
  if (r->fineness.strict && graded > now) {
    r->even = r->even && plan_even(r) <= vl_min(MOST_WASTE * graded, most);
    /* The forecast is too high where the error lies in a small part of a step. */
    if (!r->even && (graded > MOST_WASTE * most || count_graded(r, 1, MOST_PARTS) > most)) {
      r->error = INFINITY;
      return false;
    }
  }
  while (!r->even && count_graded(r, relief, MOST_PARTS) > vl_max(now, most))
    relief *= 1.1;
  if (count_graded(r, relief, MOST_PARTS) == now)
    return false;
  divide(r, relief);
  return count_cells(r) > now;
}

/* Joins the steps that together want well under one part, as the many small pieces of a graded
 * approximation do. False if there are none. */
static bool thin(refinement *r) {
  double before = count_cells(r);
  for (int axis = 0; axis < VL_MAX_RANK && r->grid.along[axis].at; axis++) {
    vl_numbers *steps = &r->grid.along[axis];
    int kept = 1;
    double parts = sqrt(r->wants[axis][0]),
           most = (steps->at[steps->count - 1] - steps->at[0]) / (4 * FIRST_STEPS);
    bool crease = vl_is_crease(steps, 0);
    for (int i = 1; i + 1 < steps->count; i++) {
      double own = sqrt(r->wants[axis][i]);
      bool after_crease = crease;
      crease = vl_is_crease(steps, i);
      if (crease || after_crease || parts + own > THINNED ||
          steps->at[i + 1] - steps->at[kept - 1] > most) {
        steps->at[kept++] = steps->at[i];
        parts = 0;
      }
      parts += own;
    }
    steps->at[kept] = steps->at[steps->count - 1];
    steps->count = kept + 1;
  }
  return count_cells(r) < before;
}

/* The steps for each of the control polygon's, at the start. */
static double first_density(const refinement *r) {
  double steps[VL_MAX_RANK] = {0};
  for (int axis = 0; axis < vl_shape_rank(r->faces->shape); axis++)
    for (size_t i = 0; i < r->faces->shape->axes[axis].count; i++)
      steps[axis] += vl_axis_size(&r->faces->shape->axes[axis], i) - 1;
  return vl_clamp(sqrt(FIRST_CELLS / cells_of(r, steps)), 0.3, 1);
}

static void start(refinement *r) {
  const vl_shape *shape = r->faces->shape;
  double density = first_density(r);
  for (int axis = 0; axis < shape->rank; axis++) {
    double range[2];
    vl_axis_range(shape, axis, range);
    if (shape->rank == 2)
      range[1] = vl_period_end(r->arena, r->metric, r->faces, axis);
    vl_numbers *steps = r->even ? &r->joints.along[axis] : &r->grid.along[axis];
    vl_axis_steps(r->arena, shape, axis, range[0], range[1], r->even ? 0 : FIRST_STEPS,
                  r->even ? 0 : density, steps);
    vl_add_creases(r->arena, r->metric, r->faces, r->face_count, axis, steps);
    if (r->even) /* with the middles, about as many samples as functions */
      set_parts(r, axis, floor(vl_min(density, 0.5) * shape->axes[axis].size));
  }
  if (r->even)
    divide(r, 1);
}

vl_mesh_grid vl_refine_grid(vl_arena *arena, const vl_metric *metric, vl_fineness fineness,
                            const vl_shape_face *faces, int count, double *error) {
  refinement r = {
      arena, metric, fineness, faces, count, metric->tolerance, .even = fineness.strict};
  /* The error of a cell is the sum of its two bends and its twist. */
  r.bend /= fineness.strict ? 3 * GOOD_ENOUGH * GOOD_ENOUGH : 1;
  r.fineness.finest = fineness.strict ? r.bend : fineness.finest;
  start(&r);
  bool more = !fineness.strict || count_cells(&r) <= fineness.most_cells;
  r.error = INFINITY;
  for (int round = 1; more; round++) {
    vl_mesh_grid fine = with_middles(arena, &r.grid);
    r.error = 0;
    for (int axis = 0; axis < VL_MAX_RANK; axis++)
      r.wants[axis] = vl_arena_allocate(arena, r.grid.along[axis].count, sizeof(double));
    for (int i = 0; i < count; i++)
      judge_face(&r, &faces[i], &fine);
    bool thinned = round == 1 && !fineness.strict && count_cells(&r) > MANY_CELLS && thin(&r);
    more = thinned || (round < (fineness.strict ? STRICT_ROUNDS : ROUNDS) && improve(&r));
    for (int axis = 0; axis < VL_MAX_RANK; axis++)
      vl_arena_free(r.wants[axis]);
    vl_mesh_grid_free(&fine);
  }
  for (int i = 0; i < count && r.error < INFINITY; i++)
    vl_add_singular_parameters(arena, metric, &faces[i], !fineness.strict, &r.grid);
  vl_mesh_grid_free(&r.joints);
  *error = r.error;
  return r.grid;
}
