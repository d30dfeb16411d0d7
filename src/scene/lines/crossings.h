/* Where lines pass over one another, and over markers. */
#ifndef VL_SCENE_LINES_CROSSINGS_H
#define VL_SCENE_LINES_CROSSINGS_H

#include "scene/lines/polyline.h"

/* Short runs that are painted once more, because what they pass over is painted after them. */
typedef struct {
  vl_line_runs over_lines, over_markers;
} vl_bridges;

/* Erases what the halos of nearer lines cover, and settles the runs anew. */
vl_bridges vl_cross_polylines(vl_polylines *polylines);

#endif
