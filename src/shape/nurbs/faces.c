/* CAD programs want faces that are smooth inside, and integrate over each with one rule. So faces
 * end wherever the spline is only continuous; and where it closes, so that no face meets itself. */
#include "shape/nurbs/faces.h"

#include <string.h>

#include "shape/nurbs/bspline.h"
#include "shape/rebase.h"
#include "shape/rows.h"

/* A narrower face, as a fraction of the shape's size, would be lost in a CAD program's tolerance.
 */
static const double NARROWEST = 1e-5;

typedef VL_LIST(vl_piece_run) runs;

enum { MOMENTS = 10 };

typedef struct {
  vl_scope *scope;
  vl_loose_faces faces;
  vl_vector origin;
  double size, gap;
  double moments[MOMENTS]; /* of area up to order 2, about the origin and in units of the size */
} cutter;

static vl_vector point_of(const vl_shape *shape, size_t index) {
  const double *p = shape->points + 3 * index;
  return (vl_vector){p[0], p[1], p[2]};
}

/* Whether some row of control points along the axis leaves its start, and comes back to it. */
static bool closes(const vl_shape *shape, int axis, double gap) {
  vl_rows rows = vl_rows_along(shape, axis);
  for (size_t row = 0; row < rows.count; row++) {
    vl_vector start = point_of(shape, vl_row_start(&rows, row, 0));
    bool left = false, away = false;
    for (size_t i = 0; i < rows.places * rows.size; i++) {
      size_t index = vl_row_start(&rows, row, i / rows.size) + i % rows.size * rows.stride;
      away = vl_norm(vl_minus(point_of(shape, index), start)) > gap;
      left |= away;
    }
    if (left && !away)
      return true;
  }
  return false;
}

/* The longest control polygon of the pieces at one place along the axis. */
static double width_at(const vl_shape *shape, const vl_rows *rows, size_t place) {
  double widest = 0;
  for (size_t row = 0; row < rows->count; row++) {
    double length = 0;
    for (size_t i = 1, at = vl_row_start(rows, row, place); i < rows->size; i++, at += rows->stride)
      length += vl_norm(vl_minus(point_of(shape, at + rows->stride), point_of(shape, at)));
    widest = vl_max(widest, length);
  }
  return widest;
}

static runs find_runs(vl_scope *scope, const vl_shape *shape, int axis, double size, double gap) {
  const int *smoothness = vl_find_smoothness(scope, shape, axis, gap);
  vl_rows rows = vl_rows_along(shape, axis);
  double *before = vl_arena_allocate(scope->arena, rows.places + 1, sizeof *before);
  for (size_t k = 0; k < rows.places; k++)
    before[k + 1] = before[k] + width_at(shape, &rows, k);
  runs list = {0};
  for (size_t first = 0, end = 1; first < rows.places; first = end++) {
    while (end < rows.places && smoothness[end] >= 0 &&
           (smoothness[end] > 0 || vl_min(before[end] - before[first],
                                          before[rows.places] - before[end]) < NARROWEST * size))
      end++;
    VL_PUSH(scope->arena, list, (vl_piece_run){first, end, smoothness});
  }
  if (list.count == 1 && rows.places > 1 && closes(shape, axis, gap)) {
    size_t middle = 1;
    while (middle + 1 < rows.places && before[middle] < 0.49 * before[rows.places])
      middle++;
    list.at[0].end = middle;
    VL_PUSH(scope->arena, list, (vl_piece_run){middle, rows.places, smoothness});
  }
  return list;
}

/* Faces end at joints, so an axis that closes in a single piece is halved. */
static const vl_shape *halve_loops(vl_scope *scope, const vl_shape *shape, double gap) {
  for (int a = 0; a < shape->rank; a++) {
    const vl_space *own = shape->axes[a].spaces[0];
    if (shape->axes[a].count > 1 || !closes(shape, a, gap))
      continue;
    vl_space_list halves = {0};
    double middle = own->from + (own->to - own->from) / 2;
    vl_scope_append(scope, &halves, vl_space_system(own), own->from, middle);
    vl_scope_append(scope, &halves, vl_space_system(own), middle, own->to);
    vl_axis axis = vl_scope_axis(scope, &halves);
    shape = vl_hold_shape(scope, vl_shape_rebase(shape, a, &axis, 0, scope->error));
  }
  return shape;
}

/* Adds a patch's moments, and the volume of its cone, by Gauss's rule with 5 points. */
static void integrate(cutter *c, const vl_shape *surface, size_t piece, double *volume) {
  vl_scope *scope = c->scope;
  enum { N = 5 };
  static const double nodes[N] = {0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842,
                                  0.953089922969332};
  static const double weights[N] = {0.118463442528095, 0.239314335249683, 0.284444444444444,
                                    0.239314335249683, 0.118463442528095};
  vl_piece view;
  const vl_shape *patch = vl_shape_piece(&view, surface, piece);
  double at[2][N], values[3][3 * N * N];
  for (int i = 0; i < 2 * N; i++)
    at[i / N][i % N] = nodes[i % N] * view.breaks[i / N][1];
  for (int k = 0; k < 3; k++)
    vl_arena_check(scope->arena,
                   vl_shape_grid(patch, (const double *[]){at[0], at[1]}, (size_t[]){N, N},
                                 (int[]){k == 1, k == 2}, values[k], scope->error));
  for (int i = 0; i < N * N; i++) {
    vl_vector jet[3];
    for (int k = 0; k < 3; k++)
      jet[k] = vl_times((vl_vector){values[k][3 * i], values[k][3 * i + 1], values[k][3 * i + 2]},
                        k ? view.breaks[k - 1][1] : 1);
    vl_vector normal = vl_times(vl_cross(jet[1], jet[2]), weights[i / N] * weights[i % N]);
    vl_vector arm = vl_minus(jet[0], c->origin);
    double x[] = {1, arm.x / c->size, arm.y / c->size, arm.z / c->size};
    for (int j = 0, n = 0; j < 4; j++)
      for (int k = j; k < 4; k++)
        c->moments[n++] += vl_norm(normal) * x[j] * x[k];
    *volume += vl_dot(arm, normal) / 3;
  }
}

/* A place on a run: its start, middle or end, as a piece and an offset in it. */
static size_t locate(const vl_axis *axis, vl_piece_run run, int halves, double *offset) {
  double from = axis->breaks[run.first], to = axis->breaks[run.end];
  double u = halves == 2 ? to : from + (to - from) / 2 * halves;
  size_t piece = FLINT_MIN(vl_axis_locate(axis, u), run.end - 1);
  *offset = u - axis->breaks[piece];
  return piece;
}

static void find_landmarks(vl_scope *scope, const vl_shape *surface, const vl_piece_run pair[2],
                           vl_vector *landmarks) {
  static const int halves[VL_LANDMARKS][2] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}, {1, 0},
                                              {2, 1}, {1, 2}, {0, 1}, {1, 1}};
  for (int i = 0; i < VL_LANDMARKS; i++) {
    vl_piece view;
    double at[2], p[3];
    size_t piece = locate(surface->axes, pair[0], halves[i][0], at) * surface->axes[1].count +
                   locate(surface->axes + 1, pair[1], halves[i][1], at + 1);
    vl_arena_check(scope->arena,
                   vl_shape_at(vl_shape_piece(&view, surface, piece), at, NULL, p, scope->error));
    landmarks[i] = (vl_vector){p[0], p[1], p[2]};
  }
}

static void add_faces(cutter *c, const vl_shape *surface, const runs *u, const runs *v) {
  for (int n = 0; n < u->count * v->count; n++) {
    vl_piece_run pair[] = {u->at[n / v->count], v->at[n % v->count]};
    vl_loose_face face = {0};
    double before = c->moments[0], reach = 0;
    for (size_t i = pair[0].first; i < pair[0].end; i++)
      for (size_t j = pair[1].first; j < pair[1].end; j++) {
        integrate(c, surface, i * surface->axes[1].count + j, &face.volume);
        vl_arena_tick(c->scope->arena);
      }
    find_landmarks(c->scope, surface, pair, face.landmarks);
    for (int i = 0; i < VL_FACE_CENTRE; i++)
      reach = vl_max(reach, vl_norm(vl_minus(face.landmarks[i], face.landmarks[VL_FACE_CENTRE])));
    if (c->moments[0] - before > c->gap * (reach + c->gap)) {
      face.surface = vl_bspline_of(c->scope, surface, pair);
      VL_PUSH(c->scope->arena, c->faces, face);
    }
  }
}

/* Adds the two ends of a volume along an axis, unless it is a ring on which they meet. They may
 * then be turned against each other, so it is their moments that are compared. */
static void add_ends(cutter *c, const vl_shape *volume, int axis, const runs *along) {
  const vl_axis *own = volume->axes + axis;
  int count = c->faces.count;
  double first[MOMENTS];
  for (int end = 0; end < 2; end++) {
    memcpy(first, c->moments, sizeof first);
    memset(c->moments, 0, sizeof c->moments);
    vl_shape *side =
        vl_shape_slice(volume, axis, own->breaks[end ? own->count : 0], c->scope->error);
    add_faces(c, vl_hold_shape(c->scope, side), along + (axis == 0), along + (axis == 2 ? 1 : 2));
  }
  vl_rows rows = vl_rows_along(volume, axis);
  double length = 0, difference = 0;
  for (size_t k = 0; k < own->count; k++)
    length += width_at(volume, &rows, k);
  for (int n = 0; n < MOMENTS; n++)
    difference = vl_max(difference, fabs(first[n] - c->moments[n]));
  if (length > c->size && difference <= 1e-5 * first[0] * vl_min(1, sqrt(first[0]) / c->size))
    c->faces.count = count;
}

vl_loose_faces vl_find_faces(vl_scope *scope, const vl_shape *shape, double size, double gap) {
  shape = halve_loops(scope, shape, gap);
  cutter c = {.scope = scope, .origin = point_of(shape, 0), .size = size, .gap = gap};
  runs along[VL_MAX_RANK] = {{0}};
  for (int a = 0; a < shape->rank; a++)
    along[a] = find_runs(scope, shape, a, size, gap);
  if (shape->rank == 2)
    add_faces(&c, shape, along, along + 1);
  for (int a = 0; shape->rank == 3 && a < 3; a++)
    add_ends(&c, shape, a, along);
  return c.faces;
}
