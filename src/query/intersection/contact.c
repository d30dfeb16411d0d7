/* Parts that are nearly affine and cross at an angle meet once at most, where Newton's method
 * finds it. Parts that run alongside would take millions of halvings to tell apart. There the
 * vector from the arc to its foot on the other is fitted, and clipped to the tolerance. */
#include "query/intersection/contact.h"

#include <string.h>

#include "shape/bezier/chebyshev.h"

enum { MOST_STEPS = 40 };
/* In the budget: each crossing earns work, so that only a search that finds nothing runs out. */
static const double CROSSING_CREDIT = 2000, POINT_COST = 30;
static const vl_real MOST_BEND = 0.3L;  /* of a part that counts as nearly affine */
static const vl_real ALONGSIDE = 0.02L; /* the sine below which halving is no quick way out */

/* t[0] is on the arc, and the rest on the other cell. */
typedef struct {
  const vl_bezier *cells[2];
  vl_real t[VL_UNKNOWNS], gap;
} placing;

/* Gauss and Newton's method, over the cells that may move and `margin` beyond them. It leaves the
 * two points in the jets. */
static void approach(vl_contacts *found, placing *p, const bool moves[2], vl_real margin) {
  int d = p->cells[0]->dimension, count = 1 + p->cells[1]->rank;
  vl_real *gap = found->scratch, longest = INFINITY;
  for (int step = 0;; step++) {
    bool last = longest < 1e-10L || step == MOST_STEPS;
    for (int k = 0; k < 2; k++)
      if (step == 0 || moves[k]) {
        vl_bezier_evaluate(found->arena, p->cells[k], p->t + k, !last, found->jets + k);
        found->work += p->cells[k]->count / 16.0;
      }
    for (int c = 0; c < d; c++)
      gap[c] = found->jets[1].point[c] - found->jets[0].point[c];
    p->gap = sqrtl(vl_real_dot(gap, gap, d));
    if (last)
      return;
    const vl_real *columns[] = {found->jets[0].first[0], found->jets[1].first[0],
                                found->jets[1].first[1]};
    vl_real system[VL_UNKNOWNS][VL_UNKNOWNS + 1] = {{0}};
    bool held[VL_UNKNOWNS] = {false};
    for (int i = 0; i < count && i < VL_UNKNOWNS; i++) {
      vl_real pull = (i ? -1 : 1) * vl_real_dot(columns[i], gap, d);
      held[i] = !moves[i > 0] || (pull > 0 ? p->t[i] >= 1 + margin : p->t[i] <= -margin);
      system[i][VL_UNKNOWNS] = held[i] ? 0 : pull;
      for (int j = 0; j <= i; j++)
        system[i][j] = system[j][i] =
            held[i] || held[j] ? i == j
                               : (i && !j ? -1 : 1) * vl_real_dot(columns[i], columns[j], d);
    }
    longest = 0;
    bool solved = vl_solve_definite(system, count);
    for (int i = 0; solved && i < count && i < VL_UNKNOWNS; i++) {
      vl_real next = vl_real_clamp(p->t[i] + system[i][VL_UNKNOWNS], -margin, 1 + margin);
      longest = vl_real_max(longest, fabsl(next - p->t[i]));
      p->t[i] = next;
    }
  }
}

/* The claim (see contact.h) of one end of a cell of shape k along an axis: 0 unless a piece ends
 * there. */
static int claim_of_end(const vl_contacts *found, int k, const vl_bezier *cell, int axis, int end) {
  const vl_axis *own = found->shapes[k]->axes + axis;
  size_t index = found->places[k][axis] + (size_t)end;
  if ((end ? cell->to : cell->from)[axis] != own->breaks[index])
    return 0;
  return cell->rank == 1 && (index == 0 || index == own->count) ? VL_AT_END : VL_AT_JOINT;
}

/* Makes a placing the contact's best, just after `approach`. */
static void set_place(vl_contacts *found, vl_contact *contact, const placing *p, int claim) {
  contact->claim = claim;
  contact->gap = p->gap;
  for (int i = 0; i <= p->cells[1]->rank && i < VL_UNKNOWNS; i++)
    contact->at[i] = vl_bezier_parameter(p->cells[i > 0], i > 1, p->t[i] < 1e-18L ? 0 : p->t[i]);
  memcpy(found->coordinates.at + contact->point, found->jets[0].point,
         (size_t)p->cells[0]->dimension * sizeof(vl_real));
}

static vl_contact *add_contact(vl_contacts *found, const vl_part *arc, const vl_part *other,
                               const vl_subrange t[2]) {
  vl_contact fresh = {.breaks = {INFINITY, -INFINITY},
                      .length = arc->size * vl_real_min(1, t[0].to - t[0].from),
                      .tolerance = found->tolerance,
                      .point = found->coordinates.count};
  for (int k = 0; k < 2; k++) {
    const vl_bezier *cell = (k ? other : arc)->cell;
    fresh.ranges[k] = (vl_subrange){vl_bezier_parameter(cell, 0, vl_real_clamp(t[k].from, 0, 1)),
                                    vl_bezier_parameter(cell, 0, vl_real_clamp(t[k].to, 0, 1))};
  }
  VL_RESERVE(found->arena, found->coordinates, fresh.point + arc->cell->dimension);
  found->coordinates.count += arc->cell->dimension;
  int index = VL_PUSH(found->arena, found->contacts, fresh);
  return found->contacts.at + index;
}

static void add_break(vl_contact *contact, vl_real u) {
  contact->breaks =
      (vl_subrange){vl_real_min(contact->breaks.from, u), vl_real_max(contact->breaks.to, u)};
}

/* For parts that cross with that sine, or of which one is a point. */
static void cross(vl_contacts *found, const vl_part *arc, const vl_part *other, vl_real sine) {
  const vl_part *parts[] = {arc, other};
  const bool moves[] = {!vl_part_is_point(found, arc), !vl_part_is_point(found, other)};
  placing p = {{arc->cell, other->cell}, {0.5L, 0.5L, 0.5L}, 0};
  const bool still[] = {!(arc->bend <= MOST_BEND), !(other->bend <= MOST_BEND)};
  int claim = moves[0] && moves[1] ? VL_AT_CROSSING : 0;
  for (int k = 0; k < 2; k++)
    for (int a = 0; !moves[k] && a < p.cells[k]->rank; a++) {
      int claims[] = {claim_of_end(found, k, p.cells[k], a, 0),
                      claim_of_end(found, k, p.cells[k], a, 1)};
      p.t[k + a] = claims[0] ? 0 : claims[1] ? 1 : 0.5L;
      claim += still[k] ? (a == 0) * VL_AT_STANDSTILL + claims[!claims[0]] : 0;
    }
  approach(found, &p, moves, 0);
  vl_real blur = (moves[0] ? 0 : arc->size / 2) + (moves[1] ? 0 : other->size / 2);
  if (!(p.gap <= 2 * found->tolerance + blur))
    return;
  vl_subrange t[2];
  for (int k = 0; k < 2; k++) {
    vl_real reach = moves[k] ? 4 * found->tolerance / (sine * parts[k]->size) : 1;
    t[k] = (vl_subrange){p.t[k] - reach, p.t[k] + reach};
  }
  vl_contact *contact = add_contact(found, arc, other, t);
  set_place(found, contact, &p, claim);
  contact->is_close = p.gap <= found->tolerance + blur;
  found->work += moves[0] && moves[1] ? -CROSSING_CREDIT : POINT_COST;
  for (int k = 0; k < 2; k++)
    if ((contact->stands_still[k] = still[k]))
      add_break(contact, contact->at[0]);
}

static placing drop_foot(vl_contacts *found, const vl_bezier *arc, const vl_bezier *other,
                         vl_real t, vl_real margin) {
  placing p = {{arc, other}, {t, 0.5L, 0.5L}, 0};
  approach(found, &p, (bool[]){false, true}, margin);
  return p;
}

/* How far from t the gap is 0, for a crossing, or at its extreme, for a touch. 0 if it is too flat
 * there to account for the stretch, of which `quarter` is a fourth. */
static vl_real newton_step(vl_contacts *found, const vl_contact *contact, vl_real t,
                           vl_real quarter) {
  vl_real step = vl_real_min(quarter, 0.01L), gain = quarter / step;
  const vl_bezier *arc = contact->cells[0];
  int d = arc->dimension;
  vl_real *gaps = found->scratch, *slope = gaps + d, *bend = gaps + 2 * d;
  drop_foot(found, arc, contact->cells[1], t + step, 0.2L);
  memcpy(slope, gaps, (size_t)d * sizeof *gaps);
  drop_foot(found, arc, contact->cells[1], t - step, 0.2L);
  memcpy(bend, gaps, (size_t)d * sizeof *gaps);
  drop_foot(found, arc, contact->cells[1], t, 0.2L);
  for (int c = 0; c < d; c++) {
    vl_real after = slope[c], before = bend[c];
    slope[c] = (after - before) / 2;
    bend[c] = after - 2 * gaps[c] + before;
  }
  vl_real slopes = vl_real_dot(slope, slope, d), bends = vl_real_dot(bend, bend, d);
  vl_real steps =
      slopes > bends ? vl_real_dot(gaps, slope, d) / slopes : vl_real_dot(slope, bend, d) / bends;
  vl_real rise = sqrtl(slopes) * gain + sqrtl(bends) * gain * gain;
  return fabsl(steps) < gain && rise > contact->tolerance / 2 ? -steps * step : 0;
}

void vl_contact_centre(vl_contacts *found, vl_contact *contact, vl_subrange stretch) {
  const vl_bezier *arc = contact->cells[0];
  vl_real length = arc->to[0] - arc->from[0];
  vl_real t = vl_real_clamp(((stretch.from + stretch.to) / 2 - arc->from[0]) / length, 0, 1);
  vl_real step = (stretch.to - stretch.from) / (4 * length);
  t += newton_step(found, contact, t, step);
  t = vl_real_clamp(t, (contact->ranges[0].from - arc->from[0]) / length,
                    (contact->ranges[0].to - arc->from[0]) / length);
  placing p = drop_foot(found, arc, contact->cells[1], t, 0);
  set_place(found, contact, &p, contact->claim);
}

/* Notes a stretch of the arc that runs within twice the tolerance of the other part. */
static void add_stretch(vl_contacts *found, const vl_part *arc, const vl_part *other,
                        vl_subrange stretch, bool is_close) {
  placing ends[] = {drop_foot(found, arc->cell, other->cell, stretch.from, 0),
                    drop_foot(found, arc->cell, other->cell, stretch.to, 0)};
  int lower = ends[1].t[1] < ends[0].t[1], d = arc->cell->dimension;
  vl_contact *contact = add_contact(
      found, arc, other, (vl_subrange[]){stretch, {ends[lower].t[1], ends[!lower].t[1]}});
  contact->is_close = is_close;
  contact->cells[0] = vl_bezier_copy(found->arena, arc->cell);
  contact->cells[1] = vl_bezier_copy(found->arena, other->cell);
  set_place(found, contact, ends + 1, 0);
  for (int e = 0; e < 2; e++) {
    placing *p = ends + e;
    int claim = p->t[0] == e ? claim_of_end(found, 0, arc->cell, 0, e) : 0;
    bool slides = claim == 0;
    for (int a = 0; a < other->cell->rank; a++) {
      int side = p->t[1 + a] > 0.5L;
      vl_real near = found->tolerance / sqrtl(vl_real_dot(other->chords[a], other->chords[a], d));
      /* A border that the arc runs along ends nothing. */
      if (fabsl(p->t[1 + a] - side) <= near && fabsl(ends[!e].t[1 + a] - side) > near)
        claim += claim_of_end(found, 1, other->cell, a, side);
    }
    if (claim == 0)
      continue;
    placing own = *p; /* the stretch overshoots the other's border, so the arc's point moves back */
    approach(found, &own, (bool[]){slides, false}, 0);
    add_break(contact, vl_bezier_parameter(arc->cell, 0, own.t[0]));
    if (claim > contact->claim)
      set_place(found, contact, &own, claim);
  }
}

/* The curve of the vector to the foot, and of how far along each axis that is from the middle. NULL
 * if the foot leaves the other part far behind, or the fit is not close. */
static vl_bezier *fit_gap(vl_contacts *found, const vl_part *arc, const vl_part *other,
                          const vl_real *lengths) {
  int d = arc->cell->dimension, rank = other->cell->rank, width = d + rank;
  vl_real *values =
      vl_arena_allocate(found->arena, VL_FIT_STEPS + 1, (size_t)width * sizeof *values);
  /* Within this margin, roundoff in a polynomial grows by a factor of 20 at most. */
  vl_real margin =
      1.5L / FLINT_MAX(5, FLINT_MAX(other->cell->sizes[0], other->cell->sizes[rank - 1]));
  placing p = {{arc->cell, other->cell}, {0, 0.5L, 0.5L}, 0};
  bool fits = true;
  for (int step = 0; fits && step <= VL_FIT_STEPS; step++) {
    int j = (step + VL_FIT_STEPS) % (VL_FIT_STEPS + 1); /* both ends first */
    p.t[0] = vl_chebyshev_node(j, VL_FIT_STEPS);
    approach(found, &p, (bool[]){false, true}, margin);
    memcpy(values + j * width, found->scratch, (size_t)d * sizeof *values);
    for (int a = 0; a < rank; a++) {
      values[j * width + d + a] = (p.t[1 + a] - 0.5L) * lengths[a];
      fits = fits && p.t[1 + a] > -margin && p.t[1 + a] < 1 + margin;
    }
  }
  for (int c = 0; c < width; c++)
    fits = fits && vl_chebyshev_tail(values + c, width, VL_FIT_STEPS) <= found->tolerance / 64;
  vl_bezier *gap =
      fits ? vl_chebyshev_fit(found->arena, values, width, found->tolerance / 1024) : NULL;
  vl_arena_free(values);
  return gap;
}

static bool run_alongside(vl_contacts *found, const vl_part *arc, const vl_part *other) {
  int d = arc->cell->dimension, rank = other->cell->rank;
  vl_real lengths[2] = {0}, *bounds = found->scratch;
  for (int a = 0; a < rank; a++)
    lengths[a] = sqrtl(vl_real_dot(other->chords[a], other->chords[a], d));
  vl_bezier *gap = fit_gap(found, arc, other, lengths);
  if (!gap)
    return false;
  vl_subranges within[2] = {{0}}; /* twice the tolerance, and once */
  for (int k = 0; k < 2 && (k == 0 || within[0].count > 0); k++) {
    for (int c = 0; c < d + rank; c++)
      bounds[c] = (2 - k) * found->tolerance + (c < d ? 0 : lengths[c - d] / 2);
    vl_bezier_clip(found->arena, gap, bounds, found->tolerance, within + k);
  }
  for (int i = 0; i < within[0].count; i++) {
    bool is_close = false;
    for (int j = 0; j < within[1].count; j++)
      is_close = is_close || (within[1].at[j].from <= within[0].at[i].to &&
                              within[1].at[j].to >= within[0].at[i].from);
    add_stretch(found, arc, other, within[0].at[i], is_close);
  }
  vl_arena_free(within[0].at);
  vl_arena_free(within[1].at);
  vl_arena_free(gap);
  return true;
}

vl_part *vl_find_contacts(vl_contacts *found, vl_part *arc, vl_part *other) {
  bool points[] = {vl_part_is_point(found, arc), vl_part_is_point(found, other)};
  vl_part *larger = arc->size > other->size ? arc : other;
  if ((!points[0] && !(arc->bend <= MOST_BEND)) || (!points[1] && !(other->bend <= MOST_BEND)))
    return larger;
  if (points[0] || points[1]) {
    cross(found, arc, other, 1);
    return NULL;
  }
  size_t bytes = (size_t)arc->cell->dimension * sizeof(vl_real);
  vl_real sine = vl_part_reject(other, memcpy(found->scratch, arc->frame[0], bytes));
  if (sine > 1e-3L + 1.5L * (arc->bend + other->bend)) {
    cross(found, arc, other, sine);
    return NULL;
  }
  if (sine > ALONGSIDE)
    return larger;
  placing middle = drop_foot(found, arc->cell, other->cell, 0.5L, 0);
  if (middle.gap > 4 * found->tolerance + (arc->bend * arc->size + other->bend * other->size) / 256)
    return larger; /* three halvings will make the hulls thinner than the gap */
  return run_alongside(found, arc, other) ? NULL : arc->size > other->size / 32 ? arc : other;
}
