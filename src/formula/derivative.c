/* Symbolic differentiation, for the space that holds a hodograph. */
#include <stdlib.h>

#include "formula/graph.h"

static vl_formula *of(vl_function function, const vl_formula *argument, vl_error *error) {
  return vl_formula_apply(function, vl_formula_retain(argument), error);
}

static vl_formula *power(vl_formula *base, double exponent, vl_error *error) {
  return vl_formula_combine(base, VL_POWER, vl_formula_number(exponent, error), error);
}

/* f'(x), for the node f(x). */
static vl_formula *outer_derivative(const vl_formula *node, vl_error *error) {
  const vl_formula *x = node->left;
  switch (node->function) {
  case VL_NEGATE:
    return vl_formula_number(-1, error);
  case VL_SIN:
    return of(VL_COS, x, error);
  case VL_COS:
    return vl_formula_apply(VL_NEGATE, of(VL_SIN, x, error), error);
  case VL_TAN:
    return power(of(VL_COS, x, error), -2, error);
  case VL_SINH:
    return of(VL_COSH, x, error);
  case VL_COSH:
    return of(VL_SINH, x, error);
  case VL_TANH:
    return power(of(VL_COSH, x, error), -2, error);
  case VL_LOG:
    return power(vl_formula_retain(x), -1, error);
  case VL_SQRT:
    return vl_formula_times(vl_formula_number(0.5, error), power(vl_formula_retain(x), -0.5, error),
                            error);
  default:
    return vl_formula_retain(node);
  }
}

/* The derivative of a node that holds the variable, from those of its operands (a and b, which it
 * takes over). */
static vl_formula *combine(const vl_formula *node, vl_formula *a, vl_formula *b, vl_error *error) {
  const vl_formula *f = node->left, *g = node->right;
  if (vl_formula_is_sum(node))
    return vl_formula_combine(a, node->op, b, error);
  vl_formula *by_left, *by_right;
  if (node->op == VL_MULTIPLY) {
    by_left = vl_formula_retain(g);
    by_right = vl_formula_retain(f);
  } else if (node->op == VL_DIVIDE) {
    by_left = power(vl_formula_retain(g), -1, error);
    by_right =
        vl_formula_times(of(VL_NEGATE, f, error), power(vl_formula_retain(g), -2, error), error);
  } else {
    vl_formula *lower =
        vl_formula_combine(vl_formula_retain(g), VL_SUBTRACT, vl_formula_number(1, error), error);
    by_left =
        vl_formula_times(vl_formula_retain(g),
                         vl_formula_combine(vl_formula_retain(f), VL_POWER, lower, error), error);
    by_right = vl_formula_times(vl_formula_retain(node), of(VL_LOG, f, error), error);
  }
  a = vl_formula_times(by_left, a, error);
  b = vl_formula_times(by_right, b, error);
  if (f->variables && g->variables)
    return vl_formula_combine(a, VL_ADD, b, error);
  vl_formula_release(f->variables ? b : a);
  return f->variables ? a : b;
}

vl_formula *vl_formula_derivative(const vl_formula *formula, vl_error *error) {
  const vl_formula **nodes = vl_formula_postorder(formula, error);
  if (!nodes)
    return NULL;
  vl_formula *stack[VL_MAX_LEVELS + 2] = {NULL};
  int top = 0;
  for (size_t i = 0; i < formula->size; i++) {
    const vl_formula *node = nodes[i];
    vl_formula *b = node->right && top > 0 ? stack[--top] : NULL;
    vl_formula *a = node->left && top > 0 ? stack[--top] : NULL;
    if (!node->variables || !node->left) {
      vl_formula_release(a);
      vl_formula_release(b);
      stack[top++] = vl_formula_number(node->variables != 0, error);
    } else {
      stack[top++] = node->right ? combine(node, a, b, error)
                                 : vl_formula_times(outer_derivative(node, error), a, error);
    }
  }
  free(nodes);
  return stack[0];
}
