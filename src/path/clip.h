/* Cuts straight geometry to a box in doubles, since cairo wraps coordinates past 8.3e6. */
#ifndef VL_PATH_CLIP_H
#define VL_PATH_CLIP_H

#include "path/path.h"

/* Shortens the segment to its part in the box; false if it has none or is not finite. However far
 * away its ends are, what is left keeps its place and slope. */
bool vl_clip_segment(vl_box box, vl_point2 *from, vl_point2 *to);

/* The point of the box that is nearest to `point`. */
vl_point2 vl_clip_clamp(vl_box box, vl_point2 point);

/* Appends the parts of a polyline that lie in the box. A point that is not finite leaves a gap. */
void vl_clip_polyline(vl_path *path, vl_box box, const vl_point2 *points, size_t count,
                      bool closed);

/* Appends an outline, within the box, that fills the same part of it as the polygon. If it is
 * `joined`, it goes on from the path's last point; unless it is `closed`, more can follow. */
void vl_clip_polygon(vl_path *path, vl_box box, const vl_point2 *points, size_t count, bool joined,
                     bool closed);

/* One edge of such an outline, for a path that stands at the clamp of `from`. */
void vl_clip_edge(vl_path *path, vl_box box, vl_point2 from, vl_point2 to);

#endif
