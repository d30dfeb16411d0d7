/* The spans that the engine chooses by itself. Their functions must be smooth on [from, to]. */
#ifndef VL_FAMILY_H
#define VL_FAMILY_H

#include "space/span.h"

/* `hyperbolic` is as for vl_roots_formulas. */
vl_span *vl_span_of_roots(const vl_roots *roots, bool hyperbolic, vl_error *error);

/* The smallest span with these terms that is closed under differentiation, if each has a root; else
 * their own span. The first term is 1. */
vl_span *vl_span_of_terms(const vl_term *terms, int count, double from, double to, vl_error *error);

/* The span `steps` orders higher. With `harmonics`, one of waves or of exponentials alone stays of
 * its kind; any other gains powers of u. */
vl_span *vl_span_raise(const vl_span *span, int steps, bool harmonics, double from, double to,
                       vl_error *error);

/* A span with the derivatives of the given one; if `rational`, with the numerators and denominators
 * of those of its quotients. The order must be 1 unless the span is translation invariant. */
vl_span *vl_span_of_derivatives(const vl_span *span, bool rational, int order, double from,
                                double to, vl_error *error);

/* Fails, naming a function, unless `outer` holds all of `inner`. */
bool vl_span_check_holds(const vl_span *outer, const vl_span *inner, double from, double to,
                         vl_error *error);

#endif
