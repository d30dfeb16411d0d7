#include "shape/nurbs/junctions.h"

#include "shape/nurbs/bspline.h"

enum { SAMPLES_PER_POINT = 4, NEWTON_STEPS = 12 };

typedef VL_LIST(vl_ranked_site) ranked_sites;

static bool is_loose(const vl_sewing *s, int side) {
  return s->sides.at[side].count == 1;
}

/* The box of a side's control points, which holds it. */
static vl_bounds bounds_of(const vl_bspline *curve, double margin) {
  vl_bounds box = VL_EMPTY_BOUNDS;
  for (const double *p = curve->points; p < curve->points + 3 * curve->counts[0]; p += 3)
    box = vl_bounds_with(box, (vl_vector){p[0], p[1], p[2]});
  vl_vector reach = {margin, margin, margin};
  return (vl_bounds){vl_minus(box.low, reach), vl_plus(box.high, reach)};
}

/* Whether a point lies on a side, and at which parameter: by secants, from the nearest sample. */
static bool lies_on(vl_sewing *s, const vl_face_side *side, vl_vector point, double *at) {
  int count = SAMPLES_PER_POINT * (int)side->curve.counts[0];
  double length = side->range[1] - side->range[0], least = INFINITY;
  for (int i = 0; i < count; i++) {
    double u = side->range[0] + length * (i + 0.5) / count;
    double distance = vl_norm(vl_minus(vl_bspline_at(&side->curve, u), point));
    *at = distance < least ? u : *at;
    least = vl_min(least, distance);
    vl_arena_tick(s->scope->arena);
  }
  for (int step = 0; step < NEWTON_STEPS; step++) {
    double aside = (*at - side->range[0] < length / 2 ? 1e-6 : -1e-6) * length;
    vl_vector here = vl_bspline_at(&side->curve, *at);
    vl_vector along = vl_minus(vl_bspline_at(&side->curve, *at + aside), here);
    least = vl_norm(vl_minus(point, here));
    *at = vl_clamp(*at + aside * vl_dot(vl_minus(point, here), along) / vl_dot(along, along),
                   side->range[0], side->range[1]);
  }
  s->widest = least <= s->gap ? vl_max(s->widest, least) : s->widest;
  return least <= s->gap;
}

static ranked_sites loose_ends(const vl_sewing *s) {
  ranked_sites ends = {0};
  for (int i = 0; i < 2 * s->sides.count; i++) {
    int site = s->sides.at[i / 2].ends[i % 2];
    if (is_loose(s, i / 2))
      VL_PUSH(s->scope->arena, ends, (vl_ranked_site){vl_height_of(vl_site_point(s, site)), site});
  }
  VL_SORT(ends, vl_by_height);
  return ends;
}

/* Cuts a side at a site. It keeps the part that its loop reaches first, and gives the other. */
static int cut_side(vl_sewing *s, int index, double at, int site) {
  vl_face_side *side = s->sides.at + index;
  vl_face_side rest = *side;
  rest.twin = side->next = s->sides.count;
  side->ends[!side->backward] = rest.ends[side->backward] = site;
  side->range[!side->backward] = rest.range[side->backward] = at;
  return VL_PUSH(s->scope->arena, s->sides, rest);
}

/* `cuts` is working room; its heights are parameters. */
static void cut_at_ends(vl_sewing *s, int index, const ranked_sites *ends, ranked_sites *cuts) {
  const vl_face_side side = s->sides.at[index];
  vl_bounds box = bounds_of(&side.curve, s->gap);
  int low = 0;
  for (int high = ends->count; low < high;) {
    int middle = (low + high) / 2;
    if (ends->at[middle].height < vl_height_of(box.low))
      low = middle + 1;
    else
      high = middle;
  }
  cuts->count = 0;
  for (int i = low; i < ends->count && ends->at[i].height <= vl_height_of(box.high); i++) {
    int site = ends->at[i].site;
    double at = 0;
    if ((i == low || site != ends->at[i - 1].site) && site != side.ends[0] &&
        site != side.ends[1] && vl_bounds_hold(box, vl_site_point(s, site)) &&
        lies_on(s, &side, vl_site_point(s, site), &at))
      VL_PUSH(s->scope->arena, *cuts, (vl_ranked_site){at, site});
    vl_arena_tick(s->scope->arena);
  }
  VL_SORT(*cuts, vl_by_height);
  for (int i = 0; i < cuts->count; i++) {
    vl_ranked_site cut = cuts->at[side.backward ? cuts->count - 1 - i : i];
    index = cut_side(s, index, cut.height, cut.site);
  }
}

static void pair_parts(vl_sewing *s) {
  ranked_sites order = {0}; /* of the loose sides, by their two ends as one number */
  for (int i = 0; i < s->sides.count; i++) {
    const int *ends = s->sides.at[i].ends;
    if (is_loose(s, i))
      VL_PUSH(s->scope->arena, order,
              (vl_ranked_site){ldexp(FLINT_MIN(ends[0], ends[1]), 26) + FLINT_MAX(ends[0], ends[1]),
                               i});
  }
  VL_SORT(order, vl_by_height);
  for (int i = 0; i < order.count; i++) {
    const vl_face_side *side = s->sides.at + order.at[i].site;
    vl_vector middle = vl_bspline_at(&side->curve, (side->range[0] + side->range[1]) / 2);
    for (int j = i; j-- > 0 && order.at[j].height == order.at[i].height && side->count == 1;) {
      double at = 0;
      if (is_loose(s, order.at[j].site) && lies_on(s, s->sides.at + order.at[j].site, middle, &at))
        vl_pair_side(s, order.at[i].site, order.at[j].site);
    }
  }
}

void vl_sew_junctions(vl_sewing *sewing) {
  ranked_sites ends = loose_ends(sewing), cuts = {0};
  for (int i = 0, count = sewing->sides.count; i < count; i++)
    if (is_loose(sewing, i))
      cut_at_ends(sewing, i, &ends, &cuts);
  pair_parts(sewing);
}
