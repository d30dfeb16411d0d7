/* cairo keeps coordinates in 24.8 fixed point, and wraps larger ones silently. So each segment is
 * halved until every piece either fits a box around what is seen, and passes unchanged, or lies
 * wholly beyond one side of what is seen, and becomes a line between its ends, clamped to that box.
 * Such a line stays beyond the same side: it is invisible, and changes no winding number. */
#include "paint/confine.h"

#include <math.h>

#include "base/error.h"
#include "base/vector.h"
#include "path/clip.h"

/* Halving takes the largest double below 1 in 1024 steps. */
enum { MAX_HALVINGS = 1100 };

typedef struct {
  cairo_t *cairo;
  vl_box seen, allowed;
  double length;
} confiner;

static vl_box hull(const vl_point2 *p, int degree) {
  vl_box box = vl_box_at(p[0]);
  for (int i = 1; i <= degree; i++)
    box = vl_box_union(vl_box_at(p[i]), box);
  return box;
}

static void emit(confiner *to, const vl_point2 *p, int degree) {
  for (int i = 0; i < degree; i++)
    to->length += fabs(p[i + 1].x - p[i].x) + fabs(p[i + 1].y - p[i].y);
  if (degree == 1)
    cairo_line_to(to->cairo, p[1].x, p[1].y);
  else
    cairo_curve_to(to->cairo, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
}

static void add_segment(confiner *to, const vl_point2 *p, int degree, int halvings) {
  vl_box box = hull(p, degree);
  if (vl_box_holds(to->allowed, box)) {
    emit(to, p, degree);
  } else if (!vl_boxes_meet(box, to->seen) || halvings == MAX_HALVINGS) {
    emit(to, (vl_point2[]){vl_clip_clamp(to->allowed, p[0]), vl_clip_clamp(to->allowed, p[degree])},
         1);
  } else {
    vl_point2 left[4], right[4];
    for (int i = 0; i <= degree; i++)
      right[i] = p[i];
    for (int level = 0; level <= degree; level++) { /* de Casteljau, safe from overflow */
      left[level] = right[0];
      for (int i = 0; i < degree - level; i++)
        right[i] =
            (vl_point2){right[i].x / 2 + right[i + 1].x / 2, right[i].y / 2 + right[i + 1].y / 2};
    }
    add_segment(to, left, degree, halvings + 1);
    add_segment(to, right, degree, halvings + 1);
  }
}

/* Adds the line that closes a subpath, unless cairo can be left to. */
static void add_closing(confiner *to, vl_point2 from, vl_point2 start) {
  vl_point2 line[] = {from, start};
  if (vl_box_holds(to->allowed, hull(line, 1)))
    to->length += fabs(from.x - start.x) + fabs(from.y - start.y);
  else
    add_segment(to, line, 1, 0);
}

bool vl_confine_path(cairo_t *cairo, const vl_path *path, vl_point2 offset, vl_box seen,
                     bool filled, double *length, vl_error *error) {
  if (path->failed)
    return vl_fail(error, VL_MEMORY, "out of memory for a path");
  double room = fmax(seen.x1 - seen.x0, seen.y1 - seen.y0);
  confiner to = {cairo, seen, vl_box_grown(seen, room), 0};
  const vl_point2 *next = path->points;
  vl_point2 start = {0, 0}, p[4] = {{0, 0}};
  bool begun = false;
  cairo_new_path(cairo);
  for (size_t v = 0; v < path->verb_count; v++) {
    vl_verb verb = path->verbs[v];
    int count = verb == VL_CUBIC ? 3 : verb != VL_CLOSE;
    for (int i = 1; i <= count; i++, next++) {
      p[i] = (vl_point2){next->x + offset.x, next->y + offset.y};
      if (!vl_point2_finite(p[i]))
        return vl_fail(error, VL_INVALID, "cannot draw a path with a NaN or infinite coordinate");
    }
    if (begun && (verb == VL_CLOSE || (verb == VL_MOVE && filled)))
      add_closing(&to, p[0], start);
    if (verb == VL_CLOSE) {
      cairo_close_path(cairo);
      p[0] = start;
      continue;
    }
    if (verb == VL_MOVE || !begun) {
      start = p[0] = p[1];
      vl_point2 near = vl_clip_clamp(to.allowed, start);
      cairo_move_to(cairo, near.x, near.y);
      begun = true;
    }
    if (verb != VL_MOVE)
      add_segment(&to, p, count, 0);
    p[0] = p[count];
  }
  if (begun && filled)
    add_closing(&to, p[0], start);
  *length = to.length;
  return true;
}
