/* Tables from which a B-basis is evaluated in doubles.
 *
 * Let x be the distance from the nearer end of the interval, as a fraction of it, and count the
 * functions s = 0 … n from that end. The k-th derivative of function s is x^(s-k) (1-x)^(n-s-k),
 * with no exponent below 0, times a smooth factor. A table holds those factors as polynomials, in
 * pieces. So signs and the zeros at the ends are exact, and no digits cancel. */
#ifndef VL_SPACE_TABLE_H
#define VL_SPACE_TABLE_H

#include "space/basis.h"

enum { VL_TABLE_TERMS = 20 };

typedef struct {
  double from, to;      /* from <= x < to */
  double centre, scale; /* the polynomials are in (x - centre) · scale */
  int terms;
  const double *coefficients; /* [s][term], the highest power first */
} vl_table_piece;

typedef struct vl_table {
  int size, order;
  int counts[2]; /* from the start, and from the end */
  vl_table_piece *pieces[2];
  size_t bytes;
} vl_table;

/* The table of one order, which is fitted when first asked for. That of polynomials is the one on
 * [0, 1], whatever their interval. */
const vl_table *vl_basis_table(vl_basis *basis, int order, vl_error *error);

#endif
