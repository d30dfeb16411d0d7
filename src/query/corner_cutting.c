/* The B-algorithm (Mainar and Peña, 1999). The points of row k lie in the curve's osculating flat
 * of dimension n - k at u. So write each control point in the curve's derivatives there: the next
 * row cuts each leg where the highest derivative that is left drops out. */
#include <math.h>
#include <string.h>

#include "shape/shape.h"
#include "volute.h"

typedef struct {
  const vl_shape *curve;
  size_t piece;
  double u;
  double *points;
} cutting;

/* Columns from `size` on get the homogeneous control points. */
static void append_points(arb_mat_t rows, const cutting *c) {
  slong size = arb_mat_nrows(rows), d = c->curve->dimension;
  for (slong i = 0; i < size; i++) {
    size_t index = c->piece * c->curve->net + (size_t)i;
    arb_ptr point = arb_mat_entry(rows, i, size);
    arb_set_d(point + d, c->curve->weights ? c->curve->weights[index] : 1);
    for (slong k = 0; k < d; k++) {
      arb_set_d(point + k, c->curve->points[index * (size_t)d + k]);
      if (!arb_is_zero(point + d))
        arb_mul(point + k, point + k, point + d, ARF_PREC_EXACT);
    }
  }
}

/* `scratch` has room for a homogeneous point. Coordinates far below `scale` need no digits. */
static vl_outcome store(double *out, arb_srcptr point, arb_ptr scratch, slong d, double scale,
                        slong bits, vl_error *error) {
  if (arb_contains_zero(point + d))
    _arb_vec_set(scratch, point, d);
  else
    _arb_vec_scalar_div(scratch, point, d, point + d, bits);
  arb_set_d(scratch + d, scale);
  if (!vl_balls_are_tight(scratch, d + 1, 1) ||
      (arb_contains_zero(point + d) && vl_ball_radius(point + d) > 0x1p-1000L))
    return VL_LOOSE;
  return vl_balls_round(scratch, d, out, "the cut corners", error) ? VL_DONE : VL_FAILED;
}

static vl_outcome cut(const cutting *c, arb_mat_t rows, slong bits, vl_error *error) {
  slong size = arb_mat_nrows(rows), d = c->curve->dimension, width = arb_mat_ncols(rows);
  arb_ptr leg = _arb_vec_init(width + 1), ratio = leg + width;
  double *out = c->points + size * d, scale = 0;
  for (slong i = 0; i < size * d; i++)
    scale = fmax(scale, fabs(c->points[i]));
  vl_outcome outcome = VL_DONE;
  for (slong top = size - 1; top > 0; top--)
    for (slong i = 0; outcome == VL_DONE && i < top; i++, out += d) {
      arb_ptr own = arb_mat_entry(rows, i, 0);
      _arb_vec_sub(leg, own, arb_mat_entry(rows, i + 1, 0), width, bits);
      arb_div(ratio, own + top, leg + top, bits);
      arb_neg(ratio, ratio);
      _arb_vec_scalar_addmul(own, leg, width, ratio, bits);
      outcome =
          vl_keep_going(error) ? store(out, own + size, leg, d, scale, bits, error) : VL_FAILED;
    }
  _arb_vec_clear(leg, width + 1);
  return outcome;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  const cutting *c = context;
  const vl_space *space = c->curve->axes[0].spaces[c->piece];
  int size = vl_space_dimension(space);
  arb_mat_t jets, inverse, rows;
  arb_mat_init(jets, size, size);
  arb_mat_init(inverse, size, size);
  arb_mat_init(rows, size, size + c->curve->dimension + 1);
  vl_outcome outcome = vl_space_jets(space, jets, c->u, 0, bits, error);
  if (outcome == VL_DONE)
    outcome = vl_balls_invert(inverse, jets, bits, error);
  if (outcome == VL_DONE) {
    for (int i = 0; i < size * size; i++)
      arb_swap(arb_mat_entry(rows, i / size, i % size), arb_mat_entry(inverse, i % size, i / size));
    append_points(rows, c);
    outcome = cut(c, rows, bits, error);
  }
  arb_mat_clear(jets);
  arb_mat_clear(inverse);
  arb_mat_clear(rows);
  return outcome;
}

bool vl_curve_corner_cutting(const vl_shape *curve, double u, double *points, int *rows,
                             vl_error *error) {
  const vl_axis *axis = curve->axes;
  if (!vl_check_rank(curve, 1, error) ||
      !vl_check_parameter('u', &u, axis->breaks[0], axis->breaks[axis->count], error))
    return false;
  cutting c = {curve, vl_axis_locate(axis, u), u, points};
  size_t size = (size_t)(*rows = vl_axis_size(axis, c.piece)), d = (size_t)curve->dimension;
  const double *polygon = curve->points + c.piece * curve->net * d;
  bool at_start = u == axis->breaks[c.piece], at_end = u == axis->breaks[c.piece + 1];
  for (size_t k = 0; k < (at_start || at_end ? size : 1); points += (size - k) * d, k++)
    memcpy(points, polygon + (at_end ? k * d : 0), (size - k) * d * sizeof *points);
  return at_start || at_end || vl_refine(*rows, attempt, &c, "the cut corners", error);
}
