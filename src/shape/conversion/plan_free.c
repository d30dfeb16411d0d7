/* Conversion with the spaces left to the engine: the smallest that serve, on as few equal pieces as
 * give positive weights and nets that follow the shape. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shape/bounds/box.h"
#include "shape/conversion/plan.h"
#include "shape/partition.h"
#include "shape/weights.h"
#include "space/family.h"
#include "space/length.h"
#include "space/wronskian.h"

enum {
  MOST_GROWTH = 24, /* e to this, over one piece; more would cost its small values their digits */
  MOST_POWERS = 4,  /* of u, that a space may gain for the sake of its Wronskian */
  MOST_EVEN_PIECES = 512, /* past this and past 8 times the first count, pieces are halved singly */
};

/* The largest dimension to which orders are raised for the weights' sake, by rank. */
static const int MOST_RAISED[VL_MAX_RANK] = {VL_MAX_DIMENSION, 33, 17};

typedef struct {
  vl_source *source;
  const vl_range *ranges;
  vl_system *systems[VL_MAX_RANK];
  size_t counts[VL_MAX_RANK];
  unsigned free, weighted; /* the axes with no count given; those that the denominator depends on */
  bool waves;
} plan;

static vl_shape *convert(void *context, const vl_axis *axes, vl_error *error) {
  vl_shape *shape = vl_convert(((plan *)context)->source, axes, error);
  vl_shape_orient(shape);
  return shape;
}

static vl_shape *carry_out(plan *p, vl_system *const *systems, vl_error *error) {
  vl_axis axes[VL_MAX_RANK] = {{0}};
  double pieces = 1;
  for (int a = 0; a < p->source->rank; a++)
    pieces *= (double)p->counts[a];
  bool ok = vl_check_pieces(pieces, error);
  for (int a = 0; ok && a < p->source->rank; a++)
    ok = vl_axis_init_steps(axes + a, systems[a], p->ranges[a].from, p->ranges[a].to, p->counts[a],
                            0, error);
  vl_shape *shape = ok ? convert(p, axes, error) : NULL;
  for (int a = 0; a < p->source->rank; a++)
    vl_axis_clear(axes + a);
  return shape;
}

static bool check_terms(const vl_expansion *e, int a, vl_error *error) {
  for (int t = 0; t < e->counts[a]; t++)
    if (e->terms[a][t].factor && !e->terms[a][t].factor_is_root)
      return vl_fail(error, VL_INVALID,
                     "no space of finite dimension holds %s and all its derivatives; give a space "
                     "that holds it, or write the shape in powers, exponentials, sines and cosines",
                     vl_formula_quote(e->terms[a][t].factor, 0).text);
  return true;
}

/* The numbers of further powers of u with which the terms' Wronskian changes sign, as bits. Ruling
 * those out costs far less than making their systems. */
static bool find_hopeless(const plan *p, int a, unsigned *hopeless, vl_error *error) {
  const vl_expansion *e = &p->source->expansion;
  vl_formula *formulas[VL_MAX_DIMENSION];
  bool ok = true;
  for (int t = 0; t < e->counts[a]; t++)
    ok = (formulas[t] = vl_term_formula(e->terms[a] + t, error)) && ok;
  ok = ok && vl_wronskians_cross_zero(hopeless, (const vl_formula *const *)formulas, e->counts[a],
                                      MOST_POWERS, p->ranges[a].from, p->ranges[a].to, error);
  for (int t = 0; t < e->counts[a]; t++)
    vl_formula_release(formulas[t]);
  return ok;
}

static bool make_system(plan *p, int a, vl_error *error) {
  const vl_expansion *e = &p->source->expansion;
  if (!p->systems[a])
    p->systems[a] =
        vl_system_of_terms(e->terms[a], e->counts[a], p->ranges[a].from, p->ranges[a].to, error);
  return p->systems[a];
}

/* Replaces the axis's system by the one with these further powers, if parts of `even` fit that. */
static bool try_powers(plan *p, int a, int powers, const vl_axis *even, vl_error *error) {
  vl_system *tried = powers ? vl_system_raise(p->systems[a], powers, false, p->ranges[a].from,
                                              p->ranges[a].to, error)
                            : vl_system_retain(p->systems[a]);
  int parts = 0;
  bool ok = tried && vl_count_parts(tried, even, &parts, error);
  p->counts[a] = ok ? even->count * (size_t)parts : 0;
  vl_system_release(p->counts[a] ? p->systems[a] : tried);
  p->systems[a] = p->counts[a] ? tried : p->systems[a];
  return ok;
}

/* A space that changes with its interval is tried on every piece, and may have to grow. */
static bool fit_general(plan *p, int a, double count, unsigned hopeless, vl_error *error) {
  if (!vl_check_pieces(count, error))
    return false;
  const vl_range *range = p->ranges + a;
  vl_axis even = {.count = (size_t)count,
                  .breaks = vl_allocate((size_t)count + 1, sizeof(double), error)};
  for (size_t k = 0; even.breaks && k <= even.count; k++)
    even.breaks[k] =
        k < even.count ? range->from + (range->to - range->from) * (double)k / count : range->to;
  bool ok = even.breaks;
  for (int powers = 0; ok && !p->counts[a] && powers <= MOST_POWERS; powers++)
    ok = hopeless >> powers & 1 || try_powers(p, a, powers, &even, error);
  vl_axis_clear(&even);
  return ok;
}

/* A circle gets quarters. A space of higher order can turn further, about as its square root. */
static double least_count(const vl_system *system, double frequency, double growth, double length) {
  double turn = VL_PI / 2 * sqrt(fmax(1, system->size - 2));
  return fmax(1, ceil(fmax(frequency / turn, growth / MOST_GROWTH) * length - 1e-9));
}

/* Half as long again must fit, since control points run off to infinity towards the design length.
 */
bool vl_plan_count(vl_system *system, double frequency, double growth, double length, size_t *count,
                   vl_error *error) {
  double tried = least_count(system, frequency, growth, length);
  for (bool fits = false; !fits;) {
    if (!vl_check_pieces(tried, error) ||
        !vl_system_fits(system, 0, 1.5 * length / tried, &fits, error))
      return false;
    tried = fits ? tried : ceil(1.2 * tried);
  }
  *count = (size_t)tried;
  return true;
}

static bool plan_axis(plan *p, int a, vl_error *error) {
  const vl_expansion *e = &p->source->expansion;
  double frequency = 0, growth = 0, length = p->ranges[a].to - p->ranges[a].from;
  bool invariant = true;
  for (int t = 0; t < e->counts[a]; t++) {
    frequency = fmax(frequency, e->terms[a][t].rates[VL_FREQUENCY].near);
    growth = fmax(growth, fabs(e->terms[a][t].rates[VL_GROWTH].near));
    invariant = invariant && vl_term_has_root(e->terms[a] + t);
  }
  p->waves = p->waves || frequency > 0;
  p->counts[a] = p->ranges[a].pieces;
  p->free |= (unsigned)!p->counts[a] << a;
  unsigned hopeless = 0;
  if (!invariant && !p->counts[a] && !find_hopeless(p, a, &hopeless, error))
    return false;
  bool hopeful = hopeless + 1 < 2U << MOST_POWERS;
  if (hopeful && !make_system(p, a, error))
    return false;
  if (p->counts[a])
    return true;
  if (hopeful && vl_system_is_invariant(p->systems[a]))
    return vl_plan_count(p->systems[a], frequency, growth, length, p->counts + a, error);
  if (hopeful &&
      !fit_general(p, a, least_count(p->systems[a], frequency, growth, length), hopeless, error))
    return false;
  return p->counts[a] ||
         vl_fail(
             error, VL_INVALID,
             "the terms in %s stop being a Chebyshev space within its range, as at an inflection, "
             "however short the pieces are; keep the range to one side of that, or give a space",
             vl_formula_axis_name(p->source->request.formulas, p->source->request.count, a));
}

/* Whether no control point strays far from its piece. A single arc serves a polynomial or an
 * exponential curve unless its polygon is so wild that digits would be lost. */
static bool net_follows(const plan *p, const vl_shape *shape, bool *follows, vl_error *error) {
  double stray = 0;
  double allowed = p->waves || shape->weights ? 0.5 : 8;
  bool ok = vl_shape_stray(shape, allowed, &stray, error);
  *follows = stray <= allowed;
  return ok;
}

/* Takes more equal pieces for as long as that is worth it. Takes over the shape. */
static vl_shape *subdivide_evenly(plan *p, vl_shape *shape, vl_error *error) {
  size_t most = FLINT_MIN(FLINT_MAX(MOST_EVEN_PIECES, 8 * shape->pieces), VL_MAX_PIECES);
  vl_shape *first = shape;
  for (;;) {
    bool positive = vl_shape_is_positive(shape), follows = false;
    bool ok = !positive || net_follows(p, shape, &follows, error);
    size_t pieces = 1;
    for (int a = 0; a < shape->rank; a++) {
      if ((positive ? p->free : p->free & p->weighted) >> a & 1 && p->systems[a]->size > 2)
        p->counts[a] += FLINT_MAX(1, p->counts[a] / 3);
      pieces *= p->counts[a];
    }
    if (ok && (follows || pieces == shape->pieces || pieces > most)) {
      if (shape != first)
        vl_shape_release(positive ? first : shape);
      return positive ? shape : first;
    }
    if (shape != first)
      vl_shape_release(shape);
    shape = ok ? carry_out(p, p->systems, error) : NULL;
    if (!shape) {
      vl_shape_release(first);
      return NULL;
    }
  }
}

typedef enum { POSITIVE, NOT_YET, OUT_OF_REACH, STOPPED } verdict;

/* Converts at higher orders; a shape with positive weights replaces *best. */
static verdict try_orders(plan *p, const int *steps, vl_shape **best, vl_error *error) {
  vl_system *systems[VL_MAX_RANK] = {NULL};
  vl_error cause = {VL_LIMIT, ""};
  bool ok = true;
  for (int a = 0; ok && a < p->source->rank; a++) {
    systems[a] = steps[a] ? vl_system_raise(p->systems[a], steps[a], true, p->ranges[a].from,
                                            p->ranges[a].to, &cause)
                          : vl_system_retain(p->systems[a]);
    ok = systems[a] && (steps[a] == 0 || systems[a]->size <= MOST_RAISED[p->source->rank - 1]);
  }
  vl_shape *shape = ok ? carry_out(p, systems, &cause) : NULL;
  for (int a = 0; a < p->source->rank; a++)
    vl_system_release(systems[a]);
  if (!shape && (cause.status == VL_INTERRUPTED || cause.status == VL_MEMORY)) {
    vl_report(error, cause.status, "%s", cause.message);
    return STOPPED;
  }
  if (!shape)
    return OUT_OF_REACH;
  bool positive = vl_shape_is_positive(shape);
  vl_shape_release(positive ? *best : shape);
  *best = positive ? shape : *best;
  return positive ? POSITIVE : NOT_YET;
}

/* Elevation cuts corners, so weights that are positive stay so, and the least raise along `axes`
 * is found by doubling and bisection. `low` is too few, `high` enough or else -1; `steps` ends as
 * that raise, if there is one. */
static bool search_orders(plan *p, unsigned axes, int low, int *steps, int high, vl_shape **best,
                          vl_error *error) {
  int trial[VL_MAX_RANK];
  memcpy(trial, steps, sizeof trial);
  while (high < 0 || high - low > 1) {
    int raise = high < 0 ? FLINT_MAX(1, 2 * low) : (low + high) / 2;
    for (int a = 0; a < VL_MAX_RANK; a++)
      trial[a] = axes >> a & 1 ? raise : trial[a];
    verdict v = try_orders(p, trial, best, error);
    if (v == STOPPED)
      return false;
    if (v == POSITIVE)
      memcpy(steps, trial, sizeof trial);
    *(v == NOT_YET ? &low : &high) = raise;
  }
  return true;
}

/* Algorithm 2.1. Takes over the shape, and returns it if no order serves. */
static vl_shape *raise_orders(plan *p, vl_shape *shape, vl_error *error) {
  int steps[VL_MAX_RANK] = {0};
  bool ok = search_orders(p, p->weighted, 0, steps, -1, &shape, error);
  for (int a = 0; ok && a < VL_MAX_RANK; a++)
    if (steps[a] > 0 && p->weighted != 1U << a)
      ok = search_orders(p, 1U << a, -1, steps, steps[a], &shape, error);
  if (ok)
    return shape;
  vl_shape_release(shape);
  return NULL;
}

vl_shape *vl_plan_freely(vl_source *source, const vl_range *ranges, bool *declined,
                         vl_error *error) {
  plan p = {.source = source, .ranges = ranges};
  bool ok = true;
  for (int a = 0; ok && a < source->rank; a++)
    ok = check_terms(&source->expansion, a, error);
  *declined = !ok;
  for (int a = 0; ok && a < source->rank; a++) {
    ok = plan_axis(&p, a, error);
    *declined = *declined || !p.systems[a] || !vl_system_is_invariant(p.systems[a]);
    if (source->expansion.rational &&
        vl_expansion_varies(&source->expansion, source->request.count, a))
      p.weighted |= 1U << a;
  }
  vl_shape *shape = ok ? carry_out(&p, p.systems, error) : NULL;
  if (shape && !(p.free & p.weighted) && !vl_shape_is_positive(shape))
    shape = raise_orders(&p, shape, error);
  else if (shape && p.free)
    shape = subdivide_evenly(&p, shape, error);
  shape = vl_shape_make_positive(shape, p.weighted, convert, &p, error);
  for (int a = 0; a < source->rank; a++)
    vl_system_release(p.systems[a]);
  return shape;
}
