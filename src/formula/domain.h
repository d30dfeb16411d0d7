/* Where in a box of parameters formulas are analytic, and what they do elsewhere. */
#ifndef VL_FORMULA_DOMAIN_H
#define VL_FORMULA_DOMAIN_H

#include "formula/survey/branch.h"

typedef enum {
  VL_REMOVABLE, /* a divisor is zero, and yet the formulas are analytic: sin(u)/u */
  VL_KINK,      /* or a jump; the branch on each side is analytic up to it */
  VL_SINGULAR   /* finite, but not analytic: sqrt(u), u log(u) */
} vl_place_kind;

typedef struct {
  double at;
  vl_place_kind kind;
} vl_place;

typedef struct {
  vl_place *places[VL_MAX_RANK]; /* rising; one within rounding of an end is at that end */
  int counts[VL_MAX_RANK];
  bool rough; /* there may be others, which depend on several variables or are too many to list */
  bool plain; /* there is none at all */
} vl_survey;

/* Fails, saying why and where, if a formula has a pole in the box or leaves the domain of one of
 * its functions. Enclosures that are merely loose are no reason. */
bool vl_survey_init(vl_survey *survey, const vl_formula *const *formulas, int count,
                    const vl_domain *box, vl_error *error);
void vl_survey_clear(vl_survey *survey);

/* Fails unless the formula is analytic in the box and within rounding of it. */
bool vl_formula_check_domain(const vl_formula *formula, const vl_domain *box, vl_error *error);

/* The same, for a formula that is itself a divisor. */
bool vl_formula_check_divisor(const vl_formula *formula, const vl_domain *box, vl_error *error);

#endif
