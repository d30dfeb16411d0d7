/* Finding pieces on which a system has a B-basis. None of these reads the spaces of `own`. */
#ifndef VL_SHAPE_PARTITION_H
#define VL_SHAPE_PARTITION_H

#include "shape/axis.h"

/* The least number of equal parts, a power of 2 up to 64, in which the system fits every piece of
 * `own`; 0 if there is none. */
bool vl_count_parts(vl_system *system, const vl_axis *own, int *parts, vl_error *error);

/* What a search for pieces may still spend, in multiplications of balls and in pieces. */
typedef struct {
  double work, pieces;
  const char *name; /* of the parameter, for the message when it runs out */
} vl_fit_budget;

/* Halves [from, to] until no function has a feature much narrower than a quarter of its piece. The
 * axis gets breaks only. */
bool vl_axis_init_gentle(vl_axis *axis, const vl_system *system, double from, double to,
                         vl_fit_budget *budget, vl_error *error);

/* The pieces of such an axis, halved until each is well short of its design length. A piece that
 * holds a zero of the Wronskian gains the powers that mend it. */
bool vl_axis_init_mended(vl_axis *axis, vl_system *system, const vl_axis *own,
                         vl_fit_budget *budget, vl_error *error);

/* The pieces of `own` where the system fits them, and else parts of them, mended if need be. */
bool vl_axis_init_fitting(vl_axis *axis, const vl_system *system, const vl_axis *own,
                          vl_error *error);

#endif
