/* The tight bounds of any shape. */
#include "shape/bounds/box.h"

bool vl_shape_bounds(const vl_shape *shape, double *low, double *high, vl_error *error) {
  vl_box_empty(low, high, (size_t)shape->dimension);
  vl_box_add_corners(low, high, shape);
  return (shape->rank == 1 ? vl_bound_curve : vl_bound_by_climbing)(shape, low, high, error);
}
