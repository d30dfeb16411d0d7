/* Formulas as graphs of shared, immutable nodes.
 *
 * A run such as a + b - c + … leans left and counts as one level however long it is, so a walk may
 * recurse on every edge but that one; vl_formula_run and vl_program_new unroll it. */
#ifndef VL_FORMULA_GRAPH_H
#define VL_FORMULA_GRAPH_H

#include <stdint.h>

#include "base/error.h"
#include "volute.h"

typedef enum { VL_NUMBER, VL_VARIABLE, VL_APPLY, VL_COMBINE, VL_INTEGRAL } vl_node_kind;

/* Bit i of `variables` stands for VL_VARIABLE_NAMES[i], which runs along axis i % 3. The next bit
 * stands for all unbound names, which have no value until vl_formula_bind gives them one. */
#define VL_VARIABLE_NAMES "uvwt"
enum { VL_UNBOUND = 4 };

/* The head of something that is computed from a node, and released with it. */
typedef struct vl_cache {
  struct vl_cache *next;
  void (*release)(struct vl_cache *cache); /* also tells what kind it is */
} vl_cache;

struct vl_formula {
  size_t references;
  vl_node_kind kind;
  double number; /* also the lower limit of an integral */
  int variable;
  vl_function function; /* applied to `left`, and to `right` if it takes two arguments */
  vl_operator op;
  vl_formula *left, *right;
  vl_formula *integrand; /* in a variable of its own; `left` is the upper limit */
  size_t size;           /* nodes, with a shared one counted at each use */
  int levels;
  unsigned variables;
  uint64_t hash; /* the same for equal formulas */
  vl_cache *caches;
  char name[]; /* of a variable; empty for any other node */
};

vl_formula *vl_formula_unbound(const char *name, vl_error *error);
/* The node with other operands, which it takes over. */
vl_formula *vl_formula_rebuild(const vl_formula *node, vl_formula *left, vl_formula *right,
                               vl_error *error);
void vl_formula_keep(const vl_formula *formula, vl_cache *cache);

/* Whether this thread's latest call to make a formula gave NULL, with this error. It says so once.
 */
bool vl_formula_has_just_failed(const vl_error *error);

/* What the first of these formulas to use an axis calls it; else "u", "v" or "w". */
const char *vl_formula_axis_name(const vl_formula *const *formulas, int count, int axis);

/* For a set of axes as bits: whether it has several, and its first (0 if it is empty). */
static inline bool vl_several_axes(unsigned axes) {
  return axes & (axes - 1);
}

static inline int vl_first_axis(unsigned axes) {
  return axes ? __builtin_ctz(axes) : 0;
}

/* The axes that the formula depends on, as bits. */
unsigned vl_formula_axes(const vl_formula *formula);

bool vl_formula_is(const vl_formula *formula, vl_operator op);
bool vl_formula_is_sum(const vl_formula *formula);
bool vl_formula_is_product(const vl_formula *formula);
bool vl_formula_applies(const vl_formula *formula, vl_function function);
bool vl_formula_is_number(const vl_formula *formula, double number);
/* Whether the formula is a whole number of at most 2^30 in size, and which. */
bool vl_formula_is_integer(const vl_formula *formula, long *value);
bool vl_formula_equal(const vl_formula *a, const vl_formula *b);

/* One operand of a run, and the operator before it (VL_ADD or VL_MULTIPLY for the first). */
typedef struct {
  vl_operator op;
  const vl_formula *operand;
} vl_operand;

/* The operands of a sum or a product, in order, in memory for the caller to free(). */
vl_operand *vl_formula_run(const vl_formula *formula, size_t *count, vl_error *error);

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
