/* Turns a mesh's triangles to face one way. */
#ifndef VL_MESH_ORIENT_H
#define VL_MESH_ORIENT_H

#include "mesh/topology.h"

/* Makes neighbours agree, and each closed shell face outward, or inward if it bounds a cavity. A
 * one-sided shell keeps the orientation of its parameters. The edges are then out of date. */
void vl_orient(vl_arena *arena, vl_topology *topology);

#endif
