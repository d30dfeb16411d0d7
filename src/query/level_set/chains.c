/* Marching squares on leaves of any size. A leaf's sides are cut at the corners of its neighbours,
 * so both see the same changes of sign. A value of 0 counts as positive. */
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "query/level_set/field.h"

typedef struct {
  double at[2], value, roundoff;
  bool is_known, is_negative;
} corner;

/* A corner on a line along one axis. */
typedef struct {
  double across, along;
  int corner;
} station;

typedef struct {
  vl_chain_vertex vertex;
  int next; /* or -1 */
  bool has_previous, is_used;
} crossing;

/* A crossing on the border of one leaf. */
typedef struct {
  double progress; /* along the level set */
  int crossing;
  bool enters;
} gate;

typedef struct {
  vl_tracer *tracer;
  vl_hash corner_keys, crossing_keys;
  VL_LIST(corner) corners;
  VL_LIST(station) stations[2];
  VL_LIST(crossing) crossings;
  VL_LIST(gate) gates;
} marcher;

static int64_t bits_of(double x) {
  int64_t bits = 0;
  x += 0.0;
  memcpy(&bits, &x, sizeof bits);
  return bits ^ (int64_t)((uint64_t)bits >> 32); /* round numbers differ in their high bits only */
}

static int by_line(const void *a, const void *b) {
  const station *x = a, *y = b;
  return x->across != y->across ? vl_order(x->across, y->across) : vl_order(x->along, y->along);
}

static void gather_corners(marcher *m) {
  vl_tracer *t = m->tracer;
  vl_hash_reset(t->arena, &m->corner_keys, 2 * t->regular.count);
  for (int k = 0; k < 4 * t->regular.count; k++) {
    const vl_leaf *leaf = t->regular.at + k / 4;
    double u = (k & 1 ? leaf->box.to : leaf->box.from)[0],
           v = (k & 2 ? leaf->box.to : leaf->box.from)[1];
    int index = vl_hash_number(t->arena, &m->corner_keys, (vl_key){bits_of(u), bits_of(v), 0});
    if (index == m->corners.count) {
      VL_PUSH(t->arena, m->corners, (corner){.at = {u, v}, .roundoff = INFINITY});
      VL_PUSH(t->arena, m->stations[0], (station){v, u, index});
      VL_PUSH(t->arena, m->stations[1], (station){u, v, index});
    }
    m->corners.at[index].roundoff = fmin(m->corners.at[index].roundoff, vl_leaf_roundoff(t, leaf));
  }
  VL_SORT(m->stations[0], by_line);
  VL_SORT(m->stations[1], by_line);
}

/* A zero on the domain's border takes the sign that the inside lacks, so that a level set which
 * runs along the border is found. */
static bool is_positive_inside(const vl_tracer *t, const corner *c, const vl_leaf *leaf) {
  double steps[2];
  for (int a = 0; a < 2; a++) {
    const double *breaks = t->field->breaks[a];
    int inwards = (c->at[a] == breaks[0]) - (c->at[a] == breaks[t->field->pieces[a]]);
    steps[a] = inwards * (leaf->box.to[a] - leaf->box.from[a]) / 2;
  }
  vl_transect line = {t, {0, c->at[1] + steps[1]}, 0, c->roundoff};
  return (steps[0] != 0 || steps[1] != 0) &&
         vl_transect_at(&line, c->at[0] + steps[0]) > c->roundoff;
}

static const corner *read_corner(marcher *m, int index, const vl_leaf *leaf) {
  corner *c = m->corners.at + index;
  if (!c->is_known) {
    vl_transect line = {m->tracer, {0, c->at[1]}, 0, 256 * c->roundoff};
    c->value = vl_transect_at(&line, c->at[0]);
    c->value = fabs(c->value) <= c->roundoff ? 0 : c->value;
    c->is_negative = c->value == 0 ? is_positive_inside(m->tracer, c, leaf) : c->value < 0;
    c->is_known = true;
  }
  return c;
}

static int find_crossing(marcher *m, int axis, const station *ends, const vl_leaf *leaf) {
  vl_arena *arena = m->tracer->arena;
  int index = vl_hash_number(arena, &m->crossing_keys, (vl_key){ends[0].corner, ends[1].corner, 0});
  if (index == m->crossings.count) {
    const corner *a = m->corners.at + ends[0].corner, *b = m->corners.at + ends[1].corner;
    vl_transect line = {m->tracer, {a->at[0], a->at[1]}, axis, 256 * a->roundoff};
    line.at[axis] =
        vl_close_bracket((vl_function1){vl_transect_at, &line}, (vl_reading){a->at[axis], a->value},
                         (vl_reading){b->at[axis], b->value},
                         1e-16 * (leaf->box.to[axis] - leaf->box.from[axis]))
            .x;
    VL_PUSH(arena, m->crossings, (crossing){{{line.at[0], line.at[1]}, -1}, .next = -1});
  }
  return index;
}

static void scan_side(marcher *m, const vl_leaf *leaf, int axis, int end) {
  const vl_rectangle *box = &leaf->box;
  station key = {(end ? box->to : box->from)[!axis], box->from[axis], 0};
  const station *s =
      bsearch(&key, m->stations[axis].at, (size_t)m->stations[axis].count, sizeof key, by_line);
  for (; s && s->along < box->to[axis]; s++) {
    bool negative = read_corner(m, s[0].corner, leaf)->is_negative;
    if (negative == read_corner(m, s[1].corner, leaf)->is_negative)
      continue;
    int index = find_crossing(m, axis, s, leaf);
    const double *at = m->crossings.at[index].vertex.at;
    double progress = (at[1] - box->from[1]) / (box->to[1] - box->from[1]) * leaf->slopes[0] -
                      (at[0] - box->from[0]) / (box->to[0] - box->from[0]) * leaf->slopes[1];
    VL_PUSH(m->tracer->arena, m->gates, (gate){progress, index, negative == (axis == end)});
  }
}

/* The arcs in a leaf follow one another, so its k-th way in leads to its k-th way out. */
static void link_leaf(marcher *m, int index) {
  m->gates.count = 0;
  for (int side = 0; side < 4; side++)
    scan_side(m, m->tracer->regular.at + index, side / 2, side % 2);
  VL_SORT(m->gates, vl_rising);
  for (int in = 0, out = 0;; in++, out++) {
    while (in < m->gates.count && !m->gates.at[in].enters)
      in++;
    while (out < m->gates.count && m->gates.at[out].enters)
      out++;
    if (in == m->gates.count || out == m->gates.count)
      return;
    crossing *from = m->crossings.at + m->gates.at[in].crossing;
    from->vertex.leaf = index;
    from->next = m->gates.at[out].crossing;
    m->crossings.at[from->next].has_previous = true;
  }
}

static void follow(marcher *m, int start) {
  vl_tracer *t = m->tracer;
  vl_chain chain = {.first = t->vertices.count};
  for (int i = start; i >= 0 && !chain.is_loop; i = m->crossings.at[i].next, chain.count++) {
    VL_PUSH(t->arena, t->vertices, m->crossings.at[i].vertex);
    chain.is_loop = m->crossings.at[i].is_used;
    m->crossings.at[i].is_used = true;
  }
  VL_PUSH(t->arena, t->chains, chain);
}

void vl_join_chains(vl_tracer *t) {
  marcher m = {.tracer = t};
  gather_corners(&m);
  vl_hash_reset(t->arena, &m.crossing_keys, t->regular.count);
  for (int k = 0; k < t->regular.count; k++)
    link_leaf(&m, k);
  for (int loops = 0; loops < 2; loops++)
    for (int i = 0; i < m.crossings.count; i++)
      if (!m.crossings.at[i].is_used && (loops || !m.crossings.at[i].has_previous))
        follow(&m, i);
}
