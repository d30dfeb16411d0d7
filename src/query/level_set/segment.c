#include "query/level_set/segment.h"

#include <float.h>

#include "shape/bezier/chebyshev.h"

enum { MOST_DEPTH = 8, MOST_STEPS = 80 };
static const vl_real TOLERANCE = 1e-14L; /* of the speed */

static void add(vl_arena *arena, vl_segments *segments, vl_bezier *cell, int depth,
                vl_bezier_jet *jet) {
  vl_real speeds[VL_FIT_STEPS + 1];
  for (int j = 0; j <= VL_FIT_STEPS; j++) {
    vl_bezier_evaluate(arena, cell, (vl_real[]){vl_chebyshev_node(j, VL_FIT_STEPS)}, 1, jet);
    speeds[j] = sqrtl(vl_real_dot(jet->first[0], jet->first[0], cell->dimension));
  }
  vl_real tolerance =
      TOLERANCE * speeds[VL_FIT_STEPS / 2] +
      256 * LDBL_EPSILON * sqrtl(vl_real_dot(cell->net, cell->net, cell->dimension));
  if (depth < MOST_DEPTH && vl_chebyshev_tail(speeds, 1, VL_FIT_STEPS) > tolerance) {
    vl_bezier *halves[2];
    vl_bezier_halve(arena, cell, 0, halves);
    vl_arena_free(cell);
    for (int k = 0; k < 2; k++)
      add(arena, segments, halves[k], depth + 1, jet);
    return;
  }
  vl_bezier *speed = vl_chebyshev_fit(arena, speeds, 1, tolerance / 8);
  vl_bezier *lengths = vl_bezier_new(arena, speed, 0, speed->count + 1);
  for (int i = 0; i < speed->count; i++)
    lengths->net[i + 1] = lengths->net[i] + speed->net[i] / speed->count;
  VL_PUSH(arena, *segments, (vl_level_segment){cell, lengths, lengths->net[speed->count], false});
  vl_arena_free(speed);
}

void vl_segments_add(vl_arena *arena, vl_segments *segments, vl_bezier *cell) {
  vl_bezier_jet jet = {0};
  add(arena, segments, cell, 0, &jet);
  vl_arena_free(jet.memory.at);
}

void vl_segment_point(vl_arena *arena, const vl_level_segment *segment, vl_real length,
                      vl_bezier_jet *jet) {
  vl_real low = 0, high = 1, t = vl_real_clamp(length / segment->length, 0, 1), step = 1;
  for (int k = 0; k < MOST_STEPS && length > 0 && length < segment->length && fabsl(step) > 1e-9L;
       k++) {
    vl_bezier_evaluate(arena, segment->lengths, &t, 1, jet);
    *(*jet->point < length ? &low : &high) = t;
    step = (length - *jet->point) / *jet->first[0];
    t = t + step >= low && t + step <= high ? t + step : (low + high) / 2;
  }
  vl_bezier_evaluate(arena, segment->cell, &t, 0, jet);
}

void vl_segment_prepare(vl_arena *arena, const vl_level_segment *segment, vl_bezier_jet *jet) {
  vl_segment_point(arena, segment, segment->length / 2, jet);
}
