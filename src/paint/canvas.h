/* A file being painted, a page at a time. Lengths are in pt, from the top left corner.
 *
 * Any finite coordinate is safe, however far off the page. The bytes of a PDF or PNG depend on
 * nothing but the calls made; those of an SVG also on cairo's counter for ids. */
#ifndef VL_PAINT_CANVAS_H
#define VL_PAINT_CANVAS_H

#include "paint/bytes.h"
#include "paint/font.h"
#include "path/path.h"
#include "volute.h"

typedef struct vl_canvas vl_canvas;

/* VL_OUTLINES makes no file: it collects the paths that would be painted, cut to the page. */
typedef enum { VL_SVG, VL_PDF, VL_PNG, VL_EPS, VL_GIF, VL_OUTLINES } vl_format;
typedef enum { VL_CAP_ROUND, VL_CAP_BUTT, VL_CAP_SQUARE } vl_cap;
typedef enum { VL_JOIN_ROUND, VL_JOIN_MITER, VL_JOIN_BEVEL } vl_join;

/* In an SVG a group is left as marks for the caller to replace: <rect> elements, whose green is one
 * of these in per cent, and whose red is a value. */
typedef enum {
  VL_MARK_OUTLINE,     /* a clip's path follows; the value is 1 for the even-odd rule */
  VL_MARK_CLIPPED,     /* what that path clips follows */
  VL_MARK_TRANSLUCENT, /* what follows has the value as its opacity */
  VL_MARK_END,         /* of what the last open mark of those two began */
  VL_MARK_PLACEHOLDER  /* the caller has something of its own to put here */
} vl_svg_mark;

enum { VL_MAX_DASHES = 64, VL_MAX_GROUP_DEPTH = 64 };

typedef struct {
  vl_format format;
  double width, height;
  double dpi;        /* of a PNG or GIF, and of what an EPS cannot hold as vectors */
  double fps;        /* of a GIF */
  vl_path *outlines; /* where VL_OUTLINES go */
  const char *title; /* of a PDF: UTF-8, or NULL */
} vl_page;

typedef struct {
  double red, green, blue, alpha;
} vl_paint;

typedef struct {
  double width, dashes[VL_MAX_DASHES], dash_offset;
  int dash_count;
  vl_cap cap;
  vl_join join;
} vl_pen;

typedef struct {
  vl_point2 offset;
  const vl_path *clip; /* or NULL; it moves by the offset too */
  bool even_odd;
  double opacity;
  /* The clip cuts the finished layer, so that its edge is smoothed once, and not for each fill. */
  bool smooth;
} vl_group;

/* A glyph of a label, placed from the label's origin. */
typedef struct {
  vl_font *font;
  unsigned id;
  double size;
  vl_point2 at;
  const char *text; /* the UTF-8 that a search finds here; "" joins it to the glyph before */
} vl_glyph;

/* A filled rectangle of a label, such as a fraction's bar. */
typedef struct {
  double x, y, width, height;
} vl_rule;

typedef struct {
  const vl_glyph *glyphs;
  const vl_rule *rules;
  size_t glyph_count, rule_count;
  vl_point2 origin;
  double degrees; /* anticlockwise about the origin */
} vl_label;

/* Checks the page against the limits before any work. */
vl_canvas *vl_canvas_create(const vl_page *page, vl_error *error);
void vl_canvas_destroy(vl_canvas *canvas);

bool vl_canvas_fill(vl_canvas *canvas, const vl_path *path, vl_paint paint, bool even_odd,
                    vl_error *error);
bool vl_canvas_stroke(vl_canvas *canvas, const vl_path *path, vl_paint paint, const vl_pen *pen,
                      vl_error *error);
bool vl_canvas_label(vl_canvas *canvas, const vl_label *label, vl_paint paint, vl_error *error);
bool vl_canvas_begin_group(vl_canvas *canvas, const vl_group *group, vl_error *error);
/* Takes the same group again. */
bool vl_canvas_end_group(vl_canvas *canvas, const vl_group *group, vl_error *error);

/* Leaves a VL_MARK_PLACEHOLDER in an SVG. */
void vl_canvas_placeholder(vl_canvas *canvas);

/* Ends a page of a PDF or a frame of a GIF, and starts a blank one. */
bool vl_canvas_turn_page(vl_canvas *canvas, vl_error *error);
/* Ends the painting and gives the file, which the canvas owns. */
const vl_bytes *vl_canvas_finish(vl_canvas *canvas, vl_error *error);

#endif
