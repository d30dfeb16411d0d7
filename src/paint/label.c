/* Labels on a canvas. A PDF or EPS gets real fonts and the text behind each glyph, so that it can
 * be searched; an SVG gets each outline once and refers to it; the rest get filled outlines,
 * because cairo would move its glyph images to whole pixels. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "paint/face.h"
#include "paint/state.h"

static const double RADIANS_PER_DEGREE = 3.14159265358979323846 / 180;
static const double MIN_GLYPH_PT = 1e-3;

typedef struct {
  vl_canvas *canvas;
  cairo_matrix_t turn, place; /* from the label to the page: its rotation alone, and all of it */
  cairo_glyph_t *glyphs;      /* room for the longest run */
  cairo_text_cluster_t *clusters;
  vl_bytes text;
} setter;

/* Where a glyph lands; false if it is off the page. */
static bool locate(const setter *set, const vl_glyph *glyph, cairo_glyph_t *out) {
  *out = (cairo_glyph_t){glyph->id, glyph->at.x, glyph->at.y};
  cairo_matrix_transform_point(&set->place, &out->x, &out->y);
  vl_box near = vl_canvas_surroundings(set->canvas, VL_GLYPH_REACH * glyph->size);
  return out->x >= near.x0 && out->x <= near.x1 && out->y >= near.y0 && out->y <= near.y1;
}

static void fill_outlines(const setter *set, const vl_glyph *first, const cairo_matrix_t *shape,
                          int count) {
  cairo_t *cairo = set->canvas->cairo;
  for (int i = 0; i < count; i++) {
    cairo_save(cairo);
    cairo_translate(cairo, set->glyphs[i].x, set->glyphs[i].y);
    cairo_transform(cairo, shape);
    vl_face_trace(cairo, first->font->shaper, set->glyphs[i].index);
    cairo_restore(cairo);
  }
  vl_canvas_fill_current(set->canvas);
}

/* Shows glyphs of one font and size. False if memory ran out. */
static bool show_run(setter *set, const vl_glyph *run, size_t length) {
  int count = 0, clusters = 0;
  set->text.length = 0;
  for (size_t i = 0; i < length; i++) {
    if (!locate(set, &run[i], &set->glyphs[count]))
      continue;
    count++;
    size_t bytes = strlen(run[i].text);
    if (!vl_bytes_append(&set->text, run[i].text, bytes))
      return false;
    if (bytes > 0 || clusters == 0)
      set->clusters[clusters++] = (cairo_text_cluster_t){(int)bytes, 0};
    set->clusters[clusters - 1].num_glyphs++;
  }
  if (count == 0)
    return true;

  cairo_t *cairo = set->canvas->cairo;
  vl_format format = set->canvas->page.format;
  cairo_matrix_t shape = set->turn;
  cairo_matrix_scale(&shape, run->size, run->size);
  if (format != VL_SVG && format != VL_PDF && format != VL_EPS) {
    fill_outlines(set, run, &shape, count);
    return true;
  }
  cairo_font_face_t *face =
      format == VL_SVG ? vl_face_outlined(run->font) : vl_face_embedded(run->font);
  if (!face)
    return false;
  cairo_set_font_face(cairo, face);
  cairo_set_font_matrix(cairo, &shape);
  if (format == VL_PDF && set->text.length > 0)
    cairo_show_text_glyphs(cairo, set->text.data, (int)set->text.length, set->glyphs, count,
                           set->clusters, clusters, 0);
  else
    cairo_show_glyphs(cairo, set->glyphs, count);
  return true;
}

static bool show_glyphs(setter *set, const vl_label *label, vl_error *error) {
  double largest = VL_MAX_DEVICE_SIZE / fmax(set->canvas->scale, 1);
  for (size_t from = 0, to = 0; from < label->glyph_count; from = to) {
    const vl_glyph *first = &label->glyphs[from];
    if (!(first->size >= MIN_GLYPH_PT && first->size <= largest))
      return vl_fail(error, VL_LIMIT, "a label's size must be from %g to %g pt here, not %g",
                     MIN_GLYPH_PT, largest, first->size);
    while (to < label->glyph_count && label->glyphs[to].font == first->font &&
           label->glyphs[to].size == first->size)
      to++;
    if (!show_run(set, first, to - from))
      return vl_fail(error, VL_MEMORY, "out of memory for a label");
  }
  return true;
}

static bool fill_rules(const setter *set, const vl_label *label, vl_error *error) {
  if (label->rule_count == 0)
    return true;
  vl_path path = {0};
  for (size_t i = 0; i < label->rule_count; i++) {
    const vl_rule *rule = &label->rules[i];
    for (int corner = 0; corner < 4; corner++) {
      vl_point2 p = {rule->x + (corner == 1 || corner == 2 ? rule->width : 0),
                     rule->y + (corner >= 2 ? rule->height : 0)};
      cairo_matrix_transform_point(&set->place, &p.x, &p.y);
      (corner == 0 ? vl_path_move : vl_path_line)(&path, p);
    }
    vl_path_close(&path);
  }
  double length = 0;
  bool done = vl_confine_path(set->canvas->cairo, &path, (vl_point2){0, 0},
                              vl_canvas_surroundings(set->canvas, 0), true, &length, error);
  if (done)
    vl_canvas_fill_current(set->canvas);
  vl_path_clear(&path);
  return done;
}

static cairo_matrix_t rotation(double degrees) {
  degrees = fmod(degrees, 360);
  double c = cos(degrees * RADIANS_PER_DEGREE), s = sin(degrees * RADIANS_PER_DEGREE);
  if (fmod(degrees, 90) == 0) {
    c = round(c) + 0.0;
    s = round(s) + 0.0;
  }
  return (cairo_matrix_t){.xx = c, .yx = 0.0 - s, .xy = s, .yy = c};
}

bool vl_canvas_label(vl_canvas *canvas, const vl_label *label, vl_paint paint, vl_error *error) {
  vl_point2 offset = canvas->groups[canvas->depth].offset;
  setter set = {.canvas = canvas, .turn = rotation(label->degrees)};
  set.place = set.turn;
  set.place.x0 = label->origin.x + offset.x;
  set.place.y0 = label->origin.y + offset.y;
  set.glyphs = vl_allocate(label->glyph_count + 1, sizeof *set.glyphs, error);
  set.clusters = vl_allocate(label->glyph_count + 1, sizeof *set.clusters, error);
  cairo_new_path(canvas->cairo);
  cairo_set_tolerance(canvas->cairo,
                      VL_PIXEL_TOLERANCE); /* a thin stroke may have set a tiny one */
  cairo_set_fill_rule(canvas->cairo, CAIRO_FILL_RULE_WINDING);
  cairo_set_source_rgba(canvas->cairo, paint.red, paint.green, paint.blue, paint.alpha);
  bool done = set.glyphs && set.clusters && show_glyphs(&set, label, error) &&
              fill_rules(&set, label, error);
  free(set.glyphs);
  free(set.clusters);
  free(set.text.data);
  return done && vl_canvas_check(canvas, error);
}
