#include "formula/functions/table.h"

#include <string.h>

#if __has_include(<flint/arb_hypgeom.h>)
#include <flint/arb_hypgeom.h>
#else
#include <arb_hypgeom.h>
#endif

static double negate(double x) {
  return -x;
}

static double sign(double x) {
  return x > 0 ? 1 : x < 0 ? -1 : x;
}

static double sinc(double x) {
  return x == 0 ? 1 : sin(x) / x;
}

static double mod(double x, double y) {
  double rest = fmod(x, y);
  return rest != 0 && (rest < 0) != (y < 0) ? rest + y : rest;
}

/* Unlike fmin and fmax, these pass a NaN on. */
static double least(double x, double y) {
  return x < y || isnan(x) ? x : y;
}

static double greatest(double x, double y) {
  return x > y || isnan(x) ? x : y;
}

/* -0 is 0 here. */
static double angle(double y, double x) {
  return atan2(y + 0.0, x + 0.0);
}

/* clang-format off */
static const vl_function_entry FUNCTIONS[] = {
  [VL_NEGATE] = {"negate", .series = vl_series_negate, .value = negate, .monotone = true,
    .slope = 1, .derivatives = {"-1"}, .zeros = "x"},
  [VL_SIN] = {"sin", "\\sin", .series = arb_poly_sin_series, .value = sin,
    .enclose = vl_interval_sin, .slope = 1, .derivatives = {"x cos"}, .exponential = true},
  [VL_COS] = {"cos", "\\cos", .series = arb_poly_cos_series, .value = cos,
    .enclose = vl_interval_cos, .slope = 1, .derivatives = {"x sin negate"}, .exponential = true},
  [VL_TAN] = {"tan", "\\tan", .series = arb_poly_tan_series, .value = tan,
    .enclose = vl_interval_tan, .derivatives = {"x cos -2 ^"}, .zeros = "x sin",
    .over = VL_SIN, .under = VL_COS, .guard_kind = VL_GUARDS_POLE, .guard = "x cos"},
  [VL_SINH] = {"sinh", "\\sinh", .series = arb_poly_sinh_series, .value = sinh, .monotone = true,
    .derivatives = {"x cosh"}, .zeros = "x", .exponential = true},
  [VL_COSH] = {"cosh", "\\cosh", .series = arb_poly_cosh_series, .value = cosh,
    .enclose = vl_interval_cosh, .derivatives = {"x sinh"}, .zeros = "1", .exponential = true},
  [VL_TANH] = {"tanh", "\\tanh", .series = vl_series_tanh, .value = tanh, .monotone = true,
    .slope = 1, .derivatives = {"x cosh -2 ^"}, .zeros = "x", .over = VL_SINH, .under = VL_COSH},
  [VL_EXP] = {"exp", "\\exp", .series = arb_poly_exp_series, .value = exp, .monotone = true,
    .derivatives = {"x exp"}, .zeros = "1", .exponential = true},
  [VL_LOG] = {"log", "\\log", .series = arb_poly_log_series, .value = log, .monotone = true,
    .domain = {0, INFINITY}, .derivatives = {"x -1 ^"}, .guard_kind = VL_GUARDS_EDGE, .guard = "x"},
  [VL_SQRT] = {"sqrt", "\\sqrt{#}", .series = vl_series_sqrt, .value = sqrt, .monotone = true,
    .domain = {0, INFINITY}, .derivatives = {"0.5 x -0.5 ^ *"}, .zeros = "x",
    .guard_kind = VL_GUARDS_EDGE, .guard = "x"},
  [VL_ABS] = {"abs", "\\left|#\\right|", .series = vl_series_abs, .value = fabs,
    .enclose = vl_interval_abs, .slope = 1, .derivatives = {"x sign"}, .zeros = "x",
    .guard_kind = VL_GUARDS_SWITCH, .guard = "x", .branches = {"x negate", "x"}},
  [VL_SIGN] = {"sign", .series = vl_series_sign, .value = sign, .monotone = true,
    .derivatives = {"0"}, .zeros = "x", .guard_kind = VL_GUARDS_SWITCH, .guard = "x"},
  [VL_FLOOR] = {"floor", "\\left\\lfloor #\\right\\rfloor ", .series = vl_series_floor,
    .value = floor, .monotone = true, .derivatives = {"0"},
    .guard_kind = VL_GUARDS_SWITCH, .guard = "PI x * sin"},
  [VL_CEIL] = {"ceil", "\\left\\lceil #\\right\\rceil ", .series = vl_series_ceil,
    .value = ceil, .monotone = true, .derivatives = {"0"},
    .guard_kind = VL_GUARDS_SWITCH, .guard = "PI x * sin"},
  [VL_CBRT] = {"cbrt", "\\sqrt[3]{#}", .series = vl_series_cbrt, .value = cbrt, .monotone = true,
    .derivatives = {"x cbrt -2 ^ 3 /"}, .zeros = "x", .guard_kind = VL_GUARDS_CUSP, .guard = "x"},
  [VL_ASIN] = {"asin", "\\arcsin", .series = arb_poly_asin_series, .value = asin, .monotone = true,
    .domain = {-1, 1}, .derivatives = {"1 x 2 ^ - -0.5 ^"}, .zeros = "x",
    .guard_kind = VL_GUARDS_EDGE, .guard = "1 x 2 ^ -"},
  [VL_ACOS] = {"acos", "\\arccos", .series = arb_poly_acos_series, .value = acos, .monotone = true,
    .domain = {-1, 1}, .derivatives = {"1 x 2 ^ - -0.5 ^ negate"}, .zeros = "x 1 -",
    .guard_kind = VL_GUARDS_EDGE, .guard = "1 x 2 ^ -"},
  [VL_ATAN] = {"atan", "\\arctan", .series = arb_poly_atan_series, .value = atan, .monotone = true,
    .slope = 1, .derivatives = {"1 x 2 ^ + -1 ^"}, .zeros = "x"},
  [VL_ASINH] = {"asinh", .series = vl_series_asinh, .value = asinh, .monotone = true, .slope = 1,
    .derivatives = {"1 x 2 ^ + -0.5 ^"}, .zeros = "x"},
  [VL_ACOSH] = {"acosh", .series = vl_series_acosh, .value = acosh, .monotone = true,
    .domain = {1, INFINITY}, .derivatives = {"x 2 ^ 1 - -0.5 ^"}, .zeros = "x 1 -",
    .guard_kind = VL_GUARDS_EDGE, .guard = "x 1 -"},
  [VL_ATANH] = {"atanh", .series = vl_series_atanh, .value = atanh, .monotone = true,
    .domain = {-1, 1}, .derivatives = {"1 x 2 ^ - -1 ^"}, .zeros = "x",
    .guard_kind = VL_GUARDS_EDGE, .guard = "1 x 2 ^ -"},
  [VL_SINC] = {"sinc", .series = vl_series_sinc, .value = sinc, .slope = 0.5, .bound = 1,
    .derivatives = {"x cos x sinc - x /"}},
  [VL_ERF] = {"erf", .series = arb_hypgeom_erf_series, .value = erf, .monotone = true,
    .slope = 1.13, .derivatives = {"2 PI sqrt / x 2 ^ negate exp *"}, .zeros = "x",
    .cost = 10},
  [VL_GAMMA] = {"gamma", "\\Gamma", .series = arb_poly_gamma_series, .value = tgamma,
    .derivatives = {"x gamma 0 x polygamma *"}, .zeros = "1",
    .guard_kind = VL_GUARDS_POLE, .guard = "PI x * sin", .unless = "x 0.5 -",
    .cost = 100},
  [VL_FRESNEL_S] = {"fresnels", .series = vl_series_fresnel_s, .slope = 1, .bound = 0.72,
    .derivatives = {"PI x 2 ^ * 2 / sin"}, .zeros = "x",
    .cost = 40},
  [VL_FRESNEL_C] = {"fresnelc", .series = vl_series_fresnel_c, .slope = 1, .bound = 0.78,
    .derivatives = {"PI x 2 ^ * 2 / cos"}, .zeros = "x",
    .cost = 40},
  [VL_SI] = {"si", "\\mathrm{Si}", .series = vl_series_si, .slope = 1, .bound = 1.86,
    .derivatives = {"x sinc"}, .zeros = "x",
    .cost = 30},
  [VL_CI] = {"ci", "\\mathrm{Ci}", .series = arb_hypgeom_ci_series, .domain = {0, INFINITY},
    .derivatives = {"x cos x /"}, .guard_kind = VL_GUARDS_EDGE, .guard = "x",
    .cost = 30},
  [VL_MOD] = {"mod", .series2 = vl_series_mod, .value2 = mod, .enclose2 = vl_interval_mod,
    .derivatives = {"1", "x y / floor negate"}, .unfolded = "x y x y / floor * -"},
  [VL_MIN] = {"min", "\\min", .series2 = vl_series_min, .value2 = least,
    .enclose2 = vl_interval_min, .slope = 1,
    .derivatives = {"1 x y - sign - 2 /", "1 x y - sign + 2 /"},
    .guard_kind = VL_GUARDS_SWITCH, .guard = "x y -", .branches = {"x", "y"}},
  [VL_MAX] = {"max", "\\max", .series2 = vl_series_max, .value2 = greatest,
    .enclose2 = vl_interval_max, .slope = 1,
    .derivatives = {"1 x y - sign + 2 /", "1 x y - sign - 2 /"},
    .guard_kind = VL_GUARDS_SWITCH, .guard = "x y -", .branches = {"y", "x"}},
  /* Each branch turns the cut away by a right angle. */
  [VL_ATAN2] = {"atan2", .series2 = vl_series_atan2, .value2 = angle, .enclose2 = vl_interval_atan2,
    .derivatives = {"y x 2 ^ y 2 ^ + /", "x negate x 2 ^ y 2 ^ + /"},
    .guard_kind = VL_GUARDS_SWITCH, .guard = "x", .unless = "y",
    .branches = {"y x negate atan2 PI 2 / -", "PI 2 / y x atan2 -"}},
  /* The edge is there only if the order is not whole. */
  [VL_BESSEL_J] = {"besselj", "J_{#}(#)", .has_order = true, .series2 = vl_series_bessel_j,
    .derivatives = {"0", "x 1 - y besselj x 1 + y besselj - 2 /"},
    .guard_kind = VL_GUARDS_EDGE, .guard = "y", .unless = "x floor x ceil - 0.5 +",
    .cost = 100},
  [VL_POLYGAMMA] = {"polygamma", .has_order = true, .series2 = vl_series_polygamma,
    .derivatives = {"0", "x 1 + y polygamma"},
    .guard_kind = VL_GUARDS_POLE, .guard = "PI y * sin", .unless = "y 0.5 -",
    .cost = 200},
};
/* clang-format on */

const vl_function_entry *vl_function_entry_of(vl_function function) {
  return (size_t)function < sizeof FUNCTIONS / sizeof *FUNCTIONS ? FUNCTIONS + function : NULL;
}

bool vl_function_named(const char *name, size_t length, vl_function *function) {
  for (*function = 0; vl_function_entry_of(*function); ++*function)
    if (strncmp(FUNCTIONS[*function].name, name, length) == 0 && !FUNCTIONS[*function].name[length])
      return true;
  return false;
}

void vl_ball_set_interval(arb_t ball, vl_interval x) {
  arf_t low, high;
  arf_init(low);
  arf_init(high);
  arf_set_d(low, x.low);
  arf_set_d(high, x.high);
  if (vl_interval_is_bounded(x))
    arb_set_interval_arf(ball, low, high, 128);
  else
    arb_zero_pm_inf(ball);
  arf_clear(low);
  arf_clear(high);
}

vl_interval vl_ball_interval(const arb_t ball) {
  if (!arb_is_finite(ball))
    return (vl_interval){-INFINITY, INFINITY};
  arf_t low, high;
  arf_init(low);
  arf_init(high);
  arb_get_interval_arf(low, high, ball, 53);
  vl_interval x = {arf_get_d(low, ARF_RND_FLOOR), arf_get_d(high, ARF_RND_CEIL)};
  arf_clear(low);
  arf_clear(high);
  return x;
}

static vl_interval enclose_in_balls(const vl_function_entry *entry, vl_interval x, vl_interval y) {
  arb_poly_struct series[3];
  for (int i = 0; i < 3; i++) {
    arb_poly_init(series + i);
    arb_poly_one(series + i);
    vl_ball_set_interval(series[i].coeffs, i == 0 ? x : y);
  }
  if (entry->series2)
    entry->series2(series + 2, series, series + 1, 1, 96);
  else
    entry->series(series + 2, series, 1, 96);
  vl_interval result = vl_ball_interval(vl_series_value(series + 2));
  for (int i = 0; i < 3; i++)
    arb_poly_clear(series + i);
  return result;
}

double vl_function_value(const vl_function_entry *entry, double x, double y) {
  if (entry->value || entry->value2)
    return entry->value ? entry->value(x) : entry->value2(x, y);
  vl_interval value = enclose_in_balls(entry, (vl_interval){x, x}, (vl_interval){y, y});
  bool narrow = value.high - value.low <= 1e-15 * fmax(1, fabs(value.low));
  return narrow ? value.low / 2 + value.high / 2 : NAN;
}

static vl_interval enclose_by_slope(const vl_function_entry *entry, vl_interval x) {
  double centre = vl_function_value(entry, x.low / 2 + x.high / 2, 0);
  double reach = entry->slope * (x.high - x.low) / 2 + 1e-15 * (1 + fabs(x.low));
  return (vl_interval){fmax(centre - reach, -entry->bound), fmin(centre + reach, entry->bound)};
}

vl_interval vl_function_enclose(const vl_function_entry *entry, vl_interval x, vl_interval y) {
  if (vl_function_has_edge(entry)) {
    x = (vl_interval){fmax(x.low, entry->domain.low), fmin(x.high, entry->domain.high)};
    if (x.low > x.high)
      return (vl_interval){NAN, NAN};
  }
  if (entry->enclose || entry->enclose2)
    return entry->enclose ? entry->enclose(x) : entry->enclose2(x, y);
  if (!entry->monotone)
    return entry->bound ? enclose_by_slope(entry, x) : enclose_in_balls(entry, x, y);
  double a = entry->value(x.low), b = entry->value(x.high);
  bool exact = entry->guard_kind == VL_GUARDS_SWITCH || entry->value == negate;
  return exact ? (vl_interval){fmin(a, b), fmax(a, b)} : vl_interval_between(a, b);
}
