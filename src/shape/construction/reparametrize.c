#include "shape/construction/reparametrize.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "shape/construction/motion.h"
#include "shape/rows.h"
#include "shape/spline/inherit.h"
#include "shape/weights.h"
#include "space/family.h"
#include "volute.h"

/* The functions f(rate·u + shift), which are smooth on [from, to]. */
static vl_system *substitute(vl_scope *scope, vl_system *system, double rate, double shift,
                             double from, double to) {
  if (vl_system_is_polynomial(system))
    return system;
  if (vl_system_is_invariant(system)) {
    vl_roots roots = system->roots;
    for (vl_root *root = roots.list; root < roots.list + roots.count; root++) {
      root->re = vl_tidy(root->re * rate + 0.0, 2 * DBL_EPSILON * fabs(root->re * rate));
      root->im = vl_tidy(root->im * fabs(rate), 2 * DBL_EPSILON * fabs(root->im * rate));
    }
    vl_system *stretched = vl_scope_system(scope, &roots);
    if (!stretched)
      vl_scope_fail(scope, VL_INVALID, "the space %s cannot be stretched by %s",
                    vl_system_quote(system).text, vl_rounded_digits(1 / rate, 6).text);
    return stretched;
  }
  vl_error *error = scope->error;
  vl_formula *line = vl_formula_times(vl_formula_number(fabs(rate), error),
                                      vl_formula_variable('u', error), error);
  if (shift != 0 || rate < 0)
    line = vl_formula_combine(vl_formula_number(shift, error), rate < 0 ? VL_SUBTRACT : VL_ADD,
                              line, error);
  return vl_hold_system(scope, vl_system_compose(system, line, from, to, error));
}

/* Pieces that were graded towards 0 may be shorter than doubles can tell at their new place. */
static void separate(double *breaks, size_t count) {
  for (size_t k = 1; k < count; k++)
    breaks[k] = fmax(breaks[k], nextafter(breaks[k - 1], INFINITY));
  for (size_t k = count - 1; k > 0; k--)
    breaks[k] = fmin(breaks[k], nextafter(breaks[k + 1], -INFINITY));
}

static vl_axis stretch_axis(vl_scope *scope, const vl_axis *own, double from, double to) {
  size_t count = own->count;
  long double start = own->breaks[0],
              rate = (own->breaks[count] - start) / ((long double)to - from);
  double *breaks = vl_arena_allocate(scope->arena, count + 1, sizeof *breaks);
  for (size_t k = 0; k <= count; k++)
    breaks[rate < 0 ? count - k : k] =
        k == count ? to : (double)(from + (own->breaks[k] - start) / rate);
  separate(breaks, count);
  vl_space_list spaces = {0};
  for (size_t first = 0, end = 0; first < count; first = end) { /* by runs of one system */
    vl_system *system = vl_space_system(own->spaces[rate < 0 ? count - 1 - first : first]);
    while (end < count && vl_space_system(own->spaces[rate < 0 ? count - 1 - end : end]) == system)
      end++;
    system = substitute(scope, system, (double)rate, (double)(start - rate * from), breaks[first],
                        breaks[end]);
    for (size_t k = first; k < end; k++)
      vl_scope_append(scope, &spaces, system, breaks[k], breaks[k + 1]);
  }
  return vl_scope_axis(scope, &spaces);
}

vl_shape *vl_shape_stretch(vl_scope *scope, const vl_shape *shape, int axis, double from,
                           double to) {
  vl_axis axes[VL_MAX_RANK];
  memcpy(axes, shape->axes, sizeof axes);
  axes[axis] = stretch_axis(scope, shape->axes + axis, from, to);
  vl_shape *result = vl_scope_shape(scope, axes, shape->rank, shape->dimension, shape->weights);
  vl_rows rows = vl_rows_along(shape, axis);
  size_t d = (size_t)shape->dimension;
  for (size_t k = 0; k < rows.places; k++) {
    size_t size = (size_t)vl_axis_size(shape->axes + axis, k);
    for (size_t row = 0; row < rows.count; row++) {
      size_t source = vl_row_start(&rows, row, k);
      size_t target = vl_row_start(&rows, row, to < from ? rows.places - 1 - k : k);
      for (size_t i = 0; i < size; i++, source += rows.stride) {
        size_t index = target + (to < from ? size - 1 - i : i) * rows.stride;
        memcpy(result->points + index * d, shape->points + source * d, d * sizeof(double));
        if (shape->weights)
          result->weights[index] = shape->weights[source];
      }
      vl_arena_tick(scope->arena);
    }
  }
  vl_shape_pad(result);
  vl_shape_inherit_error(result, shape, 1);
  return result;
}

typedef struct {
  const vl_shape *shape;
  int axis;
} reversal;

static vl_shape *reverse(vl_scope *scope, void *context) {
  const reversal *r = context;
  const vl_axis *own = r->shape->axes + r->axis;
  vl_shape *result =
      vl_shape_stretch(scope, r->shape, r->axis, own->breaks[own->count], own->breaks[0]);
  vl_arena_check(scope->arena,
                 vl_shape_inherit_spline(result, r->shape, NULL, 1U << r->axis, scope->error));
  return result;
}

vl_shape *vl_shape_reverse(const vl_shape *shape, int axis, vl_error *error) {
  return vl_check_axis(shape, axis, error) ? vl_scope_run(reverse, &(reversal){shape, axis}, error)
                                           : NULL;
}

/* A factor on all the weights of a piece leaves it as it is. */
static void rescale_piece(vl_shape *shape, size_t piece, double factor) {
  for (size_t i = piece * shape->net; i < (piece + 1) * shape->net; i++) {
    for (int c = 0; shape->weights[i] == 0 && c < shape->dimension; c++)
      shape->points[i * (size_t)shape->dimension + (size_t)c] *= factor;
    shape->weights[i] *= factor;
  }
}

vl_shape *vl_shape_normalize_weights(vl_scope *scope, const vl_shape *shape, int dimension) {
  vl_shape *copy = vl_shape_embed(shape, dimension, scope->error);
  for (size_t piece = 0; copy && copy->weights && piece < copy->pieces; piece++)
    rescale_piece(copy, piece, copy->weights[piece * copy->net] < 0 ? -1 : 1);
  bool apart = false; /* weights that are positive, if far apart, need no halving */
  for (size_t i = 0; copy && copy->weights && i < copy->pieces * copy->net; i++)
    apart |= !(copy->weights[i] > 0);
  copy = vl_hold_shape(scope,
                       apart ? vl_shape_make_positive(copy, ~0U, NULL, NULL, scope->error) : copy);
  for (size_t k = 1; copy->weights && copy->rank == 1 && k < copy->pieces; k++) {
    double *first = copy->weights + k * copy->net, end = first[-1];
    if (end != *first && end > 1e-100 && end < 1e100) {
      rescale_piece(copy, k, end / *first);
      *first = end;
    }
  }
  return copy;
}
