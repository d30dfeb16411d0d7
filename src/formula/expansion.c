/* From the ring's complex exponentials back to real terms. */
#include "formula/expansion.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formula/fraction.h"

/* A real term of one axis, by its indices in the ring. */
typedef struct {
  int rates[VL_RATE_KINDS], factor;
  vl_wave wave;
  double order[6];
} key;

typedef struct {
  key keys[VL_MAX_DIMENSION + 1];
  int count;
} key_list;

/* In a real sum, a monomial with a negative frequency stands for the sine on that axis. */
static key key_of(const vl_ring *ring, const vl_monomial *monomial, int axis) {
  const int *rates = monomial->rates[axis];
  int omega = rates[VL_FREQUENCY];
  key k = {{rates[VL_EXPONENT], rates[VL_GROWTH], abs(omega)},
           monomial->factors[axis],
           omega == 0  ? VL_NO_WAVE
           : omega < 0 ? VL_SINE
                       : VL_COSINE,
           {0}};
  double a = vl_ring_near(ring, VL_GROWTH, rates[VL_GROWTH]);
  double p = vl_ring_near(ring, VL_EXPONENT, rates[VL_EXPONENT]);
  const double order[] = {
      k.factor, vl_ring_near(ring, VL_FREQUENCY, abs(omega)), fabs(a), a, p == 0 ? -INFINITY : p,
      k.wave};
  memcpy(k.order, order, sizeof order);
  return k;
}

static int compare_keys(const void *first, const void *second) {
  const key *a = first, *b = second;
  for (size_t i = 0; i < sizeof a->order / sizeof *a->order; i++)
    if (a->order[i] != b->order[i])
      return a->order[i] < b->order[i] ? -1 : 1;
  return 0;
}

static int find_key(const key_list *list, const key *k) {
  const key *found = bsearch(k, list->keys, (size_t)list->count, sizeof *k, compare_keys);
  return found ? (int)(found - list->keys) : -1;
}

static void add_key(vl_ring *ring, key_list *list, key k) {
  if (ring->failed || find_key(list, &k) >= 0)
    return;
  list->keys[list->count++] = k;
  qsort(list->keys, (size_t)list->count, sizeof k, compare_keys);
  if (list->count > VL_MAX_DIMENSION)
    vl_ring_fail(ring, VL_LIMIT, "the formula needs a space past the limit of dimension %d",
                 VL_MAX_DIMENSION);
}

/* Replaces each e^(±iωu) by cos ωu ± i sin ωu, and keeps the real part. */
static const vl_sum *real_sum(vl_ring *ring, const vl_sum *sum) {
  vl_sum *real = vl_sum_new(ring);
  acb_t c;
  acb_init(c);
  for (size_t i = 0; i < sum->count; i++) {
    for (unsigned sines = 0; sines < 1U << VL_MAX_RANK; sines++) {
      vl_monomial monomial = sum->monomials[i];
      acb_set(c, sum->coefficients + i);
      for (int axis = 0; axis < VL_MAX_RANK; axis++) {
        int *omega = &monomial.rates[axis][VL_FREQUENCY];
        if (sines >> axis & 1 && *omega == 0)
          acb_zero(c);
        else if (sines >> axis & 1)
          (*omega > 0 ? acb_mul_onei : acb_div_onei)(c, c);
        *omega = sines >> axis & 1 ? -abs(*omega) : abs(*omega);
      }
      arb_zero(acb_imagref(c));
      if (!acb_is_zero(c))
        vl_sum_add_term(ring, real, &monomial, c);
    }
  }
  acb_clear(c);
  return vl_sum_finish(ring, real);
}

static bool list_terms(vl_expansion *e, vl_ring *ring, const vl_sum **sums, key_list *list,
                       int axis) {
  add_key(ring, list, key_of(ring, &(vl_monomial){0}, axis));
  for (int o = 0; o < e->outputs; o++)
    for (size_t i = 0; i < sums[o]->count; i++)
      add_key(ring, list, key_of(ring, sums[o]->monomials + i, axis));
  e->terms[axis] = ring->failed ? NULL : vl_terms_new(list->count, ring->error);
  if (!e->terms[axis])
    return false;
  e->counts[axis] = list->count;
  for (int i = 0; i < list->count; i++) {
    const key *k = list->keys + i;
    vl_term *term = e->terms[axis] + i;
    for (int kind = 0; kind < VL_RATE_KINDS; kind++)
      vl_ring_get_rate(ring, kind, k->rates[kind], term->rates + kind);
    term->wave = k->wave;
    if (k->factor) {
      term->factor = vl_formula_retain(ring->factors[k->factor].formula);
      term->factor_is_root = ring->factors[k->factor].is_root;
    }
  }
  return true;
}

bool vl_check_net(double balls, vl_error *error) {
  return balls <= 4e6 ||
         vl_fail(error, VL_LIMIT, "one control net would be past the limit of 4e6 numbers");
}

static bool tabulate(vl_expansion *e, vl_ring *ring, const vl_sum **sums) {
  key_list *lists = vl_allocate(VL_MAX_RANK, sizeof *lists, ring->error);
  bool ok = lists;
  slong size = e->outputs;
  for (int axis = 0; ok && axis < VL_MAX_RANK; axis++) {
    ok = list_terms(e, ring, sums, lists + axis, axis);
    size *= e->counts[axis];
  }
  ok = ok && vl_check_net((double)size, ring->error);
  if (ok) {
    e->size = size;
    e->coefficients = _arb_vec_init(size);
  }
  for (int o = 0; ok && o < e->outputs; o++) {
    for (size_t i = 0; i < sums[o]->count; i++) {
      slong index = 0;
      for (int axis = 0; axis < VL_MAX_RANK; axis++) {
        key k = key_of(ring, sums[o]->monomials + i, axis);
        index = index * e->counts[axis] + find_key(lists + axis, &k);
      }
      arb_set(e->coefficients + index * e->outputs + o, acb_realref(sums[o]->coefficients + i));
    }
  }
  free(lists);
  return ok;
}

bool vl_expand(vl_expansion *e, const vl_expansion_request *request, vl_error *error) {
  *e = (vl_expansion){0};
  const vl_sum **sums = vl_allocate((size_t)request->count + 1, sizeof(vl_sum *), error);
  if (!sums)
    return false;
  vl_expander x = {.one_axis = request->one_axis, .integral = request->integral};
  vl_ring_init(&x.ring, request->bits, error);
  if (request->budget)
    x.ring.budget = request->budget;
  sums[request->count] =
      vl_multiply_out(&x, request->formulas, (size_t)request->count, request->divisor, sums);
  e->rational = sums[request->count];
  e->outputs = request->count + e->rational;
  for (int o = 0; !x.ring.failed && o < e->outputs; o++)
    sums[o] = real_sum(&x.ring, sums[o]);
  bool ok = !x.ring.failed && tabulate(e, &x.ring, sums);
  vl_ring_clear(&x.ring);
  free(sums);
  if (!ok)
    vl_expansion_clear(e);
  return ok;
}

bool vl_expand_functions(vl_expansion *e, const vl_formula *const *functions, int count,
                         vl_error *error) {
  vl_expansion_request request = {.formulas = functions,
                                  .count = count,
                                  .one_axis = true,
                                  .integral = true,
                                  .bits = VL_EXPANSION_BITS};
  return vl_expand(e, &request, error);
}

void vl_expansion_clear(vl_expansion *e) {
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    vl_terms_free(e->terms[axis], e->counts[axis]);
  if (e->coefficients)
    _arb_vec_clear(e->coefficients, e->size);
  *e = (vl_expansion){0};
}

bool vl_expansion_varies(const vl_expansion *e, int output, int axis) {
  slong stride = e->outputs;
  for (int later = axis + 1; later < VL_MAX_RANK; later++)
    stride *= e->counts[later];
  for (slong i = output; i < e->size; i += e->outputs)
    if (i / stride % e->counts[axis] != 0 && !arb_is_zero(e->coefficients + i))
      return true;
  return false;
}
