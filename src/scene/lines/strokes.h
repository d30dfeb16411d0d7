/* Paints runs of polylines. */
#ifndef VL_SCENE_LINES_STROKES_H
#define VL_SCENE_LINES_STROKES_H

#include "scene/lines/polyline.h"

/* Paints a run, and then another that goes on from its end, unless that is NULL. Runs in one pen
 * that are painted one after another share a path. */
void vl_stroke_run(const vl_polylines *polylines, const vl_line_run *run,
                   const vl_line_run *sequel);

#endif
