/* Finds the parameters at which a face is not smooth, since no triangle can span such a place. */
#ifndef VL_MESH_SINGULAR_H
#define VL_MESH_SINGULAR_H

#include "mesh/face.h"

/* For each joint along an axis at which a face has a crease or a tear, adds the last parameter
 * before it. The steps must have the joints themselves. */
void vl_add_creases(vl_arena *arena, const vl_metric *metric, const vl_shape_face *faces, int count,
                    int axis, vl_numbers *steps);

/* The parameter at which a surface starts to go round once more along an axis, or else its end. */
double vl_period_end(vl_arena *arena, const vl_metric *metric, const vl_shape_face *face, int axis);

/* Adds the parameters at which a face passes through a point, as a double cone does. With `folds`,
 * also those at which it starts to cover itself again, or turns back on itself. */
void vl_add_singular_parameters(vl_arena *arena, const vl_metric *metric, const vl_shape_face *face,
                                bool folds, vl_mesh_grid *grid);

#endif
