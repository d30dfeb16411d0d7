/* Where a guard is zero. One that only touches zero is found like one that crosses it. */
#ifndef VL_FORMULA_SURVEY_ZEROS_H
#define VL_FORMULA_SURVEY_ZEROS_H

#include "formula/evaluate/steps.h"

/* Appends the zeros in [from, to] of a formula in one variable, rising. A stretch on which it is
 * zero throughout gives at most its ends. False if `budget`, in steps of jets, ran out first. */
bool vl_find_zeros(vl_arena *arena, const vl_formula *formula, double from, double to,
                   vl_numbers *zeros, double *budget);

enum { VL_MOST_FOUND = 8 };

typedef struct {
  bool clear; /* it is certain that there is no zero */
  int count;  /* of zeros found, which are a few samples of them all */
  double zeros[VL_MOST_FOUND][VL_MAX_RANK];
  bool negative; /* it is certainly so at this point */
  double negative_at[VL_MAX_RANK];
} vl_search;

/* Looks for zeros of a formula in several variables, in about `boxes` parts of a box. */
vl_search vl_search_zeros(vl_arena *arena, const vl_formula *formula, const vl_domain *box,
                          int boxes);

#endif
