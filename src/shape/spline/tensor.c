#include "shape/spline/tensor.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "space/spline/extraction.h"

static size_t count_points(const vl_tensor *tensor) {
  size_t count = 1;
  for (int a = 0; a < tensor->rank; a++)
    count *= tensor->counts[a];
  return count;
}

static bool allocate(vl_tensor *tensor, vl_error *error) {
  return (tensor->numbers = vl_allocate(count_points(tensor) * vl_tensor_point_width(tensor),
                                        sizeof(double), error));
}

/* Point `index` of the tensor from point i of a net, and the reverse. */
static void load(const vl_tensor *tensor, size_t index, const double *points, const double *weights,
                 size_t i) {
  size_t d = (size_t)tensor->dimension;
  double *own = tensor->numbers + index * vl_tensor_point_width(tensor);
  for (size_t c = 0; c < d; c++)
    own[c] = weights && weights[i] != 0 ? points[i * d + c] * weights[i] : points[i * d + c];
  if (weights)
    own[d] = weights[i];
}

static bool store(const vl_tensor *tensor, size_t index, double *points, double *weights, size_t i,
                  vl_error *error) {
  size_t d = (size_t)tensor->dimension;
  const double *own = tensor->numbers + index * vl_tensor_point_width(tensor);
  bool finite = !weights || isfinite(weights[i] = own[d]);
  for (size_t c = 0; c < d; c++) {
    points[i * d + c] = (weights && own[d] != 0 ? own[c] / own[d] : own[c]) + 0.0;
    finite = finite && isfinite(points[i * d + c]);
  }
  return finite || vl_fail_overflow(error, "control points");
}

size_t vl_tensor_index(const vl_shape *shape, size_t i) {
  if (shape->rank == 1)
    return i;
  size_t piece = i / shape->net, point = i % shape->net, index = 0, stride = 1;
  for (int a = shape->rank - 1; a >= 0; a--) {
    size_t count = shape->axes[a].count, size = (size_t)shape->axes[a].size;
    index += (piece % count * size + point % size) * stride;
    stride *= count * size;
    piece /= count;
    point /= size;
  }
  return index;
}

bool vl_tensor_of_shape(vl_tensor *tensor, const vl_shape *shape, vl_error *error) {
  *tensor = (vl_tensor){shape->rank, shape->dimension, shape->weights, {0}, NULL};
  for (int a = 0; a < shape->rank; a++)
    tensor->counts[a] = shape->axes[a].count * (size_t)shape->axes[a].size;
  bool ok = allocate(tensor, error);
  for (size_t i = 0; ok && i < shape->pieces * shape->net; i++)
    load(tensor, vl_tensor_index(shape, i), shape->points, shape->weights, i);
  return ok;
}

bool vl_tensor_of_spline(vl_tensor *tensor, const vl_spline *spline, vl_error *error) {
  *tensor = (vl_tensor){spline->rank, spline->dimension, spline->weights, {0}, NULL};
  for (int a = 0; a < spline->rank; a++)
    tensor->counts[a] = spline->spaces[a]->dimension;
  bool ok = allocate(tensor, error);
  for (size_t i = 0; ok && i < spline->count; i++)
    load(tensor, i, spline->points, spline->weights, i);
  return ok;
}

void vl_tensor_clear(vl_tensor *tensor) {
  free(tensor->numbers);
  tensor->numbers = NULL;
}

bool vl_tensor_advance(vl_tensor *tensor, double *rows, size_t count, vl_error *error) {
  size_t width = vl_tensor_point_width(tensor), others = vl_tensor_row_width(tensor) / width;
  if (rows)
    free(tensor->numbers);
  else
    rows = tensor->numbers;
  for (int a = 1; a < tensor->rank; a++)
    tensor->counts[a - 1] = tensor->counts[a];
  tensor->counts[tensor->rank - 1] = count;
  tensor->numbers = rows;
  if (others == 1)
    return true;
  bool ok = allocate(tensor, error);
  for (size_t i = 0; ok && i < count; i++)
    for (size_t j = 0; j < others; j++)
      memcpy(tensor->numbers + (j * count + i) * width, rows + (i * others + j) * width,
             width * sizeof *rows);
  free(rows);
  return ok;
}

vl_spline *vl_spline_of_tensor(const vl_tensor *tensor, vl_spline_space *const *spaces,
                               vl_error *error) {
  vl_spline *spline =
      vl_spline_new(spaces, tensor->rank, tensor->dimension, tensor->rational, error);
  for (size_t i = 0; spline && i < spline->count; i++)
    if (!store(tensor, i, spline->points, spline->weights, i, error)) {
      vl_spline_release(spline);
      return NULL;
    }
  return spline;
}

bool vl_shape_fill_nets(vl_shape *shape, const vl_spline *spline, vl_error *error) {
  vl_tensor tensor;
  bool ok = vl_tensor_of_spline(&tensor, spline, error);
  for (int a = 0; ok && a < spline->rank; a++) {
    const vl_spline_space *space = spline->spaces[a];
    size_t width = vl_tensor_row_width(&tensor), count = space->count * (size_t)space->size;
    double *rows = vl_allocate(count * width, sizeof *rows, error);
    ok = rows && vl_spline_space_extract(space, tensor.numbers, width, rows, error);
    if (!ok)
      free(rows);
    ok = ok && vl_tensor_advance(&tensor, rows, count, error);
  }
  for (size_t i = 0; ok && i < shape->pieces * shape->net; i++)
    ok = store(&tensor, vl_tensor_index(shape, i), shape->points, shape->weights, i, error);
  vl_tensor_clear(&tensor);
  return ok;
}
