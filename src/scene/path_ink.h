/* A coarse map of where a page has ink, for placing labels and legends clear of it. */
#ifndef VL_PATH_INK_H
#define VL_PATH_INK_H

#include "scene/path.h"

/* Each cell holds the greatest weight laid on it: how much it would matter to cover it. */
typedef struct {
  double x, y, cell;
  int columns, rows;
  unsigned char weights[];
} vl_ink;

/* The bytes that a map of the box takes, and its start in that much memory. */
size_t vl_ink_size(vl_box box);
void vl_ink_init(vl_ink *ink, vl_box box);

void vl_ink_stroke(vl_ink *ink, const vl_path *path, double width, unsigned char weight);
/* Covers the inside of the path, by the even-odd rule; false if memory ran out. */
bool vl_ink_fill(vl_ink *ink, const vl_path *path, unsigned char weight);
void vl_ink_cover(vl_ink *ink, vl_box box, unsigned char weight);

/* The weights in a box, summed over its area in pt². */
double vl_ink_amount(const vl_ink *ink, vl_box box);

#endif
