#include "shape/shape.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shape/spline/spline.h"

bool vl_check_form(int rank, int dimension, vl_error *error) {
  if (rank < 1 || rank > VL_MAX_RANK)
    return vl_fail(error, VL_INVALID, "a shape has 1, 2 or 3 parameters, not %d", rank);
  return (dimension >= 1 && dimension <= VL_MAX_COORDINATES) ||
         vl_fail(error, dimension < 1 ? VL_INVALID : VL_LIMIT,
                 "a point has from 1 to the limit of %d coordinates, not %d", VL_MAX_COORDINATES,
                 dimension);
}

bool vl_copy_finite(double *out, const double *in, size_t count, const char *what,
                    vl_error *error) {
  for (size_t i = 0; i < count; i++)
    if (!isfinite(out[i] = in[i]))
      return vl_fail(error, VL_INVALID, "%s must be finite numbers", what);
  return true;
}

bool vl_check_axis(const vl_shape *shape, int axis, vl_error *error) {
  return (axis >= 0 && axis < shape->rank) ||
         vl_fail(error, VL_INVALID, "the shape has no axis %d", axis);
}

bool vl_check_rank(const vl_shape *shape, int rank, vl_error *error) {
  return shape->rank == rank ||
         vl_fail(error, VL_INVALID, "the shape must be a %s", rank == 1 ? "curve" : "surface");
}

vl_shape *vl_shape_new(const vl_axis *axes, int rank, int dimension, bool rational,
                       vl_error *error) {
  double pieces = 1, net = 1;
  for (int a = 0; a < rank; a++) {
    pieces *= (double)axes[a].count;
    net *= axes[a].size;
  }
  if (!vl_check_pieces(pieces, error))
    return NULL;
  if (pieces * net * (dimension + rational) > VL_MAX_SAMPLE) {
    vl_report(error, VL_LIMIT, "the control points would be past the limit of 1e8 numbers");
    return NULL;
  }
  vl_shape *shape = vl_allocate(1, sizeof *shape, error);
  if (!shape)
    return NULL;
  *shape = (vl_shape){
      .rank = rank, .dimension = dimension, .pieces = (size_t)pieces, .net = (size_t)net};
  size_t count = shape->pieces * shape->net;
  bool ok = (shape->points = vl_allocate(count * (size_t)dimension, sizeof(double), error));
  ok = ok && (!rational || (shape->weights = vl_allocate(count, sizeof(double), error)));
  for (int a = 0; ok && a < rank; a++)
    ok = vl_axis_copy(shape->axes + a, axes + a, error);
  if (ok)
    return shape;
  vl_shape_release(shape);
  return NULL;
}

static void pad_net(double *net, const vl_shape *shape, const size_t *place, size_t width) {
  size_t outer = 1, inner = shape->net * width;
  for (int a = 0; a < shape->rank; a++) {
    size_t size = (size_t)shape->axes[a].size,
           own = (size_t)vl_axis_size(shape->axes + a, place[a]);
    inner /= size;
    for (size_t line = 0; line < outer; line++)
      for (size_t i = line * size + own; i < (line + 1) * size; i++)
        memcpy(net + i * inner, net + (i - 1) * inner, inner * sizeof *net);
    outer *= size;
  }
}

void vl_shape_pad(vl_shape *shape) {
  size_t d = (size_t)shape->dimension, place[VL_MAX_RANK] = {0};
  for (size_t piece = 0; piece < shape->pieces; piece++) {
    vl_shape_place(shape, piece, place);
    pad_net(shape->points + piece * shape->net * d, shape, place, d);
    if (shape->weights)
      pad_net(shape->weights + piece * shape->net, shape, place, 1);
  }
}

void vl_shape_inherit_error(vl_shape *shape, const vl_shape *source, double gain) {
  if (shape && source->approximate) {
    shape->approximate = true;
    shape->error += gain * source->error;
  }
}

void vl_shape_release(vl_shape *shape) {
  if (!shape)
    return;
  for (int a = 0; a < shape->rank; a++)
    vl_axis_clear(shape->axes + a);
  vl_spline_release(shape->spline);
  free(shape->points);
  free(shape->weights);
  free(shape);
}

int vl_shape_rank(const vl_shape *shape) {
  return shape->rank;
}

int vl_shape_dimension(const vl_shape *shape) {
  return shape->dimension;
}

bool vl_shape_is_exact(const vl_shape *shape) {
  return !shape->approximate;
}

double vl_shape_error(const vl_shape *shape) {
  return shape->error;
}

size_t vl_shape_piece_count(const vl_shape *shape, int axis) {
  return vl_check_axis(shape, axis, NULL) ? shape->axes[axis].count : 0;
}

const double *vl_shape_breaks(const vl_shape *shape, int axis) {
  return vl_check_axis(shape, axis, NULL) ? shape->axes[axis].breaks : NULL;
}

const vl_space *vl_shape_space(const vl_shape *shape, int axis, size_t piece) {
  return piece < vl_shape_piece_count(shape, axis) ? shape->axes[axis].spaces[piece] : NULL;
}

int vl_shape_net_size(const vl_shape *shape, int axis) {
  return vl_check_axis(shape, axis, NULL) ? shape->axes[axis].size : 0;
}

const double *vl_shape_points(const vl_shape *shape) {
  return shape->points;
}

const double *vl_shape_weights(const vl_shape *shape) {
  return shape->weights;
}

size_t vl_shape_footprint(const vl_shape *shape) {
  size_t bytes =
      sizeof *shape + shape->pieces * shape->net * vl_shape_width(shape) * sizeof(double);
  for (int a = 0; a < shape->rank; a++)
    for (size_t k = 0; k < shape->axes[a].count; k++) {
      const vl_space *space = shape->axes[a].spaces[k];
      bytes += 2 * sizeof(double) + vl_space_footprint(space) / space->references;
    }
  return bytes + vl_spline_footprint(shape->spline);
}

void vl_shape_get(const vl_shape *shape, size_t index, long double *point) {
  long double weight = shape->weights ? shape->weights[index] : 1;
  const double *own = shape->points + index * (size_t)shape->dimension;
  for (int c = 0; c < shape->dimension; c++)
    point[c] = weight == 0 ? own[c] : weight * own[c];
  if (shape->weights)
    point[shape->dimension] = weight;
}

bool vl_shape_set(vl_shape *shape, size_t index, const long double *point, vl_error *error) {
  long double weight = shape->weights ? point[shape->dimension] : 1;
  bool finite = isfinite((double)weight);
  if (shape->weights)
    shape->weights[index] = (double)weight;
  double *own = shape->points + index * (size_t)shape->dimension;
  for (int c = 0; c < shape->dimension; c++) {
    own[c] = (double)((double)weight == 0 ? point[c] : point[c] / weight) + 0.0;
    finite = finite && isfinite(own[c]);
  }
  return finite || vl_fail_overflow(error, "control points");
}

vl_outcome vl_shape_store(vl_shape *shape, size_t piece, arb_ptr net, slong bits, vl_error *error) {
  slong width = (slong)vl_shape_width(shape), count = (slong)shape->net, d = shape->dimension;
  if (shape->weights && !vl_balls_are_tight(net + d, count, width))
    return VL_LOOSE;
  for (slong i = 0; shape->weights && i < count; i++) {
    arb_ptr point = net + i * width;
    double *weight = shape->weights + piece * shape->net + i;
    if (!vl_balls_round(point + d, 1, weight, "the weights", error))
      return VL_FAILED;
    if (*weight != 0)
      _arb_vec_scalar_div(point, point, d, point + d, bits);
  }
  for (slong c = 0; c < d; c++)
    if (!vl_balls_are_tight(net + c, count, width))
      return VL_LOOSE;
  for (slong i = 0; i < count; i++)
    if (!vl_balls_round(net + i * width, d, shape->points + (piece * shape->net + i) * d,
                        "the control points", error))
      return VL_FAILED;
  return VL_DONE;
}

void vl_shape_place(const vl_shape *shape, size_t piece, size_t place[VL_MAX_RANK]) {
  for (int a = shape->rank - 1; a >= 0; a--) {
    place[a] = piece % shape->axes[a].count;
    piece /= shape->axes[a].count;
  }
}

size_t vl_shape_corner(const vl_shape *shape, unsigned corner) {
  size_t index = 0;
  for (int a = 0; a < shape->rank; a++)
    index =
        index * (size_t)shape->axes[a].size + (corner >> a & 1) * (size_t)(shape->axes[a].size - 1);
  return index;
}

const vl_shape *vl_shape_piece(vl_piece *view, const vl_shape *shape, size_t piece) {
  size_t place[VL_MAX_RANK] = {0};
  vl_shape_place(shape, piece, place);
  view->shape = *shape;
  view->shape.pieces = 1;
  view->shape.spline = NULL;
  view->shape.points += piece * shape->net * (size_t)shape->dimension;
  if (shape->weights)
    view->shape.weights += piece * shape->net;
  for (int a = 0; a < shape->rank; a++) {
    const vl_space *space = shape->axes[a].spaces[place[a]];
    view->spaces[a] = (vl_space){1, space->basis, 0, space->to - space->from};
    view->pointers[a] = view->spaces + a;
    view->breaks[a][0] = 0;
    view->breaks[a][1] = view->spaces[a].to;
    view->shape.axes[a] = (vl_axis){1, shape->axes[a].size, view->breaks[a], view->pointers + a};
  }
  return &view->shape;
}
