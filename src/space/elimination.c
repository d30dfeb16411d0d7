#include "space/elimination.h"

vl_outcome vl_eliminate(arb_mat_t lu, const vl_system *system, const arb_mat_t start_inverse,
                        double start, const arb_t offset, slong bits, vl_error *error) {
  slong size = system->size, rows = arb_mat_nrows(lu), columns = arb_mat_ncols(lu);
  slong skip = size - rows;
  arb_mat_t jets;
  arb_mat_init(jets, size, columns + skip);
  vl_system_jets(jets, system, start, offset, bits);
  vl_outcome outcome = VL_DONE;
  for (slong p = 0; outcome == VL_DONE && p < rows; p++) {
    arb_ptr row = arb_mat_entry(lu, p, 0);
    for (slong j = 0; j < columns; j++) {
      if (p == size - 1)
        arb_set_ui(row + j, j == 0);
      else
        arb_dot(row + j, NULL, 0, arb_mat_entry(start_inverse, size - 1 - p, 0), 1,
                arb_mat_entry(jets, 0, j + skip), columns + skip, size, bits);
      arb_dot(row + j, row + j, 1, row, 1, arb_mat_entry(lu, 0, j), columns, FLINT_MIN(p, j), bits);
      if (j < p)
        arb_div(row + j, row + j, arb_mat_entry(lu, j, j), bits);
    }
    outcome = !vl_keep_going(error) ? VL_FAILED : arb_contains_zero(row + p) ? VL_LOOSE : VL_DONE;
  }
  arb_mat_clear(jets);
  return outcome;
}
