/* Outlines come from HarfBuzz, as FreeType's are rounded to 1/64 pt, which shows in small scripts.
 */
#include "paint/face.h"

#include <cairo-ft.h>

#if !HB_VERSION_ATLEAST(7, 0, 0)
#define hb_font_draw_glyph hb_font_get_glyph_shape
#endif

static void move_to(hb_draw_funcs_t *pen, void *cairo, hb_draw_state_t *state, float x, float y,
                    void *data) {
  (void)pen, (void)state, (void)data;
  cairo_move_to(cairo, x, y);
}

static void line_to(hb_draw_funcs_t *pen, void *cairo, hb_draw_state_t *state, float x, float y,
                    void *data) {
  (void)pen, (void)state, (void)data;
  cairo_line_to(cairo, x, y);
}

static void cubic_to(hb_draw_funcs_t *pen, void *cairo, hb_draw_state_t *state, float x1, float y1,
                     float x2, float y2, float x, float y, void *data) {
  (void)pen, (void)state, (void)data;
  cairo_curve_to(cairo, x1, y1, x2, y2, x, y);
}

static void close_path(hb_draw_funcs_t *pen, void *cairo, hb_draw_state_t *state, void *data) {
  (void)pen, (void)state, (void)data;
  cairo_close_path(cairo);
}

void vl_face_trace(cairo_t *cairo, hb_font_t *shaper, unsigned glyph) {
  hb_draw_funcs_t *pen = hb_draw_funcs_create();
  hb_draw_funcs_set_move_to_func(pen, move_to, NULL, NULL);
  hb_draw_funcs_set_line_to_func(pen, line_to, NULL, NULL);
  hb_draw_funcs_set_cubic_to_func(pen, cubic_to, NULL, NULL);
  hb_draw_funcs_set_close_path_func(pen, close_path, NULL, NULL);
  double unit = 1.0 / hb_face_get_upem(hb_font_get_face(shaper));
  cairo_matrix_t before;
  cairo_get_matrix(cairo, &before);
  cairo_scale(cairo, unit, -unit);
  hb_font_draw_glyph(shaper, glyph, pen, cairo);
  cairo_set_matrix(cairo, &before);
  hb_draw_funcs_destroy(pen);
}

cairo_font_face_t *vl_face_embedded(vl_font *font) {
  if (!font->embedded) {
    /* Given a file, cairo opens it without starting fontconfig. */
    FcPattern *pattern = FcPatternBuild(NULL, FC_FILE, FcTypeString, font->file.path, FC_INDEX,
                                        FcTypeInteger, font->file.index, FC_HINTING, FcTypeBool,
                                        FcFalse, FC_EMBEDDED_BITMAP, FcTypeBool, FcFalse, NULL);
    if (!pattern)
      return NULL;
    font->embedded = cairo_ft_font_face_create_for_pattern(pattern);
    FcPatternDestroy(pattern);
  }
  return font->embedded;
}

static const cairo_user_data_key_t SHAPER_KEY;

static cairo_status_t render_glyph(cairo_scaled_font_t *scaled, unsigned long glyph, cairo_t *cairo,
                                   cairo_text_extents_t *extents) {
  (void)extents;
  cairo_font_face_t *face = cairo_scaled_font_get_font_face(scaled);
  vl_face_trace(cairo, cairo_font_face_get_user_data(face, &SHAPER_KEY), glyph);
  cairo_fill(cairo);
  return CAIRO_STATUS_SUCCESS;
}

/* cairo clips a run of glyphs to what these measures let it expect. */
static cairo_status_t init_font(cairo_scaled_font_t *scaled, cairo_t *cairo,
                                cairo_font_extents_t *extents) {
  (void)scaled, (void)cairo;
  extents->ascent = extents->max_x_advance = VL_GLYPH_REACH;
  return CAIRO_STATUS_SUCCESS;
}

cairo_font_face_t *vl_face_outlined(vl_font *font) {
  if (!font->outlined) {
    cairo_font_face_t *face = cairo_user_font_face_create();
    cairo_user_font_face_set_init_func(face, init_font);
    cairo_user_font_face_set_render_glyph_func(face, render_glyph);
    /* cairo's cache may keep the face beyond the font's life, but then draws nothing with it. */
    if (cairo_font_face_set_user_data(face, &SHAPER_KEY, font->shaper, NULL)) {
      cairo_font_face_destroy(face);
      return NULL;
    }
    font->outlined = face;
  }
  return font->outlined;
}
