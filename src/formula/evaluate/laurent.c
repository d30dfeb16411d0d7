/* Each value is s^order · h(s). One series of h is taken at s = 0 and tells how many terms cancel.
 * The other is taken over the spread, and drops as many: if h has k zeros at 0, each derivative of
 * h(s) / s^k is a mean of the k-th next derivative of h between 0 and s. */
#include "formula/evaluate/laurent.h"

#include <stdlib.h>

#include "formula/functions/table.h"

enum { AT_POINT, OVER_SPREAD, MOST_CANCELLED = 96, EXTRA_BITS = 256, MOST_MOVES = 3 };

typedef struct {
  slong order; /* at most 0 */
  slong known; /* terms that cancelling has left valid */
  arb_poly_struct series[2];
} laurent;

typedef struct {
  vl_taylor_line lines[2];
  int lanes;
  arb_srcptr spread;
  double radius;
  arb_ptr miss; /* Newton's step back from the first zero that is not quite at the point */
  bool wide;    /* the point is a box, along the axes that the line does not follow */
  bool rounded, failed, too_short;
} evaluation;

slong vl_zero_count(arb_srcptr terms, slong length, double radius) {
  slong first = 0, count = 0;
  while (first < length && arb_contains_zero(terms + first))
    first++;
  if (first == length || radius == 0)
    return first;
  mag_t power, size, greatest, factor;
  mag_init(power);
  mag_init(size);
  mag_init(greatest);
  mag_init(factor);
  mag_one(power);
  mag_set_d(factor, radius);
  for (slong k = 0; k < length && arb_is_finite(terms + k); k++) {
    arb_get_mag(size, terms + k);
    mag_mul(size, size, power);
    if (mag_cmp(size, greatest) > 0) {
      mag_swap(size, greatest);
      count = k;
    }
    mag_mul(power, power, factor);
  }
  mag_clear(power);
  mag_clear(size);
  mag_clear(greatest);
  mag_clear(factor);
  return count;
}

/* Divides by s as often as that leaves no pole, up to `most` times. */
static slong cancel(evaluation *e, laurent *x, slong most) {
  const arb_poly_struct *point = x->series + AT_POINT;
  slong length = FLINT_MIN(point->length, x->known);
  slong count = vl_zero_count(point->coeffs, length, e->radius);
  if (e->wide && (e->radius == 0 || count == length)) /* to hold 0 is then not to be 0 */
    for (count = 0; count < length && arb_is_zero(point->coeffs + count);)
      count++;
  count = FLINT_MIN(count == length ? x->known : count, most);
  if (!e->rounded && count > 0 && count < length) {
    arb_div(e->miss, point->coeffs + count - 1, point->coeffs + count, e->lines->bits);
    arb_div_si(e->miss, e->miss, count, e->lines->bits);
  }
  for (slong k = 0; k < count && k < length; k++)
    e->rounded |= !arb_contains_zero(point->coeffs + k);
  for (int lane = 0; lane < e->lanes; lane++)
    arb_poly_shift_right(x->series + lane, x->series + lane, count);
  x->known -= count;
  e->too_short |= x->known <= 0;
  return count;
}

static void lower_order(evaluation *e, laurent *x, slong order) {
  arb_poly_t power;
  arb_poly_init(power);
  for (int lane = 0; order < x->order && lane < e->lanes; lane++) {
    const vl_taylor_line *line = e->lines + lane;
    arb_poly_zero(power);
    if (lane == OVER_SPREAD)
      arb_poly_set_arb(power, e->spread);
    arb_poly_set_coeff_si(power, 1, 1);
    arb_poly_pow_ui_trunc_binexp(power, power, (ulong)(x->order - order), line->length, line->bits);
    arb_poly_mullow(x->series + lane, x->series + lane, power, line->length, line->bits);
  }
  x->order = FLINT_MIN(order, x->order);
  arb_poly_clear(power);
}

static void copy(laurent *to, const laurent *from) {
  to->order = from->order;
  to->known = from->known;
  for (int lane = 0; lane < 2; lane++)
    arb_poly_set(to->series + lane, from->series + lane);
}

/* Replaces x by f(x). */
static void apply(const evaluation *e, laurent *x, vl_function f) {
  for (int lane = 0; lane < e->lanes; lane++)
    vl_function_entry_of(f)->series(x->series + lane, x->series + lane, e->lines->length,
                                    e->lines->bits);
}

/* Brings the operands to the form that the step needs, and returns the order of its result. */
static slong prepare(evaluation *e, const vl_step *step, laurent *a, laurent *b) {
  const vl_formula *node = step->node;
  if (vl_formula_is_sum(node)) {
    lower_order(e, a, b->order);
    lower_order(e, b, a->order);
    return a->order;
  }
  if (vl_formula_is(node, VL_MULTIPLY))
    return a->order + b->order;
  if (vl_formula_is(node, VL_DIVIDE))
    return a->order - b->order - cancel(e, b, b->known);
  if (step->is_whole_power)
    return (a->order + (step->exponent < 0 ? cancel(e, a, a->known) : 0)) * step->exponent;
  e->failed |= (a->order < 0 && !vl_formula_applies(node, VL_NEGATE)) || b->order < 0;
  return a->order;
}

/* `a` and `b` are copies of the operands. */
static void take_step(evaluation *e, laurent *out, const vl_step *step, laurent *a, laurent *b) {
  const vl_function_entry *entry = vl_function_entry_of(step->node->function);
  bool quotient = step->node->kind == VL_APPLY && entry->under;
  if (quotient) {
    e->failed |= a->order < 0;
    copy(b, a);
    apply(e, a, entry->over);
    apply(e, b, entry->under);
  }
  out->order = quotient ? -cancel(e, b, b->known) : prepare(e, step, a, b);
  out->known = FLINT_MIN(a->known, b->known);
  e->failed |= labs(out->order) > MOST_CANCELLED;
  for (int lane = 0; !e->failed && lane < e->lanes; lane++) {
    const vl_taylor_line *line = e->lines + lane;
    if (quotient)
      vl_series_divide(out->series + lane, a->series + lane, b->series + lane, line->length,
                       line->bits);
    else
      vl_taylor_step(out->series + lane, step, a->series + lane, b->series + lane, line);
  }
  if (out->order > 0)
    lower_order(e, out, 0);
  else if (out->order < 0)
    out->order += cancel(e, out, -out->order);
}

static vl_laurent_outcome run(arb_ptr jet, slong length, const vl_program *program, evaluation *e) {
  laurent *slots = vl_allocate((size_t)program->slots + 2, sizeof *slots, NULL);
  if (!slots)
    return VL_HAS_NO_SERIES;
  laurent *a = slots + program->slots, *b = a + 1, *out = slots, none = {.known = e->lines->length};
  for (int i = 0; i < program->count && !e->failed && !e->too_short; i++) {
    const vl_step *step = program->steps + i;
    copy(a, step->left < 0 ? &none : slots + step->left_slot);
    copy(b, step->right < 0 ? &none : slots + step->right_slot);
    out = slots + step->slot;
    take_step(e, out, step, a, b);
  }
  e->too_short |= !e->failed && out->known < length;
  for (slong k = 0; k < length; k++)
    arb_poly_get_coeff_arb(jet + k, out->series + e->lanes - 1, k);
  vl_laurent_outcome outcome = e->failed || e->too_short || !_arb_vec_is_finite(jet, length)
                                   ? VL_HAS_NO_SERIES
                               : out->order < 0 ? VL_HAS_POLE
                               : e->rounded     ? VL_CANCELS_ROUNDED
                                                : VL_CANCELS;
  for (int i = 0; i < program->slots + 2; i++)
    for (int lane = 0; lane < 2; lane++)
      arb_poly_clear(slots[i].series + lane);
  free(slots);
  return outcome;
}

/* Sets `miss` if there is a pole at a zero that was rounded, and else clears it. */
static vl_laurent_outcome expand(arb_ptr jet, const vl_formula *formula, const vl_taylor_line *line,
                                 double radius, const arb_t spread, arb_t miss) {
  const vl_program *program = vl_formula_program(formula, NULL);
  vl_laurent_outcome outcome = VL_HAS_NO_SERIES;
  arb_ptr wide = _arb_vec_init(VL_MAX_RANK);
  for (int a = 0; spread && a < VL_MAX_RANK; a++) {
    arb_set(wide + a, line->at + a);
    arb_addmul(wide + a, spread, line->direction + a, line->bits + EXTRA_BITS);
  }
  bool again = program;
  for (slong extra = 6; again && extra <= MOST_CANCELLED; extra *= 4) {
    evaluation e = {{*line}, spread ? 2 : 1, spread, .radius = radius, .miss = miss};
    for (int a = 0; a < VL_MAX_RANK; a++)
      e.wide |= vl_formula_axes(formula) >> a & 1 && !arb_is_exact(line->at + a);
    e.lines[AT_POINT].length += extra;
    e.lines[AT_POINT].bits += EXTRA_BITS;
    e.lines[OVER_SPREAD] = e.lines[AT_POINT];
    e.lines[OVER_SPREAD].at = wide;
    outcome = run(jet, line->length, program, &e);
    again = e.too_short;
    if (outcome != VL_HAS_POLE || !e.rounded || e.wide || !arb_is_finite(miss))
      arb_zero(miss);
  }
  if (outcome > VL_CANCELS_ROUNDED)
    _arb_vec_indeterminate(jet, line->length);
  _arb_vec_clear(wide, VL_MAX_RANK);
  return outcome;
}

/* Where high poles cancel, as in a third derivative of sin(u) / (u - π), rounding the zero to a
 * double leaves a part of them. So the point is moved onto the zero before a pole is believed. */
vl_laurent_outcome vl_laurent_jet(arb_ptr jet, const vl_formula *formula,
                                  const vl_taylor_line *line, double radius, const arb_t spread) {
  arb_ptr at = _arb_vec_init(VL_MAX_RANK + 2), miss = at + VL_MAX_RANK, wider = miss + 1;
  vl_laurent_outcome outcome = expand(jet, formula, line, radius, spread, miss);
  vl_taylor_line moved = *line;
  if (spread)
    arb_set(wider, spread);
  for (int move = 0; move < MOST_MOVES && !arb_contains_zero(miss); move++) {
    arb_get_mid_arb(miss, miss);
    arb_add_error(wider, miss);
    for (int a = 0; a < VL_MAX_RANK; a++) {
      arb_set(at + a, moved.at + a);
      arb_submul(at + a, miss, line->direction + a, ARF_PREC_EXACT);
    }
    moved.at = at;
    outcome = expand(jet, formula, &moved, radius, spread ? wider : NULL, miss);
    outcome = outcome == VL_CANCELS ? VL_CANCELS_ROUNDED : outcome;
  }
  _arb_vec_clear(at, VL_MAX_RANK + 2);
  return outcome;
}
