/* Finding pieces on which a span has a B-basis. */
#ifndef VL_FIT_H
#define VL_FIT_H

#include "shape/axis.h"

/* The pieces of `own`, each cut into as few equal parts as the span fits; the spaces of `own` are
 * not read. Where a Wronskian is zero no part is short enough, and the span gains powers of u. */
bool vl_axis_init_fitting(vl_axis *axis, const vl_span *span, const vl_axis *own, vl_error *error);

#endif
