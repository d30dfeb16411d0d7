/* Prints the control points and the length of one arch of the cycloid (u - sin u, 1 - cos u). */
#include <stdio.h>
#include <volute.h>

/* left - function(u). A failure gives NULL, which the next call passes on. */
static vl_formula *minus(vl_formula *left, vl_function function, vl_error *error) {
  vl_formula *right = vl_formula_apply(function, vl_formula_variable('u', error), error);
  return vl_formula_combine(left, VL_SUBTRACT, right, error);
}

int main(void) {
  vl_error error = {0};
  vl_formula *x = minus(vl_formula_variable('u', &error), VL_SIN, &error);
  vl_formula *y = minus(vl_formula_number(1, &error), VL_COS, &error);
  const vl_formula *coordinates[] = {x, y};
  vl_range range = {.from = 0, .to = 6.283185307179586, .pieces = 2};
  vl_shape *curve = x && y ? vl_shape_from_formulas(coordinates, 2, NULL, &range, 1, &error) : NULL;

  double length;
  bool done = curve && vl_curve_length(curve, &length, &error);
  if (done) {
    const double *point = vl_shape_points(curve);
    for (size_t arc = 0; arc < vl_shape_piece_count(curve, 0); arc++)
      for (int i = 0; i < vl_shape_net_size(curve, 0); i++, point += 2)
        printf("arc %zu, point %d: %.12f %.12f\n", arc, i, point[0], point[1]);
    printf("length: %.12f\n", length);
  } else {
    fprintf(stderr, "%s\n", error.message);
  }

  vl_shape_release(curve);
  vl_formula_release(x);
  vl_formula_release(y);
  vl_cleanup();
  return done ? 0 : 1;
}
