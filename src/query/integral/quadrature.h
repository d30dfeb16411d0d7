/* Integrals over Bézier cells, by adaptive Clenshaw–Curtis quadrature along one axis after another.
 * A kink in the density, as at a cusp or a fold, then costs a few dozen halvings on each line,
 * however it runs across the cell. */
#ifndef VL_QUERY_INTEGRAL_QUADRATURE_H
#define VL_QUERY_INTEGRAL_QUADRATURE_H

#include "shape/bezier/bezier.h"

/* The density at a point of a cell, given the first derivatives there, which it may overwrite. */
typedef vl_real vl_density(const void *context, const vl_bezier *cell, const vl_real *point,
                           vl_real *const *first);

/* Set the first five fields, and leave the rest 0. */
typedef struct {
  vl_arena *arena;
  const char *name;    /* of the result, for messages */
  vl_density *density; /* NULL for that of length, area or volume, by the cell's rank */
  const void *context;
  vl_real lever; /* with a density: how large it may be for derivatives of unit length */
  double spent;
  VL_LIST(vl_real) memory;
  vl_real
      *tables[VL_BEZIER_MOST_SIZE]; /* by size: the basis and its slopes at the nodes of [0, 1] */
} vl_integral;

/* The integral over the part of a cell from t = `from` to `to` along its first axis. */
vl_real vl_integrate(vl_integral *integral, const vl_bezier *cell, vl_real from, vl_real to);

/* Rounds a result, and fails if a double cannot hold it. */
double vl_integral_round(const vl_integral *integral, vl_real value);

#endif
