/* Chooses the grid of parameters on which a surface or a volume becomes triangles. */
#ifndef VL_REFINE_H
#define VL_REFINE_H

#include "scene/sheet.h"
#include "scene/shot.h"

/* `error` gets how far, in pt, the triangles may be from the sheets. A joint at which the shape
 * has a crease comes twice: as the last parameter before it, and as itself. */
vl_grid vl_refine_grid(const vl_shot *shot, const vl_thing *thing, const vl_sheet *sheets, int count,
                  double *error);

static inline bool vl_is_crease(const vl_numbers *steps, int step) {
  return nextafter(steps->at[step], INFINITY) >= steps->at[step + 1];
}

#endif
