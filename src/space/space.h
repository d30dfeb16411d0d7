/* A space is a B-basis placed on an interval. Translates share the B-basis. */
#ifndef VL_SPACE_SPACE_H
#define VL_SPACE_SPACE_H

#include "space/kernel.h"

struct vl_space {
  size_t references;
  vl_basis *basis;
  double from, to;
};

static inline vl_system *vl_space_system(const vl_space *space) {
  return space->basis->system;
}

/* Refuses an interval that reaches the design length. The functions must be smooth on it. */
vl_space *vl_space_on(vl_system *system, double from, double to, vl_error *error);
/* The same for an interval that is known to fit, such as a part of one that does. */
vl_space *vl_space_within(vl_system *system, double from, double to, vl_error *error);

/* The polynomials of a degree, for many spaces to share: their pieces need no tables of their own.
 */
vl_system *vl_system_polynomial(int degree, vl_error *error);

/* Fills a block with a derivative of the B-basis, at parameters in the space's interval. */
bool vl_space_fill(const vl_space *space, const vl_block *block, const double *u, int order,
                   vl_error *error);

/* jets[i][k] become the Taylor coefficients of a space's B-basis at u, which may lie just outside.
 */
vl_outcome vl_space_jets(const vl_space *space, arb_mat_t jets, double u, slong lowest, slong bits,
                         vl_error *error);

/* Which of `count` pieces holds u; a break belongs to the piece that starts there. */
static inline size_t vl_locate(const double *breaks, size_t count, double u) {
  size_t low = 0, high = count - 1;
  while (low < high) {
    size_t middle = (low + high + 1) / 2;
    if (u < breaks[middle])
      high = middle - 1;
    else
      low = middle;
  }
  return low;
}

/* Each fails unless its input is valid. `name` is the parameter's. */
bool vl_check_interval(char name, double from, double to, vl_error *error);
bool vl_check_order(int order, vl_error *error);
bool vl_check_sample(double numbers, vl_error *error);
/* Moves a parameter that rounding has left just outside [from, to] onto its end. */
bool vl_check_parameter(char name, double *u, double from, double to, vl_error *error);

#endif
