/* Normals and curvatures of surfaces, as limits where they are singular.
 *
 * The usual formulas are applied to power series along a ray into the patch. At an ordinary point
 * their first terms suffice; at a pole, the first terms that are more than noise give the limit. */
#include <math.h>

#include "query/roundoff.h"

enum { MOST_ORDER = 10, TERMS = MOST_ORDER };

typedef struct {
  int length;
  long double values[TERMS], roundoff[TERMS];
} series;

typedef struct {
  series xyz[3];
} vector;

typedef struct {
  vl_roundoff roundoff;
  int order;
  double jet[(MOST_ORDER + 1) * (MOST_ORDER + 1) * 3];
  long double gains[2][MOST_ORDER + 1];
  vector su, sv, normal;
  int power;        /* of the normal's first term */
  long double size; /* of that term */
} germ;

/* sum += factor · a · b */
static void add_product(series *sum, int factor, const series *a, const series *b) {
  sum->length = FLINT_MIN(a->length, b->length);
  for (int i = 0; i < sum->length; i++)
    for (int j = 0; i + j < sum->length; j++) {
      sum->values[i + j] += factor * a->values[i] * b->values[j];
      sum->roundoff[i + j] +=
          abs(factor) * (fabsl(a->values[i]) * b->roundoff[j] +
                         a->roundoff[i] * (fabsl(b->values[j]) + b->roundoff[j]));
    }
}

static series dot(const vector *a, const vector *b) {
  series sum = {0};
  for (int c = 0; c < 3; c++)
    add_product(&sum, 1, a->xyz + c, b->xyz + c);
  return sum;
}

static int first_term(const series *s) {
  int k = 0;
  while (k < s->length && fabsl(s->values[k]) <= s->roundoff[k])
    k++;
  return k;
}

/* A partial derivative along the ray. */
static vector along_ray(const germ *g, int du, int dv) {
  vector out = {0};
  int length = g->order + 1 - FLINT_MAX(du, dv);
  long double steps[2], by_u = 1;
  for (int a = 0; a < 2; a++)
    steps[a] = g->roundoff.sides[a] * (a ? 0.618L : 1) *
               (g->roundoff.spaces[a]->to - g->roundoff.spaces[a]->from);
  for (int i = 0; i < length; i++) {
    long double factor = by_u *= i ? steps[0] / i : 1;
    for (int j = 0; i + j < length; j++) {
      factor *= j ? steps[1] / j : 1;
      for (int c = 0; c < 3; c++) {
        double value = g->jet[((i + du) * (g->order + 1) + j + dv) * 3 + c];
        long double roundoff = g->roundoff.rounding[c] * g->gains[0][i + du] * g->gains[1][j + dv];
        out.xyz[c].length = length;
        out.xyz[c].values[i + j] += fabs(value) > roundoff ? factor * value : 0;
        out.xyz[c].roundoff[i + j] += fabsl(factor) * roundoff;
      }
    }
  }
  return out;
}

static bool expand(germ *g, int order, vl_error *error) {
  g->order = order;
  if (!vl_shape_jet(g->roundoff.shape, g->roundoff.at, (int[]){order, order}, g->jet, error))
    return false;
  for (int k = 0; k < 2 * (order + 1); k++)
    if (!vl_roundoff_gain(&g->roundoff, k % 2, k / 2, g->gains[k % 2] + k / 2, error))
      return false;
  g->su = along_ray(g, 1, 0);
  g->sv = along_ray(g, 0, 1);
  g->normal = (vector){0};
  g->power = order;
  for (int c = 0; c < 3; c++) {
    add_product(g->normal.xyz + c, 1, g->su.xyz + (c + 1) % 3, g->sv.xyz + (c + 2) % 3);
    add_product(g->normal.xyz + c, -1, g->su.xyz + (c + 2) % 3, g->sv.xyz + (c + 1) % 3);
    g->power = FLINT_MIN(g->power, first_term(g->normal.xyz + c));
  }
  g->size = 0;
  for (int c = 0; g->power < order && c < 3; c++)
    g->size += g->normal.xyz[c].values[g->power] * g->normal.xyz[c].values[g->power];
  g->size = sqrtl(g->size);
  return true;
}

/* Expands to `order` at least, and on until the normal has a first term. */
static bool open_germ(germ *g, const vl_shape *surface, double u, double v, int order,
                      vl_error *error) {
  if (!vl_check_rank(surface, 2, error))
    return false;
  if (surface->dimension != 3)
    return vl_fail(error, VL_INVALID,
                   "normals and curvatures need a surface with 3 coordinates, not %d",
                   surface->dimension);
  if (!vl_roundoff_init(&g->roundoff, surface, (double[]){u, v, 0}, error))
    return false;
  for (; order <= MOST_ORDER; order++) {
    if (!expand(g, order, error))
      return false;
    if (g->power < order)
      return true;
  }
  return vl_fail(
      error, VL_INVALID,
      "the surface is a mere curve or point about u = %s, v = %s, so it has no normal there",
      vl_exact_digits(u).text, vl_exact_digits(v).text);
}

bool vl_surface_normal(const vl_shape *surface, double u, double v, double normal[3],
                       vl_error *error) {
  germ g;
  if (!open_germ(&g, surface, u, v, 1, error))
    return false;
  for (int c = 0; c < 3; c++)
    normal[c] = (double)(g.normal.xyz[c].values[g.power] / g.size) + 0.0;
  return true;
}

typedef struct {
  double value, roundoff;
} estimate;

/* The limit of the series over |normal|^exponent. */
static estimate limit(const germ *g, const series *over, int exponent) {
  int first = first_term(over), needed = exponent * g->power;
  if (first < needed)
    return (estimate){over->values[first] > 0 ? INFINITY : -INFINITY, 0};
  long double under = powl(g->size, exponent);
  return (estimate){first > needed ? 0 : (double)(over->values[needed] / under),
                    (double)(over->roundoff[needed] / under)};
}

/* The Gaussian curvature, and twice the mean. */
static bool find_curvatures(germ *g, const vl_shape *surface, double u, double v, estimate found[2],
                            vl_error *error) {
  if (!open_germ(g, surface, u, v, 2, error))
    return false;
  int power = g->power;
  if (power > 0 && 4 * power + 2 <= MOST_ORDER && !expand(g, 4 * power + 2, error))
    return false;
  if (4 * g->power + 2 > g->order)
    return vl_fail(error, VL_PRECISION,
                   "the surface is too singular at u = %s, v = %s for its curvature to be found",
                   vl_exact_digits(u).text, vl_exact_digits(v).text);
  vector suu = along_ray(g, 2, 0), suv = along_ray(g, 1, 1), svv = along_ray(g, 0, 2);
  series e = dot(&g->su, &g->su), f = dot(&g->su, &g->sv), h = dot(&g->sv, &g->sv);
  series l = dot(&suu, &g->normal), m = dot(&suv, &g->normal), n = dot(&svv, &g->normal);
  series product = {0}, sum = {0};
  add_product(&product, -1, &m, &m);
  add_product(&product, 1, &l, &n);
  add_product(&sum, -2, &f, &m);
  add_product(&sum, 1, &e, &n);
  add_product(&sum, 1, &h, &l);
  found[0] = limit(g, &product, 4);
  found[1] = limit(g, &sum, 3);
  return true;
}

/* Beside a pole the noise grows without bound, and the pole's own limit is the better answer. */
static void prefer_pole(const germ *g, estimate found[2]) {
  const vl_roundoff *roundoff = &g->roundoff;
  double doubt = found[1].roundoff / (fabs(found[1].value) + 1 / roundoff->size);
  for (int a = 0; a < 2; a++) {
    const vl_space *space = roundoff->spaces[a];
    double at[] = {roundoff->at[0], roundoff->at[1]};
    at[a] = at[a] - space->from < space->to - at[a] ? space->from : space->to;
    double share = fabs(at[a] - roundoff->at[a]) / (space->to - space->from);
    germ pole;
    estimate limits[2];
    if (share > 0 && share < fmin(doubt, 1e-4) &&
        find_curvatures(&pole, roundoff->shape, at[0], at[1], limits, NULL) && pole.power > 0 &&
        isfinite(limits[0].value) && isfinite(limits[1].value)) {
      found[0] = limits[0];
      found[1] = limits[1];
    }
  }
}

bool vl_surface_curvature(const vl_shape *surface, double u, double v, double *gaussian,
                          double *mean, vl_error *error) {
  germ g;
  estimate found[2];
  if (!find_curvatures(&g, surface, u, v, found, error))
    return false;
  if (g.power == 0)
    prefer_pole(&g, found);
  *gaussian = found[0].value;
  *mean = found[1].value / 2;
  return *gaussian != 0 || *mean != 0 ||
         vl_roundoff_allows_zero(&g.roundoff, found[1].roundoff, "curvature", error);
}
