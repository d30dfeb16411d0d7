/* Rational Bézier cells in extended precision, the form in which every search sees a shape.
 * Halving one is de Casteljau's algorithm, where halving a piece of an EC space needs a new basis.
 * All memory is the arena's. */
#ifndef VL_SHAPE_BEZIER_BEZIER_H
#define VL_SHAPE_BEZIER_BEZIER_H

#include <math.h>

#include "base/arena.h"

/* Eleven bits more than the control points have, and a range in which their products fit. */
typedef long double vl_real;

enum { VL_BEZIER_MOST_SIZE = VL_MAX_DIMENSION + 24 }; /* points along an axis of a shape's cell */

/* A cell has the coordinates t in [0, 1] along each axis. */
typedef struct {
  int rank, dimension;
  int width; /* numbers in a point of the net: the coordinates times the weight, and any weight */
  int sizes[VL_MAX_RANK], count;
  vl_real from[VL_MAX_RANK], to[VL_MAX_RANK]; /* the shape's parameters at t = 0 and 1 */
  vl_real net[];                              /* [i][j][k][width] */
} vl_bezier;

typedef VL_LIST(vl_bezier *) vl_beziers;

/* A cell of zeros with the form of `like`, and `size` points along an axis. */
vl_bezier *vl_bezier_new(vl_arena *arena, const vl_bezier *like, int axis, int size);
vl_bezier *vl_bezier_copy(vl_arena *arena, const vl_bezier *cell);
/* Frees the cells, and empties the list. */
void vl_beziers_clear(vl_beziers *cells);

static inline bool vl_bezier_is_rational(const vl_bezier *cell) {
  return cell->width > cell->dimension;
}

static inline vl_real vl_bezier_weight(const vl_bezier *cell, int point) {
  return vl_bezier_is_rational(cell) ? cell->net[point * cell->width + cell->dimension] : 1;
}

static inline vl_real vl_bezier_coordinate(const vl_bezier *cell, int point, int c) {
  vl_real value = cell->net[point * cell->width + c];
  return vl_bezier_is_rational(cell) ? value / vl_bezier_weight(cell, point) : value;
}

static inline vl_real vl_bezier_parameter(const vl_bezier *cell, int axis, vl_real t) {
  return t >= 1 ? cell->to[axis] : cell->from[axis] + t * (cell->to[axis] - cell->from[axis]);
}

/* How many points of the net lie between neighbours along an axis. */
static inline int vl_bezier_stride(const vl_bezier *cell, int axis) {
  int stride = 1;
  for (int a = axis + 1; a < cell->rank; a++)
    stride *= cell->sizes[a];
  return stride;
}

/* Unlike fminl and fmaxl, these need no call. */
static inline vl_real vl_real_min(vl_real a, vl_real b) {
  return a < b ? a : b;
}

static inline vl_real vl_real_max(vl_real a, vl_real b) {
  return a > b ? a : b;
}

/* NaN becomes `low`. */
static inline vl_real vl_real_clamp(vl_real value, vl_real low, vl_real high) {
  return vl_real_min(vl_real_max(value, low), high);
}

static inline vl_real vl_real_dot(const vl_real *a, const vl_real *b, int count) {
  vl_real sum = 0;
  for (int i = 0; i < count; i++)
    sum += a[i] * b[i];
  return sum;
}

static inline vl_real vl_real_distance(const vl_real *a, const vl_real *b, int count) {
  vl_real sum = 0;
  for (int i = 0; i < count; i++)
    sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sqrtl(sum);
}

/* Solves the first `size` rows of a symmetric system in place; column VL_UNKNOWNS holds the right
 * side, and then the solution. False unless the matrix is positive definite. */
enum { VL_UNKNOWNS = 3 };
bool vl_solve_definite(vl_real system[VL_UNKNOWNS][VL_UNKNOWNS + 1], int size);

/* The two halves along an axis, as new cells. */
void vl_bezier_halve(vl_arena *arena, const vl_bezier *cell, int axis, vl_bezier *halves[2]);
/* Takes over a cell, and gives it back; of a lower degree along an axis, if that moves it by
 * less than `tolerance`. A small cell needs few of the degrees of its piece. */
vl_bezier *vl_bezier_simplify(vl_arena *arena, vl_bezier *cell, int axis, vl_real tolerance);
/* The side of a cell at t = 0 or 1 along an axis, which has one rank less. */
vl_bezier *vl_bezier_side(vl_arena *arena, const vl_bezier *cell, int axis, int end);

/* The range of one coordinate over the net. */
void vl_bezier_range(const vl_bezier *cell, int c, vl_real range[2]);
/* The range of the net along a direction. */
void vl_bezier_project(const vl_bezier *cell, const vl_real *direction, vl_real range[2]);
/* The length of the longest control polygon along an axis. */
vl_real vl_bezier_extent(const vl_bezier *cell, int axis);
/* The largest ratio of weights on one line along an axis; infinite if their signs differ. */
vl_real vl_bezier_weight_ratio(const vl_bezier *cell, int axis);

/* A derivative of the `size` Bernstein polynomials at t, of order 0, 1 or 2. */
void vl_bernstein_values(vl_real *values, int size, vl_real t, int order);
/* out[inner] = the sum over i of factors[i] · net[i][inner]. */
void vl_net_contract(vl_real *out, const vl_real *net, const vl_real *factors, int size, int inner);

/* A point of a cell and its derivatives in t. All zeros is a jet with no memory yet. */
typedef struct {
  vl_real *point, *first[VL_MAX_RANK], *second[VL_MAX_RANK][VL_MAX_RANK];
  VL_LIST(vl_real) memory;
} vl_bezier_jet;
/* Fills the jet up to an order of 0, 1 or 2. t may lie a little outside the cell. */
void vl_bezier_evaluate(vl_arena *arena, const vl_bezier *cell, const vl_real *t, int order,
                        vl_bezier_jet *jet);

#endif
