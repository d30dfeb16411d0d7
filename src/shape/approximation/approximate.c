/* Pieces are halved, the worst first, until the error or the budget is reached. Then each axis gets
 * the lowest degree and the fewest pieces that keep that error. */
#include "shape/approximation/approximate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shape/approximation/tiling.h"
#include "shape/shape.h"

/* Samples: for a tolerance that must be met, and for a step that only tidies the result. */
static const double MOST_SAMPLES = 4e6, TIDYING_SAMPLES = 4e4;

static const struct {
  double tolerance;
  int most_degree;
  int samples;   /* at least, along one axis of a patch */
  size_t strips; /* at first; their samples are all that can find a narrow feature of a function */
  double first_stage; /* samples, before it is asked how refining goes */
} BY_RANK[VL_MAX_RANK] = {{1e-12, 14, 13, 32, 1e5}, {1e-6, 12, 9, 4, 4e4}, {1e-6, 9, 7, 2, 1e5}};

typedef struct {
  const vl_approximation *request;
  vl_scout scout;
  double cost;
  vl_fitter *fitter;
  vl_tiling tiling;
} approximation;

bool vl_check_accuracy(double tolerance, int degree, vl_error *error) {
  if (!(tolerance == 0 || (tolerance >= 1e-14 && tolerance < 1)))
    return vl_fail(error, VL_INVALID,
                   "the tolerance is a fraction of the shape's size, from 1e-14 to below 1, not %s",
                   vl_rounded_digits(tolerance, 6).text);
  return (degree >= 0 && degree <= VL_MAX_APPROXIMATE_DEGREE) ||
         vl_fail(error, degree < 0 ? VL_INVALID : VL_LIMIT,
                 "the degree must be from 1 to the limit of %d, not %d", VL_MAX_APPROXIMATE_DEGREE,
                 degree);
}

double vl_tolerance_of(const vl_approximation *request) {
  return request->tolerance ? request->tolerance : BY_RANK[request->rank - 1].tolerance;
}

static bool check_request(const vl_approximation *r, vl_error *error) {
  if (!vl_check_form(r->rank, r->dimension, error) ||
      !vl_check_accuracy(r->tolerance, r->degree, error))
    return false;
  double pieces = 1, numbers = r->dimension;
  for (int a = 0; a < r->rank; a++) {
    if (!r->sample || !r->breaks[a] || r->pieces[a] == 0)
      return vl_fail(error, VL_INVALID,
                     "an approximation needs a sampler, and breaks on each axis");
    pieces *= (double)r->pieces[a];
    numbers *=
        (double)r->pieces[a] * ((r->degree ? r->degree : BY_RANK[r->rank - 1].most_degree) + 1);
    if (!vl_check_pieces(pieces, error))
      return false;
    for (size_t k = 0; k < r->pieces[a]; k++)
      if (!vl_check_interval(vl_axis_name(a), r->breaks[a][k], r->breaks[a][k + 1], error))
        return false;
  }
  return numbers <= VL_MAX_SAMPLE / 5.0 ||
         vl_fail(error, VL_LIMIT, "the control points would be past the limit of 2e7 numbers");
}

/* Halving closes in on a pole as it does on a jump. A pole shows in that its shortest pieces are
 * far larger than all the long ones. */
static void refuse_poles(const approximation *state) {
  const vl_fitter *f = state->fitter;
  const vl_tiling *t = &state->tiling;
  size_t d = (size_t)f->request->dimension, length = vl_fitter_net_length(f);
  const vl_patch *pole = NULL;
  double ordinary = 0, greatest = 0;
  for (size_t i = 0; i < vl_tiling_size(t); i++) {
    vl_strip strips[VL_MAX_RANK];
    vl_tiling_strips(t, i, strips);
    double size = 0;
    bool wide = true, finest = false;
    for (size_t c = 0; c < d; c++)
      size =
          fmax(size, fmax(fabs(t->patches[i]->net[c]), fabs(t->patches[i]->net[length - 1 - c])));
    for (int a = 0; a < f->request->rank; a++) {
      double width = strips[a].to - strips[a].from;
      wide = wide && width > 1e-6 * (t->strips[a][t->counts[a] - 1].to - t->strips[a]->from);
      finest = finest || width < fmax(1e-14 * fabs(strips[a].to), 4 * VL_SHORTEST_STRIP);
    }
    ordinary = wide ? fmax(ordinary, size) : ordinary;
    if (finest && size > greatest) {
      greatest = size;
      pole = t->patches[i];
    }
  }
  if (!pole || ordinary == 0 || greatest < 2 * ordinary)
    return;
  vl_arena_fail(
      f->arena, VL_INVALID,
      "the shape has a pole at about %s, where it runs off to infinity; choose a range that "
      "leaves this out, or draw it with fig:plot",
      vl_fitter_position(f, pole->worst).text);
}

static bool is_within(const approximation *state, double tolerance) {
  double error = vl_tiling_worst(&state->tiling)->error,
         roundoff = vl_fitter_roundoff(state->fitter);
  double diagonal = vl_fitter_diagonal(state->fitter);
  return error + roundoff <= tolerance * diagonal ||
         ((state->request->tolerance == 0 || diagonal == 0) &&
          error <= 2 * state->request->rank * roundoff);
}

static void require_within(const approximation *state, double tolerance) {
  if (is_within(state, tolerance))
    return;
  const vl_fitter *f = state->fitter;
  const vl_patch *worst = vl_tiling_worst(&state->tiling);
  vl_digits reached =
      vl_rounded_digits(fmin(1, (worst->error + vl_fitter_roundoff(f)) / vl_fitter_diagonal(f)), 2);
  if (worst->error <= vl_fitter_allowance(f))
    vl_arena_fail(
        f->arena, VL_PRECISION,
        "rounding alone may move the shape by %s of its size, which is past the tolerance of "
        "%s; ask for less, or move it nearer to the origin",
        reached.text, vl_rounded_digits(tolerance, 6).text);
  vl_arena_fail(f->arena, VL_LIMIT,
                "at the limit of the budget, with %zu pieces, the error near %s is still %s of the "
                "shape's size, not %s; use a shorter range%s or a larger tolerance, or fig:plot if "
                "there is a pole",
                vl_tiling_size(&state->tiling), vl_fitter_position(f, worst->worst).text,
                reached.text, vl_rounded_digits(tolerance, 6).text,
                state->request->degree ? ", a higher degree" : "");
}

/* Each stage takes four times the samples. Where that gains less than a digit, as it does on noise
 * or along a crease, more pieces are not worth having. */
static void refine_by_default(approximation *state, double stage, double budget) {
  vl_fitter *f = state->fitter;
  for (int left = state->request->rank == 1 ? 3 : 2; left > 0; left--) {
    double before = vl_tiling_worst(&state->tiling)->error;
    vl_tiling_refine(&state->tiling, f, fmin(budget, f->samples + (stage *= 4)));
    if (vl_tiling_worst(&state->tiling)->error > before / 10 && is_within(state, VL_WORST_DEFAULT))
      return;
  }
  if (!is_within(state, VL_WORST_DEFAULT)) {
    f->tolerance = VL_WORST_DEFAULT;
    vl_tiling_refine(&state->tiling, f, budget);
  }
}

static void work(vl_arena *arena, void *context) {
  approximation *state = context;
  const vl_approximation *r = state->request;
  vl_fitter *f = state->fitter = vl_arena_allocate(arena, 1, sizeof *f);
  vl_tiling *t = &state->tiling;
  vl_fitter_init(f, arena, r);
  f->scout = state->scout;
  f->tolerance = vl_tolerance_of(r);
  /* A piece gains about a digit with each degree. */
  int degree = r->degree ? r->degree
                         : (int)fmin(fmax(3, round(2 - log10(f->tolerance))),
                                     BY_RANK[r->rank - 1].most_degree);
  for (int a = 0; a < r->rank; a++)
    vl_pattern_init(f->patterns + a, degree, BY_RANK[r->rank - 1].samples);
  double cost = fmax(state->cost, r->dimension / 4.0);
  vl_tiling_init(t, f, r->pieces[0] * 2 < VL_MAX_PIECES ? BY_RANK[r->rank - 1].strips : 1);
  double budget = f->samples + MOST_SAMPLES / cost;
  double stage = BY_RANK[r->rank - 1].first_stage / sqrt(cost);
  vl_tiling_refine(t, f, f->samples + stage);
  if (vl_fitter_diagonal(f) == 0) /* nothing is resolved yet */
    vl_tiling_refine(t, f, f->samples + 4 * stage);
  if (r->rank > 1 && !is_within(state, f->tolerance))
    vl_tiling_grade(t, f, budget);
  if (r->tolerance)
    vl_tiling_refine(t, f, budget);
  else
    refine_by_default(state, stage, budget);
  refuse_poles(state);
  require_within(state, r->tolerance ? r->tolerance : VL_WORST_DEFAULT);
  f->scout = NULL;
  budget = f->samples + (r->tolerance || r->rank == 1 ? MOST_SAMPLES / 2 : TIDYING_SAMPLES) / cost;
  for (int a = 0; a < r->rank; a++)
    vl_tiling_coarsen(t, f, a, budget);
  for (int a = 0; !r->degree && a < r->rank; a++)
    vl_tiling_lower(t, f, a, budget + TIDYING_SAMPLES / cost);
}

static bool init_axis(vl_axis *axis, const approximation *state, int a, vl_error *error) {
  size_t count = state->tiling.counts[a];
  double *breaks = vl_allocate(count + 1, sizeof *breaks, error);
  for (size_t k = 0; breaks && k < count; k++) {
    breaks[k] = state->tiling.strips[a][k].from;
    breaks[k + 1] = state->tiling.strips[a][k].to;
  }
  vl_system *system =
      breaks ? vl_system_polynomial(state->fitter->patterns[a].degree, error) : NULL;
  bool ok = system && vl_axis_init(axis, system, breaks, count, true, error);
  vl_system_release(system);
  free(breaks);
  return ok;
}

static vl_shape *assemble(const approximation *state, vl_error *error) {
  const vl_approximation *r = state->request;
  vl_axis axes[VL_MAX_RANK] = {{0}};
  bool ok = true;
  for (int a = 0; ok && a < r->rank; a++)
    ok = init_axis(axes + a, state, a, error);
  vl_shape *shape = ok ? vl_shape_new(axes, r->rank, r->dimension, false, error) : NULL;
  for (int a = 0; a < r->rank; a++)
    vl_axis_clear(axes + a);
  if (!shape)
    return NULL;
  size_t length = vl_fitter_net_length(state->fitter);
  for (size_t i = 0; i < shape->pieces; i++)
    memcpy(shape->points + i * length, state->tiling.patches[i]->net, length * sizeof(double));
  shape->approximate = true;
  shape->error = vl_tiling_worst(&state->tiling)->error + vl_fitter_roundoff(state->fitter);
  return shape;
}

vl_shape *vl_approximate(const vl_approximation *request, vl_scout scout, double cost,
                         vl_error *error) {
  approximation state = {.request = request, .scout = scout, .cost = cost};
  vl_arena arena = {0};
  bool ok = check_request(request, error) && vl_arena_run(&arena, work, &state, error);
  vl_shape *shape = ok ? assemble(&state, error) : NULL;
  vl_arena_clear(&arena);
  return shape;
}

vl_shape *vl_shape_approximate(const vl_approximation *request, vl_error *error) {
  return vl_approximate(request, NULL, 1, error);
}
