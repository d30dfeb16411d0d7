/* Control points from values: interpolation in a B-basis at Chebyshev points, in extended
 * precision. Between each two nodes lie two more points, at which the interpolant is tested. */
#ifndef VL_SHAPE_CONSTRUCTION_COLLOCATION_H
#define VL_SHAPE_CONSTRUCTION_COLLOCATION_H

#include "shape/construction/scope.h"

enum {
  VL_NODE_STEP = 3,        /* every third point is a node */
  VL_MOST_COLLOCATED = 33, /* functions; the matrix's condition doubles with each */
  VL_MOST_TEST_POINTS = VL_NODE_STEP * (VL_MOST_COLLOCATED - 1) + 1,
  VL_KEPT_COLLOCATIONS = 8
};

typedef struct {
  const vl_basis *basis; /* NULL for Bernstein's, which serves every interval */
  int size, count;       /* of the functions, and of the points */
  long double *places;   /* the points, as fractions of the interval */
  long double *values;   /* [point][function] */
  long double *lu;       /* the factors of the rows at the nodes */
} vl_collocation;

/* The latest ones, as the pieces of a shape share few bases. All zeros is an empty cache. */
typedef struct {
  vl_collocation kept[VL_KEPT_COLLOCATIONS];
  unsigned made;
} vl_collocations;

/* The space must live as long as the cache; NULL stands for the polynomials of that size. The
 * result is valid until VL_KEPT_COLLOCATIONS more have been asked for. */
const vl_collocation *vl_collocate(vl_scope *scope, vl_collocations *cache, const vl_space *space,
                                   int size);

/* Turns the values at the nodes, `stride` apart, into control values. */
void vl_collocation_solve(const vl_collocation *collocation, long double *values, size_t stride);
/* The value at one of the points of the function with these control values. */
long double vl_collocation_value(const vl_collocation *collocation, int point,
                                 const long double *controls, size_t stride);

/* A space's B-basis at a fraction of its interval. */
void vl_precise_basis(vl_scope *scope, const vl_space *space, long double fraction,
                      long double *values);

/* The degree at which polynomial pieces reach a relative tolerance at least cost: about one for
 * each digit. */
int vl_degree_for(double tolerance);

#endif
