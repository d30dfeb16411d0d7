/* Subdivision and order elevation, which change the control points and keep the shape. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "shape/fit.h"
#include "shape/rebase.h"
#include "space/family.h"

/* Takes over the target, if it was made. */
static vl_shape *move_to(const vl_shape *shape, int axis, vl_axis *target, bool made,
                         vl_error *error) {
  vl_shape *result = made ? vl_shape_rebase(shape, axis, target, 0, error) : NULL;
  vl_axis_clear(target);
  return result;
}

/* The part of the shape without the joints that lie within `share` of a piece from its ends. The
 * piece beyond such a joint is continued across it. NULL if that gives `unless` pieces. */
static vl_shape *cut(const vl_shape *shape, int axis, double from, double to, double share,
                     size_t unless, vl_error *error) {
  const vl_axis *own = shape->axes + axis;
  double *breaks = vl_allocate(own->count + 1, sizeof *breaks, error);
  if (!breaks)
    return NULL;
  size_t count = 0;
  breaks[0] = from;
  double grain = 4 * DBL_EPSILON * fmax(fabs(own->breaks[0]), fabs(own->breaks[own->count]));
  for (size_t k = 1; k < own->count; k++) {
    double joint = own->breaks[k];
    double shorter = fmin(joint - own->breaks[k - 1], own->breaks[k + 1] - joint);
    double slack = share * shorter + fmin(grain, 1e-6 * shorter);
    if (joint > from + slack && joint < to - slack)
      breaks[++count] = joint;
  }
  breaks[++count] = to;
  vl_axis target = {0};
  bool made = count != unless &&
              vl_axis_init(&target, vl_axis_system(own), breaks, count, unless == 0, error);
  free(breaks);
  return move_to(shape, axis, &target, made, error);
}

static bool agree(const double *a, const double *b, size_t count, size_t stride) {
  double size = 0, difference = 0;
  for (size_t i = 0; i < count * stride; i += stride) {
    size = fmax(size, fabs(a[i]));
    difference = fmax(difference, fabs(a[i] - b[i]));
  }
  return difference <= 8 * DBL_EPSILON * size;
}

static bool is_same_shape(const vl_shape *fine, const vl_shape *coarse, int axis) {
  vl_shape *other = vl_shape_rebase(coarse, axis, fine->axes + axis, 0, NULL);
  size_t count = fine->pieces * fine->net, d = (size_t)fine->dimension;
  bool same = other && (!fine->weights || agree(fine->weights, other->weights, count, 1));
  for (size_t c = 0; same && c < d; c++)
    same = agree(fine->points + c, other->points + c, count, d);
  vl_shape_release(other);
  return same;
}

vl_shape *vl_shape_trim(const vl_shape *shape, int axis, double from, double to, vl_error *error) {
  if (!vl_check_axis(shape, axis, error))
    return NULL;
  const vl_axis *own = shape->axes + axis;
  char name = vl_axis_name(axis);
  double start = own->breaks[0], end = own->breaks[own->count];
  if (!vl_check_parameter(name, &from, start, end, error) ||
      !vl_check_parameter(name, &to, start, end, error) ||
      !vl_check_interval(name, from, to, error))
    return NULL;
  /* The rounded control points of a sliver hold no digits of its derivatives. So a cut beside a
   * joint moves the joint: always if within rounding of it, and else if the shape stays the same.
   */
  vl_shape *plain = cut(shape, axis, from, to, 1e-13, 0, error);
  vl_shape *merged = plain ? cut(shape, axis, from, to, 1e-3, plain->axes[axis].count, NULL) : NULL;
  bool better = merged && is_same_shape(plain, merged, axis);
  vl_shape_release(better ? plain : merged);
  return better ? merged : plain;
}

static bool raise_axis(vl_axis *target, const vl_axis *own, bool harmonics, vl_error *error) {
  vl_system *system = vl_system_raise(vl_axis_system(own), 1, harmonics, own->breaks[0],
                                      own->breaks[own->count], error);
  bool made =
      system && (harmonics ? vl_axis_init(target, system, own->breaks, own->count, false, error)
                           : vl_axis_init_fitting(target, system, own, error));
  vl_system_release(system);
  return made;
}

vl_shape *vl_shape_elevate(const vl_shape *shape, int axis, const vl_space *space,
                           vl_error *error) {
  if (!vl_check_axis(shape, axis, error))
    return NULL;
  const vl_axis *own = shape->axes + axis;
  vl_axis target = {0};
  if (!space) {
    /* One more harmonic may shorten the design length; one more power of u seldom does. */
    vl_error cause = {VL_OK, ""};
    bool made = raise_axis(&target, own, true, &cause) ||
                (cause.status == VL_INVALID ? raise_axis(&target, own, false, error)
                                            : vl_fail(error, cause.status, "%s", cause.message));
    return move_to(shape, axis, &target, made, error);
  }
  vl_system *system = vl_space_system(space);
  double from = own->breaks[0], to = own->breaks[own->count];
  bool made = vl_system_check_domain(system, from, to, error) &&
              vl_system_check_holds(system, vl_axis_system(own), from, to, error) &&
              vl_axis_init(&target, system, own->breaks, own->count, false, error);
  return move_to(shape, axis, &target, made, error);
}
