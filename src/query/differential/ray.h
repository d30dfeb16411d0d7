/* The limits of a surface's normal and curvatures along a ray in its parameters. */
#ifndef VL_QUERY_DIFFERENTIAL_RAY_H
#define VL_QUERY_DIFFERENTIAL_RAY_H

#include "query/differential/site.h"

enum { VL_RAY_MOST_ORDER = 10 };

typedef struct {
  long double value, roundoff; /* the value is 0 if it is below that */
} vl_estimate;

/* All is for the series' own parameters, which run towards the site's sides. */
typedef struct {
  int power; /* with which su × sv vanishes: 0 at a regular point, and -1 if the series is too short
              */
  long double normal[3], doubt;
  bool has_curvatures; /* they need a series of order 4 · power + 2 */
  vl_estimate gaussian, mean;
} vl_ray_limits;

/* Uses the terms up to `order`, and any next ones for the rounding of the parameters. */
vl_ray_limits vl_limits_along(const vl_site *site, const vl_series *series, int order,
                              const double ray[2]);

#endif
