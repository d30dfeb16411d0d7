/* The pieces of a shape as Bézier cells. */
#ifndef VL_SHAPE_BEZIER_CELLS_H
#define VL_SHAPE_BEZIER_CELLS_H

#include "shape/bezier/bezier.h"
#include "shape/shape.h"

/* A control point on the shape: the first of a piece. */
static inline const double *vl_piece_start(const vl_shape *shape, size_t piece) {
  return shape->points + piece * shape->net * (size_t)shape->dimension;
}

/* Appends the cells of one piece, moved by -origin. Their weights are positive and within a small
 * factor of each other, however heavy the piece's are. Those of a curve come in order. */
void vl_piece_cells(vl_arena *arena, const vl_shape *shape, size_t piece, const double *origin,
                    vl_beziers *cells);

/* A box about a piece, as box[low or high][coordinate]. */
void vl_piece_box(vl_arena *arena, const vl_shape *shape, size_t piece, double *box);
/* The diagonal of such a box about the whole shape, which it gives too unless that is NULL. */
vl_real vl_shape_size(vl_arena *arena, const vl_shape *shape, double *box);

#endif
