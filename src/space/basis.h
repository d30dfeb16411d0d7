/* The normalized B-basis of a function system on an interval, in ball arithmetic at any precision
 * and in tables of doubles. Translates of a translation invariant space share one. */
#ifndef VL_SPACE_BASIS_H
#define VL_SPACE_BASIS_H

#include "space/system.h"

typedef struct vl_basis {
  size_t references;
  vl_system *system;
  double start, rounded_length;
  arb_t length;                  /* exact */
  struct vl_solution *solutions; /* one for each precision asked for */
  vl_tables tables;
  struct vl_extraction *extraction; /* the basis as polynomials, in one allocation; or NULL */
} vl_basis;

/* The interval must be shorter than the design length. */
vl_basis *vl_basis_new(vl_system *system, double from, double to, vl_error *error);
void vl_basis_release(vl_basis *basis);
size_t vl_basis_footprint(const vl_basis *basis);
/* Frees what can be computed again, if the basis has one user only. */
void vl_basis_shed(vl_basis *basis);

/* Control points need this much of a function's jet at each end. */
static inline slong vl_half_jet(int size) {
  return (size + 1) / 2;
}

/* points[i][f] become the control points of the functions whose jets are the rows f of the two
 * matrices. Each comes from its nearer end, so a zero there stays exact. */
vl_outcome vl_basis_control(vl_basis *basis, arb_mat_t points, const arb_mat_t at_start,
                            const arb_mat_t at_end, slong bits, vl_error *error);

/* jets[i][k] become the Taylor coefficients lowest + k of the basis at start + offset. */
vl_outcome vl_basis_jets(vl_basis *basis, arb_mat_t jets, const arb_t offset, slong lowest,
                         slong bits, vl_error *error);

#endif
