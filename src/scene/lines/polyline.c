#include "scene/lines/polyline.h"

enum { FIRST_STEPS = 8, ROUNDS = 24, MOST_PARTS = 16, MOST_POINTS = 2000000 };
/* pt: a run this short is a flicker at a silhouette, and takes its neighbour's layer. */
static const double FLICKER = 0.2;
/* pt: so is a longer one, up to the first length, that is no more than the second below a surface.
 */
static const double LONGEST_DIP = 5, DEEPEST_DIP = 0.5;

static const vl_render_context *shot_of(const vl_polylines *polylines) {
  return polylines->mesh->shot;
}

void vl_polylines_begin(vl_polylines *polylines, vl_polyline polyline) {
  polyline.first = polylines->vertices.count;
  VL_PUSH(shot_of(polylines)->arena, polylines->list, polyline);
}

/* A line that changes colour comes as many strands, end to end. */
static bool goes_on(const vl_polylines *polylines, const vl_polyline *polyline, vl_vector start) {
  return polyline->first > 0 && vl_polyline_is_free(polylines, polyline) &&
         vl_polyline_is_free(polylines, polyline - 1) &&
         vl_norm(vl_minus(polylines->vertices.at[polyline->first - 1].at, start)) < VL_CHORD_ERROR;
}

void vl_polylines_extend(vl_polylines *polylines, vl_vector point, double parameter) {
  vl_line_vertex vertex = {point, parameter, 0};
  vl_polyline *polyline = &polylines->list.at[polylines->list.count - 1];
  if (polyline->count == 0)
    polyline->line =
        goes_on(polylines, polyline, point) ? polyline[-1].line : polylines->list.count - 1;
  if (polyline->count++ > 0 || polyline->line < polylines->list.count - 1) {
    const vl_line_vertex *last = &polylines->vertices.at[polylines->vertices.count - 1];
    vertex.length = last->length + vl_flat_distance(last->at, point);
  }
  VL_PUSH(shot_of(polylines)->arena, polylines->vertices, vertex);
}

static void find_changes(vl_polylines *polylines, const vl_polyline *polyline, double aside,
                         vl_changes *changes) {
  const vl_line_vertex *vertices = &polylines->vertices.at[polyline->first];
  vl_vector last = vertices[0].at;
  for (int i = 0; i < polyline->count; i++) {
    vl_vector point = vertices[i].at;
    if (aside != 0) {
      vl_vector way =
          vl_minus(vertices[i + (i + 1 < polyline->count)].at, vertices[i - (i > 0)].at);
      point = vl_plus(point, vl_times(vl_unit((vl_vector){-way.y, way.x, 0}), aside));
    }
    if (i > 0)
      vl_changes_along(polylines->mesh, last, point, i - 1, changes);
    last = point;
  }
}

/* A silhouette's own surface grazes it, and triangles may overshoot. So it is taken to have in
 * front of it only what is in front of the lines just beside it, on both sides. */
static void find_grazing_changes(vl_polylines *polylines, vl_polyline *polyline) {
  vl_arena *arena = shot_of(polylines)->arena;
  vl_changes sides[2] = {{0}, {0}};
  for (int k = 0; k < 2; k++) {
    find_changes(polylines, polyline, (2 * k - 1) * polylines->mesh->slack[polyline->object],
                 &sides[k]);
    VL_SORT(sides[k], vl_rising);
    VL_PUSH(arena, sides[k], (vl_change){.at = INFINITY});
  }
  vl_change least = {.at = 0}, sums[2] = {least, least};
  for (const vl_change *next[2] = {sides[0].at, sides[1].at};
       vl_min(next[0]->at, next[1]->at) < INFINITY;) {
    int k = next[1]->at < next[0]->at;
    sums[k].opaque += next[k]->opaque;
    sums[k].translucent += next[k]->translucent;
    vl_change now = {next[k]++->at, sums[0].opaque > 0 && sums[1].opaque > 0,
                     .translucent = (int)vl_min(sums[0].translucent, sums[1].translucent)};
    VL_PUSH(arena, polyline->changes,
            (vl_change){now.at, now.opaque - least.opaque,
                        .translucent = now.translucent - least.translucent});
    least = now;
  }
  vl_arena_free(sides[0].at);
  vl_arena_free(sides[1].at);
}

/* A sum that is the same for the same line in the same pen, whichever way it runs. */
static vl_key signature(const vl_polylines *polylines, const vl_polyline *polyline) {
  const vl_line_style *pen = vl_polyline_pen(polylines, polyline);
  const vl_object *object = &shot_of(polylines)->objects[polyline->object];
  bool plain = vl_polyline_is_free(polylines, polyline) && !pen->dashed && pen->opacity >= 1;
  vl_vector sum = {pen->width + 3.1 * pen->color.red + 7.3 * object->show_hidden,
                   pen->color.green + 2.3 * pen->color.blue + 7.3 * object->halo,
                   plain ? 0 : 1 + 2.0 * polyline->object + polyline->role};
  for (int k = 0; k <= 2 * (polyline->count - 1); k++) {
    vl_vector p = vl_polyline_vertex(polylines, polyline, k / 2.0).at;
    vl_vector mixed = {p.x + 0.31 * p.y, p.y + 0.43 * p.z, p.z + 0.59 * p.x};
    sum = vl_plus(sum, vl_times(mixed, 1 / (1 + 1e-3 * vl_norm(mixed))));
  }
  return vl_key_of(sum, 1e3);
}

void vl_polylines_end(vl_polylines *polylines) {
  vl_polyline *polyline = &polylines->list.at[polylines->list.count - 1];
  const vl_line_vertex *vertices = &polylines->vertices.at[polyline->first];
  int known = polylines->known.keys.count;
  /* A surface's line that has shrunk to a point is a pole, or is seen end on. */
  double least = vl_polyline_is_free(polylines, polyline) ? 0
                 : polyline->silhouette                   ? 8 * FLICKER
                                                          : FLICKER;
  if (polyline->count < 2 || vertices[polyline->count - 1].length - vertices[0].length < least ||
      vl_hash_number(shot_of(polylines)->arena, &polylines->known, signature(polylines, polyline)) <
          known) {
    polylines->vertices.count = polyline->first;
    polylines->list.count--;
    return;
  }
  if (polyline->silhouette)
    find_grazing_changes(polylines, polyline);
  else if (polylines->mesh->triangles.count > 0)
    find_changes(polylines, polyline, 0, &polyline->changes);
}

/* The page points at the parameters and half way between them. */
static vl_vector *sample(const vl_render_context *shot, const vl_polyline *polyline,
                         const vl_numbers *steps) {
  int count = 2 * steps->count - 1;
  double *at = vl_arena_resize(shot->arena, NULL, count, sizeof *at);
  vl_vector *points = vl_arena_resize(shot->arena, NULL, count, sizeof *points);
  for (int i = 0; i < count; i++)
    at[i] = steps->at[i / 2] + (steps->at[(i + 1) / 2] - steps->at[i / 2]) / 2;
  vl_arena_check(shot->arena, vl_shape_along(polyline->shape, polyline->axis, polyline->at, at,
                                             count, points, shot->arena->error));
  for (int i = 0; i < count; i++)
    points[i] = vl_camera_place(&shot->camera, points[i]);
  vl_arena_free(at);
  return points;
}

/* The steps, with those in view divided where the curve strays from its chord. */
static vl_numbers divided(const vl_render_context *shot, const vl_numbers *steps,
                          const vl_vector *points) {
  vl_numbers finer = {0};
  for (int i = 0; i + 1 < steps->count; i++) {
    const vl_vector *p = &points[2 * i];
    double stray = vl_norm(vl_minus(p[1], vl_mix(p[0], p[2], 0.5)));
    double wanted = sqrt(stray / (VL_CHORD_ERROR + shot->noise));
    bool seen = vl_boxes_meet(vl_box_grown(vl_box_of(p[0], p[2]), 4 * stray), shot->clip);
    int parts = seen && wanted > 1 ? (int)ceil(vl_min(1.1 * wanted, MOST_PARTS)) : 1;
    for (int k = 0; k < parts; k++)
      VL_PUSH(shot->arena, finer, steps->at[i] + (steps->at[i + 1] - steps->at[i]) / parts * k);
  }
  VL_PUSH(shot->arena, finer, steps->at[steps->count - 1]);
  return finer;
}

void vl_polylines_add_curve(vl_polylines *polylines, vl_polyline polyline, double from, double to) {
  const vl_render_context *shot = shot_of(polylines);
  vl_numbers steps = {0};
  vl_axis_steps(shot->arena, polyline.shape, polyline.axis, from, to, FIRST_STEPS, 2, &steps);
  vl_polylines_begin(polylines, polyline);
  for (int round = 1; steps.count > 0; round++) {
    vl_arena_tick(shot->arena);
    vl_vector *points = sample(shot, &polyline, &steps);
    vl_numbers finer = divided(shot, &steps, points);
    if (finer.count == steps.count || finer.count > MOST_POINTS || round == ROUNDS) {
      for (int i = 0; i < steps.count; i++)
        vl_polylines_extend(polylines, points[2 * i], steps.at[i]);
      vl_arena_free(finer.at);
      finer = (vl_numbers){0};
    }
    vl_arena_free(points);
    vl_arena_free(steps.at);
    steps = finer;
  }
  vl_polylines_end(polylines);
}

void vl_polylines_add_lines(vl_polylines *polylines) {
  const vl_render_context *shot = shot_of(polylines);
  for (int i = 0; i < shot->object_count; i++) {
    const vl_object *object = &shot->objects[i];
    vl_polyline polyline = {.object = i, .shape = object->shape};
    if (object->pens[VL_OWN_PEN].width <= 0)
      continue;
    if (object->kind == VL_CURVE) {
      vl_polylines_add_curve(polylines, polyline, object->from, object->to);
    } else if (object->kind == VL_POLYLINE || object->kind == VL_FACE) {
      vl_polylines_begin(polylines, polyline);
      for (int k = 0; k < object->point_count + (object->kind == VL_FACE); k++)
        vl_polylines_extend(
            polylines, vl_camera_place(&shot->camera, object->points[k % object->point_count]), 0);
      vl_polylines_end(polylines);
    }
  }
}

vl_line_vertex vl_polyline_vertex(const vl_polylines *polylines, const vl_polyline *polyline,
                                  double place) {
  int i = (int)place;
  const vl_line_vertex *a = &polylines->vertices.at[polyline->first + i], *b = a + 1;
  double t = place - i;
  if (t == 0)
    return *a;
  return (vl_line_vertex){vl_mix(a->at, b->at, t), a->parameter + (b->parameter - a->parameter) * t,
                          a->length + (b->length - a->length) * t};
}

double vl_polyline_place(const vl_polylines *polylines, const vl_polyline *polyline,
                         double length) {
  const vl_line_vertex *vertices = &polylines->vertices.at[polyline->first];
  int low = 0, high = polyline->count - 1;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    *(vertices[middle].length <= length ? &low : &high) = middle;
  }
  return low +
         vl_clamp((length - vertices[low].length) / (vertices[high].length - vertices[low].length),
                  0, 1);
}

int vl_polyline_layer(const vl_polylines *polylines, int polyline, double place) {
  int low = 0, high = polylines->runs.count;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    const vl_run *run = &polylines->runs.at[middle];
    *(run->polyline < polyline || (run->polyline == polyline && run->from <= place) ? &low
                                                                                    : &high) =
        middle;
  }
  return polylines->runs.at[low].layer;
}

static double length_of(const vl_polylines *polylines, const vl_run *run) {
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  return vl_polyline_vertex(polylines, polyline, run->to).length -
         vl_polyline_vertex(polylines, polyline, run->from).length;
}

/* Whether a run, between two of one layer, only dips behind the mesh where the line grazes it. */
static bool is_dip(const vl_polylines *polylines, const vl_run *run, int layer) {
  if (run->layer == VL_ERASED || layer < 0 || run[1].layer != layer ||
      length_of(polylines, run) > LONGEST_DIP)
    return false;
  vl_vector middle =
      vl_polyline_vertex(polylines, &polylines->list.at[run->polyline], (run->from + run->to) / 2)
          .at;
  return vl_layer_of_ball(polylines->mesh, middle, DEEPEST_DIP, middle) == layer;
}

/* Joins those of a strand's runs, from `first` on, that agree or are flickers. */
static void join_runs(vl_polylines *polylines, int first, double flicker) {
  vl_run *runs = polylines->runs.at;
  int last = first;
  for (int i = first + 1; i < polylines->runs.count; i++) {
    if (last == first && length_of(polylines, &runs[last]) < flicker)
      runs[last].layer = runs[i].layer;
    if (runs[i].layer == runs[last].layer || length_of(polylines, &runs[i]) < flicker ||
        (flicker > 0 && i + 1 < polylines->runs.count &&
         is_dip(polylines, &runs[i], runs[last].layer)))
      runs[last].to = runs[i].to;
    else
      runs[++last] = runs[i];
  }
  polylines->runs.count = last + 1;
}

void vl_polylines_settle(vl_polylines *polylines) {
  vl_arena *arena = shot_of(polylines)->arena;
  polylines->runs.count = 0;
  for (int i = 0; i < polylines->list.count; i++) {
    vl_arena_tick(arena);
    vl_polyline *polyline = &polylines->list.at[i];
    VL_SORT(polyline->changes, vl_rising);
    vl_change now = {0};
    int first = polylines->runs.count;
    for (int k = 0; k <= polyline->changes.count; k++) {
      vl_change next = k < polyline->changes.count ? polyline->changes.at[k]
                                                   : (vl_change){.at = polyline->count - 1};
      int layer = now.erasures > 0 ? VL_ERASED : now.opaque > 0 ? VL_HIDDEN : now.translucent;
      if (next.at - now.at > 1e-9)
        VL_PUSH(arena, polylines->runs, (vl_run){i, layer, now.at, next.at});
      now = (vl_change){next.at, now.opaque + next.opaque, now.translucent + next.translucent,
                        .erasures = now.erasures + next.erasures};
    }
    join_runs(polylines, first, 0);
    join_runs(polylines, first, FLICKER);
  }
}
