/* A panel's remainder is bounded by the integrand's jet over the whole panel, so no narrow feature
 * is stepped over. Towards a kink or a singular place the panels shrink geometrically, until one
 * that adds next to nothing can span it. */
#include "formula/evaluate/integral.h"

#include <math.h>
#include <stdlib.h>

enum {
  LEAST_BITS = 72,
  MOST_BITS = 16 * LEAST_BITS,
  GUARD_BITS = 32,
  NEGLIGIBLE_BITS = 72,  /* below the integral of |f| so far */
  TRIAL_LENGTH = 5,      /* of the jet that tells whether a panel holds a singular place */
  DEEPEST = 170,         /* halvings towards a place where the integrand has no bound */
  WORK_BUDGET = 60000000 /* nodes times the square of the order, for one side: about two seconds */
};

/* An integrand's domain may end this near to a limit, relative to its size, by rounding alone. */
static const double END_TOLERANCE = 1e-13;

typedef struct {
  arb_struct centre, end; /* exact */
  slong exponent;         /* of its half width */
  double reach;           /* its end, rounded towards the lower limit */
  arb_poly_struct series; /* in the offset from the centre, over the half width */
  long double *rounded, middle;
  slong terms; /* of the rounded series */
} panel;

typedef struct {
  vl_cache cache;
  const vl_formula *integrand;
  double from;
  int direction;
  slong bits;
  panel *panels;
  size_t count, capacity;
  arb_t position, sum;
  mag_t mass;     /* about the integral of |f| so far */
  slong exponent; /* of the next half width to try */
  long work;
  enum { OPEN, ENDED, BLOCKED } state; /* ended by the edge of the integrand's domain */
} table;

static void release(vl_cache *cache) {
  table *t = (table *)cache;
  for (size_t i = 0; i < t->count; i++) {
    arb_clear(&t->panels[i].centre);
    arb_clear(&t->panels[i].end);
    arb_poly_clear(&t->panels[i].series);
    free(t->panels[i].rounded);
  }
  arb_clear(t->position);
  arb_clear(t->sum);
  mag_clear(t->mass);
  free(t->panels);
  free(t);
}

static table *table_of(const vl_formula *integral, int direction, slong bits) {
  for (vl_cache *cache = integral->integrand->caches; cache; cache = cache->next) {
    table *t = (table *)cache;
    if (cache->release == release && t->from == integral->number && t->direction == direction &&
        t->bits == bits)
      return t;
  }
  table *t = vl_allocate(1, sizeof *t, NULL); /* zeros are Arb's zeros */
  if (!t)
    return NULL;
  *t = (table){{NULL, release}, integral->integrand, integral->number, direction, bits,
               .exponent = -2};
  arb_set_d(t->position, t->from);
  vl_formula_keep(integral->integrand, &t->cache);
  return t;
}

typedef struct {
  arb_t centre, half, ball, scratch; /* half has the sign of the march */
  arb_ptr jet;
  slong bits;
  double depth; /* halvings below the size of the position, or 1 */
} trial;

static double log2_of(const mag_t x) {
  if (mag_is_special(x))
    return mag_is_zero(x) ? -INFINITY : INFINITY;
  return fmpz_get_d(MAG_EXPREF(x));
}

static double log2_size(arb_srcptr balls, slong count) {
  mag_t size;
  mag_init(size);
  _arb_vec_get_mag(size, balls, count);
  double log = log2_of(size);
  mag_clear(size);
  return log;
}

static void round_panel(panel *p, const table *t) {
  p->middle = vl_ball_round_long(&p->centre);
  for (slong k = 0; k < p->series.length; k++) {
    p->rounded[k] = vl_ball_round_long(p->series.coeffs + k);
    if (log2_size(p->series.coeffs + k, 1) > log2_of(t->mass) - NEGLIGIBLE_BITS)
      p->terms = k + 1;
  }
}

/* Adds the panel on which the integrand is the first `order` terms of the trial's jet, give or take
 * the next. */
static void append(table *t, trial *next, slong order) {
  if (t->count == t->capacity) {
    panel *grown = realloc(t->panels, (2 * t->capacity + 8) * sizeof *grown);
    t->capacity = grown ? 2 * t->capacity + 8 : t->capacity;
    t->panels = grown ? grown : t->panels;
  }
  long double *rounded = vl_allocate((size_t)order + 1, sizeof *rounded, NULL);
  if (t->count == t->capacity || !rounded) {
    free(rounded);
    t->state = BLOCKED;
    return;
  }
  panel *p = t->panels + t->count++;
  *p = (panel){.exponent = t->exponent, .rounded = rounded};
  for (slong k = 0; k < order; k++)
    arb_poly_set_coeff_arb(&p->series, k, next->jet + k);
  arb_poly_integral(&p->series, &p->series, next->bits);
  arb_poly_scalar_mul(&p->series, &p->series, next->half, next->bits);
  arb_set_si(next->scratch, -1);
  arb_poly_evaluate(next->ball, &p->series, next->scratch, next->bits);
  arb_sub(t->sum, t->sum, next->ball, next->bits);
  arb_mul_2exp_si(next->ball, next->jet + order, t->exponent + 1);
  arb_add_error(t->sum, next->ball);
  arb_poly_set_coeff_arb(&p->series, 0, t->sum);
  arb_one(next->scratch);
  arb_poly_evaluate(t->sum, &p->series, next->scratch, next->bits);
  arb_set(&p->centre, next->centre);
  arb_add(t->position, next->centre, next->half, ARF_PREC_EXACT);
  arb_set(&p->end, t->position);
  p->reach = arf_get_d(arb_midref(t->position), t->direction > 0 ? ARF_RND_FLOOR : ARF_RND_CEIL);
  _arb_vec_get_mag(arb_radref(next->scratch), next->jet, order);
  mag_mul_2exp_si(arb_radref(next->scratch), arb_radref(next->scratch), t->exponent);
  mag_add(t->mass, t->mass, arb_radref(next->scratch));
  round_panel(p, t);
}

/* The integrand has no jet over the trial panel, and at most the size 2^`size`. */
static void cross_singular_place(table *t, trial *next, double size, vl_jet_function *jet) {
  bool deepest = next->depth >= DEEPEST;
  if (deepest) {
    jet(next->jet, t->integrand, next->centre, next->half, 1, next->bits);
    if (!arb_is_finite(next->jet))
      jet(next->jet, t->integrand, t->position, next->half, 1, next->bits);
    size = log2_size(next->jet, 1);
  }
  double scale = mag_is_zero(t->mass) ? 0 : log2_of(t->mass);
  if (next->depth > 30 && size + (double)t->exponent < scale - NEGLIGIBLE_BITS) {
    _arb_vec_zero(next->jet, 2);
    append(t, next, 1);
  } else if (deepest) {
    t->state = isfinite(size) ? BLOCKED : ENDED;
  } else {
    t->exponent--;
  }
}

static void try_panel(table *t, trial *next, vl_jet_function *jet) {
  jet(next->jet, t->integrand, next->ball, next->half, TRIAL_LENGTH, next->bits);
  double size = log2_size(next->jet, 1), mass = log2_of(t->mass);
  t->work += 64 * (long)t->integrand->size;
  if (!_arb_vec_is_finite(next->jet, TRIAL_LENGTH)) {
    jet(next->jet, t->integrand, next->ball, next->half, 1, next->bits);
    cross_singular_place(t, next, log2_size(next->jet, 1), jet);
    return;
  }
  /* A panel that adds little to the sum needs fewer digits of its own. */
  double digits =
      (double)t->bits + fmin(0, fmax(size + (double)t->exponent - mass, -(double)t->bits));
  slong order = 8 + (slong)(isfinite(mass) ? digits : (double)t->bits) / 3;
  t->work += order * order * (long)t->integrand->size;
  jet(next->jet, t->integrand, next->ball, next->half, order + 1,
      next->bits - t->bits + LEAST_BITS);
  jet(next->jet, t->integrand, next->centre, next->half, order, next->bits);
  double allowed =
      fmax(fmax(mass - (double)t->exponent, log2_size(next->jet, order)), -(double)t->bits);
  double excess = log2_size(next->jet + order, 1) - (allowed - (double)t->bits);
  if (excess <= 0 && _arb_vec_is_finite(next->jet, order)) {
    append(t, next, order);
    t->exponent += excess < -(double)order;
  } else {
    t->exponent--;
    t->state = next->depth > 2 * DEEPEST ? BLOCKED : OPEN;
  }
}

static bool covers(const table *t, double x) {
  return t->count && (t->panels[t->count - 1].reach - x) * t->direction >= 0;
}

static void extend(table *t, double x, vl_jet_function *jet) {
  if (covers(t, x) || t->state != OPEN)
    return;
  slong room = t->bits / 3 + 10;
  trial next = {.jet = _arb_vec_init(room)};
  while (!covers(t, x) && t->state == OPEN && t->work < WORK_BUDGET && vl_keep_going(NULL)) {
    double distance = log2_size(t->position, 1) - (double)t->exponent;
    next.depth = fmax(distance, -(double)t->exponent);
    next.bits = t->bits + GUARD_BITS + (slong)fmax(0, distance - GUARD_BITS / 2.0);
    arb_set_si(next.half, t->direction);
    arb_mul_2exp_si(next.half, next.half, t->exponent);
    arb_add(next.centre, t->position, next.half, ARF_PREC_EXACT);
    arb_set(next.ball, next.centre);
    mag_set_ui_2exp_si(arb_radref(next.ball), 1, t->exponent);
    try_panel(t, &next, jet);
  }
  arb_clear(next.centre);
  arb_clear(next.half);
  arb_clear(next.ball);
  arb_clear(next.scratch);
  _arb_vec_clear(next.jet, room);
}

/* The first panel that reaches x, or NULL. */
static const panel *panel_at(const table *t, double x) {
  size_t low = 0, high = t->count;
  while (low < high) {
    size_t middle = (low + high) / 2;
    if ((t->panels[middle].reach - x) * t->direction < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low < t->count ? t->panels + low : NULL;
}

static bool ends_at(const table *t, double x) {
  return t->state == ENDED && fabs(vl_ball_round(t->position) - x) <= END_TOLERANCE * fabs(x);
}

/* At a point x that is not the lower limit. */
static void evaluate(arb_t value, table *t, const arb_t x, slong bits, vl_jet_function *jet) {
  bool forwards = t->direction > 0;
  double beyond = arf_get_d(arb_midref(x), forwards ? ARF_RND_CEIL : ARF_RND_FLOOR);
  if (isfinite(beyond))
    extend(t, beyond, jet);
  const panel *p = panel_at(t, beyond);
  while (p && p > t->panels && (forwards ? arb_le : arb_ge)(x, &p[-1].end))
    p--;
  if (p) {
    arb_sub(value, x, &p->centre, ARF_PREC_EXACT);
    arb_mul_2exp_si(value, value, -p->exponent);
    arb_mul_si(value, value, t->direction, bits);
    arb_poly_evaluate(value, &p->series, value, bits);
  } else if (ends_at(t, beyond)) {
    arb_set(value, t->sum);
  } else {
    arb_indeterminate(value);
  }
}

void vl_integral_ball(arb_t value, const vl_formula *integral, const arb_t x, slong bits,
                      vl_jet_function *jet) {
  arb_t centre, other;
  arb_init(centre);
  arb_init(other);
  arb_get_mid_arb(centre, x);
  int direction = arf_cmp_d(arb_midref(centre), integral->number);
  arb_zero(value);
  /* A finer table is worth trying only where the coarsest has a value. */
  slong enough = LEAST_BITS;
  while (enough + 2 * GUARD_BITS < bits && enough < MOST_BITS)
    enough *= 2;
  for (slong tier = LEAST_BITS; direction && tier <= enough;
       tier = tier < enough ? enough : 2 * tier) {
    table *t = table_of(integral, direction > 0 ? 1 : -1, tier);
    arb_indeterminate(other);
    if (t)
      evaluate(other, t, centre, tier + GUARD_BITS, jet);
    if (tier == LEAST_BITS || arb_is_finite(other))
      arb_swap(value, other);
    if (!arb_is_finite(value))
      break;
  }
  if (!arb_is_exact(x)) {
    jet(other, integral->integrand, x, x, 1, LEAST_BITS);
    arb_sub(centre, x, centre, bits);
    arb_addmul(value, other, centre, bits);
  }
  arb_clear(centre);
  arb_clear(other);
}

double vl_integral_double(const vl_formula *integral, double x, vl_jet_function *jet) {
  if (x == integral->number || !isfinite(x))
    return x - x;
  table *t = table_of(integral, x > integral->number ? 1 : -1, LEAST_BITS);
  if (!t)
    return NAN;
  extend(t, x, jet);
  const panel *p = panel_at(t, x);
  if (!p)
    return ends_at(t, x) ? vl_ball_round(t->sum) : NAN;
  long double offset = ldexpl(x - p->middle, (int)-p->exponent) * t->direction, sum = 0;
  offset = fmaxl(-1, fminl(offset, 1)); /* the middle of a very narrow panel is rounded */
  for (slong k = p->terms - 1; k >= 0; k--)
    sum = sum * offset + p->rounded[k];
  return (double)sum;
}
