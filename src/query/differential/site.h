/* A shape's Taylor series at one place, from which tangents, normals and curvatures follow.
 *
 * Each coefficient is a ball about its value for the control points as they stand. It comes with
 * its roundoff: how far the rounding of those points may have moved it. At a cusp or a pole a
 * coefficient that should vanish comes out below that, and a limit is taken from higher ones. */
#ifndef VL_QUERY_DIFFERENTIAL_SITE_H
#define VL_QUERY_DIFFERENTIAL_SITE_H

#include "shape/shape.h"

enum { VL_QUICK_BITS = 64 };

/* A place on a curve or a surface. */
typedef struct {
  const vl_shape *shape;
  size_t piece;
  double at[2]; /* moved into the range */
  const vl_space *spaces[2];
  int sides[2];   /* 1, or -1 at the end of the range, from where limits come */
  double blur[2]; /* the rounding of the parameter, as a fraction of the piece */
  double reach;   /* the largest coordinate of the piece */
  double spread;  /* and its largest difference of coordinates */
  bool is_exact;  /* the control points have so few digits that they cannot have been rounded */
  slong least_bits;
} vl_site;

bool vl_site_init(vl_site *site, const vl_shape *shape, const double *at, vl_error *error);

/* Coefficients [i][j][coordinate] in the fractions of the piece, counted towards the sides. The
 * point itself, at i = j = 0, is left out. All zeros is the empty series. */
typedef struct {
  int order;
  slong count;
  arb_ptr values;
  long double *roundoff;
} vl_series;

/* With VL_QUICK_BITS it works in doubles, and the radii are estimates. */
vl_outcome vl_site_expand(vl_series *series, const vl_site *site, int order, slong bits,
                          vl_error *error);
void vl_series_clear(vl_series *series);

/* Tries VL_QUICK_BITS, and then ever more. */
bool vl_site_refine(const vl_site *site, vl_attempt attempt, void *context, vl_error *error);

/* Whether a result is good to 1e-10. */
static inline bool vl_is_settled(const arb_t ball) {
  return arb_rel_accuracy_bits(ball) >= 34;
}

/* For a result that is below its roundoff. It becomes 0 if it is negligible beside `scale`. Else it
 * stays, unless the roundoff is so large that it tells nothing of the shape that was meant. */
bool vl_site_settle(const vl_site *site, long double *value, long double scale,
                    long double roundoff, const char *what, vl_error *error);

/* Rounds a result; fails if it is finite and too large for a double. */
bool vl_site_round(long double value, double *out, const char *what, vl_error *error);

#endif
