/* Surfaces that lie on one another, or on themselves. */
#ifndef VL_SCENE_TESSELLATION_OVERLAP_H
#define VL_SCENE_TESSELLATION_OVERLAP_H

#include "scene/tessellation/mesh.h"

/* Drops what an object covers twice, and lifts an object that lies on an earlier one just clear of
 * it. True if any triangle changed. */
bool vl_settle_overlaps(vl_scene_mesh *mesh);

/* Whether an object passes within `reach` of a point of the page, about square to this normal. */
bool vl_object_passes(vl_scene_mesh *mesh, int object, vl_vector point, vl_vector normal,
                      double reach);

#endif
