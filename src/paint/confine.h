/* Hands paths to cairo with every coordinate near the page. */
#ifndef VL_PAINT_CONFINE_H
#define VL_PAINT_CONFINE_H

#include <cairo.h>

#include "path/path.h"
#include "volute.h"

/* Makes `path`, moved by `offset`, cairo's current path. Within `seen` it fills (if `filled`) or
 * strokes as the original does; no point is farther from `seen` than that box is large. `length`
 * gets an upper bound on the result's length. Fails for a coordinate that is not finite. */
bool vl_confine_path(cairo_t *cairo, const vl_path *path, vl_point2 offset, vl_box seen,
                     bool filled, double *length, vl_error *error);

#endif
