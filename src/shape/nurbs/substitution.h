/* The changes of parameter that make a piece's functions rational.
 *
 * With τ = tan(ωu/2), the waves of the frequencies ω, …, mω are polynomials of degree 2m over
 * (1 + τ²)^m. With x = e^(ωu), the exponentials of the rates lω, …, hω are polynomials of degree
 * h - l over x^-l. A shape's numerators and its denominator all take the same factor. */
#ifndef VL_SHAPE_NURBS_SUBSTITUTION_H
#define VL_SHAPE_NURBS_SUBSTITUTION_H

#include "space/space.h"

typedef enum { VL_KEEP_PARAMETER, VL_HALF_ANGLE, VL_EXPONENTIAL } vl_substitution_kind;

typedef struct {
  vl_substitution_kind kind;
  int degree;       /* 0 if the functions are not rational within the degree that is allowed */
  int lowest;       /* l */
  long double rate; /* ω times the length of the piece */
  double parts;     /* into which the piece is to be cut, for weights that stay near 1 */
} vl_substitution;

vl_substitution vl_substitution_for(const vl_space *space, int most_degree);

/* Where the new parameter t in [0, 1] lies on a part of the piece, as a fraction of that part,
 * whose length is the fraction `length` of the piece. The factor is 1 at both ends. */
long double vl_substitute(const vl_substitution *substitution, long double length, long double t,
                          long double *factor);

#endif
