#include "formula/graph.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* 64 KB of text can spell no more: "uu" is three nodes. */
enum { MAX_NODES = 2 * 65536 };

static vl_formula *make(vl_formula node, vl_error *error) {
  vl_formula *formula = NULL;
  if (node.levels > VL_MAX_LEVELS)
    vl_report(error, VL_LIMIT, "the formula is nested past the limit of %d levels", VL_MAX_LEVELS);
  else if (node.size > MAX_NODES)
    vl_report(error, VL_LIMIT, "the formula, written out, is past the limit of 64 KB");
  else
    formula = vl_allocate(1, sizeof *formula, error);
  if (!formula) {
    vl_formula_release(node.left);
    vl_formula_release(node.right);
    return NULL;
  }
  *formula = node;
  formula->references = 1;
  return formula;
}

vl_formula *vl_formula_number(double value, vl_error *error) {
  if (isfinite(value))
    return make((vl_formula){.kind = VL_NUMBER, .number = value, .size = 1}, error);
  vl_report(error, VL_INVALID, "a number in a formula must be finite, not %s",
            isnan(value) ? "NaN" : "infinite");
  return NULL;
}

vl_formula *vl_formula_variable(char name, vl_error *error) {
  for (int i = 0; VL_VARIABLE_NAMES[i]; i++)
    if (VL_VARIABLE_NAMES[i] == name)
      return make((vl_formula){.kind = VL_VARIABLE, .variable = i, .size = 1, .variables = 1U << i},
                  error);
  vl_report(error, VL_INVALID, "a variable is one of u, v, w and t");
  return NULL;
}

vl_formula *vl_formula_apply(vl_function function, vl_formula *argument, vl_error *error) {
  if (!argument)
    return NULL;
  if (function == VL_NEGATE && argument->kind == VL_NUMBER) {
    double number = -argument->number;
    vl_formula_release(argument);
    return vl_formula_number(number, error);
  }
  return make((vl_formula){.kind = VL_APPLY,
                           .function = function,
                           .left = argument,
                           .size = argument->size + 1,
                           .levels = argument->levels + 1,
                           .variables = argument->variables},
              error);
}

static bool continues_run(const vl_formula *node) {
  return (vl_formula_is_sum(node) && vl_formula_is_sum(node->left)) ||
         (vl_formula_is_product(node) && vl_formula_is_product(node->left));
}

vl_formula *vl_formula_combine(vl_formula *left, vl_operator op, vl_formula *right,
                               vl_error *error) {
  if (!left || !right) {
    vl_formula_release(left);
    vl_formula_release(right);
    return NULL;
  }
  vl_formula node = {.kind = VL_COMBINE,
                     .op = op,
                     .left = left,
                     .right = right,
                     .size = left->size + right->size + 1,
                     .variables = left->variables | right->variables};
  int left_levels = left->levels + !continues_run(&node);
  node.levels = left_levels > right->levels ? left_levels : right->levels + 1;
  return make(node, error);
}

vl_formula *vl_formula_times(vl_formula *a, vl_formula *b, vl_error *error) {
  if (a && a->kind == VL_NUMBER && a->number == 1) {
    vl_formula_release(a);
    return b;
  }
  if (b && b->kind == VL_NUMBER && b->number == 1) {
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
    vl_formula_release(formula->right);
    free(formula);
    formula = left;
  }
}

bool vl_formula_uses(const vl_formula *formula, char name) {
  const char *names = VL_VARIABLE_NAMES, *found = strchr(names, name);
  return found && (formula->variables >> (found - names) & 1);
}

unsigned vl_formula_axes(const vl_formula *formula) {
  return (formula->variables & 7) | formula->variables >> 3;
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

bool vl_formula_equal(const vl_formula *a, const vl_formula *b) {
  for (; a != b; a = a->left, b = b->left)
    if (!a || !b || a->size != b->size || a->kind != b->kind || a->number != b->number ||
        a->variable != b->variable || a->function != b->function || a->op != b->op ||
        !vl_formula_equal(a->right, b->right))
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

static void fill_backwards(const vl_formula *node, const vl_formula **end) {
  for (; node; node = node->left) {
    *--end = node;
    if (node->right) {
      fill_backwards(node->right, end);
      end -= node->right->size;
    }
  }
}

const vl_formula **vl_formula_postorder(const vl_formula *formula, vl_error *error) {
  const vl_formula **nodes = vl_allocate(formula->size, sizeof(vl_formula *), error);
  if (nodes)
    fill_backwards(formula, nodes + formula->size);
  return nodes;
}

vl_formula *vl_formula_rename(vl_formula *formula, char name, vl_error *error) {
  const vl_formula **nodes = formula ? vl_formula_postorder(formula, error) : NULL;
  vl_formula *stack[VL_MAX_LEVELS + 2] = {NULL};
  int top = 0;
  for (size_t i = 0; nodes && i < formula->size; i++) {
    const vl_formula *node = nodes[i];
    vl_formula *b = node->right && top > 0 ? stack[--top] : NULL;
    vl_formula *a = node->left && top > 0 ? stack[--top] : NULL;
    stack[top++] = node->right                 ? vl_formula_combine(a, node->op, b, error)
                   : node->left                ? vl_formula_apply(node->function, a, error)
                   : node->kind == VL_VARIABLE ? vl_formula_variable(name, error)
                                               : vl_formula_retain(node);
  }
  free(nodes);
  vl_formula_release(formula);
  return stack[0];
}
