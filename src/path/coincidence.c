/* All strokes are cut into short chords. Each chord finds the earlier ones that run along it, and
 * the stretches so covered are joined along its path. Those long enough to be no mere crossing or
 * contact are then cut out of the path itself, so what is left keeps its cubics. */
#include "path/coincidence.h"

#include "base/bins.h"
#include "base/error.h"

enum { MOST_CHORDS = 400000, MOST_PAIRS = 20000000, MOST_STEPS = 4096 /* of one segment */ };
static const double CHORD = 4, SAG = 0.01; /* pt, at most */
static const double NEAR = 0.08;           /* pt: lines this close are one */
static const double SEAM = 0.3;            /* pt between two covered stretches that count as one */
static const double CONTACT = 12;          /* pt: a curve that touches another is near for less */

/* A place on a path is the index of a segment plus the parameter in it. */
typedef struct {
  vl_point2 from, to;
  double start, end;     /* places */
  double travel, length; /* pt along the path to its start, and its own */
  int stroke;
} chord;

typedef struct {
  double from, to; /* in pt along the path */
  double start, end;
} stretch;

typedef struct {
  const vl_ranked_stroke *strokes;
  size_t count;
  VL_LIST(chord) chords;
  VL_LIST(stretch) covered;
  vl_bins bins;
  long pairs;
} search;

/* Appends to the chords those of one segment. */
static void add_chords(vl_arena *arena, search *s, const vl_segment *segment, int stroke,
                       double *travel) {
  double polygon = 0, bend = 0;
  const vl_point2 *p = segment->points;
  for (int k = 0; k < segment->degree; k++)
    polygon = vl_max(polygon, hypot(p[k + 1].x - p[k].x, p[k + 1].y - p[k].y));
  for (int k = 0; k + 1 < segment->degree; k++)
    bend = vl_max(
        bend, hypot(p[k].x - 2 * p[k + 1].x + p[k + 2].x, p[k].y - 2 * p[k + 1].y + p[k + 2].y));
  double wanted = vl_max(segment->degree * polygon / CHORD, sqrt(0.75 * bend / SAG));
  int steps = 1 + (int)fmin(wanted, MOST_STEPS);
  vl_point2 from = p[0];
  for (int i = 1; i <= steps; i++) {
    vl_point2 to = vl_segment_at(segment, (double)i / steps);
    double length = hypot(to.x - from.x, to.y - from.y), index = (double)segment->index;
    if (length > 1e-9)
      VL_PUSH(arena, s->chords,
              (chord){from, to, index + (i - 1.0) / steps, index + (double)i / steps, *travel,
                      length, stroke});
    *travel += length;
    from = to;
  }
}

/* The part of `c`, as fractions of it, along which `other` runs; false if there is none. */
static bool overlap(const chord *c, const chord *other, double span[2]) {
  double dx = (c->to.x - c->from.x) / c->length, dy = (c->to.y - c->from.y) / c->length;
  double along[2], across[2];
  for (int i = 0; i < 2; i++) {
    vl_point2 p = i ? other->to : other->from;
    along[i] = ((p.x - c->from.x) * dx + (p.y - c->from.y) * dy) / c->length;
    across[i] = (p.y - c->from.y) * dx - (p.x - c->from.x) * dy;
  }
  span[0] = vl_max(0, vl_min(along[0], along[1]));
  span[1] = vl_min(1, vl_max(along[0], along[1]));
  if (span[1] - span[0] < 1e-6)
    return false;
  double slope = (across[1] - across[0]) / (along[1] - along[0]);
  return fabs(slope) < 0.5 * c->length && fabs(across[0] + slope * (span[0] - along[0])) < NEAR &&
         fabs(across[0] + slope * (span[1] - along[0])) < NEAR;
}

static void find_covered(vl_arena *arena, search *s, int index) {
  const chord *c = &s->chords.at[index];
  const vl_ranked_stroke *own = &s->strokes[c->stroke];
  vl_bins_search(arena, &s->bins, s->bins.boxes[index], 0);
  s->pairs += s->bins.found.count;
  for (int i = 0; i < s->bins.found.count; i++) {
    const chord *other = &s->chords.at[s->bins.found.at[i]];
    const vl_ranked_stroke *rival = &s->strokes[other->stroke];
    double span[2];
    if (other < c && ((own->pen && own->pen == rival->pen) || (own->yields & rival->covers)) &&
        overlap(c, other, span))
      VL_PUSH(arena, s->covered,
              (stretch){c->travel + span[0] * c->length, c->travel + span[1] * c->length,
                        (1 - span[0]) * c->start + span[0] * c->end,
                        (1 - span[1]) * c->start + span[1] * c->end});
  }
}

/* Joins the covered stretches, and keeps those that are long or hold a whole side of a polygon. */
static void join_covered(search *s) {
  VL_SORT(s->covered, vl_rising);
  int kept = 0;
  for (int i = 0; i < s->covered.count;) {
    stretch run = s->covered.at[i++];
    for (; i < s->covered.count && s->covered.at[i].from < run.to + SEAM; i++)
      if (s->covered.at[i].to > run.to)
        run.to = s->covered.at[i].to, run.end = s->covered.at[i].end;
    bool holds_side = ceil(run.start - 1e-3) + 1 <= run.end + 1e-3 && run.to - run.from > 4 * SEAM;
    if (holds_side || run.to - run.from > CONTACT)
      s->covered.at[kept++] = run;
  }
  s->covered.count = kept;
}

static void cut_out(vl_arena *arena, const search *s, vl_path *path) {
  vl_path left = {0};
  const stretch *next = s->covered.at, *end = next + s->covered.count;
  bool pen_down = false;
  for (vl_segment segment = {0}; vl_path_next(path, &segment);) {
    pen_down = pen_down && !segment.first;
    for (double index = (double)segment.index, from = 0; from < 1;) {
      while (next < end && next->end - index <= from)
        next++;
      double to = next < end ? vl_min(next->start - index, 1) : 1;
      if (to > from + 1e-3) {
        vl_path_add_part(&left, &segment, from, to, !pen_down);
        pen_down = true;
      }
      pen_down = pen_down && to == 1;
      from = to == 1 ? 1 : next->end - index;
    }
  }
  vl_path_clear(path);
  *path = left;
  vl_arena_check(arena,
                 !left.failed || vl_fail(arena->error, VL_MEMORY, "out of memory for a path"));
}

static void drop(vl_arena *arena, void *context) {
  search *s = context;
  for (size_t i = 0; i < s->count; i++) {
    double travel = 0;
    for (vl_segment segment = {0}; vl_path_next(s->strokes[i].path, &segment);) {
      if (s->chords.count > MOST_CHORDS)
        return;
      travel += segment.first ? 2 * SEAM : 0;
      add_chords(arena, s, &segment, (int)i, &travel);
    }
  }
  int count = s->chords.count;
  vl_box *boxes = vl_arena_allocate(arena, (size_t)count + 1, sizeof *boxes);
  for (int i = 0; i < count; i++) {
    const chord *c = &s->chords.at[i];
    boxes[i] = vl_box_grown(vl_box_union(vl_box_at(c->from), vl_box_at(c->to)), NEAR / 2);
  }
  vl_bins_build(arena, &s->bins, boxes, count, (vl_box){-1e9, -1e9, 1e9, 1e9});
  for (int i = 0; i < count && s->pairs < MOST_PAIRS && s->covered.count < MOST_CHORDS; i++) {
    int stroke = s->chords.at[i].stroke;
    vl_arena_tick(arena);
    if (s->strokes[stroke].pen || s->strokes[stroke].yields)
      find_covered(arena, s, i);
    if (i + 1 == count || s->chords.at[i + 1].stroke != stroke) {
      join_covered(s);
      if (s->covered.count > 0)
        cut_out(arena, s, s->strokes[stroke].path);
      s->covered.count = 0;
    }
  }
}

bool vl_drop_coincident(const vl_ranked_stroke *strokes, size_t count, vl_error *error) {
  vl_arena arena = {0};
  bool done = vl_arena_run(&arena, drop, &(search){.strokes = strokes, .count = count}, error);
  vl_arena_clear(&arena);
  return done;
}
