/* The values by which a thing is coloured. */
#ifndef VL_SCENE_SHADING_MEASURE_H
#define VL_SCENE_SHADING_MEASURE_H

#include "scene/context.h"
#include "scene/tessellation/sheet.h"

/* The value at each node of a sheet, in new memory of the arena; not finite where there is none. */
double *vl_measure_sheet(const vl_render_context *shot, int object, const vl_sheet *sheet,
                         const vl_grid *grid);

/* The value at a point of a face. */
double vl_measure_point(const vl_render_context *shot, int object, vl_vector point);

/* Where a value falls on the thing's colour map: from 0 to 1, or a little beyond. */
double vl_measure_share(const vl_object *object, double value);

/* The grid, moved a hair away from borders and joints, where a surface may have no normal. */
vl_grid vl_grid_nudged(vl_arena *arena, const vl_grid *grid);

#endif
