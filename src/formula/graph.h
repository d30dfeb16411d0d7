/* Formulas as graphs of shared, immutable nodes.
 *
 * A run such as a + b - c + … leans left and counts as one level however long it is, so a walk may
 * recurse on every edge but that one; vl_formula_run and vl_formula_postorder unroll it. */
#ifndef VL_FORMULA_GRAPH_H
#define VL_FORMULA_GRAPH_H

#include "base/error.h"

typedef enum { VL_NUMBER, VL_VARIABLE, VL_APPLY, VL_COMBINE } vl_node_kind;

/* Bit i of `variables` stands for VL_VARIABLE_NAMES[i], which runs along axis i % 3. */
#define VL_VARIABLE_NAMES "uvwt"

struct vl_formula {
  size_t references;
  vl_node_kind kind;
  double number;
  int variable;
  vl_function function; /* applied to `left` */
  vl_operator op;
  vl_formula *left, *right;
  size_t size; /* nodes, with a shared one counted at each use */
  int levels;
  unsigned variables;
};

/* The axes that the formula depends on, as bits. */
unsigned vl_formula_axes(const vl_formula *formula);

bool vl_formula_is(const vl_formula *formula, vl_operator op);
bool vl_formula_is_sum(const vl_formula *formula);
bool vl_formula_is_product(const vl_formula *formula);
bool vl_formula_equal(const vl_formula *a, const vl_formula *b);

/* One operand of a run, and the operator before it (VL_ADD or VL_MULTIPLY for the first). */
typedef struct {
  vl_operator op;
  const vl_formula *operand;
} vl_operand;

/* The operands of a sum or a product, in order, in memory for the caller to free(). */
vl_operand *vl_formula_run(const vl_formula *formula, size_t *count, vl_error *error);
/* All `size` nodes, each after its operands, in memory for the caller to free(). */
const vl_formula **vl_formula_postorder(const vl_formula *formula, vl_error *error);

/* a · b, or just one of them if the other is the number 1. Takes over both. */
vl_formula *vl_formula_times(vl_formula *a, vl_formula *b, vl_error *error);
/* The formula with every variable replaced by this one. Takes it over. */
vl_formula *vl_formula_rename(vl_formula *formula, char name, vl_error *error);
/* The derivative of a formula in one variable. */
vl_formula *vl_formula_derivative(const vl_formula *formula, vl_error *error);

/* As vl_formula_text, with every variable written as `variable` unless that is 0. */
char *vl_formula_text_in(const vl_formula *formula, char variable, vl_error *error);

/* The same, cut to fit a message. */
typedef struct {
  char text[160];
} vl_quote;
vl_quote vl_formula_quote(const vl_formula *formula, char variable);

#endif
