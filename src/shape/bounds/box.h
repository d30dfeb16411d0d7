/* Boxes about shapes and their control nets, as two corners. */
#ifndef VL_SHAPE_BOUNDS_BOX_H
#define VL_SHAPE_BOUNDS_BOX_H

#include "shape/shape.h"

void vl_box_empty(double *low, double *high, size_t dimension);
void vl_box_widen(double *low, double *high, const double *points, size_t count, size_t dimension);
/* Widens it by the corners of every piece, which lie on the shape. */
void vl_box_add_corners(double *low, double *high, const vl_shape *shape);
/* How far the net of a piece reaches out of it; without bound unless the weights are positive. */
double vl_box_overhang(const vl_shape *piece, const double *low, const double *high);

/* Room for a grid on one piece. */
typedef struct {
  size_t counts[VL_MAX_RANK], total;
  double *points; /* and then four corners; for the caller to free() */
} vl_samples;
/* `density` is the number of steps for each control point. */
bool vl_samples_reserve(vl_samples *samples, const vl_shape *shape, size_t density,
                        vl_error *error);

/* How far a control point lies outside the box about its piece, at most, as a multiple of the
 * shape's size. It may say more than is true, as long as that is within `enough`. */
bool vl_shape_stray(const vl_shape *shape, double enough, double *stray, vl_error *error);

/* Each widens the box of a shape's corners to its tight bounds: of a curve, and of the others. */
bool vl_bound_curve(const vl_shape *curve, double *low, double *high, vl_error *error);
bool vl_bound_by_climbing(const vl_shape *shape, double *low, double *high, vl_error *error);

#endif
