#include "shape/spline/from_spline.h"

#include <math.h>

#include "shape/weights.h"

vl_shape *vl_shape_of_spline(vl_spline *spline, vl_error *error) {
  if (!spline)
    return NULL;
  vl_axis axes[VL_MAX_RANK] = {{0}};
  for (int a = 0; a < spline->rank; a++)
    axes[a] = vl_axis_of_spline_space(spline->spaces[a]);
  vl_shape *shape = vl_shape_new(axes, spline->rank, spline->dimension, spline->weights, error);
  if (shape && vl_shape_fill_nets(shape, spline, error) && vl_shape_check_poles(shape, error)) {
    shape->spline = spline;
    return shape;
  }
  vl_shape_release(shape);
  vl_spline_release(spline);
  return NULL;
}

static vl_spline *copy_net(const double *points, const double *weights, int dimension,
                           vl_spline_space *const *spaces, int rank, vl_error *error) {
  bool ok = vl_check_form(rank, dimension, error);
  for (int a = 0; ok && a < rank; a++)
    ok = spaces[a]; /* whatever made it has filled the error */
  vl_spline *spline = ok ? vl_spline_new(spaces, rank, dimension, weights, error) : NULL;
  if (spline &&
      vl_copy_finite(spline->points, points, spline->count * (size_t)dimension, "coordinates",
                     error) &&
      (!weights || vl_copy_finite(spline->weights, weights, spline->count, "weights", error)))
    return spline;
  vl_spline_release(spline);
  return NULL;
}

vl_shape *vl_shape_from_spline(const double *points, const double *weights, int dimension,
                               const vl_spline_space *const *spaces, int rank, vl_error *error) {
  return vl_shape_of_spline(
      copy_net(points, weights, dimension, (vl_spline_space *const *)spaces, rank, error), error);
}

vl_shape *vl_shape_with_points(const vl_shape *shape, const double *points, const double *weights,
                               int dimension, vl_error *error) {
  vl_spline *own = vl_shape_spline(shape, error);
  vl_spline *other =
      own ? copy_net(points, weights, dimension, own->spaces, own->rank, error) : NULL;
  vl_spline_release(own);
  vl_shape *result = vl_shape_of_spline(other, error);
  vl_shape_inherit_error(result, shape, 1);
  return result;
}

static bool move_point(vl_spline *spline, const size_t *index, const double *by, vl_error *error) {
  size_t place = 0;
  for (int a = 0; a < spline->rank; a++) {
    if (index[a] >= spline->spaces[a]->dimension)
      return vl_fail(error, VL_INVALID, "the shape has no control point %zu along %c", index[a],
                     vl_axis_name(a));
    place = place * spline->spaces[a]->dimension + index[a];
  }
  double *point = spline->points + place * (size_t)spline->dimension;
  for (int c = 0; c < spline->dimension; c++)
    if (!isfinite(point[c] += by[c]))
      return vl_fail(error, VL_INVALID, "the point that is moved must stay finite");
  return true;
}

vl_shape *vl_shape_move_point(const vl_shape *shape, const size_t *index, const double *by,
                              vl_error *error) {
  vl_spline *own = vl_shape_spline(shape, error);
  vl_spline *moved =
      own ? copy_net(own->points, own->weights, own->dimension, own->spaces, own->rank, error)
          : NULL;
  vl_spline_release(own);
  if (moved && !move_point(moved, index, by, error)) {
    vl_spline_release(moved);
    return NULL;
  }
  vl_shape *result = vl_shape_of_spline(moved, error);
  vl_shape_inherit_error(result, shape, 1);
  return result;
}
