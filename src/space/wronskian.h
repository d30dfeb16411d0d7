/* The Wronskian of a function system. Where it is zero no interval is short enough for a B-basis:
 * the orders to which the functions vanish there have gaps, as 0, 1, 3 at an inflection. */
#ifndef VL_SPACE_WRONSKIAN_H
#define VL_SPACE_WRONSKIAN_H

#include "space/system.h"

/* W'/W at u, to a thousandth of 1/scale; NaN if that takes too many bits. Near a zero of order m at
 * c, it is m/(u - c). */
double vl_wronskian_rate(const vl_system *system, double u, double scale);

/* Sets *mended to the system with (u - c)^k for each order k that it lacks at c, where its
 * Wronskian has a zero of about this multiplicity; or to NULL if it lacks none. A Taylor
 * coefficient counts as zero if a later one outweighs it at the distance `radius`. */
bool vl_system_mend(vl_system **mended, const vl_system *system, double c, int multiplicity,
                    double radius, vl_error *error);

/* Of the systems that the first `count` formulas span with 0, 1, … `powers` more powers of u, those
 * whose Wronskian is seen to change sign on [from, to], as bits. The first formula is 1. */
bool vl_wronskians_cross_zero(unsigned *crossing, const vl_formula *const *formulas, int count,
                              int powers, double from, double to, vl_error *error);

#endif
