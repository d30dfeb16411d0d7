/* The critical length of a translation invariant space.
 *
 * If the space is Chebyshev on two abutting intervals, it is so on their union just when the change
 * between their bases, each ordered by its zeros at the joint, is totally positive. Neville's
 * elimination tests that by signs alone, so a determinant that only touches zero is not missed. Any
 * interval shorter than π over the top frequency is safe to start from. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "space/elimination.h"
#include "space/length.h"

typedef struct {
  vl_system *system;
  slong size, least_bits;
  double length;
  long double *multipliers; /* Neville's, in their order, up to the first that is negative */
  slong negative;           /* its index, or -1 */
} trial;

/* The transposed change of basis. U gives the left half's basis in powers at the joint, and L those
 * powers in the right half's. */
static void change_of_basis(arb_mat_t change, const arb_mat_t lu, slong bits) {
  slong size = arb_mat_nrows(lu), n = size - 1;
  for (slong i = 0; i < size; i++)
    for (slong p = 0; p <= i; p++) {
      arb_ptr entry = arb_mat_entry(change, i, p);
      arb_dot(entry, arb_mat_entry(lu, p, i), 0, arb_mat_entry(lu, p, p), 1,
              arb_mat_entry(lu, n - p, n - i), -size, i - p, bits);
      arb_div(entry, entry, arb_mat_entry(lu, p, p), bits);
    }
}

static vl_outcome neville(trial *t, arb_mat_t a, slong bits, vl_error *error) {
  arb_ptr multipliers = _arb_vec_init(t->size);
  vl_outcome outcome = VL_DONE;
  slong index = 0;
  t->negative = -1;
  for (slong j = 0; outcome == VL_DONE && t->negative < 0 && j < t->size - 1; j++) {
    for (slong i = j + 1; outcome == VL_DONE && t->negative < 0 && i < t->size; i++, index++) {
      arb_div(multipliers + i, arb_mat_entry(a, i, j), arb_mat_entry(a, i - 1, j), bits);
      t->multipliers[index] = vl_ball_round_long(multipliers + i);
      if (arb_contains_zero(multipliers + i))
        outcome = VL_LOOSE;
      else if (arb_is_negative(multipliers + i))
        t->negative = index;
    }
    for (slong i = t->size - 1; outcome == VL_DONE && t->negative < 0 && i > j; i--)
      for (slong k = j + 1; k < i; k++)
        arb_submul(arb_mat_entry(a, i, k), multipliers + i, arb_mat_entry(a, i - 1, k), bits);
    outcome = vl_keep_going(error) ? outcome : VL_FAILED;
  }
  _arb_vec_clear(multipliers, t->size);
  return outcome;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  trial *t = context;
  if (bits < t->least_bits || vl_system_outgrows(t->system, t->length / 2, bits))
    return VL_LOOSE;
  t->least_bits = bits;
  arb_t half;
  arb_mat_t inverse, lu, change;
  arb_init(half);
  arb_mat_init(inverse, t->system->size, t->system->size);
  arb_mat_init(lu, t->size, t->size);
  arb_mat_init(change, t->size, t->size);
  arb_set_d(half, t->length / 2);
  vl_outcome outcome = vl_system_invert_jets(inverse, t->system, 0, bits, error);
  if (outcome == VL_DONE)
    outcome = vl_eliminate(lu, t->system, inverse, 0, half, bits, error);
  if (outcome == VL_DONE) {
    change_of_basis(change, lu, bits);
    outcome = neville(t, change, bits, error);
  }
  arb_mat_clear(change);
  arb_mat_clear(lu);
  arb_mat_clear(inverse);
  arb_clear(half);
  return outcome;
}

typedef struct {
  trial trial;
  double *fits, *fails;
  long double *positive; /* the multipliers at *fits, or zeros */
  long double overshoot; /* the one that is negative at *fails, or 0 */
  slong watched;         /* its index */
  int streak;            /* trials in a row that fitted, or minus those that failed */
} search;

/* Half the length must be known to fit. */
static bool try_length(search *s, double length, vl_error *error) {
  trial *t = &s->trial;
  t->length = length;
  if (!vl_refine(t->system->size, attempt, t, "the critical length", error))
    return false;
  if (t->negative < 0) {
    *s->fits = length;
    memcpy(s->positive, t->multipliers, (size_t)(t->size * t->size) * sizeof *s->positive);
    s->streak = FLINT_MAX(s->streak, 0) + 1;
  } else {
    *s->fails = length;
    s->watched = t->negative;
    s->overshoot = t->multipliers[t->negative];
    s->streak = FLINT_MIN(s->streak, 0) - 1;
  }
  return true;
}

/* The secant on the multiplier that changes sign, leaning to the end that has not moved of late. */
static double next_length(const search *s, bool halve) {
  long double above = s->positive[s->watched], below = -s->overshoot;
  if (s->streak > 1)
    below = ldexpl(below, 1 - s->streak);
  if (s->streak < -1)
    above = ldexpl(above, 1 + s->streak);
  long double fraction = above / (above + below);
  if (halve || !(fraction > 0 && fraction < 1))
    fraction = 0.5;
  double length = (double)(*s->fits + fraction * (*s->fails - *s->fits));
  return fmin(fmax(length, nextafter(*s->fits, INFINITY)), nextafter(*s->fails, 0));
}

static bool bracket(search *s, double limit, bool exact, vl_error *error) {
  bool ok = true;
  while (ok && *s->fits < limit && limit < *s->fails && isfinite(2 * *s->fits))
    ok = try_length(s, fmin(2 * *s->fits, limit), error);
  while (ok && exact && *s->fits < limit && isinf(*s->fails) && isfinite(2 * *s->fits))
    ok = try_length(s, 2 * *s->fits, error);
  double gap = INFINITY;
  for (int step = 1; ok && exact && *s->fits < limit && isfinite(*s->fails) &&
                     nextafter(*s->fits, INFINITY) < *s->fails;
       step++) {
    bool slow = step % 3 == 0 && *s->fails - *s->fits > gap / 4;
    if (step % 3 == 0)
      gap = *s->fails - *s->fits;
    ok = try_length(s, next_length(s, slow), error);
  }
  return ok;
}

bool vl_invariant_length(vl_system *system, vl_length_kind kind, double limit, bool exact,
                         double *length, vl_error *error) {
  double top = vl_roots_top_frequency(&system->roots);
  double *fits = &system->lengths[kind].fits, *fails = &system->lengths[kind].fails;
  *fits = top == 0 ? INFINITY : fmax(*fits, VL_PI / top * (1 - 1e-14));
  double fundamental = *fits < limit ? vl_roots_fundamental(&system->roots) : 0;
  if (fundamental > 0 && round(top / fundamental) == system->roots.count - 1) {
    /* Trigonometric polynomials, whose determinants vanish to a high order. */
    *fits = (kind == VL_CRITICAL ? 2 : 1) * VL_PI / fundamental;
    *fails = nextafter(*fits, INFINITY);
  }
  bool ok = true;
  if (*fits < limit) {
    slong size = system->size - kind;
    long double *memory = vl_allocate((size_t)(2 * size * size), sizeof *memory, error);
    search s = {.trial = {.system = system, .size = size, .multipliers = memory},
                .fits = fits,
                .fails = fails};
    s.positive = memory ? memory + size * size : NULL;
    ok = memory && bracket(&s, limit, exact, error);
    free(memory);
  }
  *length = *fits >= limit || isinf(*fails) ? INFINITY : *fits;
  return ok;
}
