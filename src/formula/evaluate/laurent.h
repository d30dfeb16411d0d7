/* Removable zeros. A program run on Laurent series cancels them wherever they stand: in sin(u)/u,
 * in u cot u, and in 1/sin(u) - 1/u. */
#ifndef VL_FORMULA_EVALUATE_LAURENT_H
#define VL_FORMULA_EVALUATE_LAURENT_H

#include <float.h>

#include "formula/evaluate/taylor.h"

/* A zero this near to a parameter, relative to its size, is there but for rounding. */
#define VL_ROUNDOFF (4 * DBL_EPSILON)

typedef enum {
  VL_CANCELS,
  VL_CANCELS_ROUNDED, /* if zeros that are apart by rounding count as one */
  VL_HAS_POLE,
  VL_HAS_NO_SERIES
} vl_laurent_outcome;

/* The jet of a formula about the point `line->at`, where zeros within `radius` in s count as there.
 * With a ball for `spread`, which must hold 0, it encloses the jets at every s in that ball. */
vl_laurent_outcome vl_laurent_jet(arb_ptr jet, const vl_formula *formula,
                                  const vl_taylor_line *line, double radius, const arb_t spread);

/* How many zeros a series has within `radius` of 0: the index of its greatest term there, or
 * `length` if all may be 0. */
slong vl_zero_count(arb_srcptr terms, slong length, double radius);

#endif
