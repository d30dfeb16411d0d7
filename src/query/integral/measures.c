/* Lengths, areas and volumes; and, by Stokes's theorem, what a closed curve or surface encloses. */
#include "query/integral/quadrature.h"
#include "shape/bezier/cells.h"
#include "volute.h"

/* A gap or a warp of this fraction of a shape's size, beyond its error, is taken for rounding. */
static const vl_real GAP = 1e-10L;

typedef struct {
  const vl_shape *shape;
  double *result;
} request;

/* What the densities know. Positions are from a point of the shape. */
typedef struct {
  vl_real shift[3]; /* the position of the present piece's origin */
  vl_real size;
  int component;
} position;

/* With `sides`, the integral is over the oriented boundary of each cell of a surface. */
static vl_real integrate_shape(vl_integral *integral, const vl_shape *shape, position *p,
                               bool sides) {
  vl_beziers cells = {0};
  vl_real sum = 0;
  for (size_t piece = 0; piece < shape->pieces; piece++) {
    const double *origin = vl_piece_start(shape, piece);
    for (int c = 0; p && c < shape->dimension; c++)
      p->shift[c] = (vl_real)origin[c] - shape->points[c];
    vl_piece_cells(integral->arena, shape, piece, origin, &cells);
    for (int k = 0; k < cells.count; k++) {
      sum += sides ? 0 : vl_integrate(integral, cells.at[k], 0, 1);
      for (int s = 0; sides && s < 4; s++) {
        vl_bezier *side = vl_bezier_side(integral->arena, cells.at[k], s / 2, s % 2);
        sum += (s / 2 == s % 2 ? -1 : 1) * vl_integrate(integral, side, 0, 1);
        vl_arena_free(side);
      }
    }
    vl_beziers_clear(&cells);
  }
  return sum;
}

static void find_content(vl_arena *arena, void *context) {
  static const char *const NAMES[] = {"length", "area", "volume"};
  const request *r = context;
  const vl_shape *shape = r->shape;
  vl_integral integral = {.arena = arena, .name = NAMES[shape->rank - 1]};
  if (shape->dimension < shape->rank)
    vl_arena_fail(arena, VL_INVALID, "the %s needs a shape with %d coordinates or more, not %d",
                  integral.name, shape->rank, shape->dimension);
  *r->result = vl_integral_round(&integral, integrate_shape(&integral, shape, NULL, false));
}

bool vl_curve_length(const vl_shape *curve, double *length, vl_error *error) {
  return vl_check_rank(curve, 1, error) &&
         vl_with_arena(find_content, &(request){curve, length}, error);
}

bool vl_surface_area(const vl_shape *surface, double *area, vl_error *error) {
  return vl_check_rank(surface, 2, error) &&
         vl_with_arena(find_content, &(request){surface, area}, error);
}

static vl_real allowance(const vl_shape *shape, vl_real size) {
  vl_real reach = 0;
  for (int c = 0; c < shape->dimension; c++)
    reach = vl_real_max(reach, fabs(shape->points[c]));
  return GAP * size + 4e-15L * reach + 4 * shape->error;
}

/* One component of half of position × velocity. */
static vl_real swept_area(const void *context, const vl_bezier *cell, const vl_real *point,
                          vl_real *const *first) {
  (void)cell;
  const position *p = context;
  int x = (p->component + 1) % 3, y = (p->component + 2) % 3;
  return ((point[x] + p->shift[x]) * first[0][y] - (point[y] + p->shift[y]) * first[0][x]) / 2;
}

/* Checks that each arc ends where the next starts, and adds the areas that chords across the tiny
 * gaps sweep. */
static void bridge_gaps(vl_arena *arena, const vl_shape *curve, vl_real size, vl_real area[3]) {
  for (size_t piece = 0; piece < curve->pieces; piece++) {
    const double *end = vl_piece_start(curve, piece + 1) - curve->dimension;
    const double *next = vl_piece_start(curve, (piece + 1) % curve->pieces);
    vl_real a[3] = {0}, b[3] = {0};
    for (int c = 0; c < curve->dimension; c++) {
      a[c] = (vl_real)end[c] - curve->points[c];
      b[c] = (vl_real)next[c] - curve->points[c];
    }
    if (vl_real_distance(a, b, 3) > allowance(curve, size))
      vl_arena_fail(
          arena, VL_INVALID,
          "only a closed curve has an area, and this one has a gap of %s at u = %s; close it "
          "with vl.join { curve, closed = true }",
          vl_rounded_digits((double)vl_real_distance(a, b, 3), 3).text,
          vl_rounded_digits(curve->axes[0].breaks[piece + 1], 6).text);
    for (int c = 0; c < 3; c++)
      area[c] += (a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]) / 2;
  }
}

/* Of the control points, the one that is farthest from the span of `found` unit vectors gives the
 * next. Returns how far that is. */
static vl_real extend_span(const vl_shape *curve, vl_real span[3][3], int found) {
  vl_real farthest = 0;
  for (size_t i = 0; i < curve->pieces * curve->net; i++) {
    bool is_direction = curve->weights && curve->weights[i] == 0;
    vl_real rest[3];
    for (int c = 0; c < 3; c++)
      rest[c] = (vl_real)curve->points[3 * i + c] - (is_direction ? 0 : curve->points[c]);
    for (int k = 0; k < found; k++) {
      vl_real along = vl_real_dot(rest, span[k], 3);
      for (int c = 0; c < 3; c++)
        rest[c] -= along * span[k][c];
    }
    vl_real distance = sqrtl(vl_real_dot(rest, rest, 3));
    for (int c = 0; distance > farthest && c < 3; c++)
      span[found][c] = rest[c] / distance;
    farthest = vl_real_max(farthest, distance);
  }
  return farthest;
}

static void check_flat(vl_arena *arena, const vl_shape *curve, vl_real size) {
  /* A warp changes the area by its square only, and a polygon warps more than its curve. */
  vl_real span[3][3] = {{0}}, warp = INFINITY, allowed = 1e3L * allowance(curve, size);
  for (int found = 0; found < 3 && warp > allowed; found++)
    warp = extend_span(curve, span, found);
  if (warp > allowed)
    vl_arena_fail(
        arena, VL_INVALID,
        "only a curve that lies in a plane has an area, and this one's control points leave "
        "theirs by %s; project it with transform",
        vl_rounded_digits((double)warp, 3).text);
}

static void find_enclosed_area(vl_arena *arena, void *context) {
  const request *r = context;
  const vl_shape *curve = r->shape;
  if (curve->dimension != 2 && curve->dimension != 3)
    vl_arena_fail(arena, VL_INVALID, "the area needs a curve with 2 or 3 coordinates, not %d",
                  curve->dimension);
  position p = {.size = vl_shape_size(arena, curve, NULL)};
  vl_real area[3] = {0};
  bridge_gaps(arena, curve, p.size, area);
  if (curve->dimension == 3)
    check_flat(arena, curve, p.size);
  vl_integral integral = {arena, "area", swept_area, &p, .lever = p.size};
  for (p.component = curve->dimension == 2 ? 2 : 0; p.component < 3; p.component++)
    area[p.component] += integrate_shape(&integral, curve, &p, false);
  *r->result = vl_integral_round(
      &integral, curve->dimension == 2 ? area[2] : sqrtl(vl_real_dot(area, area, 3)));
}

bool vl_curve_area(const vl_shape *curve, double *area, vl_error *error) {
  return vl_check_rank(curve, 1, error) &&
         vl_with_arena(find_enclosed_area, &(request){curve, area}, error);
}

/* A third of position · normal. */
static vl_real swept_volume(const void *context, const vl_bezier *cell, const vl_real *point,
                            vl_real *const *first) {
  (void)cell;
  const position *p = context;
  vl_real sum = 0;
  for (int c = 0; c < 3; c++) {
    int x = (c + 1) % 3, y = (c + 2) % 3;
    sum += (point[c] + p->shift[c]) * (first[0][x] * first[1][y] - first[0][y] * first[1][x]);
  }
  return sum / 3;
}

/* The work that a vector field with no symmetry does along an edge. The edges of a closed surface
 * cancel, however they pair up in seams or shrink to poles, so its total work is 0. That of an open
 * one is 0 only by chance. */
static vl_real work_of_field(const void *context, const vl_bezier *cell, const vl_real *point,
                             vl_real *const *first) {
  static const vl_real MIX[3][3] = {
      {0.431L, 0.877L, -0.613L}, {-0.739L, 0.293L, 0.953L}, {0.821L, -0.547L, 0.379L}};
  (void)cell;
  const position *p = context;
  vl_real at[3], sum = 0;
  for (int c = 0; c < 3; c++)
    at[c] = (point[c] + p->shift[c]) / p->size;
  for (int c = 0; c < 3; c++) {
    vl_real x = vl_real_dot(MIX[(c + p->component) % 3], at, 3) + MIX[c][p->component];
    sum += first[0][c] * x * (1 + x * (1 + x));
  }
  return sum;
}

static void find_enclosed_volume(vl_arena *arena, void *context) {
  const request *r = context;
  const vl_shape *surface = r->shape;
  if (surface->dimension != 3)
    vl_arena_fail(arena, VL_INVALID, "the volume needs a surface with 3 coordinates, not %d",
                  surface->dimension);
  position p = {.size = vl_shape_size(arena, surface, NULL)};
  vl_integral work = {arena, "volume", work_of_field, &p, .lever = 16};
  for (; p.size > 0 && p.component < 2; p.component++)
    if (fabsl(integrate_shape(&work, surface, &p, true)) > allowance(surface, p.size))
      vl_arena_fail(arena, VL_INVALID,
                    "only a closed surface with an inside has a volume, and this one is open or "
                    "one-sided; give it caps, or make the solid with vl.volume");
  vl_integral integral = {arena, "volume", swept_volume, &p, .lever = p.size};
  *r->result = vl_integral_round(&integral, fabsl(integrate_shape(&integral, surface, &p, false)));
}

bool vl_shape_volume(const vl_shape *shape, double *volume, vl_error *error) {
  if (shape->rank == 1)
    return vl_fail(error, VL_INVALID, "a curve has no volume; a closed surface or a volume has");
  return vl_with_arena(shape->rank == 2 ? find_enclosed_volume : find_content,
                       &(request){shape, volume}, error);
}
