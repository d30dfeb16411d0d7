/* The tight bounds of any shape. The searches sample the parameters, in which a heavy weight hides
 * whole stretches; so a shape with such weights is first cut into cells with even ones. */
#include "shape/bezier/cells.h"
#include "shape/bounds/box.h"

static const double MOST_RATIO = 1e3; /* of the weights in a piece that is searched as it is */

static bool widen(const vl_shape *shape, double *low, double *high, vl_error *error) {
  vl_box_add_corners(low, high, shape);
  return (shape->rank == 1 ? vl_bound_curve : vl_bound_by_climbing)(shape, low, high, error);
}

static bool has_heavy_weights(const vl_shape *shape) {
  for (size_t piece = 0; shape->weights && piece < shape->pieces; piece++) {
    double lightest = INFINITY, heaviest = 0;
    for (size_t i = piece * shape->net; i < (piece + 1) * shape->net; i++) {
      lightest = shape->weights[i] == 0 ? lightest : fmin(lightest, fabs(shape->weights[i]));
      heaviest = fmax(heaviest, fabs(shape->weights[i]));
    }
    if (heaviest > MOST_RATIO * lightest)
      return true;
  }
  return false;
}

typedef struct {
  const vl_shape *shape;
  double *low, *high;
  vl_axis axes[VL_BEZIER_MOST_SIZE]; /* of polynomials on [0, 1], by size */
} search;

static bool reaches_out(const search *s, const vl_bezier *cell) {
  for (int c = 0; c < cell->dimension; c++) {
    vl_real range[2];
    vl_bezier_range(cell, c, range);
    if ((double)range[0] < s->low[c] || (double)range[1] > s->high[c])
      return true;
  }
  return false;
}

static bool widen_by_cell(search *s, const vl_bezier *cell, vl_error *error) {
  vl_axis axes[VL_MAX_RANK] = {{0}};
  for (int a = 0; a < cell->rank; a++) {
    vl_axis *own = s->axes + cell->sizes[a];
    vl_system *system = own->spaces ? NULL : vl_system_polynomial(cell->sizes[a] - 1, error);
    bool made =
        own->spaces || (system && vl_axis_init(own, system, (double[]){0, 1}, 1, true, error));
    vl_system_release(system);
    if (!made)
      return false;
    axes[a] = *own;
  }
  vl_shape *piece = vl_shape_new(axes, cell->rank, cell->dimension, true, error);
  bool ok = piece;
  for (int i = 0; ok && i < cell->count; i++)
    ok = vl_shape_set(piece, (size_t)i, cell->net + i * cell->width, error);
  ok = ok && widen(piece, s->low, s->high, error);
  vl_shape_release(piece);
  return ok;
}

static void widen_by_cells(vl_arena *arena, void *context) {
  search *s = context;
  const double *origin = vl_arena_allocate(arena, (size_t)s->shape->dimension, sizeof *origin);
  vl_beziers cells = {0};
  for (size_t piece = 0; piece < s->shape->pieces; piece++) {
    vl_piece_cells(arena, s->shape, piece, origin, &cells);
    for (int k = 0; k < cells.count; k++)
      vl_arena_check(arena,
                     !reaches_out(s, cells.at[k]) || widen_by_cell(s, cells.at[k], arena->error));
    vl_beziers_clear(&cells);
  }
}

bool vl_shape_bounds(const vl_shape *shape, double *low, double *high, vl_error *error) {
  vl_box_empty(low, high, (size_t)shape->dimension);
  if (!has_heavy_weights(shape))
    return widen(shape, low, high, error);
  search s = {.shape = shape, .low = low, .high = high};
  vl_box_add_corners(low, high, shape);
  bool ok = vl_with_arena(widen_by_cells, &s, error);
  for (int size = 0; size < VL_BEZIER_MOST_SIZE; size++)
    vl_axis_clear(s.axes + size);
  return ok;
}
