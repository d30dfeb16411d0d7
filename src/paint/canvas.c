#include "paint/canvas.h"

#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <cairo-svg.h>
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "paint/png.h"
#include "paint/state.h"

static const double PT_PER_METRE = 72 / 0.0254;
static const double MAX_PAGE_METRES = 5, MIN_PAGE_PT = 0.01;
static const double MAX_MEGAPIXELS = 250, MAX_PIXEL_SIDE = 32767; /* the second is cairo's */
static const double MIN_DPI = 1, MAX_DPI = 1e5;
/* What converting units may add to a length that was typed as exactly a limit or a whole pixel. */
static const double ROUNDING = 1e-9;
static const double MITER_LIMIT = 10;
static const double MAX_DASHES_IN_PATH = 2e6;
/* A vector file keeps its curves, but cairo flattens each stroke to learn its extent, which is most
 * of the work of a PDF. Where no clip or group depends on that extent, a rough one will do. */
static const double ROUGH_TOLERANCE = 2;

static double pixels(double pt, double dpi) {
  return ceil(pt * dpi / 72 * (1 - ROUNDING));
}

static bool check_page(const vl_page *page, vl_error *error) {
  if (!(page->width >= MIN_PAGE_PT && page->height >= MIN_PAGE_PT))
    return vl_fail(error, VL_INVALID, "a page must be at least %g pt each way, not %g by %g pt",
                   MIN_PAGE_PT, page->width, page->height);
  if (fmax(page->width, page->height) > MAX_PAGE_METRES * PT_PER_METRE * (1 + ROUNDING))
    return vl_fail(error, VL_LIMIT, "a page of %.5g by %.5g m is past the limit of %g m a side",
                   page->width / PT_PER_METRE, page->height / PT_PER_METRE, MAX_PAGE_METRES);
  if (!vl_page_has_pixels(page) && page->format != VL_EPS)
    return true;
  if (!(page->dpi >= MIN_DPI))
    return vl_fail(error, VL_INVALID, "dpi must be at least %g, not %g", MIN_DPI, page->dpi);
  if (page->format == VL_EPS)
    return true;
  const char *name = page->format == VL_PNG ? "PNG" : "GIF";
  double columns = pixels(page->width, page->dpi), rows = pixels(page->height, page->dpi);
  if (columns * rows > MAX_MEGAPIXELS * 1e6)
    return vl_fail(error, VL_LIMIT,
                   "a %s of %.9g by %.9g pixels is past the limit of %g megapixels; lower its dpi "
                   "from %g, or save it as SVG or PDF",
                   name, columns, rows, MAX_MEGAPIXELS, page->dpi);
  if (fmax(columns, rows) > MAX_PIXEL_SIDE)
    return vl_fail(error, VL_LIMIT,
                   "a %s of %.9g by %.9g pixels is past the limit of %g pixels a side; lower its "
                   "dpi from %g, or save it as SVG or PDF",
                   name, columns, rows, MAX_PIXEL_SIDE, page->dpi);
  if (page->dpi > MAX_DPI)
    return vl_fail(error, VL_LIMIT, "%g dpi is past the limit of %g", page->dpi, MAX_DPI);
  return true;
}

static cairo_status_t collect(void *file, const unsigned char *data, unsigned length) {
  return vl_bytes_append(file, data, length) ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_NO_MEMORY;
}

static cairo_surface_t *create_surface(const vl_page *page, vl_bytes *file) {
  if (page->format == VL_OUTLINES)
    return cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0);
  if (page->format == VL_EPS) {
    cairo_surface_t *eps =
        cairo_ps_surface_create_for_stream(collect, file, page->width, page->height);
    cairo_ps_surface_set_eps(eps, true);
    cairo_surface_set_fallback_resolution(eps, page->dpi, page->dpi);
    return eps;
  }
  if (vl_page_has_pixels(page))
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)pixels(page->width, page->dpi),
                                      (int)pixels(page->height, page->dpi));
  if (page->format == VL_SVG) {
    cairo_surface_t *svg =
        cairo_svg_surface_create_for_stream(collect, file, page->width, page->height);
    cairo_svg_surface_set_document_unit(svg, CAIRO_SVG_UNIT_PT);
    return svg;
  }
  cairo_surface_t *pdf =
      cairo_pdf_surface_create_for_stream(collect, file, page->width, page->height);
  /* pdfLaTeX includes up to 1.5. From that version on, newer cairos compress the pages'
   * dictionaries, where the caller has to reach their transparency groups. */
  bool compresses = cairo_version() >= CAIRO_VERSION_ENCODE(1, 17, 6);
  cairo_pdf_surface_restrict_to_version(pdf,
                                        compresses ? CAIRO_PDF_VERSION_1_4 : CAIRO_PDF_VERSION_1_5);
  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATE_DATE, ""); /* not the clock's */
  cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Volute");
  if (page->title)
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_TITLE, page->title);
  return pdf;
}

static bool check_status(cairo_status_t status, vl_error *error) {
  return status == CAIRO_STATUS_SUCCESS ||
         vl_fail(error, status == CAIRO_STATUS_NO_MEMORY ? VL_MEMORY : VL_INVALID,
                 "cannot paint the page: %s", cairo_status_to_string(status));
}

bool vl_canvas_check(const vl_canvas *canvas, vl_error *error) {
  return check_status(cairo_status(canvas->cairo), error) && vl_keep_going(error);
}

vl_box vl_canvas_surroundings(const vl_canvas *canvas, double margin) {
  margin += 2 / canvas->scale;
  return (vl_box){-margin, -margin, canvas->page.width + margin, canvas->page.height + margin};
}

static void blank(const vl_canvas *canvas) {
  cairo_set_source_rgb(canvas->cairo, 1, 1, 1);
  cairo_paint(canvas->cairo);
}

vl_canvas *vl_canvas_create(const vl_page *page, vl_error *error) {
  vl_canvas *canvas = check_page(page, error) ? vl_allocate(1, sizeof *canvas, error) : NULL;
  if (!canvas)
    return NULL;
  canvas->page = *page;
  canvas->scale = vl_page_has_pixels(page) ? page->dpi / 72 : 1;
  canvas->surface = create_surface(page, &canvas->file);
  cairo_t *cairo = canvas->cairo = cairo_create(canvas->surface);
  cairo_set_miter_limit(cairo, MITER_LIMIT);
  if (vl_page_has_pixels(page)) {
    blank(canvas);
    cairo_scale(cairo, canvas->scale, canvas->scale);
  }
  if (vl_canvas_check(canvas, error) &&
      (page->format != VL_GIF ||
       (canvas->gif = vl_gif_new(canvas->surface, page->fps, &canvas->file, error))))
    return canvas;
  vl_canvas_destroy(canvas);
  return NULL;
}

void vl_canvas_destroy(vl_canvas *canvas) {
  if (!canvas)
    return;
  vl_gif_free(canvas->gif);
  cairo_destroy(canvas->cairo);
  cairo_surface_destroy(canvas->surface); /* may still write to the file */
  free(canvas->file.data);
  free(canvas);
}

/* cairo writes a rectangle that covers an SVG's page as a <rect>, which would pass for a mark. A
 * further subpath with no area keeps it a path. */
static void keep_as_path(const vl_canvas *canvas) {
  vl_box box;
  cairo_path_extents(canvas->cairo, &box.x0, &box.y0, &box.x1, &box.y1);
  if (box.x0 <= 0 && box.y0 <= 0 && box.x1 >= floor(canvas->page.width) &&
      box.y1 >= floor(canvas->page.height)) {
    cairo_move_to(canvas->cairo, 0, 0);
    cairo_line_to(canvas->cairo, 1, 0);
  }
}

/* Notes that the current path is to be painted, with ink up to `reach` from it. */
static void touch(vl_canvas *canvas, double reach) {
  vl_open_group *group = &canvas->groups[canvas->depth];
  if (!vl_page_has_pixels(&canvas->page) || !group->bounded)
    return;
  vl_box box;
  cairo_path_extents(canvas->cairo, &box.x0, &box.y0, &box.x1, &box.y1);
  group->touched = vl_box_union(group->touched, vl_box_grown(box, reach));
}

static vl_point2 point_of(const cairo_path_data_t *data) {
  return (vl_point2){data->point.x, data->point.y};
}

/* Moves the current path to the end of the outlines. */
static void collect_outline(const vl_canvas *canvas) {
  vl_path *out = canvas->page.outlines;
  cairo_path_t *path = cairo_copy_path(canvas->cairo);
  out->failed |= path->status != CAIRO_STATUS_SUCCESS;
  for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
    const cairo_path_data_t *data = path->data + i;
    if (data->header.type == CAIRO_PATH_CLOSE_PATH)
      vl_path_close(out);
    else if (data->header.type == CAIRO_PATH_CURVE_TO)
      vl_path_cubic(out, point_of(data + 1), point_of(data + 2), point_of(data + 3));
    else
      (data->header.type == CAIRO_PATH_MOVE_TO ? vl_path_move : vl_path_line)(out,
                                                                              point_of(data + 1));
  }
  cairo_path_destroy(path);
  cairo_new_path(canvas->cairo);
}

static void paint_current(vl_canvas *canvas, void (*paint)(cairo_t *), double reach) {
  touch(canvas, reach);
  if (canvas->page.format == VL_OUTLINES)
    collect_outline(canvas);
  else
    paint(canvas->cairo);
}

void vl_canvas_fill_current(vl_canvas *canvas) {
  if (canvas->page.format == VL_SVG)
    keep_as_path(canvas);
  paint_current(canvas, cairo_fill, 0);
}

bool vl_canvas_set_area(vl_canvas *canvas, const vl_path *path, bool even_odd, vl_error *error) {
  double length = 0;
  cairo_set_fill_rule(canvas->cairo, even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
  cairo_set_tolerance(canvas->cairo, VL_PIXEL_TOLERANCE);
  return vl_confine_path(canvas->cairo, path, canvas->groups[canvas->depth].offset,
                         vl_canvas_surroundings(canvas, 0), true, &length, error);
}

bool vl_canvas_fill(vl_canvas *canvas, const vl_path *path, vl_paint paint, bool even_odd,
                    vl_error *error) {
  if (!vl_canvas_set_area(canvas, path, even_odd, error))
    return false;
  cairo_set_source_rgba(canvas->cairo, paint.red, paint.green, paint.blue, paint.alpha);
  vl_canvas_fill_current(canvas);
  return vl_canvas_check(canvas, error);
}

static bool set_dashes(const vl_canvas *canvas, const vl_pen *pen, double length, vl_error *error) {
  cairo_t *cairo = canvas->cairo;
  double period = 0;
  for (int i = 0; i < pen->dash_count; i++) {
    if (!(pen->dashes[i] >= 0 && pen->dashes[i] <= VL_MAX_DEVICE_SIZE))
      return vl_fail(error, VL_INVALID, "a dash must be from 0 to %g pt long, not %g",
                     VL_MAX_DEVICE_SIZE, pen->dashes[i]);
    period += pen->dashes[i];
  }
  if (pen->dash_count == 0) {
    cairo_set_dash(cairo, NULL, 0, 0);
    return true;
  }
  /* A wide dash counts for many: its caps have more corners, and cross those of its neighbours. */
  double weight = sqrt(fmax(pen->width * canvas->scale, 1)) * fmax(pen->width / period, 1);
  if (!(period > 0) || length / period * pen->dash_count / 2 * weight > MAX_DASHES_IN_PATH)
    return vl_fail(error, VL_LIMIT,
                   "a pattern of %g pt, at a width of %g pt, is past the limit of %.0f dashes in a "
                   "line; lengthen it",
                   period, pen->width, period > 0 ? MAX_DASHES_IN_PATH / weight : 0);
  period *= 1 + pen->dash_count % 2; /* an odd list swaps dashes and gaps each time round */
  double offset = fmod(pen->dash_offset, period);
  cairo_set_dash(cairo, pen->dashes, pen->dash_count, offset < 0 ? offset + period : offset);
  return true;
}

bool vl_canvas_stroke(vl_canvas *canvas, const vl_path *path, vl_paint paint, const vl_pen *pen,
                      vl_error *error) {
  static const cairo_line_cap_t CAPS[] = {CAIRO_LINE_CAP_ROUND, CAIRO_LINE_CAP_BUTT,
                                          CAIRO_LINE_CAP_SQUARE};
  static const cairo_line_join_t JOINS[] = {CAIRO_LINE_JOIN_ROUND, CAIRO_LINE_JOIN_MITER,
                                            CAIRO_LINE_JOIN_BEVEL};
  double widest = VL_MAX_DEVICE_SIZE / fmax(canvas->scale, 1), length = 0;
  if (!(pen->width >= 0 && pen->width <= widest))
    return vl_fail(error, VL_INVALID, "a line's width must be from 0 to %g pt, not %g", widest,
                   pen->width);
  if (pen->width == 0)
    return true;
  cairo_t *cairo = canvas->cairo;
  double reach = pen->width * (pen->join == VL_JOIN_MITER ? MITER_LIMIT / 2 : 1);
  vl_box seen = vl_canvas_surroundings(canvas, reach);
  if (!vl_confine_path(cairo, path, canvas->groups[canvas->depth].offset, seen, false, &length,
                       error) ||
      !set_dashes(canvas, pen, length, error))
    return false;
  bool rough = !vl_page_has_pixels(&canvas->page) && canvas->page.format != VL_EPS &&
               !canvas->groups[canvas->depth].bounded;
  /* cairo drops a stroke that is half as wide as the tolerance. */
  cairo_set_tolerance(cairo, rough ? fmin(ROUGH_TOLERANCE, 1.9 * pen->width)
                                   : fmin(VL_PIXEL_TOLERANCE, pen->width * canvas->scale));
  cairo_set_source_rgba(cairo, paint.red, paint.green, paint.blue, paint.alpha);
  cairo_set_line_width(cairo, pen->width);
  cairo_set_line_cap(cairo, CAPS[pen->cap]);
  cairo_set_line_join(cairo, JOINS[pen->join]);
  paint_current(canvas, cairo_stroke, reach);
  return vl_canvas_check(canvas, error);
}

bool vl_canvas_turn_page(vl_canvas *canvas, vl_error *error) {
  if (!canvas->gif) {
    cairo_show_page(canvas->cairo);
    return vl_canvas_check(canvas, error);
  }
  bool added = vl_gif_add_frame(canvas->gif, error);
  blank(canvas);
  return added;
}

const vl_bytes *vl_canvas_finish(vl_canvas *canvas, vl_error *error) {
  if (!vl_canvas_check(canvas, error))
    return NULL;
  if (canvas->page.format == VL_PNG &&
      !vl_png_encode(canvas->surface, canvas->page.dpi, &canvas->file, error))
    return NULL;
  if (canvas->gif && !(vl_gif_add_frame(canvas->gif, error) && vl_gif_finish(canvas->gif, error)))
    return NULL;
  cairo_surface_finish(canvas->surface);
  return check_status(cairo_surface_status(canvas->surface), error) ? &canvas->file : NULL;
}
