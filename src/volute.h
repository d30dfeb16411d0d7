/* libvolute: extended Chebyshev (EC) spaces, their normalized B-bases, and shapes in B-form.
 *
 * Objects are immutable: whoever receives a pointer that is not const releases it, and releasing
 * NULL does nothing. They fill caches as they are used, so objects that were made from one another
 * belong to one thread at a time. A call that can fail returns false or NULL and fills its
 * vl_error, which may be NULL; none prints or exits. Indices count from 0.
 *
 * There is one exception. FLINT and GMP cannot go on when their own memory runs out, so the process
 * then ends, with a message on stderr and status 1. Loading the library wraps their allocators. */
#ifndef VOLUTE_H
#define VOLUTE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VL_API __attribute__((visibility("default")))

enum {
  VL_MAX_RANK = 3,           /* parameters of a shape */
  VL_MAX_DIMENSION = 128,    /* functions of a space */
  VL_MAX_COORDINATES = 1000, /* coordinates of a point */
  VL_MAX_ORDER = 256,        /* order of a derivative */
  VL_MAX_PIECES = 100000,    /* arcs, patches or cells of a shape */
  VL_MAX_SAMPLE = 100000000, /* numbers in one sample */
  VL_MAX_LEVELS = 200,       /* nesting of a formula */
  VL_MAX_TERMS = 10000       /* terms of an expanded formula */
};

/* Errors */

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

/* Sets this thread's handler, which long computations poll; they stop when it returns true. */
VL_API void vl_set_interrupt_handler(bool (*handler)(void *context), void *context);
/* Frees what Arb has cached for this thread. Objects stay valid. */
VL_API void vl_cleanup(void);

/* Formulas */

typedef struct vl_formula vl_formula;

typedef enum { VL_ADD, VL_SUBTRACT, VL_MULTIPLY, VL_DIVIDE, VL_POWER } vl_operator;
typedef enum {
  VL_NEGATE,
  VL_SIN,
  VL_COS,
  VL_TAN,
  VL_SINH,
  VL_COSH,
  VL_TANH,
  VL_EXP,
  VL_LOG,
  VL_SQRT,
  VL_ABS,
  VL_SIGN,
  VL_FLOOR,
  VL_CEIL,
  VL_CBRT,
  VL_ASIN,
  VL_ACOS,
  VL_ATAN,
  VL_ASINH,
  VL_ACOSH,
  VL_ATANH,
  VL_SINC, /* sin(x) / x */
  VL_ERF,
  VL_GAMMA,
  VL_FRESNEL_S, /* the integral of sin(pi x^2 / 2) */
  VL_FRESNEL_C,
  VL_SI,
  VL_CI,
  /* The rest take two arguments, through vl_formula_apply2. */
  VL_MOD, /* has the sign of the divisor */
  VL_MIN,
  VL_MAX,
  VL_ATAN2,    /* of y and x */
  VL_BESSEL_J, /* of a constant order and x */
  VL_POLYGAMMA /* likewise */
} vl_function;

VL_API vl_formula *vl_formula_number(double value, vl_error *error);
/* 'u', 'v', 'w', or 't', which stands for 'u' in a curve or a space. */
VL_API vl_formula *vl_formula_variable(char name, vl_error *error);
/* These two take over their operands, and pass a NULL on, so that calls can be nested. */
VL_API vl_formula *vl_formula_apply(vl_function function, vl_formula *argument, vl_error *error);
VL_API vl_formula *vl_formula_combine(vl_formula *left, vl_operator op, vl_formula *right,
                                      vl_error *error);
VL_API vl_formula *vl_formula_retain(const vl_formula *formula);
VL_API void vl_formula_release(vl_formula *formula);
/* The formula as one would type it, in memory for the caller to free(). */
VL_API char *vl_formula_text(const vl_formula *formula, vl_error *error);
/* Whether the formula holds the variable of that name. */
VL_API bool vl_formula_uses(const vl_formula *formula, char name);
/* The value at (u, v, w), rounded once; NaN where there is none. */
VL_API double vl_formula_at(const vl_formula *formula, const double at[VL_MAX_RANK]);

/* Spaces */

typedef struct vl_space vl_space;

/* re ± i·im, with im >= 0. */
typedef struct {
  double re, im;
  int multiplicity;
} vl_root;

/* The span of formulas in one variable on [from, to], which must be shorter than its design length.
 */
VL_API vl_space *vl_space_new(const vl_formula *const *functions, int count, double from, double to,
                              vl_error *error);
/* The solutions of the differential equation with these characteristic roots, 0 among them. */
VL_API vl_space *vl_space_from_roots(const vl_root *roots, int count, double from, double to,
                                     vl_error *error);
/* The solutions f of gamma[0] f + gamma[1] f' + … = 0. */
VL_API vl_space *vl_space_from_ode(const double *gamma, int count, double from, double to,
                                   vl_error *error);
VL_API vl_space *vl_space_retain(const vl_space *space);
VL_API void vl_space_release(vl_space *space);

VL_API int vl_space_dimension(const vl_space *space);
VL_API void vl_space_interval(const vl_space *space, double interval[2]);
/* One function of the ordinary basis, written in u, in memory for the caller to free(). */
VL_API char *vl_space_function(const vl_space *space, int index, vl_error *error);
/* About how many bytes the space keeps alive at present. */
VL_API size_t vl_space_footprint(const vl_space *space);

/* A derivative of every function of the B-basis, or of the ordinary basis, at u. */
VL_API bool vl_space_basis(const vl_space *space, double u, int order, double *values,
                           vl_error *error);
VL_API bool vl_space_ordinary(const vl_space *space, double u, int order, double *values,
                              vl_error *error);
/* The B-basis at `count` >= 2 even steps from end to end, as values[step][function]. */
VL_API bool vl_space_sample(const vl_space *space, size_t count, int order, double *values,
                            vl_error *error);
/* T by rows, with ordinary = T · basis (Theorem 2.1); and its inverse. */
VL_API bool vl_space_matrix(const vl_space *space, double *matrix, vl_error *error);
VL_API bool vl_space_coefficients(const vl_space *space, double *matrix, vl_error *error);
/* Where the space, or the space of its derivatives, stops being Chebyshev; INFINITY if never. */
VL_API bool vl_space_critical_length(const vl_space *space, double *length, vl_error *error);
VL_API bool vl_space_design_length(const vl_space *space, double *length, vl_error *error);

/* Shapes: curves, surfaces and volumes, integral or rational */

typedef struct vl_shape vl_shape;

typedef struct {
  double from, to;
  const vl_space *space; /* NULL on every axis: the smallest that serve */
  size_t pieces;         /* 0: as many as serve */
} vl_range;

/* The exact B-form of `dimension` formulas in the first `rank` of u, v, w, each divided by
 * `denominator` unless that is NULL. */
VL_API vl_shape *vl_shape_from_formulas(const vl_formula *const *coordinates, int dimension,
                                        const vl_formula *denominator, const vl_range *ranges,
                                        int rank, vl_error *error);

typedef struct {
  const vl_space *space; /* its functions serve every piece */
  size_t pieces;
  const double *breaks; /* pieces + 1 rising values; NULL for one piece on the space's interval */
} vl_partition;

/* A shape from points[piece…][i][j][k][coordinate] and weights[piece…][i][j][k] (or NULL). A point
 * of weight 0 is a direction. */
VL_API vl_shape *vl_shape_from_points(const double *points, const double *weights, int dimension,
                                      const vl_partition *partitions, int rank, vl_error *error);
typedef struct {
  const vl_space *const *spaces; /* the functions of each serve one piece, whatever its interval */
  size_t pieces;
  const double *breaks; /* pieces + 1 rising values */
} vl_mixed_partition;

/* The same for pieces that differ in space. Every net has the size of the largest, and what lies
 * past a piece's own points is not used. A `distance` above 0 becomes its vl_shape_error. */
VL_API vl_shape *vl_shape_from_pieces(const double *points, const double *weights, int dimension,
                                      const vl_mixed_partition *partitions, int rank,
                                      double distance, vl_error *error);
/* The shape that meets data[i][j][k][coordinate] at nodes[0][i], nodes[1][j], …, with one node for
 * each function of a space. The k-th repeat of a node stands for the k-th derivative there. */
VL_API vl_shape *vl_shape_interpolate(const double *data, int dimension,
                                      const vl_space *const *spaces, const double *const *nodes,
                                      int rank, vl_error *error);
VL_API void vl_shape_release(vl_shape *shape);

/* The number of parameters: 1 for a curve, 2 for a surface, 3 for a volume. */
VL_API int vl_shape_rank(const vl_shape *shape);
/* The number of coordinates of a point. */
VL_API int vl_shape_dimension(const vl_shape *shape);
/* Whether the control points describe what the shape was made from, but for rounding. If not, the
 * error is its greatest distance from that at equal parameters: a bound, or an estimate that errs
 * high. */
VL_API bool vl_shape_is_exact(const vl_shape *shape);
VL_API double vl_shape_error(const vl_shape *shape);
/* The number of pieces along an axis, and their count + 1 rising ends. */
VL_API size_t vl_shape_piece_count(const vl_shape *shape, int axis);
VL_API const double *vl_shape_breaks(const vl_shape *shape, int axis);
VL_API const vl_space *vl_shape_space(const vl_shape *shape, int axis, size_t piece);
/* The number of control points of one piece along an axis. Where pieces differ in dimension it is
 * the largest, and a smaller net repeats its last points. */
VL_API int vl_shape_net_size(const vl_shape *shape, int axis);
/* As vl_shape_from_points takes them; the weights of an integral shape are NULL. */
VL_API const double *vl_shape_points(const vl_shape *shape);
VL_API const double *vl_shape_weights(const vl_shape *shape);
/* About how many bytes the shape keeps alive at present. */
VL_API size_t vl_shape_footprint(const vl_shape *shape);

/* The partial derivative of the given orders (NULL for the point) at one parameter for each axis.
 * A joint belongs to the piece that starts there. */
VL_API bool vl_shape_at(const vl_shape *shape, const double *at, const int *orders, double *point,
                        vl_error *error);
/* Every partial derivative up to orders[axis] at once, as out[du][dv][dw][coordinate]. */
VL_API bool vl_shape_jet(const vl_shape *shape, const double *at, const int *orders, double *out,
                         vl_error *error);
/* One partial derivative on a grid of parameters, as out[i][j][k][coordinate]. Much the fastest way
 * to many points. With `parameters` NULL they are counts[axis] >= 2 even steps from end to end. */
VL_API bool vl_shape_grid(const vl_shape *shape, const double *const *parameters,
                          const size_t *counts, const int *orders, double *out, vl_error *error);
/* The corners of the smallest box around the shape. */
VL_API bool vl_shape_bounds(const vl_shape *shape, double *low, double *high, vl_error *error);

/* The part from `from` to `to` along an axis. */
VL_API vl_shape *vl_shape_trim(const vl_shape *shape, int axis, double from, double to,
                               vl_error *error);
/* The shape of one rank less on which one parameter is fixed. */
VL_API vl_shape *vl_shape_slice(const vl_shape *shape, int axis, double at, vl_error *error);
/* The same shape over the functions of a larger space; NULL asks for the next order. */
VL_API vl_shape *vl_shape_elevate(const vl_shape *shape, int axis, const vl_space *space,
                                  vl_error *error);
/* The same shape some orders higher, with its control points rounded only once. */
VL_API vl_shape *vl_shape_raise(const vl_shape *shape, int axis, int orders, vl_error *error);
/* The image under a matrix of `dimension` + 1 rows and vl_shape_dimension + 1 columns that acts on
 * columns (x, y, …, 1). The map is affine if the last row is (0, …, 0, 1), else projective. */
VL_API vl_shape *vl_shape_transform(const vl_shape *shape, const double *matrix, int dimension,
                                    vl_error *error);

/* A derivative as a curve; that of order 1 is the hodograph. */
VL_API vl_shape *vl_curve_derivative(const vl_shape *curve, int order, vl_error *error);
VL_API bool vl_curve_length(const vl_shape *curve, double *length, vl_error *error);
/* The unit tangent of a curve; at a cusp, the limit from above (from below at the curve's end). */
VL_API bool vl_curve_tangent(const vl_shape *curve, double u, double *tangent, vl_error *error);
/* In the plane, the tangent turned left, and the curvature has a sign; elsewhere, the principal
 * normal. */
VL_API bool vl_curve_normal(const vl_shape *curve, double u, double *normal, vl_error *error);
VL_API bool vl_curve_curvature(const vl_shape *curve, double u, double *curvature, vl_error *error);
VL_API bool vl_curve_torsion(const vl_shape *curve, double u, double *torsion, vl_error *error);
/* The unit normal along su x sv of a surface in 3D; at a pole, the limit from inside. */
VL_API bool vl_surface_normal(const vl_shape *surface, double u, double v, double normal[3],
                              vl_error *error);
/* The mean curvature is positive where the surface bends towards its normal. */
VL_API bool vl_surface_curvature(const vl_shape *surface, double u, double v, double *gaussian,
                                 double *mean, vl_error *error);

#ifdef __cplusplus
}
#endif

#endif
