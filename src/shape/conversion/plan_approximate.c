/* Formulas as a function for the approximator. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "shape/approximation/approximate.h"
#include "shape/conversion/plan.h"
#include "shape/conversion/spikes.h"

enum {
  TRIAL_POINTS = 16,
  RESCUED_STEPS =
      2000000, /* of a curve, that may be redone in balls where doubles lose their digits */
  /* A cut lies within this many doubles of its jump, as the formula is evaluated. */
  JUMP_WIDTH = 8
};

typedef struct {
  const vl_piecewise *cells;
  vl_program *program;
  vl_spike_search spikes;
  double accuracy; /* of each value */
  double
      *limits[VL_MAX_RANK]; /* [stretch][2]: its ends, or the nearest places inside a jump there */
  double *points, *values;  /* for TRIAL_POINTS at first */
  size_t capacity;
} sampler;

static bool sample(void *context, const vl_sample_grid *grid, double *values, vl_error *error) {
  sampler *s = context;
  size_t count = 1;
  for (int a = 0; a < s->cells->rank; a++)
    count *= grid->counts[a];
  if (count > s->capacity) {
    free(s->points);
    if (!(s->points = vl_allocate(s->capacity = count, VL_MAX_RANK * sizeof(double), error)))
      return false;
  }
  for (size_t a = 0, inner = count; a < (size_t)s->cells->rank; a++) {
    const double *limits = s->limits[a] + 2 * grid->cell[a];
    inner /= grid->counts[a];
    for (size_t i = 0, k = 0; i < count; k = k + 1 < grid->counts[a] ? k + 1 : 0) {
      double u = grid->parameters[a][k];
      u = u < limits[0] ? limits[0] : u > limits[1] ? limits[1] : u;
      for (size_t end = i + inner; i < end; i++)
        s->points[i * VL_MAX_RANK + a] = u;
    }
  }
  return vl_program_values(s->program, s->points, count, s->accuracy, values, error);
}

/* Beside a call to a short function, which takes as long as some 300 additions. On a grid, a
 * function of one parameter is evaluated once for each line. */
static double cost_of(const vl_program *program, int rank) {
  double additions = 150;
  for (int i = 0; i < program->count; i++) {
    const vl_step *step = program->steps + i;
    bool is_call =
        step->node->left && (step->node->kind != VL_COMBINE || step->node->op == VL_POWER);
    double each = step->node->integrand                                          ? 500
                  : vl_formula_is(step->node, VL_POWER) && !step->is_whole_power ? 70
                                                                                 : 20;
    additions += !is_call ? 1.5 : rank == 1 || vl_several_axes(step->axes) ? each : 3 + each / 10;
  }
  return fmax(1, additions / 300);
}

static unsigned scout(void *context, const vl_sample_grid *grid, double *at) {
  return vl_find_spike(&((sampler *)context)->spikes, grid, at);
}

/* The values at places of no special kind, but with one parameter given, unless `axis` is -1. */
static bool take_trial(sampler *s, size_t count, int axis, double u, double *values,
                       vl_error *error) {
  static const double strides[VL_MAX_RANK] = {0.6180339887, 0.4142135624, 0.7320508076};
  for (size_t i = 0; i < count; i++)
    for (int a = 0; a < s->cells->rank && a < VL_MAX_RANK; a++) {
      double from = s->cells->cuts[a][0], to = s->cells->cuts[a][s->cells->counts[a]];
      s->points[i * VL_MAX_RANK + (size_t)a] =
          a == axis ? u : from + fmod((double)(i + 1) * strides[a], 1) * (to - from);
    }
  return vl_program_values(s->program, s->points, count, s->accuracy, values, error);
}

/* Values must be good to a fraction of the tolerance, but need not be better than rounding. The
 * bound on their error is a worst case, which a long program stays far below; what noise there is,
 * the approximator measures. */
static bool choose_accuracy(sampler *s, double tolerance, vl_error *error) {
  size_t d = (size_t)s->cells->dimension;
  s->accuracy = INFINITY;
  if (!take_trial(s, TRIAL_POINTS, -1, 0, s->values, error))
    return false;
  double extent = 0, size = 0;
  for (size_t i = 0; i < TRIAL_POINTS * d; i++) {
    extent = fmax(extent, fabs(s->values[i] - s->values[i % d]));
    size = fmax(size, fabs(s->values[i]));
  }
  double overstatement = pow(fmax(1, s->program->count / 20.0), 2);
  s->accuracy = fmax(tolerance * extent / 8, 4 * DBL_EPSILON * size) * overstatement;
  return true;
}

/* Moves the end of a stretch inwards if the formulas jump there: if they change as much over a few
 * doubles as over thousands. */
static bool step_over_jump(sampler *s, int axis, double *end, double other, vl_error *error) {
  size_t count = s->cells->rank == 1 ? 1 : TRIAL_POINTS,
         numbers = count * (size_t)s->cells->dimension;
  double step = JUMP_WIDTH * DBL_EPSILON * fmax(fabs(*end), fabs(other - *end) / JUMP_WIDTH);
  step = copysign(fmin(step, fabs(other - *end) / 4096), other - *end);
  double *at = s->values, *near = at + numbers, *far = near + numbers;
  if (!take_trial(s, count, axis, *end, at, error) ||
      !take_trial(s, count, axis, *end + step, near, error) ||
      !take_trial(s, count, axis, *end + 1024 * step, far, error))
    return false;
  bool jumps = false;
  for (size_t i = 0; i < numbers; i++)
    jumps = jumps || fabs(at[i] - near[i]) > fmax(s->accuracy, 100 * fabs(far[i] - near[i]));
  *end += jumps ? step : 0;
  return true;
}

static bool find_limits(sampler *s, int a, vl_error *error) {
  const double *cuts = s->cells->cuts[a];
  double *limits = s->limits[a] = vl_allocate(2 * s->cells->counts[a], sizeof *limits, error);
  bool ok = limits;
  for (size_t i = 0; ok && i < 2 * s->cells->counts[a]; i++) {
    limits[i] = cuts[i / 2 + i % 2];
    ok = step_over_jump(s, a, limits + i, cuts[i / 2 + !(i % 2)], error);
  }
  return ok;
}

vl_shape *vl_plan_approximately(const vl_piecewise *cells, double tolerance, int degree,
                                vl_error *error) {
  sampler s = {.cells = cells, .capacity = TRIAL_POINTS};
  vl_approximation request = {.rank = cells->rank,
                              .dimension = cells->dimension,
                              .sample = sample,
                              .context = &s,
                              .tolerance = tolerance,
                              .degree = degree};
  bool ok = (s.program = vl_program_new(cells->formulas, cells->dimension, error)) &&
            (s.points = vl_allocate(TRIAL_POINTS, VL_MAX_RANK * sizeof(double), error)) &&
            (s.values =
                 vl_allocate(3 * (size_t)cells->dimension, TRIAL_POINTS * sizeof(double), error)) &&
            vl_spike_search_init(&s.spikes, cells->formulas, cells->dimension, cells->rank, error);
  if (ok) {
    s.program->clamps = true;
    s.program->rescues = (cells->rank == 1 ? RESCUED_STEPS : RESCUED_STEPS / 20) / s.program->count;
  }
  ok = ok && choose_accuracy(&s, vl_tolerance_of(&request), error);
  for (int a = 0; ok && a < cells->rank; a++) {
    request.breaks[a] = cells->cuts[a];
    request.pieces[a] = cells->counts[a];
    request.names[a] = cells->names[a];
    ok = find_limits(&s, a, error);
  }
  vl_shape *shape =
      ok ? vl_approximate(&request, scout, cost_of(s.program, cells->rank), error) : NULL;
  for (int a = 0; a < cells->rank; a++)
    free(s.limits[a]);
  vl_spike_search_clear(&s.spikes);
  vl_program_free(s.program);
  free(s.values);
  free(s.points);
  return shape;
}
