/* Nets of points, worked on one axis at a time. Along its leading axis a tensor is a curve whose
 * points are whole rows; after the work on that axis it goes to the back, and the next one leads.
 */
#ifndef VL_SHAPE_SPLINE_TENSOR_H
#define VL_SHAPE_SPLINE_TENSOR_H

#include "shape/shape.h"
#include "shape/spline/spline.h"

typedef struct {
  int rank, dimension;
  bool rational; /* each point is then homogeneous, with its weight last */
  size_t counts[VL_MAX_RANK];
  double *numbers;
} vl_tensor;

static inline size_t vl_tensor_point_width(const vl_tensor *tensor) {
  return (size_t)tensor->dimension + tensor->rational;
}

/* The numbers for one index along the leading axis. */
static inline size_t vl_tensor_row_width(const vl_tensor *tensor) {
  size_t width = vl_tensor_point_width(tensor);
  for (int a = 1; a < tensor->rank; a++)
    width *= tensor->counts[a];
  return width;
}

/* The B-form of a shape, whose index along each axis is [piece][point]. */
bool vl_tensor_of_shape(vl_tensor *tensor, const vl_shape *shape, vl_error *error);
/* The place in that tensor of control point i of the whole shape. */
size_t vl_tensor_index(const vl_shape *shape, size_t i);
bool vl_tensor_of_spline(vl_tensor *tensor, const vl_spline *spline, vl_error *error);
void vl_tensor_clear(vl_tensor *tensor);

/* Takes over `count` rows in the place of its own, or keeps its own if they are NULL; and sends the
 * leading axis to the back. */
bool vl_tensor_advance(vl_tensor *tensor, double *rows, size_t count, vl_error *error);

/* The spline that has the tensor as its net. */
vl_spline *vl_spline_of_tensor(const vl_tensor *tensor, vl_spline_space *const *spaces,
                               vl_error *error);

/* Fills the nets of a shape that has the spline's pieces with its B-form. */
bool vl_shape_fill_nets(vl_shape *shape, const vl_spline *spline, vl_error *error);

/* The axis with a space's pieces, which borrows from it and is not to be cleared. */
static inline vl_axis vl_axis_of_spline_space(const vl_spline_space *space) {
  return (vl_axis){space->count, space->size, space->breaks, space->pieces};
}

#endif
