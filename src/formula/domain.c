/* A formula is smooth where none of its guards (divisors, arguments of roots and logarithms) is
 * zero. Each guard is enclosed on ever smaller boxes until the enclosure leaves out zero or the box
 * is a point, so a guard that only touches zero is found like one that crosses it. */
#include "formula/domain.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formula/jet.h"

enum {
  BITS = 256,
  TAYLOR_ORDER = 8,     /* in one variable; enclosures stay sharp beside zeros up to this order */
  NODE_BUDGET = 1500000 /* nodes evaluated for one formula: a few seconds */
};

typedef struct {
  const vl_formula *guard;
  unsigned axes;
  double smallest[VL_MAX_RANK]; /* a box this narrow is a point */
  double where[VL_MAX_RANK];
  long budget;
  arb_ptr centre, ball, direction, jet, sum;
  vl_error *error;
} search;

typedef enum { CLEAR, ZERO, STOPPED } finding;

static bool has_one_axis(const search *s) {
  return (s->axes & (s->axes - 1)) == 0;
}

static void take_jet(search *s, arb_srcptr at, slong length) {
  s->budget -= (long)s->guard->size;
  vl_formula_jet_along(s->jet, s->guard, at, s->direction, length, BITS);
}

static void set_box(search *s, const vl_domain *box) {
  for (int a = 0; a < VL_MAX_RANK; a++) {
    vl_ball_set_sum(s->centre + a, box->from[a] / 2, box->to[a] / 2);
    vl_ball_set_sum(s->direction + a, box->to[a] / 2, -box->from[a] / 2);
    arb_set(s->ball + a, s->centre + a);
    arb_add_error(s->ball + a, s->direction + a);
  }
}

/* Widens the sum by the terms of the Taylor form in several variables: the gradient at the centre,
 * and a second-order remainder over the whole box. */
static void add_gradient_form(search *s) {
  arb_ptr radius = _arb_vec_init(VL_MAX_RANK);
  _arb_vec_swap(radius, s->direction, VL_MAX_RANK);
  for (int a = 0; a < VL_MAX_RANK; a++) {
    if (!(s->axes >> a & 1))
      continue;
    arb_set(s->direction + a, radius + a);
    take_jet(s, s->centre, 2);
    arb_add_error(s->sum, s->jet + 1);
    arb_zero(s->direction + a);
  }
  for (int a = 0; a < VL_MAX_RANK; a++)
    arb_add_error(s->direction + a, radius + a);
  take_jet(s, s->ball, 3);
  arb_add_error(s->sum, s->jet + 2);
  _arb_vec_clear(radius, VL_MAX_RANK);
}

static bool excludes_zero(search *s, const vl_domain *box) {
  set_box(s, box);
  take_jet(s, s->ball, 1);
  if (!arb_contains_zero(s->jet))
    return true;
  take_jet(s, s->centre, has_one_axis(s) ? TAYLOR_ORDER : 1);
  arb_set(s->sum, s->jet);
  if (has_one_axis(s)) {
    for (int k = 1; k < TAYLOR_ORDER; k++)
      arb_add_error(s->sum, s->jet + k);
    take_jet(s, s->ball, TAYLOR_ORDER + 1);
    arb_add_error(s->sum, s->jet + TAYLOR_ORDER);
  } else {
    add_gradient_form(s);
  }
  return arb_is_finite(s->sum) && !arb_contains_zero(s->sum);
}

static double value_at_centre(search *s, const vl_domain *box) {
  set_box(s, box);
  take_jet(s, s->centre, 1);
  return arf_get_d(arb_midref(s->jet), ARF_RND_UP);
}

/* The axis to halve next, or -1 if the box is a point. */
static int widest_axis(const search *s, const vl_domain *box) {
  int widest = -1;
  double most = 1;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    double grain = 4 * DBL_EPSILON * fmax(fabs(box->from[a]), fabs(box->to[a]));
    double steps = (box->to[a] - box->from[a]) / fmax(s->smallest[a], grain);
    if (s->axes >> a & 1 && steps > most) {
      most = steps;
      widest = a;
    }
  }
  return widest;
}

static finding find_zero(search *s, const vl_domain *box) {
  if (s->budget < 0) {
    vl_report(
        s->error, VL_PRECISION,
        "%s comes so near to zero, or so often, that it cannot be told whether it gets there; "
        "use a shorter range",
        vl_formula_quote(s->guard, 0).text);
    return STOPPED;
  }
  if (!vl_keep_going(s->error))
    return STOPPED;
  if (excludes_zero(s, box))
    return CLEAR;
  int axis = widest_axis(s, box);
  if (axis < 0) {
    for (int a = 0; a < VL_MAX_RANK; a++)
      s->where[a] = box->from[a] / 2 + box->to[a] / 2;
    return ZERO;
  }
  vl_domain halves[2] = {*box, *box};
  halves[0].to[axis] = halves[1].from[axis] = box->from[axis] / 2 + box->to[axis] / 2;
  /* One variable: from the left, to name the first zero. More: downhill, to reach one soon. */
  int first =
      !has_one_axis(s) && fabs(value_at_centre(s, halves + 1)) < fabs(value_at_centre(s, halves));
  finding found = find_zero(s, halves + first);
  return found == CLEAR ? find_zero(s, halves + !first) : found;
}

/* " at u = 1, v = 2", for the variables of the guard. */
static vl_quote place(const search *s, const vl_domain *box) {
  vl_quote out = {""};
  for (int i = 0; VL_VARIABLE_NAMES[i]; i++) {
    int a = i % VL_MAX_RANK;
    size_t used = strlen(out.text);
    double x = fabs(s->where[a]) < 1e-9 * (box->to[a] - box->from[a]) ? 0 : s->where[a];
    if (s->guard->variables >> i & 1)
      snprintf(out.text + used, sizeof out.text - used, "%s %c = %s", used ? "," : " at",
               VL_VARIABLE_NAMES[i], vl_rounded_digits(x, has_one_axis(s) ? 12 : 6).text);
  }
  return out;
}

/* `node` is what the guard protects; NULL if the guard is a divisor. */
static bool check_guard(search *s, const vl_formula *guard, const vl_formula *node,
                        const vl_domain *box) {
  s->guard = guard;
  s->axes = vl_formula_axes(guard);
  vl_domain wide = *box;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    /* cos(math.pi / 2) is 6e-17, and yet tan has its pole there for whoever typed it. */
    wide.from[a] = fmax(-DBL_MAX, box->from[a] - 2 * DBL_EPSILON * fabs(box->from[a]));
    wide.to[a] = fmin(DBL_MAX, box->to[a] + 2 * DBL_EPSILON * fabs(box->to[a]));
    s->smallest[a] = fmax(DBL_MIN, (box->to[a] - box->from[a]) * (has_one_axis(s) ? 1e-40 : 1e-10));
    if (has_one_axis(s) &&
        (box->from[a] > 0 || box->to[a] < 0)) /* an end may be nearer to 0 than that */
      s->smallest[a] = DBL_MIN;
    s->where[a] = box->from[a];
  }
  finding found = find_zero(s, &wide);
  if (found == STOPPED)
    return false;
  if (found == CLEAR && (!node || value_at_centre(s, box) > 0))
    return true;
  if (!node)
    return vl_fail(s->error, VL_INVALID, "the denominator %s is zero%s%s",
                   vl_formula_quote(guard, 0).text, place(s, box).text,
                   s->axes ? "; choose a range that leaves this pole out" : "");
  return vl_fail(s->error, VL_INVALID, "%s is %s%s, where %s is %s%s",
                 vl_formula_quote(node, 0).text, found == ZERO ? "singular" : "undefined",
                 place(s, box).text, vl_formula_quote(guard, 0).text,
                 found == ZERO ? "zero" : "negative",
                 s->axes ? "; choose a range on which it is positive" : "");
}

static bool is_tangent(const vl_formula *node) {
  return node->kind == VL_APPLY && node->function == VL_TAN;
}

static bool check_zeros_of(search *s, vl_function function, const vl_formula *angle,
                           const vl_domain *box) {
  vl_formula *guard = vl_formula_apply(function, vl_formula_retain(angle), s->error);
  bool clear = guard && check_guard(s, guard, NULL, box);
  vl_formula_release(guard);
  return clear;
}

/* A product is zero where a factor is, and factors have zeros of lower order. */
static bool check_divisor(search *s, const vl_formula *divisor, const vl_domain *box) {
  for (slong whole = 0;; divisor = divisor->left) {
    if (vl_formula_is(divisor, VL_MULTIPLY)) {
      if (!check_divisor(s, divisor->right, box))
        return false;
    } else if (is_tangent(divisor)) {
      return check_zeros_of(s, VL_SIN, divisor->left, box);
    } else if (!vl_formula_is(divisor, VL_POWER) ||
               !vl_formula_is_integer(divisor->right, &whole) || whole <= 0) {
      return check_guard(s, divisor, NULL, box);
    }
  }
}

static bool check_node(search *s, const vl_formula *node, const vl_domain *box) {
  slong whole = 0;
  if (vl_formula_is(node, VL_DIVIDE))
    return check_divisor(s, node->right, box);
  if (vl_formula_is(node, VL_POWER) && vl_formula_is_integer(node->right, &whole))
    return whole >= 0 || check_divisor(s, node->left, box);
  if (is_tangent(node))
    return check_zeros_of(s, VL_COS, node->left, box);
  bool needs_positive =
      vl_formula_is(node, VL_POWER) ||
      (node->kind == VL_APPLY && (node->function == VL_LOG || node->function == VL_SQRT));
  if (!needs_positive || (!node->variables && isfinite(vl_formula_at(node, box->from))))
    return true;
  return check_guard(s, node->left, node, box);
}

static bool check(const vl_formula *formula, bool is_divisor, const vl_domain *box,
                  vl_error *error) {
  enum { BALLS = 3 * VL_MAX_RANK + 1 + TAYLOR_ORDER + 1 };
  const vl_formula **nodes = vl_formula_postorder(formula, error);
  if (!nodes)
    return false;
  search s = {.budget = NODE_BUDGET, .centre = _arb_vec_init(BALLS), .error = error};
  s.ball = s.centre + VL_MAX_RANK;
  s.direction = s.ball + VL_MAX_RANK;
  s.sum = s.direction + VL_MAX_RANK;
  s.jet = s.sum + 1;
  bool smooth = true;
  for (size_t i = 0; smooth && i < formula->size; i++)
    /* To divide by a tangent is to multiply by the cotangent, which has poles of its own. */
    smooth =
        (is_tangent(nodes[i]) && i + 1 < formula->size && vl_formula_is(nodes[i + 1], VL_DIVIDE)) ||
        check_node(&s, nodes[i], box);
  smooth = smooth && (!is_divisor || check_divisor(&s, formula, box));
  _arb_vec_clear(s.centre, BALLS);
  free(nodes);
  return smooth;
}

bool vl_formula_check_domain(const vl_formula *formula, const vl_domain *box, vl_error *error) {
  return check(formula, false, box, error);
}

bool vl_formula_check_divisor(const vl_formula *formula, const vl_domain *box, vl_error *error) {
  return check(formula, true, box, error);
}
