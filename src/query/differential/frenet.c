/* Tangents, normals, curvature and torsion of curves, as limits where they are singular.
 *
 * Near a point, r(s) = a·s^p + b·s^q + c·s^r + … in orthogonal directions a, b, c; as a rule p, q,
 * r are 1, 2, 3. The curvature then goes as s^(q-2p), and the torsion as s^(r-p-q). */
#include <math.h>

#include "query/differential/site.h"

typedef enum { TANGENT, NORMAL, CURVATURE, TORSION } quantity;

typedef struct {
  vl_site site;
  quantity wanted;
  double *out;
  vl_series series; /* each term loses its parts along the directions found before it */
  slong dimension, bits;
  int found, powers[3];
  bool is_loose;
  arb_t square, along;
} germ;

static arb_ptr term(const germ *g, int power) {
  return g->series.values + power * g->dimension;
}

static long double length_of(const germ *g, int power) {
  long double square = 0;
  for (slong c = 0; power <= g->series.order && c < g->dimension; c++) {
    long double x = vl_ball_round_long(term(g, power) + c);
    square += x * x;
  }
  return sqrtl(square);
}

static long double roundoff_of(const germ *g, int power) {
  long double sum = 0;
  for (slong c = 0; c < g->dimension; c++)
    sum += g->series.roundoff[power * g->dimension + c];
  return sum;
}

/* Whether a term is more than the rounding of the control points, or of the parameter, explains. */
static bool is_present(const germ *g, int power) {
  bool signal = false;
  for (slong k = power * g->dimension; k < (power + 1) * g->dimension; k++)
    signal = signal || fabsl(vl_ball_round_long(g->series.values + k)) > g->series.roundoff[k];
  return signal && length_of(g, power) > (power + 1) * g->site.blur[0] * length_of(g, power + 1);
}

static void take_direction(germ *g, int power) {
  slong d = g->dimension;
  arb_srcptr own = term(g, power);
  g->powers[g->found++] = power;
  long double radius = 0;
  for (slong c = 0; c < d; c++)
    radius += vl_ball_radius(own + c);
  g->is_loose = g->is_loose || !(radius <= 0x1p-34L * length_of(g, power));
  arb_dot(g->square, NULL, 0, own, 1, own, 1, d, g->bits);
  for (int later = power + 1; later <= g->series.order; later++) {
    arb_dot(g->along, NULL, 1, term(g, later), 1, own, 1, d, g->bits);
    arb_div(g->along, g->along, g->square, g->bits);
    _arb_vec_scalar_addmul(term(g, later), own, d, g->along, g->bits);
    for (slong c = 0; c < d; c++)
      g->series.roundoff[later * d + c] +=
          fabsl(vl_ball_round_long(g->along)) * g->series.roundoff[power * d + c];
  }
}

/* The highest power at which the next direction matters. */
static int last_power(const germ *g) {
  int most = vl_space_dimension(g->site.spaces[0]) - 1; /* higher terms add no direction */
  if (g->found == g->dimension ||
      g->found == (g->wanted == TORSION ? 3
                   : g->wanted          ? 2
                                        : 1) ||
      (g->wanted == TORSION && g->found == 1 && g->dimension < 3))
    return 0;
  if (g->found == 2 || (g->found == 1 && g->wanted == CURVATURE))
    return FLINT_MIN(most, g->powers[0] + g->powers[g->found - 1]);
  return most;
}

/* Loose if the series is too short, or too rough, to tell. */
static vl_outcome find_directions(germ *g, int order, vl_error *error) {
  vl_outcome outcome = vl_site_expand(&g->series, &g->site, order, g->bits, error);
  bool quick = g->bits == VL_QUICK_BITS;
  g->found = 0;
  g->is_loose = false;
  for (int power = 1; outcome == VL_DONE && power <= last_power(g); power++) {
    bool present = power + !quick <= order && is_present(g, power);
    if (present)
      take_direction(g, power);
    if (g->is_loose || (!present && (quick || power >= order)))
      outcome = VL_LOOSE;
  }
  return outcome;
}

static void write_direction(const germ *g, int power, int sign) {
  long double length = sign * length_of(g, power);
  for (slong c = 0; c < g->dimension; c++)
    g->out[c] = (double)(vl_ball_round_long(term(g, power) + c) / length) + 0.0;
}

/* The sign of the determinant of the terms at the given powers, if they fill the space; else 1. */
static int orientation(const germ *g, int count) {
  long double m[3][3] = {{0}, {0}, {0, 0, 1}}, volume = 0;
  if (count != g->dimension)
    return 1;
  for (int k = 0; k < count * count; k++)
    m[k / count][k % count] = vl_ball_round_long(term(g, g->powers[k / count]) + k % count);
  for (int c = 0; c < 3; c++)
    volume +=
        (m[0][(c + 1) % 3] * m[1][(c + 2) % 3] - m[0][(c + 2) % 3] * m[1][(c + 1) % 3]) * m[2][c];
  return volume < 0 ? -1 : 1;
}

/* The curvature, from two directions, or the torsion, from three. */
static bool write_rate(germ *g, int count, const char *what, vl_error *error) {
  *g->out = 0;
  if (g->found < count - 1 || g->dimension < count)
    return true;
  int p = g->powers[0], q = g->powers[count - 2];
  bool absent = g->found < count;
  if (absent && p + q >= vl_space_dimension(g->site.spaces[0]))
    return true;
  int last = g->powers[count - 1] = absent ? p + q : g->powers[count - 1];
  long double factor =
      (count == 2 ? 2.0L : (long double)last / (q - p)) / (length_of(g, p) * length_of(g, q));
  long double rate = last < p + q ? INFINITY : factor * length_of(g, last);
  rate *= orientation(g, count) * (count == 2 && g->dimension == 2 ? g->site.sides[0] : 1);
  return (!absent || vl_site_settle(&g->site, &rate, 1.0L / g->site.spread,
                                    factor * roundoff_of(g, last), what, error)) &&
         vl_site_round(rate, g->out, what, error);
}

static bool write_result(germ *g, vl_error *error) {
  if (g->found == 0)
    return vl_fail(error, VL_INVALID,
                   "the curve stands still about u = %s, so it has no tangent there",
                   vl_exact_digits(g->site.at[0]).text);
  if (g->wanted == NORMAL && g->found < 2)
    return vl_fail(error, VL_INVALID,
                   "the curve is straight about u = %s, so it has no principal normal there",
                   vl_exact_digits(g->site.at[0]).text);
  if (g->wanted >= CURVATURE)
    return g->wanted == CURVATURE ? write_rate(g, 2, "curvature", error)
                                  : write_rate(g, 3, "torsion", error);
  write_direction(g, g->powers[g->wanted], g->wanted == TANGENT ? g->site.sides[0] : 1);
  return true;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  static const int USUAL_ORDERS[] = {1, 2, 2, 3};
  germ *g = context;
  g->bits = bits;
  int order = USUAL_ORDERS[g->wanted], size = vl_space_dimension(g->site.spaces[0]);
  /* One more term shows a cusp that only the parameter's rounding misses. */
  bool quick = bits == VL_QUICK_BITS;
  vl_outcome outcome = find_directions(g, quick ? FLINT_MAX(order, 2) : order + 2, error);
  if (outcome == VL_LOOSE && !quick && g->series.values && order + 2 < size)
    outcome = find_directions(g, size, error);
  return outcome != VL_DONE ? outcome : write_result(g, error) ? VL_DONE : VL_FAILED;
}

static bool measure(const vl_shape *curve, double u, quantity wanted, double *out,
                    vl_error *error) {
  germ g = {.wanted = wanted, .out = out, .dimension = curve->dimension};
  arb_init(g.square);
  arb_init(g.along);
  bool ok = vl_check_rank(curve, 1, error) &&
            vl_site_init(&g.site, curve, (double[]){u, 0}, error) &&
            vl_site_refine(&g.site, attempt, &g, error);
  vl_series_clear(&g.series);
  arb_clear(g.square);
  arb_clear(g.along);
  return ok;
}

bool vl_curve_tangent(const vl_shape *curve, double u, double *tangent, vl_error *error) {
  return measure(curve, u, TANGENT, tangent, error);
}

bool vl_curve_normal(const vl_shape *curve, double u, double *normal, vl_error *error) {
  if (curve->dimension != 2)
    return measure(curve, u, NORMAL, normal, error);
  double tangent[2] = {0};
  bool ok = vl_curve_tangent(curve, u, tangent, error);
  normal[0] = 0 - tangent[1];
  normal[1] = tangent[0];
  return ok;
}

bool vl_curve_curvature(const vl_shape *curve, double u, double *curvature, vl_error *error) {
  return measure(curve, u, CURVATURE, curvature, error);
}

bool vl_curve_torsion(const vl_shape *curve, double u, double *torsion, vl_error *error) {
  return measure(curve, u, TORSION, torsion, error);
}
