/* An animated GIF that loops, made of what an image shows from time to time. */
#ifndef VL_PAINT_GIF_H
#define VL_PAINT_GIF_H

#include <cairo.h>

#include "paint/bytes.h"
#include "volute.h"

typedef struct vl_gif vl_gif;

/* The image and the file must outlive it. */
vl_gif *vl_gif_new(cairo_surface_t *image, double fps, vl_bytes *file, vl_error *error);
bool vl_gif_add_frame(vl_gif *gif, vl_error *error);
bool vl_gif_finish(vl_gif *gif, vl_error *error);
void vl_gif_free(vl_gif *gif);

#endif
