/* Chooses the grid of parameters on which a surface or a volume becomes triangles. */
#ifndef VL_SCENE_TESSELLATION_REFINE_H
#define VL_SCENE_TESSELLATION_REFINE_H

#include "scene/context.h"
#include "scene/tessellation/sheet.h"

/* `error` gets how far, in pt, the triangles may be from the sheets. */
vl_grid vl_refine_grid(const vl_render_context *shot, const vl_object *object,
                       const vl_sheet *sheets, int count, double *error);

#endif
