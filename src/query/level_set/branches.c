/* Within its leaves a chain is the graph of one parameter over the other. Runs of such edges are
 * interpolated in space, at nodes that are each solved for from the polyline beside them. */
#include <float.h>

#include "query/level_set/field.h"
#include "shape/bezier/chebyshev.h"

enum { MOST_DEPTH = 44, MOST_HALVINGS = 4000, LONGEST_RUN = 64 };
static const double TOLERANCE = 1e-13; /* of a run's extent */
static const double NOISY = 1e-7; /* of the whole's size: a misfit that stays below this is noise */

typedef struct {
  vl_branch branch;
  vl_tracer *tracer;
  vl_real *points; /* [node][coordinate] */

  const vl_chain_vertex *run;
  int edges, axis; /* over which it is a graph */
  double tolerance;
  int halvings;
  bool is_straight;
  bool starts_piece; /* the next segment does */
} fitter;

static int axis_of(const vl_leaf *leaf) {
  return fabs(leaf->slopes[0]) > fabs(leaf->slopes[1]);
}

/* The place of the run at x along its axis. */
static void solve(const fitter *f, double x, double at[2]) {
  const vl_tracer *t = f->tracer;
  const vl_chain_vertex *edge = f->run;
  int a = f->axis, b = !a;
  double heading = f->run[f->edges].at[a] > f->run->at[a] ? 1 : -1;
  while (edge + 1 < f->run + f->edges && heading * (x - edge[1].at[a]) > 0)
    edge++;
  double along =
      edge[1].at[a] == edge->at[a] ? 0 : (x - edge->at[a]) / (edge[1].at[a] - edge->at[a]);
  at[a] = x;
  at[b] = edge->at[b] + vl_real_clamp(along, 0, 1) * (edge[1].at[b] - edge->at[b]);
  if (f->is_straight)
    return;
  const vl_leaf *leaf = t->regular.at + edge->leaf;
  double height = leaf->box.to[b] - leaf->box.from[b], roundoff = vl_leaf_roundoff(t, leaf);
  vl_transect line = {t, {at[0], at[1]}, b, 256 * roundoff};
  vl_reading near = {at[b], vl_transect_at(&line, at[b])};
  double step = -1.25 * height * (near.value / leaf->slopes[b]);
  const double *breaks = t->field->breaks[b];
  for (int k = 0; k < 12 && fabs(near.value) > roundoff / 16 && fabs(step) < 4 * height; k++) {
    vl_reading far = {fmin(fmax(near.x + step, breaks[0]), breaks[t->field->pieces[b]]), 0};
    far.value = vl_transect_at(&line, far.x);
    if (near.value < 0 ? far.value >= 0 : far.value <= 0) {
      at[b] = vl_close_bracket((vl_function1){vl_transect_at, &line}, near, far, 1e-15 * height).x;
      return;
    }
    near = far;
    step *= 2;
  }
}

static void add_segment(fitter *f, vl_bezier *cell) {
  vl_segments *all = &f->tracer->segments;
  int first = all->count;
  vl_segments_add(f->tracer->arena, all, cell);
  all->at[first].starts_piece = f->starts_piece;
  f->branch.count += all->count - first;
  for (int k = first; k < all->count; k++)
    f->branch.length += all->at[k].length;
  f->starts_piece = false;
}

/* Fills the points and the middle place, and returns how far their interpolant may be off. */
static double sample(fitter *f, const double from[2], const double to[2], double middle[2]) {
  const vl_tracer *t = f->tracer;
  int d = t->dimension, a = f->axis;
  double misfit = 0;
  for (int j = 0; j <= VL_FIT_STEPS; j++) {
    double own[2], *at = 2 * j == VL_FIT_STEPS ? middle : own;
    if (j % VL_FIT_STEPS)
      solve(f, (double)(from[a] + (to[a] - from[a]) * vl_chebyshev_node(j, VL_FIT_STEPS)), at);
    vl_tracer_point(t, j == 0 ? from : j == VL_FIT_STEPS ? to : at, f->points + j * d);
  }
  for (int c = 0; c < d; c++)
    misfit = hypot(misfit, (double)vl_chebyshev_tail(f->points + c, d, VL_FIT_STEPS));
  return misfit;
}

/* Noise stays in both halves of a segment, where a kink stays in one. */
static bool is_noise(fitter *f, const double from[2], const double to[2], double middle[2],
                     double misfit) {
  double quarter[2];
  bool stays = sample(f, from, middle, quarter) > misfit / 16 &&
               sample(f, middle, to, quarter) > misfit / 16;
  if (stays)
    sample(f, from, to, middle);
  return stays;
}

static void fit(fitter *f, const double from[2], const double to[2], int depth) {
  vl_tracer *t = f->tracer;
  int d = t->dimension, a = f->axis;
  double middle[2] = {0}, misfit = sample(f, from, to, middle);
  if (depth == 0)
    f->tolerance =
        (double)(TOLERANCE * vl_real_distance(f->points, f->points + VL_FIT_STEPS / 2 * d, d)) +
        16 * DBL_EPSILON * t->reach;

  if (misfit <= f->tolerance || depth == MOST_DEPTH || middle[a] == from[a] || middle[a] == to[a] ||
      (depth > 0 && misfit < NOISY * t->size && is_noise(f, from, to, middle, misfit))) {
    f->branch.misfit = fmax(f->branch.misfit, fmax(2 * misfit, f->tolerance));
    add_segment(f, vl_chebyshev_fit(t->arena, f->points, d, fmax(misfit, f->tolerance / 4)));
    return;
  }
  if (++f->halvings > MOST_HALVINGS)
    vl_arena_fail(
        t->arena, VL_PRECISION,
        "the budget of segments ran out on %s near (%s, %s), where the function is too rough",
        t->field->name, vl_rounded_digits(from[0], 6).text, vl_rounded_digits(from[1], 6).text);
  fit(f, from, middle, depth + 1);
  fit(f, middle, to, depth + 1);
}

static void fit_run(fitter *f, const vl_chain_vertex *run, int edges, int axis, bool is_straight) {
  f->run = run;
  f->edges = edges;
  f->axis = axis;
  f->is_straight = is_straight;
  f->halvings = 0;
  if (run->at[0] != run[edges].at[0] || run->at[1] != run[edges].at[1])
    fit(f, run->at, run[edges].at, 0);
  f->run = NULL;
}

static void fit_edges(fitter *f, const vl_chain_vertex *first, const vl_chain_vertex *last) {
  const vl_leaf *leaves = f->tracer->regular.at;
  while (first < last) {
    const vl_leaf *leaf = leaves + first->leaf, *next = leaf;
    int a = axis_of(leaf), edges = 0;
    while (first + ++edges < last && edges < LONGEST_RUN) {
      next = leaves + first[edges].leaf;
      if (next->piece != leaf->piece || axis_of(next) != a ||
          (next->slopes[!a] < 0) != (leaf->slopes[!a] < 0))
        break;
    }
    fit_run(f, first, edges, a, false);
    f->starts_piece = f->starts_piece || next->piece != leaf->piece;
    first += edges;
  }
}

static void fit_isoline(fitter *f, const vl_chain_vertex *ends) {
  int a = ends[0].at[0] == ends[1].at[0];
  const double *breaks = f->tracer->field->breaks[a];
  for (size_t k = 0; k < f->tracer->field->pieces[a]; k++) {
    vl_chain_vertex run[] = {ends[0], ends[1]};
    run[0].at[a] = fmax(run[0].at[a], breaks[k]);
    run[1].at[a] = fmin(run[1].at[a], breaks[k + 1]);
    f->starts_piece = true;
    if (run[0].at[a] < run[1].at[a])
      fit_run(f, run, 1, a, true);
  }
}

/* How far the middle control point of a parabola from the tip to the chain's last point lies off
 * their chord, if it goes on through a vertex `steps` times as far back. 0 if there is none. */
static void find_bulge(fitter *f, const vl_chain *chain, int end, vl_real steps, vl_real *bulge) {
  const vl_tracer *t = f->tracer;
  int d = t->dimension;
  const vl_real *tip = f->points, *last = tip + d;
  const vl_chain_vertex *own = t->vertices.at + chain->first + end * (chain->count - 1);
  vl_real step = vl_real_distance(tip, last, d), back = 0;
  for (int k = 1; k < chain->count && back <= steps * step; k++) {
    vl_tracer_point(t, own[end ? -k : k].at, bulge);
    back = vl_real_distance(bulge, last, d);
  }
  for (int c = 0; c < d; c++)
    bulge[c] = back <= steps * step ? 0
                                    : ((last[c] - bulge[c]) * step / back - (tip[c] - last[c])) *
                                          step / (2 * (step + back));
}

/* The last step to a singular point is too near it to solve for, and is such a parabola. */
static void fit_tip(fitter *f, const vl_chain *chain, int end) {
  vl_tracer *t = f->tracer;
  int d = t->dimension;
  vl_real *tip = f->points, *last = tip + d, *bulge = last + d, *rougher = bulge + d;
  vl_tracer_point(t, chain->tips[end], tip);
  vl_tracer_point(t, t->vertices.at[chain->first + end * (chain->count - 1)].at, last);
  find_bulge(f, chain, end, 1, bulge);
  find_bulge(f, chain, end, 8, rougher);
  vl_bezier *cell =
      vl_bezier_new(t->arena, &(vl_bezier){.rank = 1, .dimension = d, .width = d, .to = {1}}, 0, 3);
  for (int c = 0; c < d; c++) {
    cell->net[end * 2 * d + c] = tip[c];
    cell->net[d + c] = (tip[c] + last[c]) / 2 + bulge[c];
    cell->net[!end * 2 * d + c] = last[c];
  }
  f->branch.error = fmax(f->branch.error, 2 * (double)vl_real_distance(bulge, rougher, d));
  add_segment(f, cell);
}

void vl_fit_branches(vl_tracer *t) {
  fitter f = {.tracer = t,
              .points = vl_arena_allocate(t->arena, VL_FIT_STEPS + 1,
                                          (size_t)t->dimension * sizeof(vl_real))};
  for (const vl_chain *chain = t->chains.at; chain && chain < t->chains.at + t->chains.count;
       chain++) {
    const vl_chain_vertex *first = t->vertices.at + chain->first;
    f.branch = (vl_branch){.first = t->segments.count, .error = chain->doubt};
    if (chain->count > 0 && chain->has_tips[0])
      fit_tip(&f, chain, 0);
    if (chain->is_isoline)
      fit_isoline(&f, first);
    else if (chain->count > 0)
      fit_edges(&f, first, first + chain->count - 1);
    if (chain->count > 0 && chain->has_tips[1])
      fit_tip(&f, chain, 1);
    if (f.branch.count > 0)
      VL_PUSH(t->arena, t->branches, f.branch);
  }
}
