/* The parameters at which a spline is to meet its data, along one axis. */
#ifndef VL_SHAPE_SPLINE_SITES_H
#define VL_SHAPE_SPLINE_SITES_H

#include "shape/spline/tensor.h"

typedef struct {
  bool closed;
  double from, to;
  double *at;   /* for each point; they never fall */
  bool *repeat; /* whether a point's parameter is that of the one before it, or closes the period */
  size_t count, distinct;
} vl_sites;

/* The diagonal of the bounds of a tensor's points, and the distance below which two are the same.
 */
typedef struct {
  double diagonal, roundoff;
} vl_data_scale;

/* Fails if a number is not finite. */
bool vl_measure_data(vl_data_scale *scale, const vl_tensor *data, vl_error *error);

/* With `exact`, points at one parameter must be the same. The sites are to be cleared in any case.
 */
bool vl_sites_init(vl_sites *sites, const vl_tensor *data, int axis, const vl_data_axis *given,
                   vl_data_scale scale, bool exact, vl_error *error);
void vl_sites_clear(vl_sites *sites);

#endif
