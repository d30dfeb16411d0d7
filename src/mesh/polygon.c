/* Level lines through the polygon's corners and crossings cut it into trapezoids. Each of those
 * becomes a strip between the points on its two lines, so that the triangles meet edge to edge. */
#include "mesh/polygon.h"

static const double SAME = 1e-12;

/* A point of the mesh on a level line. */
typedef struct {
  double x;
  int point;
} stop;

typedef VL_LIST(stop) stops;

/* A side of the polygon, between two level lines. */
typedef struct {
  double middle, x[2];
  int winding;
} passage;

typedef struct {
  vl_arena *arena;
  const vl_polygon *polygon;
  vl_polygon_side *flat; /* the sides in the polygon's plane */
  VL_LIST(passage) passages;
  vl_polygon_mesh mesh;
} sweep;

static vl_vector offset_of(const vl_polygon *p, int end) {
  const vl_polygon_side *side = &p->sides[end / 2];
  return vl_divide(vl_minus(end % 2 ? side->to : side->from, p->sides->from), p->unit);
}

/* Sets the plane from the two longest directions; false if there is none. */
static bool flatten(sweep *s) {
  const vl_polygon *p = s->polygon;
  vl_vector along = {0, 0, 0}, across = along;
  for (int end = 0; end < 2 * p->count; end++)
    along = vl_norm(offset_of(p, end)) > vl_norm(along) ? offset_of(p, end) : along;
  for (int end = 0; end < 2 * p->count; end++) {
    vl_vector product = vl_cross(along, offset_of(p, end));
    across = vl_norm(product) > vl_norm(across) ? product : across;
  }
  s->mesh.normal = vl_unit(across);
  vl_vector x = vl_unit(along), y = vl_cross(s->mesh.normal, x);
  for (int end = 0; end < 2 * p->count; end++) {
    vl_vector offset = offset_of(p, end);
    *(end % 2 ? &s->flat[end / 2].to : &s->flat[end / 2].from) =
        (vl_vector){vl_dot(offset, x), rint(vl_dot(offset, y) / SAME) * SAME, 0};
  }
  return vl_norm(across) > SAME * vl_norm(along);
}

static vl_numbers find_levels(const sweep *s) {
  vl_numbers levels = {0};
  for (int i = 0; i < s->polygon->count; i++) {
    vl_arena_tick(s->arena);
    vl_vector a = s->flat[i].from, b = s->flat[i].to;
    VL_PUSH(s->arena, levels, a.y);
    VL_PUSH(s->arena, levels, b.y);
    for (int k = i + 1; k < s->polygon->count; k++) {
      vl_vector c = s->flat[k].from, d = s->flat[k].to;
      double from = vl_area(c, d, a), to = vl_area(c, d, b);
      if (from * to < 0 && vl_area(a, b, c) * vl_area(a, b, d) < 0)
        VL_PUSH(s->arena, levels, vl_mix(a, b, from / (from - to)).y);
    }
  }
  VL_SORT(levels, vl_rising);
  for (int i = levels.count - 1; i > 0; i--) {
    double from = levels.at[i - 1], gap = levels.at[i] - from;
    for (int parts = (int)ceil(gap / s->polygon->step), k = 1; k < parts; k++)
      VL_PUSH(s->arena, levels, from + gap * k / parts);
  }
  VL_SORT(levels, vl_rising);
  return levels;
}

/* Where a side meets a level line. */
typedef struct {
  double x;
  vl_vector point;
} meeting;

/* The points on one level line, from left to right. */
static void find_stops(sweep *s, double y, stops *line) {
  VL_LIST(meeting) met = {0};
  for (int i = 0; i < s->polygon->count; i++) {
    const vl_polygon_side *side = &s->polygon->sides[i];
    vl_vector a = s->flat[i].from, b = s->flat[i].to;
    double t = a.y == y ? 0 : (y - a.y) / (b.y - a.y);
    if (t >= 0 && t <= 1)
      VL_PUSH(s->arena, met, (meeting){vl_mix(a, b, t).x, vl_mix(side->from, side->to, t)});
  }
  VL_SORT(met, vl_rising);
  line->count = 0;
  for (int i = 0; i < met.count; i++) {
    meeting from = met.at[i - (i > 0)], to = met.at[i];
    double gap = to.x - from.x;
    int parts = i == 0 ? 1 : gap > SAME ? 1 + (int)(gap / s->polygon->step) : 0;
    for (int k = parts - 1; k >= 0; k--) {
      double back = (double)k / parts;
      int point = VL_PUSH(s->arena, s->mesh.points, vl_mix(to.point, from.point, back));
      VL_PUSH(s->arena, *line, (stop){to.x - gap * back, point});
    }
  }
  vl_arena_free(met.at);
}

static int nearest_stop(const stops *line, double x) {
  int low = 0, high = line->count - 1;
  while (low < high) {
    int middle = (low + high) / 2;
    if (x > (line->at[middle].x + line->at[middle + 1].x) / 2)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void add_trapezoid(sweep *s, const stops lines[2], passage left, passage right) {
  const stop *at[2], *end[2];
  for (int k = 0; k < 2; k++) {
    at[k] = &lines[k].at[nearest_stop(&lines[k], left.x[k])];
    end[k] = &lines[k].at[nearest_stop(&lines[k], right.x[k])];
  }
  while (at[0] < end[0] || at[1] < end[1]) {
    int k = at[0] >= end[0] || (at[1] < end[1] && at[1][1].x < at[0][1].x);
    VL_PUSH(s->arena, s->mesh.corners, at[0]->point);
    VL_PUSH(s->arena, s->mesh.corners, at[k][1].point);
    VL_PUSH(s->arena, s->mesh.corners, at[1]->point);
    at[k]++;
  }
}

static void add_slab(sweep *s, const double y[2], const stops lines[2]) {
  s->passages.count = 0;
  for (int i = 0; i < s->polygon->count; i++) {
    vl_vector a = s->flat[i].from, b = s->flat[i].to;
    if (vl_min(a.y, b.y) > y[0] || vl_max(a.y, b.y) < y[1])
      continue;
    double x0 = vl_mix(a, b, (y[0] - a.y) / (b.y - a.y)).x;
    double x1 = vl_mix(a, b, (y[1] - a.y) / (b.y - a.y)).x;
    VL_PUSH(s->arena, s->passages, (passage){x0 + x1, {x0, x1}, b.y > a.y ? 1 : -1});
  }
  VL_SORT(s->passages, vl_rising);
  for (int i = 0, winding = 0; i + 1 < s->passages.count; i++) {
    winding = s->polygon->even_odd ? !winding : winding + s->passages.at[i].winding;
    if (winding != 0 && lines[0].count > 0 && lines[1].count > 0)
      add_trapezoid(s, lines, s->passages.at[i], s->passages.at[i + 1]);
  }
}

vl_polygon_mesh vl_triangulate_polygon(vl_arena *arena, const vl_polygon *polygon) {
  sweep s = {arena, polygon, .flat = vl_arena_allocate(arena, polygon->count, sizeof *s.flat)};
  vl_numbers levels = flatten(&s) ? find_levels(&s) : (vl_numbers){0};
  stops lines[2] = {{0}, {0}};
  for (int i = 0; i < levels.count; i++) {
    if (i > 0 && levels.at[i] == levels.at[i - 1])
      continue;
    vl_arena_tick(arena);
    stops spare = lines[0];
    lines[0] = lines[1];
    lines[1] = spare;
    find_stops(&s, levels.at[i], &lines[1]);
    if (i > 0)
      add_slab(&s, &levels.at[i - 1], lines);
  }
  vl_arena_free(lines[0].at);
  vl_arena_free(lines[1].at);
  vl_arena_free(levels.at);
  vl_arena_free(s.passages.at);
  vl_arena_free(s.flat);
  return s.mesh;
}
