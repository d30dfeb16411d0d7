/* Finding pieces on which a system has a B-basis. */
#ifndef VL_SHAPE_FIT_H
#define VL_SHAPE_FIT_H

#include "shape/axis.h"

/* The pieces of `own`, each cut into as few equal parts as the system fits; the spaces of `own` are
 * not read. Where a Wronskian is zero no part is short enough, and the system gains powers of u. */
bool vl_axis_init_fitting(vl_axis *axis, const vl_system *system, const vl_axis *own,
                          vl_error *error);

#endif
