#include "formula/jet.h"

#include <math.h>

#include "formula/evaluate/laurent.h"

enum { NEWTON_STEPS = 10, NEWTON_BITS = 320 };

/* Looks for a zero of a formula in one variable within a ball, by Newton's method on f / f', which
 * is as fast at a multiple zero. */
static bool find_zero(double *zero, const vl_formula *formula, const arb_t ball) {
  *zero = arb_contains_zero(ball) ? 0 : vl_ball_round(ball);
  arb_ptr jet = _arb_vec_init(4), x = jet + 3;
  double centre = arf_get_d(arb_midref(ball), ARF_RND_NEAR), step = 1;
  double reach = mag_get_d(arb_radref(ball)) + VL_ROUNDOFF * fabs(centre);
  for (int i = 0; i < NEWTON_STEPS && step != 0 && fabs(*zero - centre) <= reach; i++) {
    arb_set_d(x, *zero);
    vl_formula_jet(jet, formula, x, 3, NEWTON_BITS);
    long double f = vl_ball_round_long(jet), slope = vl_ball_round_long(jet + 1);
    double next =
        f == 0
            ? *zero
            : *zero - (double)(f * slope / (slope * slope - 2 * f * vl_ball_round_long(jet + 2)));
    step = next - *zero;
    *zero = next;
  }
  _arb_vec_clear(jet, 4);
  return step == 0 && fabs(*zero - centre) <= reach;
}

/* The jet over a ball that holds a zero of a divisor in one variable. */
static void cancel_along_axis(arb_ptr jet, const vl_formula *formula, const vl_formula *divisor,
                              const vl_taylor_line *line) {
  int axis = vl_first_axis(vl_formula_axes(divisor));
  arb_srcptr ball = line->at + axis;
  double zero = 0;
  if (!find_zero(&zero, divisor, ball))
    return;
  arb_ptr at = _arb_vec_init(2 * VL_MAX_RANK + 2), direction = at + VL_MAX_RANK;
  arb_ptr spread = direction + VL_MAX_RANK, power = spread + 1;
  _arb_vec_set(at, line->at, VL_MAX_RANK);
  arb_set_d(at + axis, zero);
  arb_one(direction + axis);
  arb_sub(spread, ball, at + axis, ARF_PREC_EXACT);
  arb_union(spread, spread, power, line->bits);
  vl_taylor_line about = *line;
  about.at = at;
  about.direction = direction;
  vl_laurent_jet(jet, formula, &about, VL_ROUNDOFF * fabs(zero),
                 arb_is_zero(spread) ? NULL : spread);
  arb_one(power);
  for (slong k = 1; k < line->length; k++) {
    arb_mul(power, power, line->direction + axis, line->bits);
    arb_mul(jet + k, jet + k, power, line->bits);
  }
  _arb_vec_clear(at, 2 * VL_MAX_RANK + 2);
}

/* Whether the line keeps to the axes of the divisor, which is one. */
static bool follows(const vl_taylor_line *line, const vl_formula *formula,
                    const vl_formula *divisor) {
  unsigned axes = vl_formula_axes(divisor), others = vl_formula_axes(formula) & ~axes;
  for (int a = 0; line->length > 1 && a < VL_MAX_RANK; a++)
    if (others >> a & 1 && !arb_is_zero(line->direction + a))
      return false;
  return axes && !vl_several_axes(axes);
}

static void formula_jet(arb_ptr jet, const vl_formula *formula, const vl_taylor_line *line) {
  const vl_program *program = vl_formula_program(formula, NULL);
  if (!program) {
    _arb_vec_indeterminate(jet, line->length);
    return;
  }
  const vl_step *failed = vl_taylor_run(jet, program, line);
  vl_formula *divisor = failed ? vl_step_divisor(failed) : NULL;
  if (divisor && follows(line, formula, divisor))
    cancel_along_axis(jet, formula, divisor, line);
  vl_formula_release(divisor);
}

void vl_program_jets(arb_ptr jets, const vl_program *program, arb_srcptr at, arb_srcptr direction,
                     slong length, slong bits) {
  vl_taylor_line line = {at, direction, length, bits, program->clamps, vl_formula_jet_scaled};
  bool divided_by_zero = vl_taylor_run(jets, program, &line);
  for (int o = 0; divided_by_zero && o < program->outputs; o++)
    if (!arb_is_finite(jets + o * length))
      formula_jet(jets + o * length, program->formulas[o], &line);
}

void vl_formula_jet_along(arb_ptr jet, const vl_formula *formula, arb_srcptr at,
                          arb_srcptr direction, slong length, slong bits) {
  formula_jet(jet, formula,
              &(vl_taylor_line){at, direction, length, bits, false, vl_formula_jet_scaled});
}

void vl_formula_jet_scaled(arb_ptr jet, const vl_formula *formula, const arb_t x, const arb_t step,
                           slong length, slong bits) {
  /* Shallow copies, which are only read. */
  const arb_struct at[] = {*x, *x, *x}, direction[] = {*step, *step, *step};
  vl_formula_jet_along(jet, formula, at, direction, length, bits);
}

void vl_formula_jet(arb_ptr jet, const vl_formula *formula, const arb_t x, slong length,
                    slong bits) {
  arb_t one;
  arb_init(one);
  arb_one(one);
  vl_formula_jet_scaled(jet, formula, x, one, length, bits);
  arb_clear(one);
}

void vl_formula_constant(arb_t value, const vl_formula *formula, slong bits) {
  arb_zero(value);
  if (formula->kind == VL_NUMBER)
    arb_set_d(value, formula->number);
  else
    vl_formula_jet(value, formula, value, 1, bits);
}
