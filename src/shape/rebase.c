/* The matrices come from ball arithmetic, or for polynomials from blossoms. They are applied in
 * extended precision to the homogeneous control points, so that each new number is rounded once. */
#include "shape/rebase.h"

#include <stdlib.h>
#include <string.h>

#include "shape/rows.h"
#include "shape/spline/inherit.h"
#include "space/bernstein.h"

enum { KEPT_MATRICES = 8 };

typedef struct {
  const vl_space *before, *after;
  int order;
  long double *entries; /* [new function][old function] */
} change;

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  change *c = context;
  int rows = vl_space_dimension(c->after), columns = vl_space_dimension(c->before);
  arb_t factor;
  arb_mat_t jets[2], points;
  arb_init(factor);
  arb_mat_init(points, rows, columns);
  vl_outcome outcome = VL_DONE;
  for (int end = 0; end < 2; end++) {
    arb_mat_init(jets[end], columns, vl_half_jet(rows));
    if (outcome == VL_DONE)
      outcome = vl_space_jets(c->before, jets[end], end ? c->after->to : c->after->from, c->order,
                              bits, error);
    for (slong k = 0; c->order && k < vl_half_jet(rows); k++) {
      arb_set_si(factor, k + 1);
      arb_rising_ui(factor, factor, (ulong)c->order, bits);
      for (int i = 0; i < columns; i++)
        arb_mul(arb_mat_entry(jets[end], i, k), arb_mat_entry(jets[end], i, k), factor, bits);
    }
  }
  if (outcome == VL_DONE)
    outcome = vl_basis_control(c->after->basis, points, jets[0], jets[1], bits, error);
  for (int r = 0; outcome == VL_DONE && r < rows; r++) {
    if (!vl_balls_are_tight(arb_mat_entry(points, r, 0), columns, 1))
      outcome = VL_LOOSE;
    for (int i = 0; outcome == VL_DONE && i < columns; i++)
      c->entries[r * columns + i] = vl_ball_round_long(arb_mat_entry(points, r, i));
  }
  arb_clear(factor);
  arb_mat_clear(points);
  arb_mat_clear(jets[0]);
  arb_mat_clear(jets[1]);
  return outcome;
}

static bool find_change(change *c, vl_error *error) {
  const vl_system *before = vl_space_system(c->before), *after = vl_space_system(c->after);
  if (!vl_system_is_polynomial(before) || !vl_system_is_polynomial(after))
    return vl_refine(FLINT_MAX(before->size, after->size), attempt, c, "the new control points",
                     error);
  vl_bernstein_change(c->entries, c->before, c->after, c->order);
  return true;
}

static bool serves(const change *c, const vl_space *before, const vl_space *after) {
  return c->before && c->before->basis == before->basis && c->after->basis == after->basis &&
         (long double)c->after->from - c->before->from == (long double)after->from - before->from;
}

typedef struct {
  const vl_shape *before;
  vl_shape *after;
  int axis;
  size_t count, size; /* of the new shape's pieces and functions along that axis */
  bool relative;      /* the matrix sends constants to zero, and is to do so exactly */
} mapping;

/* A matrix between the own points of two pieces; NULL entries copy. */
typedef struct {
  const long double *entries;
  size_t rows, columns;
} piece_map;

static bool map_line(const mapping *m, piece_map map, size_t from, size_t to, size_t stride,
                     long double *line, vl_error *error) {
  size_t size = map.columns, width = vl_shape_width(m->before);
  long double *point = line + size * width;
  for (size_t i = 0; i < size; i++)
    vl_shape_get(m->before, from + i * stride, line + i * width);
  for (size_t r = 0; r < m->size; r++) {
    for (size_t c = 0; r < map.rows && c < width; c++) { /* further rows pad the net */
      point[c] = map.entries ? 0 : line[r * width + c];
      for (size_t i = 0; map.entries && i < size; i++)
        point[c] += map.entries[r * size + i] * (line[i * width + c] - (m->relative ? line[c] : 0));
    }
    if (!vl_shape_set(m->after, to + r * stride, point, error))
      return false;
  }
  return true;
}

/* Makes all pieces at place `to` along the axis from those at `from`. */
static bool map_pieces(const mapping *m, piece_map map, size_t from, size_t to, vl_error *error) {
  vl_rows rows = vl_rows_along(m->before, m->axis);
  size_t pieces = m->before->pieces / rows.places, lines = rows.net / rows.size,
         stride = rows.stride;
  long double *line = vl_allocate(rows.size + 1, vl_shape_width(m->before) * sizeof *line, error);
  bool ok = line;
  for (size_t p = 0; ok && p < pieces; p++) {
    size_t outer = p / rows.inner_pieces, inner = p % rows.inner_pieces;
    size_t before = ((outer * rows.places + from) * rows.inner_pieces + inner) * rows.net;
    size_t after = ((outer * m->count + to) * rows.inner_pieces + inner) * m->after->net;
    for (size_t i = 0; ok && i < lines; i++)
      ok = map_line(m, map, before + i / stride * rows.size * stride + i % stride,
                    after + i / stride * m->size * stride + i % stride, stride, line, error);
    ok = ok && vl_keep_going(error);
  }
  free(line);
  return ok;
}

static bool rebase_pieces(const mapping *m, const vl_axis *target, int order, long double *memory,
                          vl_error *error) {
  const vl_axis *source = m->before->axes + m->axis;
  change kept[KEPT_MATRICES] = {{0}};
  bool ok = true;
  for (size_t k = 0, made = 0; ok && k < target->count; k++) {
    size_t from = vl_axis_source(source, target->spaces[k]);
    const vl_space *before = source->spaces[from], *after = target->spaces[k];
    bool same = order == 0 && vl_space_system(before) == vl_space_system(after) &&
                before->from == after->from && before->to == after->to;
    size_t slot = 0;
    while (slot < KEPT_MATRICES && !serves(kept + slot, before, after))
      slot++;
    if (!same && slot == KEPT_MATRICES) {
      slot = made++ % KEPT_MATRICES;
      kept[slot] =
          (change){before, after, order, memory + slot * (size_t)(source->size * target->size)};
      ok = find_change(kept + slot, error);
      if (target->count > VL_SHARED_BASES) {
        vl_basis_shed(before->basis);
        vl_basis_shed(after->basis);
      }
    }
    piece_map map = {same ? NULL : kept[slot].entries, (size_t)vl_axis_size(target, k),
                     (size_t)vl_axis_size(source, from)};
    ok = ok && map_pieces(m, map, from, k, error);
  }
  return ok;
}

vl_shape *vl_shape_rebase(const vl_shape *shape, int axis, const vl_axis *target, int order,
                          vl_error *error) {
  vl_axis axes[VL_MAX_RANK];
  memcpy(axes, shape->axes, sizeof axes);
  axes[axis] = *target;
  mapping m = {shape,
               vl_shape_new(axes, shape->rank, shape->dimension, shape->weights, error),
               axis,
               target->count,
               (size_t)target->size,
               order > 0};
  long double *memory = m.after
                            ? vl_allocate(KEPT_MATRICES * m.size,
                                          (size_t)shape->axes[axis].size * sizeof *memory, error)
                            : NULL;
  if (!memory || !rebase_pieces(&m, target, order, memory, error)) {
    vl_shape_release(m.after);
    m.after = NULL;
  }
  free(memory);
  if (order == 0)
    vl_shape_inherit_error(m.after, shape, 1);
  return m.after;
}

vl_shape *vl_shape_subdivide(const vl_shape *shape, const vl_axis *axes, vl_error *error) {
  vl_shape *result = vl_shape_rebase(shape, 0, axes, 0, error);
  for (int a = 1; result && a < shape->rank; a++) {
    vl_shape *next = vl_shape_rebase(result, a, axes + a, 0, error);
    vl_shape_release(result);
    result = next;
  }
  return result;
}

vl_shape *vl_shape_slice(const vl_shape *shape, int axis, double at, vl_error *error) {
  if (!vl_check_axis(shape, axis, error) ||
      !vl_check_form(shape->rank - 1, shape->dimension, error))
    return NULL;
  const vl_axis *own = shape->axes + axis;
  if (!vl_check_parameter(vl_axis_name(axis), &at, own->breaks[0], own->breaks[own->count], error))
    return NULL;
  size_t piece = vl_axis_locate(own, at);
  int size = vl_axis_size(own, piece);
  double values[VL_MAX_DIMENSION];
  if (!vl_space_basis(own->spaces[piece], at, 0, values, error))
    return NULL;
  long double row[VL_MAX_DIMENSION] = {0}, sum = 0;
  for (int i = 0; i < size; i++)
    sum += values[i];
  for (int i = 0; i < size; i++)
    row[i] = values[i] / sum;
  vl_axis axes[VL_MAX_RANK] = {{0}};
  for (int a = 0; a + 1 < shape->rank; a++)
    axes[a] = shape->axes[a + (a >= axis)];
  mapping m = {shape, vl_shape_new(axes, shape->rank - 1, shape->dimension, shape->weights, error),
               axis,  1,
               1,     false};
  vl_shape_inherit_error(m.after, shape, 1);
  if (m.after && map_pieces(&m, (piece_map){row, 1, (size_t)size}, piece, 0, error))
    return vl_shape_keep_spline(m.after, shape, (int[]){axis < 1, 1 + (axis < 2)}, error);
  vl_shape_release(m.after);
  return NULL;
}
