#include "space/wronskian.h"

#include <math.h>

#include "space/dependence.h"

enum { SIGN_SAMPLES = 24, MOST_PRECISION_GAIN = 16 };

/* Entry n of the jets is a combination of the first n, with the last coefficient W'/(n W). */
static double rate_at(const vl_system *system, double u, double scale, slong bits) {
  slong n = system->size;
  arb_t zero;
  arb_mat_t jets, left, right;
  arb_init(zero);
  arb_mat_init(jets, n, n + 1);
  vl_system_jets(jets, system, u, zero, bits);
  arb_mat_window_init(left, jets, 0, 0, n, n);
  arb_mat_init(right, n, 1);
  for (slong i = 0; i < n; i++)
    arb_set(arb_mat_entry(right, i, 0), arb_mat_entry(jets, i, n));
  double rate = NAN;
  if (arb_mat_solve_lu(right, left, right, bits)) {
    arb_srcptr last = arb_mat_entry(right, n - 1, 0);
    if (arb_rel_accuracy_bits(last) > 20 || vl_ball_radius(last) * n * scale < 1e-3)
      rate = (double)n * vl_ball_round(last);
  }
  arb_mat_clear(right);
  arb_mat_window_clear(left);
  arb_mat_clear(jets);
  arb_clear(zero);
  return rate;
}

double vl_wronskian_rate(const vl_system *system, double u, double scale) {
  double rate = NAN;
  for (slong gain = 1; isnan(rate) && gain <= MOST_PRECISION_GAIN; gain *= 4)
    rate = rate_at(system, u, scale, gain * vl_first_bits(system->size));
  return rate;
}

static vl_formula *power_about(double c, int exponent, vl_error *error) {
  vl_formula *base = vl_formula_variable('u', error);
  if (c != 0)
    base = vl_formula_combine(base, c > 0 ? VL_SUBTRACT : VL_ADD, vl_formula_number(fabs(c), error),
                              error);
  return exponent == 1
             ? base
             : vl_formula_combine(base, VL_POWER, vl_formula_number(exponent, error), error);
}

/* Elimination takes the largest entry of each row as its pivot, and on jets scaled to a small
 * radius that is the first one that is not zero. */
static bool find_orders(slong *orders, const vl_system *system, double c, slong length,
                        double radius, vl_error *error) {
  slong bits = 2 * vl_first_bits((int)length);
  arb_t factor, step;
  arb_mat_t jets;
  arb_init(factor);
  arb_init(step);
  arb_mat_init(jets, system->size, length);
  vl_system_jets(jets, system, c, factor, bits);
  arb_one(factor);
  arb_set_d(step, radius);
  for (slong k = 1; k < length; k++) {
    arb_mul(factor, factor, step, bits);
    for (int i = 0; i < system->size; i++)
      arb_mul(arb_mat_entry(jets, i, k), arb_mat_entry(jets, i, k), factor, bits);
  }
  bool ok = vl_find_pivots(jets, orders, bits, error);
  arb_mat_clear(jets);
  arb_clear(step);
  arb_clear(factor);
  return ok;
}

bool vl_system_mend(vl_system **mended, const vl_system *system, double c, int multiplicity,
                    double radius, vl_error *error) {
  slong orders[VL_MAX_DIMENSION], top = 0;
  slong length = FLINT_MIN(system->size + multiplicity + 1, VL_MAX_DIMENSION);
  bool present[VL_MAX_DIMENSION] = {false};
  *mended = NULL;
  if (!find_orders(orders, system, c, length, radius, error))
    return false;
  for (int i = 0; i < system->size; i++) {
    if (orders[i] < 0)
      return true;
    present[orders[i]] = true;
    top = FLINT_MAX(top, orders[i]);
  }
  if (top < system->size || !present[0])
    return true;
  vl_formula *functions[VL_MAX_DIMENSION];
  int count = 0;
  for (; count < system->size; count++)
    functions[count] = vl_formula_rename(vl_formula_retain(system->functions[count]), 'u', error);
  for (int k = 1; k < top; k++)
    if (!present[k])
      functions[count++] = power_about(c, k, error);
  *mended = vl_system_unchecked((const vl_formula *const *)functions, count, error);
  while (count-- > 0)
    vl_formula_release(functions[count]);
  return *mended;
}

/* Elimination without exchanges gives each leading Wronskian as a product of pivots. Row i gets
 * that one's sign, or 0 if it depends on those before it. Stops after `wanted` independent rows. */
static void find_signs(signed char *signs, arb_mat_t jets, slong wanted, slong bits) {
  slong rows = arb_mat_nrows(jets), kept[2 * VL_MAX_DIMENSION], rank = 0;
  arb_t factor;
  arb_init(factor);
  for (slong i = 0, sign = 1; i < rows && rank < wanted; i++) {
    arb_ptr row = arb_mat_entry(jets, i, 0);
    for (slong k = 0; k < rank; k++) {
      arb_srcptr pivot = arb_mat_entry(jets, kept[k], k);
      arb_div(factor, row + k, pivot, bits);
      arb_neg(factor, factor);
      _arb_vec_scalar_addmul(row + k + 1, pivot + 1, wanted - k - 1, factor, bits);
    }
    if (arb_contains_zero(row + rank))
      continue;
    sign *= arb_is_positive(row + rank) ? 1 : -1;
    signs[i] = (signed char)sign;
    kept[rank++] = i;
  }
  arb_clear(factor);
}

/* Compares the signs at two places, for as long as both have the same rows independent. */
static unsigned changes(const signed char *first, const signed char *other, int count, int rows) {
  unsigned crossing = 0;
  bool changed = false;
  for (int i = 0, added = 0; i < rows && !first[i] == !other[i]; i++) {
    changed = first[i] ? first[i] != other[i] : changed;
    added += i >= count && first[i];
    crossing |= (unsigned)(changed && i >= count - 1) << added;
  }
  return crossing;
}

bool vl_wronskians_cross_zero(unsigned *crossing, const vl_formula *const *formulas, int count,
                              int powers, double from, double to, vl_error *error) {
  *crossing = 0;
  if (powers < 0 || count + powers > VL_MAX_DIMENSION)
    return true;
  vl_program *program = vl_program_new(formulas, count, error);
  if (!program)
    return false;
  int size = count + powers, rows = count + size - 1;
  slong bits = 256 + vl_first_bits(size);
  signed char first[2 * VL_MAX_DIMENSION] = {0};
  arb_t x;
  arb_mat_t jets;
  arb_init(x);
  arb_mat_init(jets, rows, size);
  bool ok = true;
  for (int i = 1; ok && i <= SIGN_SAMPLES && *crossing + 1 < 2U << powers; i++) {
    signed char signs[2 * VL_MAX_DIMENSION] = {0};
    double fraction =
        i <= 2 ? fabs(i - 1.0001) : fmod(i * 0.6180339887498949, 1); /* the ends first */
    arb_set_d(x, from + fraction * (to - from));
    vl_functions_jets(arb_mat_entry(jets, 0, 0), program, x, NULL, size, bits);
    for (int row = count; row < rows; row++) /* each power is the one before it times x + s */
      for (int k = 0; k < size; k++) {
        arb_srcptr lower = arb_mat_entry(jets, row == count ? 0 : row - 1, k);
        arb_mul(arb_mat_entry(jets, row, k), lower, x, bits);
        if (k > 0)
          arb_add(arb_mat_entry(jets, row, k), arb_mat_entry(jets, row, k), lower - 1, bits);
      }
    find_signs(i == 1 ? first : signs, jets, size, bits);
    *crossing |= i == 1 ? 0 : changes(first, signs, count, rows) & ((2U << powers) - 1);
    ok = vl_keep_going(error);
  }
  arb_mat_clear(jets);
  arb_clear(x);
  vl_program_free(program);
  return ok;
}
