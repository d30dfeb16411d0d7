#include "paint/font.h"

#include <fontconfig/fontconfig.h>
#include <hb-ot.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "paint/face.h"

static uint64_t big_endian(const unsigned char *bytes, int count) {
  uint64_t value = 0;
  for (int i = 0; i < count; i++)
    value = value << 8 | bytes[i];
  return value;
}

/* HarfBuzz takes a file that was cut short for a font of blank glyphs. */
static bool has_all_tables(hb_blob_t *blob) {
  enum { HEADER = 12, RECORD = 16 };
  unsigned size = 0;
  const unsigned char *file = (const unsigned char *)hb_blob_get_data(blob, &size);
  if (size < HEADER)
    return false;
  size_t tables = memcmp(file, "ttcf", 4) == 0 ? 0 : big_endian(file + 4, 2);
  for (size_t at = HEADER; at < HEADER + tables * RECORD; at += RECORD)
    if (at + RECORD > size || big_endian(file + at + 8, 4) + big_endian(file + at + 12, 4) > size)
      return false;
  return true;
}

vl_font *vl_font_open(const char *path, int index) {
  size_t length = strlen(path);
  hb_blob_t *blob = hb_blob_create_from_file_or_fail(path);
  if (!blob)
    return NULL;
  hb_face_t *face = hb_face_create(blob, index);
  vl_font *font = NULL;
  if (has_all_tables(blob) && hb_face_get_glyph_count(face) > 0 && length < sizeof font->file.path)
    font = calloc(1, sizeof *font);
  if (font) {
    font->shaper = hb_font_create(face);
    font->em = hb_face_get_upem(face);
    memcpy(font->file.path, path, length + 1);
    font->file.index = index;
  }
  hb_face_destroy(face);
  hb_blob_destroy(blob);
  return font;
}

void vl_font_close(vl_font *font) {
  if (!font)
    return;
  cairo_font_face_destroy(font->embedded);
  cairo_font_face_destroy(font->outlined);
  hb_font_destroy(font->shaper);
  free(font);
}

static bool covers(const FcPattern *font, const char *letters) {
  FcCharSet *set = NULL;
  if (FcPatternGetCharSet(font, FC_CHARSET, 0, &set) != FcResultMatch)
    return false;
  for (int left = (int)strlen(letters); left > 0;) {
    FcChar32 letter = 0;
    int used = FcUtf8ToUcs4((const FcChar8 *)letters, &letter, left);
    if (used <= 0 || !FcCharSetHasChar(set, letter))
      return false;
    letters += used;
    left -= used;
  }
  return true;
}

static bool has_text(const FcPattern *font, const char *property, const char *text) {
  FcChar8 *value = NULL;
  return FcPatternGetString(font, property, 0, &value) == FcResultMatch &&
         strcmp((const char *)value, text) == 0;
}

static bool has_flag(const FcPattern *font, const char *property) {
  FcBool value = FcFalse;
  return FcPatternGetBool(font, property, 0, &value) == FcResultMatch && value;
}

/* Takes a font that answers the query, that HarfBuzz reads, and that puts no bitmap in a file. */
static bool take(const FcPattern *font, const vl_font_query *query, vl_font_file *file) {
  FcChar8 *path = NULL;
  if (!has_flag(font, FC_OUTLINE) || has_flag(font, FC_COLOR) ||
      !(has_text(font, FC_FONTFORMAT, "TrueType") || has_text(font, FC_FONTFORMAT, "CFF")) ||
      (query->name && !has_text(font, FC_POSTSCRIPT_NAME, query->name)) ||
      !covers(font, query->letters) ||
      FcPatternGetString(font, FC_FILE, 0, &path) != FcResultMatch ||
      FcPatternGetInteger(font, FC_INDEX, 0, &file->index) != FcResultMatch)
    return false;
  file->index &= 0xFFFF; /* the higher bits name an instance of a variable font */
  return snprintf(file->path, sizeof file->path, "%s", path) < (int)sizeof file->path &&
         !strstr(file->path, ".woff");
}

bool vl_font_find(const vl_font_query *query, vl_font_file *file) {
  FcPattern *pattern = FcPatternBuild(
      NULL, FC_FAMILY, FcTypeString, query->family, FC_LANG, FcTypeString, "en", FC_WEIGHT,
      FcTypeInteger, query->bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR, FC_SLANT, FcTypeInteger,
      query->italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN, NULL);
  if (!pattern)
    return false;
  FcConfigSubstitute(NULL, pattern, FcMatchPattern);
  FcDefaultSubstitute(pattern);
  FcPatternDel(pattern, FC_LANG); /* the locale's has been added, and must not sway the choice */
  FcResult result = FcResultMatch;
  FcFontSet *fonts = FcFontSort(NULL, pattern, FcFalse, NULL, &result);
  bool found = false;
  for (int i = 0; fonts && i < fonts->nfont && !found; i++)
    found = take(fonts->fonts[i], query, file);
  if (fonts)
    FcFontSetDestroy(fonts);
  FcPatternDestroy(pattern);
  return found;
}

vl_shaped_glyph *vl_font_shape(const vl_font *font, const char *text, bool right_to_left,
                               int script_level, size_t *count, vl_error *error) {
  hb_buffer_t *buffer = hb_buffer_create();
  hb_buffer_add_utf8(buffer, text, -1, 0, -1);
  unsigned length = 0;
  hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffer, &length);
  for (unsigned i = 0; i < length; i++)
    infos[i].cluster = i;
  hb_buffer_set_direction(buffer, right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
  hb_buffer_set_language(buffer, hb_language_from_string("en", -1)); /* not the locale's */
  if (script_level > 0)
    hb_buffer_set_script(buffer, HB_SCRIPT_MATH);
  hb_buffer_guess_segment_properties(buffer);
  hb_feature_t forms = {HB_TAG('s', 's', 't', 'y'), script_level, HB_FEATURE_GLOBAL_START,
                        HB_FEATURE_GLOBAL_END};
  hb_shape(font->shaper, buffer, &forms, script_level > 0);

  infos = hb_buffer_get_glyph_infos(buffer, &length);
  const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
  vl_shaped_glyph *glyphs = NULL;
  if (hb_buffer_allocation_successful(buffer))
    glyphs = vl_allocate(length + 1, sizeof *glyphs, error);
  else
    vl_report(error, VL_MEMORY, "out of memory for a label");
  for (unsigned i = 0; glyphs && i < length; i++)
    glyphs[i] =
        (vl_shaped_glyph){infos[i].codepoint, infos[i].cluster, places[i].x_advance / font->em,
                          places[i].x_offset / font->em, places[i].y_offset / font->em};
  *count = length;
  hb_buffer_destroy(buffer);
  return glyphs;
}

unsigned vl_font_glyph_count(const vl_font *font) {
  return hb_face_get_glyph_count(hb_font_get_face(font->shaper));
}

vl_glyph_metrics vl_font_metrics(const vl_font *font, unsigned glyph) {
  hb_glyph_extents_t ink = {0};
  hb_font_get_glyph_extents(font->shaper, glyph, &ink);
  double em = font->em;
  return (vl_glyph_metrics){
      .advance = hb_font_get_glyph_h_advance(font->shaper, glyph) / em,
      .x0 = ink.x_bearing / em,
      .y0 = (ink.y_bearing + ink.height) / em,
      .x1 = (ink.x_bearing + ink.width) / em,
      .y1 = ink.y_bearing / em,
      .italic = hb_ot_math_get_glyph_italics_correction(font->shaper, glyph) / em,
      .accent = hb_ot_math_get_glyph_top_accent_attachment(font->shaper, glyph) / em};
}

double vl_font_math_constant(const vl_font *font, int index) {
  bool percent = index <= HB_OT_MATH_CONSTANT_SCRIPT_SCRIPT_PERCENT_SCALE_DOWN ||
                 index == HB_OT_MATH_CONSTANT_RADICAL_DEGREE_BOTTOM_RAISE_PERCENT;
  return hb_ot_math_get_constant(font->shaper, index) / (percent ? 100 : font->em);
}

void vl_font_stretch(const vl_font *font, unsigned glyph, bool horizontal, vl_stretch *stretch) {
  hb_direction_t direction = horizontal ? HB_DIRECTION_LTR : HB_DIRECTION_BTT;
  hb_ot_math_glyph_variant_t variants[VL_MAX_STRETCH_PIECES];
  hb_ot_math_glyph_part_t parts[VL_MAX_STRETCH_PIECES];
  stretch->variant_count = stretch->part_count = VL_MAX_STRETCH_PIECES;
  hb_ot_math_get_glyph_variants(font->shaper, glyph, direction, 0, &stretch->variant_count,
                                variants);
  hb_ot_math_get_glyph_assembly(font->shaper, glyph, direction, 0, &stretch->part_count, parts,
                                NULL);
  for (unsigned i = 0; i < stretch->variant_count; i++)
    stretch->variants[i] =
        (vl_stretch_piece){.glyph = variants[i].glyph, .length = variants[i].advance / font->em};
  for (unsigned i = 0; i < stretch->part_count; i++)
    stretch->parts[i] = (vl_stretch_piece){parts[i].glyph, parts[i].full_advance / font->em,
                                           parts[i].start_connector_length / font->em,
                                           parts[i].end_connector_length / font->em,
                                           parts[i].flags & HB_OT_MATH_GLYPH_PART_FLAG_EXTENDER};
  stretch->least_overlap = hb_ot_math_get_min_connector_overlap(font->shaper, direction) / font->em;
}
