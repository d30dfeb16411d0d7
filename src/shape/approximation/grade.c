/* Every halving of a strip fits all the patches across it again, and a root takes dozens. A curve
 * that holds a few lines of the surface as its coordinates finds the same breaks for far less. */
#include <math.h>

#include "shape/approximation/tiling.h"

enum { LINES = 8, FIRST_STRIPS = 8 };

typedef struct {
  vl_fitter *whole;
  int axis;
  double places[LINES][VL_MAX_RANK];
  size_t cells[LINES][VL_MAX_RANK];
  double values[]; /* of one line */
} bundle;

static bool sample_lines(void *context, const vl_grid *along, double *points, vl_error *error) {
  bundle *b = context;
  const vl_approximation *r = b->whole->request;
  size_t d = (size_t)r->dimension;
  for (size_t line = 0; line < LINES; line++) {
    vl_grid grid;
    for (int a = 0; a < VL_MAX_RANK; a++) {
      grid.parameters[a] = a == b->axis ? along->parameters[0] : b->places[line] + a;
      grid.counts[a] = a == b->axis ? along->counts[0] : 1;
      grid.cell[a] = a == b->axis ? along->cell[0] : b->cells[line][a];
    }
    if (!r->sample(r->context, &grid, b->values, error))
      return false;
    for (size_t i = 0; i < along->counts[0] * d; i++)
      points[(i / d * LINES + line) * d + i % d] = b->values[i];
  }
  return true;
}

/* The first line runs through the worst place so far, and the others through none of a special kind.
 */
static void place_lines(bundle *b, const double *worst) {
  static const double strides[VL_MAX_RANK] = {0.6180339887, 0.4142135624, 0.7320508076};
  const vl_approximation *r = b->whole->request;
  for (int line = 0; line < LINES; line++)
    for (int a = 0; a < r->rank && a < VL_MAX_RANK; a++) {
      double from = r->breaks[a][0], length = r->breaks[a][r->pieces[a]] - from;
      double fraction = line ? fmod(line * strides[a], 1) : (worst[a] - from) / length;
      b->places[line][a] = from + fmin(fmax(fraction, 1e-9), 1 - 1e-9) * length;
      while (b->cells[line][a] + 1 < r->pieces[a] && r->breaks[a][b->cells[line][a] + 1] < b->places[line][a])
        b->cells[line][a]++;
    }
}

/* Whether the lines came within the allowance. */
static bool grade_axis(vl_tiling *graded, vl_fitter *whole, int axis, const double *worst,
                       double budget) {
  const vl_approximation *r = whole->request;
  vl_arena *arena = whole->arena;
  bundle *b = vl_arena_allocate(arena, 1, sizeof *b + VL_MOST_SAMPLES * (size_t)r->dimension * sizeof(double));
  b->whole = whole;
  b->axis = axis;
  place_lines(b, worst);
  vl_approximation request = {.rank = 1,
                              .dimension = LINES * r->dimension,
                              .sample = sample_lines,
                              .context = b,
                              .breaks = {r->breaks[axis]},
                              .pieces = {r->pieces[axis]},
                              .names = {vl_fitter_name(whole, axis)}};
  vl_fitter *f = vl_arena_allocate(arena, 1, sizeof *f);
  vl_fitter_init(f, arena, &request);
  f->patterns[0] = whole->patterns[axis];
  f->allowance = vl_fitter_allowance(whole) / r->rank;
  vl_tiling lines;
  vl_tiling_init(&lines, f, FIRST_STRIPS);
  vl_tiling_refine(&lines, f, budget / LINES / 3);
  bool within = vl_tiling_worst(&lines)->error <= 4 * f->allowance;
  if (within)
    vl_tiling_coarsen(&lines, f, 0, budget / LINES);
  whole->samples += f->samples * LINES;
  graded->counts[axis] = lines.counts[0];
  graded->strips[axis] = lines.strips[0];
  return within;
}

bool vl_tiling_grade(vl_tiling *t, vl_fitter *f, double most_patches, double budget) {
  vl_tiling graded = *t;
  if (LINES * f->request->dimension > VL_MAX_COORDINATES || vl_fitter_allowance(f) == 0)
    return false;
  for (int a = 0; a < f->request->rank; a++)
    if (!grade_axis(&graded, f, a, vl_tiling_worst(t)->worst, (budget - f->samples) / 10))
      return false;
  double count = (double)graded.counts[0] * (double)graded.counts[1] * (double)graded.counts[2];
  if (count > most_patches || f->samples + 1.5 * count * vl_fitter_patch_cost(f) > budget)
    return false;
  vl_tiling_fit(&graded, f);
  /* Lines tell little of a crease or a spike. */
  if (vl_tiling_worst(&graded)->error <= vl_tiling_worst(t)->error)
    *t = graded;
  return true;
}
