#include "space/dependence.h"

#include <stdlib.h>

#include "formula/jet.h"

static slong find_pivot(arb_srcptr row, slong length) {
  slong pivot = -1;
  for (slong j = 0; j < length; j++)
    if (!arb_contains_zero(row + j) &&
        (pivot < 0 || arf_cmpabs(arb_midref(row + j), arb_midref(row + pivot)) > 0))
      pivot = j;
  return pivot;
}

bool vl_find_pivots(arb_mat_t rows, slong *pivots, slong bits, vl_error *error) {
  slong count = arb_mat_nrows(rows), length = arb_mat_ncols(rows);
  arb_t factor;
  arb_init(factor);
  bool ok = true;
  for (slong i = 0; ok && i < count; i++) {
    arb_srcptr row = arb_mat_entry(rows, i, 0);
    slong pivot = pivots[i] = find_pivot(row, length);
    for (slong k = i + 1; pivot >= 0 && k < count; k++) {
      arb_ptr later = arb_mat_entry(rows, k, 0);
      if (arb_is_zero(later + pivot))
        continue;
      arb_div(factor, later + pivot, row + pivot, bits);
      arb_neg(factor, factor);
      _arb_vec_scalar_addmul(later, row, length, factor, bits);
      arb_zero(later + pivot);
    }
    ok = vl_keep_going(error);
  }
  arb_clear(factor);
  return ok;
}

bool vl_mark_dependent_rows(arb_mat_t rows, bool *dependent, slong bits, vl_error *error) {
  slong *pivots = vl_allocate((size_t)arb_mat_nrows(rows), sizeof *pivots, error);
  bool ok = pivots && vl_find_pivots(rows, pivots, bits, error);
  for (slong i = 0; ok && i < arb_mat_nrows(rows); i++)
    dependent[i] = pivots[i] < 0;
  free(pivots);
  return ok;
}

bool vl_mark_dependent(const vl_formula *const *formulas, int count, double from, double to,
                       bool *dependent, vl_error *error) {
  arb_t x;
  arb_mat_t jets;
  arb_init(x);
  arb_mat_init(jets, count, count + 1);
  vl_ball_set_sum(x, from, 0.6180339887498949 * (to - from));
  /* Too few bits make independent functions look dependent, so that verdict needs a second one. */
  slong first = 256 + vl_first_bits(count);
  bool ok = true, doubt = true;
  for (slong bits = first; ok && doubt && bits <= 4 * first; bits *= 4) {
    for (int i = 0; i < count; i++)
      vl_formula_jet(arb_mat_entry(jets, i, 0), formulas[i], x, count + 1, bits);
    for (int i = 0; ok && i < count; i++)
      if (!arb_is_finite(arb_mat_entry(jets, i, 0)))
        ok = vl_fail(error, VL_INVALID, "overflow in %s", vl_formula_quote(formulas[i], 0).text);
    ok = ok && vl_mark_dependent_rows(jets, dependent, bits, error);
    doubt = false;
    for (int i = 0; ok && i < count; i++)
      doubt |= dependent[i] && formulas[i]->variables;
  }
  arb_mat_clear(jets);
  arb_clear(x);
  return ok;
}
