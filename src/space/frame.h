/* A frame is the normalized B-basis of a span on an interval, in ball arithmetic at any precision
 * and in tables of doubles. Translates of a translation invariant space share one. */
#ifndef VL_FRAME_H
#define VL_FRAME_H

#include "space/span.h"

typedef struct vl_frame {
  size_t references;
  vl_span *span;
  double start;
  arb_t length;                  /* exact */
  struct vl_solution *solutions; /* one for each precision asked for */
  struct vl_table **tables;      /* by order; the table module fills them, each as one allocation */
  int table_count;
  size_t table_bytes;
} vl_frame;

/* The interval must be shorter than the design length. */
vl_frame *vl_frame_new(vl_span *span, double from, double to, vl_error *error);
void vl_frame_release(vl_frame *frame);
size_t vl_frame_footprint(const vl_frame *frame);
/* Frees what can be computed again, if the frame has one user only. */
void vl_frame_shed(vl_frame *frame);

/* Control points need this much of a function's jet at each end. */
static inline slong vl_half_jet(int size) {
  return (size + 1) / 2;
}

/* points[i][f] become the control points of the functions whose jets are the rows f of the two
 * matrices. Each comes from its nearer end, so a zero there stays exact. */
vl_outcome vl_frame_control(vl_frame *frame, arb_mat_t points, const arb_mat_t at_start,
                            const arb_mat_t at_end, slong bits, vl_error *error);

/* jets[i][k] become the Taylor coefficients lowest + k of the basis at start + offset. */
vl_outcome vl_frame_jets(vl_frame *frame, arb_mat_t jets, const arb_t offset, slong lowest,
                         slong bits, vl_error *error);

#endif
