/* Flat paths: lines and cubic Béziers on the page, in pt from its top left corner. */
#ifndef VL_PATH_PATH_H
#define VL_PATH_PATH_H

#include <stdbool.h>
#include <stddef.h>

#include "base/vector.h"

typedef enum { VL_MOVE, VL_LINE, VL_CUBIC, VL_CLOSE } vl_verb;

/* All zeros is the empty path. A move or a line takes one point, a cubic three, a close none.
 * When memory runs out the path stops growing and sets `failed`, so check once, at the end. */
typedef struct {
  unsigned char *verbs;
  vl_point2 *points;
  size_t verb_count, point_count, verb_capacity, point_capacity;
  bool failed;
} vl_path;

void vl_path_move(vl_path *path, vl_point2 to);
void vl_path_line(vl_path *path, vl_point2 to);
void vl_path_cubic(vl_path *path, vl_point2 first, vl_point2 second, vl_point2 to);
void vl_path_close(vl_path *path);
void vl_path_circle(vl_path *path, vl_point2 center, double radius);
/* Frees the memory and leaves the empty path. */
void vl_path_clear(vl_path *path);

/* The box of its points, control points among them. */
vl_box vl_path_bounds(const vl_path *path);
/* Appends another path, with each point p at offset + scale · p. */
void vl_path_add_scaled(vl_path *path, const vl_path *other, vl_point2 offset, vl_point2 scale);

/* Closes each subpath that ends where it starts, so that it has a join there and not two caps. */
void vl_path_close_loops(vl_path *path);

/* A line (degree 1) or a cubic (3) of a path; a close is the line back to the subpath's start. */
typedef struct {
  vl_point2 points[4];
  int degree;
  size_t index; /* of its verb */
  bool first;   /* of its subpath */
  vl_point2 start;
  size_t next_verb, next_point;
} vl_segment;

/* Steps to the path's next segment, or from all zeros to its first; false past the last. */
bool vl_path_next(const vl_path *path, vl_segment *segment);
/* Appends the segment's part between two parameters, after a move to its start if asked. */
void vl_path_add_part(vl_path *path, const vl_segment *segment, double from, double to, bool move);

/* The segment's blossom: de Casteljau's algorithm, with its own parameter at each level. */
static inline vl_point2 vl_segment_blossom(const vl_segment *segment, double r, double s,
                                           double t) {
  const vl_point2 *p = segment->points;
  if (segment->degree == 1)
    return (vl_point2){(1 - t) * p[0].x + t * p[1].x, (1 - t) * p[0].y + t * p[1].y};
  double b0 = (1 - r) * (1 - s), b2 = r * s, b1 = 1 - b0 - b2;
  double w0 = b0 * (1 - t), w1 = b0 * t + b1 * (1 - t), w2 = b1 * t + b2 * (1 - t), w3 = b2 * t;
  return (vl_point2){w0 * p[0].x + w1 * p[1].x + w2 * p[2].x + w3 * p[3].x,
                     w0 * p[0].y + w1 * p[1].y + w2 * p[2].y + w3 * p[3].y};
}

static inline vl_point2 vl_segment_at(const vl_segment *segment, double t) {
  return vl_segment_blossom(segment, t, t, t);
}

#endif
