/* Terms: the functions u^p · e^(a u) · {1, sin ωu, cos ωu} that formulas expand into. */
#ifndef VL_FORMULA_TERM_H
#define VL_FORMULA_TERM_H

#include "formula/balls.h"
#include "formula/graph.h"

typedef enum { VL_NO_WAVE, VL_SINE, VL_COSINE } vl_wave;

/* p, a and ω, in this order wherever they are listed. */
typedef enum { VL_EXPONENT, VL_GROWTH, VL_FREQUENCY, VL_RATE_KINDS } vl_rate_kind;

typedef struct {
  arb_struct value;
  double near;     /* the nearest double */
  double roundoff; /* how far rounding in the formula may have moved it */
} vl_rate;

typedef struct {
  vl_rate rates[VL_RATE_KINDS];
  vl_wave wave;
  vl_formula *factor;  /* a further factor that has no expansion, such as log(u); or NULL */
  bool factor_is_root; /* that factor is made of non-integer powers only */
} vl_term;

/* `count` terms equal to 1. */
vl_term *vl_terms_new(int count, vl_error *error);
void vl_terms_free(vl_term *terms, int count);

/* Whether the term solves a differential equation with constant coefficients. */
bool vl_term_has_root(const vl_term *term);

/* Fills row i of `jets` with the jet of term i at x. Neighbours with equal rates share their work.
 */
void vl_terms_jets(arb_mat_t jets, const vl_term *terms, const arb_t x, slong bits);

/* The double that stands for a rate: a short decimal if rounding may have moved it off one. */
double vl_tidy(double value, double roundoff);

/* u^p · exp(a u) · function(ω u), written as one would type it; the last is left out if ω is 0. */
vl_formula *vl_formula_of_rates(double p, double a, vl_function function, double omega,
                                vl_error *error);
vl_formula *vl_term_formula(const vl_term *term, vl_error *error);
vl_quote vl_term_quote(const vl_term *term, char variable);

#endif
