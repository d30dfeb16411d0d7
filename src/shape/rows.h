/* The rows of control points that run along one axis of a shape, one piece long. */
#ifndef VL_SHAPE_ROWS_H
#define VL_SHAPE_ROWS_H

#include "shape/shape.h"

typedef struct {
  size_t count;  /* of rows at each place along the axis */
  size_t stride; /* between the points of a row */
  size_t size, places, inner_pieces, net;
} vl_rows;

static inline vl_rows vl_rows_along(const vl_shape *shape, int axis) {
  size_t size = (size_t)shape->axes[axis].size, places = shape->axes[axis].count;
  vl_rows rows = {shape->pieces / places * (shape->net / size), 1, size, places, 1, shape->net};
  for (int a = axis + 1; a < shape->rank; a++) {
    rows.stride *= (size_t)shape->axes[a].size;
    rows.inner_pieces *= shape->axes[a].count;
  }
  return rows;
}

/* The index, in the whole shape, of a row's first point at one place along the axis. */
static inline size_t vl_row_start(const vl_rows *rows, size_t row, size_t place) {
  size_t piece = row / (rows->net / rows->size), line = row % (rows->net / rows->size);
  piece = (piece / rows->inner_pieces * rows->places + place) * rows->inner_pieces +
          piece % rows->inner_pieces;
  return piece * rows->net + line / rows->stride * rows->size * rows->stride + line % rows->stride;
}

#endif
