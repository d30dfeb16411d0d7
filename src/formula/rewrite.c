#include "formula/rewrite.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formula/evaluate/steps.h"
#include "formula/functions/table.h"

vl_formula *vl_formula_map(const vl_formula *formula, vl_rewrite rewrite, const void *context,
                           vl_error *error) {
  const vl_program *program = formula ? vl_formula_program(formula, error) : NULL;
  vl_formula **made =
      program ? vl_allocate((size_t)program->count, sizeof(vl_formula *), error) : NULL;
  if (!made)
    return NULL;
  for (int i = 0; i < program->count && (i == 0 || made[i - 1]); i++) {
    const vl_step *step = program->steps + i;
    made[i] =
        rewrite(context, step->node, step->left < 0 ? NULL : vl_formula_retain(made[step->left]),
                step->right < 0 ? NULL : vl_formula_retain(made[step->right]), error);
  }
  vl_formula *result = vl_formula_retain(made[program->results[0]]);
  for (int i = 0; i < program->count; i++)
    vl_formula_release(made[i]);
  free(made);
  return result;
}

/* Digits, perhaps with a sign before and ".5" after; strtod would depend on the locale. */
static double recipe_number(const char *word) {
  char *end = NULL;
  double size = (double)labs(strtol(word, &end, 10));
  return (*end == '.' ? size + 0.5 : size) * (*word == '-' ? -1 : 1);
}

vl_formula *vl_formula_of_recipe(const char *recipe, const vl_formula *x, const vl_formula *y,
                                 vl_error *error) {
  static const char operators[] = "+-*/^";
  vl_formula *stack[8] = {NULL}, **top = stack + 1; /* with room for a pop that never comes */
  for (const char *word = recipe; *word; word += strspn(word, " ")) {
    size_t length = strcspn(word, " ");
    vl_function function = VL_NEGATE;
    if (length == 1 && strchr(operators, *word)) {
      top--;
      *top = vl_formula_combine(*top, (vl_operator)(strchr(operators, *word) - operators), top[1],
                                error);
    } else if (isdigit((unsigned char)*word) || *word == '-') {
      *++top = vl_formula_number(recipe_number(word), error);
    } else if (*word == 'P') {
      *++top = vl_formula_apply(VL_ACOS, vl_formula_number(-1, error), error);
    } else if (!vl_function_named(word, length, &function)) {
      *++top = vl_formula_retain(*word == 'x' ? x : y);
    } else if (vl_function_arity(vl_function_entry_of(function)) == 1) {
      *top = vl_formula_apply(function, *top, error);
    } else {
      top--;
      *top = vl_formula_apply2(function, *top, top[1], error);
    }
    word += length;
  }
  return *top;
}

static vl_formula *substitute(const void *context, const vl_formula *node, vl_formula *left,
                              vl_formula *right, vl_error *error) {
  const vl_formula *const *values = context;
  unsigned axes = node->kind == VL_VARIABLE ? vl_formula_axes(node) : 0;
  if (axes && values[vl_first_axis(axes)])
    return vl_formula_retain(values[vl_first_axis(axes)]);
  return vl_formula_rebuild(node, left, right, error);
}

vl_formula *vl_formula_substitute(const vl_formula *formula,
                                  const vl_formula *const values[VL_MAX_RANK], vl_error *error) {
  return vl_formula_map(formula, substitute, values, error);
}

static vl_formula *substitute_all(const vl_formula *formula, const vl_formula *value,
                                  vl_error *error) {
  return value ? vl_formula_substitute(formula, (const vl_formula *[]){value, value, value}, error)
               : NULL;
}

vl_formula *vl_formula_rename(vl_formula *formula, char name, vl_error *error) {
  vl_formula *variable = formula ? vl_formula_variable(name, error) : NULL;
  vl_formula *renamed = substitute_all(formula, variable, error);
  vl_formula_release(variable);
  vl_formula_release(formula);
  return renamed;
}

vl_formula *vl_formula_integrand_at_limit(const vl_formula *integral, vl_error *error) {
  return substitute_all(integral->integrand, integral->left, error);
}

typedef struct {
  const char *const *names;
  const vl_formula *const *values;
  int count;
  bool in_integrand; /* whose own variable is another than any of the same name outside */
} binding;

static vl_formula *bind(const void *context, const vl_formula *node, vl_formula *left,
                        vl_formula *right, vl_error *error) {
  binding b = *(const binding *)context;
  if (node->integrand && node->integrand->variables >> VL_UNBOUND) {
    b.in_integrand = true;
    return vl_formula_integral(vl_formula_map(node->integrand, bind, &b, error), node->number, left,
                               error);
  }
  bool is_free = node->kind == VL_VARIABLE && (!b.in_integrand || node->variable == VL_UNBOUND);
  for (int i = 0; is_free && i < b.count; i++) {
    if (strcmp(node->name, b.names[i]) != 0)
      continue;
    if (!b.in_integrand || !vl_formula_axes(b.values[i]))
      return vl_formula_retain(b.values[i]);
    vl_report(error, VL_INVALID,
              "an integral takes a formula in one variable, so %s in it must be a constant",
              node->name);
    return NULL;
  }
  return vl_formula_rebuild(node, left, right, error);
}

vl_formula *vl_formula_bind(const vl_formula *formula, const char *const *names,
                            const vl_formula *const *values, int count, vl_error *error) {
  return vl_formula_map(formula, bind, &(binding){names, values, count, false}, error);
}
