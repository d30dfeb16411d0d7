#include "scene/lines/polyline.h"

#include "scene/tessellation/clip.h"

enum { MOST_CHORDS = 2000000 };
static const double SAME_PLACE = 1e-9;
/* pt: a run this short is a flicker at a silhouette, and takes its neighbour's invisibility. */
static const double FLICKER = 0.2;
/* pt: a longer run is a flicker too, if it dips only this briefly and this little below a surface.
 */
static const double LONGEST_DIP = 5, DEEPEST_DIP = 0.5;
/* Where a surface crosses itself at about the least angle that gets a line, that line comes and
 * goes. A run shorter than so many pt is left out unless the cosine is somewhere below this. */
static const double SHORTEST_SHALLOW = 15, SHALLOW = 0.87;

static const vl_render_context *context_of(const vl_polylines *polylines) {
  return polylines->mesh->context;
}

void vl_polylines_begin(vl_polylines *polylines, vl_polyline polyline) {
  polyline.first = polylines->vertices.count;
  VL_PUSH(context_of(polylines)->arena, polylines->list, polyline);
}

/* A line that changes colour comes as many polylines, end to end. */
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
  VL_PUSH(context_of(polylines)->arena, polylines->vertices, vertex);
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
      vl_changes_along(polylines->mesh, last, point, i - 1,
                       polyline->on_mesh ? polyline->object : -1, changes);
    last = point;
  }
}

/* A silhouette's own surface grazes it, and triangles may overshoot. So it is taken to have in
 * front of it only what is in front of the lines just beside it, on both sides. */
static void find_grazing_changes(vl_polylines *polylines, vl_polyline *polyline) {
  vl_arena *arena = context_of(polylines)->arena;
  vl_changes sides[2] = {{0}, {0}};
  for (int k = 0; k < 2; k++) {
    find_changes(polylines, polyline, (2 * k - 1) * polylines->mesh->errors[polyline->object],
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
  const vl_object *object = &context_of(polylines)->objects[polyline->object];
  bool plain = vl_polyline_is_free(polylines, polyline) && pen->dash == 0 && pen->opacity >= 1;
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
      vl_hash_number(context_of(polylines)->arena, &polylines->known,
                     signature(polylines, polyline)) < known) {
    polylines->vertices.count = polyline->first;
    polylines->list.count--;
    return;
  }
  if (polyline->silhouette)
    find_grazing_changes(polylines, polyline);
  else if (polylines->mesh->triangles.count > 0)
    find_changes(polylines, polyline, 0, &polyline->changes);
}

/* Adds the stretches of a line in the scene's coordinates that are in its object's clip and have no
 * tear. Without `parameters`, those of the points are 0. */
static void add_stretches(vl_polylines *polylines, vl_polyline like, const vl_vector *points,
                          const vl_numbers *parameters, int count) {
  const vl_render_context *context = context_of(polylines);
  const vl_bounds *clip = vl_clip_of(context, like.object);
  bool open = false;
  for (int i = 0; i + 1 < count; i++) {
    double span[2] = {0, 1};
    bool drawn = !clip || vl_clip_span(clip, points[i], points[i + 1], span);
    if (parameters && vl_is_crease(parameters, i))
      drawn = false;
    if (open && (!drawn || span[0] > 0))
      vl_polylines_end(polylines);
    open = open && drawn && span[0] == 0;
    if (drawn && !open)
      vl_polylines_begin(polylines, like);
    for (int end = open; end < 2 && drawn; end++) {
      double t = span[end], from = parameters ? parameters->at[i] : 0;
      double to = parameters ? parameters->at[i + 1] : 0;
      vl_vector point = t == 1 ? points[i + 1] : vl_mix(points[i], points[i + 1], t);
      vl_polylines_extend(polylines, vl_camera_place(&context->camera, point),
                          t == 1 ? to : from + (to - from) * t);
      open = true;
    }
  }
  if (open)
    vl_polylines_end(polylines);
}

void vl_polylines_add_curve(vl_polylines *polylines, vl_polyline polyline, double from, double to) {
  const vl_render_context *context = context_of(polylines);
  vl_metric metric = vl_page_metric(context, polyline.object, VL_CHORD_ERROR + context->roundoff);
  vl_chords chords =
      vl_isoline_chords(context->arena, &metric, &polyline.curve, from, to, MOST_CHORDS);
  add_stretches(polylines, polyline, chords.points, &chords.parameters, chords.parameters.count);
  vl_chords_free(&chords);
}

void vl_polylines_add_lines(vl_polylines *polylines) {
  const vl_render_context *context = context_of(polylines);
  for (int i = 0; i < context->object_count; i++) {
    const vl_object *object = &context->objects[i];
    vl_polyline polyline = {.object = i, .curve.shape = object->shape};
    if (object->pens[VL_OWN_PEN].width <= 0)
      continue;
    if (object->kind == VL_OBJECT_CURVE) {
      vl_polylines_add_curve(polylines, polyline, object->from, object->to);
    } else if (object->kind == VL_OBJECT_POLYLINE || object->kind == VL_OBJECT_POLYGON) {
      int count = object->point_count + (object->kind == VL_OBJECT_POLYGON);
      vl_vector *points = vl_arena_resize(context->arena, NULL, count, sizeof *points);
      for (int k = 0; k < count; k++)
        points[k] = object->points[k % object->point_count];
      add_stretches(polylines, polyline, points, NULL, count);
      vl_arena_free(points);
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

int vl_polyline_invisibility(const vl_polylines *polylines, int polyline, double place) {
  int low = 0, high = polylines->runs.count;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    const vl_line_run *run = &polylines->runs.at[middle];
    *(run->polyline < polyline || (run->polyline == polyline && run->from <= place) ? &low
                                                                                    : &high) =
        middle;
  }
  return polylines->runs.at[low].invisibility;
}

static double length_of(const vl_polylines *polylines, const vl_line_run *run) {
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  return vl_polyline_vertex(polylines, polyline, run->to).length -
         vl_polyline_vertex(polylines, polyline, run->from).length;
}

/* Whether a run, between two of one invisibility, only dips behind the mesh where the line grazes
 * it. */
static bool is_dip(const vl_polylines *polylines, const vl_line_run *run, int invisibility) {
  if (run->invisibility == VL_ERASED || invisibility < 0 ||
      polylines->list.at[run->polyline].on_mesh || run[1].invisibility != invisibility ||
      length_of(polylines, run) > LONGEST_DIP)
    return false;
  vl_vector middle =
      vl_polyline_vertex(polylines, &polylines->list.at[run->polyline], (run->from + run->to) / 2)
          .at;
  return vl_invisibility_of_ball(polylines->mesh, middle, DEEPEST_DIP, middle) == invisibility;
}

static bool is_shallow_stub(const vl_polylines *polylines, const vl_line_run *run) {
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  bool stub = polyline->on_mesh && length_of(polylines, run) < SHORTEST_SHALLOW;
  for (int i = (int)run->from + 1; stub && i < run->to + 1; i++)
    stub = polylines->vertices.at[polyline->first + i].parameter > SHALLOW;
  return stub;
}

/* Joins those of a polyline's runs, from `first` on, that agree or are flickers. */
static void join_runs(vl_polylines *polylines, int first, double flicker) {
  vl_line_run *runs = polylines->runs.at;
  int last = first;
  for (int i = first + 1; i < polylines->runs.count; i++) {
    if (last == first && length_of(polylines, &runs[last]) < flicker)
      runs[last].invisibility = runs[i].invisibility;
    if (runs[i].invisibility == runs[last].invisibility ||
        length_of(polylines, &runs[i]) < flicker ||
        (flicker > 0 && i + 1 < polylines->runs.count &&
         is_dip(polylines, &runs[i], runs[last].invisibility)))
      runs[last].to = runs[i].to;
    else
      runs[++last] = runs[i];
  }
  polylines->runs.count = last + 1;
}

static vl_change sum_of(vl_change a, vl_change b, double at) {
  return (vl_change){at, a.opaque + b.opaque, a.translucent + b.translucent,
                     a.erasures + b.erasures,
                     .yields = {a.yields[0] + b.yields[0], a.yields[1] + b.yields[1]}};
}

/* Sorts the changes, sums those at one place, and drops those that then change nothing. */
static void tidy(vl_changes *changes) {
  VL_SORT(*changes, vl_rising);
  int kept = 0;
  for (int i = 0; i < changes->count;) {
    vl_change sum = changes->at[i++];
    for (; i < changes->count && changes->at[i].at - sum.at <= SAME_PLACE; i++)
      sum = sum_of(sum, changes->at[i], sum.at);
    if (sum.opaque || sum.translucent || sum.erasures || sum.yields[0] || sum.yields[1])
      changes->at[kept++] = sum;
  }
  changes->count = kept;
}

void vl_polylines_settle(vl_polylines *polylines) {
  vl_arena *arena = context_of(polylines)->arena;
  polylines->runs.count = 0;
  for (int i = 0; i < polylines->list.count; i++) {
    vl_arena_tick(arena);
    vl_polyline *polyline = &polylines->list.at[i];
    tidy(&polyline->changes);
    vl_change now = {0};
    int first = polylines->runs.count;
    for (int k = 0; k <= polyline->changes.count; k++) {
      vl_change next = k < polyline->changes.count ? polyline->changes.at[k]
                                                   : (vl_change){.at = polyline->count - 1};
      int invisibility = now.erasures > 0 ? VL_ERASED
                         : now.opaque > 0 ? VL_HIDDEN
                                          : now.translucent;
      if (now.yields[invisibility != 0] > 0)
        invisibility = VL_ERASED;
      if (next.at - now.at > SAME_PLACE)
        VL_PUSH(arena, polylines->runs, (vl_line_run){i, invisibility, now.at, next.at});
      now = sum_of(now, next, next.at);
    }
    join_runs(polylines, first, 0);
    join_runs(polylines, first, FLICKER);
    for (vl_line_run *run = &polylines->runs.at[first];
         run < polylines->runs.at + polylines->runs.count; run++)
      run->invisibility = is_shallow_stub(polylines, run) ? VL_ERASED : run->invisibility;
  }
}
