#include "shape/nurbs/sides.h"

#include "shape/nurbs/bspline.h"

int vl_by_height(const void *first, const void *second) {
  const vl_ranked_site *a = first, *b = second;
  return a->height != b->height ? vl_order(a->height, b->height) : a->site - b->site;
}

static void find_sites(vl_sewing *s) {
  vl_arena *arena = s->scope->arena;
  int count = s->faces.count * VL_LANDMARKS, kept = 0;
  vl_ranked_site *sorted = vl_arena_allocate(arena, (size_t)count, sizeof *sorted);
  for (int i = 0; i < count; i++)
    sorted[i] = (vl_ranked_site){vl_height_of(vl_site_point(s, i)), i};
  vl_sort(sorted, count, sizeof *sorted, vl_by_height);
  s->sites = vl_arena_allocate(arena, (size_t)count, sizeof *s->sites);
  for (int i = 0; i < count; i++) {
    vl_ranked_site own = sorted[i];
    int site = own.site;
    for (int j = kept; j-- > 0 && site == own.site && own.height - sorted[j].height <= s->gap;) {
      double distance =
          vl_norm(vl_minus(vl_site_point(s, own.site), vl_site_point(s, sorted[j].site)));
      if (distance <= s->gap) {
        site = sorted[j].site;
        s->widest = vl_max(s->widest, distance);
      }
    }
    s->sites[own.site] = site;
    if (site == own.site)
      sorted[kept++] = own;
    vl_arena_tick(arena);
  }
  vl_arena_free(sorted);
}

/* Two faces with one centre and the same other sites, in any order, are in one place. */
static void drop_doubled(vl_sewing *s, bool inside) {
  int *first =
      vl_arena_allocate(s->scope->arena, (size_t)s->faces.count, VL_LANDMARKS * sizeof *first);
  for (int f = 0; f < s->faces.count; f++) {
    const int *own = s->sites + f * VL_LANDMARKS;
    int other = first[own[VL_FACE_CENTRE]] - 1;
    long difference = 0;
    for (int i = 0; other >= 0 && i < VL_FACE_CENTRE; i++)
      difference += own[i] - s->sites[other * VL_LANDMARKS + i];
    if (other < 0) {
      first[own[VL_FACE_CENTRE]] = f + 1;
    } else if (difference == 0) {
      s->loops[f] = -1;
      s->loops[other] = inside ? -1 : 0;
    }
  }
  vl_arena_free(first);
}

/* A side that shrinks to a pole is left out. */
static void add_loop(vl_sewing *s, int face) {
  const int *sites = s->sites + face * VL_LANDMARKS;
  s->loops[face] = -1;
  for (int k = 3; k >= 0; k--) {
    bool backward = k >= 2;
    vl_face_side side = {s->loops[face],
                         s->sides.count,
                         1,
                         sites[VL_FIRST_MIDDLE + k],
                         {sites[(k + backward) % 4], sites[(k + !backward) % 4]},
                         .backward = backward};
    if (side.ends[0] == side.ends[1] && side.ends[0] == side.middle)
      continue;
    side.curve = vl_bspline_border(s->scope, &s->faces.at[face].surface, k % 2, k == 1 || k == 2);
    side.range[0] = side.curve.knots[0][0];
    side.range[1] = side.curve.knots[0][side.curve.counts[0]];
    s->loops[face] = VL_PUSH(s->scope->arena, s->sides, side);
  }
}

static bool share_ends(const vl_face_side *a, const vl_face_side *b) {
  bool turned = a->ends[0] != b->ends[0];
  return a->ends[0] == b->ends[turned] && a->ends[1] == b->ends[!turned];
}

/* Sides with one middle are chained, as different ones may cross there. */
static void pair_sides(vl_sewing *s) {
  vl_arena *arena = s->scope->arena;
  int *latest = vl_arena_allocate(arena, (size_t)s->faces.count, VL_LANDMARKS * sizeof *latest);
  int *before = vl_arena_allocate(arena, (size_t)s->sides.count, sizeof *before);
  for (int i = 0; i < s->sides.count; i++) {
    vl_face_side *side = s->sides.at + i;
    int twin = latest[side->middle] - 1;
    while (twin >= 0 && !share_ends(side, s->sides.at + twin))
      twin = before[twin];
    if (twin >= 0) {
      vl_pair_side(s, i, twin);
    } else {
      before[i] = latest[side->middle] - 1;
      latest[side->middle] = i + 1;
    }
    vl_arena_tick(arena);
  }
  vl_arena_free(latest);
  vl_arena_free(before);
}

void vl_find_sides(vl_sewing *sewing, bool inside) {
  sewing->loops = vl_arena_allocate(sewing->scope->arena, (size_t)sewing->faces.count, sizeof(int));
  find_sites(sewing);
  drop_doubled(sewing, inside);
  for (int f = 0; f < sewing->faces.count; f++)
    if (sewing->loops[f] == 0)
      add_loop(sewing, f);
  pair_sides(sewing);
}
