#include "space/spline/operators.h"

#include <math.h>
#include <stdlib.h>

#include "space/spline/transition.h"

enum {
  LONGEST_SUPPORT = 300, /* pieces; the precision that is needed grows with it */
  BATCH = 32,            /* pieces that share one precision, at least */
  PROBES = 256           /* steps on a piece at which a doubtful sign is checked */
};

/* Of the sum over the breaks of (dimension · smoothness)², which the time is proportional to. */
static const double MOST_WORK = 1e9;

typedef struct {
  vl_spline_space *space;
  size_t piece, count;
} batch;

static bool is_identity(const vl_spline_space *space, size_t piece) {
  return space->smoothness[piece] <= 0 && space->smoothness[piece + 1] <= 0;
}

/* Each entry is to be certain by itself, since the signs of the least decide if there is a basis.
 */
static vl_outcome round_operator(double *out, const arb_mat_t matrix, vl_error *error) {
  slong count = arb_mat_nrows(matrix) * arb_mat_ncols(matrix);
  for (slong i = 0; i < count; i++)
    if (!vl_balls_are_tight(arb_mat_entry(matrix, 0, 0) + i, 1, 1))
      return VL_LOOSE;
  return vl_balls_round(arb_mat_entry(matrix, 0, 0), count, out, "the B-splines", error)
             ? VL_DONE
             : VL_FAILED;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  const batch *b = context;
  arb_mat_struct *matrices = vl_allocate(b->count, sizeof *matrices, error);
  if (!matrices)
    return VL_FAILED;
  for (size_t i = 0; i < b->count; i++) {
    int size = vl_piece_size(b->space, b->piece + i);
    arb_mat_init(matrices + i, size, size);
  }
  vl_outcome outcome = vl_transition_operators(b->space, b->piece, b->count, matrices, bits, error);
  for (size_t i = 0; i < b->count; i++) {
    if (outcome == VL_DONE)
      outcome = round_operator(b->space->operators[b->piece + i], matrices + i, error);
    arb_mat_clear(matrices + i);
  }
  free(matrices);
  return outcome;
}

/* A batch is long beside the supports that reach out of it, so that little is computed twice. */
static bool fill_batch(batch *b, vl_error *error) {
  vl_spline_space *space = b->space;
  ptrdiff_t first = (ptrdiff_t)space->first[b->piece];
  vl_support reach = vl_support_of(space, b->piece, first + 1, first + space->size - 2);
  size_t most = FLINT_MAX(BATCH, 2 * (size_t)(reach.last - reach.first));
  for (size_t i = b->piece; i < space->count && b->count < most && !is_identity(space, i); i++) {
    size_t size = (size_t)vl_piece_size(space, i);
    if (!(space->operators[i] = vl_allocate(size * size, sizeof(double), error)))
      return false;
    b->count++;
  }
  bool ok = vl_refine(space->size, attempt, b, "the B-splines", error);
  for (size_t i = 0; space->count > BATCH && i < b->count; i++)
    vl_basis_shed(space->pieces[b->piece + i]->basis);
  return ok;
}

/* Coefficients that are not negative prove a function to be so, but it may be so without them. */
static bool is_negative(const vl_space *piece, const double *row, bool *negative, vl_error *error) {
  int size = vl_space_dimension(piece);
  double first = 0, last = 0, least = 0, values[VL_MAX_DIMENSION];
  for (int j = 0; j < size; j++) {
    first = first == 0 ? row[j] : first;
    last = row[j] == 0 ? last : row[j];
    least = fmin(least, row[j]);
  }
  *negative = first < 0 || last < 0;
  for (int step = 1; least < 0 && !*negative && step < PROBES; step++) {
    double u = piece->from + (piece->to - piece->from) * step / PROBES, sum = 0;
    if (!vl_space_basis(piece, u, 0, values, error))
      return false;
    for (int j = 0; j < size; j++)
      sum += row[j] * values[j];
    *negative = sum < 0;
  }
  return true;
}

/* The angle by which a piece's fastest wave turns. Where there is no basis, that is too large. */
static double strain(const vl_space *piece) {
  const vl_system *system = vl_space_system(piece);
  double length = piece->to - piece->from;
  return vl_system_is_invariant(system) ? length * vl_roots_top_frequency(&system->roots) : length;
}

static void report_negative(const vl_spline_space *space, size_t piece, int local,
                            vl_error *error) {
  ptrdiff_t k = (ptrdiff_t)space->first[piece] + local;
  vl_support support = vl_support_of(space, piece, k, k);
  const vl_space *place = space->pieces[piece], *worst = place;
  for (ptrdiff_t i = support.first; i <= support.last; i++) {
    const vl_space *other = space->pieces[vl_wrap(i, space->count)];
    worst = strain(other) > strain(worst) ? other : worst;
  }
  vl_report(error, VL_INVALID,
            "the spline space has no B-spline basis: a B-spline would be negative between u = %s "
            "and %s; shorten the piece of %s on [%s, %s] and any like it, or lower the smoothness",
            vl_exact_digits(place->from).text, vl_exact_digits(place->to).text,
            vl_system_quote(vl_space_system(worst)).text, vl_exact_digits(worst->from).text,
            vl_exact_digits(worst->to).text);
}

/* Sets *negative to a B-spline that is so on the piece, or to -1. The layers of one that is wound
 * round a period count together, but beside an end of its support. */
static bool find_negative(const vl_spline_space *space, size_t piece, int *negative,
                          vl_error *error) {
  int size = vl_piece_size(space, piece), period = (int)FLINT_MIN(space->dimension, (size_t)size);
  const double *matrix = space->operators[piece];
  *negative = -1;
  for (int i = 0; *negative < 0 && i < size; i++) {
    double row[VL_MAX_DIMENSION] = {0};
    for (int layer = i % period; layer < size; layer += period)
      for (int j = 0; j < size; j++)
        row[j] += matrix[layer * size + j];
    bool at_end = i > space->smoothness[piece] || i < size - 1 - space->smoothness[piece + 1];
    bool found = at_end && matrix[i * size + i] < 0;
    if (!found && !is_negative(space->pieces[piece], row, &found, error))
      return false;
    *negative = found ? i : -1;
  }
  return true;
}

/* Clears *valid, with the error filled, at the first fault. */
static bool check_signs(const batch *b, bool *valid, bool *faulty, vl_error *error) {
  for (size_t piece = b->piece; piece < b->piece + b->count; piece++) {
    int negative = -1;
    if (!find_negative(b->space, piece, &negative, error))
      return false;
    if (negative >= 0 && *valid)
      report_negative(b->space, piece, negative, error);
    *valid = *valid && negative < 0;
    if (faulty)
      faulty[piece] = negative >= 0;
  }
  return true;
}

static bool check_work(const vl_spline_space *space, vl_error *error) {
  double work = 0;
  for (size_t i = 0; i < space->count; i++) {
    work += pow(vl_piece_size(space, i) * fmax(space->smoothness[i], 0), 2);
    ptrdiff_t k = (ptrdiff_t)space->first[i];
    vl_support support = vl_support_of(space, i, k + 1, k + 1);
    if (support.last - support.first >= LONGEST_SUPPORT)
      return vl_fail(error, VL_LIMIT,
                     "a B-spline at u = %s would span more than the limit of %d pieces; leave out "
                     "breaks at which the smoothness is the degree, or lower it",
                     vl_exact_digits(space->breaks[i]).text, LONGEST_SUPPORT);
  }
  return work <= MOST_WORK ||
         vl_fail(
             error, VL_LIMIT,
             "the sum of (dimension × smoothness)² over the breaks is %s, past the limit of 1e9 "
             "for splines that are not polynomials of one degree; use fewer or smaller pieces",
             vl_rounded_digits(work, 2).text);
}

bool vl_operators_init(vl_spline_space *space, bool *faulty, vl_error *error) {
  bool valid = true;
  bool ok = check_work(space, error) &&
            (space->operators = vl_allocate(space->count, sizeof(double *), error));
  for (size_t piece = 0; ok && (valid || faulty) && piece < space->count;) {
    batch b = {space, piece, 0};
    ok = is_identity(space, piece) ||
         (fill_batch(&b, error) && check_signs(&b, &valid, faulty, error));
    piece += FLINT_MAX(b.count, 1);
  }
  return ok && valid;
}
