/* The C calls that differentiate and convert formulas, and approximate functions. */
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
  vl_conversion request = {&u, 1, .has_denominator = true, .denominator = failed, 1, {UNIT}};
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
static bool sample_step(void *context, const vl_sample_grid *grid, double *points,
                        vl_error *error) {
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

/* d(u² sin v)/dv = u² cos v; with 3 for u, that is 9 cos v. */
static void partial(const vl_formula *u) {
  vl_error error;
  vl_formula *square =
      vl_formula_combine(vl_formula_retain(u), VL_POWER, vl_formula_number(2, &error), &error);
  vl_formula *sine = vl_formula_apply(VL_SIN, vl_formula_parameter(1, "phi", &error), &error);
  vl_formula *product = vl_formula_combine(square, VL_MULTIPLY, sine, &error);
  vl_formula *slope = vl_formula_partial(product, 1, &error), *three = vl_formula_number(3, &error);
  vl_formula *fixed =
      vl_formula_substitute(slope, (const vl_formula *[]){three, NULL, NULL}, &error);
  EXPECT(fabs(vl_formula_at(slope, (double[]){2, 1, 0}) - 4 * cos(1)) < 1e-15);
  EXPECT(fabs(vl_formula_at(fixed, (double[]){2, 1, 0}) - 9 * cos(1)) < 2e-15);
  EXPECT(!vl_formula_partial(product, 3, &error) && strstr(error.message, "not 3"));
  vl_formula_release(fixed);
  vl_formula_release(three);
  vl_formula_release(slope);
  vl_formula_release(product);
}

int main(void) {
  vl_formula *u = vl_formula_variable('u', NULL);
  failed_denominator(u);
  root(u);
  partial(u);
  step();
  vl_formula_release(u);
  vl_cleanup();
  return 0;
}
