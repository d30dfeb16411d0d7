/* Finds the segments of polylines that come near one another on the page. */
#ifndef VL_SCENE_LINES_SEGMENTS_H
#define VL_SCENE_LINES_SEGMENTS_H

#include "scene/lines/polyline.h"

typedef struct {
  int polyline, index;
  const vl_line_vertex *ends;
} vl_line_segment;

typedef struct {
  VL_LIST(vl_line_segment) segments;
  vl_bins bins; /* of the segments' boxes */
} vl_segment_index;

/* Indexes all polylines or only the free ones, with boxes grown by `reach`. False if they are so
 * tangled that they are a solid patch of ink, with too many pairs to try. */
bool vl_segment_index_build(vl_segment_index *index, const vl_polylines *polylines, bool only_free,
                            double reach);
void vl_segment_index_free(vl_segment_index *index);

#endif
