/* Puts lines of a grid where a surface is not smooth, since no triangle can span such a place. */
#ifndef VL_SCENE_TESSELLATION_SINGULAR_H
#define VL_SCENE_TESSELLATION_SINGULAR_H

#include "scene/context.h"
#include "scene/tessellation/sheet.h"

/* For each joint along an axis at which a sheet has a crease or a tear, adds the last parameter
 * before it. The grid must have the joints themselves. */
void vl_add_creases(const vl_render_context *shot, const vl_sheet *sheets, int count, vl_grid *grid,
                    int axis);

static inline bool vl_is_crease(const vl_numbers *steps, int step) {
  return nextafter(steps->at[step], INFINITY) >= steps->at[step + 1];
}

/* Ends the steps along an axis of a surface where it starts to go round once more. */
void vl_keep_one_period(const vl_render_context *shot, const vl_sheet *sheet, int axis,
                        vl_numbers *steps);

/* Adds the parameters at which the sheet passes through a point, as a double cone does, starts
 * to cover itself again, or folds back on itself. */
void vl_add_singular_parameters(const vl_render_context *shot, const vl_sheet *sheet,
                                vl_grid *grid);

#endif
