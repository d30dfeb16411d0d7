/* The parameter at a given arc length. */
#include "query/integral/quadrature.h"
#include "shape/bezier/cells.h"
#include "volute.h"

enum { MOST_STEPS = 100 }; /* bisection alone needs 64 */
static const vl_real OVERSHOOT =
    1e-12L; /* of the whole: a length this far beyond an end is the end */

/* The t at which a cell of length `whole` has run `length`. */
static vl_real run_along(vl_integral *integral, const vl_bezier *cell, vl_real whole,
                         vl_real length) {
  if (length <= 0 || length >= whole)
    return length > 0;
  vl_bezier_jet jet = {0};
  vl_real low = 0, high = 1, t = 0, run = 0, next = length / whole;
  for (int step = 0; step < MOST_STEPS && fabsl(run - length) > 1e-16L * length; step++) {
    run +=
        next > t ? vl_integrate(integral, cell, t, next) : -vl_integrate(integral, cell, next, t);
    t = next;
    *(run < length ? &low : &high) = t;
    vl_bezier_evaluate(integral->arena, cell, &t, 1, &jet);
    next = t + (length - run) / sqrtl(vl_real_dot(jet.first[0], jet.first[0], cell->dimension));
    if (fabsl(next - t) <= 1e-10L * vl_real_min(t, 1 - t)) {
      t = next; /* Newton's next step would be the square of this one */
      break;
    }
    next = next > low && next < high ? next : (low + high) / 2;
  }
  vl_arena_free(jet.memory.at);
  return t;
}

typedef struct {
  const vl_shape *curve;
  const double *lengths;
  size_t count;
  double *parameters;
} request;

/* A cell, and the length of the curve up to its end. */
typedef struct {
  vl_real end, length;
  size_t piece;
  int index;
} milestone;

static const milestone *find_milestone(const milestone *first, const milestone *last,
                                       vl_real length) {
  while (first < last) {
    const milestone *middle = first + (last - first) / 2;
    if (middle->end < length)
      first = middle + 1;
    else
      last = middle;
  }
  return first;
}

static void find_parameters(vl_arena *arena, void *context) {
  const request *r = context;
  const vl_shape *curve = r->curve;
  vl_integral integral = {.arena = arena, .name = "length"};
  VL_LIST(milestone) milestones = {0};
  vl_beziers cells = {0};
  vl_real total = 0;
  for (size_t piece = 0; piece < curve->pieces; piece++) {
    vl_beziers_clear(&cells);
    vl_piece_cells(arena, curve, piece, vl_piece_start(curve, piece), &cells);
    for (int k = 0; k < cells.count; k++) {
      vl_real length = vl_integrate(&integral, cells.at[k], 0, 1);
      VL_PUSH(arena, milestones, (milestone){total += length, length, piece, k});
    }
  }
  size_t loaded = curve->pieces - 1;
  for (size_t i = 0; i < r->count; i++) {
    vl_real length = r->lengths[i], tolerance = OVERSHOOT * total + curve->error;
    if (!(length >= -tolerance && length <= total + tolerance))
      vl_arena_fail(arena, VL_INVALID, "the length %s lies outside the curve, whose length is %s",
                    vl_exact_digits(r->lengths[i]).text, vl_exact_digits((double)total).text);
    if (length > 0 && r->lengths[i] >= (double)total) {
      r->parameters[i] = curve->axes[0].breaks[curve->pieces];
      continue;
    }
    const milestone *m =
        find_milestone(milestones.at, milestones.at + milestones.count - 1, length);
    if (m->piece != loaded) {
      vl_beziers_clear(&cells);
      vl_piece_cells(arena, curve, loaded = m->piece, vl_piece_start(curve, m->piece), &cells);
    }
    const vl_bezier *cell = cells.at[m->index];
    vl_real t = run_along(&integral, cell, m->length, length - (m->end - m->length));
    r->parameters[i] = (double)vl_bezier_parameter(cell, 0, t);
  }
}

bool vl_curve_parameters_at(const vl_shape *curve, const double *lengths, size_t count,
                            double *parameters, vl_error *error) {
  return vl_check_rank(curve, 1, error) &&
         vl_with_arena(find_parameters, &(request){curve, lengths, count, parameters}, error);
}
