#include "shape/conversion/products.h"

#include <stdlib.h>

#include "formula/functions/table.h"

enum { MOST_PRODUCTS = 64, MOST_POWER = 64 };

void vl_separator_clear(vl_separator *s) {
  for (int i = 0; i < s->made.count; i++)
    vl_formula_release(s->made.at[i]);
  vl_arena_clear(&s->arena);
}

/* Takes over a formula. There is always room for one more, so that none can leak. */
static const vl_formula *own(vl_separator *s, vl_formula *formula) {
  vl_arena_check(&s->arena, formula);
  s->made.at[s->made.count++] = formula;
  /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
  VL_RESERVE(&s->arena, s->made, s->made.count + 1);
  return formula;
}

static const vl_formula *number(vl_separator *s, double value) {
  return own(s, vl_formula_number(value, s->arena.error));
}

static const vl_formula *combine(vl_separator *s, const vl_formula *a, vl_operator op,
                                 const vl_formula *b) {
  a = a ? a : number(s, 1);
  b = b ? b : number(s, 1);
  return own(s, vl_formula_combine(vl_formula_retain(a), op, vl_formula_retain(b), s->arena.error));
}

static const vl_formula *apply(vl_separator *s, vl_function function, const vl_formula *a) {
  return own(s,
             vl_formula_apply(function, vl_formula_retain(a ? a : number(s, 1)), s->arena.error));
}

const vl_formula *vl_part_sum(vl_separator *s, const vl_formula *a, const vl_formula *b) {
  bool negative = b && vl_formula_applies(b, VL_NEGATE);
  return combine(s, a, negative ? VL_SUBTRACT : VL_ADD, negative ? b->left : b);
}

const vl_formula *vl_part_product(vl_separator *s, const vl_formula *a, const vl_formula *b) {
  if (!a || !b || vl_formula_is_number(a, 1))
    return b ? b : a;
  return vl_formula_is_number(a, -1) ? apply(s, VL_NEGATE, b) : combine(s, a, VL_MULTIPLY, b);
}

bool vl_products_agree(const vl_product *a, const vl_product *b, int but) {
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    if (axis != but && a->parts[axis] != b->parts[axis] &&
        !(a->parts[axis] && b->parts[axis] && vl_formula_equal(a->parts[axis], b->parts[axis])))
      return false;
  return true;
}

static _Noreturn void refuse(vl_separator *s, const vl_formula *node) {
  vl_arena_fail(&s->arena, VL_INVALID,
                "%s does not separate, as it is written, into sums of products of functions of one "
                "variable each, which an exact control net needs",
                vl_formula_quote(node, 0).text);
}

static void check_budget(vl_separator *s, bool within) {
  vl_arena_check(&s->arena, within || vl_fail(s->arena.error, VL_LIMIT,
                                              "the formulas separate into too many products, past "
                                              "the limit of the budget for an exact control net"));
}

/* a(u) b(v) + a(u) c(v) is one product. */
static void add(vl_separator *s, vl_products *sum, vl_product term) {
  check_budget(s, --s->products_left > 0 && sum->count <= MOST_PRODUCTS);
  for (int axis = VL_CONSTANT_PART; axis >= 0; axis--)
    for (int i = 0; i < sum->count; i++) {
      const vl_formula **parts = sum->at[i].parts;
      if (!vl_products_agree(sum->at + i, &term, axis))
        continue;
      const vl_formula *first = parts[axis], *second = term.parts[axis];
      if (axis != VL_CONSTANT_PART) {
        first = vl_part_product(s, parts[VL_CONSTANT_PART], first);
        second = vl_part_product(s, term.parts[VL_CONSTANT_PART], second);
        parts[VL_CONSTANT_PART] = NULL;
      }
      parts[axis] = vl_part_sum(s, first, second);
      return;
    }
  VL_PUSH(&s->arena, *sum, term);
}

static vl_products single(vl_separator *s, vl_product term) {
  vl_products sum = {0};
  add(s, &sum, term);
  return sum;
}

static vl_products atom(vl_separator *s, const vl_formula *formula) {
  vl_product term = {0};
  unsigned axes = vl_formula_axes(formula);
  term.parts[axes ? vl_first_axis(axes) : VL_CONSTANT_PART] = formula;
  return single(s, term);
}

static void add_product(vl_separator *s, vl_products *sum, vl_products a, vl_products b) {
  for (int i = 0; i < a.count; i++)
    for (int j = 0; j < b.count; j++) {
      vl_product term;
      for (int p = 0; p < VL_PARTS; p++)
        term.parts[p] = vl_part_product(s, a.at[i].parts[p], b.at[j].parts[p]);
      add(s, sum, term);
    }
}

static vl_products multiply(vl_separator *s, vl_products a, vl_products b) {
  vl_products product = {0};
  add_product(s, &product, a, b);
  return product;
}

static vl_products sign_of(vl_separator *s, bool negative) {
  return negative ? atom(s, number(s, -1)) : single(s, (vl_product){0});
}

vl_products vl_quotient_lift(vl_separator *s, const vl_quotient *q, const int *powers) {
  vl_products over = q->over;
  for (int k = 0; k < s->divisor_count; k++)
    for (int p = q->powers[k]; p < powers[k]; p++)
      over = multiply(s, over, s->divisors[k]);
  return over;
}

static void add_quotient(vl_separator *s, vl_quotient *sum, vl_quotient term, bool negative) {
  vl_quotient result = {0};
  for (int k = 0; k < VL_MOST_DIVISORS; k++)
    result.powers[k] = sum->powers[k] > term.powers[k] ? sum->powers[k] : term.powers[k];
  result.over = vl_quotient_lift(s, sum, result.powers);
  add_product(s, &result.over, sign_of(s, negative), vl_quotient_lift(s, &term, result.powers));
  *sum = result;
}

static void multiply_by(vl_separator *s, vl_quotient *q, vl_quotient factor) {
  q->over = multiply(s, q->over, factor.over);
  for (int k = 0; k < VL_MOST_DIVISORS; k++)
    q->powers[k] += factor.powers[k];
}

static bool is_whole(const vl_quotient *q) {
  for (int k = 0; k < VL_MOST_DIVISORS; k++)
    if (q->powers[k])
      return false;
  return true;
}

static void divide_by(vl_separator *s, vl_quotient *q, const vl_formula *node) {
  long whole = 0;
  bool several = vl_several_axes(vl_formula_axes(node));
  if (several && vl_formula_is(node, VL_POWER) && vl_formula_is_integer(node->right, &whole) &&
      whole > 0 && whole <= MOST_POWER) {
    while (whole-- > 0)
      divide_by(s, q, node->left);
    return;
  }
  vl_quotient divisor = vl_quotient_of(s, node), one = {sign_of(s, false), {0}};
  q->over = multiply(s, q->over, vl_quotient_lift(s, &one, divisor.powers));
  if (divisor.over.count == 1) {
    for (int i = 0; i < q->over.count; i++)
      for (int p = 0; p < VL_PARTS; p++)
        if (divisor.over.at->parts[p])
          q->over.at[i].parts[p] =
              combine(s, q->over.at[i].parts[p], VL_DIVIDE, divisor.over.at->parts[p]);
    return;
  }
  int k = 0;
  while (k < s->divisor_count && !vl_formula_equal(s->divisor_nodes[k], node))
    k++;
  check_budget(s, k < VL_MOST_DIVISORS);
  s->divisor_count += k == s->divisor_count;
  s->divisor_nodes[k] = node;
  s->divisors[k] = divisor.over;
  q->powers[k]++;
}

static vl_quotient of_run(vl_separator *s, const vl_formula *node) {
  VL_LIST(const vl_formula *) links = {0};
  bool is_sum = vl_formula_is_sum(node);
  for (; vl_several_axes(vl_formula_axes(node)) &&
         (is_sum ? vl_formula_is_sum(node) : vl_formula_is_product(node));
       node = node->left)
    /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
    VL_PUSH(&s->arena, links, node);
  vl_quotient result = vl_quotient_of(s, node);
  while (links.count-- > 0) {
    const vl_formula *link = links.at[links.count];
    if (is_sum)
      add_quotient(s, &result, vl_quotient_of(s, link->right), link->op == VL_SUBTRACT);
    else if (link->op == VL_DIVIDE)
      divide_by(s, &result, link->right);
    else
      multiply_by(s, &result, vl_quotient_of(s, link->right));
  }
  return result;
}

/* An argument of `node` as a sum of functions of one variable each, of which it returns the count.
 */
static int summands(vl_separator *s, const vl_formula *node, const vl_formula *argument,
                    const vl_formula **list) {
  vl_quotient q = vl_quotient_of(s, argument);
  for (int i = 0; i < q.over.count; i++) {
    list[i] = NULL;
    for (int p = VL_CONSTANT_PART; p >= 0; p--)
      list[i] = vl_part_product(s, list[i], q.over.at[i].parts[p]);
    list[i] = list[i] ? list[i] : number(s, 1);
    if (!is_whole(&q) || vl_several_axes(vl_formula_axes(list[i])))
      refuse(s, node);
  }
  return q.over.count;
}

/* The addition theorems. `base` is that of a power, or NULL for a function. */
static vl_products of_sum(vl_separator *s, const vl_formula *node, const vl_formula *base) {
  const vl_formula *list[MOST_PRODUCTS + 1];
  int count = summands(s, node, base ? node->right : node->left, list);
  vl_products even = sign_of(s, false), odd = {0};
  bool circular = vl_formula_applies(node, VL_SIN) || vl_formula_applies(node, VL_COS);
  for (int i = 0; i < count; i++) {
    if (base || node->function == VL_EXP) {
      even = multiply(
          s, even, atom(s, base ? combine(s, base, VL_POWER, list[i]) : apply(s, VL_EXP, list[i])));
      continue;
    }
    vl_products cosine = atom(s, apply(s, circular ? VL_COS : VL_COSH, list[i]));
    vl_products sine = atom(s, apply(s, circular ? VL_SIN : VL_SINH, list[i]));
    vl_products next = multiply(s, even, cosine);
    add_product(s, &next, multiply(s, sign_of(s, circular), odd), sine);
    odd = multiply(s, odd, cosine);
    add_product(s, &odd, even, sine);
    even = next;
  }
  return vl_formula_applies(node, VL_SIN) || vl_formula_applies(node, VL_SINH) ? odd : even;
}

/* A power, root or logarithm of one product, part by part. Whoever uses the result must check that
 * each part is defined. */
static vl_products of_product(vl_separator *s, const vl_formula *node, vl_quotient argument) {
  if (argument.over.count != 1 || !is_whole(&argument))
    refuse(s, node);
  vl_products sum = {0};
  vl_product term = {0};
  for (int p = 0; p < VL_PARTS; p++) {
    const vl_formula *part = argument.over.at->parts[p];
    if (part)
      term.parts[p] = node->kind == VL_APPLY ? apply(s, node->function, part)
                                             : combine(s, part, VL_POWER, node->right);
    if (part && vl_formula_applies(node, VL_LOG))
      add(s, &sum, *atom(s, term.parts[p]).at);
  }
  return sum.count ? sum : single(s, term);
}

static vl_quotient of_power(vl_separator *s, const vl_formula *node) {
  long whole = 0;
  if (node->left->variables && node->right->variables)
    refuse(s, node);
  if (node->right->variables)
    return (vl_quotient){of_sum(s, node, node->left), {0}};
  vl_quotient base = vl_quotient_of(s, node->left), power = {sign_of(s, false), {0}};
  if (!vl_formula_is_integer(node->right, &whole) || (base.over.count == 1 && is_whole(&base)))
    return (vl_quotient){of_product(s, node, base), {0}};
  check_budget(s, labs(whole) <= MOST_POWER);
  for (long k = 0; k < labs(whole); k++)
    if (whole > 0)
      multiply_by(s, &power, base);
    else
      divide_by(s, &power, node->left);
  return power;
}

static vl_quotient of_function(vl_separator *s, const vl_formula *node) {
  const vl_function_entry *entry = vl_function_entry_of(node->function);
  vl_quotient result = {0};
  if (node->function == VL_NEGATE) {
    add_quotient(s, &result, vl_quotient_of(s, node->left), true);
  } else if (entry->exponential) {
    result.over = of_sum(s, node, NULL);
  } else if (entry->under) {
    result = vl_quotient_of(s, apply(s, entry->over, node->left));
    divide_by(s, &result, apply(s, entry->under, node->left));
  } else if (node->function == VL_SQRT || node->function == VL_LOG) {
    result.over = of_product(s, node, vl_quotient_of(s, node->left));
  } else {
    refuse(s, node);
  }
  return result;
}

vl_quotient vl_quotient_of(vl_separator *s, const vl_formula *node) {
  /* NOLINTNEXTLINE(bugprone-sizeof-expression) */
  VL_RESERVE(&s->arena, s->made, s->made.count + 1);
  vl_arena_tick(&s->arena);
  if (!vl_several_axes(vl_formula_axes(node)))
    return (vl_quotient){atom(s, node), {0}};
  if (node->kind == VL_COMBINE)
    return node->op == VL_POWER ? of_power(s, node) : of_run(s, node);
  if (node->kind != VL_APPLY)
    refuse(s, node);
  return of_function(s, node);
}
