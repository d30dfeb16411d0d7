/* The inside of a canvas. Private to this folder. */
#ifndef VL_PAINT_STATE_H
#define VL_PAINT_STATE_H

#include <cairo.h>

#include "paint/canvas.h"
#include "paint/confine.h"
#include "paint/gif.h"

/* cairo cannot hold a stroke or a glyph many times larger than this, in pt or pixels. */
#define VL_MAX_DEVICE_SIZE 1e5
/* How far, in pixels, a PNG's flattened curves may stray. */
#define VL_PIXEL_TOLERANCE 0.05

typedef struct {
  vl_point2 offset; /* summed here in doubles, not in cairo's matrix */
  bool bounded;     /* cairo clips or blends it, or one around it */
  vl_box touched;   /* in a PNG, holds all that it has painted */
} vl_open_group;

struct vl_canvas {
  vl_page page;
  double scale; /* device units to the pt */
  cairo_surface_t *surface;
  cairo_t *cairo;
  vl_bytes file;
  vl_gif *gif;
  int depth;
  vl_open_group groups[VL_MAX_GROUP_DEPTH + 1];
};

static inline bool vl_page_has_pixels(const vl_page *page) {
  return page->format == VL_PNG || page->format == VL_GIF;
}

/* The page and a margin around it. */
vl_box vl_canvas_surroundings(const vl_canvas *canvas, double margin);
/* Makes a path of the open group cairo's current one, to fill or to clip with. */
bool vl_canvas_set_area(vl_canvas *canvas, const vl_path *path, bool even_odd, vl_error *error);
/* Fills the current path. */
void vl_canvas_fill_current(vl_canvas *canvas);
/* False, with the error filled, once cairo has failed or the host wants to stop. */
bool vl_canvas_check(const vl_canvas *canvas, vl_error *error);

#endif
