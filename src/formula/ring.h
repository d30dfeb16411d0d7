/* The ring in which formulas are multiplied out: sums of c · Π u^p e^((a + iω) u) over the axes.
 *
 * With complex exponentials a product of monomials is a monomial, so no trigonometric identity is
 * needed. Rates are interned, those within rounding of each other as one, and a monomial is a tuple
 * of their indices. The ring owns all that it makes. Its first failure sticks: later calls return
 * zero, so a caller checks once, at the end. */
#ifndef VL_FORMULA_RING_H
#define VL_FORMULA_RING_H

#include "formula/term.h"

typedef struct {
  int rates[VL_MAX_RANK][VL_RATE_KINDS]; /* 0 for none, negative for the negated rate */
  int factors[VL_MAX_RANK];              /* 0 for none */
} vl_monomial;

typedef struct vl_sum {
  size_t count, capacity;
  vl_monomial *monomials;
  acb_ptr coefficients;
  size_t *slots; /* while terms are added: a hash table of 2 · capacity indices + 1 */
  struct vl_sum *next;
} vl_sum;

typedef struct {
  vl_formula *formula;
  bool is_root;
} vl_factor;

typedef struct {
  slong bits;
  long budget; /* terms left to add */
  bool failed;
  vl_error *error;
  vl_sum *sums, zero;
  struct {
    vl_rate *values; /* positive, from index 1 */
    int *rising;     /* their indices by size */
    int count;
  } rates[VL_RATE_KINDS];
  vl_factor *factors; /* from index 1 */
  int factor_count;
} vl_ring;

void vl_ring_init(vl_ring *ring, slong bits, vl_error *error);
void vl_ring_clear(vl_ring *ring);
/* Makes the ring fail, unless it already has. */
#define vl_ring_fail(ring, ...)                                                                    \
  (vl_report((ring)->failed ? NULL : (ring)->error, __VA_ARGS__), (ring)->failed = true)

/* The index of a rate, and back. */
int vl_ring_rate(vl_ring *ring, vl_rate_kind kind, const arb_t value, double roundoff);
void vl_ring_get_rate(const vl_ring *ring, vl_rate_kind kind, int index, vl_rate *rate);
double vl_ring_near(const vl_ring *ring, vl_rate_kind kind, int index);
/* The index of a factor that has no expansion. Takes over the formula. */
int vl_ring_factor(vl_ring *ring, vl_formula *formula, bool is_root);

/* A sum is built by adding terms to a new one and then finishing it, which drops those that
 * cancelled. */
vl_sum *vl_sum_new(vl_ring *ring);
void vl_sum_add_term(vl_ring *ring, vl_sum *sum, const vl_monomial *monomial, const acb_t c);
void vl_sum_add_product(vl_ring *ring, vl_sum *sum, const vl_sum *a, const vl_sum *b, bool negated);
const vl_sum *vl_sum_finish(vl_ring *ring, vl_sum *sum);

/* c · monomial; NULL stands for 1 in either place. */
const vl_sum *vl_sum_of(vl_ring *ring, const vl_monomial *monomial, const arb_t c);
bool vl_sum_is_constant(const vl_sum *sum);
const vl_sum *vl_sum_multiply(vl_ring *ring, const vl_sum *a, const vl_sum *b);
const vl_sum *vl_sum_power(vl_ring *ring, const vl_sum *base, ulong exponent);
/* a / b if that leaves no remainder and no negative power, else NULL. */
const vl_sum *vl_sum_divide(vl_ring *ring, const vl_sum *a, const vl_sum *b);

#endif
