/* Closes the cracks where the borders of a scene's surfaces run together. */
#ifndef VL_SCENE_TESSELLATION_BORDERS_H
#define VL_SCENE_TESSELLATION_BORDERS_H

#include "scene/tessellation/mesh.h"

/* Gives each border the vertices of the others that lie on it; the triangles must know their
 * neighbours. True if any triangle changed. */
bool vl_stitch_borders(vl_scene_mesh *mesh);

#endif
