/* The smoothest control structure that a shape can have. */
#include <math.h>
#include <stdlib.h>

#include "shape/spline/from_spline.h"
#include "shape/spline/recover.h"
#include "shape/spline/stored.h"
#include "space/spline/spline_space.h"

/* How many times its error the control points of an approximation may move, if it is required to be
 * smooth. They move far more than the shape does: by about 2 to the degree. */
static const double FREEDOM = 256;

/* A seam that is left to the default is no smoother than the breaks are asked to be. */
static bool read_aim(vl_aim *aim, const vl_axis *axis, const vl_smoothness *asked,
                     vl_error *error) {
  size_t count = axis->count;
  *aim = (vl_aim){.smoothness = vl_plain_smoothness(axis, error),
                  .required = vl_allocate(count + 1, sizeof(bool), error),
                  .measure = true};
  bool ok = aim->smoothness && aim->required;
  int highest = count > 1 ? 0 : VL_MAX_DIMENSION;
  for (size_t i = 1; ok && i <= count; i++) {
    int own = !asked         ? VL_DEFAULT_SMOOTHNESS
              : i == count   ? asked->seam
              : asked->inner ? asked->inner[i - 1]
                             : VL_DEFAULT_SMOOTHNESS;
    aim->required[i] = own != VL_DEFAULT_SMOOTHNESS;
    highest = i < count && !aim->required[i] ? VL_MAX_DIMENSION : FLINT_MAX(highest, own);
    aim->smoothness[i] =
        aim->required[i] ? own : FLINT_MIN(highest, vl_lower_degree(axis->spaces, count, i) - 1);
    ok = vl_check_smoothness(axis->spaces, count, i, aim->smoothness[i], error);
  }
  if (ok) {
    aim->smoothness[0] = aim->smoothness[count];
    aim->required[0] = aim->required[count];
  }
  return ok;
}

static void clear_aim(vl_aim *aim) {
  free(aim->smoothness);
  free(aim->required);
}

static bool requires_smoothness(const vl_aim *aim, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (aim->required[i] && aim->smoothness[i] > 0)
      return true;
  return false;
}

/* It bounds the distance between two shapes with the same pieces and weights. */
static double distance_of_nets(const vl_shape *a, const vl_shape *b) {
  double farthest = 0;
  for (size_t i = 0, d = (size_t)a->dimension; i < a->pieces * a->net; i++) {
    double distance = 0;
    for (size_t c = i * d; c < (i + 1) * d; c++)
      distance = hypot(distance, a->points[c] - b->points[c]);
    farthest = fmax(farthest, distance);
  }
  return farthest;
}

vl_shape *vl_shape_as_spline(const vl_shape *shape, const vl_smoothness *smoothness,
                             vl_error *error) {
  vl_aim aims[VL_MAX_RANK] = {{0}};
  bool ok = true;
  for (int a = 0; ok && a < shape->rank; a++) {
    ok = read_aim(aims + a, shape->axes + a, smoothness ? smoothness + a : NULL, error);
    aims[a].distance =
        ok && requires_smoothness(aims + a, shape->axes[a].count) ? FREEDOM * shape->error : 0;
  }
  vl_shape *result = ok ? vl_shape_of_spline(vl_spline_recover(shape, aims, error), error) : NULL;
  vl_shape_inherit_error(result, shape, 1);
  if (result && result->approximate)
    result->error += distance_of_nets(result, shape);
  for (int a = 0; a < VL_MAX_RANK; a++)
    clear_aim(aims + a);
  return result;
}

vl_spline_space *vl_shape_spline_space(const vl_shape *shape, int axis,
                                       const vl_smoothness *smoothness, vl_error *error) {
  vl_aim aim = {0};
  const vl_axis *own = vl_check_axis(shape, axis, error) ? shape->axes + axis : NULL;
  vl_spline_space *space =
      own && read_aim(&aim, own, smoothness, error)
          ? vl_spline_space_over(own->spaces, own->count, aim.smoothness, NULL, error)
          : NULL;
  clear_aim(&aim);
  return space;
}
