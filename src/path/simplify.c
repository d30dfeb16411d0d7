/* Two passes in linear time. Measured data goes up and down many times within a hair's breadth, so
 * the first keeps four points of each narrow column (as M4 does: Jugel and others, 2014). The
 * second replaces each nearly straight stretch by its chord, by the cone of directions that pass
 * near all of its points (Sklansky and Gonzalez, 1980). */
#include "path/simplify.h"

#include <string.h>

static const double COLUMN = 0.008, SLEEVE = 0.004; /* pt; a chord errs by under 1.75 sleeves */

/* Each pass works in place, keeps both ends, and gives the new count. */
static size_t thin_columns(vl_point2 *points, size_t count) {
  size_t kept = 0;
  for (size_t first = 0, next = 0; first < count; first = next) {
    size_t low = first, high = first;
    double left = points[first].x, right = left;
    for (; next < count; next++) {
      left = vl_min(left, points[next].x), right = vl_max(right, points[next].x);
      if (next > first && right - left > COLUMN)
        break;
      low = points[next].y < points[low].y ? next : low;
      high = points[next].y > points[high].y ? next : high;
    }
    const size_t picks[] = {first, low < high ? low : high, low < high ? high : low, next - 1};
    for (int i = 0; i < 4; i++)
      if (i == 0 || picks[i] != picks[i - 1])
        points[kept++] = points[picks[i]];
  }
  return kept;
}

static double cross(vl_point2 a, vl_point2 b) {
  return a.x * b.y - a.y * b.x;
}

/* The last point, from `first` on, whose chord from `anchor` stands for all before it. */
static size_t chord_end(vl_point2 anchor, const vl_point2 *points, size_t first, size_t count) {
  vl_point2 left = {0, 0}, right = {0, 0}; /* the sides of the cone, which is at first the plane */
  double farthest = 0;
  for (size_t i = first; i < count; i++) {
    vl_point2 way = {points[i].x - anchor.x, points[i].y - anchor.y};
    double distance = sqrt(way.x * way.x + way.y * way.y);
    if (distance < farthest - SLEEVE || cross(right, way) < 0 || cross(way, left) < 0)
      return i - 1;
    if (distance > SLEEVE) {
      double slope = SLEEVE / distance;
      vl_point2 to_left = {way.x - slope * way.y, way.y + slope * way.x};
      vl_point2 to_right = {way.x + slope * way.y, way.y - slope * way.x};
      left = cross(to_left, left) >= 0 ? to_left : left;
      right = cross(right, to_right) >= 0 ? to_right : right;
    }
    farthest = vl_max(farthest, distance);
  }
  return count - 1;
}

static size_t thin_chords(vl_point2 *points, size_t count) {
  size_t kept = 1;
  for (size_t next = 1; next < count; next++) {
    next = chord_end(points[kept - 1], points, next, count);
    points[kept++] = points[next];
  }
  return kept;
}

void vl_path_simplify(vl_path *path, size_t first_verb, size_t first_point) {
  size_t verbs = first_verb, points = first_point, read = first_point;
  for (size_t i = first_verb; i < path->verb_count;) {
    unsigned char verb = path->verbs[verbs++] = path->verbs[i++];
    if (verb == VL_CLOSE)
      continue;
    size_t count = 1;
    for (; i < path->verb_count && path->verbs[i] == VL_LINE; i++)
      count++;
    vl_point2 *line = path->points + read;
    size_t kept = thin_chords(line, thin_columns(line, count));
    memmove(path->points + points, line, kept * sizeof *line);
    memset(path->verbs + verbs, VL_LINE, kept - 1);
    read += count, points += kept, verbs += kept - 1;
  }
  path->verb_count = verbs;
  path->point_count = points;
}
