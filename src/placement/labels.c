/* A label has places in rings around its point, and far ones get a leader line. A place costs for
 * its distance, for the ink that it covers, and for being nearer to another label's point; two
 * places cost for meeting. Labels take their cheapest place in turns. Then each that did badly
 * tries its better places again, pushing aside those in its way, if the total falls by that.
 * Costs count in about pt of distance. */
#include "placement/labels.h"

#include <math.h>
#include <stdlib.h>

#include "base/vector.h"
#include "path/clip.h"

enum {
  DIRECTIONS = 24,
  RINGS = 9,
  FIRST_LEADER = 3, /* the ring from which there is one */
  NEIGHBOURS = 64,  /* the nearest labels that each looks out for, */
  SEARCH = 400,     /* among so many on each side of it in x */
  ROUNDS = 4,
  PUSHED = 3,      /* labels, at most, to make way for one */
  PUSHES = 4000,   /* tried in all */
  THOROUGH = 1000, /* more labels than this get one round */
};
static const double DISTANCES[RINGS] = {0, 1.5, 3.5, 8, 13, 19, 27, 37, 50}; /* pt past the gap */
static const double CLEARANCE = 0.7, ELBOW_ROOM = 3; /* pt that must be free, and had better be */
static const double LOYALTY = 3;                     /* the cost of leaving an earlier choice */
static const double COLLISION = 400, BAD = 12;

typedef struct {
  vl_box box;
  vl_point2 leader[2];
  bool has_leader;
} place;

typedef struct entry {
  vl_ink_label *label;
  vl_box home;  /* about its spots */
  float *costs; /* of each choice by itself; below 0 until it is known */
  int choice, neighbour_count;
  place place;
  struct entry *neighbours[NEIGHBOURS];
} entry;

typedef struct {
  vl_ink *ink;
  vl_box room;
  vl_point2 compass[DIRECTIONS];
  int pushes;
} placer;

static double apart(vl_box a, vl_box b) {
  double dx = vl_max(0, vl_max(a.x0 - b.x1, b.x0 - a.x1));
  double dy = vl_max(0, vl_max(a.y0 - b.y1, b.y0 - a.y1));
  return sqrt(dx * dx + dy * dy);
}

static const vl_spot *spot_of(const entry *e, int choice) {
  return &e->label->spots[choice / (RINGS * DIRECTIONS)];
}

static double distance_cost(int choice) {
  int ring = choice / DIRECTIONS % RINGS;
  return 1.8 * DISTANCES[ring] + (ring >= FIRST_LEADER ? 5 : 0);
}

static place place_of(const placer *p, const entry *e, int choice) {
  const vl_ink_label *label = e->label;
  int ring = choice / DIRECTIONS % RINGS;
  vl_point2 at = spot_of(e, choice)->at, way = p->compass[choice % DIRECTIONS];
  double reach = label->gap + DISTANCES[ring], start = label->gap - 1, end = reach - 1;
  /* The box slides along its side until its corner is nearest, as the direction turns. */
  vl_point2 slide = vl_clip_clamp((vl_box){-1, -1, 1, 1}, (vl_point2){1.5 * way.x, 1.5 * way.y});
  double x = at.x + reach * way.x + (slide.x - 1) * label->width / 2;
  double y = at.y + reach * way.y + (slide.y - 1) * label->height / 2;
  return (place){
      {x, y, x + label->width, y + label->height},
      {{at.x + start * way.x, at.y + start * way.y}, {at.x + end * way.x, at.y + end * way.y}},
      ring >= FIRST_LEADER};
}

static double ink_cost(const placer *p, const place *here) {
  vl_box box = vl_box_grown(here->box, CLEARANCE), room = p->room;
  double outside = vl_max(0, vl_max(room.x0 - box.x0, box.x1 - room.x1)) +
                   vl_max(0, vl_max(room.y0 - box.y0, box.y1 - room.y1));
  vl_ink_measure under = vl_ink_in(p->ink, box);
  double cost = 1000 * outside + under.amount / 40 +
                (under.heaviest > VL_INK_TINT ? under.heaviest : 0) +
                vl_ink_in(p->ink, vl_box_grown(box, ELBOW_ROOM)).amount / 450;
  vl_point2 from = here->leader[0], to = here->leader[1];
  int steps = here->has_leader ? (int)fmin(hypot(to.x - from.x, to.y - from.y), 100) : 0;
  for (int i = 2; i <= steps; i++) {
    vl_point2 at = {from.x + (to.x - from.x) * i / steps, from.y + (to.y - from.y) * i / steps};
    cost += vl_ink_in(p->ink, vl_box_grown(vl_box_at(at), 0.5)).heaviest / 70.0;
  }
  return cost;
}

/* What a choice costs on an empty page. */
static double base_cost(const placer *p, const entry *e, int choice) {
  const vl_spot *spot = spot_of(e, choice);
  vl_point2 way = p->compass[choice % DIRECTIONS];
  return spot->penalty + distance_cost(choice) +
         2.5 * (1 - way.x * spot->side.x - way.y * spot->side.y) +
         (choice == e->label->choice ? 0 : LOYALTY);
}

/* What a choice costs wherever the other labels stand. */
static double own_cost(const placer *p, entry *e, int choice) {
  if (e->costs[choice] >= 0)
    return e->costs[choice];
  const vl_spot *spot = spot_of(e, choice);
  place here = place_of(p, e, choice);
  double cost = base_cost(p, e, choice) + ink_cost(p, &here);
  double own = apart(here.box, vl_box_at(spot->at));
  for (int i = 0; i < e->neighbour_count; i++) {
    const entry *other = e->neighbours[i];
    if (other->label->spot_count == 1 && apart(other->home, vl_box_at(spot->at)) > 1)
      cost += 4 * vl_max(0, (here.has_leader ? 2 : own + 2.5) - apart(here.box, other->home));
  }
  return e->costs[choice] = (float)vl_max(cost, 0);
}

static bool cuts(const place *line, vl_box box) {
  vl_point2 from = line->leader[0], to = line->leader[1];
  return line->has_leader && vl_clip_segment(vl_box_grown(box, CLEARANCE), &from, &to);
}

static bool straddles(const vl_point2 *line, const vl_point2 *ends) {
  double dx = line[1].x - line[0].x, dy = line[1].y - line[0].y;
  return (dx * (ends[0].y - line[0].y) > dy * (ends[0].x - line[0].x)) !=
         (dx * (ends[1].y - line[0].y) > dy * (ends[1].x - line[0].x));
}

static double pair_cost(const place *a, const place *b) {
  double across = vl_max(a->box.x0 - b->box.x1, b->box.x0 - a->box.x1);
  double down = vl_max(a->box.y0 - b->box.y1, b->box.y0 - a->box.y1);
  /* Side by side, two labels would read as one. */
  double gap = vl_max(across / 1.8, down);
  double cost = gap < 1 ? COLLISION + 40 * (1 - gap) : 3 * vl_max(0, ELBOW_ROOM - gap);
  if ((a->has_leader || b->has_leader) && gap < 2 * DISTANCES[RINGS - 1]) {
    cost += COLLISION / 2 * (cuts(a, b->box) + cuts(b, a->box));
    if (a->has_leader && b->has_leader && straddles(a->leader, b->leader) &&
        straddles(b->leader, a->leader))
      cost += 3 * BAD;
  }
  return cost;
}

/* The whole cost of a choice; or any number from `enough` up, if it is that much. */
static double full_cost(const placer *p, entry *e, int choice, double enough) {
  double cost = own_cost(p, e, choice);
  place here = place_of(p, e, choice);
  for (int i = 0; i < e->neighbour_count && cost < enough; i++)
    if (e->neighbours[i]->choice >= 0)
      cost += pair_cost(&here, &e->neighbours[i]->place);
  return cost;
}

/* A choice below 0 takes the label off the page. */
static void set(const placer *p, entry *e, int choice) {
  e->choice = choice;
  if (choice >= 0)
    e->place = place_of(p, e, choice);
}

static int choice_count(const entry *e) {
  return e->label->spot_count * RINGS * DIRECTIONS;
}

/* Moves a label to its cheapest place, and gives the cost. */
static double settle(const placer *p, entry *e) {
  int best = e->choice < 0 ? 0 : e->choice;
  double least = full_cost(p, e, best, INFINITY);
  for (int choice = 0; choice < choice_count(e); choice++) {
    if (choice % DIRECTIONS == 0 && spot_of(e, choice)->penalty + distance_cost(choice) >= least) {
      choice += DIRECTIONS - 1; /* the whole ring is too far */
      continue;
    }
    if (base_cost(p, e, choice) >= least)
      continue;
    double cost = full_cost(p, e, choice, least);
    if (cost < least)
      least = cost, best = choice;
  }
  set(p, e, best);
  return least;
}

/* Gives a label a place and moves those in its way, unless that costs more than it saves. */
static void push(placer *p, entry *e, int choice) {
  place here = place_of(p, e, choice);
  entry *moved[PUSHED + 1] = {e};
  int before[PUSHED + 1], count = 1;
  for (int i = 0; i < e->neighbour_count; i++) {
    if (pair_cost(&here, &e->neighbours[i]->place) <= BAD)
      continue;
    if (count > PUSHED)
      return;
    moved[count++] = e->neighbours[i];
  }
  p->pushes++;
  double gain = 0;
  for (int i = 0; i < count; i++) {
    before[i] = moved[i]->choice;
    gain += full_cost(p, moved[i], before[i], INFINITY);
    set(p, moved[i], -1);
  }
  gain -= full_cost(p, e, choice, INFINITY);
  set(p, e, choice);
  for (int i = 1; i < count && gain > 0; i++)
    gain -= settle(p, moved[i]);
  for (int i = 0; i < count && gain <= 0.01; i++)
    set(p, moved[i], before[i]);
}

static void improve(placer *p, entry *e) {
  double cost = settle(p, e);
  for (int choice = 0; choice < choice_count(e) && cost > BAD && p->pushes < PUSHES; choice++) {
    if (base_cost(p, e, choice) < cost - BAD && own_cost(p, e, choice) < cost - BAD) {
      push(p, e, choice);
      cost = full_cost(p, e, e->choice, INFINITY);
    }
  }
}

static int by_x(const void *first, const void *second) {
  const entry *a = first, *b = second;
  if (a->home.x0 != b->home.x0)
    return a->home.x0 < b->home.x0 ? -1 : 1;
  return a->label < b->label ? -1 : 1;
}

/* Keeps the nearest, in order. */
static void find_neighbours(entry *entries, size_t count, size_t index) {
  entry *e = &entries[index];
  double distances[NEIGHBOURS] = {0};
  for (size_t i = index > SEARCH ? index - SEARCH : 0; i < count && i <= index + SEARCH; i++) {
    double distance = apart(e->home, entries[i].home) - entries[i].label->width;
    int at = e->neighbour_count;
    if (i == index || (at == NEIGHBOURS && distance >= distances[--at]))
      continue;
    e->neighbour_count = at + 1;
    for (; at > 0 && distances[at - 1] > distance; at--) {
      distances[at] = distances[at - 1];
      e->neighbours[at] = e->neighbours[at - 1];
    }
    distances[at] = distance;
    e->neighbours[at] = &entries[i];
  }
}

static bool prepare(entry *e, vl_ink_label *label) {
  *e = (entry){.label = label, .home = vl_box_at(label->spots[0].at), .choice = -1};
  for (int i = 1; i < label->spot_count; i++) {
    vl_point2 at = label->spots[i].at;
    e->home = (vl_box){fmin(e->home.x0, at.x), fmin(e->home.y0, at.y), fmax(e->home.x1, at.x),
                       fmax(e->home.y1, at.y)};
  }
  e->costs = malloc((size_t)choice_count(e) * sizeof *e->costs);
  for (int i = 0; e->costs && i < choice_count(e); i++)
    e->costs[i] = -1;
  return e->costs;
}

static void report(const entry *e) {
  vl_ink_label *label = e->label;
  const vl_spot *spot = spot_of(e, e->choice);
  vl_box box = e->place.box;
  label->choice = e->choice;
  label->spot = (int)(spot - label->spots);
  label->center =
      (vl_point2){(box.x0 + box.x1) / 2 - spot->at.x, (box.y0 + box.y1) / 2 - spot->at.y};
  label->has_leader = e->place.has_leader;
  for (int i = 0; i < 2; i++)
    label->leader[i] =
        (vl_point2){e->place.leader[i].x - spot->at.x, e->place.leader[i].y - spot->at.y};
}

static void solve(placer *p, entry *entries, size_t count) {
  vl_box near = VL_NO_BOX; /* what the places without a leader can reach */
  for (const entry *e = entries; e < entries + count; e++) {
    double reach = e->label->gap + DISTANCES[FIRST_LEADER - 1] + CLEARANCE + ELBOW_ROOM;
    vl_box box = vl_box_grown(e->home, reach);
    near = vl_box_union(near, (vl_box){box.x0 - e->label->width, box.y0 - e->label->height,
                                       box.x1 + e->label->width, box.y1 + e->label->height});
  }
  vl_ink_expect(p->ink, near);
  qsort(entries, count, sizeof *entries, by_x);
  for (size_t i = 0; i < count; i++) {
    find_neighbours(entries, count, i);
    if (entries[i].label->choice < choice_count(&entries[i]))
      set(p, &entries[i], entries[i].label->choice);
  }
  for (size_t i = 0; i < count; i++)
    settle(p, &entries[i]);
  for (int round = 0; round < ROUNDS && count <= THOROUGH; round++)
    for (size_t i = 0; i < count; i++)
      improve(p, &entries[i]);
  for (size_t i = 0; i < count; i++)
    report(&entries[i]);
}

bool vl_ink_place_labels(vl_ink *ink, vl_box room, vl_ink_label *labels, size_t count) {
  placer p = {.ink = ink, .room = room};
  for (int i = 0; i < DIRECTIONS; i++)
    p.compass[i] = (vl_point2){cos(2 * M_PI * i / DIRECTIONS), sin(2 * M_PI * i / DIRECTIONS)};
  entry *entries = calloc(count + 1, sizeof *entries);
  bool ready = entries;
  for (size_t i = 0; ready && i < count; i++)
    ready = prepare(&entries[i], &labels[i]);
  if (ready)
    solve(&p, entries, count);
  for (size_t i = 0; entries && i < count; i++)
    free(entries[i].costs);
  free(entries);
  return ready && !ink->failed;
}
