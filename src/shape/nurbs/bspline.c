/* A de Boor point is the blossom of any piece in its B-spline's support at the knots inside it
 * (Ramshaw, 1989). The longest piece is taken, from which the least is extrapolated. */
#include "shape/nurbs/bspline.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "shape/rows.h"

/* Each further derivative multiplies the rounding in the de Boor points by about 3. */
enum { MOST_SMOOTHNESS = 4, MOST_SIZE = VL_MAX_NURBS_DEGREE + 1 };

/* CAD programs merge knots that are nearer than about this. */
static const double FINEST_KNOTS = 1e-5;

/* The factors of the Bézier points on [0, 1] in the blossom at these arguments. */
static void blossom(const long double *arguments, int degree, long double *factors) {
  factors[0] = 1;
  for (int n = 1; n <= degree; n++) {
    long double t = arguments[n - 1];
    factors[n] = t * factors[n - 1];
    for (int i = n - 1; i >= 0; i--)
      factors[i] = (1 - t) * factors[i] + (i ? t * factors[i - 1] : 0);
  }
}

/* Whether the longer piece at a joint, continued, gives the other's point number `order` from the
 * joint, in every row. */
static bool continues(const vl_shape *shape, int axis, size_t joint, int order, double gap) {
  const double *at = shape->axes[axis].breaks + joint;
  vl_rows rows = vl_rows_along(shape, axis);
  int degree = (int)rows.size - 1;
  bool forward = at[0] - at[-1] >= at[1] - at[0];
  long double ratio =
      forward ? (at[1] - at[0]) / (at[0] - at[-1]) : (at[0] - at[-1]) / (at[1] - at[0]);
  long double arguments[MOST_SIZE] = {0}, factors[MOST_SIZE] = {0};
  for (int i = 0; i < degree; i++)
    arguments[i] = forward ? 1 + (i < order) * ratio : -(i < order) * ratio;
  blossom(arguments, degree, factors);
  for (size_t row = 0; row < rows.count; row++) {
    long double own[4] = {0, 0, 0, 1}, sum[4] = {0}, size = 0;
    size_t first = vl_row_start(&rows, row, joint - forward);
    for (int i = 0; i <= degree; i++) {
      if (factors[i] == 0)
        continue;
      vl_shape_get(shape, first + (size_t)i * rows.stride, own);
      for (int c = 0; c < 4; c++)
        sum[c] += factors[i] * own[c];
      size += fabsl(factors[i]) * (fabsl(own[0]) + fabsl(own[1]) + fabsl(own[2]));
    }
    vl_shape_get(shape,
                 vl_row_start(&rows, row, joint - !forward) +
                     (size_t)(forward ? order : degree - order) * rows.stride,
                 own);
    long double allowed = 32 * DBL_EPSILON * size + (order == 0 ? gap : 1e-5 * gap) * own[3];
    for (int c = 0; c < 4; c++)
      if (!(fabsl(sum[c] - own[c]) <= (c < 3 ? allowed : 1e-13 * own[3])))
        return false;
  }
  return true;
}

int *vl_find_smoothness(vl_scope *scope, const vl_shape *shape, int axis, double gap) {
  const vl_axis *own = shape->axes + axis;
  int *smoothness = vl_arena_allocate(scope->arena, own->count, sizeof *smoothness);
  for (size_t k = 0; k < own->count; k++) {
    int order = 0;
    while (k > 0 && order <= FLINT_MIN(MOST_SMOOTHNESS, own->size - 2) &&
           continues(shape, axis, k, order, gap))
      order++;
    smoothness[k] = order - 1;
    vl_arena_tick(scope->arena);
  }
  return smoothness;
}

/* A de Boor point along one axis, from the Bézier points of one piece. */
typedef struct {
  size_t piece;
  long double factors[MOST_SIZE];
} stencil;

/* Where the pieces are only continuous, each may have any length; so lengths that CAD programs
 * cannot take are replaced, stretch by smooth stretch, with those of about 1. */
static double *find_breaks(vl_scope *scope, const vl_axis *axis, vl_piece_run run) {
  size_t count = run.end - run.first;
  const double *own = axis->breaks + run.first;
  double *breaks = memcpy(vl_arena_allocate(scope->arena, count + 1, sizeof *own), own,
                          (count + 1) * sizeof *own);
  bool fine = fabs(own[0]) < 1e6 && fabs(own[count]) < 1e6;
  for (size_t k = 0; k < count; k++)
    fine &= own[k + 1] - own[k] >= FINEST_KNOTS;
  for (size_t first = 0, end = 1; !fine && first < count; first = end++) {
    while (end < count && run.smoothness[run.first + end] > 0)
      end++;
    for (size_t k = first; k <= end; k++)
      breaks[k] =
          (double)first + (own[k] - own[first]) / (own[end] - own[first]) * (double)(end - first);
  }
  return breaks;
}

/* Fills in the knots along one axis, and gives a stencil for each point. */
static stencil *lay_knots(vl_scope *scope, vl_bspline *spline, int a, const vl_axis *axis,
                          vl_piece_run run) {
  size_t degree = (size_t)axis->size - 1, count = degree + 1, pieces = run.end - run.first;
  for (size_t k = run.first + 1; k < run.end; k++)
    count += degree - (size_t)run.smoothness[k];
  double *breaks = find_breaks(scope, axis, run);
  double *knots = spline->knots[a] =
      vl_arena_allocate(scope->arena, count + degree + 1, sizeof *knots);
  size_t *starts = vl_arena_allocate(scope->arena, count + degree + 1,
                                     sizeof *starts); /* the piece at each knot */
  for (size_t k = 0, n = 0; k <= pieces; k++)
    for (size_t m = k % pieces ? degree - (size_t)run.smoothness[run.first + k] : degree + 1; m > 0;
         m--, n++) {
      knots[n] = breaks[k];
      starts[n] = k;
    }
  stencil *stencils = vl_arena_allocate(scope->arena, count, sizeof *stencils);
  for (size_t i = 0; i < count; i++) {
    size_t best = starts[i];
    for (size_t k = best + 1; k < starts[i + degree + 1]; k++)
      best = breaks[k + 1] - breaks[k] > 1.001 * (breaks[best + 1] - breaks[best]) ? k : best;
    long double arguments[MOST_SIZE];
    for (size_t n = 0; n < degree; n++)
      arguments[n] = ((long double)knots[i + 1 + n] - breaks[best]) /
                     ((long double)breaks[best + 1] - breaks[best]);
    stencils[i].piece = run.first + best;
    blossom(arguments, (int)degree, stencils[i].factors);
    vl_arena_tick(scope->arena);
  }
  spline->degrees[a] = (int)degree;
  spline->counts[a] = count;
  vl_arena_free(starts);
  vl_arena_free(breaks);
  return stencils;
}

vl_bspline vl_bspline_of(vl_scope *scope, const vl_shape *shape, const vl_piece_run *runs) {
  vl_bspline spline = {.counts = {1, 1}};
  stencil single = {.factors = {1}}, *along[] = {&single, &single};
  for (int a = 0; a < shape->rank && a < 2; a++)
    along[a] = lay_knots(scope, &spline, a, shape->axes + a, runs[a]);
  size_t count = spline.counts[0] * spline.counts[1], columns = (size_t)spline.degrees[1] + 1;
  spline.points = vl_arena_allocate(scope->arena, count, 3 * sizeof(double));
  spline.weights = shape->weights ? vl_arena_allocate(scope->arena, count, sizeof(double)) : NULL;
  for (size_t n = 0; n < count; n++) {
    const stencil *u = along[0] + n / spline.counts[1], *v = along[1] + n % spline.counts[1];
    size_t piece = shape->rank == 1 ? u->piece : u->piece * shape->axes[1].count + v->piece;
    long double sum[4] = {0}, point[4] = {0, 0, 0, 1};
    for (size_t i = 0; i <= (size_t)spline.degrees[0]; i++)
      for (size_t j = 0; u->factors[i] != 0 && j < columns; j++) {
        vl_shape_get(shape, piece * shape->net + i * columns + j, point);
        for (int c = 0; c < 4; c++)
          sum[c] += u->factors[i] * v->factors[j] * point[c];
      }
    for (size_t c = 0; c < 3; c++)
      spline.points[3 * n + c] = (double)(sum[c] / sum[3]) + 0.0;
    if (spline.weights)
      spline.weights[n] = (double)sum[3];
    vl_arena_tick(scope->arena);
  }
  for (int a = 0; a < shape->rank && a < 2; a++)
    vl_arena_free(along[a]);
  return spline;
}

vl_bspline vl_bspline_border(vl_scope *scope, const vl_bspline *surface, int axis, int side) {
  size_t count = surface->counts[axis], strides[] = {surface->counts[1], 1};
  size_t first = (size_t)side * (surface->counts[!axis] - 1) * strides[!axis];
  vl_bspline curve = {{surface->degrees[axis]},
                      {count, 1},
                      {surface->knots[axis]},
                      vl_arena_allocate(scope->arena, count, 3 * sizeof(double)),
                      surface->weights ? vl_arena_allocate(scope->arena, count, sizeof(double))
                                       : NULL};
  for (size_t i = 0; i < count; i++) {
    memcpy(curve.points + 3 * i, surface->points + 3 * (first + i * strides[axis]),
           3 * sizeof(double));
    if (curve.weights)
      curve.weights[i] = surface->weights[first + i * strides[axis]];
  }
  return curve;
}

vl_vector vl_bspline_at(const vl_bspline *curve, double u) {
  const double *knots = curve->knots[0];
  size_t degree = (size_t)curve->degrees[0], span = degree;
  for (size_t high = curve->counts[0] - 1; span < high;) {
    size_t middle = (span + high + 1) / 2;
    if (u < knots[middle])
      high = middle - 1;
    else
      span = middle;
  }
  size_t first = span - degree;
  double row[MOST_SIZE][4] = {{0}};
  for (size_t i = 0; i <= degree; i++)
    for (size_t c = 0; c < 4; c++)
      row[i][c] = (curve->weights ? curve->weights[first + i] : 1) *
                  (c < 3 ? curve->points[3 * (first + i) + c] : 1);
  for (size_t level = 1; level <= degree; level++)
    for (size_t i = degree; i >= level; i--) {
      double t = (u - knots[first + i]) / (knots[span + 1 + i - level] - knots[first + i]);
      for (int c = 0; c < 4; c++)
        row[i][c] = (1 - t) * row[i - 1][c] + t * row[i][c];
    }
  return vl_times((vl_vector){row[degree][0], row[degree][1], row[degree][2]}, 1 / row[degree][3]);
}
