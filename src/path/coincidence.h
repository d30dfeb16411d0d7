/* Leaves out the stretches of strokes that lie on others. Two dashed lines out of step, or a dashed
 * line on a solid one, would look solid. */
#ifndef VL_PATH_COINCIDENCE_H
#define VL_PATH_COINCIDENCE_H

#include "path/path.h"
#include "volute.h"

/* A stretch of a stroke is left out where it lies on an earlier stretch, of this stroke or another,
 * that has the same pen or whose `covers` shares a bit with its `yields`. */
typedef struct {
  vl_path *path;
  int pen; /* 0 is the same as no other */
  unsigned covers, yields;
} vl_ranked_stroke;

/* Changes the paths in place. Lines too dense to tell apart are left as they are. */
bool vl_drop_coincident(const vl_ranked_stroke *strokes, size_t count, vl_error *error);

#endif
