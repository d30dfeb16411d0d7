/* Normals and curvatures of surfaces. At a singular point they are limits, which must be the same
 * along each of several rays into the patch. */
#include <math.h>

#include "query/differential/ray.h"

enum { RAY_COUNT = 5 };
static const double RAYS[RAY_COUNT][2] = {{1, 0.618}, {0.27, 1}, {1, 0.13}, {1, 0}, {0, 1}};

typedef struct {
  vl_site site;
  bool wants_curvatures;
  vl_series series;
  vl_ray_limits found;
} germ;

static arb_srcptr term(const germ *g, int i, int j) {
  return g->series.values + 3 * (i * (g->series.order + 1) + j);
}

/* The curvatures from the two fundamental forms; `square` is that of the normal's length. */
static void apply_forms(arb_t gaussian, arb_t mean, const germ *g, arb_srcptr normal,
                        const arb_t square, slong bits) {
  enum { E, F, G, L, M, N, COUNT };
  arb_srcptr left[] = {term(g, 1, 0), term(g, 1, 0), term(g, 0, 1),
                       term(g, 2, 0), term(g, 1, 1), term(g, 0, 2)};
  arb_srcptr right[] = {term(g, 1, 0), term(g, 0, 1), term(g, 0, 1), normal, normal, normal};
  arb_ptr forms = _arb_vec_init(COUNT); /* L and N are halved, as Taylor's coefficients are */
  for (int k = 0; k < COUNT; k++)
    arb_dot(forms + k, NULL, 0, left[k], 1, right[k], 1, 3, bits);
  arb_mul(gaussian, forms + L, forms + N, bits);
  arb_mul_2exp_si(gaussian, gaussian, 2);
  arb_submul(gaussian, forms + M, forms + M, bits);
  arb_mul(mean, forms + E, forms + N, bits);
  arb_addmul(mean, forms + G, forms + L, bits);
  arb_submul(mean, forms + F, forms + M, bits);
  arb_div(gaussian, gaussian, square, bits);
  arb_div(gaussian, gaussian, square, bits);
  arb_div(mean, mean, square, bits);
  arb_rsqrt(forms, square, bits);
  arb_mul(mean, mean, forms, bits);
  _arb_vec_clear(forms, COUNT);
}

/* At a regular point, replaces the estimates by the values for the control points as they stand. */
static vl_outcome sharpen(germ *g, slong bits, vl_error *error) {
  arb_ptr normal = _arb_vec_init(6), square = normal + 3, gaussian = normal + 4, mean = normal + 5;
  for (int c = 0; c < 3; c++) {
    arb_mul(normal + c, term(g, 1, 0) + (c + 1) % 3, term(g, 0, 1) + (c + 2) % 3, bits);
    arb_submul(normal + c, term(g, 1, 0) + (c + 2) % 3, term(g, 0, 1) + (c + 1) % 3, bits);
  }
  arb_dot(square, NULL, 0, normal, 1, normal, 1, 3, bits);
  long double size = sqrtl(vl_ball_round_long(square));
  bool settled = true;
  for (int c = 0; c < 3; c++) {
    g->found.normal[c] = vl_ball_round_long(normal + c) / size;
    settled = settled && vl_ball_radius(normal + c) < 0x1p-35L * size;
  }
  if (g->wants_curvatures)
    apply_forms(gaussian, mean, g, normal, square, bits);
  bool has_gaussian = g->found.gaussian.value != 0, has_mean = g->found.mean.value != 0;
  if (g->wants_curvatures && bits == VL_QUICK_BITS)
    settled = settled && has_gaussian && has_mean;
  settled =
      settled && (!has_gaussian || vl_is_settled(gaussian)) && (!has_mean || vl_is_settled(mean));
  long double *k = &g->found.gaussian.value, *h = &g->found.mean.value;
  *k = vl_ball_round_long(gaussian);
  *h = vl_ball_round_long(mean);
  _arb_vec_clear(normal, 6);
  if (!settled || !g->wants_curvatures)
    return settled ? VL_DONE : VL_LOOSE;
  long double scale = 1.0L / g->site.spread + fabsl(*h) + sqrtl(fabsl(*k));
  long double roundoff = has_gaussian || has_mean ? 0 : g->found.mean.roundoff;
  bool ok = (has_gaussian || vl_site_settle(&g->site, k, scale * scale, 0, "curvature", error)) &&
            (has_mean || vl_site_settle(&g->site, h, scale, roundoff, "curvature", error));
  return ok ? VL_DONE : VL_FAILED;
}

static bool agree(vl_estimate a, vl_estimate b, long double scale) {
  return a.value == b.value ||
         (isfinite(a.value - b.value) &&
          fabsl(a.value - b.value) <= 1e-9L * (scale + fabsl(a.value)) + a.roundoff + b.roundoff);
}

static bool refuse(const germ *g, vl_status status, const char *cause, const char *effect,
                   vl_error *error) {
  return vl_fail(error, status, "the surface %s u = %s, v = %s, so %s", cause,
                 vl_exact_digits(g->site.at[0]).text, vl_exact_digits(g->site.at[1]).text, effect);
}

static bool check_limit(const germ *g, int order, vl_error *error) {
  const vl_ray_limits *first = &g->found;
  if (first->power < 0)
    return refuse(g, VL_INVALID, "is a mere curve or point about", "it has no normal there", error);
  if (g->wants_curvatures && !first->has_curvatures)
    return refuse(g, VL_PRECISION, "is too singular at", "its curvature cannot be found", error);
  long double scale = 1.0L / g->site.spread;
  for (int r = 1; r < RAY_COUNT; r++) {
    vl_ray_limits other = vl_limits_along(&g->site, &g->series, order, RAYS[r]);
    for (int c = 0; other.power >= 0 && c < 3; c++)
      if (!agree((vl_estimate){first->normal[c], first->doubt},
                 (vl_estimate){other.normal[c], other.doubt}, 1))
        return refuse(g, VL_INVALID, "is pinched or folded at",
                      "it has no normal there: the limit depends on the direction", error);
    if (g->wants_curvatures && other.has_curvatures &&
        !(agree(first->gaussian, other.gaussian, scale * scale) &&
          agree(first->mean, other.mean, scale)))
      return refuse(g, VL_INVALID, "is singular at",
                    "it has no curvature there: the limit depends on the direction", error);
  }
  return g->wants_curvatures && first->gaussian.value == 0 && first->mean.value == 0 &&
                 first->mean.roundoff * g->site.reach > 1e-4L
             ? refuse(g, VL_PRECISION, "is too small for its distance from the origin at",
                      "its curvature is lost in the rounding of the control points", error)
             : true;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  germ *g = context;
  bool quick = bits == VL_QUICK_BITS;
  for (int order = 1 + g->wants_curvatures;; order = order < 6 ? 6 : VL_RAY_MOST_ORDER) {
    vl_outcome outcome = vl_site_expand(&g->series, &g->site, order + !quick, bits, error);
    if (outcome != VL_DONE)
      return outcome;
    g->found = vl_limits_along(&g->site, &g->series, order, RAYS[0]);
    if (g->found.power == 0 && !quick) { /* it is regular, so the parameters count as they stand */
      vl_site sharp = g->site;
      sharp.blur[0] = sharp.blur[1] = 0;
      g->found = vl_limits_along(&sharp, &g->series, order, RAYS[0]);
    }
    if (g->found.power == 0)
      return sharpen(g, bits, error);
    if (quick)
      return VL_LOOSE;
    bool enough = g->found.power > 0 && (!g->wants_curvatures || g->found.has_curvatures);
    if (order == VL_RAY_MOST_ORDER || (enough && order > 2))
      return check_limit(g, order, error) ? VL_DONE : VL_FAILED;
  }
}

static bool measure(germ *g, const vl_shape *surface, double u, double v, vl_error *error) {
  if (!vl_check_rank(surface, 2, error))
    return false;
  if (surface->dimension != 3)
    return vl_fail(error, VL_INVALID,
                   "normals and curvatures need a surface with 3 coordinates, not %d",
                   surface->dimension);
  bool ok = vl_site_init(&g->site, surface, (double[]){u, v}, error) &&
            vl_site_refine(&g->site, attempt, g, error);
  vl_series_clear(&g->series);
  return ok;
}

bool vl_surface_normal(const vl_shape *surface, double u, double v, double normal[3],
                       vl_error *error) {
  germ g = {.wants_curvatures = false};
  if (!measure(&g, surface, u, v, error))
    return false;
  for (int c = 0; c < 3; c++)
    normal[c] = (double)(g.site.sides[0] * g.site.sides[1] * g.found.normal[c]) + 0.0;
  return true;
}

bool vl_surface_curvature(const vl_shape *surface, double u, double v, double *gaussian,
                          double *mean, vl_error *error) {
  germ g = {.wants_curvatures = true};
  return measure(&g, surface, u, v, error) &&
         vl_site_round(g.found.gaussian.value, gaussian, "curvature", error) &&
         vl_site_round(g.site.sides[0] * g.site.sides[1] * g.found.mean.value, mean, "curvature",
                       error);
}
