/* Points, directions and boxes, in space and on the page. */
#ifndef VL_BASE_VECTOR_H
#define VL_BASE_VECTOR_H

#include <math.h>
#include <stdbool.h>

typedef struct {
  double x, y;
} vl_point2;

typedef struct {
  double x0, y0, x1, y1;
} vl_box;

static inline bool vl_point2_finite(vl_point2 point) {
  return point.x - point.x == 0 && point.y - point.y == 0;
}

typedef struct {
  double x, y, z;
} vl_vector;

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double vl_min(double a, double b) {
  return a < b ? a : b;
}

static inline double vl_max(double a, double b) {
  return a > b ? a : b;
}

/* NaN becomes `low`. */
static inline double vl_clamp(double value, double low, double high) {
  return vl_min(vl_max(value, low), high);
}

static inline vl_vector vl_plus(vl_vector a, vl_vector b) {
  return (vl_vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vl_vector vl_minus(vl_vector a, vl_vector b) {
  return (vl_vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline vl_vector vl_times(vl_vector a, double factor) {
  return (vl_vector){a.x * factor, a.y * factor, a.z * factor};
}

static inline vl_vector vl_divide(vl_vector a, vl_vector b) {
  return (vl_vector){a.x / b.x, a.y / b.y, a.z / b.z};
}

static inline vl_vector vl_mix(vl_vector a, vl_vector b, double t) {
  return vl_plus(a, vl_times(vl_minus(b, a), t));
}

static inline double vl_dot(vl_vector a, vl_vector b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vl_vector vl_cross(vl_vector a, vl_vector b) {
  return (vl_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vl_norm(vl_vector a) {
  return sqrt(vl_dot(a, a));
}

static inline double vl_largest(vl_vector a) {
  return vl_max(fabs(a.x), vl_max(fabs(a.y), fabs(a.z)));
}

static inline bool vl_finite(vl_vector a) {
  return (a.x - a.x) + (a.y - a.y) + (a.z - a.z) == 0;
}

/* The zero vector where there is no direction. */
static inline vl_vector vl_unit(vl_vector a) {
  double norm = vl_norm(a);
  return norm > 0 && norm < INFINITY ? vl_times(a, 1 / norm) : (vl_vector){0, 0, 0};
}

/* How far a point is from a segment. */
static inline double vl_off_segment(vl_vector point, vl_vector a, vl_vector b) {
  vl_vector along = vl_minus(b, a), off = vl_minus(point, a);
  double t = vl_clamp(vl_dot(off, along) / vl_dot(along, along), 0, 1);
  return vl_norm(vl_minus(off, vl_times(along, t)));
}

/* A box in space. */
typedef struct {
  vl_vector low, high;
} vl_bounds;

#define VL_EMPTY_BOUNDS                                                                            \
  ((vl_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline vl_bounds vl_bounds_with(vl_bounds b, vl_vector p) {
  return (vl_bounds){{vl_min(b.low.x, p.x), vl_min(b.low.y, p.y), vl_min(b.low.z, p.z)},
                     {vl_max(b.high.x, p.x), vl_max(b.high.y, p.y), vl_max(b.high.z, p.z)}};
}

static inline bool vl_bounds_meet(vl_bounds a, vl_bounds b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
         a.low.z <= b.high.z && b.low.z <= a.high.z;
}

static inline bool vl_bounds_hold(vl_bounds bounds, vl_vector point) {
  return vl_bounds_meet(bounds, (vl_bounds){point, point});
}

/* The rest see only x and y, the place on the page. */

static inline vl_point2 vl_flat(vl_vector a) {
  return (vl_point2){a.x, a.y};
}

static inline double vl_flat_distance(vl_vector a, vl_vector b) {
  return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* Twice the signed area of a triangle. */
static inline double vl_area(vl_vector a, vl_vector b, vl_vector c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static inline vl_box vl_box_at(vl_point2 point) {
  return (vl_box){point.x, point.y, point.x, point.y};
}

static inline vl_box vl_box_of(vl_vector a, vl_vector b) {
  return (vl_box){vl_min(a.x, b.x), vl_min(a.y, b.y), vl_max(a.x, b.x), vl_max(a.y, b.y)};
}

static inline vl_box vl_box_union(vl_box a, vl_box b) {
  return (vl_box){vl_min(a.x0, b.x0), vl_min(a.y0, b.y0), vl_max(a.x1, b.x1), vl_max(a.y1, b.y1)};
}

static inline vl_box vl_box_with(vl_box box, vl_vector a) {
  return vl_box_union(box, vl_box_of(a, a));
}

static inline vl_box vl_box_grown(vl_box box, double margin) {
  return (vl_box){box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin};
}

static inline bool vl_boxes_meet(vl_box a, vl_box b) {
  return (a.x0 <= b.x1) & (b.x0 <= a.x1) & (a.y0 <= b.y1) & (b.y0 <= a.y1);
}

static inline bool vl_box_holds(vl_box outer, vl_box inner) {
  return inner.x0 >= outer.x0 && inner.x1 <= outer.x1 && inner.y0 >= outer.y0 &&
         inner.y1 <= outer.y1;
}

#define VL_NO_BOX ((vl_box){INFINITY, INFINITY, -INFINITY, -INFINITY})

/* Narrows the span to where a linear function, with these values at 0 and 1, is not negative.
 * False if nothing is left. */
static inline bool vl_narrow(double span[2], double at0, double at1) {
  if (at0 < 0 && at1 < 0)
    return false;
  if (at0 < 0)
    span[0] = vl_max(span[0], at0 / (at0 - at1));
  else if (at1 < 0)
    span[1] = vl_min(span[1], at0 / (at0 - at1));
  return span[0] < span[1];
}

#endif
