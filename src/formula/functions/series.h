/* Functions of power series that Arb lacks, or has only for narrow balls. Each has the form of
 * Arb's own: `out` is no argument, and gets `length` terms. Where a function may switch between
 * branches, the first term holds all its values and the others are not finite. */
#ifndef VL_FORMULA_FUNCTIONS_SERIES_H
#define VL_FORMULA_FUNCTIONS_SERIES_H

#include "formula/balls.h"

typedef void vl_series_function(arb_poly_t out, const arb_poly_t x, slong length, slong bits);
typedef void vl_series_function2(arb_poly_t out, const arb_poly_t x, const arb_poly_t y,
                                 slong length, slong bits);

vl_series_function vl_series_negate, vl_series_tanh, vl_series_sqrt, vl_series_cbrt, vl_series_abs,
    vl_series_sign, vl_series_floor, vl_series_ceil, vl_series_asinh, vl_series_acosh,
    vl_series_atanh, vl_series_sinc, vl_series_si, vl_series_fresnel_s, vl_series_fresnel_c;
vl_series_function2 vl_series_divide, vl_series_mod, vl_series_min, vl_series_max, vl_series_atan2,
    vl_series_bessel_j, vl_series_polygamma;

/* The constant term. */
arb_srcptr vl_series_value(const arb_poly_t x);
/* A series of which only the value is known; or not even that, if it is NULL. */
void vl_series_set_value_only(arb_poly_t out, const arb_t value, slong length);
/* f(x), from the Taylor series of f at the value of x, which it replaces. */
void vl_series_compose(arb_poly_t taylor, const arb_poly_t x, slong length, slong bits);

#endif
