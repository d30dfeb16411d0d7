/* The second stage of a survey: what the formulas as a whole do at each zero of a guard. */
#include "formula/domain.h"

#include <stdlib.h>
#include <string.h>

#include "formula/evaluate/enclosure.h"
#include "formula/evaluate/value.h"
#include "formula/rewrite.h"
#include "formula/survey/growth.h"
#include "formula/survey/guard.h"
#include "formula/survey/suspects.h"
#include "formula/survey/unfold.h"

/* Past these, in places and in nodes, a root counts as singular without a closer look. */
enum { MOST_SIDES_TRIED = 200, LARGEST_TRIED = 1000 };

typedef struct {
  vl_suspects suspects;
  const vl_formula *const *given;
  const vl_formula **formulas; /* unfolded */
  int count;
  bool strict; /* anything but a removable zero is a fault */
  vl_survey *survey;
} inquiry;

static _Noreturn void refuse(inquiry *q, const vl_suspect *suspect, bool is_pole) {
  const vl_domain *box = &q->suspects.box;
  vl_quote guard = vl_formula_quote(suspect->guard, 0), node = vl_formula_quote(suspect->node, 0);
  vl_quote place = vl_place_quote(suspect->guard, suspect->at, box);
  const char *plot = is_pole && !q->strict && box->from[1] == box->to[1]
                         ? ", or draw the curve with fig:plot, which breaks it at poles"
                         : "";
  vl_error *error = q->suspects.arena.error;
  if (suspect->kind != VL_GUARDS_POLE && vl_guard_kind_of(suspect->node) == VL_GUARDS_POLE)
    vl_report(error, VL_INVALID, "%s has a pole%s; choose a range that leaves it out%s", node.text,
              place.text, plot);
  else if (suspect->kind == VL_GUARDS_POLE)
    vl_report(error, VL_INVALID,
              "the denominator %s is zero%s; choose a range that leaves this %s out%s", guard.text,
              place.text, is_pole ? "pole" : "place", plot);
  else if (suspect->kind == VL_GUARDS_SWITCH)
    vl_report(error, VL_INVALID, "%s has a kink or a jump%s; choose a range that leaves it out",
              node.text, place.text);
  else
    vl_report(error, VL_INVALID,
              "%s is singular%s, where %s is zero; choose a range that leaves this %s out%s",
              node.text, place.text, guard.text, is_pole ? "pole" : "place", plot);
  vl_arena_abandon(&q->suspects.arena);
}

/* Zeros that rounding has set apart still cancel exactly if the true zero is no double, as in
 * sin(5u)/sin(u) at pi. Then the value at the double is the limit. */
static vl_laurent_outcome cancel(const vl_formula *formula, const vl_suspect *suspect, int axis) {
  double slopes[VL_MAX_RANK] = {0}, limit = NAN;
  slopes[axis] = 1;
  vl_laurent_outcome outcome = vl_formula_cancel(formula, suspect->at, slopes, &limit);
  if (outcome != VL_CANCELS_ROUNDED)
    return outcome;
  double beside[VL_MAX_RANK];
  memcpy(beside, suspect->at, sizeof beside);
  beside[axis] *= 1 + 1e-8;
  double here = vl_formula_plain_value(formula, suspect->at);
  double change = vl_formula_plain_value(formula, beside) - limit;
  return fabs(here - limit) <= 1e-13 * fabs(limit) + 1e-4 * fabs(change) ? VL_CANCELS : outcome;
}

/* The worst that the formula does on either side of a zero of a divisor, between these neighbours.
 */
static vl_laurent_outcome cancel_on_sides(inquiry *q, const vl_formula *formula,
                                          const vl_suspect *suspect, int axis,
                                          const double neighbours[2]) {
  vl_laurent_outcome worst = VL_CANCELS;
  for (int side = 0; side < 2; side++) {
    if (isnan(neighbours[side]))
      continue;
    vl_domain cell = vl_domain_about(suspect->at, 0);
    (side ? cell.to : cell.from)[axis] = neighbours[side];
    vl_formula *branch = vl_formula_branch(formula, &cell, q->suspects.arena.error);
    vl_arena_check(&q->suspects.arena, branch);
    vl_laurent_outcome outcome = cancel(branch, suspect, axis);
    vl_formula_release(branch);
    worst = worst == VL_HAS_POLE || (outcome < worst && outcome != VL_HAS_POLE) ? worst : outcome;
  }
  return worst;
}

/* Whether a root is only a kink, since its radicand has a multiple zero. */
static bool has_analytic_sides(inquiry *q, const vl_formula *formula, const vl_suspect *suspect,
                               int axis, const double neighbours[2]) {
  bool analytic = !q->strict && q->suspects.along[axis].count <= MOST_SIDES_TRIED &&
                  formula->size <= LARGEST_TRIED;
  for (int side = 0; analytic && side < 2; side++) {
    if (isnan(neighbours[side]))
      continue;
    vl_domain cell = vl_domain_about(suspect->at, 0);
    (side ? cell.to : cell.from)[axis] += (neighbours[side] - suspect->key) / 64;
    vl_formula *branch = vl_formula_branch(formula, &cell, NULL);
    analytic = branch && vl_formula_check_domain(branch, &cell, NULL);
    vl_formula_release(branch);
  }
  return analytic;
}

/* `kinds` are those of the guards that are zero at the place, and `suspect` is the gravest. */
static vl_place_kind classify(inquiry *q, const vl_suspect *suspect, unsigned kinds, int axis,
                              const double neighbours[2]) {
  bool switches = kinds >> VL_GUARDS_SWITCH & 1;
  vl_place_kind kind = switches ? VL_KINK : VL_REMOVABLE;
  for (int i = 0; suspect->kind != VL_GUARDS_SWITCH && i < q->count; i++) {
    const vl_formula *formula = q->formulas[i];
    vl_arena_tick(&q->suspects.arena);
    if (!(vl_formula_axes(formula) >> axis & 1))
      continue;
    vl_laurent_outcome outcome = suspect->kind != VL_GUARDS_POLE ? VL_HAS_NO_SERIES
                                 : switches ? cancel_on_sides(q, formula, suspect, axis, neighbours)
                                            : cancel(formula, suspect, axis);
    if (outcome == VL_HAS_POLE ||
        (outcome != VL_CANCELS_ROUNDED &&
         vl_formula_blows_up(formula, suspect->at, 1U << axis, &q->suspects.box)))
      refuse(q, suspect, true);
    if (outcome == VL_HAS_NO_SERIES && kind != VL_SINGULAR)
      kind = has_analytic_sides(q, formula, suspect, axis, neighbours) ? VL_KINK : VL_SINGULAR;
    else if (outcome == VL_CANCELS_ROUNDED && kind == VL_REMOVABLE)
      kind = VL_KINK;
  }
  if (q->strict && kind != VL_REMOVABLE)
    refuse(q, suspect, false);
  return kind;
}

static void add_place(vl_survey *survey, int axis, vl_place place, double tolerance) {
  vl_place *places = survey->places[axis];
  int last = survey->counts[axis] - 1;
  if (last < 0 || place.at - places[last].at > tolerance)
    places[survey->counts[axis]++] = place;
  else if (place.kind > places[last].kind)
    places[last].kind = place.kind;
}

static void classify_along(inquiry *q, int axis) {
  const vl_suspect_list *list = q->suspects.along + axis;
  if (list->count == 0)
    return;
  q->survey->places[axis] =
      vl_allocate((size_t)list->count, sizeof(vl_place), q->suspects.arena.error);
  vl_arena_check(&q->suspects.arena, q->survey->places[axis]);
  double from = q->suspects.box.from[axis], to = q->suspects.box.to[axis];
  double tolerance = fmin(VL_PLACE_TOLERANCE * fmax(fabs(from), fabs(to)), (to - from) / 4);
  for (int first = 0, end = 0; first < list->count; first = end) {
    const vl_suspect *gravest = list->at + first;
    double x = gravest->key;
    unsigned kinds = 0;
    for (; end < list->count && list->at[end].key - x <= 4 * VL_ROUNDOFF * fabs(x); end++) {
      kinds |= 1U << list->at[end].kind;
      gravest = list->at[end].kind > gravest->kind ? list->at + end : gravest;
    }
    x = gravest->key;
    bool at_start = x - from <= tolerance, at_end = to - x <= tolerance;
    const double neighbours[] = {at_start    ? NAN
                                 : first > 0 ? list->at[first - 1].key
                                             : from,
                                 at_end              ? NAN
                                 : end < list->count ? list->at[end].key
                                                     : to};
    vl_place_kind kind = classify(q, gravest, kinds, axis, neighbours);
    add_place(q->survey, axis, (vl_place){at_start ? from : at_end ? to : x, kind}, tolerance);
  }
}

static void classify_across(inquiry *q) {
  for (int k = 0; k < q->suspects.across.count; k++) {
    const vl_suspect *suspect = q->suspects.across.at + k;
    for (int i = 0; i < q->count; i++) {
      vl_arena_check(&q->suspects.arena, vl_keep_going(q->suspects.arena.error));
      if (vl_formula_blows_up(q->formulas[i], suspect->at, vl_formula_axes(suspect->guard),
                              &q->suspects.box))
        refuse(q, suspect, true);
    }
    if (q->strict)
      refuse(q, suspect, false);
  }
}

static void inquire(vl_arena *arena, void *context) {
  inquiry *q = context;
  vl_suspects *s = &q->suspects;
  q->formulas = vl_arena_allocate(arena, (size_t)q->count, sizeof(vl_formula *));
  for (int i = 0; i < q->count; i++) {
    q->formulas[i] = vl_suspects_own(s, vl_formula_unfold(q->given[i], arena->error));
    vl_suspects_find(s, q->formulas[i]);
  }
  for (int a = 0; a < VL_MAX_RANK; a++)
    classify_along(q, a);
  classify_across(q);
  vl_survey *survey = q->survey;
  survey->rough = s->switches || s->undecided || s->across.count > 0;
  survey->plain = !survey->rough && survey->counts[0] + survey->counts[1] + survey->counts[2] == 0;
  if (q->strict && s->undecided)
    vl_report(
        arena->error, VL_PRECISION,
        "%s comes so near to zero, or so often, that it cannot be told whether it gets there; "
        "use a shorter range",
        vl_formula_quote(s->undecided, 0).text);
  else if (q->strict && s->switches)
    vl_report(arena->error, VL_INVALID, "%s has kinks or jumps that follow no one parameter",
              vl_formula_quote(q->given[0], 0).text);
  vl_arena_check(arena, !q->strict || !survey->rough);
}

static bool conduct(vl_survey *survey, inquiry q, const vl_domain *box, vl_error *error) {
  *survey = (vl_survey){0};
  q.survey = survey;
  q.suspects.box = *box;
  bool ok = vl_arena_run(&q.suspects.arena, inquire, &q, error);
  vl_suspects_clear(&q.suspects);
  if (!ok || q.strict)
    vl_survey_clear(survey);
  return ok;
}

bool vl_survey_init(vl_survey *survey, const vl_formula *const *formulas, int count,
                    const vl_domain *box, vl_error *error) {
  return conduct(survey, (inquiry){.given = formulas, .count = count}, box, error);
}

void vl_survey_clear(vl_survey *survey) {
  for (int a = 0; a < VL_MAX_RANK; a++)
    free(survey->places[a]);
  *survey = (vl_survey){0};
}

bool vl_formula_check_domain(const vl_formula *formula, const vl_domain *box, vl_error *error) {
  return conduct(&(vl_survey){0}, (inquiry){.given = &formula, .count = 1, .strict = true}, box,
                 error);
}

bool vl_formula_check_divisor(const vl_formula *formula, const vl_domain *box, vl_error *error) {
  vl_formula *inverse = vl_formula_of_recipe("1 x /", formula, NULL, error);
  bool ok = inverse && vl_formula_check_domain(inverse, box, error);
  vl_formula_release(inverse);
  return ok;
}
