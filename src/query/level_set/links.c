/* Ends are matched by their points, not their parameters, so singular points, seams and poles need
 * no cases of their own. */
#include "query/level_set/links.h"

#include <float.h>
#include <string.h>

/* Of the whole's size. Where a curve grazes a seam, rounding moves its end by about a tenth. */
static const vl_real GAP = 2e-7L;

typedef struct {
  double key; /* the height along a direction of no symmetry */
  int index;
} entry;

typedef struct {
  vl_tracer *tracer;
  vl_bezier_jet jet;
  vl_real gap;
  int *partners;
  vl_indices junction;
  VL_LIST(vl_real) points;
} linker;

static vl_real *point_of(const vl_tracer *t, int end) {
  const vl_branch *branch = t->branches.at + end / 2;
  vl_bezier *cell = t->segments.at[branch->first + end % 2 * (branch->count - 1)].cell;
  return cell->net + end % 2 * (cell->count - 1) * cell->width;
}

/* The point at a length from an end. */
static void walk(linker *l, int end, vl_real length, vl_real *point) {
  const vl_tracer *t = l->tracer;
  const vl_branch *branch = t->branches.at + end / 2;
  const vl_level_segment *segment = t->segments.at + branch->first + end % 2 * (branch->count - 1);
  for (int left = branch->count - 1; left > 0 && length > segment->length; left--) {
    length -= segment->length;
    segment += end % 2 ? -1 : 1;
  }
  vl_segment_point(t->arena, segment, end % 2 ? segment->length - length : length, &l->jet);
  memcpy(point, l->jet.point, (size_t)t->dimension * sizeof *point);
}

/* A curve along a seam is found on both sides of it. */
static void drop_repeats(linker *l) {
  const vl_tracer *t = l->tracer;
  int d = t->dimension, *ends = l->junction.at, kept = 0;
  for (int i = 0; i < l->junction.count; i++)
    for (int j = 0; j < i; j++) {
      vl_branch *a = t->branches.at + ends[i] / 2, *b = t->branches.at + ends[j] / 2;
      if (a == b || a->count == 0 || b->count == 0 || fabsl(a->length - b->length) > 4 * l->gap)
        continue;
      walk(l, ends[i], 0.382L * a->length, l->points.at);
      walk(l, ends[j], 0.382L * a->length, l->points.at + d);
      if (vl_real_distance(l->points.at, l->points.at + d, d) <= 4 * l->gap)
        (a > b ? a : b)->count = 0;
    }
  for (int i = 0; i < l->junction.count; i++)
    if (t->branches.at[ends[i] / 2].count > 0)
      ends[kept++] = ends[i];
  l->junction.count = kept;
}

/* The second and third differences of five points across the junction: the first tells a straight
 * way on, and the second which of two touching branches keeps its curvature. */
static vl_real roughness(const vl_real *p, const vl_real *q, const vl_real *centre, int d) {
  vl_real second = 0, third = 0;
  for (int c = 0; c < d; c++) {
    second = hypotl(second, p[c] + q[c] - 2 * centre[c]);
    third = hypotl(third, p[d + c] - 2 * p[c] + 2 * q[c] - q[d + c]);
  }
  return second + 2 * third;
}

static void pair_ends(linker *l) {
  const vl_tracer *t = l->tracer;
  int d = t->dimension, count = l->junction.count, *ends = l->junction.at;
  vl_real step = t->size / 100, *points = l->points.at;
  for (int i = 0; i < count; i++)
    step = vl_real_min(step, t->branches.at[ends[i] / 2].length / 32);
  for (int k = 0; count > 2 && k < 2 * count; k++)
    walk(l, ends[k / 2], (1 + k % 2) * step, points + k * d);
  for (int pairs = 0; pairs < count / 2; pairs++) {
    int a = -1, b = -1;
    vl_real least = INFINITY;
    for (int k = 0; k < count * count; k++) {
      int i = k / count, j = k % count;
      if (i >= j || l->partners[ends[i]] >= 0 || l->partners[ends[j]] >= 0)
        continue;
      vl_real own = count > 2
                        ? roughness(points + 2 * i * d, points + 2 * j * d, point_of(t, ends[i]), d)
                        : 0;
      a = own < least ? ends[i] : a;
      b = own < least ? ends[j] : b;
      least = vl_real_min(own, least);
    }
    vl_arena_tick(t->arena);
    if (a < 0)
      return;
    l->partners[a] = b;
    l->partners[b] = a;
    vl_branch *moved = t->branches.at + b / 2;
    moved->misfit =
        fmax(moved->misfit, (double)vl_real_distance(point_of(t, a), point_of(t, b), d));
    memcpy(point_of(t, b), point_of(t, a), (size_t)d * sizeof(vl_real));
  }
}

int *vl_link_branches(vl_tracer *t) {
  int d = t->dimension, count = 2 * t->branches.count;
  const vl_shape *surface = t->field->surface;
  linker l = {t,
              .gap = GAP * t->size + 64 * DBL_EPSILON * t->reach +
                     (surface ? fmin(2 * surface->error, 1e-5 * t->size) : 0),
              .partners = vl_arena_allocate(t->arena, (size_t)count, sizeof(int))};
  VL_LIST(entry) ends = {0};
  for (int end = 0; end < count; end++) {
    vl_branch *branch = t->branches.at + end / 2;
    l.partners[end] = -1;
    branch->count = branch->length > 4 * l.gap ? branch->count : 0;
    vl_real key = 0;
    for (int c = 0; branch->count > 0 && c < d; c++)
      key += point_of(t, end)[c] * sqrt((c + 1.7) / (d + 1)) / d;
    VL_PUSH(t->arena, ends, (entry){(double)key, branch->count > 0 ? end : -1});
  }
  VL_SORT(ends, vl_rising);
  for (int i = 0; i < ends.count; i++) {
    int first = ends.at[i].index;
    if (first < 0 || t->branches.at[first / 2].count == 0)
      continue;
    l.junction.count = 0;
    for (entry *e = ends.at + i; e < ends.at + ends.count && e->key - ends.at[i].key <= 4 * l.gap;
         e++)
      if (e->index >= 0 && t->branches.at[e->index / 2].count > 0 &&
          vl_real_distance(point_of(t, first), point_of(t, e->index), d) <= 4 * l.gap) {
        VL_PUSH(t->arena, l.junction, e->index);
        e->index = -1;
      }
    VL_RESERVE(t->arena, l.points, 2 * l.junction.count * d);
    drop_repeats(&l);
    pair_ends(&l);
  }
  return l.partners;
}
