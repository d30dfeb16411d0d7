/* The C calls that convert formulas and functions. */
#include <math.h>
#include <string.h>

#include "expect.h"
#include "volute.h"

static const vl_range UNIT = {.from = 0, .to = 1};

static void failed_denominator(const vl_formula *u) {
  vl_error error;
  vl_formula *failed = vl_formula_combine(vl_formula_number(NAN, &error), VL_ADD,
                                          vl_formula_variable('u', &error), &error);
  EXPECT(!vl_shape_from_formulas(&u, 1, failed, &UNIT, 1, &error) && strstr(error.message, "NaN"));
  vl_conversion request = {&u, 1, .divided = true, .denominator = failed, 1, {UNIT}};
  EXPECT(!vl_shape_convert(&request, &error) && strstr(error.message, "NaN"));

  /* An error that is left over from before is no failure of the denominator. */
  vl_shape *line = vl_shape_from_formulas(&u, 1, NULL, &UNIT, 1, &error);
  EXPECT(line);
  vl_shape_release(line);
}

static void root(const vl_formula *u) {
  vl_error error;
  vl_formula *own = vl_formula_apply(VL_SQRT, vl_formula_retain(u), &error);
  const vl_formula *coordinate = own;
  EXPECT(!vl_shape_from_formulas(&coordinate, 1, NULL, &UNIT, 1, &error));
  vl_conversion request = {.coordinates = &coordinate, .dimension = 1, .rank = 1, .ranges = {UNIT}};
  vl_shape *curve = vl_shape_convert(&request, &error);
  double value = 0;
  EXPECT(curve && !vl_shape_is_exact(curve) && vl_shape_error(curve) <= 1e-12);
  EXPECT(vl_shape_at(curve, (double[]){0.09}, NULL, &value, &error) && fabs(value - 0.3) <= 1e-12);
  request.exactness = VL_EXACT;
  EXPECT(!vl_shape_convert(&request, &error) && error.status == VL_INVALID);
  vl_shape_release(curve);
  vl_formula_release(own);
}

/* u² on the first of two pieces, and u² + 1 on the second. */
static bool sample_step(void *context, const vl_grid *grid, double *points, vl_error *error) {
  (void)context;
  (void)error;
  for (size_t i = 0; i < grid->counts[0]; i++)
    points[i] = grid->parameters[0][i] * grid->parameters[0][i] + (double)grid->cell[0];
  return true;
}

static void step(void) {
  vl_error error;
  vl_approximation request = {.rank = 1,
                              .dimension = 1,
                              .sample = sample_step,
                              .breaks = {(double[]){0, 1, 2}},
                              .pieces = {2}};
  vl_shape *curve = vl_shape_approximate(&request, &error);
  EXPECT(curve && vl_shape_piece_count(curve, 0) == 2 && vl_shape_net_size(curve, 0) == 3);
  const double expected[] = {0, 0, 1, 2, 3, 5};
  for (int i = 0; i < 6; i++)
    EXPECT(fabs(vl_shape_points(curve)[i] - expected[i]) < 1e-14);
  vl_shape_release(curve);
}

int main(void) {
  vl_formula *u = vl_formula_variable('u', NULL);
  failed_denominator(u);
  root(u);
  step();
  vl_formula_release(u);
  vl_cleanup();
  return 0;
}
