#include "mesh/stitch.h"

#include "base/bins.h"

typedef struct {
  vl_arena *arena;
  double cosine, gap;
  vl_stitches list;
} search;

/* Notes the ends of another edge that lie on this one, if the two run together. */
static void try_edge(search *s, const vl_loose_edge *edge, const vl_loose_edge *other) {
  vl_vector from = edge->ends[0], along = vl_minus(edge->ends[1], from);
  vl_vector way = vl_minus(other->ends[1], other->ends[0]);
  if (other->side / 3 == edge->side / 3 || fabs(vl_dot(vl_unit(along), vl_unit(way))) < s->cosine)
    return;
  for (int end = 0; end < 2; end++) {
    int vertex = other->vertices[end];
    double fraction = vl_dot(vl_minus(other->ends[end], from), along) / vl_dot(along, along);
    if (fraction > s->gap && fraction < 1 - s->gap && vertex != edge->vertices[0] &&
        vertex != edge->vertices[1] &&
        vl_off_segment(other->ends[end], from, edge->ends[1]) < edge->reach)
      VL_PUSH(s->arena, s->list, (vl_stitch){fraction, edge->side, vertex});
  }
}

static int by_side(const void *first, const void *second) {
  const vl_stitch *a = first, *b = second;
  return a->side != b->side           ? a->side - b->side
         : a->fraction != b->fraction ? vl_order(a->fraction, b->fraction)
                                      : a->vertex - b->vertex;
}

/* The bins are flat, so they see space from a direction along which no likely border runs. */
static vl_vector slanted(vl_vector p) {
  return (vl_vector){p.x + 0.31 * p.z, p.y + 0.43 * p.z, 0};
}

vl_stitches vl_find_stitches(vl_arena *arena, const vl_loose_edges *edges, double cosine,
                             double gap) {
  search s = {arena, cosine, gap, {0}};
  vl_box *boxes = vl_arena_allocate(arena, edges->count, sizeof *boxes);
  for (int i = 0; i < edges->count; i++) {
    const vl_loose_edge *edge = &edges->at[i];
    boxes[i] = vl_box_grown(vl_box_of(slanted(edge->ends[0]), slanted(edge->ends[1])), edge->reach);
  }
  vl_bins bins;
  vl_bins_build(arena, &bins, boxes, edges->count, (vl_box){-1e9, -1e9, 1e9, 1e9});
  for (int i = 0; i < edges->count; i++) {
    vl_bins_search(arena, &bins, boxes[i], 0);
    for (int k = 0; k < bins.found.count; k++)
      try_edge(&s, &edges->at[i], &edges->at[bins.found.at[k]]);
  }
  vl_bins_free(&bins);
  VL_SORT(s.list, by_side);
  vl_stitch *all = s.list.at;
  int kept = 0;
  for (int i = 0; i < s.list.count; i++)
    if (kept == 0 || all[kept - 1].side != all[i].side ||
        all[i].fraction - all[kept - 1].fraction > gap)
      all[kept++] = all[i];
  s.list.count = kept;
  return s.list;
}

/* The stitches from `first` up to `end`. */
typedef struct {
  int first, end;
} span;

typedef struct {
  const vl_stitch *stitches;
  void (*add)(void *data, int triangle, const int corners[3]);
  void *data;
  int triangle;
} division;

static void divide(const division *d, const int v[3], const span spans[3]) {
  for (int k = 0; k < 3; k++)
    if (spans[k].first < spans[k].end) {
      int middle = (spans[k].first + spans[k].end) / 2, vertex = d->stitches[middle].vertex;
      int next = (k + 1) % 3, last = (k + 2) % 3;
      divide(d, (int[]){v[k], vertex, v[last]},
             (span[]){{spans[k].first, middle}, {0, 0}, spans[last]});
      divide(d, (int[]){vertex, v[next], v[last]},
             (span[]){{middle + 1, spans[k].end}, spans[next], {0, 0}});
      return;
    }
  d->add(d->data, d->triangle, v);
}

void vl_divide_triangle(int triangle, const int corners[3], const vl_stitches *stitches, int *next,
                        void (*add)(void *data, int triangle, const int corners[3]), void *data) {
  span spans[3];
  for (int k = 0; k < 3; k++) {
    spans[k].first = *next;
    while (*next < stitches->count && stitches->at[*next].side == 3 * triangle + k)
      ++*next;
    spans[k].end = *next;
  }
  divide(&(division){stitches->at, add, data, triangle}, corners, spans);
}
