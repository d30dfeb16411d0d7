#include "scene/lines/coincidence.h"

#include "scene/lines/segments.h"

static const double EXACT = 1e-4; /* pt: segments this near are parts of one straight line */
static const double JOINED = 0.3; /* pt: overlaps this near along a line are one */
/* Curves that only touch stay close for less than this many pt. A shorter overlap counts if it is
 * most of either line. */
static const double TOUCHING = 24, MOST = 0.9;

/* The stretch of one polyline, by length, along which another runs. */
typedef struct {
  int loser, winner;
  bool in_space; /* and not only on the page */
  bool exact;
  double from, to;
} overlap;

typedef struct {
  vl_polylines *polylines;
  VL_LIST(overlap) overlaps;
} search;

static const vl_object *object_of(const vl_polylines *polylines, const vl_polyline *polyline) {
  return &polylines->mesh->context->objects[polyline->object];
}

static bool is_users(const vl_polylines *polylines, const vl_polyline *polyline) {
  return vl_polyline_is_free(polylines, polyline) && !object_of(polylines, polyline)->automatic;
}

/* Whether the later of two polylines is drawn where they coincide. */
static bool later_wins(const vl_polylines *polylines, const vl_polyline *earlier,
                       const vl_polyline *later) {
  bool users = is_users(polylines, later);
  double wider =
      vl_polyline_pen(polylines, later)->width - vl_polyline_pen(polylines, earlier)->width;
  if (users || is_users(polylines, earlier))
    return users && later != earlier;
  return wider != 0                     ? wider > 0
         : later->role != earlier->role ? later->role < earlier->role
                                        : later->object > earlier->object;
}

static vl_vector on_page(vl_vector point) {
  return (vl_vector){point.x, point.y, 0};
}

/* Notes where the second segment runs along the first, to within `reach`. */
static void try_pair(search *s, vl_line_segment loser, vl_line_segment winner, double reach) {
  const vl_line_vertex *a = loser.ends, *b = winner.ends;
  vl_vector along = on_page(vl_minus(a[1].at, a[0].at));
  double length = a[1].length - a[0].length, t[2], page = 0, space = 0;
  for (int k = 0; k < 2; k++)
    t[k] = vl_clamp(vl_dot(vl_minus(b[k].at, a[0].at), along) / (length * length), 0, 1);
  if (!(fabs(t[1] - t[0]) * length > EXACT))
    return;
  for (int k = 0; k < 2; k++) {
    vl_vector point = vl_mix(a[0].at, a[1].at, t[k]);
    page = vl_max(vl_off_segment(on_page(point), on_page(b[0].at), on_page(b[1].at)), page);
    if (page > reach)
      return;
    space = vl_max(vl_off_segment(point, b[0].at, b[1].at), space);
  }
  overlap o = {loser.polyline,
               winner.polyline,
               false,
               page < EXACT,
               a[0].length + length * vl_min(t[0], t[1]),
               a[0].length + length * vl_max(t[0], t[1])};
  vl_arena *arena = s->polylines->mesh->context->arena;
  VL_PUSH(arena, s->overlaps, o);
  o.in_space = true;
  if (space <= 2 * reach)
    VL_PUSH(arena, s->overlaps, o);
}

static int by_pair(const void *first, const void *second) {
  const overlap *a = first, *b = second;
  return a->loser != b->loser         ? a->loser - b->loser
         : a->winner != b->winner     ? a->winner - b->winner
         : a->in_space != b->in_space ? a->in_space - b->in_space
                                      : vl_order(a->from, b->from);
}

static double length_of(const vl_polylines *polylines, const vl_polyline *polyline) {
  const vl_line_vertex *vertices = &polylines->vertices.at[polyline->first];
  return vertices[polyline->count - 1].length - vertices[0].length;
}

static bool same_pen(const vl_line_style *a, const vl_line_style *b) {
  return vl_same_color(a->color, b->color) && a->width == b->width && a->opacity == b->opacity &&
         a->dash == b->dash;
}

static void yield(vl_polylines *polylines, overlap o) {
  vl_polyline *loser = &polylines->list.at[o.loser];
  const vl_polyline *winner = &polylines->list.at[o.winner];
  double shorter = vl_min(length_of(polylines, loser), length_of(polylines, winner));
  if (o.to - o.from < (o.exact ? 2 * JOINED : vl_min(TOUCHING, MOST * shorter)))
    return;
  bool seen = o.in_space &&
              (!is_users(polylines, loser) ||
               same_pen(vl_polyline_pen(polylines, loser), vl_polyline_pen(polylines, winner)));
  /* A hidden stretch yields to any line over it on the page that is drawn even if hidden too. */
  bool hidden =
      object_of(polylines, loser)->show_hidden ? object_of(polylines, winner)->show_hidden : seen;
  if (!seen && !hidden)
    return;
  vl_arena *arena = polylines->mesh->context->arena;
  VL_PUSH(arena, loser->changes,
          (vl_change){vl_polyline_place(polylines, loser, o.from), .yields = {seen, hidden}});
  VL_PUSH(arena, loser->changes,
          (vl_change){vl_polyline_place(polylines, loser, o.to), .yields = {-seen, -hidden}});
}

static void find_overlaps(search *s) {
  const vl_polylines *polylines = s->polylines;
  const vl_render_context *context = polylines->mesh->context;
  /* Chords stray from their curves, and lines that follow the mesh stray as it does. */
  const double reaches[2] = {3 * VL_CHORD_ERROR, 3 * VL_CHORD_ERROR + 2 * context->tolerance};
  vl_segment_index index;
  bool sparse = vl_segment_index_build(&index, polylines, false, reaches[1] / 2);
  for (int i = 0; i < index.segments.count && sparse; i++) {
    vl_line_segment own = index.segments.at[i];
    const vl_polyline *earlier = &polylines->list.at[own.polyline];
    vl_bins_search(context->arena, &index.bins, index.bins.boxes[i], i + 1);
    for (int k = 0; k < index.bins.found.count; k++) {
      vl_line_segment other = index.segments.at[index.bins.found.at[k]];
      const vl_polyline *later = &polylines->list.at[other.polyline];
      bool swap = !later_wins(polylines, earlier, later);
      try_pair(s, swap ? other : own, swap ? own : other,
               reaches[earlier->smooth || later->smooth]);
    }
  }
  vl_segment_index_free(&index);
}

void vl_erase_coincident(vl_polylines *polylines) {
  search s = {polylines, {0}};
  find_overlaps(&s);
  VL_SORT(s.overlaps, by_pair);
  for (int i = 0; i < s.overlaps.count;) {
    overlap o = s.overlaps.at[i++];
    for (; i < s.overlaps.count; i++) {
      overlap next = s.overlaps.at[i];
      if (next.loser != o.loser || next.winner != o.winner || next.in_space != o.in_space ||
          next.from > o.to + JOINED)
        break;
      o.to = vl_max(o.to, next.to);
      o.exact = o.exact && next.exact;
    }
    yield(polylines, o);
  }
  vl_arena_free(s.overlaps.at);
}
