/* Halving leaves up to twice the pieces that are needed, and many more about a kink. Taking the
 * longest piece that serves, one after the other, gives the fewest. */
#include <math.h>

#include "shape/approximation/tiling.h"

enum { MOST_TRIALS = 120 }; /* for one piece; enough to find a jump to its last bit */

/* A piece is long enough once it is within this fraction of the longest. */
static const double SHORTFALL = 0.03;

/* A strip with all the patches across it. */
typedef struct {
  vl_strip strip;
  double load; /* its error, as a fraction of what is allowed */
  vl_patch **patches;
} band;

typedef struct {
  const vl_tiling *fine;
  vl_tiling across; /* the fine tiling with one strip along the axis */
  vl_fitter *fitter;
  int axis;
  double allowance, budget;
  VL_LIST(band) bands;
} march;

static void drop(const march *m, band *b) {
  for (size_t i = 0; b->patches && i < vl_tiling_size(&m->across); i++)
    vl_arena_free(b->patches[i]);
  vl_arena_free(b->patches);
  b->patches = NULL;
}

/* The fine strip that holds u; a break belongs to the one that starts there. */
static size_t fine_strip_at(const march *m, double u) {
  size_t low = 0, high = m->fine->counts[m->axis] - 1;
  while (low < high) {
    size_t middle = (low + high + 1) / 2;
    if (u < m->fine->strips[m->axis][middle].from)
      high = middle - 1;
    else
      low = middle;
  }
  return low;
}

/* The fine breaks crowd about whatever narrow feature the finer samples found. */
static void call_witnesses(const march *m, const vl_strip *strip) {
  vl_fitter *f = m->fitter;
  size_t first = fine_strip_at(m, strip->from) + 1, last = fine_strip_at(m, strip->to);
  f->witness_axis = m->axis;
  f->witness_count = 0;
  for (size_t k = first; k <= last; k += (last - first) / VL_MOST_WITNESSES + 1)
    f->witnesses[f->witness_count++] = m->fine->strips[m->axis][k].from;
}

static band try_strip(march *m, vl_strip strip) {
  vl_fitter *f = m->fitter;
  size_t count = vl_tiling_size(&m->across);
  band b = {strip, 0, vl_arena_allocate(f->arena, count, sizeof(vl_patch *))};
  call_witnesses(m, &strip);
  for (size_t i = 0; i < count && b.load <= 1; i++) {
    vl_strip strips[VL_MAX_RANK];
    vl_tiling_strips(&m->across, i, strips);
    strips[m->axis] = strip;
    const vl_patch *patch = b.patches[i] = vl_fit_patch(f, strips);
    b.load =
        fmax(b.load, fmax(patch->error, f->request->rank * patch->along[m->axis]) / m->allowance);
  }
  f->witness_count = 0;
  return b;
}

/* The fine breaks close in on a kink, so the middle one of them is a better guess than the middle.
 */
static double bisect(const march *m, double good, double bad) {
  size_t low = fine_strip_at(m, good), high = fine_strip_at(m, bad);
  double u = m->fine->strips[m->axis][(low + high + 1) / 2].from;
  return high > low + 1 ? u : good + (bad - good) / 2;
}

/* The longest band from the start of `rest`; without patches if none serves. */
static band longest(march *m, vl_strip rest, double to) {
  double order = m->fitter->patterns[m->axis].degree + 1, from = rest.from, bad = INFINITY,
         leap = 1;
  band best = {.strip.to = from};
  for (int trial = 0; trial < MOST_TRIALS && m->fitter->samples < m->budget; trial++) {
    to = fmin(rest.to, fmax(to, nextafter(from + VL_SHORTEST_STRIP, INFINITY)));
    if (to <= best.strip.to || to >= bad)
      break;
    band tried = try_strip(m, (vl_strip){from, to, rest.cell});
    /* Where the function is smooth, the error grows as the length to the order. */
    double guess =
        from + (to - from) * pow(fmax(tried.load, 1e-9), -1 / order) * (1 - SHORTFALL / 2);
    bool serves = tried.load <= 1;
    drop(m, serves ? &best : &tried);
    best = serves ? tried : best;
    bad = serves ? bad : to;
    double good = best.strip.to, gap = bad - good;
    /* A small error beside a piece that fails means a kink, which is worth finding exactly. */
    if (best.load > pow(1 - SHORTFALL, order) ||
        (best.load > 0.1 && gap < SHORTFALL * (good - from)))
      break;
    if (isinf(bad))
      to = fmax(guess, from + (good - from) * leap);
    else if (good == from)
      to = fmin(fmax(guess, from + gap / 16), from + gap / leap);
    else
      to = trial < 6 && fabs(guess - good - gap / 2) < 0.4 * gap ? guess : bisect(m, good, bad);
    leap = fmin(leap * leap * 1.1, 1e4);
  }
  return best;
}

/* The last band of a cell takes what is left, which may be a sliver. */
static void balance(march *m) {
  band *last = m->bands.at + m->bands.count - 2;
  vl_strip halves[2] = {last[0].strip, last[1].strip};
  double middle = halves[0].from + (halves[1].to - halves[0].from) / 2;
  if (halves[0].cell != halves[1].cell || !(middle < halves[0].to && middle > halves[0].from))
    return;
  halves[0].to = halves[1].from = middle;
  band tried[2] = {try_strip(m, halves[0]), try_strip(m, halves[1])};
  bool serves = tried[0].load <= 1 && tried[1].load <= 1;
  for (int i = 0; i < 2; i++) {
    drop(m, serves ? last + i : tried + i);
    last[i] = serves ? tried[i] : last[i];
  }
}

static bool cover(march *m) {
  const vl_approximation *r = m->fitter->request;
  for (size_t cell = 0; cell < r->pieces[m->axis]; cell++) {
    vl_strip rest = {r->breaks[m->axis][cell], r->breaks[m->axis][cell + 1], cell};
    while (rest.from < rest.to) {
      const vl_strip *fine = m->fine->strips[m->axis] + fine_strip_at(m, rest.from);
      double length = 1.4 * (fine->to - fine->from);
      const vl_strip *before = m->bands.count ? &m->bands.at[m->bands.count - 1].strip : fine;
      if (before->to - before->from < 64 * length)
        length = fmax(length / 1.4, before->to - before->from);
      band next = longest(m, rest, rest.from + length);
      VL_PUSH(m->fitter->arena, m->bands, next);
      if (!next.patches || (size_t)m->bands.count >= m->fine->counts[m->axis])
        return false;
      rest.from = next.strip.to;
    }
    if (m->bands.count > 1)
      balance(m);
  }
  return true;
}

static void adopt(vl_tiling *t, const march *m) {
  for (size_t i = 0; i < vl_tiling_size(t); i++)
    vl_arena_free(t->patches[i]);
  t->counts[m->axis] = (size_t)m->bands.count;
  for (size_t i = 0; i < vl_tiling_size(t); i++) {
    size_t place[VL_MAX_RANK];
    vl_tiling_place(t, i, place);
    const band *b = m->bands.at + place[m->axis];
    t->strips[m->axis][place[m->axis]] = b->strip;
    place[m->axis] = 0;
    t->patches[i] = b->patches[vl_tiling_index(&m->across, place)];
  }
}

void vl_tiling_coarsen(vl_tiling *t, vl_fitter *f, int axis, double budget) {
  /* A piece takes some three trials. */
  if (t->counts[axis] == f->request->pieces[axis] ||
      f->samples + 2 * (double)vl_tiling_size(t) * vl_fitter_patch_cost(f) > budget)
    return;
  march m = {t, *t, f, axis, fmax(vl_fitter_allowance(f), vl_tiling_worst(t)->error), budget, {0}};
  /* If noise in the samples kept the default tolerance out of reach, longer pieces would meet
   * higher peaks of it. */
  if (m.allowance > 100 * vl_fitter_allowance(f) &&
      m.allowance < VL_WORST_DEFAULT / 2 * vl_fitter_diagonal(f))
    m.allowance *= 1.5;
  m.across.counts[axis] = 1;
  if (m.allowance == 0) /* the function is 0 */
    m.allowance = 1e-300;
  if (cover(&m) && m.bands.at)
    adopt(t, &m);
}
