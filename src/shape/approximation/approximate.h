/* Approximation by polynomial pieces, with the settings that only the engine makes. */
#ifndef VL_SHAPE_APPROXIMATION_APPROXIMATE_H
#define VL_SHAPE_APPROXIMATION_APPROXIMATE_H

#include "shape/approximation/fitter.h"

/* Fails unless the tolerance and the degree are as vl_approximation takes them. */
bool vl_check_accuracy(double tolerance, int degree, vl_error *error);

/* The tolerance that is aimed at: the one given, or the default. */
double vl_tolerance_of(const vl_approximation *request);

/* As vl_shape_approximate. `scout` may be NULL. `cost` is the work of one sample, in units of a
 * call to a short function, and scales the budget. */
vl_shape *vl_approximate(const vl_approximation *request, vl_scout scout, double cost,
                         vl_error *error);

#endif
