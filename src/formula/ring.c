#include "formula/ring.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { TERM_BUDGET = 1000000 }; /* additions of a term in one expansion: about a second */

/* Rates this close, relative to their size, differ only by rounding. */
static const double RATE_ROUNDOFF = 2 * DBL_EPSILON;

static const vl_monomial ONE;

void vl_ring_init(vl_ring *ring, slong bits, vl_error *error) {
  *ring = (vl_ring){.bits = bits, .budget = TERM_BUDGET, .error = error};
}

void vl_ring_clear(vl_ring *ring) {
  while (ring->sums) {
    vl_sum *sum = ring->sums;
    ring->sums = sum->next;
    for (size_t i = 0; i < sum->count; i++)
      acb_clear(sum->coefficients + i);
    free(sum->coefficients);
    free(sum->monomials);
    free(sum->slots);
    free(sum);
  }
  for (int kind = 0; kind < VL_RATE_KINDS; kind++) {
    for (int i = 1; i <= ring->rates[kind].count; i++)
      arb_clear(&ring->rates[kind].values[i].value);
    free(ring->rates[kind].values);
    free(ring->rates[kind].rising);
  }
  for (int i = 1; i <= ring->factor_count; i++)
    vl_formula_release(ring->factors[i].formula);
  free(ring->factors);
}

static void too_many_terms(vl_ring *ring) {
  vl_ring_fail(ring, VL_LIMIT,
               "the formula is too large to multiply out: the limits are 10,000 expanded terms and "
               "a space of dimension %d",
               VL_MAX_DIMENSION);
}

/* realloc that fails the ring, and keeps the old memory, when there is no more. */
static void *resize(vl_ring *ring, void *memory, size_t count, size_t size) {
  void *grown = ring->failed ? NULL : realloc(memory, count * size);
  if (!grown)
    vl_ring_fail(ring, VL_MEMORY, "out of memory while expanding a formula");
  return grown ? grown : memory;
}

/* The place in `rising` of the first rate that is at least `size`. */
static int rate_position(const vl_ring *ring, vl_rate_kind kind, double size) {
  int low = 0, high = ring->rates[kind].count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (ring->rates[kind].values[ring->rates[kind].rising[middle]].near < size)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

int vl_ring_rate(vl_ring *ring, vl_rate_kind kind, const arb_t value, double roundoff) {
  double near = vl_ball_round(value), size = fabs(near);
  if (!arb_is_finite(value) || !isfinite(near))
    vl_ring_fail(ring, VL_INVALID,
                 "overflow: a rate or an exponent in the formula is past 1.8e308");
  if (ring->failed || size <= roundoff)
    return 0;
  roundoff = fmax(roundoff, RATE_ROUNDOFF * size);
  bool whole = kind == VL_EXPONENT && fabs(size - round(size)) <= roundoff;
  size = whole ? round(size) : size;
  int sign = near < 0 ? -1 : 1, count = ring->rates[kind].count;
  int position = rate_position(ring, kind, size);
  for (int i = FLINT_MIN(position, count - 1); i >= 0 && i >= position - 1; i--) {
    const vl_rate *known = ring->rates[kind].values + ring->rates[kind].rising[i];
    if (fabs(known->near - size) <= roundoff + known->roundoff)
      return sign * ring->rates[kind].rising[i];
  }
  if (count == 4 * VL_MAX_TERMS)
    too_many_terms(ring);
  ring->rates[kind].values =
      resize(ring, ring->rates[kind].values, (size_t)count + 2, sizeof(vl_rate));
  int *rising = resize(ring, ring->rates[kind].rising, (size_t)count + 1, sizeof *rising);
  ring->rates[kind].rising = rising;
  if (ring->failed)
    return 0;
  memmove(rising + position + 1, rising + position, (size_t)(count - position) * sizeof *rising);
  rising[position] = ++ring->rates[kind].count;
  vl_rate *rate = ring->rates[kind].values + rising[position];
  *rate = (vl_rate){.near = size, .roundoff = roundoff};
  arb_init(&rate->value);
  if (whole)
    arb_set_d(&rate->value, size);
  else
    arb_abs(&rate->value, value);
  return sign * rising[position];
}

double vl_ring_near(const vl_ring *ring, vl_rate_kind kind, int index) {
  return index == 0 ? 0 : copysign(ring->rates[kind].values[abs(index)].near, index);
}

void vl_ring_get_rate(const vl_ring *ring, vl_rate_kind kind, int index, vl_rate *rate) {
  rate->near = vl_ring_near(ring, kind, index);
  rate->roundoff = index ? ring->rates[kind].values[abs(index)].roundoff : 0;
  if (index == 0)
    arb_zero(&rate->value);
  else
    (index < 0 ? arb_neg : arb_set)(&rate->value, &ring->rates[kind].values[abs(index)].value);
}

static int add_rates(vl_ring *ring, vl_rate_kind kind, int a, int b) {
  if (a == 0 || b == 0 || a == -b)
    return a + b;
  const vl_rate *first = ring->rates[kind].values + abs(a),
                *second = ring->rates[kind].values + abs(b);
  arb_t sum;
  arb_init(sum);
  ((a < 0) == (b < 0) ? arb_add : arb_sub)(sum, &first->value, &second->value, ring->bits);
  int index = vl_ring_rate(ring, kind, sum, first->roundoff + second->roundoff);
  arb_clear(sum);
  return a < 0 ? -index : index;
}

int vl_ring_factor(vl_ring *ring, vl_formula *formula, bool is_root) {
  ring->failed |= !formula;
  int index = 1;
  while (index <= ring->factor_count && !vl_formula_equal(ring->factors[index].formula, formula))
    index++;
  if (index > 8 * VL_MAX_DIMENSION)
    too_many_terms(ring);
  if (index > ring->factor_count)
    ring->factors = resize(ring, ring->factors, (size_t)index + 1, sizeof *ring->factors);
  if (ring->failed || index <= ring->factor_count) {
    vl_formula_release(formula);
    return ring->failed ? 0 : index;
  }
  ring->factors[++ring->factor_count] = (vl_factor){formula, is_root};
  return index;
}

static int multiply_factors(vl_ring *ring, int a, int b) {
  if (a == 0 || b == 0 || ring->failed)
    return a ? a : b;
  const vl_factor *first = ring->factors + FLINT_MIN(a, b),
                  *second = ring->factors + FLINT_MAX(a, b);
  vl_formula *product = vl_formula_times(vl_formula_retain(first->formula),
                                         vl_formula_retain(second->formula), ring->error);
  return vl_ring_factor(ring, product, first->is_root && second->is_root);
}

/* a · b, or a / b for `sign` = -1, in which case b must have no factors. */
static vl_monomial multiply_monomials(vl_ring *ring, const vl_monomial *a, const vl_monomial *b,
                                      int sign) {
  vl_monomial product;
  for (int axis = 0; axis < VL_MAX_RANK; axis++) {
    for (int kind = 0; kind < VL_RATE_KINDS; kind++)
      product.rates[axis][kind] =
          add_rates(ring, kind, a->rates[axis][kind], sign * b->rates[axis][kind]);
    product.factors[axis] = multiply_factors(ring, a->factors[axis], b->factors[axis]);
  }
  return product;
}

vl_sum *vl_sum_new(vl_ring *ring) {
  vl_sum *sum = resize(ring, NULL, 1, sizeof *sum);
  if (!sum)
    return &ring->zero;
  *sum = (vl_sum){.next = ring->sums};
  ring->sums = sum;
  return sum;
}

static size_t *find_slot(const vl_sum *sum, const vl_monomial *monomial) {
  uint64_t hash = 0;
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int kind = 0; kind <= VL_RATE_KINDS; kind++) {
      int part = kind < VL_RATE_KINDS ? monomial->rates[axis][kind] : monomial->factors[axis];
      hash = (hash + (uint32_t)part) * 0x9E3779B97F4A7C15U;
    }
  for (size_t i = hash >> 32;; i++) {
    size_t *slot = sum->slots + (i & (2 * sum->capacity - 1));
    if (!*slot || memcmp(sum->monomials + *slot - 1, monomial, sizeof *monomial) == 0)
      return slot;
  }
}

static void grow(vl_ring *ring, vl_sum *sum) {
  size_t capacity = sum->capacity ? 2 * sum->capacity : 2;
  sum->monomials = resize(ring, sum->monomials, capacity, sizeof *sum->monomials);
  sum->coefficients = resize(ring, sum->coefficients, capacity, sizeof *sum->coefficients);
  sum->slots = resize(ring, sum->slots, 2 * capacity, sizeof *sum->slots);
  if (ring->failed)
    return;
  sum->capacity = capacity;
  memset(sum->slots, 0, 2 * capacity * sizeof *sum->slots);
  for (size_t i = 0; i < sum->count; i++)
    *find_slot(sum, sum->monomials + i) = i + 1;
}

void vl_sum_add_term(vl_ring *ring, vl_sum *sum, const vl_monomial *monomial, const acb_t c) {
  if (--ring->budget < 0 || sum->count > VL_MAX_TERMS)
    too_many_terms(ring);
  if (!ring->failed && sum->count == sum->capacity)
    grow(ring, sum);
  if (ring->failed)
    return;
  size_t *slot = find_slot(sum, monomial);
  if (!*slot) {
    sum->monomials[sum->count] = *monomial;
    acb_init(sum->coefficients + sum->count);
    *slot = ++sum->count;
  }
  acb_add(sum->coefficients + *slot - 1, sum->coefficients + *slot - 1, c, ring->bits);
}

void vl_sum_add_product(vl_ring *ring, vl_sum *sum, const vl_sum *a, const vl_sum *b,
                        bool negated) {
  if ((long)(a->count * b->count) > ring->budget)
    too_many_terms(ring);
  acb_t c;
  acb_init(c);
  for (size_t i = 0; i < a->count && !ring->failed; i++) {
    for (size_t j = 0; j < b->count; j++) {
      vl_monomial monomial = multiply_monomials(ring, a->monomials + i, b->monomials + j, 1);
      acb_mul(c, a->coefficients + i, b->coefficients + j, ring->bits);
      if (negated)
        acb_neg(c, c);
      vl_sum_add_term(ring, sum, &monomial, c);
    }
  }
  acb_clear(c);
}

const vl_sum *vl_sum_finish(vl_ring *ring, vl_sum *sum) {
  size_t kept = 0;
  for (size_t i = 0; i < sum->count; i++) {
    if (!acb_is_finite(sum->coefficients + i))
      vl_ring_fail(ring, VL_INVALID, "overflow: a constant in the formula is too large to compute");
    if (acb_contains_zero(sum->coefficients + i)) {
      acb_clear(sum->coefficients + i);
    } else {
      sum->monomials[kept] = sum->monomials[i];
      sum->coefficients[kept++] = sum->coefficients[i];
    }
  }
  sum->count = kept;
  free(sum->slots);
  sum->slots = NULL;
  return ring->failed ? &ring->zero : sum;
}

const vl_sum *vl_sum_of(vl_ring *ring, const vl_monomial *monomial, const arb_t c) {
  acb_t value;
  acb_init(value);
  acb_one(value);
  if (c)
    acb_set_arb(value, c);
  vl_sum *sum = vl_sum_new(ring);
  vl_sum_add_term(ring, sum, monomial ? monomial : &ONE, value);
  acb_clear(value);
  return vl_sum_finish(ring, sum);
}

bool vl_sum_is_constant(const vl_sum *sum) {
  return sum->count == 0 || (sum->count == 1 && memcmp(sum->monomials, &ONE, sizeof ONE) == 0);
}

static bool is_one(const vl_sum *sum) {
  return sum->count == 1 && vl_sum_is_constant(sum) && acb_is_one(sum->coefficients);
}

const vl_sum *vl_sum_multiply(vl_ring *ring, const vl_sum *a, const vl_sum *b) {
  if (is_one(a) || is_one(b))
    return is_one(a) ? b : a;
  vl_sum *product = vl_sum_new(ring);
  vl_sum_add_product(ring, product, a, b, false);
  return vl_sum_finish(ring, product);
}

const vl_sum *vl_sum_power(vl_ring *ring, const vl_sum *base, ulong exponent) {
  if (exponent <= 1)
    return exponent ? base : vl_sum_of(ring, NULL, NULL);
  const vl_sum *half = vl_sum_power(ring, base, exponent / 2);
  const vl_sum *square = vl_sum_multiply(ring, half, half);
  return exponent % 2 ? vl_sum_multiply(ring, square, base) : square;
}

/* Orders monomials by their rates, in a way that multiplying keeps. */
static int compare(const vl_ring *ring, const vl_monomial *a, const vl_monomial *b) {
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    for (int kind = 0; kind < VL_RATE_KINDS; kind++) {
      double x = vl_ring_near(ring, kind, a->rates[axis][kind]);
      double y = vl_ring_near(ring, kind, b->rates[axis][kind]);
      if (x != y)
        return x < y ? -1 : 1;
    }
  return 0;
}

/* The index of the greatest (`sign` = 1) or least (-1) monomial. */
static size_t extreme(const vl_ring *ring, const vl_sum *sum, int sign) {
  size_t best = 0;
  for (size_t i = 1; i < sum->count; i++)
    if (sign * compare(ring, sum->monomials + i, sum->monomials + best) > 0)
      best = i;
  return best;
}

static bool has_factors(const vl_monomial *monomial) {
  return memcmp(monomial->factors, ONE.factors, sizeof ONE.factors) != 0;
}

/* One step of long division: the term that cancels the greatest of `rest`; NULL if none may. */
static const vl_sum *next_quotient(vl_ring *ring, const vl_sum *rest, const vl_sum *b,
                                   const vl_monomial *least) {
  size_t top = extreme(ring, rest, 1), lead = extreme(ring, b, 1);
  vl_monomial over = rest->monomials[top], under = b->monomials[lead];
  if (has_factors(&under) && memcmp(over.factors, under.factors, sizeof over.factors) != 0)
    return NULL;
  for (int axis = 0; has_factors(b->monomials + lead) && axis < VL_MAX_RANK; axis++)
    over.factors[axis] = under.factors[axis] = 0;
  vl_monomial monomial = multiply_monomials(ring, &over, &under, -1);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    if (monomial.rates[axis][VL_EXPONENT] < 0)
      return NULL;
  vl_monomial lowest = multiply_monomials(ring, &monomial, b->monomials + extreme(ring, b, -1), 1);
  if (compare(ring, &lowest, least) < 0)
    return NULL;
  acb_t c;
  acb_init(c);
  acb_div(c, rest->coefficients + top, b->coefficients + lead, ring->bits);
  vl_sum *term = vl_sum_new(ring);
  vl_sum_add_term(ring, term, &monomial, c);
  acb_clear(c);
  return vl_sum_finish(ring, term);
}

const vl_sum *vl_sum_divide(vl_ring *ring, const vl_sum *a, const vl_sum *b) {
  const vl_sum *one = vl_sum_of(ring, NULL, NULL);
  if (a == b || a->count == 0 || b->count == 0)
    return a == b ? one : NULL;
  const vl_monomial *least = a->monomials + extreme(ring, a, -1);
  vl_sum *quotient = vl_sum_new(ring);
  for (int step = 0; a->count > 0; step++) {
    const vl_sum *term = step < VL_MAX_DIMENSION ? next_quotient(ring, a, b, least) : NULL;
    if (!term)
      return NULL;
    vl_sum_add_product(ring, quotient, term, one, false);
    vl_sum *rest = vl_sum_new(ring);
    vl_sum_add_product(ring, rest, a, one, false);
    vl_sum_add_product(ring, rest, term, b, true);
    a = vl_sum_finish(ring, rest);
  }
  return vl_sum_finish(ring, quotient);
}
