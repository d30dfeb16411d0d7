/* Ball arithmetic as the engine uses it: more precision until the balls are tight, then one
 * rounding. */
#ifndef VL_FORMULA_BALLS_H
#define VL_FORMULA_BALLS_H

#if __has_include(<flint/arb.h>)
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_mat.h>
#include <flint/arb_poly.h>
#else
#include <acb.h>
#include <acb_poly.h>
#include <arb.h>
#include <arb_mat.h>
#include <arb_poly.h>
#endif
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

#include "base/error.h"

#define VL_PI 3.14159265358979323846

typedef enum { VL_DONE, VL_LOOSE, VL_FAILED } vl_outcome;
typedef vl_outcome (*vl_attempt)(void *context, slong bits, vl_error *error);

/* The precision to start from, for work on `size` functions. */
slong vl_first_bits(int size);

/* Runs `attempt` at twice the precision for as long as it comes out loose. `what` names the result
 * in the error when the budget runs out. */
bool vl_refine(int size, vl_attempt attempt, void *context, const char *what, vl_error *error);

/* Whether each ball fixes a double, or else is negligible beside the largest of them. */
bool vl_balls_are_tight(arb_srcptr balls, slong count, slong stride);

/* The midpoint, rounded; 0 for a ball that holds 0. */
double vl_ball_round(const arb_t ball);
long double vl_ball_round_long(const arb_t ball);
/* The radius, to a factor of two. */
long double vl_ball_radius(const arb_t ball);

/* Rounds balls, and fails if one is too large for a double. */
bool vl_balls_round(arb_srcptr balls, slong count, double *out, const char *what, vl_error *error);

/* Sets `ball` to exactly a + b. */
void vl_ball_set_sum(arb_t ball, double a, double b);

/* out[outer][rows][inner] = matrix[rows][size] · in[outer][size][inner]: one axis of a tensor. */
void vl_balls_contract(arb_ptr out, const arb_mat_t matrix, arb_srcptr in, slong outer, slong inner,
                       slong bits);

/* Loose if the matrix, of at most VL_MAX_DIMENSION rows, may be singular. */
vl_outcome vl_balls_invert(arb_mat_t inverse, const arb_mat_t matrix, slong bits, vl_error *error);

#endif
