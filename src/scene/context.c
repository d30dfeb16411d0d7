#include "scene/context.h"

#include <stdlib.h>

#include "base/error.h"

/* The mesh's tolerance in pt; it grows with the page beyond the first size, up to the last. */
static const double TOLERANCE = 0.05, FIRST_SIZE = 400, LAST_SIZE = 2500;
static const double LEAST_NOISE = 1e-7;

vl_render_context vl_shot_of(const vl_scene *scene, double scale, vl_point2 origin, vl_box clip) {
  vl_render_context shot = {
      .objects = scene->objects, .object_count = scene->object_count, .camera = scene->camera};
  shot.camera.scale = scale;
  shot.camera.origin = origin;
  shot.clip = clip;
  shot.noise = vl_max(LEAST_NOISE, 4 * vl_camera_noise(&shot.camera));
  double size = vl_min(2 * scale, vl_max(clip.x1 - clip.x0, clip.y1 - clip.y0));
  shot.tolerance = TOLERANCE * vl_clamp(size, FIRST_SIZE, LAST_SIZE) / FIRST_SIZE;
  shot.tolerance = vl_max(shot.tolerance, 4 * shot.noise);
  return shot;
}

vl_path *vl_shot_mark(const vl_render_context *shot, vl_mark mark) {
  vl_drawing *drawing = shot->drawing;
  if (drawing->count == drawing->capacity) {
    size_t capacity = 2 * drawing->capacity + 64;
    vl_mark *marks = realloc(drawing->marks, capacity * sizeof *marks);
    if (!marks) {
      vl_report(shot->arena->error, VL_MEMORY, "out of memory for the scene's paths");
      vl_arena_abandon(shot->arena);
    }
    drawing->marks = marks;
    drawing->capacity = capacity;
  }
  drawing->marks[drawing->count] = mark;
  return &drawing->marks[drawing->count++].path;
}

vl_path *vl_shot_begin(const vl_render_context *shot, double opacity) {
  return vl_shot_mark(shot, (vl_mark){.kind = VL_BEGIN_GROUP, .opacity = opacity});
}

void vl_shot_end(const vl_render_context *shot) {
  vl_shot_mark(shot, (vl_mark){.kind = VL_END_GROUP});
}

void vl_drawing_clear(vl_drawing *drawing) {
  for (size_t i = 0; i < drawing->count; i++)
    vl_path_clear(&drawing->marks[i].path);
  free(drawing->marks);
  *drawing = (vl_drawing){0};
}
