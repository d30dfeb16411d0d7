/* Cuts segments and triangles to a box in the scene's coordinates. */
#ifndef VL_SCENE_TESSELLATION_CLIP_H
#define VL_SCENE_TESSELLATION_CLIP_H

#include "mesh/polygon.h"
#include "scene/tessellation/mesh.h"

/* Wall 2k is at the low end of coordinate k, and the next at its high end. */
enum { VL_WALLS = 6 };

/* Narrows the span of a segment, or moves its ends, to its part in the box. False if it has none.
 */
bool vl_clip_span(const vl_bounds *bounds, vl_vector from, vl_vector to, double span[2]);
bool vl_clip_ends(const vl_bounds *bounds, vl_vector *from, vl_vector *to);
/* The same with only the walls after this one. */
bool vl_clip_ends_after(const vl_bounds *bounds, int wall, vl_vector *from, vl_vector *to);

typedef VL_LIST(vl_polygon_side) vl_cut;

/* Cuts off what is beyond a wall, and gives the segments of the cut. The places of the new vertices
 * are still to be set. */
vl_cut vl_clip_draft(vl_scene_mesh *mesh, const vl_bounds *bounds, int wall, vl_draft *draft);

#endif
