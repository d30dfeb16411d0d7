/* What every step of one rendering shares. */
#ifndef VL_SCENE_CONTEXT_H
#define VL_SCENE_CONTEXT_H

#include "base/arena.h"
#include "scene/scene.h"

typedef struct {
  vl_arena *arena;
  const vl_object *objects;
  int object_count;
  vl_camera camera;
  vl_box clip;
  double tolerance;     /* pt: how far an edge of the mesh may be from its surface */
  double noise;         /* pt: distances below this are rounding */
  vl_measurer measurer; /* with no function, colours are not wanted */
  vl_drawing *drawing;
} vl_render_context;

/* A shot of the stage with `scale` pt to the view's unit. */
vl_render_context vl_shot_of(const vl_scene *scene, double scale, vl_point2 origin, vl_box clip);

/* Appends a mark, and gives its path, which is valid until the next mark. */
vl_path *vl_shot_mark(const vl_render_context *shot, vl_mark mark);

/* Opens a group, and gives the path that clips it, which may stay empty. */
vl_path *vl_shot_begin(const vl_render_context *shot, double opacity);
void vl_shot_end(const vl_render_context *shot);

static inline bool vl_object_is_opaque(const vl_object *object) {
  return object->opacity >= 1;
}

static inline bool vl_object_has_map(const vl_object *object) {
  return object->coloring > VL_BY_PATCH;
}

#endif
