/* Finds, as points come, which of them coincide. */
#ifndef VL_MESH_WELD_H
#define VL_MESH_WELD_H

#include "base/hash.h"

typedef struct {
  vl_vector at;
  int number, next; /* the caller's number for it; the one before it in its cell, or -1 */
} vl_weld_point;

/* Set `distance`, and leave the rest zero. */
typedef struct {
  double distance;
  vl_hash cells;
  vl_indices last; /* of each cell */
  VL_LIST(vl_weld_point) points;
} vl_welder;

/* Makes room for about this many points. */
void vl_welder_reserve(vl_arena *arena, vl_welder *welder, int count);

/* The number of the nearest earlier point within the distance. If there is none, the point is kept
 * under `number`, which is returned. */
int vl_weld(vl_arena *arena, vl_welder *welder, vl_vector point, int number);
void vl_welder_free(vl_welder *welder);

#endif
