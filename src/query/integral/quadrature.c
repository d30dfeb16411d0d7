#include "query/integral/quadrature.h"

#include <float.h>

#include "shape/bezier/cells.h"
#include "shape/bezier/chebyshev.h"

/* By rank. The estimate of the error is far too high but at a kink, where it is about right. */
static const vl_real TOLERANCES[VL_MAX_RANK] = {2e-14L, 1e-12L, 2e-12L};
/* The budget of nodes: some for every cell, by rank, and a reserve for the few hard ones. */
static const double NODES_PER_CELL[VL_MAX_RANK] = {1e4, 1e5, 1e6}, RESERVE = 1e7;

typedef struct {
  vl_integral *integral;
  const vl_bezier *cell;
  vl_real roundoff; /* in the density */
  vl_real *basis;   /* room for that at one node */
  /* What is left to contract at each axis: the net, and its derivative along each earlier axis. */
  vl_real *nets[VL_MAX_RANK + 1][VL_MAX_RANK + 1];
} quadrature;

/* The length, area or volume that the derivatives span, by Gram and Schmidt's process. */
static vl_real content(const vl_bezier *cell, vl_real *const *first) {
  int d = cell->dimension;
  vl_real product = 1;
  for (int a = 0; a < cell->rank; a++) {
    vl_real square = vl_real_dot(first[a], first[a], d);
    product *= square;
    for (int b = a + 1; square > 0 && b < cell->rank; b++) {
      vl_real along = vl_real_dot(first[a], first[b], d) / square;
      for (int c = 0; c < d; c++)
        first[b][c] -= along * first[a][c];
    }
  }
  return sqrtl(product);
}

static vl_real density(const quadrature *q, vl_real *point, vl_real *const *first) {
  const vl_bezier *cell = q->cell;
  int d = cell->dimension;
  vl_real inverse_weight = vl_bezier_is_rational(cell) ? 1 / point[d] : 1;
  for (int c = 0; vl_bezier_is_rational(cell) && c < d; c++) {
    point[c] *= inverse_weight;
    for (int a = 0; a < cell->rank; a++)
      first[a][c] = (first[a][c] - first[a][d] * point[c]) * inverse_weight;
  }
  const vl_integral *integral = q->integral;
  return integral->density ? integral->density(integral->context, cell, point, first)
                           : content(cell, first);
}

static vl_real integrate(const quadrature *q, int axis, vl_real from, vl_real to,
                         vl_real tolerance);

/* The Bernstein polynomials at t, and then their slopes. */
static const vl_real *find_basis(vl_real *values, int size, vl_real t) {
  vl_bernstein_values(values, size, t, 0);
  vl_bernstein_values(values + size, size, t, 1);
  return values;
}

static const vl_real *table_of(vl_integral *integral, int size) {
  vl_real **table = integral->tables + size;
  if (!*table) {
    *table = vl_arena_allocate(integral->arena, VL_FINEST_STEPS + 1, 2 * size * sizeof **table);
    for (int j = 0; j <= VL_FINEST_STEPS; j++)
      find_basis(*table + 2 * j * size, size, vl_chebyshev_node(j, VL_FINEST_STEPS));
  }
  return *table;
}

/* The integral over the later axes, at node j of a stretch of this one. */
static vl_real integrand(const quadrature *q, int axis, vl_real from, vl_real width, int j) {
  const vl_bezier *cell = q->cell;
  int size = cell->sizes[axis], inner = vl_bezier_stride(cell, axis) * cell->width;
  bool last = axis + 1 >= cell->rank;

  const vl_real *values =
      width == 1 ? table_of(q->integral, size) + 2 * j * size
                 : find_basis(q->basis, size, from + width * vl_chebyshev_node(j, VL_FINEST_STEPS));
  bool needs_point = !last || q->integral->density || vl_bezier_is_rational(cell);
  for (int k = !needs_point; k <= axis; k++)
    vl_net_contract(q->nets[axis + 1][k], q->nets[axis][k], values, size, inner);
  vl_net_contract(q->nets[axis + 1][axis + 1], q->nets[axis][0], values + size, size, inner);
  return last ? density(q, q->nets[axis + 1][0], q->nets[axis + 1] + 1)
              : integrate(q, axis + 1, 0, 1, -1);
}

/* Whether a density without sign all but touches 0. The shape may then fold there and back between
 * two nodes. At an end, a simple zero is no such sign; nor is any in a volume, as at a ball's
 * centre. */
static bool dips(const vl_real *values, int stride, int steps, bool at_ends) {
  for (int j = stride; j < steps * stride; j += stride)
    if (values[j] <= vl_real_min(values[j - stride], values[j + stride]) &&
        values[j] < 0.3L * vl_real_max(values[j - stride], values[j + stride]))
      return true;
  for (int end = 0; at_ends && end < 2; end++) {
    const vl_real *v = values + end * steps * stride;
    int step = end ? -stride : stride;
    if (v[0] < 0.7L * v[step] && v[2 * step] > 4.5L * v[step])
      return true;
  }
  return false;
}

/* A negative tolerance is set from the first estimate. */
static vl_real integrate(const quadrature *q, int axis, vl_real from, vl_real to,
                         vl_real tolerance) {
  vl_integral *integral = q->integral;
  vl_real values[VL_FINEST_STEPS + 1], width = to - from, sum = 0;
  for (int stride = 2; stride > 0; stride--) {
    int steps = VL_FINEST_STEPS / stride;
    vl_real largest = 0;
    for (int j = 2 - stride; j <= VL_FINEST_STEPS; j += 2) {
      values[j] = integrand(q, axis, from, width, j);
      largest = vl_real_max(largest, fabsl(values[j]));
    }
    sum = width * vl_chebyshev_integral(values, stride, steps);
    if (tolerance < 0)
      tolerance = (TOLERANCES[q->cell->rank - 1] * largest * width + q->roundoff) / (1 << 2 * axis);
    vl_arena_tick(integral->arena);
    if ((integral->spent += VL_FINEST_STEPS / 2.0) > RESERVE)
      vl_arena_fail(integral->arena, VL_PRECISION,
                    "the budget of nodes ran out near u = %s before the %s was certain; the shape "
                    "folds too often there, and more pieces may help",
                    vl_rounded_digits((double)q->cell->from[0], 6).text, integral->name);
    bool may_fold = !integral->density && dips(values, stride, steps, q->cell->rank < 3);
    vl_real doubt = width * (may_fold ? largest : vl_chebyshev_tail(values, stride, steps));
    if (doubt <= tolerance)
      return sum;
    if (may_fold || doubt * doubt > 1e3L * tolerance * largest * width)
      break; /* twice the nodes would at best square the error */
  }
  vl_real middle = from + width / 2;
  if (middle == from || middle == to)
    return sum;
  return integrate(q, axis, from, middle, tolerance) + integrate(q, axis, middle, to, tolerance);
}

/* Each derivative is off by a few roundings of the coordinates, and multiplies the others. */
static vl_real find_roundoff(const vl_integral *integral, const vl_bezier *cell) {
  vl_real reach = 0, product = 1, others = 0;
  for (int i = 0; i < cell->count; i++)
    for (int c = 0; c < cell->dimension; c++)
      reach = vl_real_max(reach, fabsl(vl_bezier_coordinate(cell, i, c)));
  for (int a = 0; a < cell->rank; a++) {
    vl_real extent = cell->rank > 1 ? vl_bezier_extent(cell, a) + LDBL_EPSILON * reach : 0;
    others = others * extent + product * cell->sizes[a];
    product *= extent;
  }
  return 16 * LDBL_EPSILON * reach * others * (integral->density ? integral->lever : 1);
}

vl_real vl_integrate(vl_integral *integral, const vl_bezier *cell, vl_real from, vl_real to) {
  vl_real basis[2 * VL_BEZIER_MOST_SIZE];
  quadrature q = {integral, cell, find_roundoff(integral, cell), basis, {{(vl_real *)cell->net}}};
  VL_RESERVE(integral->arena, integral->memory, 3 * cell->count * cell->width);
  vl_real *next = integral->memory.at;
  for (int a = 0; a == 0 || a < cell->rank; a++)
    for (int k = 0; k <= a + 1; k++, next += vl_bezier_stride(cell, a) * cell->width)
      q.nets[a + 1][k] = next;
  integral->spent = fmax(0, integral->spent) - NODES_PER_CELL[cell->rank - 1];
  return integrate(&q, 0, from, to, -1);
}

double vl_integral_round(const vl_integral *integral, vl_real value) {
  vl_arena_check(integral->arena, isfinite((double)value) ||
                                      vl_fail_overflow(integral->arena->error, integral->name));
  if (value != 0 && fabsl(value) < 1e10L * DBL_TRUE_MIN)
    vl_arena_fail(
        integral->arena, VL_INVALID,
        "underflow in the %s: a double holds too few digits below 1e-313; scale the shape up",
        integral->name);
  return (double)value + 0.0;
}
