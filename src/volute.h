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
  /* These take two arguments, through vl_formula_apply2. */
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

/* The variable of an axis (0 for u), which text and messages show under this name. */
VL_API vl_formula *vl_formula_parameter(int axis, const char *name, vl_error *error);
/* As vl_formula_apply, for a function of two arguments. */
VL_API vl_formula *vl_formula_apply2(vl_function function, vl_formula *first, vl_formula *second,
                                     vl_error *error);
/* The integral of a formula in one variable, up to `to`, which is most often that variable. Takes
 * over both formulas, and passes a NULL on. */
VL_API vl_formula *vl_formula_integral(vl_formula *integrand, double from, vl_formula *to,
                                       vl_error *error);
/* The derivative along an axis; that of a step, such as floor, is 0. */
VL_API vl_formula *vl_formula_partial(const vl_formula *formula, int axis, vl_error *error);
/* The formula with values[axis] in place of each axis's variable; NULL leaves one as it is. */
VL_API vl_formula *vl_formula_substitute(const vl_formula *formula,
                                         const vl_formula *const values[VL_MAX_RANK],
                                         vl_error *error);
/* LaTeX for math mode that needs no package, in memory for the caller to free(). */
VL_API char *vl_formula_latex(const vl_formula *formula, vl_error *error);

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
 * `denominator` unless that is NULL. If the latest call to make a formula failed with this same
 * error, a NULL counts as that failure. No earlier one is noticed: check the denominator, or use
 * vl_shape_convert. */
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
/* As that many elevations to the next order, but with the control points rounded only once. */
VL_API vl_shape *vl_shape_elevate_by(const vl_shape *shape, int axis, int orders, vl_error *error);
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

/* Shapes from any formula, and from any function */

enum { VL_MAX_APPROXIMATE_DEGREE = 32 };

typedef struct {
  const double *parameters[VL_MAX_RANK]; /* rising, along each axis */
  size_t counts[VL_MAX_RANK];
  size_t cell[VL_MAX_RANK]; /* the given piece that holds the whole grid, ends included */
} vl_sample_grid;

/* Fills points[i][j][k][coordinate], or fails. A NaN is replaced by a value just beside it, if
 * there is one. */
typedef bool (*vl_sampler)(void *context, const vl_sample_grid *grid, double *points,
                           vl_error *error);

typedef struct {
  int rank, dimension;
  vl_sampler sample;
  void *context;
  /* pieces + 1 rising values along each axis: the range, and any kinks. They all stay breaks. */
  const double *breaks[VL_MAX_RANK];
  size_t pieces[VL_MAX_RANK];
  /* Times the diagonal of the bounds; it is met, or the call fails. 0 asks for 1e-12 for a curve
   * and else 1e-6, or as near as the budget allows, and fails past 1e-3. */
  double tolerance;
  int degree;                     /* of every piece; 0 to have it chosen */
  const char *names[VL_MAX_RANK]; /* of the parameters, for messages; NULL for u, v, w */
} vl_approximation;

/* Polynomial pieces that follow a function, and join wherever it is continuous. */
VL_API vl_shape *vl_shape_approximate(const vl_approximation *request, vl_error *error);

typedef enum { VL_EXACT_IF_POSSIBLE, VL_EXACT, VL_APPROXIMATE } vl_exactness;

typedef struct {
  const vl_formula *const *coordinates;
  int dimension;
  bool has_denominator;
  const vl_formula *denominator; /* read only if so; NULL is then a formula that failed */
  int rank;
  /* A range with a space asks for an exact shape in it. Where no one space serves an axis, its
   * `pieces` equal parts may each be cut further. */
  vl_range ranges[VL_MAX_RANK];
  vl_exactness exactness;
  double tolerance; /* this and the degree serve an approximate shape, as in vl_approximation */
  int degree;
} vl_conversion;

/* The shape of any formulas that are finite on their ranges. It is that of vl_shape_from_formulas
 * where there is one; else it has exact pieces that differ in space, or polynomial ones. */
VL_API vl_shape *vl_shape_convert(const vl_conversion *request, vl_error *error);

/* Spline spaces */

typedef struct vl_spline_space vl_spline_space;

/* Smoothness r at a break means r continuous derivatives. It runs from -1, a jump, to the lower of
 * the degrees on either side, where a space of dimension n has degree n - 1. */
enum {
  VL_NOT_PERIODIC = -1,      /* at the seam only */
  VL_DEFAULT_SMOOTHNESS = -2 /* one less than the lower degree */
};

/* The splines that have the functions of spaces[i] between breaks[i] and breaks[i + 1]; the spaces'
 * own intervals are not read. `smoothness` has a value for each inner break, or is NULL for the
 * default. Fails, saying what to shorten, if they have no B-spline basis. */
VL_API vl_spline_space *vl_spline_space_new(const vl_space *const *spaces, const double *breaks,
                                            size_t pieces, const int *smoothness, int seam,
                                            vl_error *error);
/* The polynomial splines over knots that need not be clamped, on the interval from knots[degree] to
 * knots[count - 1 - degree]. */
VL_API vl_spline_space *vl_spline_space_from_knots(int degree, const double *knots, size_t count,
                                                   vl_error *error);
VL_API vl_spline_space *vl_spline_space_retain(const vl_spline_space *space);
VL_API void vl_spline_space_release(vl_spline_space *space);

/* The number of B-splines. They are in the order in which their supports end, so with smoothness r
 * at the seam the first r + 1 come in across it. */
VL_API size_t vl_spline_space_dimension(const vl_spline_space *space);
/* The number of pieces, their count + 1 rising ends, and the space on one of them. */
VL_API size_t vl_spline_space_piece_count(const vl_spline_space *space);
VL_API const double *vl_spline_space_breaks(const vl_spline_space *space);
VL_API const vl_space *vl_spline_space_piece(const vl_spline_space *space, size_t piece);
/* The smoothness at breaks[index]; at the first and the last, that of the seam. */
VL_API int vl_spline_space_smoothness(const vl_spline_space *space, size_t index);
/* The degree if all pieces are polynomials of one degree; else 0. */
VL_API int vl_spline_space_degree(const vl_spline_space *space);
/* The number of knots, which is 0 unless there is a degree; fills `knots` unless that is NULL. A
 * periodic vector goes on past both ends, and its B-spline k is the space's k % dimension. */
VL_API size_t vl_spline_space_knots(const vl_spline_space *space, double *knots);
/* The ends of a B-spline's support within the interval; the first is the greater if it lies across
 * the seam. False if there is no such B-spline. */
VL_API bool vl_spline_space_support(const vl_spline_space *space, size_t index, double ends[2]);
/* About how many bytes the space keeps alive at present. */
VL_API size_t vl_spline_space_footprint(const vl_spline_space *space);

/* Fills the square matrix, by rows, whose row i holds the coefficients of B-spline
 * (first + i) % dimension in the B-basis of the piece. */
VL_API bool vl_spline_space_extraction(const vl_spline_space *space, size_t piece, size_t *first,
                                       double *matrix, vl_error *error);
/* A derivative of every B-spline at u. A break belongs to the piece that starts there. */
VL_API bool vl_spline_space_basis(const vl_spline_space *space, double u, int order, double *values,
                                  vl_error *error);
/* The same for only the `count` <= VL_MAX_DIMENSION B-splines that are alive at u: values[i] adds
 * to B-spline (first + i) % dimension. */
VL_API bool vl_spline_space_local_basis(const vl_spline_space *space, double u, int order,
                                        size_t *first, int *count, double *values, vl_error *error);
/* The B-splines at `count` >= 2 even steps from end to end, as values[step][function]. */
VL_API bool vl_spline_space_sample(const vl_spline_space *space, size_t count, int order,
                                   double *values, vl_error *error);
/* The coefficients of the function u, which every piece must hold. */
VL_API bool vl_spline_space_greville(const vl_spline_space *space, double *abscissae,
                                     vl_error *error);

/* Shapes as splines */

/* The control structure of a shape: a spline space for each axis, and a net of points. */
typedef struct vl_spline vl_spline;

/* Every shape has one. Unless the shape was made as a spline, it is C⁰ where the shape is. */
VL_API vl_spline *vl_shape_spline(const vl_shape *shape, vl_error *error);
/* Whether the shape was made as a spline, or from one by a call that keeps the structure. */
VL_API bool vl_shape_is_spline(const vl_shape *shape);
VL_API void vl_spline_release(vl_spline *spline);
VL_API const vl_spline_space *vl_spline_axis_space(const vl_spline *spline, int axis);
/* As vl_shape_from_spline takes them; the weights of an integral shape are NULL. */
VL_API const double *vl_spline_points(const vl_spline *spline);
VL_API const double *vl_spline_weights(const vl_spline *spline);

/* A shape from points[i][j][k][coordinate] and weights[i][j][k] (or NULL), with an index for each
 * B-spline of each space. A point of weight 0 is a direction. */
VL_API vl_shape *vl_shape_from_spline(const double *points, const double *weights, int dimension,
                                      const vl_spline_space *const *spaces, int rank,
                                      vl_error *error);
/* The shape over the same spline spaces, with other control points and weights. */
VL_API vl_shape *vl_shape_with_points(const vl_shape *shape, const double *points,
                                      const double *weights, int dimension, vl_error *error);
/* The shape with the control point at index[axis] moved by a vector. */
VL_API vl_shape *vl_shape_move_point(const vl_shape *shape, const size_t *index, const double *by,
                                     vl_error *error);
/* The same shape with one more knot: a new break, or one order less of smoothness at an old one. */
VL_API vl_shape *vl_shape_insert_knot(const vl_shape *shape, int axis, double at, vl_error *error);

typedef struct {
  const int *inner; /* for each inner break; NULL for VL_DEFAULT_SMOOTHNESS at all */
  int seam;
} vl_smoothness;

/* The same shape over spline spaces, with one vl_smoothness for each axis or NULL for the defaults.
 * The default is lowered as far as the shape and the existence of a basis need; any other
 * smoothness is met, or the call fails. */
VL_API vl_shape *vl_shape_as_spline(const vl_shape *shape, const vl_smoothness *smoothness,
                                    vl_error *error);

/* A curve; or if that is NULL, points[count][dimension] to pass through in straight lines. */
typedef struct {
  const vl_shape *curve;
  const double *points;
  size_t count;
  int dimension;
} vl_curve_part;

/* One curve from parts, end to end. The first keeps its parameter, the others follow it, and each
 * straight line takes 1 of it. Lines lead to and from a list of points, and back to the start if
 * `closed`; two curves must meet. Missing coordinates are 0. */
VL_API vl_shape *vl_curve_join(const vl_curve_part *parts, size_t count, bool closed,
                               vl_error *error);

/* Splines through or near data */

/* The steps between parameters: the root of the distance between points, that distance, or 1. */
typedef enum { VL_SPACING_CENTRIPETAL, VL_SPACING_CHORD, VL_SPACING_UNIFORM } vl_spacing;

/* One axis of the data. All but `count` may be zero, for an open cubic on [0, 1]. */
typedef struct {
  size_t count;             /* of points along it */
  bool closed;              /* a last point that repeats the first is then left out */
  const double *parameters; /* rising: one for each point, and if closed one for the return */
  size_t parameter_count;
  vl_spacing spacing; /* spreads them over [from, to], if they are NULL */
  double from, to;
  const vl_spline_space *space; /* NULL to have the breaks chosen */
  const vl_space *functions;    /* of each chosen piece; NULL for polynomials */
  int degree;                   /* of those polynomials; 0 for 3, or less for few points */
  const double *tangents[2];    /* of a curve through the data: derivatives at its ends, or NULL */
  size_t control_count;         /* of a fit; 0 for as few control points as meet the tolerance */
} vl_data_axis;

/* The spline through data[i][j][k][coordinate]. */
VL_API vl_shape *vl_shape_through_data(const double *data, int dimension, const vl_data_axis *axes,
                                       int rank, vl_error *error);
/* The spline nearest to the data, by least squares. Its error is its greatest distance from a point
 * at that point's parameters. `tolerance` is a fraction of the diagonal of the data's bounds. */
VL_API vl_shape *vl_shape_near_data(const double *data, int dimension, const vl_data_axis *axes,
                                    int rank, double tolerance, vl_error *error);

/* Constructions */

/* Motions. A vector has `count` coordinates; a shape with fewer gains zeros, and so does a vector.
 * A NULL point is the origin. */

VL_API vl_shape *vl_shape_translate(const vl_shape *shape, const double *by, int count,
                                    vl_error *error);
/* Counterclockwise as seen from the tip of the axis, which is z if NULL. A plane shape stays plane
 * under a rotation about a vertical axis. */
VL_API vl_shape *vl_shape_rotate(const vl_shape *shape, double angle, const double axis[3],
                                 const double center[3], vl_error *error);
/* By one factor for each of `count` coordinates; any further ones stay. */
VL_API vl_shape *vl_shape_scale(const vl_shape *shape, const double *factors, const double *center,
                                int count, vl_error *error);
/* In the line or plane through `point` with this normal. */
VL_API vl_shape *vl_shape_mirror(const vl_shape *shape, const double *normal, const double *point,
                                 int count, vl_error *error);
/* The same points with one parameter running backwards over the same range. */
VL_API vl_shape *vl_shape_reverse(const vl_shape *shape, int axis, vl_error *error);

/* These three give a shape of one rank more, exactly. The new parameter is the last. */

/* About the axis through `center`, as for vl_shape_rotate; the new parameter runs from 0 to the
 * size of the angle, a turn at most. A shape with 2 coordinates is read as (radius, height). */
VL_API vl_shape *vl_shape_revolve(const vl_shape *shape, double angle, const double axis[3],
                                  const double center[3], vl_error *error);
/* Along a vector; the new parameter runs from 0 to 1. */
VL_API vl_shape *vl_shape_extrude(const vl_shape *shape, const double *by, int count,
                                  vl_error *error);
/* Through `count` >= 2 curves, or surfaces, which lie at even steps of the new parameter from 0 to
 * 1, and whose ranges are stretched to the first one's. `degree` is 1 for straight lines between
 * them, or 3 for a cubic spline (lower, if they are too few). */
VL_API vl_shape *vl_shape_loft(const vl_shape *const *sections, size_t count, int degree,
                               vl_error *error);

/* The rest are exact where the result lies in an EC space. Elsewhere they stay within `tolerance`
 * times its size; with 0, within 1e-12 for a curve and 1e-9 for a surface, or as near as rounding
 * allows. They keep the curve's parameter, up to the first corner or cusp at which they add or drop
 * a part.
 */

/* To the left of a plane curve, with round outer corners and sharp inner ones. */
VL_API vl_shape *vl_curve_offset(const vl_shape *curve, double distance, double tolerance,
                                 vl_error *error);
/* The centres of curvature; an error where the curvature is zero. */
VL_API vl_shape *vl_curve_evolute(const vl_shape *curve, double tolerance, vl_error *error);
/* The end of a string that is unwound from the curve, with `length` of it free at the start. */
VL_API vl_shape *vl_curve_involute(const vl_shape *curve, double length, double tolerance,
                                   vl_error *error);

typedef struct {
  const vl_shape *profile; /* a plane curve; NULL for the unit circle */
  const vl_shape *scale;   /* its factor: a curve of one coordinate over the same range, or NULL */
  double twist;            /* in all, spread over the arc length */
  bool caps;               /* flat ends, in one more piece before and after the curve's range */
  double tolerance;
} vl_sweep;

/* The surface that a profile traces in the curve's rotation-minimizing frame, which gets the least
 * twist that closes it on a closed curve. The profile's parameter is the second. */
VL_API vl_shape *vl_curve_sweep(const vl_shape *curve, const vl_sweep *sweep, vl_error *error);

/* NURBS and boundary representations, for CAD */

enum { VL_MAX_NURBS_DEGREE = 25 };

/* The same points in polynomial pieces of one degree along each axis, at most `degree` (0 for the
 * limit), with positive weights. It is exact for polynomial pieces, and by a change of parameter
 * inside each piece for trigonometric or hyperbolic ones with commensurate rates. Others are within
 * `tolerance`, as above. */
VL_API vl_shape *vl_shape_nurbs(const vl_shape *shape, double tolerance, int degree,
                                vl_error *error);

/* A B-spline curve or surface in space, with clamped knots. A curve has 1 point along v. */
typedef struct {
  int degrees[2];
  size_t counts[2];
  double *knots[2]; /* count + degree + 1 of each */
  double *points;   /* [i][j][3] */
  double *weights;  /* [i][j], or NULL */
} vl_bspline;

typedef struct {
  vl_bspline curve;
  double range[2]; /* the part of it that is the edge */
  size_t ends[2];  /* the vertices there; the same one if it is closed */
} vl_brep_edge;

typedef struct {
  size_t edge;
  bool backward;
} vl_brep_side;

typedef struct {
  vl_bspline surface;
  size_t side_count;
  vl_brep_side *sides; /* counterclockwise in (u, v); a pole has none */
  bool flipped;        /* whether the shell's outside is against su x sv */
  size_t shell;
} vl_brep_face;

typedef enum { VL_OPEN_SHELL, VL_SOLID_SHELL, VL_CAVITY_SHELL } vl_shell_kind;

/* A curve gives one edge for each unbroken part; a surface or a volume gives faces that share edges
 * and vertices. A cavity lies in the one solid, and faces away from its own inside too. */
typedef struct {
  size_t vertex_count, edge_count, face_count, shell_count;
  double (*vertices)[3];
  vl_brep_edge *edges;
  vl_brep_face *faces;
  vl_shell_kind *shells;
  double gap; /* points this near to each other count as one */
} vl_brep;

/* The boundary representation of a shape of up to 3 coordinates, as NURBS within `tolerance`. */
VL_API vl_brep *vl_shape_brep(const vl_shape *shape, double tolerance, vl_error *error);
VL_API void vl_brep_release(vl_brep *brep);

/* Measures, closest points, intersections and level sets */

/* The parameters at which a curve has run `count` lengths from its start. One call for many
 * lengths measures the curve once. */
VL_API bool vl_curve_parameters_at(const vl_shape *curve, const double *lengths, size_t count,
                                   double *parameters, vl_error *error);
/* The area within a closed plane curve. With two coordinates it is positive if the curve runs
 * counterclockwise; a flat curve in space has no sign. */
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
  VL_CURVATURE_GAUSSIAN,
  VL_CURVATURE_MEAN,
  VL_CURVATURE_WILLMORE, /* H² */
  VL_CURVATURE_UMBILIC,  /* 4(H² - K), the squared difference of the principal curvatures */
  VL_CURVATURE_TOTAL     /* 4H² - 2K, the sum of their squares */
} vl_curvature;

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
VL_API double *vl_real_function_roots(vl_real_function function, void *context, double from,
                                      double to, size_t *count, vl_error *error);

/* Meshes */

enum { VL_MAX_MESH_ELEMENTS = 1000000 /* triangles or segments of a mesh */ };

typedef struct {
  double tolerance; /* how far the mesh may stray, as a fraction of the diagonal of the bounds */
  bool normals;
  /* Rounds the points to floats, and moves apart those that would then coincide. */
  bool single_precision;
} vl_mesh_options;

typedef struct {
  size_t point_count, element_count, normal_count;
  int corners;          /* of an element: 2 for a curve's segments, 3 for triangles */
  double *points;       /* [point][3]; missing coordinates are 0 */
  int *elements;        /* [element][corner], indices of points */
  double *normals;      /* [normal][3], of unit length; NULL unless asked for */
  int *element_normals; /* [element][corner], indices of normals */
} vl_mesh;

/* A curve as segments; a surface, or the boundary of a volume, as triangles. Their corners lie on
 * the shape. A closed shape gives a closed mesh whose triangles run counterclockwise from outside.
 */
VL_API vl_mesh *vl_shape_mesh(const vl_shape *shape, vl_mesh_options options, vl_error *error);
VL_API void vl_mesh_release(vl_mesh *mesh);

#ifdef __cplusplus
}
#endif

#endif
