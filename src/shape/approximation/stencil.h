/* Polynomial interpolation at Chebyshev points along one axis, in Bernstein form. */
#ifndef VL_SHAPE_APPROXIMATION_STENCIL_H
#define VL_SHAPE_APPROXIMATION_STENCIL_H

#include "volute.h"

enum {
  /* Control points amplify rounding by 2^degree, which extended precision bears up to here. A
   * higher degree is reached by elevation. */
  VL_MOST_NODES = 19,
  VL_MOST_WITNESSES = 48,
  VL_MOST_SAMPLES = 4 * VL_MOST_NODES + VL_MOST_WITNESSES,
  VL_MOST_BERNSTEIN = VL_MAX_APPROXIMATE_DEGREE + 1
};

/* Doubles crowd about 0 without end. An interval shorter than this counts as having none inside. */
#define VL_SHORTEST_STRIP 1e-120

/* The Lagrange polynomials of some nodes, as [node][control point]. */
typedef struct {
  long double at[VL_MOST_NODES][VL_MOST_BERNSTEIN];
} vl_cardinals;

/* Chebyshev points on [0, 1], of which every `stride`-th is a node. The others are where the error
 * of the interpolant peaks. */
typedef struct {
  int degree, stride, count;
  double fractions[VL_MOST_SAMPLES];
  vl_cardinals cardinals;
} vl_pattern;

void vl_pattern_init(vl_pattern *pattern, int degree, int least_count);

/* A pattern placed on an interval. If that is short, its nodes are the doubles that are sampled, so
 * that their rounding costs no accuracy. */
typedef struct {
  int size, count, node_count;
  double at[VL_MOST_SAMPLES]; /* rising */
  bool is_node[VL_MOST_SAMPLES];
  int nodes[VL_MOST_NODES];      /* indices into `at` */
  const vl_cardinals *cardinals; /* the pattern's, or its own */
  vl_cardinals own;
} vl_stencil;

/* The witnesses are further places to sample: rising, and inside the interval. */
void vl_stencil_init(vl_stencil *stencil, const vl_pattern *pattern, double from, double to,
                     const double *witnesses, int witness_count);

/* Turns values[outer][node][inner] into points[outer][control point][inner]. */
void vl_stencil_interpolate(const vl_stencil *stencil, const long double *values, size_t outer,
                            size_t inner, long double *points);

/* Turns points[outer][control point][inner] into values[outer][parameter][inner]. */
void vl_bernstein_evaluate(const double *points, int size, double from, double to,
                           const double *parameters, size_t count, size_t outer, size_t inner,
                           double *values);

#endif
