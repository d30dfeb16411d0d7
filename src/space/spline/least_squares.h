/* The coefficients of the spline that best meets linear conditions, by Givens rotations. It serves
 * interpolation, fitting and changes of basis alike.
 *
 * Each condition bears on the B-splines of one piece. If they come in the order of their pieces,
 * the triangular factor is a band, with a border of full columns for the B-splines that cross a
 * seam. So the time is linear in the conditions, and the memory in the B-splines. */
#ifndef VL_SPACE_SPLINE_LEAST_SQUARES_H
#define VL_SPACE_SPLINE_LEAST_SQUARES_H

#include "space/spline/layout.h"

typedef struct {
  const vl_spline_space *space;
  size_t width;      /* right-hand sides */
  const bool *known; /* the coefficients that `solution` holds already; or NULL */
  double *solution;  /* [B-spline][width] */

  size_t band, border, stride;
  double *factor; /* [B-spline][band, border, width] */
  double *work;
  double *anchor; /* of each side, the datum nearest to 0; so a far origin costs no digits */
} vl_least_squares;

/* Completes a problem that has its first four fields. data[count][width] are the values to come. */
bool vl_least_squares_begin(vl_least_squares *problem, const double *data, size_t count,
                            vl_error *error);
void vl_least_squares_clear(vl_least_squares *problem);

/* Asks that the B-splines alive on a piece, times `row`, give `target` times `scale`. The row is at
 * most 1 in size; it sums to 1, or for a `derivative` to 0. */
void vl_least_squares_add(vl_least_squares *problem, size_t piece, const double *row,
                          const double *target, double scale, bool derivative);

/* Fills the solution. Gives the dimension; or a B-spline whose pivot is not above `least`. */
size_t vl_least_squares_solve(vl_least_squares *problem, double least);

#endif
