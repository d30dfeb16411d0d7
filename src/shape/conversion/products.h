/* Sums of products of functions of one variable each, over powers of a few divisors. */
#ifndef VL_SHAPE_CONVERSION_PRODUCTS_H
#define VL_SHAPE_CONVERSION_PRODUCTS_H

#include "base/arena.h"
#include "formula/graph.h"

enum { VL_CONSTANT_PART = VL_MAX_RANK, VL_PARTS, VL_MOST_DIVISORS = 4 };

/* One part for each axis and a constant one; NULL stands for 1. */
typedef struct {
  const vl_formula *parts[VL_PARTS];
} vl_product;

typedef VL_LIST(vl_product) vl_products;

typedef struct {
  vl_products over;
  int powers[VL_MOST_DIVISORS];
} vl_quotient;

/* It owns all formulas and lists that are made; a failure abandons its arena. */
typedef struct {
  vl_arena arena;
  VL_LIST(vl_formula *) made;
  long products_left;
  int divisor_count;
  const vl_formula *divisor_nodes[VL_MOST_DIVISORS];
  vl_products divisors[VL_MOST_DIVISORS];
} vl_separator;

void vl_separator_clear(vl_separator *separator);

/* a + b and a · b, where NULL stands for 1. */
const vl_formula *vl_part_sum(vl_separator *separator, const vl_formula *a, const vl_formula *b);
const vl_formula *vl_part_product(vl_separator *separator, const vl_formula *a,
                                  const vl_formula *b);
/* Whether two products have the same part on every axis but one. */
bool vl_products_agree(const vl_product *a, const vl_product *b, int but);

vl_quotient vl_quotient_of(vl_separator *separator, const vl_formula *node);
/* The numerator of a quotient over these powers, which are no lower than its own. */
vl_products vl_quotient_lift(vl_separator *separator, const vl_quotient *quotient,
                             const int *powers);

#endif
