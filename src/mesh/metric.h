/* The coordinates in which a mesh is measured, and how fine it must be in them. A file measures in
 * the shape's own proportions; a picture gives a projection. */
#ifndef VL_MESH_METRIC_H
#define VL_MESH_METRIC_H

#include "base/vector.h"

/* Whether what passes through some points, and strays from them by half their spread at most, may
 * enter the bounds. */
static inline bool vl_bounds_near(vl_bounds bounds, vl_bounds points) {
  vl_vector reach = vl_times(vl_minus(points.high, points.low), 0.5);
  return vl_bounds_meet(bounds,
                        (vl_bounds){vl_minus(points.low, reach), vl_plus(points.high, reach)});
}

typedef struct {
  /* A point p is measured as (p − origin) / unit. A projection, if there is one, takes the place of
   * that for points, and has about the same scale. */
  vl_vector origin, unit;
  vl_vector (*project)(const void *data, vl_vector point);
  const void *data;

  /* What lies outside either of these stays coarse. Each may be NULL. */
  const vl_box *window;    /* of the measured x and y */
  const vl_bounds *bounds; /* of the shape's own coordinates */

  double tolerance; /* how far an edge may stray from the shape */
  double weld;      /* points this near are one */
  double roundoff;  /* how far rounding may have moved a point */
} vl_metric;

static inline vl_vector vl_metric_place(const vl_metric *metric, vl_vector point) {
  return metric->project ? metric->project(metric->data, point)
                         : vl_divide(vl_minus(point, metric->origin), metric->unit);
}

static inline double vl_metric_distance(const vl_metric *metric, vl_vector a, vl_vector b) {
  return vl_norm(vl_divide(vl_minus(a, b), metric->unit));
}

#endif
