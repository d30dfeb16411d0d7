/* The curvatures of a surface at many points, from its two fundamental forms. */
#ifndef VL_QUERY_DIFFERENTIAL_CURVATURE_GRID_H
#define VL_QUERY_DIFFERENTIAL_CURVATURE_GRID_H

#include "volute.h"

/* A curvature on a grid of parameters, as out[i][j]. It is fast, but it loses digits beside a
 * singular point, and is NaN at one. */
bool vl_surface_curvature_grid(const vl_shape *surface, const double *const *parameters,
                               const size_t *counts, vl_curvature kind, double *out,
                               vl_error *error);

#endif
