#include "query/intersection/meetings.h"

#include <string.h>

#include "base/sets.h"
#include "shape/bezier/cells.h"

enum { SAMPLES = 6 };
static const vl_real NEAR = 16; /* tolerances: a curve that stays this near a point is at it */

/* Whether shape k's curve stays at one point between two ranges of its parameter. */
static bool is_one_place(const vl_contacts *found, int k, vl_subrange a, vl_subrange b,
                         vl_real tolerance) {
  vl_real from = vl_real_min(a.to, b.to), to = vl_real_max(a.from, b.from);
  const vl_shape *curve = found->shapes[k];
  if (from >= to || curve->rank > 1)
    return true;
  static const double FRACTIONS[SAMPLES] = {0, 0.382, 1, 0.146, 0.618, 0.854};
  vl_real *first = found->scratch, *later = first + curve->dimension;
  double point[VL_MAX_COORDINATES];
  for (int i = 0; i < SAMPLES; i++) {
    double u = (double)(from + (to - from) * FRACTIONS[i]);
    vl_arena_check(found->arena, vl_shape_at(curve, &u, NULL, point, found->arena->error));
    for (int c = 0; c < curve->dimension; c++)
      (i ? later : first)[c] = point[c];
    if (i > 0 && vl_real_distance(first, later, curve->dimension) > NEAR * tolerance)
      return false;
  }
  return true;
}

static int by_start(const void *a, const void *b) {
  const vl_contact *x = a, *y = b;
  vl_real order = x->ranges[0].from - y->ranges[0].from;
  order = order != 0 ? order : x->ranges[1].from - y->ranges[1].from;
  return order != 0 ? (order > 0) - (order < 0) : x->point - y->point;
}

/* Sorts the contacts, and links each to the next of its meeting, or to 0. A meeting's first contact
 * is its own parent. */
static void connect(vl_contacts *found, vl_contact *all, int count, int *parents, int *links) {
  vl_sort(all, count, sizeof *all, by_start);
  for (int i = 0; i < count; i++)
    parents[i] = i;
  for (int i = 0; i < count; i++)
    for (int j = i + 1; j < count; j++) {
      vl_arena_tick(found->arena);
      int a = vl_set_root(parents, i), b = vl_set_root(parents, j);
      if (a == b)
        continue;
      vl_real tolerance = vl_real_max(all[i].tolerance, all[j].tolerance);
      if (!is_one_place(found, 0, all[i].ranges[0], all[j].ranges[0], tolerance))
        break;
      /* Under heavy weights, equal parameters may yet be far apart. */
      vl_real apart =
          vl_real_distance(found->coordinates.at + all[i].point,
                           found->coordinates.at + all[j].point, found->shapes[0]->dimension);
      if (apart <= 2 * (all[i].length + all[j].length + NEAR * tolerance) &&
          is_one_place(found, 1, all[i].ranges[1], all[j].ranges[1], tolerance))
        vl_sets_unite(parents, a, b);
    }
  for (int i = count - 1; i > 0; i--) {
    int root = vl_set_root(parents, i);
    if (root != i) {
      links[i] = links[root];
      links[root] = i;
    }
  }
}

static vl_subrange unite(vl_subrange a, vl_subrange b) {
  return (vl_subrange){vl_real_min(a.from, b.from), vl_real_max(a.to, b.to)};
}

/* Well beyond how far curves that touch stay within the tolerance. */
static vl_real length_of_touch(const vl_contacts *found, vl_real tolerance) {
  return vl_real_max(NEAR * tolerance,
                     vl_real_min(30 * sqrtl(tolerance * found->size), found->size / 4));
}

/* Pieces are analytic, so two that share a stretch part only where one ends or turns back. A touch,
 * however flat, fades out instead. */
static void refuse_overlap(const vl_contacts *found, const vl_contact *all, const int *links,
                           int first, const vl_contact *whole) {
  vl_real length = 0;
  for (int i = first; i >= 0; i = links[i] ? links[i] : -1) {
    vl_subrange own = all[i].ranges[0];
    vl_real shared =
        vl_real_min(own.to, whole->breaks.to) - vl_real_max(own.from, whole->breaks.from);
    length += shared > 0 ? all[i].length * shared / (own.to - own.from) : 0;
  }
  if (whole->is_close && length > length_of_touch(found, whole->tolerance))
    vl_arena_fail(
        found->arena, VL_INVALID,
        "the curve overlaps %s, at least from u = %s to %s, so they meet in more than single "
        "points; split that part off",
        found->shapes[1]->rank > 1             ? "the surface"
        : found->shapes[0] == found->shapes[1] ? "itself"
                                               : "the other",
        vl_rounded_digits((double)whole->breaks.from, 9).text,
        vl_rounded_digits((double)whole->breaks.to, 9).text);
}

/* One contact for a whole meeting, at the place with the best claim. */
static vl_contact sum_up(const vl_contacts *found, const vl_contact *all, const int *links,
                         int first) {
  vl_contact whole = all[first];
  for (int i = links[first]; i > 0; i = links[i]) {
    const vl_contact *own = all + i, before = whole;
    if (own->claim > whole.claim || (own->claim == whole.claim && own->gap < whole.gap))
      whole = *own;
    for (int k = 0; k < 2; k++)
      whole.ranges[k] = unite(before.ranges[k], own->ranges[k]);
    whole.breaks = unite(before.breaks, own->breaks);
    whole.length = before.length + own->length;
    whole.tolerance = vl_real_max(before.tolerance, own->tolerance);
    whole.is_close = before.is_close || own->is_close;
  }
  refuse_overlap(found, all, links, first, &whole);
  return whole;
}

/* A touch lies in the middle of its stretch, unless a joint is within rounding of it. */
static void centre_touch(vl_contacts *found, vl_contact *all, const int *links, int first,
                         vl_contact *whole) {
  if (!whole->cells[0] || whole->claim >= VL_AT_STANDSTILL ||
      (whole->claim > 0 && whole->length <= length_of_touch(found, whole->tolerance)))
    return;
  vl_real middle = (whole->ranges[0].from + whole->ranges[0].to) / 2;
  for (int i = first; i >= 0; i = links[i] ? links[i] : -1)
    if (all[i].cells[0] && all[i].ranges[0].from <= middle && middle <= all[i].ranges[0].to) {
      vl_contact_centre(found, all + i, whole->ranges[0]);
      memcpy(whole->at, all[i].at, sizeof whole->at);
      whole->point = all[i].point;
      return;
    }
}

/* Replaces the contacts from `first` on by their meetings, if `keep` is set. */
static void gather(vl_contacts *found, int first, bool keep) {
  int count = found->contacts.count - first, kept = 0;
  vl_contact *all = found->contacts.at + first;
  int *parents = vl_arena_allocate(found->arena, 2 * (size_t)count, sizeof *parents),
      *links = parents + count;
  connect(found, all, count, parents, links);
  for (int i = 0; i < count; i++) {
    if (parents[i] != i)
      continue;
    vl_contact whole = sum_up(found, all, links, i);
    if (keep && whole.is_close) {
      centre_touch(found, all, links, i, &whole);
      whole.cells[0] = whole.cells[1] = NULL;
      all[kept++] = whole;
    }
  }
  found->contacts.count = keep ? first + kept : found->contacts.count;
  vl_arena_free(parents);
}

void vl_check_overlap(vl_contacts *found, int first) {
  if (found->contacts.count > first)
    gather(found, first, false);
}

/* Beside a cusp the points do not tell parameters apart, but the speed does: Newton's method finds
 * where it is least. */
static void sharpen_cusp(const vl_contacts *found, int k, vl_contact *meeting) {
  const vl_shape *curve = found->shapes[k];
  int d = curve->dimension;
  double u = (double)meeting->at[k],
         *jet = vl_arena_allocate(found->arena, 3 * (size_t)d, sizeof *jet);
  for (int step = 0; step < 40 && vl_shape_jet(curve, &u, (int[]){2}, jet, NULL); step++) {
    vl_real along = 0, square = 0;
    for (int c = 0; c < d; c++) {
      along += (vl_real)jet[d + c] * jet[2 * d + c];
      square += (vl_real)jet[2 * d + c] * jet[2 * d + c];
    }
    u = (double)vl_real_clamp(u - (square > 0 ? along / square : 0), curve->axes[0].breaks[0],
                              curve->axes[0].breaks[curve->pieces]);
  }
  vl_arena_free(jet);
  if (is_one_place(found, k, (vl_subrange){u, u}, (vl_subrange){meeting->at[k], meeting->at[k]},
                   8 * meeting->tolerance))
    meeting->at[k] = u;
}

/* A meeting at the end of a closed curve is at its start. */
static void cross_seam(const vl_contacts *found, int k, vl_contact *meeting) {
  const vl_shape *curve = found->shapes[k];
  vl_real start = curve->axes[0].breaks[0], end = curve->axes[0].breaks[curve->pieces];
  const double *last = vl_piece_start(curve, curve->pieces) - curve->dimension;
  for (int c = 0; c < curve->dimension; c++) {
    vl_real own = found->coordinates.at[meeting->point + c] + found->origin[c];
    if (fabs(last[c] - curve->points[c]) > 2 * meeting->tolerance ||
        fabsl(own - last[c]) > 2 * meeting->length + NEAR * meeting->tolerance)
      return;
  }
  if (is_one_place(found, k, meeting->ranges[k], (vl_subrange){end, end}, meeting->tolerance)) {
    meeting->ranges[k] = (vl_subrange){start, start};
    meeting->at[k] = start;
    meeting->claim = 0;
  }
}

static int by_place(const void *a, const void *b) {
  const vl_contact *x = a, *y = b;
  int order = vl_order((double)x->at[0], (double)y->at[0]);
  return order ? order : vl_order((double)x->at[1], (double)y->at[1]);
}

void vl_merge_contacts(vl_contacts *found, bool with_itself) {
  if (found->contacts.count == 0)
    return;
  gather(found, 0, true);
  int kept = 0;
  for (int i = 0; i < found->contacts.count; i++) {
    vl_contact own = found->contacts.at[i];
    own.breaks = (vl_subrange){INFINITY, -INFINITY};
    for (int k = 0; k < 2 && found->shapes[k]->rank == 1; k++) {
      if (own.stands_still[k])
        sharpen_cusp(found, k, &own);
      cross_seam(found, k, &own);
    }
    if (with_itself && is_one_place(found, 0, own.ranges[0], own.ranges[1], own.tolerance))
      continue;
    vl_contact *out = found->contacts.at + kept++;
    *out = own;
    for (int k = 0; with_itself && own.at[0] > own.at[1] && k < 2; k++) {
      out->at[k] = own.at[!k];
      out->ranges[k] = own.ranges[!k];
    }
  }
  found->contacts.count = kept;
  gather(found, 0, true);
  VL_SORT(found->contacts, by_place);
}
