/* Groups of a canvas: moved, clipped or translucent.
 *
 * Left to itself, cairo repeats a clip's path for each thing under it. In SVG it also writes a
 * translucent group as a filtered mask, which viewers turn into a bitmap, and leaks memory over it.
 * So in an SVG groups are only marked, and elsewhere they are layers, clipped as they are laid. */
#include <math.h>

#include "base/error.h"
#include "base/vector.h"
#include "paint/state.h"

/* A clip this simple is not worth a layer. */
enum { VERBS_OF_RECTANGLE = 5 };

static void mark(const vl_canvas *canvas, vl_svg_mark kind, double value) {
  /* Translucent, or cairo would drop all that it covers. */
  cairo_set_source_rgba(canvas->cairo, value, kind / 100.0, 0, 0.5);
  cairo_paint(canvas->cairo);
}

void vl_canvas_placeholder(vl_canvas *canvas) {
  if (canvas->page.format == VL_SVG)
    mark(canvas, VL_MARK_PLACEHOLDER, 0);
}

static bool begin_marked(vl_canvas *canvas, const vl_group *group, vl_error *error) {
  if (group->clip) {
    mark(canvas, VL_MARK_OUTLINE, group->even_odd);
    if (!vl_canvas_fill(canvas, group->clip, (vl_paint){0, 0, 0, 1}, group->even_odd, error))
      return false;
    mark(canvas, VL_MARK_CLIPPED, 0);
  }
  if (group->opacity < 1 || group->smooth) /* just below 1, the opacity makes viewers use a layer */
    mark(canvas, VL_MARK_TRANSLUCENT, group->opacity);
  return true;
}

static bool clip(vl_canvas *canvas, const vl_group *group, vl_error *error) {
  if (!vl_canvas_set_area(canvas, group->clip, group->even_odd, error))
    return false;
  cairo_clip(canvas->cairo);
  return true;
}

static bool has_intricate_clip(const vl_group *group) {
  return group->clip && (group->smooth || group->clip->verb_count > VERBS_OF_RECTANGLE);
}

static bool is_layer(const vl_group *group) {
  return group->opacity < 1 || has_intricate_clip(group);
}

bool vl_canvas_begin_group(vl_canvas *canvas, const vl_group *group, vl_error *error) {
  if (canvas->depth == VL_MAX_GROUP_DEPTH)
    return vl_fail(error, VL_LIMIT, "groups are nested past the limit of %d", VL_MAX_GROUP_DEPTH);
  bool marked = canvas->page.format == VL_SVG;
  vl_open_group outer = canvas->groups[canvas->depth++];
  canvas->groups[canvas->depth] = (vl_open_group){
      .offset = {outer.offset.x + group->offset.x, outer.offset.y + group->offset.y},
      .bounded = !marked && (outer.bounded || group->clip || group->opacity < 1),
      .touched = VL_NO_BOX};
  if (marked)
    return begin_marked(canvas, group, error);
  cairo_save(canvas->cairo);
  if (group->clip && !has_intricate_clip(group) && !clip(canvas, group, error))
    return false;
  if (is_layer(group))
    cairo_push_group(canvas->cairo);
  return vl_canvas_check(canvas, error);
}

/* Clips a PNG to the whole pixels around a box. */
static void clip_to_pixels(const vl_canvas *canvas, vl_box box) {
  vl_box page = vl_canvas_surroundings(canvas, 0);
  double x0 = floor(fmax(box.x0, page.x0) * canvas->scale) - 1;
  double y0 = floor(fmax(box.y0, page.y0) * canvas->scale) - 1;
  double x1 = ceil(fmin(box.x1, page.x1) * canvas->scale) + 1;
  double y1 = ceil(fmin(box.y1, page.y1) * canvas->scale) + 1;
  cairo_identity_matrix(canvas->cairo);
  cairo_new_path(canvas->cairo);
  if (x0 < x1 && y0 < y1)
    cairo_rectangle(canvas->cairo, x0, y0, x1 - x0, y1 - y0);
  cairo_clip(canvas->cairo);
}

/* Poppler and Ghostscript smooth the edge of a mask, but not that of a clip. */
static bool lay_through_mask(vl_canvas *canvas, const vl_group *group, vl_error *error) {
  cairo_push_group(canvas->cairo);
  bool filled = vl_canvas_fill(canvas, group->clip, (vl_paint){0, 0, 0, group->opacity},
                               group->even_odd, error);
  cairo_pattern_t *mask = cairo_pop_group(canvas->cairo);
  cairo_mask(canvas->cairo, mask);
  cairo_pattern_destroy(mask);
  return filled;
}

static bool lay(vl_canvas *canvas, const vl_group *group, vl_error *error) {
  cairo_pop_group_to_source(canvas->cairo);
  if (group->smooth && group->clip && canvas->page.format == VL_PDF)
    return lay_through_mask(canvas, group, error);
  if (has_intricate_clip(group) && !clip(canvas, group, error))
    return false;
  if (vl_page_has_pixels(&canvas->page)) /* or each small layer would cost a pass over the page */
    clip_to_pixels(canvas, canvas->groups[canvas->depth].touched);
  cairo_paint_with_alpha(canvas->cairo, group->opacity);
  return true;
}

bool vl_canvas_end_group(vl_canvas *canvas, const vl_group *group, vl_error *error) {
  if (canvas->page.format == VL_SVG) {
    for (int open = (group->clip != NULL) + (group->opacity < 1 || group->smooth); open > 0; open--)
      mark(canvas, VL_MARK_END, 0);
  } else {
    if (is_layer(group) && !lay(canvas, group, error))
      return false;
    cairo_restore(canvas->cairo);
  }
  vl_open_group *outer = &canvas->groups[--canvas->depth];
  outer->touched = vl_box_union(outer->touched, outer[1].touched);
  return vl_canvas_check(canvas, error);
}
