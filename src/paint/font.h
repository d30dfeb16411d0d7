/* Fonts: finding them, shaping text, and the measures that math layout needs. Lengths are in ems,
 * with y upwards. */
#ifndef VL_PAINT_FONT_H
#define VL_PAINT_FONT_H

#include <stdint.h>

#include "volute.h"

typedef struct vl_font vl_font;

/* NULL if the file cannot be read as an OpenType or TrueType font. */
vl_font *vl_font_open(const char *path, int index);
void vl_font_close(vl_font *font);

typedef struct {
  const char *family;  /* what is preferred */
  const char *name;    /* if not NULL, the PostScript name that the font must have */
  const char *letters; /* UTF-8 that it must cover */
  bool bold, italic;
} vl_font_query;

typedef struct {
  char path[4096];
  int index;
} vl_font_file;

/* Asks fontconfig, whose start is slow, for the best outline font. False if none will do. */
bool vl_font_find(const vl_font_query *query, vl_font_file *file);

typedef struct {
  unsigned glyph;
  unsigned cluster; /* the index of the first character that it shows */
  double advance, x, y;
} vl_shaped_glyph;

/* The glyphs, from left to right, of text in one script and direction; glyph 0 stands for what the
 * font lacks. `script_level` 1 or 2 picks a math font's forms for scripts. The caller frees them.
 */
vl_shaped_glyph *vl_font_shape(const vl_font *font, const char *text, bool right_to_left,
                               int script_level, size_t *count, vl_error *error);

typedef struct {
  double advance, x0, y0, x1, y1; /* the ink */
  double italic, accent;          /* italic correction; where an accent is centred */
} vl_glyph_metrics;

unsigned vl_font_glyph_count(const vl_font *font);
vl_glyph_metrics vl_font_metrics(const vl_font *font, unsigned glyph);

/* The MATH table's constants, in its order; its percentages come as fractions. */
enum { VL_MATH_CONSTANT_COUNT = 56 };
double vl_font_math_constant(const vl_font *font, int index);

enum { VL_MAX_STRETCH_PIECES = 32 };

typedef struct {
  unsigned glyph;
  double length, start_connector, end_connector;
  bool repeats;
} vl_stretch_piece;

/* How a glyph grows: by ever larger variants, and then by parts that overlap. */
typedef struct {
  vl_stretch_piece variants[VL_MAX_STRETCH_PIECES], parts[VL_MAX_STRETCH_PIECES];
  unsigned variant_count, part_count;
  double least_overlap;
} vl_stretch;

void vl_font_stretch(const vl_font *font, unsigned glyph, bool horizontal, vl_stretch *stretch);

#endif
