#include "path/clip.h"

#include <math.h>

/* The y at which the line through (x0, y0) and (x1, y1) reaches x. It is measured from an end if
 * one is near; between two far ends that would cancel every digit, and the intercept does not. */
static double crossing(long double x0, long double y0, long double x1, long double y1, double x) {
  long double slope = (y1 - y0) / (x1 - x0), y;
  if (fabsl(x) < fminl(fabsl(x - x0), fabsl(x - x1)))
    y = (x1 * y0 - x0 * y1) / (x1 - x0) + slope * x;
  else
    y = fabsl(x - x0) < fabsl(x - x1) ? y0 + slope * (x - x0) : y1 + slope * (x - x1);
  return (double)fminl(fmaxl(y, fminl(y0, y1)), fmaxl(y0, y1));
}

static double clamp(double value, double low, double high) {
  return value < low ? low : value > high ? high : value;
}

vl_point2 vl_clip_clamp(vl_box box, vl_point2 point) {
  return (vl_point2){clamp(point.x, box.x0, box.x1), clamp(point.y, box.y0, box.y1)};
}

/* Slides `point` along the line through a and b into the box's range of x, or of y. */
static vl_point2 slide_x(vl_box box, vl_point2 a, vl_point2 b, vl_point2 point) {
  double x = clamp(point.x, box.x0, box.x1);
  return x == point.x ? point : (vl_point2){x, crossing(a.x, a.y, b.x, b.y, x)};
}

static vl_point2 slide_y(vl_box box, vl_point2 a, vl_point2 b, vl_point2 point) {
  double y = clamp(point.y, box.y0, box.y1);
  return y == point.y ? point : (vl_point2){crossing(a.y, a.x, b.y, b.x, y), y};
}

static bool misses(double a, double b, double low, double high) {
  return (a < low && b < low) || (a > high && b > high);
}

bool vl_clip_segment(vl_box box, vl_point2 *from, vl_point2 *to) {
  vl_point2 a = *from, b = *to;
  if (!vl_point2_finite(a) || !vl_point2_finite(b) || misses(a.x, b.x, box.x0, box.x1))
    return false;
  vl_point2 p = slide_x(box, a, b, a), q = slide_x(box, a, b, b);
  if (misses(p.y, q.y, box.y0, box.y1))
    return false;
  *from = vl_clip_clamp(box, slide_y(box, a, b, p));
  *to = vl_clip_clamp(box, slide_y(box, a, b, q));
  return true;
}

static bool same(vl_point2 a, vl_point2 b) {
  return a.x == b.x && a.y == b.y;
}

void vl_clip_polyline(vl_path *path, vl_box box, const vl_point2 *points, size_t count,
                      bool closed) {
  if (count < 2)
    return;
  bool joined = false, whole = true;
  for (size_t i = 0; i < (closed ? count : count - 1); i++) {
    vl_point2 end = points[(i + 1) % count], from = points[i], to = end;
    if (!vl_clip_segment(box, &from, &to)) {
      joined = whole = false;
      continue;
    }
    if (!joined)
      vl_path_move(path, from);
    joined = same(to, end);
    whole = whole && joined;
    if (whole && i == count - 1)
      vl_path_close(path);
    else
      vl_path_line(path, to);
  }
}

/* Clamping is linear between the points where the edge crosses the lines of the box's sides. */
void vl_clip_edge(vl_path *path, vl_box box, vl_point2 from, vl_point2 to) {
  if (!misses(from.x, to.x, box.x0, box.x1)) {
    vl_point2 p = slide_x(box, from, to, from), q = slide_x(box, from, to, to);
    vl_point2 stops[] = {p, p, q, q};
    if (!misses(p.y, q.y, box.y0, box.y1)) {
      stops[1] = slide_y(box, from, to, p);
      stops[2] = slide_y(box, from, to, q);
    }
    for (int i = 0; i < 4; i++)
      if (!same(stops[i], i ? stops[i - 1] : from) && !same(stops[i], to))
        vl_path_line(path, vl_clip_clamp(box, stops[i]));
  }
  vl_path_line(path, vl_clip_clamp(box, to));
}

void vl_clip_polygon(vl_path *path, vl_box box, const vl_point2 *points, size_t count, bool joined,
                     bool closed) {
  const vl_point2 *first = NULL, *last = NULL;
  for (const vl_point2 *point = points; point < points + count; point++) {
    if (!vl_point2_finite(*point))
      continue;
    if (last)
      vl_clip_edge(path, box, *last, *point);
    else
      (joined ? vl_path_line : vl_path_move)(path, vl_clip_clamp(box, *(first = point)));
    last = point;
  }
  if (first && closed) {
    vl_clip_edge(path, box, *last, *first);
    vl_path_close(path);
  }
}
