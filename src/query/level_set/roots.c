/* The zeros of a function of one variable. The range is halved until, by its Chebyshev interpolant,
 * the function on each stretch is clear of 0, monotonic, or within rounding of 0. The values at the
 * ends of the stretches then show every zero. */
#include <float.h>
#include <stdlib.h>

#include "formula/evaluate/program.h"
#include "query/level_set/bracket.h"
#include "shape/bezier/cells.h"
#include "shape/bezier/chebyshev.h"
#include "volute.h"

enum {
  FIRST_DEPTH = 6, /* halvings before any samples are trusted */
  MOST_DEPTH = 100,
  MOST_STRETCHES = 150000
};

typedef struct {
  vl_reading value;
  double roundoff;
} mark;

typedef struct {
  vl_real_function function; /* or else */
  const vl_program *program;
  void *context;
  double from, to;
  double *roots;
  size_t *count;

  vl_arena *arena;
  VL_LIST(mark) marks;
  int stretches;
} search;

/* What a stretch passes on to its halves. */
typedef struct {
  int depth;
  double largest, tail, enclosed; /* of the values, the interpolant and the enclosure */
  double noise;                   /* in the values, where that could last be measured */
} lineage;

static double evaluate(const search *s, double x, double accuracy) {
  double value = NAN;
  vl_error *error = s->arena->error;
  vl_arena_tick(s->arena);
  vl_arena_check(s->arena, s->program ? vl_program_values(s->program, (double[]){x, 0, 0}, 1,
                                                          accuracy, &value, error)
                                      : s->function(s->context, x, &value, error));
  return value;
}

static double evaluate_closely(void *search, double x) {
  return evaluate(search, x, 0);
}

static vl_interval enclose(const search *s, double from, double to) {
  vl_interval values = {0, 0};
  if (s->program)
    vl_program_enclose(s->program, &(vl_domain){{from}, {to}}, &values);
  return values;
}

/* How far rounding may move a formula's value at x; 0 for a function. */
static double find_roundoff(const search *s, double x) {
  vl_interval near = enclose(s, x - DBL_EPSILON * fabs(x), x + DBL_EPSILON * fabs(x));
  return isfinite(near.high - near.low) ? near.high - near.low : 0;
}

/* False only for a formula whose value is certainly not 0, however small. */
static bool may_vanish(const search *s, double x) {
  if (!s->program)
    return true;
  arb_ptr balls = _arb_vec_init(1 + 2 * VL_MAX_RANK);
  arb_set_d(balls + 1, x);
  vl_program_jets(balls, s->program, balls + 1, balls + 1 + VL_MAX_RANK, 1, 128);
  bool vanishes = arb_contains_zero(balls);
  _arb_vec_clear(balls, 1 + 2 * VL_MAX_RANK);
  return vanishes;
}

static bool is_zero(const mark *m) {
  return fabs(m->value.value) <= m->roundoff;
}

static bool differ(double a, double b) {
  return a < 0 ? b > 0 : a > 0 && b < 0;
}

static void add_mark(search *s, double x, double value, double roundoff) {
  mark *last = s->marks.count > 0 ? s->marks.at + s->marks.count - 1 : NULL;
  if (last && last->value.x == x)
    last->roundoff = fmax(last->roundoff, roundoff);
  else
    VL_PUSH(s->arena, s->marks, (mark){{x, value}, roundoff + find_roundoff(s, x)});
}

/* Whether the polygon of the interpolant is clear of 0, or monotonic, by more than its error. */
static bool is_plain(const search *s, const vl_real *values, vl_real tail, double roundoff) {
  vl_bezier *fit = vl_chebyshev_fit(s->arena, values, 1, tail + 2 * roundoff);
  vl_real range[2], low = INFINITY, high = -INFINITY;
  vl_bezier_range(fit, 0, range);
  for (int i = 1; i < fit->count; i++) {
    low = vl_real_min(low, (fit->count - 1) * (fit->net[i] - fit->net[i - 1]));
    high = vl_real_max(high, (fit->count - 1) * (fit->net[i] - fit->net[i - 1]));
  }
  vl_arena_free(fit);
  return vl_real_max(range[0], -range[1]) > (tail > roundoff ? 100 * tail : 0) + 2 * roundoff ||
         vl_real_max(low, -high) > 1e4L * tail + 1e3L * roundoff;
}

static void check_isolated(const search *s, double from, double to, int depth) {
  for (int k = 0; k < 5; k++) {
    double x = from + (to - from) * sqrt((k + 0.1) / 5);
    if (depth > FIRST_DEPTH + 4 || evaluate(s, x, 0) != 0 || !may_vanish(s, x))
      return;
  }
  vl_arena_fail(s->arena, VL_INVALID,
                "the function is 0 all the way from %s to %s, so its roots cannot be listed; use a "
                "range without that stretch",
                vl_rounded_digits(from, 6).text, vl_rounded_digits(to, 6).text);
}

/* Marks the ends of a stretch, unless it has to be halved. */
static bool settle(search *s, double from, double to, lineage *l) {
  vl_real values[VL_FIT_STEPS + 1];
  double at[VL_FIT_STEPS + 1], low = INFINITY, high = -INFINITY, accuracy = 1e-7 * l->largest;
  int missing = 0;
  for (int j = 0; j <= VL_FIT_STEPS; j++) {
    at[j] =
        j == VL_FIT_STEPS ? to : (double)(from + (to - from) * vl_chebyshev_node(j, VL_FIT_STEPS));
    double value = evaluate(s, at[j], accuracy);
    values[j] = value;
    missing += !isfinite(value);
    low = isfinite(value) ? fmin(low, value) : low;
    high = isfinite(value) ? fmax(high, value) : high;
  }
  l->largest = fmax(0, fmax(-low, high));
  double tail = (double)vl_chebyshev_tail(values, 1, VL_FIT_STEPS), roundoff = 0;
  if (tail > 0 && tail <= (tail > l->tail / 4 ? 1e-4 : 1e-12) * (high - low))
    l->noise = 8 * tail; /* it is all that is left of the tail */
  if (!s->program)
    roundoff = l->noise + (missing ? 0 : 2 * DBL_EPSILON * (high - low) * fabs(to) / (to - from));
  vl_interval bounds = enclose(s, from, to);
  double enclosed = bounds.high - bounds.low,
         noise = roundoff + find_roundoff(s, at[VL_FIT_STEPS / 2]);
  /* An enclosure that is merely loose shrinks with the stretch; one that holds a spike does not. */
  bool hides = bounds.low <= 0 && bounds.high >= 0 && enclosed > 8 * (high - low) + 8 * noise &&
               enclosed >= 0.8 * l->enclosed && l->depth < 50;
  l->tail = tail;
  l->enclosed = enclosed;
  bool is_last =
      l->depth == MOST_DEPTH || to - from <= 8 * DBL_EPSILON * fmax(fabs(from), fabs(to));
  bool is_flat = missing == 0 && l->largest <= 4 * noise;
  if (is_flat && !hides)
    check_isolated(s, from, to, l->depth);
  bool is_settled =
      is_flat || missing > VL_FIT_STEPS || (missing == 0 && is_plain(s, values, tail, noise));
  if (!is_last && (hides || !is_settled))
    return false;
  for (int j = 0; j <= VL_FIT_STEPS; j += is_last ? 1 : VL_FIT_STEPS)
    add_mark(s, at[j], (double)values[j], roundoff);
  return true;
}

static void subdivide(search *s, double from, double to, lineage l) {
  if (++s->stretches > MOST_STRETCHES)
    vl_arena_fail(
        s->arena, VL_PRECISION,
        "the budget of %d stretches ran out near %s, as the function has too many roots or "
        "turns; use a smaller range",
        MOST_STRETCHES, vl_rounded_digits(from, 6).text);
  vl_interval bounds = enclose(s, from - DBL_EPSILON * fabs(from), to + DBL_EPSILON * fabs(to));
  if (!(bounds.low <= 0 && bounds.high >= 0)) {
    add_mark(s, from, evaluate(s, from, INFINITY), 0);
    add_mark(s, to, evaluate(s, to, INFINITY), 0);
  } else if (l.depth < FIRST_DEPTH || !settle(s, from, to, &l)) {
    double middle = from < 0 && to > 0 ? 0 : from + (to - from) / 2;
    l.depth++;
    subdivide(s, from, middle, l);
    subdivide(s, middle, to, l);
  }
}

typedef struct {
  const search *search;
  double step;
} difference;

static double evaluate_difference(void *context, double x) {
  const difference *d = context;
  return evaluate(d->search, x + d->step, 0) - evaluate(d->search, x - d->step, 0);
}

/* Whether the marks of a band are 0 only because a formula's values are too small for doubles. */
static bool is_underflow(const search *s, const mark *first, const mark *last) {
  bool underflows = s->program && last->value.x - first->value.x > 1e-3 * (s->to - s->from);
  for (const mark *m = first; underflows && m <= last; m++)
    underflows = fabs(m->value.value) < DBL_MIN && !may_vanish(s, m->value.x);
  return underflows;
}

/* At a pole or a jump the roundoff is so large that any value passes for 0. A true zero is also
 * smaller than the values beside it. */
static bool is_hollow(const search *s, vl_reading lowest, double width) {
  double step = 2 * fmax(width, fmax(1e-9 * (s->to - s->from), 1e3 * DBL_EPSILON * fabs(lowest.x)));
  for (int side = -1; side <= 1; side += 2) {
    double x = lowest.x + side * step;
    if (x > s->from && x < s->to &&
        fabs(lowest.value) > 2 * find_roundoff(s, x) + fabs(evaluate(s, x, 0)) / 2)
      return false;
  }
  return true;
}

/* A touch lies at the extreme, where a central difference changes its sign. */
static double find_touch(const search *s, double from, double to, double guess) {
  double step = s->program ? to - from : fmax(to - from, 1e-5 * fmin(1, s->to - s->from));
  difference d = {s, fmin(step, fmin(from - s->from, s->to - to))};
  vl_reading a = {from, evaluate_difference(&d, from)}, b = {to, evaluate_difference(&d, to)};
  return differ(a.value, b.value)
             ? vl_close_bracket((vl_function1){evaluate_difference, &d}, a, b, 0).x
             : guess;
}

/* The one zero among the marks from `first` to `last`, all of which are 0 but for rounding. */
static bool resolve_band(search *s, const mark *first, const mark *last, double *zero) {
  const mark *before = first - (first > s->marks.at),
             *after = last + (last + 1 < s->marks.at + s->marks.count);
  vl_reading best = first->value;
  for (const mark *m = first; m <= last; m++)
    best = fabs(m->value.value) < fabs(best.value) || (m->value.x == 0 && m->value.value == 0)
               ? m->value
               : best;
  bool crosses = differ(before->value.value, after->value.value);
  if ((!crosses && is_underflow(s, first, last)) ||
      !is_hollow(s, best, last->value.x - first->value.x))
    return false;
  if (best.value == 0 && (best.x == 0 || first == last))
    *zero = best.x;
  else if (before == first || after == last)
    *zero = before == first ? s->from : s->to;
  else if (crosses)
    *zero = vl_close_bracket((vl_function1){evaluate_closely, s}, before->value, after->value, 0).x;
  else
    *zero = find_touch(s, before->value.x, after->value.x, best.x);
  return true;
}

static void find_roots(vl_arena *arena, void *context) {
  search *s = context;
  s->arena = arena;
  subdivide(s, s->from, s->to, (lineage){.largest = INFINITY, .tail = INFINITY});
  s->roots = vl_allocate((size_t)s->marks.count, sizeof *s->roots, arena->error);
  vl_arena_check(arena, s->roots);
  for (const mark *m = s->marks.at, *end = m + s->marks.count; m < end; m++) {
    const mark *first = m;
    double zero = 0;
    /* A band goes on a little above the roundoff, so that noise about that cannot break it up. */
    while (is_zero(first) && m + 1 < end &&
           fabs(m[1].value.value) <= 4 * fmax(m->roundoff, m[1].roundoff))
      m++;
    bool changes = m + 1 < end && !is_zero(m + 1) && differ(m->value.value, m[1].value.value);
    if (is_zero(first) ? resolve_band(s, first, m, &zero)
                       : changes && vl_bracket_holds_zero((vl_function1){evaluate_closely, s},
                                                          m->value, m[1].value, &zero))
      s->roots[(*s->count)++] = zero + 0.0;
  }
}

static double *run(search *s, vl_error *error) {
  *s->count = 0;
  if (vl_check_interval('u', s->from, s->to, error) && vl_with_arena(find_roots, s, error))
    return s->roots;
  free(s->roots);
  return NULL;
}

double *vl_real_function_roots(vl_real_function function, void *context, double from, double to,
                               size_t *count, vl_error *error) {
  return run(&(search){function, NULL, context, from, to, .count = count}, error);
}

double *vl_formula_roots(const vl_formula *formula, double from, double to, size_t *count,
                         vl_error *error) {
  bool ok = formula && ((!vl_formula_uses(formula, 'v') && !vl_formula_uses(formula, 'w')) ||
                        vl_fail(error, VL_INVALID, "roots need a formula in the one variable u"));
  vl_program *program = ok ? vl_program_new(&formula, 1, error) : NULL;
  double *roots =
      program ? run(&(search){.program = program, .from = from, .to = to, .count = count}, error)
              : NULL;
  vl_program_free(program);
  return roots;
}
