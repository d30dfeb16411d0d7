/* Makes the mesh of a scene. */
#ifndef VL_SCENE_TESSELLATION_BUILD_H
#define VL_SCENE_TESSELLATION_BUILD_H

#include "scene/tessellation/mesh.h"

void vl_scene_mesh_build(const vl_render_context *context, vl_scene_mesh *mesh);

#endif
