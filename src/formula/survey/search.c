/* In several variables. Boxes are halved, widest first, for as long as their enclosures hold zero
 * and the budget lasts. Enclosures may be loose, so a zero counts only once it is pinned down: by
 * halving between samples of opposite sign, or by going downhill to where it is touched. */
#include <math.h>
#include <string.h>

#include "formula/evaluate/enclosure.h"
#include "formula/survey/zeros.h"

enum { ENOUGH_BOXES = 256 /* once both signs are seen */, DESCENT_STEPS = 100 };

/* Sides are sampled this far inside, as a fraction of the box, since its ends are rounded. */
static const double INSET = 1e-11;

typedef struct {
  double size; /* of the value; first, for vl_rising */
  double at[VL_MAX_RANK];
} sample;

typedef struct {
  vl_arena *arena;
  const vl_formula *formula;
  const vl_domain *box;
  unsigned axes;
  VL_LIST(sample) samples[2]; /* where it is certainly negative, and the others */
  bool positive;
  vl_search result;
} search;

static double width(const search *s, int axis) {
  return s->axes >> axis & 1 ? s->box->to[axis] - s->box->from[axis] : 0;
}

static vl_interval enclose_at(const search *s, const double *at) {
  vl_domain point = vl_domain_about(at, 0);
  return vl_formula_interval(s->formula, &point);
}

static double value_at(const search *s, const double *at) {
  vl_interval value = enclose_at(s, at);
  return vl_interval_holds_zero(value) ? 0 : value.low / 2 + value.high / 2;
}

/* At these fractions of a box along each axis. */
static void take_sample(search *s, const vl_domain *box, const double *fractions) {
  sample next;
  for (int a = 0; a < VL_MAX_RANK; a++)
    next.at[a] = box->from[a] + fractions[a] * (box->to[a] - box->from[a]);
  double value = value_at(s, next.at);
  next.size = fabs(value);
  s->positive |= value > 0;
  if (!isnan(value))
    VL_PUSH(s->arena, s->samples[value >= 0], next);
}

static void sample_sides(search *s) {
  const double fractions[] = {INSET, 0.5, 1 - INSET};
  for (int i = 0; i < 27; i++)
    if (s->axes & 4 || i < 9)
      take_sample(s, s->box, (double[]){fractions[i % 3], fractions[i / 3 % 3], fractions[i / 9]});
}

/* Whether the enclosures leave out zero everywhere. */
static bool subdivide(search *s, int boxes) {
  VL_LIST(vl_domain) queue = {0};
  VL_PUSH(s->arena, queue, *s->box);
  int next = 0;
  for (; next < queue.count && next < (s->positive && s->samples[0].count ? ENOUGH_BOXES : boxes);
       next++) {
    vl_arena_tick(s->arena);
    vl_domain box = queue.at[next], other = box;
    if (!vl_interval_holds_zero(vl_formula_interval(s->formula, &box)))
      continue;
    take_sample(s, &box, (double[]){0.4812, 0.5173, 0.4928});
    int axis = vl_first_axis(s->axes);
    for (int a = 0; a < VL_MAX_RANK; a++)
      if (width(s, a) > 0 && (box.to[a] - box.from[a]) / width(s, a) >
                                 1.01 * (box.to[axis] - box.from[axis]) / width(s, axis))
        axis = a;
    box.to[axis] = other.from[axis] = box.from[axis] / 2 + box.to[axis] / 2;
    VL_PUSH(s->arena, queue, box);
    VL_PUSH(s->arena, queue, other);
  }
  vl_arena_free(queue.at);
  return next == queue.count;
}

static void add_zero(search *s, const double *at) {
  memcpy(s->result.zeros[s->result.count++], at, VL_MAX_RANK * sizeof *at);
}

static void bisect(search *s, sample negative, sample other) {
  for (int i = 0; i < 64; i++) {
    sample middle = {0};
    for (int a = 0; a < VL_MAX_RANK; a++)
      middle.at[a] = negative.at[a] / 2 + other.at[a] / 2;
    *(value_at(s, middle.at) < 0 ? &negative : &other) = middle;
  }
  add_zero(s, other.at);
}

static double inside(const search *s, int axis, double x) {
  return fmin(fmax(x, s->box->from[axis]), s->box->to[axis]);
}

/* Moves along one axis to the lowest of some points that parabolas and halved steps suggest. */
static void go_down(const search *s, sample *here, int axis, double *step) {
  sample tried[3] = {*here, *here, *here};
  double x = here->at[axis], middle = here->size;
  for (int i = 0; i < 3; i++) {
    double bend = tried[0].size + tried[1].size - 2 * middle;
    double offset =
        i < 2 ? (2 * i - 1) * *step : *step * (tried[0].size - tried[1].size) / (2 * bend);
    tried[i].at[axis] = inside(s, axis, isfinite(offset) ? x + offset : x);
    tried[i].size = fabs(value_at(s, tried[i].at));
    if (tried[i].size < here->size)
      *here = tried[i];
  }
  *step = fmax(fabs(here->at[axis] - x) * 1.5, *step / 4);
}

static void descend(search *s, sample here) {
  double steps[VL_MAX_RANK];
  for (int a = 0; a < VL_MAX_RANK; a++)
    steps[a] = width(s, a) / 64;
  for (int i = 0, moving = 1; i < DESCENT_STEPS && moving && here.size > 0; i++) {
    vl_arena_tick(s->arena);
    moving = 0;
    for (int a = 0; a < VL_MAX_RANK; a++)
      if (steps[a] > 1e-17 * width(s, a)) {
        go_down(s, &here, a, steps + a);
        moving = 1;
      }
  }
  /* A touched zero is found to half the digits only, and is most often at 0 or on a side. */
  for (int a = 0; a < VL_MAX_RANK; a++) {
    const double marks[] = {s->box->from[a], s->box->to[a], inside(s, a, 0)};
    for (int i = 0; i < 3; i++) {
      sample moved = here;
      moved.at[a] = marks[i];
      moved.size = fabs(value_at(s, moved.at));
      if (fabs(marks[i] - here.at[a]) < 1e-3 * width(s, a) && moved.size <= here.size)
        here = moved;
    }
  }
  vl_domain about = vl_domain_about(here.at, 1e-14);
  if (vl_interval_holds_zero(vl_formula_interval(s->formula, &about)))
    add_zero(s, here.at);
}

vl_search vl_search_zeros(vl_arena *arena, const vl_formula *formula, const vl_domain *box,
                          int boxes) {
  search s = {arena, formula, box, .axes = vl_formula_axes(formula)};
  sample_sides(&s);
  s.result.clear = subdivide(&s, boxes);
  int negatives = s.samples[0].count, others = s.samples[1].count;
  for (int sign = 0; sign < 2; sign++)
    VL_SORT(s.samples[sign], vl_rising);
  s.result.negative = negatives > 0;
  if (negatives)
    memcpy(s.result.negative_at, s.samples[0].at[negatives - 1].at, sizeof s.result.negative_at);
  const sample *all = s.samples[others > 0].at;
  for (int i = 0; !s.result.clear && all && i < VL_MOST_FOUND; i++) {
    if (negatives && others)
      bisect(&s, s.samples[0].at[i * negatives / VL_MOST_FOUND], all[i * others / VL_MOST_FOUND]);
    else /* from the lowest sample, and ever further up the ranks */
      descend(
          &s,
          all[(negatives + others) * i * i * i / (VL_MOST_FOUND * VL_MOST_FOUND * VL_MOST_FOUND)]);
  }
  vl_arena_free(s.samples[0].at);
  vl_arena_free(s.samples[1].at);
  return s.result;
}
