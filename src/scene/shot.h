/* What every step of one rendering shares. */
#ifndef VL_SHOT_H
#define VL_SHOT_H

#include "scene/job.h"
#include "scene/scene.h"

typedef struct {
  vl_job *job;
  const vl_thing *things;
  int thing_count;
  vl_camera camera;
  vl_box clip;
  double tolerance;     /* pt: how far an edge of the mesh may be from its surface */
  double noise;         /* pt: distances below this are rounding */
  vl_measurer measurer; /* with no function, colours are not wanted */
  vl_drawing *drawing;
} vl_shot;

/* A shot of the stage with `scale` pt to the view's unit. */
vl_shot vl_shot_of(const vl_stage *stage, double scale, vl_point2 origin, vl_box clip);

/* Appends a mark, and gives its path, which is valid until the next mark. */
vl_path *vl_shot_mark(const vl_shot *shot, vl_mark mark);

/* Opens a group, and gives the path that clips it, which may stay empty. */
vl_path *vl_shot_begin(const vl_shot *shot, double opacity);
void vl_shot_end(const vl_shot *shot);

static inline bool vl_thing_is_opaque(const vl_thing *thing) {
  return thing->opacity >= 1;
}

static inline bool vl_thing_has_map(const vl_thing *thing) {
  return thing->coloring > VL_BY_PATCH;
}

#endif
