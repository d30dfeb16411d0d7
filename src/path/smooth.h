/* Draws a polyline that samples a smooth curve, with corners, as few cubic Béziers. */
#ifndef VL_PATH_SMOOTH_H
#define VL_PATH_SMOOTH_H

#include "path/chain.h"
#include "path/path.h"

/* Appends the curve to a path that stands at its start. The samples' z is overwritten. */
void vl_smooth_line(vl_chain_sample *samples, int count, vl_path *path);

/* Appends the outline of an area, whose last sample is its first, without the spikes and slivers
 * that are thinner than `thin` pt. The samples are overwritten. */
void vl_smooth_loop(vl_chain_sample *samples, int count, double thin, vl_path *path);

#endif
