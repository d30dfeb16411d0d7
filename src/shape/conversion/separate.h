/* Formulas as sums of products of functions of one variable each. Unlike an expansion, this leaves
 * whatever has one variable as it is written, so that the spaces are small: a curve's is the span
 * of 1 and its coordinates. */
#ifndef VL_SHAPE_CONVERSION_SEPARATE_H
#define VL_SHAPE_CONVERSION_SEPARATE_H

#include "formula/expansion.h"

typedef struct {
  vl_expansion expansion; /* each term is a factor alone, and each coefficient is exact */
  /* With 1, these span what an axis needs. They may depend on one another. */
  vl_formula **functions[VL_MAX_RANK];
  int counts[VL_MAX_RANK];
} vl_separation;

/* Fails with VL_INVALID if a formula does not separate, and with VL_LIMIT past a budget of terms. A
 * divisor of several variables makes the result rational. */
bool vl_separate(vl_separation *separation, const vl_formula *const *formulas, int count, int rank,
                 vl_error *error);
void vl_separation_clear(vl_separation *separation);

#endif
