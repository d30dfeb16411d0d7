/* Every halving of a strip fits all the patches across it again, and a root takes dozens. A curve
 * that holds a few lines of the surface as its coordinates finds the same breaks for far less. */
#include <math.h>

#include "shape/approximation/tiling.h"

enum { LINES = 8, FIRST_STRIPS = 8 };

/* By default, a looser tolerance is better than more patches than these, which are slow to draw. */
static const double MOST_DEFAULT_PATCHES = 2000;

typedef struct {
  vl_fitter *whole;
  int axis;
  double places[LINES][VL_MAX_RANK];
  size_t cells[LINES][VL_MAX_RANK];
  vl_approximation request; /* for the curve */
  vl_fitter fitter;
  vl_tiling tiling;
  double values[]; /* of one line */
} bundle;

static bool sample_lines(void *context, const vl_sample_grid *along, double *points,
                         vl_error *error) {
  bundle *b = context;
  const vl_approximation *r = b->whole->request;
  size_t d = (size_t)r->dimension;
  for (size_t line = 0; line < LINES; line++) {
    vl_sample_grid grid;
    for (int a = 0; a < VL_MAX_RANK; a++) {
      grid.parameters[a] = a == b->axis ? along->parameters[0] : b->places[line] + a;
      grid.counts[a] = a == b->axis ? along->counts[0] : 1;
      grid.cell[a] = a == b->axis ? along->cell[0] : b->cells[line][a];
    }
    b->whole->samples += (double)along->counts[0];
    if (!r->sample(r->context, &grid, b->values, error))
      return false;
    for (size_t i = 0; i < along->counts[0] * d; i++)
      points[(i / d * LINES + line) * d + i % d] = b->values[i];
  }
  return true;
}

static vl_position position_on_line(void *context, const double *along, int coordinate) {
  const bundle *b = context;
  double at[VL_MAX_RANK];
  for (int a = 0; a < VL_MAX_RANK; a++)
    at[a] = a == b->axis ? *along : b->places[coordinate / b->whole->request->dimension][a];
  return vl_fitter_position(b->whole, at);
}

/* The first line runs through the worst place so far, and the others through none of a special
 * kind.
 */
static void place_lines(bundle *b, const double *worst) {
  static const double strides[VL_MAX_RANK] = {0.6180339887, 0.4142135624, 0.7320508076};
  const vl_approximation *r = b->whole->request;
  for (int line = 0; line < LINES; line++)
    for (int a = 0; a < r->rank && a < VL_MAX_RANK; a++) {
      double from = r->breaks[a][0], length = r->breaks[a][r->pieces[a]] - from;
      double fraction = line ? fmod(line * strides[a], 1) : (worst[a] - from) / length;
      b->places[line][a] = from + fmin(fmax(fraction, 1e-9), 1 - 1e-9) * length;
      while (b->cells[line][a] + 1 < r->pieces[a] &&
             r->breaks[a][b->cells[line][a] + 1] < b->places[line][a])
        b->cells[line][a]++;
    }
}

static bundle *refine_lines(vl_fitter *whole, int axis, const double *worst, double budget) {
  const vl_approximation *r = whole->request;
  bundle *b = vl_arena_allocate(
      whole->arena, 1, sizeof *b + VL_MOST_SAMPLES * (size_t)r->dimension * sizeof(double));
  b->whole = whole;
  b->axis = axis;
  place_lines(b, worst);
  b->request = (vl_approximation){.rank = 1,
                                  .dimension = LINES * r->dimension,
                                  .sample = sample_lines,
                                  .context = b,
                                  .breaks = {r->breaks[axis]},
                                  .pieces = {r->pieces[axis]}};
  vl_fitter_init(&b->fitter, whole->arena, &b->request);
  b->fitter.position = position_on_line;
  b->fitter.patterns[0] = whole->patterns[axis];
  b->fitter.allowance = vl_fitter_allowance(whole) / r->rank;
  vl_tiling_init(&b->tiling, &b->fitter, FIRST_STRIPS);
  vl_tiling_refine(&b->tiling, &b->fitter, budget / LINES);
  return b;
}

/* Gives `graded` the strips for the whole's present allowance; false if the lines are not that
 * good. */
static bool coarsen_lines(vl_tiling *graded, bundle *const *bundles, int rank, double budget) {
  for (int a = 0; a < rank; a++) {
    bundles[a]->fitter.allowance = vl_fitter_allowance(bundles[a]->whole) / rank;
    if (vl_tiling_worst(&bundles[a]->tiling)->error > 4 * bundles[a]->fitter.allowance)
      return false;
  }
  for (int a = 0; a < rank; a++) {
    bundle *b = bundles[a];
    vl_tiling_coarsen(&b->tiling, &b->fitter, 0, b->fitter.samples + budget / LINES);
    graded->counts[a] = b->tiling.counts[0];
    graded->strips[a] = b->tiling.strips[0];
  }
  return true;
}

void vl_tiling_grade(vl_tiling *t, vl_fitter *f, double budget) {
  const vl_approximation *r = f->request;
  if (LINES * r->dimension > VL_MAX_COORDINATES || vl_fitter_allowance(f) == 0)
    return;
  double allotment = (budget - f->samples) / 6 / r->rank, aim = f->tolerance;
  bundle *bundles[VL_MAX_RANK];
  for (int a = 0; a < r->rank; a++)
    bundles[a] = refine_lines(f, a, vl_tiling_worst(t)->worst, allotment);
  bool last = false;
  for (int loosened = 0; !last; loosened++) {
    vl_tiling graded = *t;
    f->tolerance = aim * pow(9.9, loosened); /* so as to end just inside the worst default */
    last = r->tolerance || f->tolerance > VL_WORST_DEFAULT / 2;
    if (!coarsen_lines(&graded, bundles, r->rank, allotment))
      continue;
    double count = (double)graded.counts[0] * (double)graded.counts[1] * (double)graded.counts[2];
    if (count > (last ? VL_MAX_PIECES : MOST_DEFAULT_PATCHES) ||
        f->samples + 1.2 * count * vl_fitter_patch_cost(f) > budget)
      continue;
    vl_tiling_fit(&graded, f);
    /* Lines tell little of a crease or a spike. */
    if (vl_tiling_worst(&graded)->error <= vl_tiling_worst(t)->error)
      *t = graded;
    return;
  }
  f->tolerance = aim;
}
