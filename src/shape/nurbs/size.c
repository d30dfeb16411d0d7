#include "shape/nurbs/size.h"

#include "base/vector.h"

double vl_shape_sampled_size(vl_scope *scope, const vl_shape *shape, double *magnitude) {
  size_t d = (size_t)shape->dimension, counts[] = {4, 4, 4}, total = (size_t)1 << 2 * shape->rank;
  double *box = vl_arena_allocate(scope->arena, (2 + total) * d, sizeof *box),
         *points = box + 2 * d, size = 0;
  for (size_t piece = 0; piece < shape->pieces; piece++) {
    vl_piece view;
    vl_arena_check(scope->arena, vl_shape_grid(vl_shape_piece(&view, shape, piece), NULL, counts,
                                               NULL, points, scope->error));
    for (size_t i = 0; i < total * d; i++) {
      box[i % d] = piece || i >= d ? vl_min(box[i % d], points[i]) : points[i];
      box[d + i % d] = piece || i >= d ? vl_max(box[d + i % d], points[i]) : points[i];
      *magnitude = vl_max(*magnitude, fabs(points[i]));
    }
    vl_arena_tick(scope->arena);
  }
  for (size_t c = 0; c < d; c++)
    size = hypot(size, box[d + c] - box[c]);
  return size;
}
