/* Decides which nodes of a tessellation are one vertex. */
#ifndef VL_MESH_SEAMS_H
#define VL_MESH_SEAMS_H

#include "mesh/tessellation.h"

/* The first node of each node's vertex, in new memory of the arena. Seams, poles and creases are
 * joined, and so are all the twins among the nodes that are `also` marked. */
int *vl_join_seams(vl_arena *arena, const vl_tessellation *tessellation, const bool *also);

#endif
