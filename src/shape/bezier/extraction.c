/* Each segment is the Hermite interpolant of the basis at its two ends, whose Bézier points are
 * sums of Taylor coefficients. It keeps the zeros at the ends and the sum 1. The error of such an
 * interpolant peaks in the middle, and is measured there. */
#include "shape/bezier/extraction.h"

#include <stdlib.h>
#include <string.h>

enum {
  EXTRA_ORDERS = 10, /* at each end, beyond half the dimension; a circle's quarter needs 8 */
  MOST_SEGMENTS = 20000,
  MOST_DEPTH = 2200 /* halvings that cross the whole range of doubles */
};
static const vl_real TOLERANCE = 0x1p-61L;

typedef struct {
  vl_basis *basis;
  vl_real tolerance;
  arb_t start, length; /* of the segment, as fractions of the interval */
  int size;            /* of the fit, or 0 if none is close enough */
  vl_real *matrix;
} fit;

/* The Taylor coefficients in the segment's own coordinate, running inwards from t = half / 2. */
static vl_outcome expand(arb_mat_t jets, const fit *f, int half, slong bits, vl_error *error) {
  arb_t offset, step;
  arb_init(offset);
  arb_init(step);
  arb_mul_si(offset, f->length, half, ARF_PREC_EXACT);
  arb_mul_2exp_si(offset, offset, -1);
  arb_add(offset, offset, f->start, ARF_PREC_EXACT);
  arb_mul(offset, offset, f->basis->length, ARF_PREC_EXACT);
  vl_outcome outcome = vl_basis_jets(f->basis, jets, offset, 0, bits, error);
  arb_mul(step, f->length, f->basis->length, ARF_PREC_EXACT);
  arb_mul_si(step, step, half == 2 ? -1 : 1, ARF_PREC_EXACT);
  arb_one(offset);
  for (slong k = 0; outcome == VL_DONE && k < arb_mat_ncols(jets); k++) {
    for (slong i = 0; i < arb_mat_nrows(jets); i++) {
      arb_ptr entry = arb_mat_entry(jets, i, k);
      arb_mul(entry, entry, offset, bits);
      if (!(vl_ball_radius(entry) <= f->tolerance / 1024))
        outcome = VL_LOOSE;
    }
    arb_mul(offset, offset, step, bits);
  }
  arb_clear(offset);
  arb_clear(step);
  return outcome;
}

/* Point j from an end is the sum over k of binomial(j, k) / binomial(degree, k) times term k. */
static void find_points(arb_mat_t points, arb_mat_struct *jets, int orders, slong bits) {
  slong degree = 2 * orders - 1;
  arb_ptr factors = _arb_vec_init(orders);
  for (slong j = 0; j < orders; j++) {
    arb_one(factors);
    for (slong k = 1; k <= j; k++) {
      arb_mul_si(factors + k, factors + k - 1, j - k + 1, bits);
      arb_div_si(factors + k, factors + k, degree - k + 1, bits);
    }
    for (slong i = 0; i < arb_mat_ncols(points); i++)
      for (int end = 0; end < 2; end++)
        arb_dot(arb_mat_entry(points, end ? degree - j : j, i), NULL, 0, factors, 1,
                arb_mat_entry(jets + 2 * end, i, 0), 1, j + 1, bits);
  }
  _arb_vec_clear(factors, orders);
}

/* Whether the interpolant has the value and the slope of the basis in the middle. */
static bool is_close(const fit *f, const arb_mat_t points, const arb_mat_t middle, slong degree,
                     slong bits) {
  slong functions = arb_mat_ncols(points);
  arb_ptr factors = _arb_vec_init(degree + 2), miss = factors + degree + 1;
  arb_one(factors);
  arb_mul_2exp_si(factors, factors, -degree);
  for (slong j = 1; j <= degree; j++) {
    arb_mul_si(factors + j, factors + j - 1, degree - j + 1, bits);
    arb_div_si(factors + j, factors + j, j, bits);
  }
  bool close = true;
  for (slong order = 0; close && order < 2; order++) {
    for (slong j = 0; order == 1 && j <= degree; j++)
      arb_mul_si(factors + j, factors + j, 2 * (2 * j - degree), bits);
    for (slong i = 0; close && i < functions; i++) {
      arb_dot(miss, arb_mat_entry(middle, i, order), 1, factors, 1, arb_mat_entry(points, 0, i),
              functions, degree + 1, bits);
      close = fabsl(vl_ball_round_long(miss)) <= f->tolerance * (order ? degree : 1);
    }
  }
  _arb_vec_clear(factors, degree + 2);
  return close;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  fit *f = context;
  int functions = f->basis->system->size, least = (int)vl_half_jet(functions);
  arb_mat_struct jets[3];
  arb_mat_t points;
  arb_mat_init(points, 2 * (least + EXTRA_ORDERS), functions);
  vl_outcome outcome = VL_DONE;
  for (int half = 0; half < 3; half++) {
    arb_mat_init(jets + half, functions, half == 1 ? 2 : least + EXTRA_ORDERS);
    if (outcome == VL_DONE)
      outcome = expand(jets + half, f, half, bits, error);
  }
  f->size = 0;
  for (int orders = least + EXTRA_ORDERS; outcome == VL_DONE && orders >= 2; orders--) {
    find_points(points, jets, orders, bits);
    if (!is_close(f, points, jets + 1, 2 * orders - 1, bits))
      break;
    f->size = 2 * orders;
    for (int i = 0; i < f->size * functions; i++)
      f->matrix[i] = vl_ball_round_long(arb_mat_entry(points, i / functions, i % functions));
  }
  for (int half = 0; half < 3; half++)
    arb_mat_clear(jets + half);
  arb_mat_clear(points);
  return outcome;
}

typedef struct {
  vl_arena *arena;
  vl_basis *basis;
  vl_real tolerance;
  VL_LIST(vl_extraction_segment) segments;
  VL_LIST(vl_real) entries;
  unsigned char path[MOST_DEPTH]; /* for each halving, whether the second half was taken */
} extractor;

static bool fit_segment(extractor *e, int depth, vl_extraction_segment *segment) {
  int functions = e->basis->system->size;
  VL_RESERVE(e->arena, e->entries,
             e->entries.count + (functions + 1 + 2 * EXTRA_ORDERS) * functions);
  fit f = {.basis = e->basis, .tolerance = e->tolerance, .matrix = e->entries.at + segment->first};
  arb_init(f.start);
  arb_init(f.length);
  arb_one(f.length);
  for (int level = 0; level < depth; level++) {
    arb_mul_2exp_si(f.length, f.length, -1);
    if (e->path[level])
      arb_add(f.start, f.start, f.length, ARF_PREC_EXACT);
  }
  bool done = vl_refine(functions, attempt, &f, "the basis", e->arena->error);
  arb_clear(f.start);
  arb_clear(f.length);
  vl_arena_check(e->arena, done);
  segment->size = f.size;
  return f.size > 0;
}

static void cover(extractor *e, int depth, vl_real from, vl_real to) {
  vl_extraction_segment segment = {from, to, 0, (size_t)e->entries.count};
  if (fit_segment(e, depth, &segment)) {
    e->entries.count += segment.size * e->basis->system->size;
    VL_PUSH(e->arena, e->segments, segment);
    return;
  }
  vl_arena_check(e->arena, (depth < MOST_DEPTH && e->segments.count < MOST_SEGMENTS) ||
                               vl_fail(e->arena->error, VL_PRECISION,
                                       "the budget of %d segments ran out before the functions of "
                                       "a piece were resolved; use more pieces",
                                       MOST_SEGMENTS));
  for (int half = 0; half < 2; half++) {
    e->path[depth] = (unsigned char)half;
    cover(e, depth + 1, half ? (from + to) / 2 : from, half ? to : (from + to) / 2);
  }
}

const vl_extraction *vl_basis_extraction(vl_arena *arena, vl_basis *basis, vl_real weight_ratio) {
  vl_real tolerance = TOLERANCE / vl_real_max(1, weight_ratio / 16);
  if (basis->extraction && basis->extraction->tolerance <= tolerance)
    return basis->extraction;
  extractor e = {.arena = arena, .basis = basis, .tolerance = ldexpl(1, ilogbl(tolerance))};
  cover(&e, 0, 0, 1);
  size_t segments = (size_t)e.segments.count * sizeof(vl_extraction_segment),
         entries = (size_t)e.entries.count * sizeof(vl_real);
  vl_extraction *made = vl_allocate(1, sizeof *made + segments + entries, arena->error);
  if (!made)
    vl_arena_abandon(arena);
  *made = (vl_extraction){e.tolerance, e.segments.count, NULL};
  memcpy(made->segments, e.segments.at, segments);
  made->entries = memcpy(made->segments + made->count, e.entries.at, entries);
  vl_arena_free(e.segments.at);
  vl_arena_free(e.entries.at);
  free(basis->extraction);
  vl_basis_shed(basis);
  return basis->extraction = made;
}
