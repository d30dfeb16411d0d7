/* Leaves out what lies deep inside a very large mesh, where most of the time would go. */
#ifndef VL_SCENE_TESSELLATION_CULLING_H
#define VL_SCENE_TESSELLATION_CULLING_H

#include "scene/tessellation/mesh.h"

/* A triangle is buried if opaque ones are well in front of it at every sample of a depth buffer on
 * and around it. So a gap narrower than that buffer's step may lose what is seen through it. */
void vl_cull_buried(vl_scene_mesh *mesh);

#endif
