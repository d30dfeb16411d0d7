/* Surfaces, volumes and polygons as triangles of the scene's mesh. */
#ifndef VL_SCENE_TESSELLATION_OBJECTS_H
#define VL_SCENE_TESSELLATION_OBJECTS_H

#include "scene/tessellation/mesh.h"

/* Adds an object's vertices, triangles and traces, and sets its error. */
void vl_add_object(vl_scene_mesh *mesh, int index);

#endif
