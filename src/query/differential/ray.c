/* The usual formulas are applied to power series along the ray. At a regular point their first
 * terms suffice; at a pole, the first terms that are more than roundoff give the limit. */
#include "query/differential/ray.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
  int length;
  long double values[VL_RAY_MOST_ORDER], roundoff[VL_RAY_MOST_ORDER];
} scalar;

typedef struct {
  scalar xyz[3];
} vector;

typedef struct {
  const vl_site *site;
  const vl_series *series;
  int order;
  const double *ray;
} approach;

/* sum += factor · a · b */
static void add_product(scalar *sum, int factor, const scalar *a, const scalar *b) {
  sum->length = FLINT_MIN(a->length, b->length);
  for (int i = 0; i < sum->length; i++)
    for (int j = 0; i + j < sum->length; j++) {
      sum->values[i + j] += factor * a->values[i] * b->values[j];
      sum->roundoff[i + j] +=
          abs(factor) * (fabsl(a->values[i]) * b->roundoff[j] +
                         a->roundoff[i] * (fabsl(b->values[j]) + b->roundoff[j]));
    }
}

static scalar dot(const vector *a, const vector *b) {
  scalar sum = {0};
  for (int c = 0; c < 3; c++)
    add_product(&sum, 1, a->xyz + c, b->xyz + c);
  return sum;
}

static int first_term(const scalar *s) {
  int k = 0;
  while (k < s->length && fabsl(s->values[k]) <= s->roundoff[k])
    k++;
  return k;
}

static vl_estimate coefficient(const approach *a, int i, int j, int c) {
  int order = a->series->order, k = (i * (order + 1) + j) * 3 + c;
  arb_srcptr ball = a->series->values + k;
  vl_estimate own = {vl_ball_round_long(ball), a->series->roundoff[k] + vl_ball_radius(ball)};
  own.roundoff += 8 * LDBL_EPSILON * fabsl(own.value);
  if (i < order)
    own.roundoff += a->site->blur[0] * (i + 1) * fabsl(vl_ball_round_long(ball + 3 * (order + 1)));
  if (j < order)
    own.roundoff += a->site->blur[1] * (j + 1) * fabsl(vl_ball_round_long(ball + 3));
  own.value = fabsl(own.value) > own.roundoff ? own.value : 0;
  return own;
}

/* n (n - 1) … with `count` factors, of which there are two at most. */
static int falling(int n, int count) {
  return count == 0 ? 1 : count == 1 ? n : n * (n - 1);
}

static vector partial(const approach *a, int du, int dv) {
  vector out = {0};
  int length = a->order + 1 - FLINT_MAX(du, dv);
  long double by_u = 1;
  for (int i = 0; i < length; i++) {
    long double by_both = by_u *= i ? a->ray[0] : 1;
    for (int j = 0; i + j < length; j++) {
      by_both *= j ? a->ray[1] : 1;
      for (int c = 0; c < 3; c++) {
        long double factor = by_both * falling(i + du, du) * falling(j + dv, dv);
        vl_estimate own = coefficient(a, i + du, j + dv, c);
        out.xyz[c].length = length;
        out.xyz[c].values[i + j] += factor * own.value;
        out.xyz[c].roundoff[i + j] += factor * own.roundoff;
      }
    }
  }
  return out;
}

/* The limit of a series over one that starts with under · s^power. */
static vl_estimate limit(const scalar *over, long double under, int power) {
  int first = first_term(over);
  if (first < power)
    return (vl_estimate){over->values[first] > 0 ? INFINITY : -INFINITY, 0};
  return (vl_estimate){first > power ? 0 : over->values[power] / under,
                       over->roundoff[power] / under};
}

vl_ray_limits vl_limits_along(const vl_site *site, const vl_series *series, int order,
                              const double ray[2]) {
  approach a = {site, series, order, ray};
  vector su = partial(&a, 1, 0), sv = partial(&a, 0, 1), normal = {0};
  vl_ray_limits found = {.power = order};
  for (int c = 0; c < 3; c++) {
    add_product(normal.xyz + c, 1, su.xyz + (c + 1) % 3, sv.xyz + (c + 2) % 3);
    add_product(normal.xyz + c, -1, su.xyz + (c + 2) % 3, sv.xyz + (c + 1) % 3);
    found.power = FLINT_MIN(found.power, first_term(normal.xyz + c));
  }
  if (found.power == order)
    return (vl_ray_limits){.power = -1};
  long double size = 0;
  for (int c = 0; c < 3; c++)
    size += normal.xyz[c].values[found.power] * normal.xyz[c].values[found.power];
  size = sqrtl(size);
  for (int c = 0; c < 3; c++) {
    found.normal[c] = normal.xyz[c].values[found.power] / size;
    found.doubt += normal.xyz[c].roundoff[found.power] / size;
  }
  found.has_curvatures = 4 * found.power + 2 <= order;
  if (!found.has_curvatures)
    return found;
  vector suu = partial(&a, 2, 0), suv = partial(&a, 1, 1), svv = partial(&a, 0, 2);
  scalar e = dot(&su, &su), f = dot(&su, &sv), g = dot(&sv, &sv);
  scalar l = dot(&suu, &normal), m = dot(&suv, &normal), n = dot(&svv, &normal);
  scalar product = {0}, sum = {0};
  add_product(&product, -1, &m, &m);
  add_product(&product, 1, &l, &n);
  add_product(&sum, -2, &f, &m);
  add_product(&sum, 1, &e, &n);
  add_product(&sum, 1, &g, &l);
  found.gaussian = limit(&product, size * size * size * size, 4 * found.power);
  found.mean = limit(&sum, 2 * size * size * size, 3 * found.power);
  return found;
}
