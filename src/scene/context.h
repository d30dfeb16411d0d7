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
  vl_box window; /* the part of the page that is drawn */
  bool clips;
  vl_bounds clip;       /* in the scene's coordinates */
  double tolerance;     /* pt: how far an edge of the mesh may be from its surface */
  double roundoff;      /* pt: distances below this are rounding */
  vl_measurer measurer; /* with no function, colours are not wanted */
  vl_drawing *drawing;
} vl_render_context;

/* The context for `scale` pt to the view's unit. */
vl_render_context vl_context_of(const vl_scene *scene, double scale, vl_point2 origin,
                                vl_box window);

/* The box that an object is clipped to, or NULL. */
static inline const vl_bounds *vl_clip_of(const vl_render_context *context, int object) {
  return context->clips && !context->objects[object].unclipped ? &context->clip : NULL;
}

/* The page's coordinates, as the metric for an object's mesh or lines. */
vl_metric vl_page_metric(const vl_render_context *context, int object, double tolerance);

/* Appends a command, and gives its path, which is valid until the next command. */
vl_path *vl_emit(const vl_render_context *context, vl_draw_command command);

/* Opens a group, and gives the path that clips it, which may stay empty. */
vl_path *vl_emit_begin(const vl_render_context *context, double opacity);
void vl_emit_end(const vl_render_context *context);

#endif
