/* Measures, closest points, intersections and level sets. A number is right for the control points
 * as they stand, or the call fails. */
#ifndef VL_API_QUERY_H
#define VL_API_QUERY_H

#include "volute.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The parameters at which a curve has run `count` lengths from its start. One call for many
 * lengths measures the curve once. */
VL_API bool vl_curve_parameters_at(const vl_shape *curve, const double *lengths, size_t count,
                                   double *parameters, vl_error *error);
/* The area within a closed plane curve. With two coordinates it is positive if the curve runs
 * anticlockwise; a flat curve in space has no sign. */
VL_API bool vl_curve_area(const vl_shape *curve, double *area, vl_error *error);
VL_API bool vl_surface_area(const vl_shape *surface, double *area, vl_error *error);
/* The volume of a volume, or that within a closed surface in 3D. */
VL_API bool vl_shape_volume(const vl_shape *shape, double *volume, vl_error *error);

/* The point of a shape that is nearest to a given one, with one parameter for each axis in `at`. */
VL_API bool vl_shape_closest(const vl_shape *shape, const double *given, double *at, double *point,
                             double *distance, vl_error *error);

/* The meetings of a curve with another shape, by rising u. */
typedef struct {
  size_t count;
  const double *u;      /* [meeting] */
  const double *other;  /* [meeting][axis of the other shape] */
  const double *points; /* [meeting][coordinate] */
} vl_intersections;

/* Where a curve meets a curve or a surface, or itself if `other` is NULL, in memory for the caller
 * to free(). A touch counts once. It fails if the shapes overlap. */
VL_API vl_intersections *vl_curve_intersections(const vl_shape *curve, const vl_shape *other,
                                                vl_error *error);

/* The rows of the B-algorithm at u, one after another: the polygon of the arc that holds u, and
 * then one point fewer each time, down to the curve's. `points` needs room for n (n + 1) / 2 of
 * them, where n is vl_shape_net_size; `rows` becomes the arc's own n. */
VL_API bool vl_curve_corner_cutting(const vl_shape *curve, double u, double *points, int *rows,
                                    vl_error *error);

/* What measures a surface's bending, from its Gaussian curvature K and its mean curvature H. */
typedef enum {
  VL_GAUSSIAN,
  VL_MEAN,
  VL_WILLMORE, /* H² */
  VL_UMBILIC,  /* 4(H² - K), the squared difference of the principal curvatures */
  VL_TOTAL     /* 4H² - 2K, the sum of their squares */
} vl_curvature;

VL_API double vl_curvature_of(vl_curvature kind, double gaussian, double mean);
/* A curvature on a grid of parameters, as out[i][j], for pictures: it is fast, but it loses digits
 * beside a singular point, and is NaN at one. */
VL_API bool vl_surface_curvature_grid(const vl_shape *surface, const double *const *parameters,
                                      const size_t *counts, vl_curvature kind, double *out,
                                      vl_error *error);

/* Level sets, as whole curves that pass through crossings. Their parameter is the arc length, and
 * lower values lie to the left where each starts. `tolerance` is a fraction of each curve's
 * diagonal; 0 asks for 1e-12, or as near as rounding allows. */
typedef struct {
  size_t count;
  vl_shape **curves;
} vl_curves;

/* Releases the curves that are not NULL, and the list. After a failure there is none. */
VL_API void vl_curves_clear(vl_curves *curves);

/* Where a surface meets the plane through a point. */
VL_API bool vl_surface_section(const vl_shape *surface, const double *point, const double *normal,
                               double tolerance, vl_curves *curves, vl_error *error);

/* Sets the value at a surface's point, NaN if there is none; or fails. */
typedef bool (*vl_surface_function)(void *context, const double *point, double u, double v,
                                    double *value, vl_error *error);
/* Where a function on a surface, or one of its curvatures, takes a level. */
VL_API bool vl_surface_contour(const vl_shape *surface, vl_surface_function function, void *context,
                               double level, double tolerance, vl_curves *curves, vl_error *error);
VL_API bool vl_surface_curvature_contour(const vl_shape *surface, vl_curvature kind, double level,
                                         double tolerance, vl_curves *curves, vl_error *error);
/* Where a formula in u and v is 0, within their ranges. */
VL_API bool vl_implicit_curves(const vl_formula *formula, const double u[2], const double v[2],
                               double tolerance, vl_curves *curves, vl_error *error);

/* Sets the value at x, NaN if there is none; or fails. */
typedef bool (*vl_real_function)(void *context, double x, double *value, vl_error *error);
/* The rising zeros in [from, to] of a formula in u, or of a function, in memory for the caller to
 * free(). A multiple zero counts once; a pole or a jump is none. */
VL_API double *vl_formula_roots(const vl_formula *formula, double from, double to, size_t *count,
                                vl_error *error);
VL_API double *vl_function_roots(vl_real_function function, void *context, double from, double to,
                                 size_t *count, vl_error *error);

#ifdef __cplusplus
}
#endif

#endif
