/* Subdivision and order elevation, which change the control points and keep the shape. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "shape/partition.h"
#include "shape/rebase.h"
#include "shape/spline/inherit.h"
#include "space/family.h"

/* Takes over the target, if it was made. */
static vl_shape *move_to(const vl_shape *shape, int axis, vl_axis *target, bool made,
                         vl_error *error) {
  vl_shape *result = made ? vl_shape_rebase(shape, axis, target, 0, error) : NULL;
  vl_axis_clear(target);
  return result;
}

/* The breaks of a part, without the joints that lie within `fraction` of a piece from its ends. The
 * piece beyond such a joint is to be continued across it. Returns the number of pieces. */
static size_t find_breaks(double *breaks, const vl_axis *own, double from, double to,
                          double fraction) {
  size_t count = 0;
  breaks[0] = from;
  double grain = 4 * DBL_EPSILON * fmax(fabs(own->breaks[0]), fabs(own->breaks[own->count]));
  for (size_t k = 1; k < own->count; k++) {
    double joint = own->breaks[k];
    double shorter = fmin(joint - own->breaks[k - 1], own->breaks[k + 1] - joint);
    double tolerance = fraction * shorter + fmin(grain, 1e-6 * shorter);
    if (joint > from + tolerance && joint < to - tolerance)
      breaks[++count] = joint;
  }
  breaks[++count] = to;
  return count;
}

static vl_shape *cut(const vl_shape *shape, int axis, const double *breaks, size_t count,
                     bool known_to_fit, vl_error *error) {
  vl_axis target;
  bool made = vl_axis_init_within(&target, shape->axes + axis, breaks, count, known_to_fit, error);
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
  double *breaks = vl_allocate(own->count + 1, sizeof *breaks, error);
  if (!breaks)
    return NULL;
  size_t count = find_breaks(breaks, own, from, to, 1e-13);
  vl_shape *plain = cut(shape, axis, breaks, count, true, error);
  size_t fewer = find_breaks(breaks, own, from, to, 1e-3);
  /* A piece's functions may have no meaning beyond it, unless its neighbour has the same. */
  bool may_merge = plain && fewer < count && vl_axis_is_uniform(plain->axes + axis);
  vl_shape *merged = may_merge ? cut(shape, axis, breaks, fewer, false, NULL) : NULL;
  free(breaks);
  bool better = merged && is_same_shape(plain, merged, axis);
  vl_shape_release(better ? plain : merged);
  return vl_shape_keep_spline(better ? merged : plain, shape, NULL, error);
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

/* One more harmonic may shorten the design length; one more power of u seldom does. */
static bool raise_run(vl_axis *target, const vl_axis *run, const void *context, vl_error *error) {
  (void)context;
  vl_error cause = {VL_OK, ""};
  return raise_axis(target, run, true, &cause) ||
         (cause.status == VL_INVALID ? raise_axis(target, run, false, error)
                                     : vl_fail(error, cause.status, "%s", cause.message));
}

static bool move_run(vl_axis *target, const vl_axis *run, const void *space, vl_error *error) {
  vl_system *system = vl_space_system(space);
  double from = run->breaks[0], to = run->breaks[run->count];
  return vl_system_check_domain(system, from, to, error) &&
         vl_system_check_holds(system, vl_axis_system(run), from, to, error) &&
         vl_axis_init(target, system, run->breaks, run->count, false, error);
}

vl_shape *vl_shape_elevate_by(const vl_shape *shape, int axis, int orders, vl_error *error) {
  if (!vl_check_axis(shape, axis, error))
    return NULL;
  vl_axis target = {0};
  bool made = (orders >= 0 || vl_fail(error, VL_INVALID, "the order cannot be lowered")) &&
              vl_axis_copy(&target, shape->axes + axis, error);
  for (int done = 0; made && done < orders; done++) { /* each step chooses a harmonic or a power */
    vl_axis lower = target;
    made = vl_axis_init_by_runs(&target, &lower, raise_run, NULL, error);
    vl_axis_clear(&lower);
  }
  return vl_shape_keep_spline(move_to(shape, axis, &target, made, error), shape, NULL, error);
}

vl_shape *vl_shape_elevate(const vl_shape *shape, int axis, const vl_space *space,
                           vl_error *error) {
  if (!space || !vl_check_axis(shape, axis, error))
    return vl_shape_elevate_by(shape, axis, 1, error);
  vl_axis target;
  bool made = vl_axis_init_by_runs(&target, shape->axes + axis, move_run, space, error);
  return vl_shape_keep_spline(move_to(shape, axis, &target, made, error), shape, NULL, error);
}
