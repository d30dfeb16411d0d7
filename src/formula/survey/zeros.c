/* In one variable. Intervals are halved until some derivative of the formula is certainly not zero
 * on one. By Rolle's theorem, the zeros of each derivative then lie singly between those of the
 * next, where Newton's method finds them. */
#include "formula/survey/zeros.h"

#include <math.h>

#include "formula/evaluate/laurent.h"
#include "formula/evaluate/program.h"
#include "formula/functions/table.h"

enum {
  BITS = 256,
  ORDER = 8, /* the highest derivative tried; past it, halving goes on down to a point */
  MOST_CUTS = 2 + ORDER * (ORDER + 1) / 2,
  UNDECIDED = -1,
  VANISHES = -2
};

typedef struct {
  vl_arena *arena;
  const vl_formula *formula;
  double cost, *budget; /* of one short jet, and what is left */
  double smallest;      /* an interval this short that ends at 0 is a point */
  vl_numbers *zeros;
  int first;    /* of the zeros that this search has found */
  double reach; /* the end of the last interval that was a point */
} search;

/* The least k for which the Taylor form of the k-th derivative leaves out zero; jet[ORDER] is taken
 * over the whole interval, and the rest at its centre. */
static int first_dominant(arb_srcptr jet) {
  arb_t sum, term;
  arb_init(sum);
  arb_init(term);
  int k = 0;
  for (; k <= ORDER; k++) {
    arb_set(sum, jet + k);
    for (int j = k + 1; j <= ORDER; j++) {
      arb_bin_uiui(term, (ulong)j, (ulong)k, 64);
      arb_mul(term, term, jet + j, 64);
      arb_add_error(sum, term);
    }
    if (!arb_contains_zero(sum))
      break;
  }
  arb_clear(sum);
  arb_clear(term);
  return k <= ORDER ? k : vl_zero_count(jet, ORDER, 0) == ORDER ? VANISHES : UNDECIDED;
}

/* The order of a derivative that has no zero on the interval. */
static int steady_order(search *s, double from, double to) {
  arb_ptr jet = _arb_vec_init(ORDER + 4), centre = jet + ORDER + 1, ball = centre + 1,
          half = ball + 1;
  vl_ball_set_sum(centre, from / 2, to / 2);
  vl_ball_set_sum(half, to / 2, -from / 2);
  arb_set(ball, centre);
  arb_add_error(ball, half);
  vl_formula_jet_scaled(jet, s->formula, ball, half, 2, BITS);
  *s->budget -= s->cost;
  int order = !arb_contains_zero(jet)       ? 0
              : !_arb_vec_is_finite(jet, 2) ? UNDECIDED
              : !arb_contains_zero(jet + 1) ? 1
                                            : 2;
  if (order == 2) {
    *s->budget -= 6 * s->cost;
    vl_formula_jet_scaled(jet, s->formula, ball, half, ORDER + 1, BITS);
    vl_formula_jet_scaled(jet, s->formula, centre, half, ORDER, BITS);
    order = _arb_vec_is_finite(jet, ORDER + 1) ? first_dominant(jet) : UNDECIDED;
  }
  _arb_vec_clear(jet, ORDER + 4);
  return order;
}

typedef struct {
  int sign;    /* 0 within rounding of a zero */
  double step; /* Newton's */
} reading;

/* Reads derivative k at x, where derivative `steady` is not zero. */
static reading read_at(search *s, double x, int k, int steady) {
  arb_ptr jet = _arb_vec_init(steady + 2), point = jet + steady + 1;
  arb_set_d(point, x);
  vl_formula_jet(jet, s->formula, point, steady + 1, BITS);
  *s->budget -= s->cost * (1 + steady) / 2;
  slong zeros = vl_zero_count(jet + k, steady + 1 - k, VL_ROUNDOFF * fabs(x));
  slong simple =
      FLINT_MIN(k + FLINT_MAX(zeros, 1), steady) - 1; /* a derivative with a simple zero */
  reading r = {zeros ? 0 : arf_sgn(arb_midref(jet + k)),
               -(double)(vl_ball_round_long(jet + simple) / vl_ball_round_long(jet + simple + 1) /
                         (simple + 1))};
  _arb_vec_clear(jet, steady + 2);
  return r;
}

/* The last Newton step, from within rounding of a zero to the double that is nearest to it. */
static double polish(double x, reading r) {
  return fabs(r.step) <= 2 * VL_ROUNDOFF * fabs(x) ? x + r.step : x;
}

/* The zero of derivative k between two points at which its signs differ. */
static double solve(search *s, double from, double to, int sign, int k, int steady) {
  double x = from / 2 + to / 2, last = INFINITY;
  while (from < x && x < to) {
    reading r = read_at(s, x, k, steady);
    if (r.sign == 0)
      return polish(x, r);
    *(r.sign == sign ? &from : &to) = x;
    bool trusted = from < x + r.step && x + r.step < to && fabs(r.step) < last / 2;
    last = trusted ? fabs(r.step) : INFINITY;
    x = trusted ? x + r.step : from / 2 + to / 2;
  }
  return x;
}

static void add_zero(search *s, double x) {
  double last = s->zeros->count > s->first ? s->zeros->at[s->zeros->count - 1] : NAN;
  if (!(x - last <= 2 * VL_ROUNDOFF * fabs(x)))
    VL_PUSH(s->arena, *s->zeros, x);
}

static void descend(search *s, double from, double to, int steady) {
  double cuts[2][2 * MOST_CUTS] = {{from, to}};
  int count = 2;
  for (int k = steady - 1, turn = 0; k >= 0; k--, turn = !turn) {
    const double *old = cuts[turn];
    double *fresh = cuts[!turn];
    int made = 0, before = 0;
    for (int i = 0; i < count && made < MOST_CUTS; i++) {
      reading r = read_at(s, old[i], k, steady);
      if (before * r.sign < 0) {
        fresh[made++] = solve(s, old[i - 1], old[i], before, k, steady);
        if (k == 0)
          add_zero(s, fresh[made - 1]);
      }
      if (k == 0 && r.sign == 0)
        add_zero(s, polish(old[i], r));
      fresh[made++] = old[i];
      before = r.sign;
    }
    count = made;
  }
}

static bool isolate(search *s, double from, double to) {
  vl_arena_tick(s->arena);
  *s->budget -= s->cost / 16;
  if (*s->budget < 0)
    return false;
  if (!vl_interval_holds_zero(
          vl_formula_interval(s->formula, &(vl_domain){{from, from, from}, {to, to, to}})))
    return true;
  int order = from < 0 && to > 0 ? UNDECIDED : steady_order(s, from, to);
  if (order != UNDECIDED) {
    descend(s, from, to, order);
    return true;
  }
  double middle = from < 0 && to > 0 ? 0 : from / 2 + to / 2;
  bool at_zero = from == 0 || to == 0;
  if (to - from > (at_zero ? s->smallest : fmax(DBL_MIN, VL_ROUNDOFF * fabs(middle))))
    return isolate(s, from, middle) && isolate(s, middle, to);
  if (from != s->reach) /* a row of points is one zero */
    add_zero(s, at_zero ? 0 : middle);
  s->reach = to;
  return true;
}

bool vl_find_zeros(vl_arena *arena, const vl_formula *formula, double from, double to,
                   vl_numbers *zeros, double *budget) {
  const vl_program *program = vl_formula_program(formula, arena->error);
  vl_arena_check(arena, program);
  search s = {
      arena,        formula, program->cost, budget, fmax(DBL_MIN, 1e-40 * (to - from)), zeros,
      zeros->count, NAN};
  return isolate(&s, from, to);
}
