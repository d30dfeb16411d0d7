/* Places labels clear of the ink and of each other. */
#ifndef VL_PLACEMENT_LABELS_H
#define VL_PLACEMENT_LABELS_H

#include "placement/ink.h"

/* A point that a label may stand by. */
typedef struct {
  vl_point2 at;
  vl_point2 side; /* the unit vector to the side that it prefers */
  double penalty; /* for using this spot, in about pt of distance */
} vl_spot;

typedef struct {
  const vl_spot *spots;
  int spot_count;
  double width, height, gap;
  /* Below 0, or that of an earlier run, which is kept unless another is clearly better: so fitting
   * the page to the labels and the labels to the page comes to rest. */
  int choice;
  /* Results: the spot taken, and from it the label's centre and the ends of its leader line. */
  int spot;
  vl_point2 center, leader[2];
  bool has_leader;
} vl_ink_label;

/* Labels stay within `room` if they can. False if memory ran out. */
bool vl_ink_place_labels(vl_ink *ink, vl_box room, vl_ink_label *labels, size_t count);

#endif
