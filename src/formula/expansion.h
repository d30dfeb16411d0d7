/* Formulas with their variables separated: sums of products of one term for each axis, as Theorem
 * 2.3 wants them. */
#ifndef VL_FORMULA_EXPANSION_H
#define VL_FORMULA_EXPANSION_H

#include "formula/term.h"

/* A coefficient that is zero to this precision has cancelled. */
enum { VL_EXPANSION_BITS = 1280 };

/* Fails past the limit on the balls in the coefficients or the control net of one piece. */
bool vl_check_net(double balls, vl_error *error);

typedef struct {
  const vl_formula *const *formulas;
  int count;
  const vl_formula *divisor; /* or NULL */
  bool one_axis, integral;   /* as in vl_expander */
  slong bits;
  long budget; /* additions of a term, of about a microsecond each; 0 for a million */
} vl_expansion_request;

typedef struct {
  int outputs; /* one for each formula, and then the denominator if there is one */
  bool rational;
  int counts[VL_MAX_RANK];
  vl_term *terms[VL_MAX_RANK]; /* those present, sorted; the first is always 1 */
  arb_ptr coefficients;        /* [term of u][term of v][term of w][output] */
  slong size;
} vl_expansion;

bool vl_expand(vl_expansion *expansion, const vl_expansion_request *request, vl_error *error);
/* For the functions of a space: all on the first axis, and with no denominator. */
bool vl_expand_functions(vl_expansion *expansion, const vl_formula *const *functions, int count,
                         vl_error *error);
void vl_expansion_clear(vl_expansion *expansion);

/* Whether the output holds a term of this axis other than 1. */
bool vl_expansion_varies(const vl_expansion *expansion, int output, int axis);

#endif
