/* Singular leaves gather in clusters. A small one is a point: a crossing, a cusp or a corner. A
 * long and thin one is an isoline, on which the function touches 0, or which is a pole of the
 * surface. */
#include <float.h>

#include "query/level_set/field.h"

enum { SIDE = VL_FIELD_MOST_SAMPLES, MOST_STEPS = 200 };
/* As fractions of a first box: the least margin about a cluster, and the extent of a long one. */
static const double MARGIN = 0x1p-16, LONG = 0.25;

static double extent(const vl_leaf *cluster, int a) {
  return cluster->box.to[a] - cluster->box.from[a];
}

static bool is_long(const vl_leaf *cluster, int a) {
  return extent(cluster, a) > LONG * cluster->unit[a];
}

static vl_box surroundings(const vl_leaf *cluster) {
  double margins[2];
  for (int a = 0; a < 2; a++)
    margins[a] = MARGIN * cluster->unit[a] + (is_long(cluster, a) ? 0 : extent(cluster, a) / 2);
  const vl_rectangle *box = &cluster->box;
  return (vl_box){box->from[0] - margins[0], box->from[1] - margins[1], box->to[0] + margins[0],
                  box->to[1] + margins[1]};
}

/* One sweep along u, in which a leaf joins an open cluster. Tells whether any did. */
static bool merge_neighbours(vl_tracer *t) {
  vl_leaves *all = &t->singular;
  vl_indices open = {0};
  VL_SORT(*all, vl_rising);
  int kept = 0, before = all->count;
  for (int i = 0; i < before; i++) {
    vl_arena_tick(t->arena);
    vl_leaf own = all->at[i];
    vl_box near = surroundings(&own);
    bool merged = false;
    for (int k = open.count - 1; !merged && k >= 0; k--) {
      vl_leaf *cluster = all->at + open.at[k];
      merged = vl_boxes_meet(surroundings(cluster), near);
      for (int a = 0; merged && a < 2; a++) {
        cluster->box.from[a] = fmin(cluster->box.from[a], own.box.from[a]);
        cluster->box.to[a] = fmax(cluster->box.to[a], own.box.to[a]);
      }
      if (!merged && surroundings(cluster).x1 < near.x0)
        open.at[k] = open.at[--open.count];
    }
    if (!merged) {
      VL_PUSH(t->arena, open, kept);
      all->at[kept++] = own;
    }
  }
  vl_arena_free(open.at);
  all->count = kept;
  return kept < before;
}

/* The quartic through a grid of samples about a place, within its piece; NULL if the function is
 * not smooth at that step, or the error of its slope is no less than `*least`, which it lowers. */
static vl_bezier *fit_quartic(const vl_tracer *t, const vl_leaf *cluster, const double at[2],
                              double fraction, double *least) {
  /* From values at even steps to Bézier points, times 36. */
  static const vl_real INVERSE[SIDE][SIDE] = {{36, 0, 0, 0, 0},
                                              {-39, 144, -108, 48, -9},
                                              {26, -128, 240, -128, 26},
                                              {-9, 48, -108, 144, -39},
                                              {0, 0, 0, 0, 36}};
  const vl_level_field *field = t->field;
  vl_bezier form = {.rank = 2, .dimension = 1, .width = 1, .sizes = {SIDE, SIDE}};
  double grid[2][SIDE], values[SIDE][SIDE], rough = 0, bent = 0;
  for (int a = 0; a < 2; a++) {
    const double *ends =
        field->breaks[a] + (field->surface ? vl_axis_locate(field->surface->axes + a, at[a]) : 0);
    double step = ldexp(1, ilogb(fraction * fmin(cluster->unit[a], ends[1] - ends[0])));
    double start = fmin(fmax(at[a] - 2 * step, ends[0]), ends[1] - 4 * step);
    for (int i = 0; i < SIDE; i++)
      grid[a][i] = start + i * step;
    form.from[a] = start;
    form.to[a] = grid[a][SIDE - 1];
  }
  vl_arena_check(t->arena, field->sample(field->context, (const double *[]){grid[0], grid[1]},
                                         (size_t[]){SIDE, SIDE}, 0, values[0], t->arena->error));
  for (int k = 0; k < 2 * SIDE; k++) {
    const double *f = k < SIDE ? values[k] : values[0] + k - SIDE;
    ptrdiff_t s = k < SIDE ? 1 : SIDE;
    rough += fabs(f[0] - 4 * f[s] + 6 * f[2 * s] - 4 * f[3 * s] + f[4 * s]);
    bent += fabs(f[0] - f[2 * s]) + fabs(f[4 * s] - f[2 * s]);
  }
  double error = (rough + DBL_EPSILON * bent) / fraction;
  if (!(rough <= 1e-6 * bent && error < *least))
    return NULL;
  *least = error;
  vl_bezier *quartic = vl_bezier_new(t->arena, &form, 0, SIDE);
  for (int k = 0; k < SIDE * SIDE; k++)
    for (int i = 0; i < SIDE * SIDE; i++)
      quartic->net[k] +=
          INVERSE[k / SIDE][i / SIDE] * INVERSE[k % SIDE][i % SIDE] * values[i / SIDE][i % SIDE];
  return quartic;
}

/* Newton's method for a zero of the gradient, along the axes on which the cluster is short. */
static bool find_critical_point(const vl_tracer *t, const vl_leaf *cluster, double at[2]) {
  vl_bezier *quartic = NULL;
  double least = INFINITY;
  for (int k = 0; k < 7; k++) {
    vl_bezier *finer = fit_quartic(t, cluster, at, ldexp(1, -6 - 2 * k), &least);
    if (quartic && !finer)
      break;
    vl_arena_free(quartic);
    quartic = finer;
  }
  if (!quartic)
    return false;
  vl_bezier_jet jet = {0};
  vl_real x[2], last = INFINITY;
  for (int a = 0; a < 2; a++)
    x[a] = (at[a] - quartic->from[a]) / (quartic->to[a] - quartic->from[a]);
  for (int step = 0; step < MOST_STEPS; step++) {
    vl_bezier_evaluate(t->arena, quartic, x, 2, &jet);
    bool held[] = {is_long(cluster, 0), is_long(cluster, 1)};
    vl_real uu = held[0] ? 1 : *jet.second[0][0], vv = held[1] ? 1 : *jet.second[1][1];
    vl_real uv = held[0] || held[1] ? 0 : *jet.second[0][1];
    vl_real u = held[0] ? 0 : *jet.first[0], v = held[1] ? 0 : *jet.first[1];
    vl_real du = (vv * u - uv * v) / (uu * vv - uv * uv),
            dv = (uu * v - uv * u) / (uu * vv - uv * uv);
    if (!(fabsl(du) + fabsl(dv) < last))
      break;
    last = step < 2 ? INFINITY : fabsl(du) + fabsl(dv);
    x[0] -= du;
    x[1] -= dv;
  }
  double found[2];
  for (int a = 0; a < 2; a++)
    found[a] = (double)(quartic->from[a] + x[a] * (quartic->to[a] - quartic->from[a]));
  vl_arena_free(jet.memory.at);
  vl_arena_free(quartic);
  bool inside = vl_box_holds(surroundings(cluster), vl_box_at((vl_point2){found[0], found[1]}));
  for (int a = 0; inside && a < 2; a++)
    at[a] = fmin(fmax(found[a], t->field->breaks[a][0]), t->field->breaks[a][t->field->pieces[a]]);
  return inside;
}

/* How far in space the cluster reaches along an axis. */
static vl_real span(const vl_tracer *t, const vl_leaf *cluster, int a) {
  vl_real *points = vl_arena_allocate(t->arena, 2 * (size_t)t->dimension, sizeof *points),
          farthest = 0;
  for (int k = 0; k < SIDE; k++) {
    double at[2];
    at[a] = cluster->box.from[a] + extent(cluster, a) * sqrt(k / (SIDE - 1.0));
    at[!a] = cluster->box.from[!a] + extent(cluster, !a) / 2;
    vl_tracer_point(t, at, points + (k > 0) * t->dimension);
    farthest =
        k ? vl_real_max(farthest, vl_real_distance(points, points + t->dimension, t->dimension))
          : 0;
  }
  vl_arena_free(points);
  return farthest;
}

/* A cluster's singular point, and how far in space that may be off. */
typedef struct {
  double at[2], doubt;
} place;

static place locate(vl_tracer *t, const vl_leaf *cluster) {
  place found = {{0}, 0};
  double *at = found.at;
  for (int a = 0; a < 2; a++)
    at[a] = cluster->box.from[a] + extent(cluster, a) / 2;
  if (find_critical_point(t, cluster, at))
    return found;
  vl_rectangle box = is_long(cluster, 0) || is_long(cluster, 1)
                         ? cluster->box
                         : vl_narrow_singular_box(t, cluster);
  for (int a = 0; a < 2; a++) {
    const double *breaks = t->field->breaks[a], end = breaks[t->field->pieces[a]];
    at[a] = box.from[a] == breaks[0] ? breaks[0]
            : box.to[a] == end       ? end
                                     : box.from[a] + (box.to[a] - box.from[a]) / 2;
    found.doubt += is_long(cluster, a) ? 0 : (double)span(t, &(vl_leaf){.box = box}, a);
  }
  return found;
}

static void check_thin(const vl_tracer *t, const vl_leaf *cluster) {
  bool broad = is_long(cluster, 0) && is_long(cluster, 1);
  for (int a = 0; a < 2; a++)
    if (broad || (!is_long(cluster, a) && span(t, cluster, a) > t->size / 50))
      vl_arena_fail(
          t->arena, broad ? VL_INVALID : VL_PRECISION,
          broad ? "%s is no mere curve near (%s, %s), but fills an area; use another level "
                  "or leave that part out"
                : "%s cannot be followed near (%s, %s), where the surface runs too fast for "
                  "its parameters",
          t->field->name, vl_rounded_digits(cluster->box.from[0], 6).text,
          vl_rounded_digits(cluster->box.from[1], 6).text);
}

/* A cluster may also be long and thin at a jump, or where the function's values end. */
static bool vanishes_along(const vl_tracer *t, const vl_leaf *cluster, const double at[2], int a) {
  const double *breaks = t->field->breaks[!a], step = cluster->unit[!a] / 8;
  vl_transect across = {t, {0}, !a, 0};
  across.at[a] = cluster->box.from[a] + 0.382 * extent(cluster, a);
  double before = vl_transect_at(&across, fmax(at[!a] - step, breaks[0]));
  double after = vl_transect_at(&across, fmin(at[!a] + step, breaks[t->field->pieces[!a]]));
  return fabs(vl_transect_at(&across, at[!a])) <=
         4 * t->field->roundoff + 1e-4 * fmax(fabs(before), fabs(after));
}

static void add_isoline(vl_tracer *t, const vl_leaf *cluster, const double at[2], int a) {
  VL_PUSH(t->arena, t->chains, (vl_chain){t->vertices.count, 2, .is_isoline = true});
  for (int end = 0; end < 2; end++) {
    vl_chain_vertex vertex = {{at[0], at[1]}, -1};
    vertex.at[a] = (end ? cluster->box.to : cluster->box.from)[a];
    VL_PUSH(t->arena, t->vertices, vertex);
  }
}

static int cluster_at(const vl_bins *bins, const double at[2]) {
  int count = 0;
  const int *near = vl_bins_near(bins, (vl_vector){at[0], at[1], 0}, &count);
  for (int k = 0; k < count; k++)
    if (vl_box_holds(bins->boxes[near[k]], vl_box_at((vl_point2){at[0], at[1]})))
      return near[k];
  return -1;
}

/* Drops the vertices at one end that lie about a cluster, and gives the chain its tip there. */
static void lead_to_tip(vl_tracer *t, const vl_bins *bins, const place *places, vl_chain *chain,
                        int end) {
  const vl_chain_vertex *last = t->vertices.at + chain->first + end * (chain->count - 1),
                        *own = last;
  int index = chain->count > 0 ? cluster_at(bins, last->at) : -1, inside = 0;
  if (index < 0)
    return;
  for (; inside < chain->count &&
         vl_box_holds(bins->boxes[index], vl_box_at((vl_point2){own->at[0], own->at[1]}));
       inside++)
    own += inside + 1 == chain->count ? 0 : end ? -1 : 1;
  if (chain->is_loop || inside == chain->count) {
    chain->count = inside == chain->count ? 0 : chain->count;
    return;
  }
  chain->has_tips[end] = true;
  last = end ? own + 1 : own - 1;
  for (int a = 0; a < 2; a++)
    chain->tips[end][a] = is_long(t->singular.at + index, a) ? last->at[a] : places[index].at[a];
  chain->doubt = fmax(chain->doubt, places[index].doubt);
  chain->count -= inside - 1;
  chain->first += end ? 0 : inside - 1;
}

void vl_gather_clusters(vl_tracer *t) {
  while (merge_neighbours(t))
    continue;
  vl_box *boxes = vl_arena_allocate(t->arena, (size_t)t->singular.count, sizeof *boxes),
         all = VL_NO_BOX;
  for (int k = 0; k < t->singular.count; k++) {
    check_thin(t, t->singular.at + k);
    all = vl_box_union(all, boxes[k] = surroundings(t->singular.at + k));
  }
  vl_bins_build(t->arena, &t->clusters, boxes, t->singular.count, all);
  int kept = 0;
  for (int k = 0; k < t->regular.count; k++) {
    const vl_rectangle *box = &t->regular.at[k].box;
    int index = cluster_at(&t->clusters, box->from);
    if (index < 0 || index != cluster_at(&t->clusters, box->to))
      t->regular.at[kept++] = t->regular.at[k];
  }
  t->regular.count = kept;
}

void vl_lead_chains_to_clusters(vl_tracer *t) {
  int traced = t->chains.count;
  place *places = vl_arena_allocate(t->arena, (size_t)t->singular.count, sizeof *places);
  for (int k = 0; k < t->singular.count; k++) {
    const vl_leaf *cluster = t->singular.at + k;
    places[k] = locate(t, cluster);
    for (int a = 0; a < 2; a++)
      if (is_long(cluster, a) && vanishes_along(t, cluster, places[k].at, a))
        add_isoline(t, cluster, places[k].at, a);
  }
  for (int k = 0; k < 2 * traced; k++)
    lead_to_tip(t, &t->clusters, places, t->chains.at + k / 2, k % 2);
}
