#include "scene/context.h"

#include <stdlib.h>

#include "base/error.h"

/* The mesh's tolerance in pt; it grows with the page beyond the first size, up to the last. */
static const double TOLERANCE = 0.05, FIRST_SIZE = 400, LAST_SIZE = 2500;
static const double LEAST_ROUNDOFF = 1e-7;
/* Points this many times the roundoff apart are one, up to a fraction of the tolerance. */
static const double WELD = 1000, WIDEST_WELD = 0.1;
static const double ON_WALL = 0.002; /* pt: what lies this near the box that clips is inside it */

vl_render_context vl_context_of(const vl_scene *scene, double scale, vl_point2 origin,
                                vl_box window) {
  vl_render_context context = {
      .objects = scene->objects, .object_count = scene->object_count, .camera = scene->camera};
  context.camera.scale = scale;
  context.camera.origin = origin;
  context.window = window;
  context.roundoff = vl_max(LEAST_ROUNDOFF, 4 * vl_camera_roundoff(&context.camera));
  double size = vl_min(2 * scale, vl_max(window.x1 - window.x0, window.y1 - window.y0));
  context.tolerance = TOLERANCE * vl_clamp(size, FIRST_SIZE, LAST_SIZE) / FIRST_SIZE;
  context.tolerance = vl_max(context.tolerance, 4 * context.roundoff);
  vl_vector unit = scene->camera.unit, margin = {fabs(unit.x), fabs(unit.y), fabs(unit.z)};
  margin = vl_times(margin, (ON_WALL + context.roundoff) / scale);
  context.clips = scene->clips;
  context.clip = (vl_bounds){vl_minus(scene->clip.low, margin), vl_plus(scene->clip.high, margin)};
  return context;
}

static vl_vector project(const void *camera, vl_vector point) {
  return vl_camera_place(camera, point);
}

vl_metric vl_page_metric(const vl_render_context *context, int object, double tolerance) {
  return (vl_metric){.unit = vl_times(context->camera.unit, 1 / context->camera.scale),
                     .project = project,
                     .data = &context->camera,
                     .window = &context->window,
                     .bounds = vl_clip_of(context, object),
                     .tolerance = tolerance,
                     .weld = vl_min(WELD * context->roundoff, WIDEST_WELD * context->tolerance),
                     .roundoff = context->roundoff};
}

vl_path *vl_emit(const vl_render_context *context, vl_draw_command command) {
  vl_drawing *drawing = context->drawing;
  if (drawing->count == drawing->capacity) {
    size_t capacity = 2 * drawing->capacity + 64;
    vl_draw_command *commands = realloc(drawing->commands, capacity * sizeof *commands);
    if (!commands)
      vl_arena_fail(context->arena, VL_MEMORY, "out of memory for the scene's paths");
    drawing->commands = commands;
    drawing->capacity = capacity;
  }
  drawing->commands[drawing->count] = command;
  return &drawing->commands[drawing->count++].path;
}

vl_path *vl_emit_begin(const vl_render_context *context, double opacity) {
  return vl_emit(context, (vl_draw_command){.kind = VL_BEGIN_GROUP, .opacity = opacity});
}

void vl_emit_end(const vl_render_context *context) {
  vl_emit(context, (vl_draw_command){.kind = VL_END_GROUP});
}

void vl_drawing_clear(vl_drawing *drawing) {
  for (size_t i = 0; i < drawing->count; i++)
    vl_path_clear(&drawing->commands[i].path);
  free(drawing->commands);
  *drawing = (vl_drawing){0};
}
