/* Making spline spaces. */
#ifndef VL_SPACE_SPLINE_SPLINE_SPACE_H
#define VL_SPACE_SPLINE_SPLINE_SPACE_H

#include "space/spline/layout.h"

/* The splines over `count` abutting spaces, which it retains. `smoothness` has a value for each of
 * the count + 1 breaks, the first and the last alike. `faulty` is as for vl_operators_init. */
vl_spline_space *vl_spline_space_over(vl_space *const *pieces, size_t count, const int *smoothness,
                                      bool *faulty, vl_error *error);

/* As vl_spline_space_new with the default smoothness, for one system on every piece. */
vl_spline_space *vl_spline_space_of_system(vl_system *system, const double *breaks, size_t count,
                                           int seam, vl_error *error);

/* The piece that holds u, for a walk that is at `piece` and never goes back. */
static inline size_t vl_spline_space_advance(const vl_spline_space *space, size_t piece, double u) {
  while (piece + 1 < space->count && u >= space->breaks[piece + 1])
    piece++;
  return piece;
}

/* Fails unless a break allows this smoothness. */
bool vl_check_smoothness(vl_space *const *pieces, size_t count, size_t index, int smoothness,
                         vl_error *error);

#endif
