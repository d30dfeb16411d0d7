#include "path/path.h"

#include <stdlib.h>

static bool reserve(vl_path *path, size_t points) {
  if (path->verb_count == path->verb_capacity) {
    size_t capacity = 2 * path->verb_capacity + 8;
    unsigned char *verbs = realloc(path->verbs, capacity);
    if (!verbs)
      return false;
    path->verbs = verbs;
    path->verb_capacity = capacity;
  }
  if (path->point_count + points > path->point_capacity) {
    size_t capacity = 2 * path->point_capacity + 16;
    vl_point2 *grown = realloc(path->points, capacity * sizeof *grown);
    if (!grown)
      return false;
    path->points = grown;
    path->point_capacity = capacity;
  }
  return true;
}

static void append(vl_path *path, vl_verb verb, const vl_point2 *points, size_t count) {
  if (path->failed || !reserve(path, count)) {
    path->failed = true;
    return;
  }
  path->verbs[path->verb_count++] = (unsigned char)verb;
  for (size_t i = 0; i < count; i++)
    path->points[path->point_count++] = points[i];
}

void vl_path_move(vl_path *path, vl_point2 to) {
  append(path, VL_MOVE, &to, 1);
}

void vl_path_line(vl_path *path, vl_point2 to) {
  append(path, VL_LINE, &to, 1);
}

void vl_path_cubic(vl_path *path, vl_point2 first, vl_point2 second, vl_point2 to) {
  append(path, VL_CUBIC, (vl_point2[]){first, second, to}, 3);
}

void vl_path_close(vl_path *path) {
  append(path, VL_CLOSE, NULL, 0);
}

void vl_path_circle(vl_path *path, vl_point2 center, double radius) {
  const double handle = 0.551915; /* the least radial error for a quarter: 0.02 % */
  double x = center.x, y = center.y, dx = radius, dy = 0;
  vl_path_move(path, (vl_point2){x + dx, y});
  for (int quarter = 0; quarter < 4; quarter++) {
    vl_path_cubic(path, (vl_point2){x + dx - handle * dy, y + dy + handle * dx},
                  (vl_point2){x - dy + handle * dx, y + dx + handle * dy},
                  (vl_point2){x - dy, y + dx});
    double turned = -dy;
    dy = dx;
    dx = turned;
  }
  vl_path_close(path);
}

void vl_path_clear(vl_path *path) {
  free(path->verbs);
  free(path->points);
  *path = (vl_path){0};
}

vl_box vl_path_bounds(const vl_path *path) {
  vl_box box = VL_NO_BOX;
  for (size_t i = 0; i < path->point_count; i++)
    box = vl_box_union(vl_box_at(path->points[i]), box);
  return box;
}

static size_t point_count(vl_verb verb) {
  return verb == VL_CUBIC ? 3 : verb != VL_CLOSE;
}

void vl_path_add_scaled(vl_path *path, const vl_path *other, vl_point2 offset, vl_point2 scale) {
  const vl_point2 *next = other->points;
  for (size_t i = 0; i < other->verb_count; i++) {
    vl_point2 points[3] = {{0}};
    size_t count = point_count(other->verbs[i]);
    for (size_t k = 0; k < count; k++, next++)
      points[k] = (vl_point2){offset.x + scale.x * next->x, offset.y + scale.y * next->y};
    append(path, other->verbs[i], points, count);
  }
}

bool vl_path_next(const vl_path *path, vl_segment *segment) {
  vl_point2 *points = segment->points;
  points[0] = points[segment->degree];
  segment->first = false;
  while (segment->next_verb < path->verb_count) {
    vl_verb verb = path->verbs[segment->index = segment->next_verb++];
    if (verb == VL_MOVE) {
      points[0] = segment->start = path->points[segment->next_point++];
      segment->first = true;
      continue;
    }
    segment->degree = verb == VL_CUBIC ? 3 : 1;
    for (int k = 1; k <= segment->degree; k++)
      points[k] = verb == VL_CLOSE ? segment->start : path->points[segment->next_point++];
    return true;
  }
  return false;
}

void vl_path_add_part(vl_path *path, const vl_segment *segment, double from, double to, bool move) {
  if (move)
    vl_path_move(path, vl_segment_at(segment, from));
  if (segment->degree == 1)
    vl_path_line(path, vl_segment_at(segment, to));
  else
    vl_path_cubic(path, vl_segment_blossom(segment, from, from, to),
                  vl_segment_blossom(segment, from, to, to), vl_segment_at(segment, to));
}

void vl_path_close_loops(vl_path *path) {
  const double meeting = 0.01; /* pt */
  vl_path closed = {.failed = path->failed};
  const vl_point2 *next = path->points, *start = next;
  for (size_t i = 0; i < path->verb_count; i++) {
    vl_verb verb = path->verbs[i];
    size_t count = point_count(verb);
    start = verb == VL_MOVE ? next : start;
    next += count;
    bool last = i + 1 == path->verb_count || path->verbs[i + 1] == VL_MOVE;
    bool meets = last && verb != VL_CLOSE && next - start > 3 &&
                 fabs(next[-1].x - start->x) + fabs(next[-1].y - start->y) < meeting;
    if (!meets || verb == VL_CUBIC)
      append(&closed, verb, next - count, count);
    if (meets)
      vl_path_close(&closed);
  }
  vl_path_clear(path);
  *path = closed;
}
