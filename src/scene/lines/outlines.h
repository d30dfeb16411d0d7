/* The lines of surfaces: isolines, contours, borders, creases, silhouettes, and where they cross.
 */
#ifndef VL_SCENE_LINES_OUTLINES_H
#define VL_SCENE_LINES_OUTLINES_H

#include "scene/lines/polyline.h"
#include "scene/visibility/edges.h"

void vl_polylines_add_outlines(vl_polylines *polylines, vl_edges *edges);

#endif
