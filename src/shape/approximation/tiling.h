/* A grid of fitted patches, and the steps that improve it. */
#ifndef VL_SHAPE_APPROXIMATION_TILING_H
#define VL_SHAPE_APPROXIMATION_TILING_H

#include "shape/approximation/fitter.h"

/* An axis past the rank has one strip. All memory is the fitter's arena's. */
typedef struct {
  size_t counts[VL_MAX_RANK];
  vl_strip *strips[VL_MAX_RANK];
  vl_patch **patches; /* [i][j][k] */
} vl_tiling;

static inline size_t vl_tiling_size(const vl_tiling *tiling) {
  return tiling->counts[0] * tiling->counts[1] * tiling->counts[2];
}

/* Where a patch lies along each axis, and the reverse. */
void vl_tiling_place(const vl_tiling *tiling, size_t index, size_t place[VL_MAX_RANK]);
size_t vl_tiling_index(const vl_tiling *tiling, const size_t place[VL_MAX_RANK]);
void vl_tiling_strips(const vl_tiling *tiling, size_t index, vl_strip strips[VL_MAX_RANK]);
const vl_patch *vl_tiling_worst(const vl_tiling *tiling);

/* The given pieces, each cut evenly, so that an axis has at least `least` strips. */
void vl_tiling_init(vl_tiling *tiling, vl_fitter *fitter, size_t least);

/* Gives strips their patches. */
void vl_tiling_fit(vl_tiling *tiling, vl_fitter *fitter);

/* In each of these, `budget` is the count of samples that the fitter is not to pass. */

/* Halves strips, the worst first, until every patch is within the allowance. */
void vl_tiling_refine(vl_tiling *tiling, vl_fitter *fitter, double budget);
/* Starts afresh from the strips that a few lines along each axis need, if that lessens the error.
 * Where those would be very many, a default tolerance is loosened. */
void vl_tiling_grade(vl_tiling *tiling, vl_fitter *fitter, double budget);
/* Gives an axis the lowest degree with which the error does not grow. */
void vl_tiling_lower(vl_tiling *tiling, vl_fitter *fitter, int axis, double budget);
/* Replaces the strips of an axis by the longest that keep within the allowance, if those are fewer.
 */
void vl_tiling_coarsen(vl_tiling *tiling, vl_fitter *fitter, int axis, double budget);

#endif
