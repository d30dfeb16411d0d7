/* The velocity along a span, with its digits kept beside a cusp. */
#ifndef VL_SHAPE_CONSTRUCTION_VELOCITY_H
#define VL_SHAPE_CONSTRUCTION_VELOCITY_H

#include "shape/construction/spine.h"

/* At each end of a span, the order of the first derivative that is not zero. */
typedef struct {
  int orders[2];
} vl_stops;

vl_stops vl_span_stops(const vl_spine *spine, const vl_span *span);

/* `doubt` becomes how far the velocity may be off. */
vl_vector vl_span_velocity(const vl_spine *spine, const vl_span *span, vl_stops stops,
                           double offset, vl_doubt *doubt);

#endif
