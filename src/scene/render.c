/* Puts the picture in order. What an opaque surface hides is gone by now, so those surfaces come
 * first. The rest goes by falling invisibility: for each, its translucent surfaces, then its lines,
 * then its markers. */
#include "base/error.h"
#include "scene/lines/coincidence.h"
#include "scene/lines/crossings.h"
#include "scene/lines/markers.h"
#include "scene/lines/outlines.h"
#include "scene/lines/strokes.h"
#include "scene/shading/fills.h"
#include "scene/tessellation/build.h"

/* The order at one invisibility. */
typedef enum {
  HIDDEN_LINE,
  HIDDEN_MARKER,
  ISOLINE,
  OUTLINE,
  LINE,
  OVER_LINE,
  MARKER,
  OVER_MARKER
} pass;

typedef struct {
  int invisibility;
  pass pass;
  double depth; /* of a marker */
  int number;
  int marker;
  const vl_line_run *run, *sequel;
} entry;

typedef VL_LIST(entry) entries;

static int by_order(const void *first, const void *second) {
  const entry *a = first, *b = second;
  return a->invisibility != b->invisibility ? b->invisibility - a->invisibility
         : a->pass != b->pass               ? (int)a->pass - (int)b->pass
         : a->depth != b->depth             ? vl_order(a->depth, b->depth)
                                            : a->number - b->number;
}

static void add_entry(vl_arena *arena, entries *list, entry e) {
  e.number = list->count;
  e.invisibility = e.invisibility == VL_HIDDEN ? 0 : e.invisibility;
  VL_PUSH(arena, *list, e);
}

/* Adds the runs of one polyline. If it is closed, its last run goes on into its first. */
static void add_runs(const vl_polylines *polylines, const vl_line_run *runs, int count,
                     entries *list) {
  const vl_render_context *context = polylines->mesh->context;
  const vl_polyline *polyline = &polylines->list.at[runs->polyline];
  const vl_line_vertex *vertices = &polylines->vertices.at[polyline->first];
  bool wraps = count > 1 && runs[0].invisibility == runs[count - 1].invisibility &&
               vl_norm(vl_minus(vertices[0].at, vertices[polyline->count - 1].at)) < VL_CHORD_ERROR;
  pass own = vl_polyline_is_free(polylines, polyline) ? LINE
             : polyline->role == VL_OWN_PEN           ? OUTLINE
                                                      : ISOLINE;
  for (int i = wraps; i < count; i++) {
    entry e = {runs[i].invisibility, runs[i].invisibility == VL_HIDDEN ? HIDDEN_LINE : own,
               .run = &runs[i], .sequel = wraps && i == count - 1 ? runs : NULL};
    if (e.invisibility >= 0 ||
        (e.invisibility == VL_HIDDEN && context->objects[polyline->object].show_hidden))
      add_entry(context->arena, list, e);
  }
}

static void add_bridges(vl_arena *arena, const vl_line_runs *bridges, pass own, entries *list) {
  for (int i = 0; i < bridges->count; i++)
    add_entry(arena, list, (entry){bridges->at[i].invisibility, own, .run = &bridges->at[i]});
}

static void add_markers(const vl_scene_mesh *mesh, entries *list) {
  const vl_render_context *context = mesh->context;
  for (int i = 0; i < context->object_count; i++) {
    const vl_object *object = &context->objects[i];
    if (object->kind != VL_OBJECT_MARKER)
      continue;
    vl_arena_tick(context->arena);
    vl_vector at = vl_camera_place(&context->camera, object->points[0]);
    if (!vl_boxes_meet(vl_box_of(at, at), vl_box_grown(context->window, object->radius)))
      continue;
    int invisibility = vl_marker_invisibility(mesh, i);
    /* Markers at one depth but for rounding keep their order. */
    entry e = {invisibility, invisibility == VL_HIDDEN ? HIDDEN_MARKER : MARKER,
               floor(at.z / VL_CHORD_ERROR + 0.382), .marker = i};
    if (invisibility != VL_HIDDEN || object->show_hidden)
      add_entry(context->arena, list, e);
  }
}

static void render(vl_arena *arena, void *data) {
  vl_render_context *context = data;
  context->arena = arena;
  vl_scene_mesh mesh;
  vl_scene_mesh_build(context, &mesh);
  vl_edges edges;
  vl_edges_find(&mesh, &edges);
  vl_fills fills;
  vl_fills_find(&edges, &fills);

  vl_polylines polylines = {.mesh = &mesh};
  vl_polylines_add_outlines(&polylines, &edges);
  vl_polylines_add_lines(&polylines);
  vl_erase_coincident(&polylines);
  vl_polylines_settle(&polylines);
  vl_bridges bridges = vl_cross_polylines(&polylines);

  entries list = {0};
  const vl_line_run *runs = polylines.runs.at;
  for (int first = 0, end = 0; first < polylines.runs.count; first = end) {
    while (end < polylines.runs.count && runs[end].polyline == runs[first].polyline)
      end++;
    add_runs(&polylines, &runs[first], end - first, &list);
  }
  add_bridges(arena, &bridges.over_lines, OVER_LINE, &list);
  add_bridges(arena, &bridges.over_markers, OVER_MARKER, &list);
  add_markers(&mesh, &list);
  VL_SORT(list, by_order);

  vl_fills_paint_opaque(&fills);
  for (int i = 0; i < list.count; i++) {
    const entry *e = &list.at[i];
    vl_fills_paint_to(&fills, e->invisibility);
    if (e->run)
      vl_stroke_run(&polylines, e->run, e->sequel);
    else
      vl_marker_paint(&edges, e->marker, e->pass == MARKER ? e->invisibility : VL_HIDDEN);
  }
  vl_fills_paint_to(&fills, 0);
  for (size_t i = 0; i < context->drawing->count; i++) {
    vl_draw_command *command = &context->drawing->commands[i];
    vl_arena_check(arena, !command->path.failed || vl_fail(arena->error, VL_MEMORY,
                                                           "out of memory for the scene's paths"));
    if (command->kind == VL_STROKE)
      vl_path_close_loops(&command->path);
  }
}

bool vl_scene_render(const vl_scene *scene, double scale, vl_point2 origin, vl_box window,
                     vl_measurer measurer, vl_drawing *drawing, vl_error *error) {
  vl_render_context context = vl_context_of(scene, scale * scene->camera.radius, origin, window);
  context.measurer = measurer;
  context.drawing = drawing;
  return vl_with_arena(render, &context, error);
}
