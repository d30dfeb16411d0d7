/* A marker is painted as a flat symbol, and hidden as if it were a small ball. */
#ifndef VL_SCENE_LINES_MARKERS_H
#define VL_SCENE_LINES_MARKERS_H

#include "scene/shading/region.h"

/* The least invisibility of any part of a marker; VL_HIDDEN if none is seen. */
int vl_marker_invisibility(const vl_scene_mesh *mesh, int object);

/* Paints what is seen of it; or, for VL_HIDDEN, all of it as a hidden one. */
void vl_marker_paint(vl_edges *edges, int object, int invisibility);

#endif
