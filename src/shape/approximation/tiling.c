#include "shape/approximation/tiling.h"

#include <math.h>

/* One round halves the strips whose error is within this factor of the worst. */
static const double ROUND_SPREAD = 16;

void vl_tiling_place(const vl_tiling *t, size_t index, size_t place[VL_MAX_RANK]) {
  for (int a = VL_MAX_RANK - 1; a >= 0; index /= t->counts[a--])
    place[a] = index % t->counts[a];
}

size_t vl_tiling_index(const vl_tiling *t, const size_t place[VL_MAX_RANK]) {
  return (place[0] * t->counts[1] + place[1]) * t->counts[2] + place[2];
}

void vl_tiling_strips(const vl_tiling *t, size_t index, vl_strip strips[VL_MAX_RANK]) {
  size_t place[VL_MAX_RANK];
  vl_tiling_place(t, index, place);
  for (int a = 0; a < VL_MAX_RANK; a++)
    strips[a] = t->strips[a][place[a]];
}

const vl_patch *vl_tiling_worst(const vl_tiling *t) {
  const vl_patch *worst = t->patches[0];
  for (size_t i = 1; i < vl_tiling_size(t); i++)
    worst = t->patches[i]->error > worst->error ? t->patches[i] : worst;
  return worst;
}

static vl_patch *fit(const vl_tiling *t, vl_fitter *f, size_t index) {
  vl_strip strips[VL_MAX_RANK];
  vl_tiling_strips(t, index, strips);
  return vl_fit_patch(f, strips);
}

void vl_tiling_fit(vl_tiling *t, vl_fitter *f) {
  t->patches = vl_arena_allocate(f->arena, vl_tiling_size(t), sizeof(vl_patch *));
  for (size_t i = 0; i < vl_tiling_size(t); i++)
    t->patches[i] = fit(t, f, i);
}

static bool can_cut(const vl_strip *strip, double u) {
  return u - strip->from >= VL_SHORTEST_STRIP / 2 && strip->to - u >= VL_SHORTEST_STRIP / 2;
}

static double middle_of(const vl_strip *strip) {
  return strip->from + (strip->to - strip->from) / 2;
}

static void cut_evenly(vl_tiling *t, vl_fitter *f, int a, size_t least) {
  const double *breaks = f->request->breaks[a];
  size_t cells = f->request->pieces[a];
  t->strips[a] = vl_arena_allocate(f->arena, cells + least, sizeof(vl_strip));
  for (size_t k = 0; k < cells; k++) {
    vl_strip rest = {breaks[k], breaks[k + 1], k};
    double length = rest.to - rest.from;
    int parts = (int)ceil((double)least * (length / (breaks[cells] - breaks[0])) - 1e-6);
    for (int i = 1; i < parts; i++) {
      double u = breaks[k] + length * i / parts;
      if (can_cut(&rest, u)) {
        t->strips[a][t->counts[a]++] = (vl_strip){rest.from, u, k};
        rest.from = u;
      }
    }
    t->strips[a][t->counts[a]++] = rest;
  }
}

void vl_tiling_init(vl_tiling *t, vl_fitter *f, size_t least) {
  *t = (vl_tiling){0};
  for (int a = 0; a < VL_MAX_RANK; a++) {
    if (a < f->request->rank)
      cut_evenly(t, f, a, least);
    else
      t->strips[a] = vl_arena_allocate(f->arena, t->counts[a] = 1, sizeof(vl_strip));
  }
  vl_tiling_fit(t, f);
}

/* Sets blame[axis][strip] to the greatest error that halving the strip would lessen, and returns
 * the greatest of all. */
static double assign_blame(const vl_tiling *t, int rank, double *const *blame) {
  double greatest = 0;
  for (size_t i = 0; i < vl_tiling_size(t); i++) {
    const vl_patch *patch = t->patches[i];
    size_t place[VL_MAX_RANK];
    vl_tiling_place(t, i, place);
    double most = fmax(patch->along[0], fmax(patch->along[1], patch->along[2]));
    /* Each axis keeps to its share, which leaves the others room to be coarsened. */
    double error = fmax(patch->error, rank * most);
    for (int a = 0; a < rank && a < VL_MAX_RANK; a++) {
      const vl_strip *strip = t->strips[a] + place[a];
      /* An error that shows on no line of nodes cannot be told apart by axis, so all are halved. */
      double own = most > patch->error / 64 ? error * (patch->along[a] / most) : error;
      if (can_cut(strip, middle_of(strip))) {
        blame[a][place[a]] = fmax(blame[a][place[a]], own);
        greatest = fmax(greatest, own);
      }
    }
  }
  return greatest;
}

/* Whether the strips with more blame than `threshold` can all be halved. */
static bool affords(const vl_tiling *t, const vl_fitter *f, double *const *blame, double threshold,
                    double budget) {
  double all = 1, kept = 1;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    double halved = 0;
    for (size_t k = 0; k < t->counts[a]; k++)
      halved += blame[a][k] > threshold;
    all *= (double)t->counts[a] + halved;
    kept *= (double)t->counts[a] - halved;
  }
  return all <= VL_MAX_PIECES && f->samples + (all - kept) * vl_fitter_patch_cost(f) <= budget;
}

static void halve(vl_tiling *t, vl_fitter *f, double *const *blame, double threshold) {
  vl_tiling old = *t;
  size_t *sources[VL_MAX_RANK];
  for (int a = 0; a < VL_MAX_RANK; a++) {
    t->strips[a] = vl_arena_allocate(f->arena, 2 * old.counts[a], sizeof(vl_strip));
    sources[a] = vl_arena_allocate(f->arena, 2 * old.counts[a], sizeof(size_t));
    t->counts[a] = 0;
    for (size_t k = 0; k < old.counts[a]; k++) {
      vl_strip strip = old.strips[a][k];
      if (blame[a][k] > threshold) {
        sources[a][t->counts[a]] = k;
        t->strips[a][t->counts[a]++] = (vl_strip){strip.from, middle_of(&strip), strip.cell};
        strip.from = middle_of(&strip);
      }
      sources[a][t->counts[a]] = k;
      t->strips[a][t->counts[a]++] = strip;
    }
  }
  t->patches = vl_arena_allocate(f->arena, vl_tiling_size(t), sizeof(vl_patch *));
  for (size_t i = 0; i < vl_tiling_size(t); i++) {
    size_t place[VL_MAX_RANK];
    vl_tiling_place(t, i, place);
    bool changed = false;
    for (int a = 0; a < VL_MAX_RANK; a++) {
      place[a] = sources[a][place[a]];
      changed = changed || blame[a][place[a]] > threshold;
    }
    vl_patch **source = old.patches + vl_tiling_index(&old, place);
    t->patches[i] = changed ? fit(t, f, i) : *source;
    if (changed)
      vl_arena_free(*source);
    *source = NULL;
  }
  vl_arena_free(old.patches);
  for (int a = 0; a < VL_MAX_RANK; a++) {
    vl_arena_free(old.strips[a]);
    vl_arena_free(sources[a]);
  }
}

void vl_tiling_refine(vl_tiling *t, vl_fitter *f, double budget) {
  for (bool going = true; going;) {
    double *blame[VL_MAX_RANK];
    for (int a = 0; a < VL_MAX_RANK; a++)
      blame[a] = vl_arena_allocate(f->arena, t->counts[a], sizeof(double));
    double worst = assign_blame(t, f->request->rank, blame);
    double threshold = fmax(vl_fitter_allowance(f), worst / ROUND_SPREAD);
    while (threshold < worst && !affords(t, f, blame, threshold, budget))
      threshold *= 1.25;
    going = threshold < worst;
    if (going)
      halve(t, f, blame, threshold);
    for (int a = 0; a < VL_MAX_RANK; a++)
      vl_arena_free(blame[a]);
  }
}

/* Fits every patch anew, unless one gets worse than rounding explains. */
static bool refit(vl_tiling *t, vl_fitter *f, int axis) {
  size_t count = vl_tiling_size(t), done = 0;
  vl_patch **patches = vl_arena_allocate(f->arena, count, sizeof(vl_patch *));
  double roundoff = 4 * vl_fitter_roundoff(f), limit = fmax(vl_tiling_worst(t)->error, roundoff);
  limit = fmax(limit, vl_fitter_allowance(f));
  bool serves = true;
  for (; serves && done < count; done++) {
    patches[done] = fit(t, f, done);
    serves = patches[done]->along[axis] <= roundoff && patches[done]->error <= limit;
  }
  vl_patch **dropped = serves ? t->patches : patches;
  t->patches = serves ? patches : t->patches;
  while (done-- > 0)
    vl_arena_free(dropped[done]);
  vl_arena_free(dropped);
  return serves;
}

void vl_tiling_lower(vl_tiling *t, vl_fitter *f, int axis, double budget) {
  for (size_t i = 0; i < vl_tiling_size(t); i++)
    if (t->patches[i]->along[axis] > 4 * vl_fitter_roundoff(f))
      return;
  vl_pattern own = f->patterns[axis];
  for (int degree = 1; degree < own.degree; degree++) {
    vl_pattern_init(f->patterns + axis, degree, own.count);
    if (f->samples + (double)vl_tiling_size(t) * vl_fitter_patch_cost(f) <= budget &&
        refit(t, f, axis))
      return;
  }
  f->patterns[axis] = own;
}
