/* Finds, among many boxes on the page, those that meet a given one. */
#ifndef VL_BASE_BINS_H
#define VL_BASE_BINS_H

#include "base/arena.h"
#include "base/vector.h"

typedef struct {
  vl_box *boxes;
  vl_box bounds;
  double density; /* bins to the pt */
  int columns, rows;
  int *starts, *members; /* bin i holds members[starts[i]] up to members[starts[i + 1]], rising */
  unsigned char *firsts; /* for each member: 1 if this is its first column, + 2 if its first row */
  vl_indices found;
} vl_bins;

/* Takes over `boxes`, in the arena's memory. Those that do not meet `clip` are never found. */
void vl_bins_build(vl_arena *arena, vl_bins *bins, vl_box *boxes, int count, vl_box clip);
void vl_bins_free(vl_bins *bins);

/* Sets bins->found to the indices, from `least` on, of the boxes that meet `box`. */
void vl_bins_search(vl_arena *arena, vl_bins *bins, vl_box box, int least);

/* The indices of the boxes that may hold a point, and of some others. */
const int *vl_bins_near(const vl_bins *bins, vl_vector point, int *count);

#endif
