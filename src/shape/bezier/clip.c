#include "shape/bezier/clip.h"

void vl_bezier_clip(vl_arena *arena, const vl_bezier *curve, const vl_real *bounds,
                    vl_real resolution, vl_subranges *inside) {
  bool undecided = false;
  for (int c = 0; c < curve->dimension; c++) {
    vl_real range[2];
    vl_bezier_range(curve, c, range);
    if (!(range[0] <= bounds[c] && range[1] >= -bounds[c]))
      return;
    undecided = undecided || ((range[0] < -bounds[c] || range[1] > bounds[c]) &&
                              range[1] - range[0] > resolution / 1024);
  }
  vl_real from = curve->from[0], to = curve->to[0], middle = vl_bezier_parameter(curve, 0, 0.5L);
  if (undecided && middle > from && middle < to) {
    vl_bezier *halves[2];
    vl_bezier_halve(arena, curve, 0, halves);
    for (int k = 0; k < 2; k++) {
      vl_bezier_clip(arena, halves[k], bounds, resolution, inside);
      vl_arena_free(halves[k]);
    }
  } else if (inside->count > 0 && inside->at[inside->count - 1].to >= from) {
    inside->at[inside->count - 1].to = to;
  } else {
    VL_PUSH(arena, *inside, (vl_subrange){from, to});
  }
}
