/* The ways from formulas to a shape. Each is given valid ranges. */
#ifndef VL_SHAPE_CONVERSION_PLAN_H
#define VL_SHAPE_CONVERSION_PLAN_H

#include "formula/domain.h"
#include "shape/conversion/convert.h"

/* Chooses one space for each axis, and the pieces, and makes the weights positive. After a failure,
 * `declined` tells whether that may be for want of such a space. */
vl_shape *vl_plan_freely(vl_source *source, const vl_range *ranges, bool *declined,
                         vl_error *error);

/* The number of equal pieces in which a translation invariant system covers a length, for terms
 * whose frequencies and rates of growth reach these. */
bool vl_plan_count(vl_system *system, double frequency, double growth, double length, size_t *count,
                   vl_error *error);

/* Uses the ranges' spaces, and fails unless they hold the formulas. */
vl_shape *vl_plan_in_spaces(vl_source *source, const vl_range *ranges, vl_error *error);

/* Formulas on a box that is cut into cells where they are not analytic. */
typedef struct {
  const vl_formula *const *formulas;
  int dimension, rank;
  double *cuts[VL_MAX_RANK]; /* counts + 1 rising values */
  size_t counts[VL_MAX_RANK];
  const char *names[VL_MAX_RANK];
} vl_piecewise;

/* Exact pieces that differ in space, for formulas that are analytic on each closed cell. `effort`
 * scales the budget. */
vl_shape *vl_plan_piecewise(const vl_piecewise *cells, double effort, vl_error *error);

/* Polynomial pieces; the tolerance and the degree are as in vl_approximation. */
vl_shape *vl_plan_approximately(const vl_piecewise *cells, double tolerance, int degree,
                                vl_error *error);

#endif
