#include "formula/graph.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formula/functions/table.h"

/* Two nodes for each byte of the longest text: in "uu", each letter adds itself and a product. */
enum { MAX_NODES = 2 * 65536 };
enum { MAX_ORDER = 100 }; /* of besselj and polygamma, whose cost grows with it */

static uint64_t mix(uint64_t hash, uint64_t part) {
  hash = (hash ^ part) * 0x9E3779B97F4A7C15U;
  return hash ^ hash >> 29;
}

static bool continues_run(const vl_formula *node) {
  return (vl_formula_is_sum(node) && vl_formula_is_sum(node->left)) ||
         (vl_formula_is_product(node) && vl_formula_is_product(node->left));
}

/* Fills in what follows from a node's operands. */
static void summarize(vl_formula *node) {
  uint64_t number = 0;
  if (node->number != 0)
    memcpy(&number, &node->number, sizeof number);
  node->hash =
      mix(mix(mix(mix(mix(1, node->kind), node->function), node->op), number), node->variable);
  for (const char *c = node->name; *c; c++)
    node->hash = mix(node->hash, (unsigned char)*c);
  node->size = 1;
  node->variables = node->kind == VL_VARIABLE ? 1U << node->variable : 0;
  const vl_formula *parts[] = {node->left, node->right, node->integrand};
  for (int i = 0; i < 3; i++) {
    if (!parts[i])
      continue;
    int levels = parts[i]->levels + (i > 0 || !continues_run(node));
    node->levels = levels > node->levels ? levels : node->levels;
    node->hash = mix(node->hash, parts[i]->hash);
    node->size += parts[i]->size;
    node->variables |= parts[i]->variables & (i < 2 ? ~0U : 1U << VL_UNBOUND);
  }
}

static _Thread_local struct {
  bool failed;
  uintptr_t error; /* only compared, since it may be gone */
} latest;

/* Ends a call that has failed, and releases the operands that it took over. */
static vl_formula *fail(vl_formula *a, vl_formula *b, const vl_error *error) {
  vl_formula_release(a);
  vl_formula_release(b);
  latest.failed = true;
  latest.error = (uintptr_t)error;
  return NULL;
}

bool vl_formula_has_just_failed(const vl_error *error) {
  bool failed = latest.failed && latest.error == (uintptr_t)error;
  latest.failed = false;
  return failed;
}

/* Takes over the node's operands. */
static vl_formula *make(const vl_formula *node, const char *name, vl_error *error) {
  vl_formula *formula = vl_allocate(1, sizeof *formula + strlen(name) + 1, error);
  if (!formula) {
    vl_formula_release(node->integrand);
    return fail(node->left, node->right, error);
  }
  *formula = *node;
  memcpy(formula->name, name, strlen(name) + 1);
  formula->references = 1;
  latest.failed = false;
  summarize(formula);
  if (formula->levels > VL_MAX_LEVELS)
    vl_report(error, VL_LIMIT, "the formula is nested past the limit of %d levels", VL_MAX_LEVELS);
  else if (formula->size > MAX_NODES)
    vl_report(error, VL_LIMIT, "the formula, written out, is past the limit of 64 KB");
  else
    return formula;
  return fail(formula, NULL, error);
}

vl_formula *vl_formula_number(double value, vl_error *error) {
  if (isfinite(value))
    return make(&(vl_formula){.kind = VL_NUMBER, .number = value}, "", error);
  vl_report(error, VL_INVALID, "a number in a formula must be finite, not %s",
            isnan(value) ? "NaN" : "infinite");
  return fail(NULL, NULL, error);
}

vl_formula *vl_formula_variable(char name, vl_error *error) {
  for (int i = 0; VL_VARIABLE_NAMES[i]; i++)
    if (VL_VARIABLE_NAMES[i] == name)
      return make(&(vl_formula){.kind = VL_VARIABLE, .variable = i}, (char[]){name, 0}, error);
  vl_report(error, VL_INVALID, "a variable is one of u, v, w and t");
  return fail(NULL, NULL, error);
}

vl_formula *vl_formula_parameter(int axis, const char *name, vl_error *error) {
  if (axis >= 0 && axis < VL_MAX_RANK && name)
    return make(&(vl_formula){.kind = VL_VARIABLE, .variable = axis}, name, error);
  vl_report(error, VL_INVALID, "a parameter has a name, and the axis 0, 1 or 2");
  return fail(NULL, NULL, error);
}

vl_formula *vl_formula_unbound(const char *name, vl_error *error) {
  return make(&(vl_formula){.kind = VL_VARIABLE, .variable = VL_UNBOUND}, name, error);
}

/* Takes over the arguments, of which the second may be NULL. */
static vl_formula *call(vl_function function, vl_formula *first, vl_formula *second,
                        vl_error *error) {
  const vl_function_entry *entry = vl_function_entry_of(function);
  if (!entry)
    vl_report(error, VL_INVALID, "no function has the number %d", (int)function);
  else if (vl_function_arity(entry) != (second ? 2 : 1))
    vl_report(error, VL_INVALID, "%s takes %s", entry->name,
              second ? "one argument" : "two arguments");
  else if (entry->has_order && vl_formula_axes(first))
    vl_report(error, VL_INVALID, "the order comes first in %s(n, x), and must be a constant",
              entry->name);
  else if (entry->has_order && first->kind == VL_NUMBER && fabs(first->number) > MAX_ORDER)
    vl_report(error, VL_LIMIT, "the order of %s(n, x) is past the limit of %d", entry->name,
              MAX_ORDER);
  else
    return make(
        &(vl_formula){.kind = VL_APPLY, .function = function, .left = first, .right = second}, "",
        error);
  return fail(first, second, error);
}

vl_formula *vl_formula_apply(vl_function function, vl_formula *argument, vl_error *error) {
  if (argument && function == VL_NEGATE && argument->kind == VL_NUMBER) {
    double number = -argument->number;
    vl_formula_release(argument);
    return vl_formula_number(number, error);
  }
  return argument ? call(function, argument, NULL, error) : fail(NULL, NULL, error);
}

vl_formula *vl_formula_apply2(vl_function function, vl_formula *first, vl_formula *second,
                              vl_error *error) {
  return first && second ? call(function, first, second, error) : fail(first, second, error);
}

vl_formula *vl_formula_combine(vl_formula *left, vl_operator op, vl_formula *right,
                               vl_error *error) {
  if (!left || !right)
    return fail(left, right, error);
  return make(&(vl_formula){.kind = VL_COMBINE, .op = op, .left = left, .right = right}, "", error);
}

vl_formula *vl_formula_integral(vl_formula *integrand, double from, vl_formula *to,
                                vl_error *error) {
  if (!integrand || !to)
    return fail(integrand, to, error);
  if (!isfinite(from) || vl_several_axes(vl_formula_axes(integrand))) {
    vl_report(error, VL_INVALID, "an integral takes a formula in one variable, and finite limits");
    return fail(integrand, to, error);
  }
  if (vl_formula_axes(integrand))
    return make(
        &(vl_formula){.kind = VL_INTEGRAL, .number = from, .left = to, .integrand = integrand}, "",
        error);
  if (from != 0)
    to = vl_formula_combine(to, VL_SUBTRACT, vl_formula_number(from, error), error);
  return vl_formula_times(integrand, to, error);
}

vl_formula *vl_formula_rebuild(const vl_formula *node, vl_formula *left, vl_formula *right,
                               vl_error *error) {
  if (left == node->left && right == node->right) {
    vl_formula_release(left);
    vl_formula_release(right);
    return vl_formula_retain(node);
  }
  if (node->kind == VL_INTEGRAL)
    return vl_formula_integral(vl_formula_retain(node->integrand), node->number, left, error);
  if (node->kind == VL_COMBINE)
    return vl_formula_combine(left, node->op, right, error);
  return node->right ? vl_formula_apply2(node->function, left, right, error)
                     : vl_formula_apply(node->function, left, error);
}

vl_formula *vl_formula_times(vl_formula *a, vl_formula *b, vl_error *error) {
  if (a && vl_formula_is_number(a, 1)) {
    vl_formula_release(a);
    return b;
  }
  if (b && vl_formula_is_number(b, 1)) {
    vl_formula_release(b);
    return a;
  }
  return vl_formula_combine(a, VL_MULTIPLY, b, error);
}

vl_formula *vl_formula_retain(const vl_formula *formula) {
  vl_formula *shared = (vl_formula *)formula;
  if (shared)
    shared->references++;
  return shared;
}

void vl_formula_release(vl_formula *formula) {
  while (formula && --formula->references == 0) {
    vl_formula *left = formula->left;
    for (vl_cache *cache = formula->caches, *next = NULL; cache; cache = next) {
      next = cache->next;
      cache->release(cache);
    }
    vl_formula_release(formula->right);
    vl_formula_release(formula->integrand);
    free(formula);
    formula = left;
  }
}

void vl_formula_keep(const vl_formula *formula, vl_cache *cache) {
  cache->next = formula->caches;
  ((vl_formula *)formula)->caches = cache;
}

bool vl_formula_uses(const vl_formula *formula, char name) {
  const char *names = VL_VARIABLE_NAMES, *found = strchr(names, name);
  return found && (formula->variables >> (found - names) & 1);
}

unsigned vl_formula_axes(const vl_formula *formula) {
  return (formula->variables & 7) | (formula->variables >> 3 & 1);
}

const char *vl_formula_axis_name(const vl_formula *const *formulas, int count, int axis) {
  static const char *const usual[VL_MAX_RANK] = {"u", "v", "w"};
  for (int i = 0; i < count; i++) {
    const vl_formula *node = formulas[i];
    if (!(vl_formula_axes(node) >> axis & 1))
      continue;
    while (node->left)
      node = vl_formula_axes(node->left) >> axis & 1 ? node->left : node->right;
    if (node->name[0])
      return node->name;
  }
  return usual[axis];
}

bool vl_formula_is(const vl_formula *formula, vl_operator op) {
  return formula->kind == VL_COMBINE && formula->op == op;
}

bool vl_formula_is_sum(const vl_formula *formula) {
  return vl_formula_is(formula, VL_ADD) || vl_formula_is(formula, VL_SUBTRACT);
}

bool vl_formula_is_product(const vl_formula *formula) {
  return vl_formula_is(formula, VL_MULTIPLY) || vl_formula_is(formula, VL_DIVIDE);
}

bool vl_formula_applies(const vl_formula *formula, vl_function function) {
  return formula->kind == VL_APPLY && formula->function == function;
}

bool vl_formula_is_number(const vl_formula *formula, double number) {
  return formula->kind == VL_NUMBER && formula->number == number;
}

/* The small arithmetic that people write in exponents, in doubles; NaN for anything else. */
static double plain_value(const vl_formula *node) {
  if (node->kind == VL_NUMBER)
    return node->number;
  if (vl_formula_applies(node, VL_NEGATE))
    return -plain_value(node->left);
  if (node->kind != VL_COMBINE)
    return NAN;
  double a = plain_value(node->left), b = plain_value(node->right);
  const double results[] = {a + b, a - b, a * b, a / b, isnan(a + b) ? NAN : pow(a, b)};
  return results[node->op];
}

bool vl_formula_is_integer(const vl_formula *formula, long *value) {
  double number = formula->variables || formula->size > 64 ? NAN : plain_value(formula);
  if (!(fabs(number) <= 0x1p30) || number != floor(number))
    return false;
  *value = (long)number;
  return true;
}

bool vl_formula_equal(const vl_formula *a, const vl_formula *b) {
  for (; a != b; a = a->left, b = b->left)
    if (!a || !b || a->hash != b->hash || a->kind != b->kind || a->number != b->number ||
        a->variable != b->variable || a->function != b->function || a->op != b->op ||
        strcmp(a->name, b->name) != 0 || !vl_formula_equal(a->right, b->right) ||
        !vl_formula_equal(a->integrand, b->integrand))
      return false;
  return true;
}

vl_operand *vl_formula_run(const vl_formula *formula, size_t *count, vl_error *error) {
  *count = 2;
  for (const vl_formula *node = formula; continues_run(node); node = node->left)
    ++*count;
  vl_operand *links = vl_allocate(*count, sizeof *links, error);
  if (!links)
    return NULL;
  links[0].op = vl_formula_is_sum(formula) ? VL_ADD : VL_MULTIPLY;
  for (size_t i = *count - 1; i > 0; i--, formula = formula->left)
    links[i] = (vl_operand){formula->op, formula->right};
  links[0].operand = formula;
  return links;
}
