/* Chooses the grid of parameters on which a surface or a volume becomes triangles. */
#ifndef VL_REFINE_H
#define VL_REFINE_H

#include "scene/sheet.h"
#include "scene/shot.h"

/* `error` gets how far, in pt, the triangles may be from the sheets. */
vl_grid vl_refine_grid(const vl_shot *shot, const vl_thing *thing, const vl_sheet *sheets,
                       int count, double *error);

#endif
