#include "shape/nurbs/substitution.h"

#include <float.h>
#include <math.h>

/* The most by which the widest wave turns on one part, and by which an exponential's logarithm
 * grows. A quarter of a circle stays whole. */
static const double MOST_ANGLE = 2 * VL_PI / 3, MOST_GROWTH = 6;

/* Whether all rates are whole multiples of one, and their least and greatest multiples. */
static bool are_multiples(const vl_roots *roots, double rate, int range[2]) {
  range[0] = range[1] = 0;
  for (int i = 0; i < roots->count; i++) {
    double multiple = (roots->list[i].re + roots->list[i].im) / rate;
    if (fabs(multiple) > 1000 ||
        fabs(multiple - round(multiple)) > 8 * DBL_EPSILON * fabs(multiple))
      return false;
    range[0] = FLINT_MIN(range[0], (int)round(multiple));
    range[1] = FLINT_MAX(range[1], (int)round(multiple));
  }
  return true;
}

vl_substitution vl_substitution_for(const vl_space *space, int most_degree) {
  const vl_system *system = vl_space_system(space);
  const vl_roots *roots = &system->roots;
  vl_substitution none = {.parts = 1};
  if (vl_system_is_polynomial(system) && system->size - 1 <= most_degree)
    return (vl_substitution){.degree = system->size - 1, .parts = 1};
  if (!vl_system_is_invariant(system) || vl_system_is_polynomial(system))
    return none;
  bool waves = vl_roots_top_frequency(roots) > 0;
  double least = INFINITY;
  for (const vl_root *root = roots->list; root < roots->list + roots->count; root++) {
    if (root->multiplicity > 1 || (waves && root->re != 0))
      return none;
    if (root->re != 0 || root->im != 0)
      least = fmin(least, fabs(root->re) + root->im);
  }
  for (int divisor = 1, range[2]; divisor <= most_degree; divisor++) {
    if (!are_multiples(roots, least / divisor, range))
      continue;
    int degree = waves ? 2 * range[1] : range[1] - range[0];
    long double rate = (long double)least / divisor * ((long double)space->to - space->from);
    double parts = (double)ceill(waves ? rate / MOST_ANGLE : rate * degree / MOST_GROWTH);
    return degree > most_degree ? none
                                : (vl_substitution){waves ? VL_HALF_ANGLE : VL_EXPONENTIAL, degree,
                                                    range[0], rate, fmax(1, parts)};
  }
  return none;
}

long double vl_substitute(const vl_substitution *s, long double length, long double t,
                          long double *factor) {
  long double rate = s->rate * length;
  *factor = 1;
  if (s->kind == VL_KEEP_PARAMETER || t == 0 || t == 1)
    return t;
  if (s->kind == VL_HALF_ANGLE) {
    long double end = tanl(rate / 4), tau = (2 * t - 1) * end;
    *factor = powl((1 + tau * tau) / (1 + end * end), s->degree / 2.0L);
    return 0.5L + 2 * atanl(tau) / rate;
  }
  /* x = over / under runs from 1 to e^rate; `bias` makes the factor 1 at the end too. */
  long double bias = expl(rate * s->lowest / s->degree), under = 1 - t + bias * t;
  long double rise = bias * t * expm1l(rate);
  *factor = powl(under + rise, -s->lowest) * powl(under, s->degree + s->lowest);
  return log1pl(rise / under) / rate;
}
