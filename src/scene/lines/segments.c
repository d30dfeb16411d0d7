#include "scene/lines/segments.h"

static const double MOST_PAIRS = 2e6, MOST_PAIRS_EACH = 30; /* in all, and more for each segment */

bool vl_segment_index_build(vl_segment_index *index, const vl_polylines *polylines, bool only_free,
                            double reach) {
  const vl_render_context *context = polylines->mesh->context;
  *index = (vl_segment_index){0};
  VL_LIST(vl_box) boxes = {0};
  for (int i = 0; i < polylines->list.count; i++) {
    const vl_polyline *polyline = &polylines->list.at[i];
    if (only_free && !vl_polyline_is_free(polylines, polyline))
      continue;
    for (int k = 0; k + 1 < polyline->count; k++) {
      const vl_line_vertex *ends = &polylines->vertices.at[polyline->first + k];
      VL_PUSH(context->arena, index->segments, (vl_line_segment){i, k, ends});
      VL_PUSH(context->arena, boxes, vl_box_grown(vl_box_of(ends[0].at, ends[1].at), reach));
    }
  }
  vl_bins *bins = &index->bins;
  vl_bins_build(context->arena, bins, boxes.at, boxes.count, context->window);
  double pairs = 0;
  for (int i = 0; i < bins->columns * bins->rows; i++) {
    double members = bins->starts[i + 1] - bins->starts[i];
    pairs += members * members / 2;
  }
  return pairs <= MOST_PAIRS + MOST_PAIRS_EACH * boxes.count;
}

void vl_segment_index_free(vl_segment_index *index) {
  vl_bins_free(&index->bins);
  vl_arena_free(index->segments.at);
}
