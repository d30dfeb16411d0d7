/* Boxes are halved until samples show that the function keeps away from 0 in them, or that its
 * gradient hardly turns. Then the signs at the corners tell how the level set runs (Plantinga and
 * Vegter, 2004). What stays undecided down to the smallest size is singular. */
#include <float.h>

#include "base/vector.h"
#include "query/level_set/field.h"

enum {
  SIDE = VL_FIELD_MOST_SAMPLES,
  SMALLEST = 18,  /* halvings of a first box along both axes, after which it is singular */
  THINNEST = 46,  /* along one */
  POLE_DEPTH = 6, /* to which an unbounded enclosure is followed */
  STUBBORN = 10,  /* halvings that leave the range as it was, and so suggest a jump */
  MOST_KEPT = 48  /* boxes about a singular place that is being narrowed */
};
/* Uneven, so that no period of the function fits them. */
static const double NODES[SIDE] = {0, 0.2309, 0.5171, 0.7603, 1};
static const double MOST_TURN = 0.35; /* of the gradient, as a fraction of it */
/* The budget of boxes: some for each of the first, and a reserve. */
static const double BOXES_PER_FIRST = 200, RESERVE = 1.5e6;
/* What counts as several: a box of a callback or a curvature, and the bisection of a jump. */
static const double CALLBACK_WORK = 5, JUMP_WORK = 200;

typedef enum { EMPTY, REGULAR, SINGULAR, UNDECIDED } verdict;

typedef struct {
  vl_leaf leaf;
  int depths[2], stubborn;
  double range,
      enclosed; /* the spread of the samples and of the enclosure; at first the parent's */
  int axis;     /* to halve along */
} node;

typedef struct {
  double at[2][SIDE], values[SIDE][SIDE];
  double low, high, least; /* of the finite values, and of their sizes */
  bool finite, signs[2];
  double bends[2]; /* the largest change of slope along each axis, for a box of unit size */
} samples;

static double value_at(const samples *s, int axis, int along, int across) {
  return axis ? s->values[across][along] : s->values[along][across];
}

static double slope_at(const samples *s, int axis, int along, int across) {
  return (value_at(s, axis, along + 1, across) - value_at(s, axis, along, across)) /
         (NODES[along + 1] - NODES[along]);
}

/* Infinite on a line that has values in part only. */
static double bend_of_line(const samples *s, int axis, int across) {
  double most = 0;
  int missing = 0;
  for (int i = 0; i < SIDE; i++) {
    missing += !isfinite(value_at(s, axis, i, across));
    if (i + 2 < SIDE)
      most = vl_max(fabs(slope_at(s, axis, i + 1, across) - slope_at(s, axis, i, across)), most);
  }
  return missing == 0 ? most : missing < SIDE ? INFINITY : 0;
}

static void take_samples(const vl_tracer *t, const node *n, samples *s) {
  const vl_rectangle *box = &n->leaf.box;
  for (int k = 0; k < 2 * SIDE; k++) {
    int a = k / SIDE, i = k % SIDE;
    s->at[a][i] = i + 1 < SIDE ? box->from[a] + (box->to[a] - box->from[a]) * NODES[i] : box->to[a];
  }
  for (int a = 0; t->field->surface && a < 2; a++) /* a joint belongs to the next piece */
    s->at[a][SIDE - 1] = nextafter(box->to[a], box->from[a]);
  vl_arena_check(t->arena,
                 t->field->sample(t->field->context, (const double *[]){s->at[0], s->at[1]},
                                  (size_t[]){SIDE, SIDE}, 1e-4 * n->range, s->values[0],
                                  t->arena->error));
  s->low = s->least = INFINITY;
  s->high = -INFINITY;
  s->finite = true;
  for (int k = 0; k < SIDE * SIDE; k++) {
    double value = s->values[k / SIDE][k % SIDE];
    s->signs[value > 0] |= !isnan(value);
    s->finite = s->finite && isfinite(value);
    if (isfinite(value)) {
      s->low = vl_min(s->low, value);
      s->high = vl_max(s->high, value);
      s->least = vl_min(s->least, fabs(value));
    }
  }
  for (int k = 0; k < 2 * SIDE; k++)
    s->bends[k / SIDE] = vl_max(s->bends[k / SIDE], bend_of_line(s, k / SIDE, k % SIDE));
}

static bool is_empty(const samples *s, double roundoff) {
  double dip = s->finite ? (s->bends[0] + s->bends[1]) / 4 : (s->high - s->low) / 2;
  return !(s->signs[0] && s->signs[1]) && s->least > vl_max(dip, 0) + roundoff;
}

/* Sets the mean slopes, and the axis that does most to turn the gradient. */
static bool is_regular(const samples *s, node *n) {
  double changes[2] = {0}, turn = 0;
  for (int a = 0; a < 2; a++) {
    double low = INFINITY, high = -INFINITY;
    for (int k = 0; k < (SIDE - 1) * SIDE; k++) {
      double slope = slope_at(s, a, k / SIDE, k % SIDE);
      low = vl_min(slope, low);
      high = vl_max(slope, high);
    }
    n->leaf.slopes[a] = low / 2 + high / 2;
    /* Where values are missing, it is the slope itself that keeps the box undecided. */
    changes[a] = s->finite ? high - low : vl_max(-low, high);
    if (low > high) /* none is known, and may be as steep as a root's */
      changes[a] = n->depths[a] <= 2 * n->depths[!a] ? INFINITY : 0;
    turn = hypot(turn, changes[a] / 2 + s->bends[a] / 2);
  }
  n->axis = changes[1] > 1.1 * changes[0] ? 1 : changes[0] > 1.1 * changes[1] ? 0 : n->axis;
  return s->finite && turn < MOST_TURN * hypot(n->leaf.slopes[0], n->leaf.slopes[1]);
}

/* On the domain's border no neighbour would see the level set leave and come back. So the function
 * must there be monotonic, or 0, or clear of 0. */
static bool are_borders_plain(const vl_tracer *t, const samples *s, node *n) {
  double roundoff = vl_leaf_roundoff(t, &n->leaf);
  for (int k = 0; k < 4; k++) {
    int a = k / 2, end = k % 2, across = end * (SIDE - 1);
    if ((end ? n->leaf.box.to : n->leaf.box.from)[!a] !=
        t->field->breaks[!a][end ? t->field->pieces[!a] : 0])
      continue;
    double low = INFINITY, high = -INFINITY, bend = bend_of_line(s, a, across);
    for (int i = 0; i < SIDE; i++) {
      low = vl_min(low, value_at(s, a, i, across));
      high = vl_max(high, value_at(s, a, i, across));
    }
    double rise = fabs(value_at(s, a, SIDE - 1, across) - value_at(s, a, 0, across));
    if (vl_max(-low, high) > 4 * roundoff && vl_max(low, -high) <= bend / 4 && rise <= 3 * bend) {
      n->axis = a;
      return false;
    }
  }
  return true;
}

static bool has_true_zero(const vl_tracer *t, const samples *s) {
  for (int k = 0; k < 2 * SIDE * (SIDE - 1); k++) {
    int a = k % 2, along = k / 2 / SIDE, across = k / 2 % SIDE;
    vl_reading first = {s->at[a][along], value_at(s, a, along, across)},
               second = {s->at[a][along + 1], value_at(s, a, along + 1, across)};
    vl_transect line = {t, {s->at[0][across], s->at[1][across]}, a, INFINITY};
    double zero = 0;
    if ((first.value < 0 ? second.value > 0 : first.value > 0 && second.value < 0) &&
        vl_bracket_holds_zero((vl_function1){vl_transect_at, &line}, first, second, &zero))
      return true;
  }
  return false;
}

static verdict classify(vl_tracer *t, node *n) {
  vl_arena_tick(t->arena);
  t->work += t->field->may_jump && !t->field->enclose ? CALLBACK_WORK : 1;
  if (t->work > RESERVE)
    vl_arena_fail(
        t->arena, VL_PRECISION,
        "the budget of boxes ran out on %s near (%s, %s): it is too intricate there, or is "
        "touched and not crossed along a whole curve; use a smaller range or another level",
        t->field->name, vl_rounded_digits(n->leaf.box.from[0], 6).text,
        vl_rounded_digits(n->leaf.box.from[1], 6).text);
  double bounds[2] = {0, 0}, roundoff = t->field->roundoff;
  if (t->field->enclose)
    t->field->enclose(t->field->context, &n->leaf.box, bounds);
  if (!(bounds[0] <= roundoff && bounds[1] >= -roundoff))
    return EMPTY;
  samples s = {0};
  take_samples(t, n, &s);
  double range = vl_max(s.high - s.low, 0), enclosed = bounds[1] - bounds[0];
  /* An enclosure that is merely loose shrinks with the box; one that holds a spike does not. */
  bool hides =
      enclosed > 8 * range && enclosed >= 0.8 * n->enclosed &&
      FLINT_MIN(n->depths[0], n->depths[1]) < (isinf(enclosed) ? POLE_DEPTH : SMALLEST - 4);
  n->stubborn = range >= 0.8 * n->range ? n->stubborn + 1 : 0;
  n->range = range;
  n->axis = n->depths[1] < n->depths[0];
  if (n->depths[0] == n->depths[1] || !hides)
    n->enclosed = enclosed;
  if (s.finite && s.high <= 3 * roundoff && s.low >= -3 * roundoff && !hides)
    return SINGULAR;
  if (hides)
    return UNDECIDED;
  /* Where the values end, as a root's do, only the enclosure sees the last of them. */
  bool ends = !s.finite && s.low <= s.high && enclosed > 0 && isfinite(enclosed);
  if (!ends && is_empty(&s, roundoff))
    return EMPTY;
  if (is_regular(&s, n))
    return n->depths[n->axis] > THINNEST - 8 || are_borders_plain(t, &s, n) ? REGULAR : UNDECIDED;
  if (!t->field->may_jump || n->stubborn < STUBBORN)
    return UNDECIDED;
  n->axis = n->depths[1] < n->depths[0]; /* halving along the jump parts it from the level set */
  t->work += !ends && !t->field->enclose ? JUMP_WORK : 0;
  return ends || has_true_zero(t, &s) ? UNDECIDED : EMPTY;
}

static bool halve(const node *n, node halves[2]) {
  int a = n->axis;
  double from = n->leaf.box.from[a], to = n->leaf.box.to[a];
  if (n->depths[a] >= THINNEST || to - from <= 256 * DBL_EPSILON * fabs(to))
    return false;
  halves[0] = halves[1] = *n;
  halves[0].leaf.box.to[a] = halves[1].leaf.box.from[a] = from + (to - from) / 2;
  halves[0].depths[a] = ++halves[1].depths[a];
  return true;
}

static void subdivide(vl_tracer *t, node *n) {
  verdict found = classify(t, n);
  node halves[2];
  if (found == UNDECIDED && FLINT_MIN(n->depths[0], n->depths[1]) < SMALLEST && halve(n, halves)) {
    subdivide(t, halves);
    subdivide(t, halves + 1);
  } else if (found != EMPTY) {
    VL_PUSH(t->arena, *(found == REGULAR ? &t->regular : &t->singular), n->leaf);
  }
}

/* The ends of the first boxes along an axis, and the piece of each. */
static void divide_axis(const vl_tracer *t, int a, vl_numbers *ends, vl_indices *pieces) {
  const vl_level_field *field = t->field;
  for (size_t piece = 0; piece < field->pieces[a]; piece++) {
    const double *own = field->breaks[a] + piece;
    int parts = (int)((field->least_boxes + field->pieces[a] - 1) / field->pieces[a]);
    if (field->surface)
      parts = FLINT_MAX(parts, (vl_axis_size(field->surface->axes + a, piece) + 1) / 3);
    for (int k = 0; k < parts; k++) {
      VL_PUSH(t->arena, *ends, own[0] + (own[1] - own[0]) * k / parts);
      VL_PUSH(t->arena, *pieces, (int)piece);
    }
  }
  VL_PUSH(t->arena, *ends, field->breaks[a][field->pieces[a]]);
}

void vl_find_leaves(vl_tracer *t) {
  vl_numbers u = {0}, v = {0};
  vl_indices rows = {0}, columns = {0};
  divide_axis(t, 0, &u, &rows);
  divide_axis(t, 1, &v, &columns);
  t->work = -BOXES_PER_FIRST * rows.count * columns.count;
  t->work = vl_max(t->work, -4 * RESERVE);
  for (int i = 0; i < rows.count; i++)
    for (int j = 0; j < columns.count; j++) {
      node first = {.leaf = {.box = {{u.at[i], v.at[j]}, {u.at[i + 1], v.at[j + 1]}},
                             .unit = {u.at[i + 1] - u.at[i], v.at[j + 1] - v.at[j]},
                             .piece = rows.at[i] * (int)t->field->pieces[1] + columns.at[j]},
                    .range = INFINITY};
      subdivide(t, &first);
    }
}

vl_rectangle vl_narrow_singular_box(vl_tracer *t, const vl_leaf *leaf) {
  VL_LIST(node) nodes = {0};
  VL_PUSH(t->arena, nodes, (node){*leaf, {SMALLEST, SMALLEST}, .range = INFINITY});
  vl_rectangle box = leaf->box;
  for (int first = 0; first < nodes.count && nodes.count - first <= MOST_KEPT;) {
    vl_rectangle kept = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    bool finished = false;
    for (int end = nodes.count; first < end; first++) {
      node own = nodes.at[first], halves[2];
      verdict found = classify(t, &own);
      if (found < SINGULAR)
        continue;
      for (int a = 0; a < 2; a++) {
        kept.from[a] = vl_min(kept.from[a], own.leaf.box.from[a]);
        kept.to[a] = vl_max(kept.to[a], own.leaf.box.to[a]);
      }
      finished = finished || found == SINGULAR || !halve(&own, halves);
      for (int k = 0; !finished && k < 2; k++)
        VL_PUSH(t->arena, nodes, halves[k]);
    }
    box = kept.from[0] < INFINITY ? kept : box;
    first = finished ? nodes.count : first;
  }
  vl_arena_free(nodes.at);
  return box;
}
