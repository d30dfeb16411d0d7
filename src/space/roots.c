#include "space/roots.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_SUBHARMONIC = 8 };

static bool same_rate(double a, double b) {
  return fabs(a - b) <= 4 * DBL_EPSILON * fmax(fabs(a), fabs(b));
}

int vl_roots_find(const vl_roots *roots, double re, double im) {
  for (int i = 0; i < roots->count; i++)
    if (same_rate(roots->list[i].re, re) && same_rate(roots->list[i].im, im))
      return i;
  return -1;
}

void vl_roots_include(vl_roots *roots, double re, double im, int multiplicity) {
  int index = vl_roots_find(roots, re, im);
  int added = multiplicity - (index < 0 ? 0 : roots->list[index].multiplicity);
  if (added <= 0 || roots->dimension > VL_MAX_DIMENSION)
    return;
  roots->dimension += FLINT_MIN(added, VL_MAX_DIMENSION + 1) * (im == 0 ? 1 : 2);
  if (index >= 0)
    roots->list[index].multiplicity = multiplicity;
  else if (roots->dimension <= VL_MAX_DIMENSION)
    roots->list[roots->count++] = (vl_root){re, im, multiplicity};
}

vl_root vl_root_of_term(const vl_term *term) {
  const vl_rate *a = term->rates + VL_GROWTH, *omega = term->rates + VL_FREQUENCY;
  return (vl_root){vl_tidy(a->near, a->roundoff), vl_tidy(omega->near, omega->roundoff),
                   (int)fmin(term->rates[VL_EXPONENT].near, VL_MAX_DIMENSION) + 1};
}

bool vl_roots_of_terms(vl_roots *roots, const vl_term *terms, int count) {
  *roots = (vl_roots){0};
  for (int i = 0; i < count; i++) {
    if (!vl_term_has_root(terms + i))
      return false;
    vl_root root = vl_root_of_term(terms + i);
    vl_roots_include(roots, root.re, root.im, root.multiplicity);
  }
  vl_roots_sort(roots);
  return true;
}

bool vl_roots_hold(const vl_roots *roots, vl_root root) {
  int index = vl_roots_find(roots, root.re, root.im);
  return index >= 0 && roots->list[index].multiplicity >= root.multiplicity;
}

static int compare_roots(const void *first, const void *second) {
  const vl_root *a = first, *b = second;
  if (fabs(a->re) != fabs(b->re))
    return fabs(a->re) < fabs(b->re) ? -1 : 1;
  if (a->im != b->im)
    return a->im < b->im ? -1 : 1;
  return (a->re > b->re) - (a->re < b->re);
}

void vl_roots_sort(vl_roots *roots) {
  qsort(roots->list, (size_t)roots->count, sizeof *roots->list, compare_roots);
}

double vl_roots_top_frequency(const vl_roots *roots) {
  double top = 0;
  for (int i = 0; i < roots->count; i++)
    top = fmax(top, roots->list[i].im);
  return top;
}

double vl_roots_fundamental(const vl_roots *roots) {
  bool waves = vl_roots_top_frequency(roots) > 0;
  double least = INFINITY;
  for (int i = 0; i < roots->count; i++) {
    const vl_root *root = roots->list + i;
    if (root->multiplicity > 1 || (waves && root->re != 0))
      return 0;
    if (root->re != 0 || root->im != 0)
      least = fmin(least, fabs(root->re) + root->im);
  }
  for (int divisor = 1; isfinite(least) && divisor <= MOST_SUBHARMONIC; divisor++) {
    bool whole = true;
    for (int i = 0; whole && i < roots->count; i++) {
      double multiple = (fabs(roots->list[i].re) + roots->list[i].im) / least * divisor;
      whole = multiple < 1000 && same_rate(multiple, round(multiple));
    }
    if (whole)
      return least / divisor;
  }
  return 0;
}

bool vl_roots_formulas(const vl_roots *roots, bool hyperbolic, vl_formula **formulas,
                       vl_error *error) {
  int count = 0;
  for (int i = 0; i < roots->count; i++) {
    const vl_root *root = roots->list + i;
    for (int p = 0; p < root->multiplicity; p++) {
      bool paired = hyperbolic && root->im == 0 && root->re != 0 &&
                    vl_roots_hold(roots, (vl_root){-root->re, 0, p + 1});
      if (paired && root->re > 0) {
        formulas[count++] = vl_formula_of_rates(p, 0, VL_SINH, root->re, error);
        formulas[count++] = vl_formula_of_rates(p, 0, VL_COSH, root->re, error);
      } else if (!paired) {
        formulas[count++] = vl_formula_of_rates(p, root->re, VL_SIN, root->im, error);
        if (root->im != 0)
          formulas[count++] = vl_formula_of_rates(p, root->re, VL_COS, root->im, error);
      }
    }
  }
  for (int i = 0; i < count; i++)
    if (!formulas[i])
      return false;
  return true;
}
