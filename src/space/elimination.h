/* The one elimination behind bases, control points and lengths.
 *
 * Let e_k be the function whose jet at the start α is the k-th unit vector; e_0 is 1. Row p of a
 * matrix holds the jet at x of e_(n-p). Factoring it as L·U without pivoting gives, as row p of U,
 * the jet at x of the function v_(n-p) that has n-p zeros at α and p at x, while L writes each e
 * in the v. Its last row writes 1 in them, which is what normalizes them. */
#ifndef VL_SPACE_ELIMINATION_H
#define VL_SPACE_ELIMINATION_H

#include "space/system.h"

/* Fills `lu` with both factors at x = start + offset, from the result of vl_system_invert_jets.
 * With one row fewer than the system has functions, it serves the space of their derivatives.
 * Columns past the square continue U. Loose if a pivot may be 0. */
vl_outcome vl_eliminate(arb_mat_t lu, const vl_system *system, const arb_mat_t start_inverse,
                        double start, const arb_t offset, slong bits, vl_error *error);

#endif
