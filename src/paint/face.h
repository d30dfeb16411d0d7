/* The inside of a font, and its glyphs as cairo takes them. Private to this folder. */
#ifndef VL_PAINT_FACE_H
#define VL_PAINT_FACE_H

#include <cairo.h>
#include <hb.h>

#include "paint/font.h"

/* No glyph reaches farther from its origin than this many ems. */
enum { VL_GLYPH_REACH = 5 };

struct vl_font {
  hb_font_t *shaper;
  double em; /* in the font's units */
  vl_font_file file;
  cairo_font_face_t *embedded, *outlined; /* each made on first use */
};

/* Adds a glyph to the current path, one unit to the em, with y downwards. */
void vl_face_trace(cairo_t *cairo, hb_font_t *shaper, unsigned glyph);

/* The face that a PDF embeds as a real font; and one of unhinted outlines, for SVG. */
cairo_font_face_t *vl_face_embedded(vl_font *font);
cairo_font_face_t *vl_face_outlined(vl_font *font);

#endif
