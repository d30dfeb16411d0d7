/* The systems that the engine chooses by itself. Their functions must be smooth on [from, to]. */
#ifndef VL_SPACE_FAMILY_H
#define VL_SPACE_FAMILY_H

#include "space/system.h"

/* `hyperbolic` is as for vl_roots_formulas. */
vl_system *vl_system_of_roots(const vl_roots *roots, bool hyperbolic, vl_error *error);

/* The smallest system with these terms that is closed under differentiation, if each has a root;
 * else their own system. The first term is 1. */
vl_system *vl_system_of_terms(const vl_term *terms, int count, double from, double to,
                              vl_error *error);

/* The system `steps` orders higher. With `harmonics`, one of waves or of exponentials alone stays
 * of its kind; any other gains powers of u. */
vl_system *vl_system_raise(const vl_system *system, int steps, bool harmonics, double from,
                           double to, vl_error *error);

/* The system of the functions f(argument). Takes over that formula, which may be NULL. */
vl_system *vl_system_compose(const vl_system *system, vl_formula *argument, double from, double to,
                             vl_error *error);

/* The roots of all products of a solution of one equation with one of the other. */
vl_roots vl_roots_multiply(const vl_roots *first, const vl_roots *second);

/* A system with the derivatives of the given one; if `rational`, with the numerators and
 * denominators of those of its quotients. The order must be 1 unless the system is translation
 * invariant. */
vl_system *vl_system_of_derivatives(const vl_system *system, bool rational, int order, double from,
                                    double to, vl_error *error);

/* Fails, naming a function, unless `outer` holds all of `inner`. */
bool vl_system_check_holds(const vl_system *outer, const vl_system *inner, double from, double to,
                           vl_error *error);

#endif
