/* Shapes from control points, and from points to pass through. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formula/expansion.h"
#include "shape/rebase.h"
#include "shape/weights.h"

static bool init_axis(vl_axis *axis, char name, const vl_partition *partition, vl_error *error) {
  const vl_space *space = partition->space;
  if (!partition->breaks) {
    double ends[] = {space->from, space->to};
    vl_space *own = (vl_space *)space;
    return vl_axis_copy(axis, &(vl_axis){1, vl_space_dimension(space), ends, &own}, error);
  }
  double from = partition->breaks[0], to = partition->breaks[partition->pieces];
  return vl_check_interval(name, from, to, error) &&
         vl_system_check_domain(vl_space_system(space), from, to, error) &&
         vl_axis_init(axis, vl_space_system(space), partition->breaks, partition->pieces, false,
                      error);
}

static vl_shape *blank_shape(const vl_partition *partitions, int rank, int dimension, bool rational,
                             vl_error *error) {
  vl_axis axes[VL_MAX_RANK] = {{0}};
  bool ok = vl_check_form(rank, dimension, error);
  for (int a = 0; ok && a < rank; a++)
    ok = partitions[a].space && init_axis(axes + a, vl_axis_name(a), partitions + a, error);
  vl_shape *shape = ok ? vl_shape_new(axes, rank, dimension, rational, error) : NULL;
  for (int a = 0; a < VL_MAX_RANK; a++)
    vl_axis_clear(axes + a);
  return shape;
}

/* Takes over the shape, which may be NULL. */
static vl_shape *fill(vl_shape *shape, const double *points, const double *weights,
                      vl_error *error) {
  size_t count = shape ? shape->pieces * shape->net : 0;
  if (shape &&
      vl_copy_finite(shape->points, points, count * (size_t)shape->dimension, "coordinates",
                     error) &&
      (!weights || vl_copy_finite(shape->weights, weights, count, "weights", error))) {
    vl_shape_pad(shape);
    if (vl_shape_check_poles(shape, error))
      return shape;
  }
  vl_shape_release(shape);
  return NULL;
}

vl_shape *vl_shape_from_points(const double *points, const double *weights, int dimension,
                               const vl_partition *partitions, int rank, vl_error *error) {
  return fill(blank_shape(partitions, rank, dimension, weights, error), points, weights, error);
}

static bool init_mixed_axis(vl_axis *axis, char name, const vl_mixed_partition *partition,
                            vl_error *error) {
  size_t count = partition->pieces, made = 0;
  const double *breaks = partition->breaks;
  bool ok = vl_check_pieces((double)count, error) &&
            vl_check_interval(name, breaks[0], breaks[count], error);
  vl_space **spaces = ok ? vl_allocate(count, sizeof(vl_space *), error) : NULL;
  for (ok = spaces; ok && made < count; made++) {
    vl_system *system = partition->spaces[made] ? vl_space_system(partition->spaces[made]) : NULL;
    double from = breaks[made], to = breaks[made + 1];
    ok = system && vl_keep_going(error) && vl_check_interval(name, from, to, error) &&
         (vl_system_is_invariant(system) || vl_system_check_domain(system, from, to, error)) &&
         (spaces[made] = vl_space_on(system, from, to, error));
  }
  ok = ok && vl_axis_init_spaces(axis, spaces, count, error);
  while (made > 0)
    vl_space_release(spaces[--made]);
  free(spaces);
  return ok;
}

vl_shape *vl_shape_from_pieces(const double *points, const double *weights, int dimension,
                               const vl_mixed_partition *partitions, int rank, double distance,
                               vl_error *error) {
  vl_axis axes[VL_MAX_RANK] = {{0}};
  bool ok = vl_check_form(rank, dimension, error) &&
            (distance >= 0 || vl_fail(error, VL_INVALID, "a shape's error must be 0 or more"));
  for (int a = 0; ok && a < rank; a++)
    ok = init_mixed_axis(axes + a, vl_axis_name(a), partitions + a, error);
  vl_shape *shape = ok ? vl_shape_new(axes, rank, dimension, weights, error) : NULL;
  for (int a = 0; a < VL_MAX_RANK; a++)
    vl_axis_clear(axes + a);
  if (shape) {
    shape->approximate = distance > 0;
    shape->error = distance;
  }
  return fill(shape, points, weights, error);
}

typedef struct {
  vl_shape *shape;
  const double *data;
  double nodes[VL_MAX_RANK][VL_MAX_DIMENSION];
} problem;

/* The matrix that takes the data along one axis to control points. */
static vl_outcome solve_axis(arb_mat_t inverse, const vl_space *space, const double *nodes,
                             slong bits, vl_error *error) {
  int size = vl_space_dimension(space);
  arb_t factorial;
  arb_mat_t values, collocation;
  arb_init(factorial);
  arb_mat_init(values, size, 1);
  arb_mat_init(collocation, size, size);
  vl_outcome outcome = VL_DONE;
  for (int r = 0; outcome == VL_DONE && r < size; r++) {
    ulong order = 0;
    for (int before = 0; before < r; before++)
      order += nodes[before] == nodes[r];
    outcome = vl_space_jets(space, values, nodes[r], (slong)order, bits, error);
    arb_fac_ui(factorial, order, bits);
    _arb_vec_scalar_mul(arb_mat_entry(collocation, r, 0), arb_mat_entry(values, 0, 0), size,
                        factorial, bits);
  }
  if (outcome == VL_DONE)
    outcome = vl_balls_invert(inverse, collocation, bits, error);
  arb_mat_clear(collocation);
  arb_mat_clear(values);
  arb_clear(factorial);
  return outcome;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  problem *p = context;
  slong count = (slong)p->shape->net * p->shape->dimension, outer = 1;
  arb_ptr net = _arb_vec_init(count), next = _arb_vec_init(count);
  for (slong i = 0; i < count; i++)
    arb_set_d(net + i, p->data[i]);
  vl_outcome outcome = VL_DONE;
  for (int a = 0; outcome == VL_DONE && a < p->shape->rank; a++) {
    int size = p->shape->axes[a].size;
    arb_mat_t inverse;
    arb_mat_init(inverse, size, size);
    outcome = solve_axis(inverse, p->shape->axes[a].spaces[0], p->nodes[a], bits, error);
    if (outcome == VL_DONE)
      vl_balls_contract(next, inverse, net, outer, count / outer / size, bits);
    _arb_vec_swap(net, next, count);
    outer *= size;
    arb_mat_clear(inverse);
  }
  if (outcome == VL_DONE)
    outcome = vl_shape_store(p->shape, 0, net, bits, error);
  _arb_vec_clear(net, count);
  _arb_vec_clear(next, count);
  return outcome;
}

/* Control points far larger than the data would, once rounded, miss it. */
static bool check_condition(const problem *p, vl_error *error) {
  const vl_shape *shape = p->shape;
  size_t d = (size_t)shape->dimension;
  double data = 0, points = 0;
  for (size_t i = 0; i < shape->net * d; i++) {
    double size = fabs(p->data[i]);
    size_t index = i / d;
    for (int a = shape->rank - 1; a >= 0; index /= (size_t)shape->axes[a--].size)
      for (size_t own = index % (size_t)shape->axes[a].size, before = 0; before < own; before++)
        if (p->nodes[a][before] == p->nodes[a][own]) /* a derivative */
          size *= shape->axes[a].breaks[1] - shape->axes[a].breaks[0];
    data = fmax(data, size);
    points = fmax(points, fabs(shape->points[i]));
  }
  return points <= 1e10 * data ||
         vl_fail(
             error, VL_PRECISION,
             "the control points would be %s times as large as the data, and would miss it once "
             "rounded; interpolate in parts, with fewer conditions each",
             vl_rounded_digits(points / data, 2).text);
}

vl_shape *vl_shape_interpolate(const double *data, int dimension, const vl_space *const *spaces,
                               const double *const *nodes, int rank, vl_error *error) {
  vl_partition partitions[VL_MAX_RANK] = {{0}};
  for (int a = 0; a < rank && a < VL_MAX_RANK; a++)
    partitions[a].space = spaces[a];
  problem p = {.shape = blank_shape(partitions, rank, dimension, false, error), .data = data};
  if (!p.shape)
    return NULL;
  size_t count = p.shape->net * (size_t)dimension;
  bool ok = vl_check_net((double)count, error) &&
            vl_copy_finite(p.shape->points, data, count, "the data", error);
  int size = 0;
  for (int a = 0; ok && a < rank; a++) {
    size = FLINT_MAX(size, p.shape->axes[a].size);
    memcpy(p.nodes[a], nodes[a], (size_t)p.shape->axes[a].size * sizeof(double));
    for (int i = 0; ok && i < p.shape->axes[a].size; i++)
      ok = vl_check_parameter(vl_axis_name(a), p.nodes[a] + i, spaces[a]->from, spaces[a]->to,
                              error);
  }
  if (ok && vl_refine(size, attempt, &p, "the control points", error) && check_condition(&p, error))
    return p.shape;
  vl_shape_release(p.shape);
  return NULL;
}
