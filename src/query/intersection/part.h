/* A Bézier cell with what the search for intersections needs to know of it, and its halves. */
#ifndef VL_QUERY_INTERSECTION_PART_H
#define VL_QUERY_INTERSECTION_PART_H

#include "shape/bezier/bezier.h"

typedef struct vl_part {
  vl_bezier *cell;
  struct vl_part *halves[2]; /* or NULL */
  int depth, longest_axis;
  vl_real size;
  /* How far its derivatives stray from those of an affine map, as a fraction of them. */
  vl_real bend;
  vl_real *low, *high, *centre; /* of its box */
  vl_real *chords[2];           /* the mean along each axis */
  vl_real *frame[2];            /* the chords made orthonormal; 0 where one adds no direction */
  vl_real numbers[];
} vl_part;

/* Takes over the cell. */
vl_part *vl_part_new(vl_arena *arena, vl_bezier *cell);
/* The halves may move by `roundoff` for the sake of a lower degree. */
void vl_part_split(vl_arena *arena, vl_part *part, vl_real roundoff);
void vl_part_free(vl_part *part);
void vl_part_free_halves(vl_part *part);

/* Takes the part's own directions out of a vector, and returns the length that is left. */
vl_real vl_part_reject(const vl_part *part, vl_real *vector);

/* Whether some plane parts the hulls of a curve's part and another by more than `gap`. `scratch`
 * has room for two vectors. */
bool vl_parts_are_apart(const vl_part *arc, const vl_part *other, vl_real gap, vl_real *scratch);

/* Whether two parts of a curve, which may be the same one, advance along one direction. If the
 * second starts where the first ends, they then meet nowhere else. */
bool vl_parts_advance(const vl_part *first, const vl_part *second, vl_real *scratch);

#endif
