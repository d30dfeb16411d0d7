/* Closes the cracks between borders that run together but were sampled at different points. */
#ifndef VL_SCENE_TESSELLATION_STITCH_H
#define VL_SCENE_TESSELLATION_STITCH_H

#include "scene/tessellation/mesh.h"

/* Gives each border the vertices of the others that lie on it; the triangles must know their
 * neighbours. True if any triangle changed. */
bool vl_stitch_borders(vl_mesh *mesh);

#endif
