/* A span is a list of independent functions with 1 among their combinations: a space without its
 * interval. */
#ifndef VL_SPAN_H
#define VL_SPAN_H

#include "space/roots.h"

enum { VL_SHARED_FRAMES = 16 };

typedef struct vl_span {
  size_t references;
  int size;
  vl_formula *functions[VL_MAX_DIMENSION];
  bool is_muntz; /* it is spanned by powers of u */

  /* The rest serves a span that is closed under differentiation, and so under translation. */
  vl_term *generators; /* the basis that the engine works in, about the interval's start; or NULL */
  vl_roots roots;
  struct {
    double fits, fails;
  } lengths[2]; /* what is known of the critical length, and of the design length */
  arb_mat_t start_inverse;
  slong start_bits;
  struct vl_frame *frames[VL_SHARED_FRAMES]; /* the latest ones; not owned */
  unsigned frames_made;
} vl_span;

/* The functions must be smooth on [from, to]. */
vl_span *vl_span_new(const vl_formula *const *functions, int count, double from, double to,
                     vl_error *error);
vl_span *vl_span_retain(const vl_span *span);
void vl_span_release(vl_span *span);

static inline bool vl_span_is_invariant(const vl_span *span) {
  return span->generators;
}

bool vl_span_check_size(int size, vl_error *error);
bool vl_span_check_domain(const vl_span *span, double from, double to, vl_error *error);

/* "{1, u, sin(u)}", cut to fit a message. */
vl_quote vl_span_quote(const vl_span *span);

/* Row i of `jets` becomes the jet of working function i at start + offset. */
void vl_span_jets(arb_mat_t jets, const vl_span *span, double start, const arb_t offset,
                  slong bits);

/* Whether no function has a feature that is much narrower than [start + from, start + to]. Samples
 * can miss one; an enclosure of a high derivative over the whole stretch cannot. */
bool vl_span_is_gentle(const vl_span *span, double start, double from, double to);

/* Whether a large span grows so much over this length that `bits` are not worth trying. */
bool vl_span_outgrows(const vl_span *span, double length, slong bits);

/* The inverse of vl_span_jets at the start; loose if they may be singular. */
vl_outcome vl_span_invert_jets(arb_mat_t inverse, vl_span *span, double start, slong bits,
                               vl_error *error);

#endif
