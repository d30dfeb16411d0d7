/* A polygon as triangles. It may be concave or cross itself, and fills by the nonzero rule. Level
 * lines through its corners and crossings cut it into trapezoids, and each of those becomes a strip
 * between the points on its two lines, so that the triangles meet edge to edge. */
#include "scene/shading/measure.h"
#include "scene/tessellation/mesh.h"

/* Where values are to be followed, the points are at most this many tolerances apart. */
static const double COLOR_STEP = 100, MOST_COLOR_STEPS = 300;
static const double SAME = 1e-12; /* in the view's unit */

typedef struct {
  double x;
  int vertex;
} stop;

typedef VL_LIST(stop) stops;

/* A side of the polygon, between two level lines. */
typedef struct {
  double middle, x[2];
  int winding;
} passage;

typedef struct {
  vl_mesh *mesh;
  int object, count;
  const vl_vector *corners;
  vl_vector *flat;  /* the corners in the polygon's plane */
  vl_vector normal; /* in the view */
  double step;      /* between points, in the view's unit */
  VL_LIST(passage) passages;
} polygon;

/* Sets the plane from the two longest directions; false if there is none. */
static bool flatten(polygon *p) {
  const vl_camera *camera = &p->mesh->shot->camera;
  vl_vector along = {0, 0, 0}, across = along;
  for (int i = 0; i < p->count; i++) {
    p->flat[i] = vl_camera_turn(camera, vl_minus(p->corners[i], p->corners[0]));
    along = vl_norm(p->flat[i]) > vl_norm(along) ? p->flat[i] : along;
  }
  for (int i = 0; i < p->count; i++) {
    vl_vector product = vl_cross(along, p->flat[i]);
    across = vl_norm(product) > vl_norm(across) ? product : across;
  }
  p->normal = vl_unit(across);
  vl_vector x = vl_unit(along), y = vl_cross(p->normal, x);
  for (int i = 0; i < p->count; i++)
    p->flat[i] = (vl_vector){vl_dot(p->flat[i], x), rint(vl_dot(p->flat[i], y) / SAME) * SAME, 0};
  return vl_norm(across) > SAME * vl_norm(along);
}

static vl_numbers find_levels(const polygon *p) {
  vl_arena *arena = p->mesh->shot->arena;
  vl_numbers levels = {0};
  for (int i = 0; i < p->count; i++) {
    vl_arena_tick(arena);
    vl_vector a = p->flat[i], b = p->flat[(i + 1) % p->count];
    VL_PUSH(arena, levels, a.y);
    for (int k = i + 2; k < p->count; k++) {
      vl_vector c = p->flat[k], d = p->flat[(k + 1) % p->count];
      double from = vl_area(c, d, a), to = vl_area(c, d, b);
      if (from * to < 0 && vl_area(a, b, c) * vl_area(a, b, d) < 0)
        VL_PUSH(arena, levels, vl_mix(a, b, from / (from - to)).y);
    }
  }
  VL_SORT(levels, vl_rising);
  for (int i = levels.count - 1; i > 0; i--) {
    double from = levels.at[i - 1], gap = levels.at[i] - from;
    for (int parts = (int)ceil(gap / p->step), k = 1; k < parts; k++)
      VL_PUSH(arena, levels, from + gap * k / parts);
  }
  VL_SORT(levels, vl_rising);
  return levels;
}

static int add_vertex(const polygon *p, vl_vector point) {
  const vl_render_context *shot = p->mesh->shot;
  const vl_object *object = &shot->objects[p->object];
  vl_vertex vertex = {.at = vl_camera_place(&shot->camera, point), .normal = p->normal};
  if (vl_object_has_map(object) && shot->measurer.function)
    vertex.share = vl_measure_share(object, vl_measure_point(shot, p->object, point));
  return vl_mesh_add_vertex(p->mesh, vertex);
}

typedef struct {
  double x;
  vl_vector point;
} meeting;

/* The vertices on one level line, from left to right. */
static void find_stops(const polygon *p, double y, stops *line) {
  vl_arena *arena = p->mesh->shot->arena;
  VL_LIST(meeting) met = {0};
  for (int i = 0; i < p->count; i++) {
    int next = (i + 1) % p->count;
    vl_vector a = p->flat[i], b = p->flat[next];
    double t = a.y == y ? 0 : (y - a.y) / (b.y - a.y);
    if (t >= 0 && t <= 1)
      VL_PUSH(arena, met, (meeting){vl_mix(a, b, t).x, vl_mix(p->corners[i], p->corners[next], t)});
  }
  VL_SORT(met, vl_rising);
  line->count = 0;
  for (int i = 0; i < met.count; i++) {
    meeting from = met.at[i - (i > 0)], to = met.at[i];
    int parts = i == 0 ? 1 : to.x - from.x > SAME ? 1 + (int)((to.x - from.x) / p->step) : 0;
    for (int k = parts - 1; k >= 0; k--) {
      double back = (double)k / parts;
      int vertex = add_vertex(p, vl_mix(to.point, from.point, back));
      VL_PUSH(arena, *line, (stop){to.x + (from.x - to.x) * back, vertex});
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

static void add_trapezoid(const polygon *p, const stops lines[2], passage left, passage right) {
  const stop *at[2], *end[2];
  for (int k = 0; k < 2; k++) {
    at[k] = &lines[k].at[nearest_stop(&lines[k], left.x[k])];
    end[k] = &lines[k].at[nearest_stop(&lines[k], right.x[k])];
  }
  while (at[0] < end[0] || at[1] < end[1]) {
    int k = at[0] >= end[0] || (at[1] < end[1] && at[1][1].x < at[0][1].x);
    vl_mesh_add_triangle(p->mesh, p->object, 0, at[0]->vertex, at[k][1].vertex, at[1]->vertex);
    at[k]++;
  }
}

static void add_slab(polygon *p, const double y[2], const stops lines[2]) {
  p->passages.count = 0;
  for (int i = 0; i < p->count; i++) {
    vl_vector a = p->flat[i], b = p->flat[(i + 1) % p->count];
    if (vl_min(a.y, b.y) > y[0] || vl_max(a.y, b.y) < y[1])
      continue;
    double x0 = vl_mix(a, b, (y[0] - a.y) / (b.y - a.y)).x;
    double x1 = vl_mix(a, b, (y[1] - a.y) / (b.y - a.y)).x;
    VL_PUSH(p->mesh->shot->arena, p->passages, (passage){x0 + x1, {x0, x1}, b.y > a.y ? 1 : -1});
  }
  VL_SORT(p->passages, vl_rising);
  for (int i = 0, winding = 0; i + 1 < p->passages.count; i++) {
    winding += p->passages.at[i].winding;
    if (winding != 0 && lines[0].count > 0 && lines[1].count > 0)
      add_trapezoid(p, lines, p->passages.at[i], p->passages.at[i + 1]);
  }
}

void vl_mesh_add_face(vl_mesh *mesh, int object) {
  const vl_render_context *shot = mesh->shot;
  const vl_object *face = &shot->objects[object];
  polygon p = {mesh, object, face->point_count, face->points, .step = INFINITY};
  if (vl_object_has_map(face))
    p.step = vl_max(COLOR_STEP * shot->tolerance / shot->camera.scale, 2 / MOST_COLOR_STEPS);
  p.flat = vl_arena_allocate(shot->arena, p.count, sizeof *p.flat);
  vl_numbers levels = face->opacity > 0 && flatten(&p) ? find_levels(&p) : (vl_numbers){0};
  stops lines[2] = {{0}, {0}};
  for (int i = 0; i < levels.count; i++) {
    if (i > 0 && levels.at[i] == levels.at[i - 1])
      continue;
    vl_arena_tick(shot->arena);
    stops spare = lines[0];
    lines[0] = lines[1];
    lines[1] = spare;
    find_stops(&p, levels.at[i], &lines[1]);
    if (i > 0)
      add_slab(&p, &levels.at[i - 1], lines);
  }
  vl_arena_free(lines[0].at);
  vl_arena_free(lines[1].at);
  vl_arena_free(levels.at);
  vl_arena_free(p.passages.at);
  vl_arena_free(p.flat);
}
