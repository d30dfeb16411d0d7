/* Which functions of a list are combinations of those before them. */
#ifndef VL_SPACE_DEPENDENCE_H
#define VL_SPACE_DEPENDENCE_H

#include "formula/balls.h"
#include "formula/graph.h"

/* For functions given as rows of coefficients, which it overwrites. A ball that holds 0 is 0. */
bool vl_mark_dependent_rows(arb_mat_t rows, bool *dependent, slong bits, vl_error *error);

/* The same elimination, which gives the column of each row's pivot: its largest entry, or -1. */
bool vl_find_pivots(arb_mat_t rows, slong *pivots, slong bits, vl_error *error);

/* For any formulas that are smooth on [from, to], by their jets at a point of no special kind. */
bool vl_mark_dependent(const vl_formula *const *formulas, int count, double from, double to,
                       bool *dependent, vl_error *error);

#endif
