/* libvolute: extended Chebyshev spaces, their normalized B-bases, and shapes in B-form.
 *
 * Objects are immutable and counted: whoever receives a non-const pointer releases it. A call that
 * can fail returns false or NULL and fills its vl_error; none prints or exits. */
#ifndef VOLUTE_H
#define VOLUTE_H

#include <stdbool.h>
#include <stddef.h>

#define VL_API __attribute__((visibility("default")))

typedef enum {
  VL_OK,
  VL_INVALID,    /* the input has no answer */
  VL_LIMIT,      /* the input is past a documented limit */
  VL_PRECISION,  /* the precision budget ran out before the digits were certain */
  VL_MEMORY,     /* an allocation failed */
  VL_INTERRUPTED /* the interrupt handler asked to stop */
} vl_status;

typedef struct {
  vl_status status;
  char message[1024];
} vl_error;

typedef struct vl_shape vl_shape;

/* The number of parameters: 1 for a curve, 2 for a surface, 3 for a volume. */
VL_API int vl_shape_rank(const vl_shape *shape);
/* The number of coordinates of a point. */
VL_API int vl_shape_dimension(const vl_shape *shape);
/* The number of pieces along an axis, and their count + 1 rising ends. */
VL_API size_t vl_shape_piece_count(const vl_shape *shape, int axis);
VL_API const double *vl_shape_breaks(const vl_shape *shape, int axis);
/* The number of control points of one piece along an axis. */
VL_API int vl_shape_net_size(const vl_shape *shape, int axis);

/* The partial derivative of the given orders (NULL for the point) at one parameter for each axis.
 * A joint belongs to the piece that starts there. */
VL_API bool vl_shape_at(const vl_shape *shape, const double *at, const int *orders, double *point,
                        vl_error *error);
/* Every partial derivative up to orders[axis] at once, as out[du][dv][dw][coordinate]. */
VL_API bool vl_shape_jet(const vl_shape *shape, const double *at, const int *orders, double *out,
                         vl_error *error);
/* One partial derivative on a grid of parameters, as out[i][j][k][coordinate]. Much the fastest way
 * to many points. */
VL_API bool vl_shape_grid(const vl_shape *shape, const double *const *parameters,
                          const size_t *counts, const int *orders, double *out, vl_error *error);
/* The unit tangent of a curve; at a cusp, the limit from above (from below at the curve's end). */
VL_API bool vl_curve_tangent(const vl_shape *curve, double u, double *tangent, vl_error *error);
/* The unit normal along su x sv of a surface in 3D; at a pole, the limit from inside. */
VL_API bool vl_surface_normal(const vl_shape *surface, double u, double v, double normal[3],
                              vl_error *error);
VL_API bool vl_surface_curvature(const vl_shape *surface, double u, double v, double *gaussian,
                                 double *mean, vl_error *error);

#endif
