/* Characteristic roots, which describe a space that is closed under differentiation. */
#ifndef VL_SPACE_ROOTS_H
#define VL_SPACE_ROOTS_H

#include "formula/term.h"

typedef struct {
  int count;
  int dimension; /* past VL_MAX_DIMENSION, the list is no longer kept up */
  vl_root list[VL_MAX_DIMENSION + 1];
} vl_roots;

/* The index of the root re ± i·im, or of one that differs only by rounding; or -1. */
int vl_roots_find(const vl_roots *roots, double re, double im);
/* Sees to it that the root is there, with at least this multiplicity. */
void vl_roots_include(vl_roots *roots, double re, double im, int multiplicity);
/* The root that a term needs, which must have one. */
vl_root vl_root_of_term(const vl_term *term);
/* The sorted roots that some terms need; false if one of them has none. */
bool vl_roots_of_terms(vl_roots *roots, const vl_term *terms, int count);
bool vl_roots_hold(const vl_roots *roots, vl_root root);

/* Powers first, then waves by frequency, then what grows. */
void vl_roots_sort(vl_roots *roots);
double vl_roots_top_frequency(const vl_roots *roots);

/* The largest rate of which all are small whole multiples, if the roots are simple and either all
 * real or all imaginary; else 0. */
double vl_roots_fundamental(const vl_roots *roots);

/* The `dimension` solutions, in the order of the roots. With `hyperbolic`, opposite real roots give
 * sinh and cosh. The caller releases them, also after a failure. */
bool vl_roots_formulas(const vl_roots *roots, bool hyperbolic, vl_formula **formulas,
                       vl_error *error);

/* The roots of gamma[0] + gamma[1] r + …, whose last coefficient is not 0. */
bool vl_roots_of_polynomial(vl_roots *roots, const double *gamma, int count, vl_error *error);

#endif
