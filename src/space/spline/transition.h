/* Extraction operators in ball arithmetic, from transition functions (Beccari, Casciola and Romani,
 * arXiv:1611.02068).
 *
 * Transition function k is the sum of B-spline k and all after it. It rises from 0 where B-spline k
 * starts to 1 where B-spline k - 1 ends, with known numbers of zeros at both places, and those
 * conditions fix it. So each comes from a small system on its own run of pieces: no error travels
 * along the spline, and the cost is linear in the pieces. */
#ifndef VL_SPACE_SPLINE_TRANSITION_H
#define VL_SPACE_SPLINE_TRANSITION_H

#include "space/spline/layout.h"

/* The unrolled pieces on which some B-splines are alive. */
typedef struct {
  ptrdiff_t first, last;
} vl_support;

/* The pieces that hold B-splines `lowest` to `highest`, which are alive on `piece`. */
vl_support vl_support_of(const vl_spline_space *space, size_t piece, ptrdiff_t lowest,
                         ptrdiff_t highest);

/* Fills the operators, square and zero so far, of `count` pieces from `piece` on. */
vl_outcome vl_transition_operators(const vl_spline_space *space, size_t piece, size_t count,
                                   arb_mat_struct *operators, slong bits, vl_error *error);

#endif
