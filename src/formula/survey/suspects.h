/* The first stage of a survey: every place in a box where a guard of some formulas is zero. */
#ifndef VL_FORMULA_SURVEY_SUSPECTS_H
#define VL_FORMULA_SURVEY_SUSPECTS_H

#include "formula/evaluate/steps.h"
#include "formula/functions/table.h"

/* Places this near to each other or to an end, relative to the range, differ by rounding alone:
 * ranges are often typed to 14 digits. */
#define VL_PLACE_TOLERANCE 1e-13

typedef struct {
  double key; /* its parameter, if the guard has one variable; first, for vl_rising */
  double at[VL_MAX_RANK];
  vl_guard_kind kind;
  const vl_formula *node, *guard; /* the factor of the node's guard that is zero */
} vl_suspect;

typedef VL_LIST(vl_suspect) vl_suspect_list;

typedef struct {
  vl_arena arena;
  vl_domain box;
  vl_suspect_list along[VL_MAX_RANK]; /* of guards in one variable, rising */
  vl_suspect_list across;             /* samples of the zeros of guards in several */
  const vl_formula *undecided;        /* a guard in one variable that used up the budget */
  bool switches;                      /* one in several variables may switch branches */
  VL_LIST(void *) owned;              /* formulas */
  VL_LIST(struct vl_searched) searched;
  double budget, box_budget;
} vl_suspects;

/* These run in the arena of `s`, which starts as zeros but for its box. The first takes over a
 * formula until the end. The second fails if the formula leaves the domain of one of its functions.
 */
const vl_formula *vl_suspects_own(vl_suspects *s, vl_formula *formula);
void vl_suspects_find(vl_suspects *s, const vl_formula *formula);
void vl_suspects_clear(vl_suspects *s);

/* " at u = 1, v = 2", for the variables of a formula. */
vl_quote vl_place_quote(const vl_formula *formula, const double at[VL_MAX_RANK],
                        const vl_domain *box);

#endif
