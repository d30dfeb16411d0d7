#include "formula/survey/suspects.h"

#include <stdio.h>
#include <string.h>

#include "formula/evaluate/enclosure.h"
#include "formula/evaluate/value.h"
#include "formula/rewrite.h"
#include "formula/survey/branch.h"
#include "formula/survey/guard.h"
#include "formula/survey/unfold.h"
#include "formula/survey/zeros.h"

/* For a whole survey: steps of jets (about a second), and steps of intervals (a tenth of one). */
static const double JET_BUDGET = 1e6, BOX_BUDGET = 2e6;
enum {
  FEWEST_BOXES = 128,
  MOST_BOXES = 4096,
  SOME_ZEROS = 32 /* kept of too many, in case one is a pole */
};

/* What is known of a guard, since several nodes may share it. */
struct vl_searched {
  const vl_formula *guard;
  vl_numbers zeros;
  vl_search search;
  unsigned kinds; /* of guard for which its zeros are listed, as bits */
};

const vl_formula *vl_suspects_own(vl_suspects *s, vl_formula *formula) {
  /* Each call leaves room for the next, so that a failed allocation cannot leak the formula. */
  vl_arena_check(&s->arena, formula);
  if (s->owned.count < s->owned.capacity)
    s->owned.at[s->owned.count++] = formula;
  else
    VL_PUSH(&s->arena, s->owned, formula);
  VL_RESERVE(&s->arena, s->owned, s->owned.count + 1);
  return formula;
}

void vl_suspects_clear(vl_suspects *s) {
  for (int i = 0; i < s->owned.count; i++)
    vl_formula_release(s->owned.at[i]);
  vl_arena_clear(&s->arena);
}

vl_quote vl_place_quote(const vl_formula *formula, const double at[VL_MAX_RANK],
                        const vl_domain *box) {
  vl_quote out = {""};
  unsigned axes = vl_formula_axes(formula);
  for (int a = 0; a < VL_MAX_RANK; a++) {
    size_t used = strlen(out.text);
    bool rough = vl_several_axes(axes);
    double x = rough && fabs(at[a]) < 1e-7 * (box->to[a] - box->from[a]) ? 0 : at[a];
    if (axes >> a & 1)
      snprintf(out.text + used, sizeof out.text - used, "%s %.24s = %s", used ? "," : " at",
               vl_formula_axis_name(&formula, 1, a), vl_rounded_digits(x, rough ? 6 : 12).text);
  }
  return out;
}

/* cos(math.pi / 2) is 6e-17, and yet tan has its pole there for whoever typed it. */
static vl_domain widened(const vl_domain *box) {
  vl_domain wide;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    wide.from[a] = fmax(-DBL_MAX, box->from[a] - 2 * DBL_EPSILON * fabs(box->from[a]));
    wide.to[a] = fmin(DBL_MAX, box->to[a] + 2 * DBL_EPSILON * fabs(box->to[a]));
  }
  return wide;
}

static struct vl_searched *search(vl_suspects *s, const vl_formula *guard) {
  for (int i = 0; i < s->searched.count; i++)
    if (vl_formula_equal(s->searched.at[i].guard, guard))
      return s->searched.at + i;
  struct vl_searched found = {.guard = guard};
  unsigned axes = vl_formula_axes(guard);
  vl_domain wide = widened(&s->box);
  if (vl_several_axes(axes)) {
    const vl_program *program = vl_formula_program(guard, s->arena.error);
    vl_arena_check(&s->arena, program);
    double boxes =
        fmin(fmax((BOX_BUDGET - s->box_budget) / 4 / program->cost, FEWEST_BOXES), MOST_BOXES);
    found.search = vl_search_zeros(&s->arena, guard, &s->box, (int)boxes);
    s->box_budget += found.search.clear ? 0 : boxes * program->cost;
  } else {
    int axis = vl_first_axis(axes);
    double left = JET_BUDGET - s->budget;
    if (!vl_find_zeros(&s->arena, guard, wide.from[axis], wide.to[axis], &found.zeros, &left)) {
      s->undecided = s->undecided ? s->undecided : guard;
      found.zeros.count = FLINT_MIN(found.zeros.count, SOME_ZEROS);
    }
    s->budget = JET_BUDGET - left;
  }
  VL_PUSH(&s->arena, s->searched, found);
  return s->searched.at + s->searched.count - 1;
}

/* Whether a factor's zero is none of the whole guard, as in sqrt(sin(u)/u). */
static bool is_cancelled(const vl_formula *guard, const double *at, int axis) {
  double slopes[VL_MAX_RANK] = {0}, value = 0;
  slopes[axis] = 1;
  vl_domain about = vl_domain_about(at, VL_ROUNDOFF);
  return !vl_interval_is_bounded(vl_formula_interval(guard, &about)) &&
         vl_formula_cancel(guard, at, slopes, &value) <= VL_CANCELS_ROUNDED && value != 0;
}

static void list_along(vl_suspects *s, vl_suspect suspect, const vl_formula *whole,
                       const vl_numbers *zeros) {
  int axis = vl_first_axis(vl_formula_axes(suspect.guard));
  vl_suspect_list *list = s->along + axis;
  vl_guard_kind kind = suspect.kind;
  int before = list->count;
  bool counts = false;
  for (int i = 0; i < zeros->count; i++) {
    vl_arena_tick(&s->arena);
    vl_domain slice = s->box;
    suspect.key = suspect.at[axis] = slice.from[axis] = slice.to[axis] = zeros->at[i];
    slice = widened(&slice);
    vl_interval excuse = vl_guard_excuse(suspect.node, &slice);
    if (kind != VL_GUARDS_POLE && whole != suspect.guard && is_cancelled(whole, suspect.at, axis))
      continue;
    counts |= !(excuse.low > 0);
    /* atan2 is singular at the origin. A branch of it serves on one side of the x axis only, so all
     * crossings of that are cuts, or none. */
    suspect.kind =
        kind == VL_GUARDS_SWITCH && vl_interval_holds_zero(excuse) ? VL_GUARDS_CUSP : kind;
    if (!(excuse.low > 0) || kind == VL_GUARDS_SWITCH)
      VL_PUSH(&s->arena, *list, suspect);
  }
  list->count = counts ? list->count : before;
  if (counts)
    VL_SORT(*list, vl_rising);
}

static void list_zeros(vl_suspects *s, const vl_formula *node, const vl_formula *whole,
                       const vl_formula *guard) {
  vl_domain wide = widened(&s->box);
  if (!vl_formula_axes(guard) || !vl_interval_holds_zero(vl_formula_interval(guard, &wide)))
    return;
  vl_suspect suspect = {.kind = vl_guard_kind_of(node), .node = node, .guard = guard};
  struct vl_searched *found = search(s, guard);
  const vl_function_entry *entry =
      node->kind == VL_APPLY ? vl_function_entry_of(node->function) : NULL;
  if (entry && suspect.kind == VL_GUARDS_POLE && !entry->under) /* no series cancels its poles */
    suspect.kind = VL_GUARDS_CUSP;
  bool conditional = (entry && entry->unless) || (whole != guard && suspect.kind != VL_GUARDS_POLE);
  if (!conditional && found->kinds >> suspect.kind & 1)
    return;
  found->kinds |= conditional ? 0 : 1U << suspect.kind;
  vl_domain_sample(&s->box, suspect.at);
  if (!vl_several_axes(vl_formula_axes(guard)))
    list_along(s, suspect, whole, &found->zeros);
  else if (suspect.kind == VL_GUARDS_SWITCH)
    s->switches |= !found->search.clear;
  for (int i = 0; suspect.kind != VL_GUARDS_SWITCH && i < found->search.count; i++) {
    memcpy(suspect.at, found->search.zeros[i], sizeof suspect.at);
    vl_domain point = vl_domain_about(suspect.at, 0);
    if (!(vl_guard_excuse(node, &point).low > 0))
      VL_PUSH(&s->arena, s->across, suspect);
  }
}

static void list_zeros_of_factors(vl_suspects *s, const vl_formula *node, const vl_formula *whole,
                                  const vl_formula *guard) {
  for (;;) {
    vl_formula *parts[2] = {NULL};
    int count = vl_guard_split(guard, parts, s->arena.error);
    if (count == 0)
      break;
    guard = vl_suspects_own(s, parts[0]);
    if (count == 2)
      list_zeros_of_factors(s, node, whole, vl_suspects_own(s, parts[1]));
  }
  list_zeros(s, node, whole, guard);
}

/* `guard` is NULL for an integral. */
static bool is_undefined(const vl_formula *node, const vl_formula *guard, const double *at) {
  vl_domain point = vl_domain_about(at, 0);
  vl_interval value = vl_formula_interval(guard ? guard : node, &point);
  bool fine = !guard
                  ? vl_interval_is_bounded(value)
                  : value.low > 0 || (value.high < 0 && vl_guard_kind_of(node) == VL_GUARDS_POLE);
  return !fine && isnan(vl_formula_plain_value(node, at)) &&
         (!guard || !isnan(vl_formula_plain_value(guard, at)));
}

static _Noreturn void refuse(vl_suspects *s, const vl_formula *node, const vl_formula *guard,
                             const double *at, const char *place) {
  const char *advice = vl_formula_axes(node) ? "; choose a range that leaves this out" : "";
  if (!guard)
    vl_report(s->arena.error, VL_INVALID,
              "%s has no value%s: on the way from %s, its integrand has a pole, has no value or "
              "varies too fast; give another lower limit, or a shorter range",
              vl_formula_quote(node, 0).text, place, vl_rounded_digits(node->number, 12).text);
  else if (vl_guard_kind_of(node) == VL_GUARDS_POLE)
    vl_report(s->arena.error, VL_INVALID, "the denominator %s is zero%s%s",
              vl_formula_quote(guard, 0).text, place, advice);
  else
    vl_report(s->arena.error, VL_INVALID, "%s is undefined%s, where %s is %s%s%s",
              vl_formula_quote(node, 0).text, place, vl_formula_quote(guard, 0).text,
              vl_formula_plain_value(guard, at) < 0 ? "negative" : "zero", advice,
              vl_formula_is(node, VL_POWER) ? ", or use cbrt or abs for a real root" : "");
  vl_arena_abandon(&s->arena);
}

/* Between two suspects a guard keeps its sign, so one point of each stretch tells. */
static void check_stretches(vl_suspects *s, const vl_formula *node, const vl_formula *guard) {
  const vl_formula *subject = guard ? guard : node;
  int axis = vl_first_axis(vl_formula_axes(subject));
  const vl_suspect_list *list = s->along + axis;
  double from = s->box.from[axis], to = s->box.to[axis], at[VL_MAX_RANK];
  for (int i = 0; i <= list->count; i++) {
    vl_domain cell = s->box;
    cell.from[axis] = i == 0 ? from : fmax(from, list->at[i - 1].key);
    cell.to[axis] = i == list->count ? to : fmin(to, list->at[i].key);
    vl_domain_sample(&cell, at);
    vl_arena_tick(&s->arena);
    bool sliver =
        cell.to[axis] - cell.from[axis] <= VL_PLACE_TOLERANCE * fmax(fabs(from), fabs(to));
    if ((sliver && list->count > 0) || !is_undefined(node, guard, at))
      continue;
    char place[160] = "";
    const char *name = vl_formula_axis_name(&subject, 1, axis);
    if (vl_formula_axes(subject))
      snprintf(place, sizeof place, " between %.24s = %s and %.24s = %s", name,
               vl_rounded_digits(cell.from[axis], 12).text, name,
               vl_rounded_digits(cell.to[axis], 12).text);
    refuse(s, node, guard, at, place);
  }
}

static void check_point(vl_suspects *s, const vl_formula *node, const vl_formula *guard,
                        const double *at) {
  if (is_undefined(node, guard, at))
    refuse(s, node, guard, at, vl_place_quote(guard ? guard : node, at, &s->box).text);
}

static void examine(vl_suspects *s, const vl_formula *node) {
  vl_guard_kind kind = vl_guard_kind_of(node);
  const vl_formula *guard = vl_suspects_own(s, vl_guard_of(node, s->arena.error));
  vl_domain wide = widened(&s->box);
  vl_interval range = vl_formula_interval(guard, &wide);
  if (range.low > 0 || (range.high < 0 && kind != VL_GUARDS_EDGE) ||
      vl_guard_excuse(node, &wide).low > 0)
    return;
  list_zeros_of_factors(s, node, guard, guard);
  if (kind != VL_GUARDS_POLE && kind != VL_GUARDS_EDGE)
    return;
  double at[VL_MAX_RANK];
  vl_domain_sample(&s->box, at);
  if (!vl_several_axes(vl_formula_axes(guard))) {
    check_stretches(s, node, guard);
    return;
  }
  check_point(s, node, guard, at);
  if (kind == VL_GUARDS_EDGE && range.low < 0 && search(s, guard)->search.negative)
    check_point(s, node, guard, search(s, guard)->search.negative_at);
}

static void examine_integral(vl_suspects *s, const vl_formula *node) {
  const vl_formula *integrand =
      vl_suspects_own(s, vl_formula_integrand_at_limit(node, s->arena.error));
  vl_suspects_find(s, vl_suspects_own(s, vl_formula_unfold(integrand, s->arena.error)));
  if (!vl_several_axes(vl_formula_axes(node)))
    check_stretches(s, node, NULL);
  if (node->left->kind == VL_VARIABLE) {
    check_point(s, node, NULL, s->box.from);
    check_point(s, node, NULL, s->box.to);
  }
}

void vl_suspects_find(vl_suspects *s, const vl_formula *formula) {
  const vl_program *program = vl_formula_program(formula, s->arena.error);
  vl_arena_check(&s->arena, program);
  for (int i = 0; i < program->count; i++) {
    const vl_formula *node = program->steps[i].node;
    vl_arena_tick(&s->arena);
    if (node->integrand)
      examine_integral(s, node);
    else if (vl_guard_kind_of(node) != VL_NO_GUARD)
      examine(s, node);
  }
}
