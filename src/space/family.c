#include "space/family.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "formula/expansion.h"
#include "space/dependence.h"

static void release_all(vl_formula **formulas, int count) {
  for (int i = 0; i < count; i++)
    vl_formula_release(formulas[i]);
}

vl_system *vl_system_of_roots(const vl_roots *roots, bool hyperbolic, vl_error *error) {
  if (!vl_system_check_size(roots->dimension, error))
    return NULL;
  vl_formula *formulas[VL_MAX_DIMENSION] = {NULL};
  vl_system *system = NULL;
  if (vl_roots_formulas(roots, hyperbolic, formulas, error))
    system = vl_system_new((const vl_formula *const *)formulas, roots->dimension, 0, 1, error);
  release_all(formulas, roots->dimension);
  return system;
}

vl_system *vl_system_compose(const vl_system *system, vl_formula *argument, double from, double to,
                             vl_error *error) {
  const vl_formula *values[VL_MAX_RANK] = {argument, argument, argument};
  vl_formula *formulas[VL_MAX_DIMENSION] = {NULL};
  bool ok = argument;
  for (int i = 0; ok && i < system->size; i++)
    ok = (formulas[i] = vl_formula_substitute(system->functions[i], values, error));
  vl_system *composed =
      ok ? vl_system_new((const vl_formula *const *)formulas, system->size, from, to, error) : NULL;
  release_all(formulas, system->size);
  vl_formula_release(argument);
  return composed;
}

/* The system of the first `most` independent ones of some formulas, which it takes over. */
static vl_system *system_of_independent(vl_formula **formulas, int count, int most, double from,
                                        double to, vl_error *error) {
  bool ok = true, dependent[2 * VL_MAX_DIMENSION];
  for (int i = 0; i < count; i++)
    ok = ok && formulas[i];
  ok = ok &&
       vl_mark_dependent((const vl_formula *const *)formulas, count, from, to, dependent, error);
  const vl_formula *kept[2 * VL_MAX_DIMENSION];
  int size = 0;
  for (int i = 0; ok && i < count && size < most; i++)
    if (!dependent[i])
      kept[size++] = formulas[i];
  vl_system *system = ok ? vl_system_new(kept, size, from, to, error) : NULL;
  release_all(formulas, count);
  return system;
}

vl_system *vl_system_of_terms(const vl_term *terms, int count, double from, double to,
                              vl_error *error) {
  vl_roots roots;
  if (vl_roots_of_terms(&roots, terms, count)) {
    if (roots.dimension == 1)
      vl_roots_include(&roots, 0, 0, 2);
    return vl_system_of_roots(&roots, true, error);
  }
  vl_formula *formulas[VL_MAX_DIMENSION];
  for (int i = 0; i < count; i++)
    formulas[i] = vl_formula_rename(vl_term_formula(terms + i, error), 'u', error);
  return system_of_independent(formulas, count, count, from, to, error);
}

static double tidy_sum(double a, double b) {
  double roundoff = 2 * DBL_EPSILON * (fabs(a) + fabs(b));
  return fabs(a + b) <= roundoff ? 0 : vl_tidy(a + b, roundoff);
}

/* Adds the lowest multiple of the fundamental rate that is missing, on each side that has roots. */
static void add_harmonic(vl_roots *roots, double fundamental) {
  bool waves = vl_roots_top_frequency(roots) > 0, rising = false, falling = false;
  for (int i = 0; i < roots->count; i++) {
    rising |= roots->list[i].re > 0;
    falling |= roots->list[i].re < 0;
  }
  for (int k = 1, before = roots->dimension; roots->dimension == before; k++) {
    double rate = tidy_sum(k * fundamental, 0);
    if (waves)
      vl_roots_include(roots, 0, rate, 1);
    if (rising)
      vl_roots_include(roots, rate, 0, 1);
    if (falling)
      vl_roots_include(roots, -rate, 0, 1);
  }
}

vl_system *vl_system_raise(const vl_system *system, int steps, bool harmonics, double from,
                           double to, vl_error *error) {
  if (!vl_system_check_size(system->size + steps, error))
    return NULL;
  if (vl_system_is_invariant(system)) {
    vl_roots roots = system->roots;
    double fundamental = harmonics ? vl_roots_fundamental(&roots) : 0;
    for (int step = 0; step < steps && roots.dimension <= VL_MAX_DIMENSION; step++) {
      if (fundamental > 0)
        add_harmonic(&roots, fundamental);
      else
        vl_roots_include(&roots, 0, 0, roots.list[0].multiplicity + 1);
    }
    vl_roots_sort(&roots);
    return vl_system_of_roots(&roots, true, error);
  }
  /* Of the first size + steps - 1 powers, `steps` at least are new. */
  vl_formula *formulas[2 * VL_MAX_DIMENSION];
  int count = 0;
  for (int i = 0; i < system->size; i++)
    formulas[count++] = vl_formula_rename(vl_formula_retain(system->functions[i]), 'u', error);
  for (int p = 1; p < system->size + steps; p++)
    formulas[count++] = vl_formula_of_rates(p, 0, VL_SIN, 0, error);
  return system_of_independent(formulas, count, system->size + steps, from, to, error);
}

vl_roots vl_roots_multiply(const vl_roots *first, const vl_roots *second) {
  vl_roots roots = {0};
  for (int i = 0; i < first->count; i++)
    for (int j = 0; j < second->count; j++) {
      const vl_root *a = first->list + i, *b = second->list + j;
      double re = tidy_sum(a->re, b->re);
      int multiplicity = a->multiplicity + b->multiplicity - 1;
      vl_roots_include(&roots, re, tidy_sum(a->im, b->im), multiplicity);
      vl_roots_include(&roots, re, fabs(tidy_sum(a->im, -b->im)), multiplicity);
    }
  return roots;
}

static vl_system *invariant_derivatives(const vl_system *system, bool rational, int order,
                                        vl_error *error) {
  vl_roots roots = system->roots;
  if (!rational && roots.count > 1)
    return vl_system_retain(system);
  if (!rational)
    roots.dimension = roots.list[0].multiplicity = FLINT_MAX(2, system->size - order);
  for (int k = 0; rational && k < order && roots.dimension <= VL_MAX_DIMENSION; k++)
    roots = vl_roots_multiply(&roots, &system->roots);
  vl_roots_sort(&roots);
  return vl_system_of_roots(&roots, true, error);
}

static vl_formula *product(const vl_formula *a, const vl_formula *b, vl_error *error) {
  return vl_formula_times(vl_formula_retain(a), vl_formula_retain(b), error);
}

/* The system of the formulas' terms if those are at most `most`, and none has a pole that only
 * their sum cancels. Else that of the formulas themselves. */
static vl_system *system_holding(vl_formula *const *formulas, int count, int most, double from,
                                 double to, vl_error *error) {
  vl_expansion e;
  vl_error cause = {VL_LIMIT, ""};
  vl_system *system = NULL;
  if (vl_expand_functions(&e, (const vl_formula *const *)formulas, count, &cause) &&
      e.counts[0] <= most)
    system = vl_system_of_terms(e.terms[0], e.counts[0], from, to, &cause);
  vl_expansion_clear(&e);
  if (system)
    return system;
  if (cause.status != VL_LIMIT && cause.status != VL_INVALID) {
    vl_report(error, cause.status, "%s", cause.message);
    return NULL;
  }
  if (count >= 2 * VL_MAX_DIMENSION) {
    vl_system_check_size(count, error);
    return NULL;
  }
  vl_formula *own[2 * VL_MAX_DIMENSION] = {vl_formula_number(1, error)};
  for (int i = 0; i < count; i++)
    own[i + 1] = vl_formula_retain(formulas[i]);
  return system_of_independent(own, count + 1, count + 1, from, to, error);
}

vl_system *vl_system_of_derivatives(const vl_system *system, bool rational, int order, double from,
                                    double to, vl_error *error) {
  if (vl_system_is_invariant(system))
    return invariant_derivatives(system, rational, order, error);
  int size = system->size, count = 0;
  vl_formula **formulas =
      vl_allocate((size_t)size * (size_t)(size + 1), sizeof(vl_formula *), error);
  if (!formulas)
    return NULL;
  vl_formula *const *f = system->functions;
  for (int i = 0; i < size; i++)
    formulas[count++] = vl_formula_derivative(f[i], error);
  for (int i = 0; rational && i < size; i++)
    for (int j = 0; j <= i; j++) {
      formulas[count++] = product(f[i], f[j], error);
      if (j < i)
        formulas[count++] = vl_formula_combine(product(formulas[i], f[j], error), VL_SUBTRACT,
                                               product(f[i], formulas[j], error), error);
    }
  bool ok = true;
  for (int i = 0; i < count; i++)
    ok = ok && formulas[i];
  vl_system *result =
      ok ? system_holding(formulas, count, rational ? VL_MAX_DIMENSION : size, from, to, error)
         : NULL;
  release_all(formulas, count);
  free(formulas);
  return result;
}

static bool fail_to_hold(const vl_system *outer, vl_quote function, vl_error *error) {
  return vl_fail(error, VL_INVALID,
                 "the space %s does not hold %s; it must hold the shape's own space",
                 vl_system_quote(outer).text, function.text);
}

bool vl_system_check_holds(const vl_system *outer, const vl_system *inner, double from, double to,
                           vl_error *error) {
  if (vl_system_is_invariant(outer) && vl_system_is_invariant(inner)) {
    for (int i = 0; i < inner->size; i++)
      if (!vl_roots_hold(&outer->roots, vl_root_of_term(inner->generators + i)))
        return fail_to_hold(outer, vl_term_quote(inner->generators + i, 'u'), error);
    return true;
  }
  const vl_formula *formulas[2 * VL_MAX_DIMENSION];
  bool dependent[2 * VL_MAX_DIMENSION];
  int count = outer->size + inner->size;
  for (int i = 0; i < count; i++)
    formulas[i] = i < outer->size ? outer->functions[i] : inner->functions[i - outer->size];
  if (!vl_mark_dependent(formulas, count, from, to, dependent, error))
    return false;
  for (int i = outer->size; i < count; i++)
    if (!dependent[i])
      return fail_to_hold(outer, vl_formula_quote(formulas[i], 'u'), error);
  return true;
}
