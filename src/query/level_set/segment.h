/* A polynomial curve that knows its arc length. */
#ifndef VL_QUERY_LEVEL_SET_SEGMENT_H
#define VL_QUERY_LEVEL_SET_SEGMENT_H

#include "shape/bezier/bezier.h"

typedef struct {
  vl_bezier *cell;
  vl_bezier *lengths; /* from its start, as a polynomial */
  vl_real length;
  bool starts_piece; /* the whole curve may be less smooth where it starts */
} vl_level_segment;
typedef VL_LIST(vl_level_segment) vl_segments;

/* Takes over a cell, and appends it as one segment or more. */
void vl_segments_add(vl_arena *arena, vl_segments *segments, vl_bezier *cell);

/* Leaves in the jet the point at a length from the start. It cannot fail if the jet has served
 * vl_segment_prepare. */
void vl_segment_point(vl_arena *arena, const vl_level_segment *segment, vl_real length,
                      vl_bezier_jet *jet);
void vl_segment_prepare(vl_arena *arena, const vl_level_segment *segment, vl_bezier_jet *jet);

#endif
