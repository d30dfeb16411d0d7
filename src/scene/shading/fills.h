/* Paints what is seen of the surfaces. */
#ifndef VL_SCENE_SHADING_FILLS_H
#define VL_SCENE_SHADING_FILLS_H

#include "scene/shading/region.h"

typedef struct {
  vl_cells cells;
  vl_region region;
  int *looks;  /* for each object, a number that it shares with those that look the same */
  int *order;  /* of the cells: the opaque, then by falling invisibility; by look and colour */
  int painted; /* how many of them */
  vl_numbers levels;
  VL_LIST(vl_color) colors; /* below the first level, and above each */
} vl_fills;

void vl_fills_find(vl_edges *edges, vl_fills *fills);

/* Paints the opaque surfaces, which are behind whatever else is seen. */
void vl_fills_paint_opaque(vl_fills *fills);

/* Paints the translucent surfaces that are left, by falling invisibility, down to this one. */
void vl_fills_paint_to(vl_fills *fills, int invisibility);

#endif
