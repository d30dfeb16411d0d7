/* PNG files. cairo's own writer cannot record the resolution, be interrupted, or be told to hurry.
 */
#ifndef VL_PAINT_PNG_H
#define VL_PAINT_PNG_H

#include <cairo.h>

#include "paint/bytes.h"
#include "volute.h"

/* Appends the file of an RGB24 image surface. */
bool vl_png_encode(cairo_surface_t *image, double dpi, vl_bytes *file, vl_error *error);

#endif
