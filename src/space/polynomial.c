/* The roots of a characteristic polynomial. Rounding its coefficients scatters a repeated root, so
 * a cluster becomes one root again wherever that gives back the coefficients to their last bits. */
#include <complex.h>
#include <float.h>
#include <math.h>

#include "space/roots.h"

typedef long double complex number;

/* The polynomial times a power of two that makes its coefficients whole. */
static void set_exactly(fmpz_poly_t polynomial, const double *gamma, int count) {
  int lowest = DBL_MAX_EXP;
  for (int i = 0; i < count; i++)
    if (gamma[i] != 0)
      lowest = FLINT_MIN(lowest, ilogb(gamma[i]) - DBL_MANT_DIG);
  arf_t scaled;
  fmpz_t whole;
  arf_init(scaled);
  fmpz_init(whole);
  for (int i = 0; i < count; i++) {
    arf_set_d(scaled, gamma[i]);
    arf_mul_2exp_si(scaled, scaled, -lowest);
    arf_get_fmpz(whole, scaled, ARF_RND_NEAR);
    fmpz_poly_set_coeff_fmpz(polynomial, i, whole);
  }
  arf_clear(scaled);
  fmpz_clear(whole);
}

typedef struct {
  const fmpz_poly_struct *polynomial; /* with simple roots, none of them 0 */
  acb_ptr roots;
} iteration;

/* Starts the roots on the circles that the Newton polygon gives, so that the iteration is quick
 * however their sizes differ. */
static void guess_roots(const iteration *it) {
  const fmpz *c = it->polynomial->coeffs;
  for (slong i = 0, degree = fmpz_poly_degree(it->polynomial), next = 0; i < degree; i = next) {
    double steepest = -INFINITY;
    for (slong j = i + 1; j <= degree; j++) {
      double slope = ((double)fmpz_bits(c + j) - (double)fmpz_bits(c + i)) / (double)(j - i);
      if (!fmpz_is_zero(c + j) && slope >= steepest) {
        steepest = slope;
        next = j;
      }
    }
    for (slong k = i; k < next; k++) {
      double angle = 2 * VL_PI * (double)(k - i) / (double)(next - i) + 0.7 + (double)i;
      acb_set_d_d(it->roots + k, cos(angle), sin(angle));
      acb_mul_2exp_si(it->roots + k, it->roots + k, lround(-steepest));
    }
  }
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  const iteration *it = context;
  slong degree = fmpz_poly_degree(it->polynomial);
  acb_poly_t polynomial;
  acb_poly_init(polynomial);
  acb_poly_set_fmpz_poly(polynomial, it->polynomial, bits);
  vl_outcome outcome = VL_LOOSE;
  for (slong round = 0; outcome == VL_LOOSE && round < 8 + degree / 4; round++) {
    bool certain = acb_poly_find_roots(it->roots, polynomial, it->roots, 8, bits) == degree;
    bool finite = true;
    for (slong i = 0; i < degree; i++) {
      certain = certain && acb_rel_accuracy_bits(it->roots + i) >= 72;
      finite = finite && arf_is_finite(arb_midref(acb_realref(it->roots + i))) &&
               arf_is_finite(arb_midref(acb_imagref(it->roots + i)));
    }
    if (!finite)
      guess_roots(it);
    outcome = !vl_keep_going(error) ? VL_FAILED : certain ? VL_DONE : VL_LOOSE;
  }
  acb_poly_clear(polynomial);
  return outcome;
}

/* All count - 1 roots, a repeated one as often as it counts; `found` starts as zeros. */
static bool find_roots(number *found, const double *gamma, int count, vl_error *error) {
  for (; *gamma == 0; gamma++, count--)
    found++;
  fmpz_poly_t polynomial;
  fmpz_poly_factor_t factors;
  fmpz_poly_init(polynomial);
  fmpz_poly_factor_init(factors);
  set_exactly(polynomial, gamma, count);
  fmpz_poly_factor_squarefree(factors, polynomial);
  bool ok = true;
  for (slong f = 0; ok && f < factors->num; f++) {
    slong degree = fmpz_poly_degree(factors->p + f);
    iteration it = {factors->p + f, _acb_vec_init(degree)};
    guess_roots(&it);
    ok = vl_refine(2, attempt, &it, "the characteristic roots", error);
    for (slong i = 0; ok && i < degree * factors->exp[f]; i++)
      *found++ = vl_ball_round_long(acb_realref(it.roots + i % degree)) +
                 I * vl_ball_round_long(acb_imagref(it.roots + i % degree));
    _acb_vec_clear(it.roots, degree);
  }
  fmpz_poly_factor_clear(factors);
  fmpz_poly_clear(polynomial);
  return ok;
}

/* Moves each root to the mean of those that a chain of relative steps of `reach` links it to. */
static void merge(number *merged, const number *roots, int count, long double reach) {
  int cluster[VL_MAX_DIMENSION];
  for (int i = 0; i < count; i++) {
    cluster[i] = i;
    for (int j = 0; j < i; j++) {
      int old = cluster[j];
      if (old == i || cabsl(roots[i] - roots[j]) > reach * cabsl(roots[i]))
        continue;
      for (int k = 0; k < i; k++)
        cluster[k] = cluster[k] == old ? i : cluster[k];
    }
  }
  for (int i = 0; i < count; i++) {
    number sum = 0;
    int members = 0;
    for (int j = 0; j < count; j++)
      if (cluster[j] == cluster[i]) {
        sum += roots[j];
        members++;
      }
    merged[i] = sum / members;
  }
}

static bool reproduce(const number *roots, int count, const double *gamma) {
  number product[VL_MAX_DIMENSION + 1] = {gamma[count]};
  long double sizes[VL_MAX_DIMENSION + 1] = {fabs(gamma[count])};
  for (int i = 0; i < count; i++)
    for (int k = i + 1; k >= 0; k--) {
      product[k] = (k ? product[k - 1] : 0) - roots[i] * product[k];
      sizes[k] = (k ? sizes[k - 1] : 0) + cabsl(roots[i]) * sizes[k];
    }
  for (int k = 0; k < count; k++)
    if (!(cabsl(product[k] - gamma[k]) <= 4 * DBL_EPSILON * sizes[k]))
      return false;
  return true;
}

static double tidy_part(long double part, number root) {
  double roundoff = 4 * DBL_EPSILON * (double)cabsl(root);
  return fabsl(part) <= roundoff ? 0 : vl_tidy((double)part, roundoff);
}

bool vl_roots_of_polynomial(vl_roots *roots, const double *gamma, int count, vl_error *error) {
  int degree = count - 1;
  number exact[VL_MAX_DIMENSION] = {0}, merged[VL_MAX_DIMENSION];
  if (!find_roots(exact, gamma, count, error))
    return false;
  for (int i = 0; i < degree; i++)
    if (exact[i] != 0 && !isnormal((double)cabsl(exact[i])))
      return vl_fail(error, VL_INVALID, "a characteristic root overflows or underflows a double");
  const number *best = exact;
  for (int bits = 2; best == exact && bits < DBL_MANT_DIG; bits += 2) {
    merge(merged, exact, degree, ldexpl(1, -bits));
    best = reproduce(merged, degree, gamma) ? merged : exact;
  }
  *roots = (vl_roots){0};
  for (int i = 0; i < degree; i++) {
    double re = tidy_part(creall(best[i]), best[i]), im = tidy_part(cimagl(best[i]), best[i]);
    int index = vl_roots_find(roots, re, im);
    if (im >= 0)
      vl_roots_include(roots, re, im, index < 0 ? 1 : roots->list[index].multiplicity + 1);
  }
  vl_roots_sort(roots);
  return true;
}
