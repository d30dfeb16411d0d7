#include "shape/partition.h"

#include <math.h>
#include <stdlib.h>

#include "base/arena.h"
#include "formula/functions/table.h"
#include "space/length.h"
#include "space/wronskian.h"

enum {
  MOST_PARTS = 64,
  STEPS = VL_SUITING_STEPS,
  GENTLE_HALVINGS = 2, /* below a piece, so that each of its steps is gentle */
  MOST_MULTIPLICITY = 60,
  SECANT_STEPS = 5
};

bool vl_count_parts(vl_system *system, const vl_axis *own, int *parts, vl_error *error) {
  size_t failed = 0; /* the halves of a part that failed are the likeliest to fail */
  for (*parts = 1; *parts <= MOST_PARTS; *parts *= 2, failed *= 2) {
    size_t count = own->count * (size_t)*parts, first = failed;
    bool fits = true;
    if (!vl_check_pieces((double)count, error))
      return false;
    for (size_t i = 0; fits && i < count; i++) {
      failed = (first + i) % count;
      const double *ends = own->breaks + failed / (size_t)*parts;
      double step = (ends[1] - ends[0]) / *parts;
      double from = ends[0] + step * (double)(failed % (size_t)*parts);
      if (!vl_system_fits(system, from, from + step, &fits, error))
        return false;
    }
    if (fits)
      return true;
  }
  *parts = 0;
  return true;
}

typedef struct {
  vl_arena arena;
  vl_system *system, *mended;
  const vl_axis *own;
  vl_fit_budget *budget;
  vl_numbers breaks;
  VL_LIST(vl_space *) spaces;
} search;

static _Noreturn void give_up(search *s, double u) {
  vl_arena_fail(
      &s->arena, VL_LIMIT,
      "exact pieces in %s would be too many or too short near %s = %s, past the limit of the "
      "budget",
      vl_system_quote(s->system).text, s->budget->name, vl_rounded_digits(u, 6).text);
}

/* The cost of a step's jet, in products of jets. */
static double weight_of(const vl_step *step) {
  const vl_formula *node = step->node;
  if (!step->axes || !node->left)
    return 0.1;
  if (step->is_whole_power)
    return 1.5 * log2(2 + fabs((double)step->exponent));
  if (node->kind == VL_COMBINE)
    return node->op == VL_POWER ? 6 : 1;
  return node->integrand || vl_function_entry_of(node->function)->cost ? 30 : 3;
}

/* Pays for `count` jets of this length, each with an elimination. */
static void spend(search *s, const vl_system *system, double count, int length, double u) {
  double steps = 0;
  for (int i = 0; i < system->program->count; i++)
    steps += weight_of(system->program->steps + i);
  double each = steps * (10 + length * length / 4.0) + pow(system->size, 3);
  s->budget->work -= count * each * (double)vl_first_bits(system->size) / 128;
  if (s->budget->work < 0)
    give_up(s, u);
  vl_arena_check(&s->arena, vl_keep_going(s->arena.error));
}

static double middle_of(search *s, double from, double to) {
  double whole = s->own->breaks[s->own->count] - s->own->breaks[0];
  if (to - from < fmax(1e-11 * fabs(from), 1e-40 * whole))
    give_up(s, from);
  return from + (to - from) / 2;
}

/* Appends the ends of the pieces, and returns how often the interval had to be halved. */
static int halve_until_gentle(search *s, double from, double to) {
  int first = s->breaks.count, halvings = 0;
  spend(s, s->system, 4, vl_gentle_order(s->system), from); /* two, at twice the bits */
  if (!vl_system_is_gentle(s->system, from, 0, to - from)) {
    double middle = middle_of(s, from, to);
    int left = halve_until_gentle(s, from, middle), right = halve_until_gentle(s, middle, to);
    halvings = 1 + FLINT_MAX(left, right);
  }
  if (halvings <= GENTLE_HALVINGS) {
    s->breaks.count = first;
    VL_PUSH(&s->arena, s->breaks, to);
  }
  if (s->breaks.count > s->budget->pieces + 8)
    give_up(s, from);
  return halvings;
}

/* Whether the Wronskian keeps clear of zero, as in the march of length_general.c. */
static bool is_calm(search *s, const vl_system *system, const double *at, double *rates) {
  double step = at[1] - at[0];
  bool calm = true;
  spend(s, system, STEPS + 1, system->size + 1, at[0]);
  for (int i = 0; i <= STEPS; i++) {
    rates[i] = vl_wronskian_rate(system, at[i], step);
    calm = calm && (i == 0 || step * fabs(rates[i] - rates[i - 1]) <= 1);
  }
  return calm;
}

static void take(search *s, vl_system *system, double from, double to) {
  /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
  VL_RESERVE(&s->arena, s->spaces, s->spaces.count + 1);
  vl_space *space = vl_space_within(system, from, to, s->arena.error);
  vl_arena_check(&s->arena, space);
  s->spaces.at[s->spaces.count++] = space;
}

static bool take_if_suits(search *s, vl_system *system, const double *at, double start_rate,
                          double from, double to) {
  bool suits = false;
  spend(s, system, STEPS + 1, system->size + 1, from);
  vl_arena_check(&s->arena,
                 vl_system_suits(system, at[0], at[STEPS], start_rate, &suits, s->arena.error));
  if (!suits)
    return false;
  if (--s->budget->pieces < 0)
    give_up(s, from);
  take(s, system, from, to);
  vl_system_remember(system, from, to, VL_FITS | VL_GENTLE);
  return true;
}

/* The secant method on W/W', whose zeros are simple, from the sharpest step. It stops short of the
 * zero, so that a tight cluster counts as one. Returns the multiplicity, or 0. */
static int find_zero(search *s, const double *at, const double *rates, double *zero) {
  int k = 0;
  for (int i = 1; i < STEPS; i++)
    k = fabs(rates[i + 1] - rates[i]) > fabs(rates[k + 1] - rates[k]) ? i : k;
  double x[2] = {at[k], at[k + 1]}, y[2] = {1 / rates[k], 1 / rates[k + 1]}, step = x[1] - x[0];
  double low = fmax(at[0] - step, s->own->breaks[0]);
  double high = fmin(at[STEPS] + step, s->own->breaks[s->own->count]);
  for (int i = 0;; i++) {
    int far = fabs(y[1]) > fabs(y[0]);
    double multiplicity = (x[1] - x[0]) / (y[1] - y[0]), next = x[!far] - multiplicity * y[!far];
    if (!(multiplicity > 0.1 && multiplicity < MOST_MULTIPLICITY && next > at[0] - 2 * step &&
          next < at[STEPS] + 2 * step))
      return 0;
    *zero = fmin(fmax(next, low), high);
    if (i == SECANT_STEPS || *zero != next || fabs(next - x[!far]) < step / 32)
      return (int)ceil(multiplicity);
    spend(s, s->system, 1, s->system->size + 1, next);
    x[far] = next;
    y[far] = 1 / vl_wronskian_rate(s->system, next, step);
    if (isnan(y[far])) /* it has been hit */
      return (int)ceil(multiplicity);
  }
}

static bool take_mended(search *s, const double *at, double *rates, double from, double to) {
  double zero = 0, length = to - from;
  int multiplicity = find_zero(s, at, rates, &zero);
  if (multiplicity == 0)
    return false;
  /* Few digits serve, and read better. */
  double scale = pow(10, ceil(log10(64 * multiplicity / length))),
         rounded = round(zero * scale) / scale;
  if (rounded >= s->own->breaks[0] && rounded <= s->own->breaks[s->own->count])
    zero = rounded + 0.0;
  spend(s, s->system, 2, s->system->size + multiplicity + 1, zero);
  vl_system_release(s->mended);
  vl_arena_check(&s->arena, vl_system_mend(&s->mended, s->system, zero, multiplicity, length / 4,
                                           s->arena.error));
  return s->mended && is_calm(s, s->mended, at, rates) &&
         take_if_suits(s, s->mended, at, rates[0], from, to);
}

static void cover(search *s, double from, double to) {
  /* Just inside, since an end is often a zero of the Wronskian, which no precision would settle. */
  double at[STEPS + 1], rates[STEPS + 1], inset = 0x1p-12 * (to - from);
  for (int i = 0; i <= STEPS; i++)
    at[i] = from + inset + (to - from - 2.5 * inset) * i / STEPS;
  if (is_calm(s, s->system, at, rates) ? take_if_suits(s, s->system, at, rates[0], from, to)
                                       : take_mended(s, at, rates, from, to))
    return;
  double middle = middle_of(s, from, to);
  cover(s, from, middle);
  cover(s, middle, to);
}

static void find_gentle(vl_arena *arena, void *context) {
  search *s = context;
  VL_PUSH(arena, s->breaks, s->own->breaks[0]);
  halve_until_gentle(s, s->own->breaks[0], s->own->breaks[1]);
}

static void cover_all(vl_arena *arena, void *context) {
  search *s = context;
  (void)arena;
  for (size_t k = 0; k < s->own->count; k++)
    cover(s, s->own->breaks[k], s->own->breaks[k + 1]);
}

static void cover_misfits(vl_arena *arena, void *context) {
  search *s = context;
  for (size_t k = 0; k < s->own->count; k++) {
    double from = s->own->breaks[k], to = s->own->breaks[k + 1];
    bool fits = false;
    vl_arena_check(arena, vl_system_fits(s->system, from, to, &fits, arena->error));
    if (fits) {
      take(s, s->system, from, to);
      continue;
    }
    s->breaks.count = 0;
    VL_PUSH(arena, s->breaks, from);
    halve_until_gentle(s, from, to);
    for (int i = 1; i < s->breaks.count; i++)
      cover(s, s->breaks.at[i - 1], s->breaks.at[i]);
  }
}

static bool run(vl_axis *axis, search *s, void (*work)(vl_arena *, void *), vl_error *error) {
  *axis = (vl_axis){0};
  bool ok = vl_arena_run(&s->arena, work, s, error);
  if (ok && s->spaces.count > 0) {
    ok = vl_axis_init_spaces(axis, s->spaces.at, (size_t)s->spaces.count, error);
  } else if (ok &&
             (ok = (axis->breaks = vl_allocate((size_t)s->breaks.count, sizeof(double), error)))) {
    axis->count = (size_t)s->breaks.count - 1;
    for (int i = 0; i < s->breaks.count; i++)
      axis->breaks[i] = s->breaks.at[i];
  }
  for (int i = 0; i < s->spaces.count; i++)
    vl_space_release(s->spaces.at[i]);
  vl_system_release(s->mended);
  vl_arena_clear(&s->arena);
  return ok;
}

bool vl_axis_init_gentle(vl_axis *axis, const vl_system *system, double from, double to,
                         vl_fit_budget *budget, vl_error *error) {
  vl_axis whole = {.count = 1, .breaks = (double[]){from, to}};
  search s = {.system = (vl_system *)system, .own = &whole, .budget = budget};
  return run(axis, &s, find_gentle, error);
}

bool vl_axis_init_mended(vl_axis *axis, vl_system *system, const vl_axis *own,
                         vl_fit_budget *budget, vl_error *error) {
  search s = {.system = system, .own = own, .budget = budget};
  return run(axis, &s, cover_all, error);
}

bool vl_axis_init_fitting(vl_axis *axis, const vl_system *system, const vl_axis *own,
                          vl_error *error) {
  vl_system *shared = (vl_system *)system;
  if (!vl_system_is_invariant(system)) {
    vl_fit_budget budget = {1e8 + 1e6 * (double)own->count, 1000 + 16 * (double)own->count, "u"};
    search s = {.system = shared, .own = own, .budget = &budget};
    return run(axis, &s, cover_misfits, error);
  }
  int parts = 0;
  *axis = (vl_axis){0};
  return vl_count_parts(shared, own, &parts, error) &&
         vl_axis_init_parts(axis, shared, own, NULL, parts ? parts : MOST_PARTS, error);
}
