/* A B-basis as polynomials on segments of its interval, to a thousandth of a double's rounding. */
#ifndef VL_SHAPE_BEZIER_EXTRACTION_H
#define VL_SHAPE_BEZIER_EXTRACTION_H

#include "shape/bezier/bezier.h"
#include "space/space.h"

typedef struct {
  vl_real from, to; /* as fractions of the interval */
  int size;         /* Bernstein polynomials */
  size_t first;     /* the index of its matrix[polynomial][function] among the entries */
} vl_extraction_segment;

typedef struct vl_extraction {
  vl_real tolerance;
  int count;
  const vl_real *entries;
  vl_extraction_segment segments[];
} vl_extraction;

/* Weights magnify the error by up to `weight_ratio`, so it is made that much smaller. The basis
 * keeps the result, until it is asked for a finer one. */
const vl_extraction *vl_basis_extraction(vl_arena *arena, vl_basis *basis, vl_real weight_ratio);

#endif
