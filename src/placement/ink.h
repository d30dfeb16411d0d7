/* A coarse map of where a page has ink, for placing labels and legends clear of it. It records what
 * is laid on it, and rasterizes only the part that is asked about: for one label, very little. */
#ifndef VL_PLACEMENT_INK_H
#define VL_PLACEMENT_INK_H

#include "path/path.h"

/* The weight of a filled region, on which text can still be read. */
enum { VL_INK_TINT = 1 };

/* Something on the page: a stroke or the inside (even-odd) of a path, or else a box. */
typedef struct {
  const vl_path *path; /* it must outlive the map */
  vl_point2 origin;    /* the path lies at origin + scale · its own coordinates */
  double scale, width;
  bool filled;
  vl_box box;
  unsigned char weight; /* how much it would matter to cover it */
} vl_ink_shape;

typedef struct {
  int left, top, right, bottom; /* the last two are just past the end */
} vl_ink_cells;

typedef struct {
  double x, y, cell;
  vl_ink_cells all, ready;
  unsigned char *weights; /* for each cell that is ready, the greatest laid on it */
  vl_ink_shape *shapes;
  size_t count, capacity;
  bool failed; /* memory ran out; check once, at the end */
} vl_ink;

void vl_ink_init(vl_ink *ink, vl_box box);
void vl_ink_clear(vl_ink *ink);
void vl_ink_add(vl_ink *ink, vl_ink_shape shape);

typedef struct {
  double amount; /* the weights, summed over the area in pt² */
  int heaviest;
} vl_ink_measure;

vl_ink_measure vl_ink_in(vl_ink *ink, vl_box box);
/* Rasterizes a box that is about to be measured bit by bit, in one go. */
void vl_ink_expect(vl_ink *ink, vl_box box);

#endif
