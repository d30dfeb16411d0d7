#include "space/spline/values.h"

#include <math.h>
#include <string.h>

#include "space/spline/knots.h"
#include "space/spline/transition.h"

/* On a short piece the B-basis is far steeper than the B-splines, and their derivatives cancel.
 * Past this ratio doubles would leave fewer than 13 digits. */
static const double MOST_CANCELLATION = 256;

typedef struct {
  vl_spline_space *space;
  size_t piece;
  double u;
  int order;
  double *values;
} request;

static vl_outcome cache_operator(vl_spline_space *space, size_t piece, slong bits,
                                 vl_error *error) {
  if (space->precise.piece == piece && space->precise.bits >= bits)
    return VL_DONE;
  if (space->precise.bits)
    arb_mat_clear(space->precise.matrix);
  arb_mat_init(space->precise.matrix, vl_piece_size(space, piece), vl_piece_size(space, piece));
  vl_outcome outcome = vl_transition_operators(space, piece, 1, space->precise.matrix, bits, error);
  space->precise.piece = piece;
  space->precise.bits = outcome == VL_DONE ? bits : 0;
  if (outcome != VL_DONE)
    arb_mat_clear(space->precise.matrix);
  return outcome;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  const request *r = context;
  int size = vl_piece_size(r->space, r->piece);
  arb_t factorial;
  arb_mat_t jets, values;
  arb_init(factorial);
  arb_mat_init(jets, size, 1);
  arb_mat_init(values, size, 1);
  vl_outcome outcome = cache_operator(r->space, r->piece, bits, error);
  if (outcome == VL_DONE)
    outcome = vl_space_jets(r->space->pieces[r->piece], jets, r->u, r->order, bits, error);
  if (outcome == VL_DONE) {
    arb_fac_ui(factorial, (ulong)r->order, bits);
    arb_mat_scalar_mul_arb(jets, jets, factorial, bits);
    arb_mat_mul(values, r->space->precise.matrix, jets, bits);
    if (!vl_balls_are_tight(arb_mat_entry(values, 0, 0), size, 1))
      outcome = VL_LOOSE;
    else if (!vl_balls_round(arb_mat_entry(values, 0, 0), size, r->values, "the derivative", error))
      outcome = VL_FAILED;
  }
  arb_mat_clear(jets);
  arb_mat_clear(values);
  arb_clear(factorial);
  return outcome;
}

static bool check_finite(const double *values, int count, vl_error *error) {
  for (int i = 0; i < count; i++)
    if (!isfinite(values[i]))
      return vl_fail_overflow(error, "derivative");
  return true;
}

bool vl_spline_space_values(const vl_spline_space *space, size_t piece, double u, int order,
                            double *values, vl_error *error) {
  int size = vl_piece_size(space, piece);
  if (space->degree) {
    vl_knots_basis(space, piece, u, order, values);
    return order == 0 || check_finite(values, size, error);
  }
  const double *row = space->operators[piece];
  double own[VL_MAX_DIMENSION], terms = 0, largest = 0;
  if (!vl_space_basis(space->pieces[piece], u, order, row ? own : values, error))
    return false;
  for (int i = 0; row && i < size; i++, row += size) {
    double sum = 0, magnitude = 0;
    for (int j = 0; j < size; j++) {
      sum += row[j] * own[j];
      magnitude += fabs(row[j] * own[j]);
    }
    values[i] = order ? sum : fmin(fmax(sum, 0), 1);
    terms = fmax(terms, magnitude);
    largest = fmax(largest, fabs(sum));
  }
  request r = {(vl_spline_space *)space, piece, u, order, values};
  return terms <= MOST_CANCELLATION * largest
             ? check_finite(values, size, error)
             : vl_refine(space->size, attempt, &r, "the derivative", error);
}

size_t vl_spline_space_locate(const vl_spline_space *space, double u) {
  return vl_locate(space->breaks, space->count, u);
}

bool vl_spline_space_support(const vl_spline_space *space, size_t index, double ends[2]) {
  if (index >= space->dimension)
    return false;
  size_t low = 0, high = space->count - 1; /* for the last piece that it is alive on */
  while (low < high) {
    size_t middle = (low + high + 1) / 2;
    if (index < space->first[middle])
      high = middle - 1;
    else
      low = middle;
  }
  vl_support s = vl_support_of(space, low, (ptrdiff_t)index, (ptrdiff_t)index);
  bool whole = s.last - s.first + 1 >= (ptrdiff_t)space->count;
  ends[0] = space->breaks[whole ? 0 : vl_wrap(s.first, space->count)];
  ends[1] = space->breaks[whole ? space->count : vl_wrap(s.last, space->count) + 1];
  return true;
}

bool vl_spline_space_local_basis(const vl_spline_space *space, double u, int order, size_t *first,
                                 int *count, double *values, vl_error *error) {
  if (!vl_check_order(order, error) ||
      !vl_check_parameter('u', &u, space->breaks[0], space->breaks[space->count], error))
    return false;
  size_t piece = vl_spline_space_locate(space, u);
  *first = vl_alive(space, piece, 0);
  *count = vl_piece_size(space, piece);
  return vl_spline_space_values(space, piece, u, order, values, error);
}

bool vl_spline_space_basis(const vl_spline_space *space, double u, int order, double *values,
                           vl_error *error) {
  size_t first = 0;
  int count = 0;
  double alive[VL_MAX_DIMENSION] = {0};
  if (!vl_spline_space_local_basis(space, u, order, &first, &count, alive, error))
    return false;
  memset(values, 0, space->dimension * sizeof *values);
  for (int i = 0; i < count; i++)
    values[vl_wrap((ptrdiff_t)first + i, space->dimension)] += alive[i];
  if (space->dimension == 1) /* its layers add up to the constant 1 */
    values[0] = order == 0;
  return true;
}

bool vl_spline_space_sample(const vl_spline_space *space, size_t count, int order, double *values,
                            vl_error *error) {
  if (count < 2)
    return vl_fail(error, VL_INVALID, "a sample needs at least 2 steps, one for each end");
  double from = space->breaks[0], to = space->breaks[space->count], last = (double)(count - 1);
  bool ok = vl_check_sample((double)count * (double)space->dimension, error);
  for (size_t step = 0; ok && step < count; step++) {
    double u = step + 1 < count ? fmin(from + (to - from) * (double)step / last, to) : to;
    ok = vl_spline_space_basis(space, u, order, values + step * space->dimension, error) &&
         (step % 256 || vl_keep_going(error));
  }
  return ok;
}
