/* Closes the cracks between borders that run together but were sampled at different points. */
#ifndef VL_STITCH_H
#define VL_STITCH_H

#include "scene/mesh.h"

/* Gives each border the vertices of the others that lie on it; the triangles must know their
 * neighbours. True if any triangle changed. */
bool vl_stitch_borders(vl_mesh *mesh);

#endif
