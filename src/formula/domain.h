/* Whether a formula is smooth on a whole box of parameters. */
#ifndef VL_FORMULA_DOMAIN_H
#define VL_FORMULA_DOMAIN_H

#include "formula/graph.h"

typedef struct {
  double from[VL_MAX_RANK], to[VL_MAX_RANK];
} vl_domain;

/* Fails, saying why and where, if the formula has a pole or leaves the domain of a root or a
 * logarithm in the box or within rounding of it. */
bool vl_formula_check_domain(const vl_formula *formula, const vl_domain *box, vl_error *error);

/* The same, for a formula that is itself a divisor. */
bool vl_formula_check_divisor(const vl_formula *formula, const vl_domain *box, vl_error *error);

#endif
