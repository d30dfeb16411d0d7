/* Implicit curves: the zeros of a formula in two variables. */
#include "formula/evaluate/program.h"
#include "query/level_set/field.h"

static bool sample(void *program, const double *const *parameters, const size_t *counts,
                   double accuracy, double *values, vl_error *error) {
  double at[VL_FIELD_MOST_SAMPLES * VL_FIELD_MOST_SAMPLES][VL_MAX_RANK];
  size_t count = counts[0] * counts[1];
  for (size_t i = 0; i < count; i++) {
    at[i][0] = parameters[0][i / counts[1]];
    at[i][1] = parameters[1][i % counts[1]];
    at[i][2] = 0;
  }
  return vl_program_values(program, at[0], count, accuracy, values, error);
}

static void enclose(void *program, const vl_rectangle *box, double range[2]) {
  vl_interval values;
  vl_program_enclose(program, &(vl_domain){{box->from[0], box->from[1]}, {box->to[0], box->to[1]}},
                     &values);
  range[0] = values.low;
  range[1] = values.high;
}

bool vl_implicit_curves(const vl_formula *formula, const double u[2], const double v[2],
                        double tolerance, vl_curves *curves, vl_error *error) {
  *curves = (vl_curves){0};
  bool ok = formula && vl_check_interval('u', u[0], u[1], error) &&
            vl_check_interval('v', v[0], v[1], error) &&
            (!vl_formula_uses(formula, 'w') ||
             vl_fail(error, VL_INVALID, "an implicit curve has two variables, u and v"));
  vl_program *program = ok ? vl_program_new(&formula, 1, error) : NULL;
  vl_level_field field = {sample,
                          enclose,
                          program,
                          .may_jump = true,
                          .breaks = {u, v},
                          .pieces = {1, 1},
                          .least_boxes = 16,
                          .tolerance = tolerance,
                          .name = "the implicit curve"};
  ok = program && vl_trace_level_set(&field, curves, error);
  vl_program_free(program);
  return ok;
}
