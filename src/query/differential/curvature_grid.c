#include "query/differential/curvature_grid.h"

#include <stdlib.h>

#include "base/vector.h"
#include "shape/shape.h"

enum { DERIVATIVES = 5 };
static const double AT_POLE = 1e-7; /* of a piece: so near a pole, doubles leave no digit */

static double curvature_of(vl_curvature kind, double gaussian, double mean) {
  double spread = 4 * (mean * mean - gaussian);
  spread = spread < 0 ? 0 : spread;
  switch (kind) {
  case VL_CURVATURE_GAUSSIAN:
    return gaussian;
  case VL_CURVATURE_MEAN:
    return mean;
  case VL_CURVATURE_WILLMORE:
    return mean * mean;
  case VL_CURVATURE_UMBILIC:
    return spread;
  case VL_CURVATURE_TOTAL:
    return spread / 2 + 2 * mean * mean;
  }
  return NAN;
}

/* Each parameter is first scaled to about unit speed, so that no product overflows. */
static double from_derivatives(vl_vector d[DERIVATIVES], vl_curvature kind) {
  double u = 1 / vl_largest(d[0]), v = 1 / vl_largest(d[1]);
  vl_vector su = vl_times(d[0], u), sv = vl_times(d[1], v), across = vl_cross(su, sv);
  double square = vl_dot(across, across);
  vl_vector normal = vl_times(across, 1 / sqrt(square));
  double l = vl_dot(d[2], normal) * u * u, m = vl_dot(d[3], normal) * u * v,
         n = vl_dot(d[4], normal) * v * v;
  double mean = (vl_dot(su, su) * n + vl_dot(sv, sv) * l) / 2 - vl_dot(su, sv) * m;
  return curvature_of(kind, (l * n - m * m) / square, mean / square);
}

bool vl_surface_curvature_grid(const vl_shape *surface, const double *const *parameters,
                               const size_t *counts, vl_curvature kind, double *out,
                               vl_error *error) {
  static const int ORDERS[DERIVATIVES][2] = {{1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};
  if (!vl_check_rank(surface, 2, error) ||
      !vl_check_sample((double)counts[0] * (double)counts[1], error))
    return false;
  if (surface->dimension != 3)
    return vl_fail(error, VL_INVALID, "curvatures need a surface with 3 coordinates, not %d",
                   surface->dimension);
  size_t count = counts[0] * counts[1];
  double margins[2];
  for (int a = 0; a < 2; a++) {
    const vl_axis *axis = surface->axes + a;
    margins[a] = AT_POLE * (axis->breaks[axis->count] - axis->breaks[0]) / (double)axis->count;
  }
  vl_vector *grids = vl_allocate(DERIVATIVES * count + 1, sizeof *grids, error);
  bool ok = grids;
  for (int k = 0; ok && k < DERIVATIVES; k++)
    ok =
        vl_shape_grid(surface, parameters, counts, ORDERS[k], (double *)(grids + k * count), error);
  for (size_t i = 0; ok && i < count; i++) {
    vl_vector d[DERIVATIVES];
    for (int k = 0; k < DERIVATIVES; k++)
      d[k] = grids[k * count + i];
    bool at_pole = false;
    for (int a = 0; a < 2; a++)
      at_pole = at_pole || vl_largest(d[a]) < margins[!a] * vl_largest(d[3]);
    out[i] = at_pole ? NAN : from_derivatives(d, kind);
  }
  free(grids);
  return ok;
}
