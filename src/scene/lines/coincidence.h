/* Lines that coincide are drawn once: two sets of dashes out of step would look solid. */
#ifndef VL_SCENE_LINES_COINCIDENCE_H
#define VL_SCENE_LINES_COINCIDENCE_H

#include "scene/lines/polyline.h"

/* Adds the changes by which a line yields to another that runs along it. An automatic line yields
 * to the user's, and to a wider automatic one; two of the user's both stay if their pens differ. */
void vl_erase_coincident(vl_polylines *polylines);

#endif
