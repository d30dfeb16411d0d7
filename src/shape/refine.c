/* Subdivision and order elevation, which change the control points and keep the shape. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "shape/rebase.h"
#include "space/family.h"

/* Takes over the target, if it was made. */
static vl_shape *move_to(const vl_shape *shape, int axis, vl_axis *target, bool made,
                         vl_error *error) {
  vl_shape *result = made ? vl_shape_rebase(shape, axis, target, 0, error) : NULL;
  vl_axis_clear(target);
  return result;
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
  double *breaks = vl_allocate(own->count + 1, sizeof *breaks, error);
  if (!breaks)
    return NULL;
  size_t count = 0;
  breaks[0] = from;
  for (size_t k = 1; k < own->count; k++) {
    /* A cut within rounding of a joint moves the joint, and leaves no sliver. */
    double joint = own->breaks[k];
    double shorter = fmin(joint - own->breaks[k - 1], own->breaks[k + 1] - joint);
    double slack =
        fmin(1e-13 * shorter + 4 * DBL_EPSILON * fmax(fabs(start), fabs(end)), 1e-6 * shorter);
    if (joint > from + slack && joint < to - slack)
      breaks[++count] = joint;
  }
  breaks[++count] = to;
  vl_axis target;
  bool made = vl_axis_init(&target, vl_axis_span(own), breaks, count, true, error);
  free(breaks);
  return move_to(shape, axis, &target, made, error);
}

static bool raise_axis(vl_axis *target, const vl_axis *own, bool harmonics, vl_error *error) {
  vl_span *span = vl_span_raise(vl_axis_span(own), 1, harmonics, own->breaks[0],
                                own->breaks[own->count], error);
  bool made = span && vl_axis_init(target, span, own->breaks, own->count, false, error);
  vl_span_release(span);
  return made;
}

vl_shape *vl_shape_elevate(const vl_shape *shape, int axis, const vl_space *space,
                           vl_error *error) {
  if (!vl_check_axis(shape, axis, error))
    return NULL;
  const vl_axis *own = shape->axes + axis;
  vl_axis target = {0};
  if (!space) {
    /* One more harmonic may shorten the design length; one more power of u never does. */
    vl_error cause = {VL_OK, ""};
    bool made = raise_axis(&target, own, true, &cause) ||
                (cause.status == VL_INVALID ? raise_axis(&target, own, false, error)
                                            : vl_fail(error, cause.status, "%s", cause.message));
    return move_to(shape, axis, &target, made, error);
  }
  vl_span *span = vl_space_span(space);
  double from = own->breaks[0], to = own->breaks[own->count];
  bool made = vl_span_check_domain(span, from, to, error) &&
              vl_span_check_holds(span, vl_axis_span(own), from, to, error) &&
              vl_axis_init(&target, span, own->breaks, own->count, false, error);
  return move_to(shape, axis, &target, made, error);
}
