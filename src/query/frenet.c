/* Tangents, normals, curvature and torsion of curves, as limits where they are singular.
 *
 * Near a point, r(s) = a·s^p + b·s^q + c·s^r + … in orthogonal directions a, b, c; as a rule p, q,
 * r are 1, 2, 3. The curvature then goes as s^(q-2p), and the torsion as s^(r-p-q). */
#include <math.h>
#include <stdlib.h>

#include "query/roundoff.h"

typedef struct {
  vl_roundoff roundoff;
  int dimension, found, order; /* terms found so far, and the last derivative looked at */
  int powers[3];
  long double lengths[3], doubts[3]; /* of the terms; and their noise, in roundings for each unit */
  long double missed;                /* the noise in the last term that was looked for */
  long double directions[3][VL_MAX_COORDINATES];
} germ;

/* Looks for the next term among the derivatives up to order `most`. The germ runs from the point
 * into the curve, so backwards at its end. */
static bool find_term(germ *g, int most, vl_error *error) {
  int next = g->found, d = g->dimension;
  long double *v = g->directions[next];
  g->missed = 0;
  most = FLINT_MIN(most, g->roundoff.shape->axes[0].size - 1);
  while (g->found == next && next < d && g->order < most) {
    double derivative[VL_MAX_COORDINATES];
    long double gain = 0, roundoff = 0, length = 0;
    g->order++;
    if (!vl_shape_at(g->roundoff.shape, g->roundoff.at, &g->order, derivative, error) ||
        !vl_roundoff_gain(&g->roundoff, 0, g->order, &gain, error))
      return false;
    bool signal = false;
    for (int c = 0; c < d; c++) {
      v[c] = g->order % 2 ? g->roundoff.sides[0] * derivative[c] : derivative[c];
      signal = signal || fabsl(v[c]) > gain * g->roundoff.rounding[c];
    }
    for (int t = 0; t < next; t++) {
      long double along = 0;
      for (int c = 0; c < d; c++)
        along += v[c] * g->directions[t][c];
      for (int c = 0; c < d; c++)
        v[c] -= along * g->directions[t][c];
      gain += fabsl(along) * g->doubts[t];
    }
    for (int c = 0; c < d; c++) { /* only rounding across the earlier directions counts */
      long double across = 1;
      for (int t = 0; t < next; t++)
        across -= g->directions[t][c] * g->directions[t][c];
      roundoff += gain * g->roundoff.rounding[c] * sqrtl(fmaxl(across, 1e-6L * (across != 0)));
    }
    g->missed = roundoff / tgammal(g->order + 1);
    for (int c = 0; c < d; c++)
      length += v[c] * v[c];
    length = sqrtl(length);
    if (!signal || (next > 0 && length <= roundoff))
      continue;
    for (int c = 0; c < d; c++)
      v[c] /= length;
    g->powers[next] = g->order;
    g->lengths[next] = length / tgammal(g->order + 1);
    g->doubts[next] = gain / length;
    g->found++;
  }
  return true;
}

/* A germ with its tangent, in memory for the caller to free(). */
static germ *open_germ(const vl_shape *curve, double u, vl_error *error) {
  germ *g = vl_check_rank(curve, 1, error) ? malloc(sizeof *g) : NULL;
  if (!g) {
    if (curve->rank == 1)
      vl_report(error, VL_MEMORY, "out of memory for a tangent");
    return NULL;
  }
  g->dimension = curve->dimension;
  g->found = g->order = 0;
  if (vl_roundoff_init(&g->roundoff, curve, &u, error) && find_term(g, VL_MAX_DIMENSION, error) &&
      (g->found ||
       vl_fail(error, VL_INVALID, "the curve stands still about u = %s, so it has no tangent there",
               vl_exact_digits(u).text)))
    return g;
  free(g);
  return NULL;
}

bool vl_curve_tangent(const vl_shape *curve, double u, double *tangent, vl_error *error) {
  germ *g = open_germ(curve, u, error);
  if (!g)
    return false;
  for (int c = 0; c < g->dimension; c++)
    tangent[c] = (double)(g->roundoff.sides[0] * g->directions[0][c]) + 0.0;
  free(g);
  return true;
}

bool vl_curve_normal(const vl_shape *curve, double u, double *normal, vl_error *error) {
  if (curve->dimension == 2) {
    double tangent[2] = {0};
    bool ok = vl_curve_tangent(curve, u, tangent, error);
    normal[0] = 0 - tangent[1];
    normal[1] = tangent[0];
    return ok;
  }
  germ *g = open_germ(curve, u, error);
  bool ok = g && find_term(g, VL_MAX_DIMENSION, error) &&
            (g->found == 2 ||
             vl_fail(error, VL_INVALID,
                     "the curve is straight about u = %s, so it has no principal normal there",
                     vl_exact_digits(u).text));
  for (int c = 0; ok && c < g->dimension; c++)
    normal[c] = (double)g->directions[1][c] + 0.0;
  free(g);
  return ok;
}

bool vl_curve_curvature(const vl_shape *curve, double u, double *curvature, vl_error *error) {
  germ *g = open_germ(curve, u, error);
  bool ok = g && find_term(g, 2 * g->powers[0], error);
  ok = ok && (g->found == 2 ||
              vl_roundoff_allows_zero(&g->roundoff, 2 * g->missed / (g->lengths[0] * g->lengths[0]),
                                      "curvature", error));
  *curvature = 0;
  if (ok && g->found == 2) {
    const long double *a = g->directions[0], *b = g->directions[1];
    *curvature = g->powers[1] < 2 * g->powers[0]
                     ? INFINITY
                     : (double)(2 * g->lengths[1] / (g->lengths[0] * g->lengths[0]));
    if (g->dimension == 2 && (a[0] * b[1] - a[1] * b[0]) * g->roundoff.sides[0] < 0)
      *curvature = -*curvature;
  }
  free(g);
  return ok;
}

bool vl_curve_torsion(const vl_shape *curve, double u, double *torsion, vl_error *error) {
  germ *g = open_germ(curve, u, error);
  bool ok = g && (g->dimension < 3 || find_term(g, VL_MAX_DIMENSION, error));
  ok = ok && (g->found < 2 || find_term(g, g->powers[0] + g->powers[1], error));
  ok = ok && (g->found != 2 || g->dimension < 3 ||
              vl_roundoff_allows_zero(&g->roundoff, 3 * g->missed / (g->lengths[0] * g->lengths[1]),
                                      "torsion", error));
  *torsion = 0;
  if (ok && g->found == 3) {
    int p = g->powers[0], q = g->powers[1], r = g->powers[2];
    *torsion = r < p + q ? INFINITY
                         : (double)(g->lengths[2] / (g->lengths[0] * g->lengths[1]) * r / (q - p));
    long double volume = 0;
    for (int c = 0; g->dimension == 3 && c < 3; c++) {
      const long double *a = g->directions[0], *b = g->directions[1];
      volume +=
          (a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]) * g->directions[2][c];
    }
    *torsion = volume < 0 ? -*torsion : *torsion;
  }
  free(g);
  return ok;
}
