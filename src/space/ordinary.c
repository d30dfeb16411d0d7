/* The ordinary basis: its values, and the matrices between it and the B-basis. */
#include "formula/jet.h"
#include "space/space.h"

typedef struct {
  const vl_space *space;
  double u;
  int order;
  bool inverted;
  double *out;
} request;

static void take_jets(arb_mat_t jets, const vl_system *system, double u, slong bits) {
  arb_t x;
  arb_init(x);
  arb_set_d(x, u);
  for (int i = 0; i < system->size; i++)
    vl_formula_jet(arb_mat_entry(jets, i, 0), system->functions[i], x, arb_mat_ncols(jets), bits);
  arb_clear(x);
}

static vl_outcome attempt_values(void *context, slong bits, vl_error *error) {
  const request *r = context;
  const vl_system *system = vl_space_system(r->space);
  arb_t value;
  arb_mat_t jets;
  arb_init(value);
  arb_mat_init(jets, system->size, r->order + 1);
  take_jets(jets, system, r->u, bits);
  vl_outcome outcome = VL_DONE;
  for (int i = 0; outcome == VL_DONE && i < system->size; i++) {
    arb_fac_ui(value, (ulong)r->order, bits);
    arb_mul(value, value, arb_mat_entry(jets, i, r->order), bits);
    if (!vl_balls_are_tight(value, 1, 1))
      outcome = VL_LOOSE;
    else if (!vl_balls_round(value, 1, r->out + i, "the ordinary basis", error))
      outcome = VL_FAILED;
  }
  arb_mat_clear(jets);
  arb_clear(value);
  return outcome;
}

bool vl_space_ordinary(const vl_space *space, double u, int order, double *values,
                       vl_error *error) {
  if (!vl_check_order(order, error) || !vl_check_parameter('u', &u, space->from, space->to, error))
    return false;
  request r = {.space = space, .u = u, .order = order, .out = values};
  return vl_refine(2, attempt_values, &r, "the ordinary basis", error);
}

/* Row i of T is the control points of ordinary function i. */
static vl_outcome attempt_matrix(void *context, slong bits, vl_error *error) {
  const request *r = context;
  const vl_system *system = vl_space_system(r->space);
  int size = system->size;
  arb_mat_t at_start, at_end, points, matrix;
  arb_mat_init(at_start, size, vl_half_jet(size));
  arb_mat_init(at_end, size, vl_half_jet(size));
  arb_mat_init(points, size, size);
  arb_mat_init(matrix, size, size);
  take_jets(at_start, system, r->space->from, bits);
  take_jets(at_end, system, r->space->to, bits);
  vl_outcome outcome = vl_basis_control(r->space->basis, points, at_start, at_end, bits, error);
  arb_mat_transpose(matrix, points);
  if (outcome == VL_DONE && r->inverted) {
    arb_mat_swap(matrix, points);
    outcome = vl_balls_invert(matrix, points, bits, error);
  }
  for (int i = 0; outcome == VL_DONE && i < size; i++)
    if (!vl_balls_are_tight(arb_mat_entry(matrix, i, 0), size, 1))
      outcome = VL_LOOSE;
  if (outcome == VL_DONE &&
      !vl_balls_round(arb_mat_entry(matrix, 0, 0), size * size, r->out, "the matrix", error))
    outcome = VL_FAILED;
  arb_mat_clear(at_start);
  arb_mat_clear(at_end);
  arb_mat_clear(points);
  arb_mat_clear(matrix);
  return outcome;
}

bool vl_space_matrix(const vl_space *space, double *matrix, vl_error *error) {
  request r = {.space = space, .out = matrix};
  return vl_refine(vl_space_dimension(space), attempt_matrix, &r, "the matrix", error);
}

bool vl_space_coefficients(const vl_space *space, double *matrix, vl_error *error) {
  request r = {.space = space, .inverted = true, .out = matrix};
  return vl_refine(vl_space_dimension(space), attempt_matrix, &r, "the coefficients", error);
}
