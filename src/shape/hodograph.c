/* Derivatives of a curve as curves. The k-th of N / W has the denominator W^(k+1), in a larger
 * space. */
#include <math.h>

#include "shape/partition.h"
#include "shape/rebase.h"
#include "shape/weights.h"
#include "space/family.h"

typedef struct {
  const vl_shape *curve;
  int order;
  vl_shape *result;
  size_t piece; /* the next to do */
} quotient;

/* The homogeneous control points less the first point, as [coordinate][function]. */
static void lift(arb_mat_t net, const vl_shape *curve, size_t piece) {
  int d = curve->dimension;
  const double *points = curve->points + piece * curve->net * (size_t)d;
  for (slong i = 0; i < arb_mat_ncols(net); i++) {
    double weight = curve->weights[piece * curve->net + (size_t)i];
    arb_set_d(arb_mat_entry(net, d, i), weight);
    for (int c = 0; c < d; c++) {
      arb_ptr entry = arb_mat_entry(net, c, i);
      vl_ball_set_sum(entry, points[i * d + c], weight == 0 ? 0 : -points[c]);
      if (weight != 0)
        arb_mul(entry, entry, arb_mat_entry(net, d, i), ARF_PREC_EXACT);
    }
  }
}

/* Turns the jets of N and W into those of the derivative's numerator and denominator, which are
 * shorter by its order. */
static void apply_quotient_rule(arb_mat_t out, const arb_mat_t jets, slong bits) {
  slong d = arb_mat_nrows(out) - 1, length = arb_mat_ncols(out), full = arb_mat_ncols(jets);
  arb_ptr series = _arb_vec_init(full), under = arb_mat_entry(out, d, 0);
  arb_srcptr w = arb_mat_entry(jets, d, 0);
  _arb_poly_pow_ui_trunc_binexp(under, w, length, (ulong)(full - length + 1), length, bits);
  for (slong c = 0; c < d; c++) {
    _arb_poly_div_series(series, arb_mat_entry(jets, c, 0), full, w, full, full, bits);
    for (slong left = full; left > length; left--)
      _arb_poly_derivative(series, series, left, bits);
    _arb_poly_mullow(arb_mat_entry(out, c, 0), series, length, under, length, length, bits);
  }
  _arb_vec_clear(series, full);
}

static vl_outcome convert_piece(const quotient *q, slong bits, vl_error *error) {
  const vl_axis *source = q->curve->axes, *target = q->result->axes;
  const vl_space *space = target->spaces[q->piece];
  size_t from = vl_axis_source(source, space);
  slong width = q->curve->dimension + 1, half = vl_half_jet(vl_space_dimension(space));
  arb_mat_t net, basis, jets, ends[2], points;
  arb_mat_init(net, width, vl_axis_size(source, from));
  arb_mat_init(basis, vl_axis_size(source, from), half + q->order);
  arb_mat_init(jets, width, half + q->order);
  arb_mat_init(ends[0], width, half);
  arb_mat_init(ends[1], width, half);
  arb_mat_init(points, target->size, width);
  lift(net, q->curve, from);
  vl_outcome outcome = VL_DONE;
  for (int end = 0; outcome == VL_DONE && end < 2; end++) {
    outcome =
        vl_space_jets(source->spaces[from], basis, end ? space->to : space->from, 0, bits, error);
    arb_mat_mul_classical(jets, net, basis, bits);
    apply_quotient_rule(ends[end], jets, bits);
  }
  if (outcome == VL_DONE)
    outcome = vl_basis_control(space->basis, points, ends[0], ends[1], bits, error);
  for (int i = vl_space_dimension(space); i < target->size; i++)
    _arb_vec_set(arb_mat_entry(points, i, 0), arb_mat_entry(points, i - 1, 0), width);
  if (outcome == VL_DONE)
    outcome = vl_shape_store(q->result, q->piece, arb_mat_entry(points, 0, 0), bits, error);
  arb_mat_struct *all[] = {net, basis, jets, ends[0], ends[1], points};
  for (size_t i = 0; i < sizeof all / sizeof(arb_mat_struct *); i++)
    arb_mat_clear(all[i]);
  return outcome;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  quotient *q = context;
  vl_outcome outcome = VL_DONE;
  while (q->piece < q->result->pieces && (outcome = convert_piece(q, bits, error)) == VL_DONE)
    q->piece++;
  return outcome;
}

static vl_shape *differentiate_quotient(void *context, const vl_axis *axis, vl_error *error) {
  quotient q = *(const quotient *)context;
  q.result = vl_shape_new(axis, 1, q.curve->dimension, true, error);
  if (q.result && vl_refine(axis->size, attempt, &q, "the derivative", error))
    return q.result;
  vl_shape_release(q.result);
  return NULL;
}

static bool fit_run(vl_axis *target, const vl_axis *run, const void *context, vl_error *error) {
  const quotient *q = context;
  vl_system *system = vl_system_of_derivatives(vl_axis_system(run), q->curve->weights, q->order,
                                               run->breaks[0], run->breaks[run->count], error);
  bool made = system && vl_axis_init_fitting(target, system, run, error);
  vl_system_release(system);
  return made;
}

/* How much differentiating may magnify the curve's error. Markov's inequality gives 2n²/h for each
 * order, on a piece of length h; the error is taken to have twice the degree of the piece. */
static double error_gain(const vl_axis *axis, int order) {
  double gain = 0;
  for (size_t k = 0; k < axis->count; k++)
    gain = fmax(gain, 8 * pow(vl_axis_size(axis, k), 2) / (axis->breaks[k + 1] - axis->breaks[k]));
  return pow(gain, order);
}

static vl_shape *differentiate(const vl_shape *curve, int order, vl_error *error) {
  vl_axis target;
  vl_shape *result = NULL;
  quotient q = {.curve = curve, .order = order};
  if (vl_axis_init_by_runs(&target, curve->axes, fit_run, &q, error))
    result = curve->weights ? vl_shape_make_positive(differentiate_quotient(&q, &target, error), 1,
                                                     differentiate_quotient, &q, error)
                            : vl_shape_rebase(curve, 0, &target, order, error);
  vl_axis_clear(&target);
  vl_shape_inherit_error(result, curve, error_gain(curve->axes, order));
  return result;
}

vl_shape *vl_curve_derivative(const vl_shape *curve, int order, vl_error *error) {
  if (!vl_check_rank(curve, 1, error) || !vl_check_order(order, error))
    return NULL;
  if (order == 0)
    return vl_shape_subdivide(curve, curve->axes, error);
  int step = order;
  for (size_t k = 0; k < curve->pieces; k++)
    step = vl_system_is_invariant(vl_space_system(curve->axes->spaces[k])) ? step : 1;
  vl_shape *result = differentiate(curve, step, error);
  for (int done = step; result && done < order; done++) {
    vl_shape *next = differentiate(result, 1, error);
    vl_shape_release(result);
    result = next;
  }
  return result;
}
