/* A marker is a ball for what hides it, and a flat symbol to look at. */
#ifndef VL_SCENE_LINES_MARKERS_H
#define VL_SCENE_LINES_MARKERS_H

#include "scene/shading/region.h"

/* The least invisibility of any part of a marker; VL_HIDDEN if none is seen. */
int vl_marker_invisibility(const vl_scene_mesh *mesh, int object);

/* Paints what is seen of it; or, for VL_HIDDEN, all of it as a hidden one. */
void vl_marker_paint(vl_edges *edges, int object, int invisibility);

#endif
