/* A coarse map of where a page has ink, for placing labels and legends clear of it. */
#ifndef VL_PLACEMENT_INK_H
#define VL_PLACEMENT_INK_H

#include "path/path.h"

/* The weight of a filled region, on which text can still be read. */
enum { VL_INK_TINT = 1 };

/* Each cell holds the greatest weight laid on it: how much it would matter to cover it. */
typedef struct {
  double x, y, cell;
  int columns, rows;
  unsigned char weights[];
} vl_ink;

/* The bytes that a map of the box takes, and its start in that much memory. */
size_t vl_ink_size(vl_box box);
void vl_ink_init(vl_ink *ink, vl_box box);

/* How a path lies on the page: at origin + scale · its own coordinates. */
typedef struct {
  vl_point2 origin;
  double scale;
} vl_ink_pose;

void vl_ink_stroke(vl_ink *ink, const vl_path *path, vl_ink_pose pose, double width,
                   unsigned char weight);
/* Covers the inside of the path, by the even-odd rule; false if memory ran out. */
bool vl_ink_fill(vl_ink *ink, const vl_path *path, vl_ink_pose pose, unsigned char weight);
void vl_ink_cover(vl_ink *ink, vl_box box, unsigned char weight);

typedef struct {
  double amount; /* the weights, summed over the area in pt² */
  int heaviest;
} vl_ink_measure;

vl_ink_measure vl_ink_in(const vl_ink *ink, vl_box box);

#endif
