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

#endif
