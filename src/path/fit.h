/* The second half of tracing: from polynomial pieces to cubic Béziers. */
#ifndef VL_PATH_FIT_H
#define VL_PATH_FIT_H

#include "path/path.h"

enum { VL_PIECE_DEGREE = 12 };

/* A polynomial in s, which runs from -1 to 1 as the parameter runs from `from` to `to`. */
typedef struct {
  double from, to;
  vl_point2 powers[VL_PIECE_DEGREE + 1];
} vl_trace_piece;

/* Appends cubics within `tolerance` of the abutting pieces, to a path that stands at their start.
 */
void vl_trace_fit(const vl_trace_piece *pieces, size_t count, double tolerance, vl_path *path);

#endif
