/* How smooth a shape in B-form is at its breaks. Each call fills a value for all count + 1 breaks
 * of an axis; the first and the last are for the seam, as if the shape were periodic. */
#ifndef VL_SHAPE_SPLINE_CONTINUITY_H
#define VL_SHAPE_SPLINE_CONTINUITY_H

#include "shape/spline/tensor.h"

/* How far rounding may have moved a number of a tensor. */
typedef struct {
  size_t width, dimension;
  double coordinate, weight;
} vl_roundoff_level;

/* `distance` is how much farther its points may have moved. */
vl_roundoff_level vl_tensor_roundoff(const vl_tensor *tensor, double distance);

/* That of number `column` of a row. */
static inline double vl_roundoff_at(const vl_roundoff_level *level, size_t column) {
  return column % level->width < level->dimension ? level->coordinate : level->weight;
}

/* 0 where the rows on either side of a break of the leading axis are within rounding and `gap` of
 * each other; else -1. */
void vl_find_jumps(const vl_tensor *tensor, const vl_axis *axis, double gap, int *smoothness);

/* Lowers each smoothness above 0 to the highest order up to which the derivatives agree, or
 * would if the points moved by `distance`. */
bool vl_lower_to_continuity(const vl_tensor *tensor, const vl_axis *axis, double distance,
                            int *smoothness, vl_error *error);

#endif
