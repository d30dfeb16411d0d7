/* The control structure of any shape: its own, or the C⁰ one of its nets. */
#include <stdlib.h>
#include <string.h>

#include "shape/spline/continuity.h"
#include "shape/spline/recover.h"
#include "space/spline/spline_space.h"

bool vl_shape_is_spline(const vl_shape *shape) {
  return shape->spline;
}

/* The splines that are C⁰ at each break where the shape is. */
static vl_spline_space *plain_space(const vl_tensor *tensor, const vl_axis *axis, double gap,
                                    vl_error *error) {
  int *smoothness = vl_plain_smoothness(axis, error);
  if (!smoothness)
    return NULL;
  vl_find_jumps(tensor, axis, gap, smoothness);
  smoothness[0] = smoothness[axis->count] = VL_NOT_PERIODIC;
  vl_spline_space *space = vl_spline_space_over(axis->spaces, axis->count, smoothness, NULL, error);
  free(smoothness);
  return space;
}

/* Where control point i of the whole shape goes in a C⁰ net; padding goes where its original does.
 */
static size_t plain_index(const vl_shape *shape, const vl_spline *spline, size_t i) {
  size_t place = vl_tensor_index(shape, i), index = 0, stride = 1;
  for (int a = shape->rank - 1; a >= 0; a--) {
    const vl_spline_space *space = spline->spaces[a];
    size_t size = (size_t)space->size, piece = place / size % space->count;
    int local = FLINT_MIN((int)(place % size), vl_piece_size(space, piece) - 1);
    index += vl_alive(space, piece, local) * stride;
    stride *= space->dimension;
    place /= size * space->count;
  }
  return index;
}

vl_spline *vl_shape_spline(const vl_shape *shape, vl_error *error) {
  if (shape->spline)
    return vl_spline_retain(shape->spline);
  vl_tensor tensor;
  vl_spline_space *spaces[VL_MAX_RANK] = {NULL};
  bool ok = vl_tensor_of_shape(&tensor, shape, error);
  for (int a = 0; ok && a < shape->rank; a++)
    ok = (spaces[a] = plain_space(&tensor, shape->axes + a, 2 * shape->error, error)) &&
         vl_tensor_advance(&tensor, NULL, tensor.counts[0], error);
  vl_tensor_clear(&tensor);
  vl_spline *spline =
      ok ? vl_spline_new(spaces, shape->rank, shape->dimension, shape->weights, error) : NULL;
  for (size_t i = 0, d = (size_t)shape->dimension; spline && i < shape->pieces * shape->net; i++) {
    size_t index = plain_index(shape, spline, i);
    memcpy(spline->points + index * d, shape->points + i * d, d * sizeof(double));
    if (shape->weights)
      spline->weights[index] = shape->weights[i];
  }
  for (int a = 0; a < VL_MAX_RANK; a++)
    vl_spline_space_release(spaces[a]);
  return spline;
}
