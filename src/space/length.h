/* How long an interval may be. A space is Chebyshev up to its critical length, and has a normalized
 * B-basis up to its design length, which is the critical length of its derivatives. */
#ifndef VL_SPACE_LENGTH_H
#define VL_SPACE_LENGTH_H

#include "space/system.h"

/* The value is also the order of the derivatives that must be Chebyshev. */
typedef enum { VL_CRITICAL, VL_DESIGN } vl_length_kind;

/* Whether [from, to] is short of the design length by more than 1e-12 of it. */
bool vl_system_fits(vl_system *system, double from, double to, bool *fits, vl_error *error);
/* Fails, naming the design length, unless it is. */
bool vl_system_check_fit(vl_system *system, double from, double to, vl_error *error);

enum { VL_SUITING_STEPS = 4 };

/* Whether a gentle interval is well short of the design length, so that control points stay near
 * their piece. `start_rate` is vl_wronskian_rate at its start. */
bool vl_system_suits(vl_system *system, double from, double to, double start_rate, bool *suits,
                     vl_error *error);

/* Measured from `from`; `to` only gives the scale. INFINITY if there is no bound. */
bool vl_system_length(vl_system *system, vl_length_kind kind, double from, double to,
                      double *length, vl_error *error);

/* The two methods. Each finds the length if it is below `limit`, and else gives INFINITY; it
 * settles for any value in between unless `exact`. */
bool vl_invariant_length(vl_system *system, vl_length_kind kind, double limit, bool exact,
                         double *length, vl_error *error);
bool vl_general_length(vl_system *system, vl_length_kind kind, double from, double to, double limit,
                       bool exact, double *length, vl_error *error);

#endif
