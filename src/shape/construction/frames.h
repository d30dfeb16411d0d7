/* The moving frame and the arc length along a spine. */
#ifndef VL_SHAPE_CONSTRUCTION_FRAMES_H
#define VL_SHAPE_CONSTRUCTION_FRAMES_H

#include "shape/construction/spine.h"

/* Fills in the spine's panels, joints, length and holonomy. The first normal is level and to the
 * left of the tangent; or along x, if the tangent is vertical. */
void vl_spine_follow(vl_spine *spine);

/* At a cusp the tangent is the limit from inside the span. */
vl_station vl_spine_station(const vl_spine *spine, const vl_span *span, double offset);

static inline vl_station vl_span_end(const vl_spine *spine, const vl_span *span) {
  return vl_spine_station(spine, span, span->to - span->from);
}

/* Whether the Frenet frame turns at constant rates in the parameter, as on a line, a circle, a
 * helix, a cycloid or a logarithmic spiral. `turning` is its whole rate and `twisting` the part
 * about the tangent; the frame is then made of waves of those frequencies. */
bool vl_span_turns_steadily(const vl_spine *spine, const vl_span *span, double *turning,
                            double *twisting);

#endif
