/* The derivative of a curve as a curve. That of N / W is (N'W - NW') / W², in a larger space. */
#include "shape/rebase.h"
#include "shape/weights.h"
#include "space/family.h"

enum { MOST_PARTS = 64 };

typedef struct {
  const vl_shape *curve;
  vl_shape *result;
  size_t piece; /* the next to do */
} quotient;

/* The homogeneous control points less the first point, as [coordinate][function]. */
static void lift(arb_mat_t net, const vl_shape *curve, size_t piece) {
  int d = curve->dimension;
  const double *points = curve->points + piece * curve->net * (size_t)d;
  for (size_t i = 0; i < curve->net; i++) {
    double weight = curve->weights[piece * curve->net + i];
    arb_set_d(arb_mat_entry(net, d, i), weight);
    for (int c = 0; c < d; c++) {
      arb_ptr entry = arb_mat_entry(net, c, i);
      vl_ball_set_sum(entry, points[i * (size_t)d + c], weight == 0 ? 0 : -points[c]);
      if (weight != 0)
        arb_mul(entry, entry, arb_mat_entry(net, d, i), ARF_PREC_EXACT);
    }
  }
}

/* Turns the jets of N and W, one entry longer, into those of N'W - NW' and W². */
static void apply_quotient_rule(arb_mat_t out, const arb_mat_t jets, slong bits) {
  slong d = arb_mat_nrows(out) - 1, length = arb_mat_ncols(out);
  arb_ptr slope = _arb_vec_init(3 * length), own = slope + length, term = own + length;
  arb_srcptr w = arb_mat_entry(jets, d, 0);
  _arb_poly_derivative(slope, w, length + 1, bits);
  for (slong c = 0; c < d; c++) {
    arb_ptr row = arb_mat_entry(out, c, 0);
    _arb_poly_derivative(own, arb_mat_entry(jets, c, 0), length + 1, bits);
    _arb_poly_mullow(row, own, length, w, length, length, bits);
    _arb_poly_mullow(term, arb_mat_entry(jets, c, 0), length, slope, length, length, bits);
    _arb_vec_sub(row, row, term, length, bits);
  }
  _arb_poly_mullow(arb_mat_entry(out, d, 0), w, length, w, length, length, bits);
  _arb_vec_clear(slope, 3 * length);
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  quotient *q = context;
  const vl_axis *source = q->curve->axes, *target = q->result->axes;
  slong width = q->curve->dimension + 1, half = vl_half_jet(target->size);
  arb_mat_t net, basis, jets, ends[2], points;
  arb_mat_init(net, width, source->size);
  arb_mat_init(basis, source->size, half + 1);
  arb_mat_init(jets, width, half + 1);
  arb_mat_init(ends[0], width, half);
  arb_mat_init(ends[1], width, half);
  arb_mat_init(points, target->size, width);
  vl_outcome outcome = VL_DONE;
  while (outcome == VL_DONE && q->piece < target->count) {
    const vl_space *space = target->spaces[q->piece];
    size_t from = vl_axis_source(source, space);
    lift(net, q->curve, from);
    for (int end = 0; outcome == VL_DONE && end < 2; end++) {
      outcome =
          vl_space_jets(source->spaces[from], basis, end ? space->to : space->from, 0, bits, error);
      arb_mat_mul_classical(jets, net, basis, bits);
      apply_quotient_rule(ends[end], jets, bits);
    }
    if (outcome == VL_DONE)
      outcome = vl_frame_control(space->frame, points, ends[0], ends[1], bits, error);
    if (outcome == VL_DONE)
      outcome = vl_shape_store(q->result, q->piece, arb_mat_entry(points, 0, 0), bits, error);
    q->piece += outcome == VL_DONE;
  }
  arb_mat_struct *all[] = {net, basis, jets, ends[0], ends[1], points};
  for (size_t i = 0; i < sizeof all / sizeof(arb_mat_struct *); i++)
    arb_mat_clear(all[i]);
  return outcome;
}

static vl_shape *differentiate_quotient(void *curve, const vl_axis *axis, vl_error *error) {
  quotient q = {.curve = curve};
  q.result = vl_shape_new(axis, 1, q.curve->dimension, true, error);
  if (q.result && vl_refine(axis->size, attempt, &q, "the derivative", error))
    return q.result;
  vl_shape_release(q.result);
  return NULL;
}

/* The new space may have a shorter design length than the curve's own. */
static bool fit_axis(vl_axis *target, vl_span *span, const vl_axis *own, vl_error *error) {
  vl_error cause = {VL_INVALID, ""};
  for (int parts = 1; cause.status == VL_INVALID && parts <= MOST_PARTS; parts *= 2)
    if (vl_axis_init_parts(target, span, own, NULL, parts, &cause))
      return true;
  return vl_fail(error, cause.status, "%s", cause.message);
}

vl_shape *vl_curve_derivative(const vl_shape *curve, vl_error *error) {
  if (!vl_check_rank(curve, 1, error))
    return NULL;
  const vl_axis *own = curve->axes;
  vl_span *span = vl_span_of_derivatives(vl_axis_span(own), curve->weights, own->breaks[0],
                                         own->breaks[own->count], error);
  vl_axis target = {0};
  vl_shape *result = NULL;
  void *context = (void *)curve;
  if (span && fit_axis(&target, span, own, error))
    result = curve->weights
                 ? vl_shape_make_positive(differentiate_quotient(context, &target, error), 1,
                                          differentiate_quotient, context, error)
                 : vl_shape_rebase(curve, 0, &target, 1, error);
  vl_axis_clear(&target);
  vl_span_release(span);
  return result;
}
