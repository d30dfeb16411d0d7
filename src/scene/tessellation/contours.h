/* Contour lines on an object's triangles, where they meet the edges of its colour bands exactly. */
#ifndef VL_SCENE_TESSELLATION_CONTOURS_H
#define VL_SCENE_TESSELLATION_CONTOURS_H

#include "scene/tessellation/mesh.h"

/* Adds the contours to the mesh's traces. */
void vl_add_contours(vl_scene_mesh *mesh, int index, const vl_draft *draft);

/* How many of the rising levels are at or below a value. */
int vl_levels_below(const double *levels, int count, double value);

#endif
