#include "formula/evaluate/taylor.h"

#include <stdlib.h>

#include "formula/functions/table.h"

static bool varies(const vl_formula *node, const vl_taylor_line *line) {
  for (int a = 0; a < VL_MAX_RANK; a++)
    if (vl_formula_axes(node) >> a & 1 && !arb_is_zero(line->direction + a))
      return true;
  return false;
}

static bool is_inside(const arb_t x, vl_interval domain) {
  arb_t edge;
  arb_init(edge);
  arb_set_d(edge, domain.low);
  bool inside = arb_gt(x, edge);
  arb_set_d(edge, domain.high);
  inside = inside && (isinf(domain.high) || arb_lt(x, edge));
  arb_clear(edge);
  return inside;
}

/* Moves the ends of a ball into a domain; false if the ball is all outside. */
static bool clamp_ends(arb_ptr ends, const arb_t x, vl_interval domain, slong bits) {
  arf_ptr low = arb_midref(ends), high = arb_midref(ends + 1);
  arb_get_interval_arf(low, high, x, bits);
  bool meets = arf_cmp_d(high, domain.low) >= 0 && arf_cmp_d(low, domain.high) <= 0;
  for (int i = 0; i < 2; i++) {
    if (arf_cmp_d(arb_midref(ends + i), domain.low) < 0)
      arb_set_d(ends + i, domain.low);
    if (arf_cmp_d(arb_midref(ends + i), domain.high) > 0)
      arb_set_d(ends + i, domain.high);
  }
  return meets;
}

/* On a ball that reaches the edge of its domain, a function has values and no derivatives. It is
 * monotone there, or else has no bound. With no entry, it is the power by this exponent. */
static void apply_at_edge(arb_poly_t out, const vl_function_entry *entry, const arb_t x,
                          const arb_t exponent, slong length, const vl_taylor_line *line) {
  arb_ptr ends = _arb_vec_init(2);
  arb_poly_t argument;
  arb_poly_init(argument);
  bool defined =
      clamp_ends(ends, x, entry ? entry->domain : (vl_interval){0, INFINITY}, line->bits) ||
      line->clamps;
  for (int i = 0; defined && i < 2; i++) {
    if (entry) {
      arb_poly_set_arb(argument, ends + i);
      entry->series(out, argument, 1, line->bits);
      arb_set(ends + i, vl_series_value(out));
    } else if (!arb_is_zero(ends + i) || !arb_is_positive(exponent)) {
      arb_pow(ends + i, ends + i, exponent, line->bits);
    }
  }
  arb_union(ends, ends, ends + 1, line->bits);
  vl_series_set_value_only(out, defined ? ends : NULL, length);
  arb_poly_clear(argument);
  _arb_vec_clear(ends, 2);
}

static void raise_to_whole(arb_poly_t out, const arb_poly_t base, long exponent, slong length,
                           slong bits) {
  arb_poly_pow_ui_trunc_binexp(out, base, (ulong)labs(exponent), length, bits);
  if (exponent >= 0)
    return;
  if (arb_contains_zero(vl_series_value(out)))
    vl_series_set_value_only(out, NULL, length);
  else
    arb_poly_inv_series(out, out, length, bits);
}

static void raise_to(arb_poly_t out, const vl_step *step, const arb_poly_t base,
                     const arb_poly_t exponent, slong length, const vl_taylor_line *line) {
  arb_srcptr x = vl_series_value(base), y = vl_series_value(exponent);
  if (step->is_whole_power) {
    raise_to_whole(out, base, step->exponent, length, line->bits);
  } else if (arb_is_positive(x)) {
    arb_poly_log_series(out, base, length, line->bits);
    arb_poly_mullow(out, out, exponent, length, line->bits);
    arb_poly_exp_series(out, out, length, line->bits);
  } else if (exponent->length <= 1 && arb_is_int(y) && arf_cmpabs_2exp_si(arb_midref(y), 30) < 0) {
    raise_to_whole(out, base, (long)vl_ball_round(y), length, line->bits);
  } else {
    apply_at_edge(out, NULL, x, y, length, line);
    if (arb_is_zero(x) && arb_is_positive(y) && !varies(step->node->left, line))
      arb_poly_zero(out);
  }
}

static void integrate(arb_poly_t out, const vl_formula *node, const arb_poly_t to, slong length,
                      const vl_taylor_line *line) {
  arb_poly_fit_length(out, length);
  arb_one(out->coeffs);
  if (length > 1)
    line->integrand_jet(out->coeffs + 1, node->integrand, vl_series_value(to), out->coeffs,
                        length - 1, line->bits);
  for (slong k = 2; k < length; k++)
    arb_div_si(out->coeffs + k, out->coeffs + k, k, line->bits);
  vl_integral_ball(out->coeffs, node, vl_series_value(to), line->bits, line->integrand_jet);
  _arb_poly_set_length(out, length);
  _arb_poly_normalise(out);
  vl_series_compose(out, to, length, line->bits);
}

static void set_leaf(arb_poly_t out, const vl_formula *node, slong length,
                     const vl_taylor_line *line) {
  if (node->kind == VL_NUMBER) {
    arb_poly_one(out);
    arb_set_d(out->coeffs, node->number);
    _arb_poly_normalise(out);
  } else if (node->variable == VL_UNBOUND) {
    vl_series_set_value_only(out, NULL, 1);
  } else {
    arb_poly_set_arb(out, line->at + node->variable % VL_MAX_RANK);
    if (length > 1)
      arb_poly_set_coeff_arb(out, 1, line->direction + node->variable % VL_MAX_RANK);
  }
}

void vl_taylor_step(arb_poly_t out, const vl_step *step, const arb_poly_t left,
                    const arb_poly_t right, const vl_taylor_line *line) {
  const vl_formula *node = step->node;
  const vl_function_entry *entry = vl_function_entry_of(node->function);
  slong length = varies(node, line) ? line->length : 1, bits = line->bits;
  if (!node->left)
    set_leaf(out, node, length, line);
  else if (!arb_is_finite(vl_series_value(left)) ||
           (node->right && !arb_is_finite(vl_series_value(right))))
    vl_series_set_value_only(out, NULL, length);
  else if (node->kind == VL_INTEGRAL)
    integrate(out, node, left, length, line);
  else if (node->kind == VL_APPLY && node->right)
    entry->series2(out, left, right, length, bits);
  else if (node->kind == VL_APPLY && vl_function_has_edge(entry) &&
           !is_inside(vl_series_value(left), entry->domain))
    apply_at_edge(out, entry, vl_series_value(left), NULL, length, line);
  else if (node->kind == VL_APPLY)
    entry->series(out, left, length, bits);
  else if (node->op == VL_ADD)
    arb_poly_add(out, left, right, bits);
  else if (node->op == VL_SUBTRACT)
    arb_poly_sub(out, left, right, bits);
  else if (node->op == VL_MULTIPLY)
    arb_poly_mullow(out, left, right, length, bits);
  else if (node->op == VL_DIVIDE)
    vl_series_divide(out, left, right, length, bits);
  else
    raise_to(out, step, left, right, length, line);
}

static bool divides(const vl_step *step) {
  return vl_formula_is(step->node, VL_DIVIDE) || (step->is_whole_power && step->exponent < 0) ||
         (step->node->kind == VL_APPLY && vl_function_entry_of(step->node->function)->under);
}

vl_formula *vl_step_divisor(const vl_step *step) {
  const vl_formula *node = step->node;
  if (!divides(step))
    return NULL;
  vl_formula *operand =
      vl_formula_retain(vl_formula_is(node, VL_DIVIDE) ? node->right : node->left);
  return node->kind == VL_APPLY
             ? vl_formula_apply(vl_function_entry_of(node->function)->under, operand, NULL)
             : operand;
}

/* Whether the line's one variable ranges over a ball whose radius is about its direction. */
static bool spans_ball(const vl_program *program, const vl_taylor_line *line) {
  unsigned axes = 0;
  for (int o = 0; o < program->outputs; o++)
    axes |= program->steps[program->results[o]].axes;
  int a = vl_first_axis(axes);
  double ratio = mag_get_d(arb_radref(line->at + a)) / fabs(vl_ball_round(line->direction + a));
  return line->length > 2 && !vl_several_axes(axes) && ratio > 0.5 && ratio < 1 + 1e-6 &&
         arb_is_exact(line->direction + a);
}

/* Balls forget that their radii are related, so a sum that cancels comes out far too wide. The mean
 * value theorem bounds each term by its value at the centre and the next term. */
static void sharpen(arb_poly_t wide, const arb_poly_t centre) {
  arb_t bound;
  mag_t change;
  arb_init(bound);
  mag_init(change);
  for (slong k = wide->length - 2; k >= 0; k--) {
    arb_poly_get_coeff_arb(bound, centre, k);
    arb_get_mag(change, wide->coeffs + k + 1);
    mag_mul_ui(change, change, (ulong)(k + 1) * 1025); /* for the ratio of spans_ball */
    mag_mul_2exp_si(change, change, -10);
    arb_add_error_mag(bound, change);
    if (arb_is_finite(bound) && mag_cmp(arb_radref(bound), arb_radref(wide->coeffs + k)) < 0)
      arb_swap(bound, wide->coeffs + k);
  }
  arb_clear(bound);
  mag_clear(change);
}

const vl_step *vl_taylor_run(arb_ptr jets, const vl_program *program, const vl_taylor_line *line) {
  int count = program->slots * (spans_ball(program, line) ? 2 : 1);
  arb_poly_struct *slots = vl_allocate((size_t)count, sizeof *slots, NULL);
  const vl_step *failed = NULL;
  if (!slots) {
    _arb_vec_indeterminate(jets, program->outputs * line->length);
    return NULL;
  }
  arb_poly_struct *centres = count > program->slots ? slots + program->slots : NULL;
  arb_struct middles[VL_MAX_RANK] = {0}; /* shallow copies, which are only read */
  vl_taylor_line central = *line;
  central.at = middles;
  for (int a = 0; centres && a < VL_MAX_RANK; a++)
    middles[a].mid = line->at[a].mid;
  for (const vl_step *step = program->steps; step < program->steps + program->count; step++) {
    arb_poly_struct *out = slots + step->slot;
    vl_taylor_step(out, step, slots + step->left_slot, slots + step->right_slot, line);
    if (centres)
      vl_taylor_step(centres + step->slot, step, centres + step->left_slot,
                     centres + step->right_slot, &central);
    if (centres && vl_formula_is_sum(step->node))
      sharpen(out, centres + step->slot);
    if (!failed && !arb_is_finite(vl_series_value(out)) && divides(step))
      failed = step;
  }
  for (int o = 0; o < program->outputs; o++) {
    const arb_poly_struct *series = slots + program->steps[program->results[o]].slot;
    for (slong k = 0; k < line->length; k++)
      arb_poly_get_coeff_arb(jets + o * line->length + k, series, k);
    if (!_arb_vec_is_finite(jets + o * line->length, line->length))
      _arb_vec_indeterminate(jets + o * line->length, line->length);
  }
  for (int i = 0; i < count; i++)
    arb_poly_clear(slots + i);
  free(slots);
  return failed;
}
