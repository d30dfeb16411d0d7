/* A curve as offsets, involutes and sweeps see it: cut into regular spans at its joints and cusps,
 * with its unit tangent, its arc length and a rotation-minimizing frame. */
#ifndef VL_SHAPE_CONSTRUCTION_SPINE_H
#define VL_SHAPE_CONSTRUCTION_SPINE_H

#include "base/vector.h"
#include "shape/construction/scope.h"

typedef enum { VL_SMOOTH_JOINT, VL_CORNER_JOINT, VL_CUSP_JOINT, VL_NO_JOINT } vl_joint_kind;

/* Where two spans meet. A turn by `angle` about `axis` takes one tangent to the other. */
typedef struct {
  vl_joint_kind kind; /* none at a gap, and at the ends of an open curve */
  vl_vector axis;
  double angle;
} vl_joint;

typedef struct {
  size_t arc;
  double from, to;
  vl_joint joint;  /* at its end */
  int panels[2];   /* the first, and the one after the last */
  double extent;   /* of the arc's control points */
  double rounding; /* in the arc's control points */
} vl_span;

/* How far a quantity may be off, by rounding, and because the curve is approximate. */
typedef struct {
  double rounding, inherited;
} vl_doubt;

typedef struct {
  vl_vector point, tangent, normal;
  double length; /* from the curve's start */
  vl_doubt tilt; /* of the tangent */
} vl_station;

typedef struct {
  vl_scope *scope;
  const vl_shape *curve;
  VL_LIST(vl_span) spans;
  VL_LIST(struct vl_panel) panels;
  bool level;                       /* whether the curve is plane, or at one height */
  double size;                      /* about the diagonal of the curve's bounds */
  double length;                    /* of the whole curve */
  double holonomy;                  /* the twist that closes the frame of a closed curve */
  double length_error, twist_error; /* at most, anywhere */
} vl_spine;

/* Finds the spans of a curve with 2 or 3 coordinates, which are cut at the breaks of `cuts` too
 * unless that is NULL. Arcs that stand still get none. */
vl_spine *vl_spine_new(vl_scope *scope, const vl_shape *curve, const vl_axis *cuts);

/* A place on a span is given as its offset from span->from, which keeps its digits on a short span
 * far from u = 0. jet[k] becomes the derivative of order k <= `order` <= 3. */
void vl_spine_jet(const vl_spine *spine, const vl_span *span, double offset, int order,
                  vl_vector *jet);
vl_vector vl_spine_derivative(const vl_spine *spine, const vl_span *span, double offset, int order);
/* The denominator of a rational curve; else 1. */
double vl_spine_weight(const vl_spine *spine, const vl_span *span, double offset);
/* How far a derivative may be off. */
vl_doubt vl_spine_doubt(const vl_spine *spine, const vl_span *span, int order);

/* The size below which a derivative counts as zero. */
double vl_spine_negligible(const vl_spine *spine, const vl_span *span, int order);

/* The offsets of the local minima of a size, such as the speed, that come near to zero. */
typedef double (*vl_magnitude)(const vl_spine *spine, const vl_span *span, double offset);
void vl_spine_minima(const vl_spine *spine, const vl_span *span, vl_magnitude magnitude,
                     vl_numbers *offsets);

static inline const vl_space *vl_span_space(const vl_spine *spine, const vl_span *span) {
  return spine->curve->axes[0].spaces[span->arc];
}

/* Rodrigues's formula, about a unit axis. */
static inline vl_vector vl_turned(vl_vector v, vl_vector axis, double angle) {
  vl_vector along = vl_times(axis, vl_dot(axis, v));
  return vl_plus(along, vl_plus(vl_times(vl_minus(v, along), cos(angle)),
                                vl_times(vl_cross(axis, v), sin(angle))));
}

#endif
