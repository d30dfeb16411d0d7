/* Spline spaces, and shapes as splines over them. */
#ifndef VOLUTE_SPLINES_H
#define VOLUTE_SPLINES_H

#include "volute.h"

/* Spline spaces */

typedef struct vl_spline_space vl_spline_space;

/* Smoothness r at a break means r continuous derivatives. It runs from -1, a jump, to the lower of
 * the degrees on either side, where a space of dimension n has degree n - 1. */
enum {
  VL_OPEN = -1,              /* at the seam: the space is not periodic */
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
VL_API const vl_spline_space *vl_spline_space_along(const vl_spline *spline, int axis);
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
VL_API vl_shape *vl_shape_move(const vl_shape *shape, const size_t *index, const double *by,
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

/* For reading a stored spline: the spline space over the pieces along an axis of a shape; and a
 * copy of the shape that has this control structure, which must describe it. */
VL_API vl_spline_space *vl_shape_spline_space(const vl_shape *shape, int axis,
                                              const vl_smoothness *smoothness, vl_error *error);
VL_API vl_shape *vl_shape_restore_spline(const vl_shape *shape, const double *points,
                                         const double *weights,
                                         const vl_spline_space *const *spaces, vl_error *error);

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
typedef enum { VL_CENTRIPETAL, VL_CHORD, VL_UNIFORM } vl_spacing;

/* One axis of the data. All but `count` may be zero, for an open cubic on [0, 1]. */
typedef struct {
  size_t count;             /* of points along it */
  bool closed;              /* a last point that repeats the first is then left out */
  const double *parameters; /* rising: one for each point, and if closed one for the return */
  size_t parameter_count;
  vl_spacing spacing; /* serves if they are NULL, on [from, to] */
  double from, to;
  const vl_spline_space *space; /* or NULL to have breaks chosen, with pieces that hold… */
  const vl_space *functions;    /* …these functions, or if NULL the polynomials of… */
  int degree;                   /* …this degree; 0 is 3, or less for few points */
  const double *tangents[2];    /* of a curve through the data: derivatives at its ends, or NULL */
  size_t controls; /* of a fit: control points, or 0 for as few as meet the tolerance */
} vl_data_axis;

/* The spline through data[i][j][k][coordinate]. */
VL_API vl_shape *vl_shape_through(const double *data, int dimension, const vl_data_axis *axes,
                                  int rank, vl_error *error);
/* The spline nearest to the data, by least squares. Its error is its greatest distance from a point
 * at that point's parameters. `tolerance` is a fraction of the diagonal of the data's bounds. */
VL_API vl_shape *vl_shape_near(const double *data, int dimension, const vl_data_axis *axes,
                               int rank, double tolerance, vl_error *error);

#endif
