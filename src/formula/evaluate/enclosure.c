#include "formula/evaluate/enclosure.h"

#include <stdlib.h>

#include "formula/evaluate/integral.h"
#include "formula/functions/table.h"
#include "formula/jet.h"

static const vl_interval ALL = {-INFINITY, INFINITY}, NONE = {NAN, NAN};

/* From the values at both ends, and the slopes between them. */
static vl_interval integrate(const vl_formula *node, vl_interval x) {
  if (!vl_interval_is_bounded(x))
    return ALL;
  double a = vl_integral_double(node, x.low, vl_formula_jet_scaled);
  double b = vl_integral_double(node, x.high, vl_formula_jet_scaled);
  if (isnan(a) || isnan(b))
    return isnan(a) && isnan(b) && (x.low > node->number || x.high < node->number) ? NONE : ALL;
  vl_interval slope = vl_formula_interval(
      node->integrand, &(vl_domain){{x.low, x.low, x.low}, {x.high, x.high, x.high}});
  double overshoot = fmax(0, fmin(-slope.low, slope.high)) * (x.high - x.low);
  return vl_interval_between(fmin(a, b) - overshoot, fmax(a, b) + overshoot);
}

static vl_interval clamp(vl_interval x, vl_interval domain) {
  return (vl_interval){fmin(fmax(x.low, domain.low), domain.high),
                       fmin(fmax(x.high, domain.low), domain.high)};
}

static vl_interval take_step(const vl_step *step, vl_interval x, vl_interval y, bool clamps) {
  static vl_interval (*const operators[])(vl_interval, vl_interval) = {
      vl_interval_add, vl_interval_subtract, vl_interval_multiply, vl_interval_divide,
      vl_interval_power};
  const vl_formula *node = step->node;
  if (isnan(x.low) || isnan(y.low))
    return NONE;
  if (node->kind == VL_INTEGRAL)
    return integrate(node, x);
  if (node->kind == VL_APPLY) {
    const vl_function_entry *entry = vl_function_entry_of(node->function);
    return vl_function_enclose(
        entry, clamps && vl_function_has_edge(entry) ? clamp(x, entry->domain) : x, y);
  }
  if (step->is_whole_power)
    y.low = y.high = (double)step->exponent;
  else if (clamps && node->op == VL_POWER && floor(y.high) < y.low)
    x = clamp(x, (vl_interval){0, INFINITY});
  return node->op == VL_MULTIPLY && step->left == step->right
             ? vl_interval_power(x, (vl_interval){2, 2})
             : operators[node->op](x, y);
}

void vl_program_intervals(const vl_program *program, const vl_domain *box, vl_interval *out) {
  enum { FEW = 64 };
  vl_interval few[FEW], *slots = program->slots <= FEW
                                     ? few
                                     : vl_allocate((size_t)program->slots, sizeof *slots, NULL);
  for (int i = 0; slots && i < program->count; i++) {
    const vl_step *step = program->steps + i;
    const vl_formula *node = step->node;
    int axis = vl_first_axis(step->axes);
    if (node->left)
      slots[step->slot] =
          take_step(step, slots[step->left_slot],
                    slots[node->right ? step->right_slot : step->left_slot], program->clamps);
    else if (node->kind == VL_NUMBER)
      slots[step->slot] = (vl_interval){node->number, node->number};
    else
      slots[step->slot] = step->axes ? (vl_interval){box->from[axis], box->to[axis]} : NONE;
  }
  for (int o = 0; o < program->outputs; o++)
    out[o] = slots ? slots[program->steps[program->results[o]].slot] : ALL;
  if (slots != few)
    free(slots);
}

vl_interval vl_formula_interval(const vl_formula *formula, const vl_domain *box) {
  const vl_program *program = vl_formula_program(formula, NULL);
  vl_interval out = ALL;
  if (program)
    vl_program_intervals(program, box, &out);
  return out;
}

vl_domain vl_domain_about(const double at[VL_MAX_RANK], double fraction) {
  vl_domain box;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    box.from[a] = at[a] - fraction * fabs(at[a]);
    box.to[a] = at[a] + fraction * fabs(at[a]);
  }
  return box;
}
