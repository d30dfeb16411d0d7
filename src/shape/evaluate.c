/* Points and derivatives. Parameters are taken in runs that lie in one piece. For each combination
 * of runs the net is contracted with the basis axis by axis, and the last axis goes to the kernels.
 * Each contraction keeps every order of derivative that is wanted, as more coordinates. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shape/shape.h"
#include "space/kernel.h"

enum { MOST_ORDERS = 20000, MOST_SCRATCH = 50000000, POINTS_BETWEEN_POLLS = 1 << 20 };

typedef struct {
  int lowest, orders; /* the derivatives needed */
  const double *parameters;
  size_t count, most; /* of all parameters, and of those in one run */
  size_t piece, first, length;
  size_t stride;
  double *basis; /* [order][function][parameter] */
  double *net;   /* what is to be contracted along this axis */
  size_t inner;  /* numbers in it for each function, over `width` */
} level;

typedef struct {
  const vl_shape *shape;
  const vl_kernels *kernels;
  level levels[VL_MAX_RANK];
  size_t width, orders; /* of a homogeneous point; all derivatives needed */
  bool whole_jet;
  bool relative;  /* to the anchor, so that derivatives lose nothing to a far origin */
  double *anchor; /* of each coordinate, the control value nearest to 0 */
  double *scratch, *out;
  size_t unpolled;
} evaluation;

static vl_block block_of(const evaluation *e, int a, int order) {
  const level *l = e->levels + a;
  const vl_axis *axis = e->shape->axes + a;
  return (vl_block){l->basis + (size_t)(order * axis->size) * l->stride, l->stride, l->length,
                    vl_axis_size(axis, l->piece)};
}

/* Leibniz's rule, solved for the derivatives of the quotient, in place. */
static void divide_jet(const evaluation *e, double *jet) {
  size_t d = e->width - 1;
  int n1 = e->levels[1].orders, n2 = e->levels[2].orders;
  for (int k = 0; k < (int)e->orders; k++) {
    int k0 = k / n2 / n1, k1 = k / n2 % n1, k2 = k % n2;
    double *own = jet + (size_t)k * e->width, b0 = 1;
    for (int j0 = 0; j0 <= k0; b0 = b0 * (k0 - j0) / (j0 + 1), j0++) {
      double b1 = b0;
      for (int j1 = 0; j1 <= k1; b1 = b1 * (k1 - j1) / (j1 + 1), j1++) {
        double b2 = b1;
        for (int j2 = 0; j2 <= k2; b2 = b2 * (k2 - j2) / (j2 + 1), j2++) {
          size_t j = (size_t)(j0 * n1 + j1) * (size_t)n2 + (size_t)j2;
          for (size_t c = 0; j > 0 && c < d; c++)
            own[c] -= b2 * jet[j * e->width + d] * (own - j * e->width)[c];
        }
      }
    }
    for (size_t c = 0; c < d; c++)
      own[c] /= jet[d];
  }
}

static void finish_jets(const evaluation *e, size_t count, double *out) {
  size_t d = (size_t)e->shape->dimension;
  for (size_t p = 0; p < count; p++) {
    double *jet = e->scratch + p * e->orders * e->width;
    if (e->shape->weights)
      divide_jet(e, jet);
    for (size_t c = 0; e->relative && c < d; c++)
      jet[c] += e->anchor[c];
    for (size_t k = e->whole_jet ? 0 : e->orders - 1; k < e->orders; k++, out += d)
      memcpy(out, jet + k * e->width, d * sizeof *out);
  }
}

static void blend(const evaluation *e, int a, const double *numbers, double *out) {
  const level *l = e->levels + a;
  size_t d = (size_t)e->shape->dimension;
  vl_block block = block_of(e, a, 0);
  if (e->orders == 1) {
    if (e->shape->weights)
      e->kernels->blend(e->scratch, 1, &block, (vl_net){numbers + d, e->width, 1}, NULL);
    e->kernels->blend(out, d, &block, (vl_net){numbers, e->width, d},
                      e->shape->weights ? e->scratch : NULL);
    return;
  }
  for (size_t k = 0; k < e->orders; k++) {
    block = block_of(e, a, (int)(k % (size_t)l->orders));
    vl_net net = {numbers + k / (size_t)l->orders * e->width, l->inner * e->width, e->width};
    e->kernels->blend(e->scratch + k * e->width, e->orders * e->width, &block, net, NULL);
  }
  finish_jets(e, l->length, out);
}

/* `row` counts the grid's points along the axes before this one. */
static void contract(const evaluation *e, int a, const double *net, size_t row) {
  const level *l = e->levels + a;
  row = row * l->count + l->first;
  if (a + 1 == e->shape->rank) {
    blend(e, a, net, e->out + row * (size_t)e->shape->dimension);
    return;
  }
  size_t width = e->width, orders = (size_t)l->orders, step = l->inner * width;
  double *next = l[1].net;
  for (size_t p = 0; p < l->length; p++) {
    for (size_t k = 0; k < orders; k++) {
      vl_block block = block_of(e, a, (int)k);
      for (size_t j = 0; j < l->inner; j++)
        for (size_t c = 0; c < width; c++) {
          const double *number = net + j * width + c;
          double sum = 0;
          for (int i = 0; i < block.size; i++, number += step)
            sum += block.values[(size_t)i * block.stride + p] * *number;
          next[(j * orders + k) * width + c] = sum;
        }
    }
    contract(e, a + 1, next, row + p);
  }
}

static void evaluate_cell(evaluation *e, size_t piece) {
  const vl_shape *shape = e->shape;
  size_t d = (size_t)shape->dimension;
  const double *points = shape->points + piece * shape->net * d;
  if (!shape->weights && !e->relative) {
    contract(e, 0, points, 0);
    return;
  }
  for (size_t i = 0; e->relative && i < shape->net; i++)
    for (size_t c = 0; c < d; c++)
      if (i == 0 || fabs(points[i * d + c]) < fabs(e->anchor[c]))
        e->anchor[c] = points[i * d + c];
  double *net = e->levels[0].net;
  for (size_t i = 0; i < shape->net; i++, points += d, net += e->width) {
    double weight = shape->weights ? shape->weights[piece * shape->net + i] : 1;
    for (size_t c = 0; c < d; c++)
      net[c] = weight == 0 ? points[c] : weight * (points[c] - (e->relative ? e->anchor[c] : 0));
    if (shape->weights)
      net[d] = weight;
  }
  contract(e, 0, e->levels[0].net, 0);
}

/* Finds the run that starts at u, and fills its basis. */
static bool start_run(evaluation *e, int a, const double *u, size_t left, vl_error *error) {
  const vl_axis *axis = e->shape->axes + a;
  level *l = e->levels + a;
  double first = *u;
  if (!vl_check_parameter(vl_axis_name(a), &first, axis->breaks[0], axis->breaks[axis->count],
                          error))
    return false;
  if (first < axis->breaks[l->piece] || first >= axis->breaks[l->piece + 1])
    l->piece = vl_axis_locate(axis, first);
  const vl_space *space = axis->spaces[l->piece];
  l->length = e->kernels->run(u, left, space->from, space->to);
  while (l->piece + 1 == axis->count && l->length < left && u[l->length] == space->to)
    l->length++;
  if (l->length == 0) {
    l->length = 1;
    u = &first;
  }
  for (int k = 0; k < l->orders; k++) {
    vl_block block = block_of(e, a, k);
    if (!vl_space_fill(space, &block, u, l->lowest + k, error))
      return false;
  }
  return true;
}

static bool walk(evaluation *e, int a, size_t piece, size_t points, vl_error *error) {
  if (a == e->shape->rank) {
    evaluate_cell(e, piece);
    e->unpolled += points * e->orders;
    if (e->unpolled < POINTS_BETWEEN_POLLS)
      return true;
    e->unpolled = 0;
    return vl_keep_going(error);
  }
  const vl_axis *axis = e->shape->axes + a;
  level *l = e->levels + a;
  _Alignas(64) double steps[VL_BLOCK + VL_SLACK];
  for (size_t start = 0; start < l->count; start += l->most) {
    size_t count = FLINT_MIN(l->most, l->count - start);
    if (!l->parameters)
      e->kernels->steps(steps, count, start, l->count, axis->breaks[0], axis->breaks[axis->count]);
    const double *u = l->parameters ? l->parameters + start : steps;
    for (size_t done = 0; done < count; done += l->length) {
      l->first = start + done;
      if (!start_run(e, a, u + done, count - done, error) ||
          !walk(e, a + 1, piece * axis->count + l->piece, points * l->length, error))
        return false;
    }
  }
  return true;
}

static bool choose_orders(evaluation *e, const int *orders, vl_error *error) {
  bool all = e->whole_jet || e->shape->weights;
  e->orders = 1;
  for (int a = 0; a < VL_MAX_RANK; a++) {
    int order = orders && a < e->shape->rank ? orders[a] : 0;
    if (!vl_check_order(order, error))
      return false;
    e->levels[a].lowest = all ? 0 : order;
    e->levels[a].orders = all ? order + 1 : 1;
    e->orders *= (size_t)e->levels[a].orders;
    e->relative = e->relative || order > 0;
  }
  return e->orders <= MOST_ORDERS ||
         vl_fail(error, VL_LIMIT, "these orders need %zu derivatives at once, past the limit of %d",
                 e->orders, MOST_ORDERS);
}

/* Gives each buffer its place in `memory`, if that is not NULL; returns the numbers in all. */
static size_t lay_out(evaluation *e, double *memory) {
  size_t used = 0, inner = e->shape->net, jet = e->orders * e->width;
  for (int a = 0; a == 0 || a < e->shape->rank; a++) {
    level *l = e->levels + a;
    size_t size = (size_t)e->shape->axes[a].size;
    l->most = FLINT_MIN(l->count, jet > 64 ? 8 : VL_BLOCK);
    l->stride = (l->most + 7) / 8 * 8 + 8;
    l->basis = memory ? memory + used : NULL;
    used += (size_t)l->orders * size * l->stride;
    l->net = memory ? memory + used : NULL;
    used += (inner * e->width + 7) / 8 * 8;
    l->inner = inner / size;
    inner = l->inner * (size_t)l->orders;
  }
  e->anchor = memory ? memory + used : NULL;
  used += (e->width + 7) / 8 * 8;
  e->scratch = memory ? memory + used : NULL;
  return used + e->levels[e->shape->rank - 1].stride * (e->orders > 1 ? jet : 1);
}

static bool evaluate(const evaluation *request, vl_error *error) {
  evaluation own = *request, *e = &own;
  e->kernels = vl_choose_kernels();
  e->width = vl_shape_width(e->shape);
  _Alignas(64) double nearby[2048];
  size_t count = lay_out(e, NULL);
  if (count > MOST_SCRATCH)
    return vl_fail(error, VL_LIMIT, "these derivatives are past the limit of 5e7 working numbers");
  double *memory =
      count * sizeof *nearby <= sizeof nearby ? nearby : aligned_alloc(64, count * sizeof *nearby);
  if (!memory)
    return vl_fail(error, VL_MEMORY, "out of memory for evaluation");
  lay_out(e, memory);
  bool ok = walk(e, 0, 0, 1, error);
  if (memory != nearby)
    free(memory);
  return ok;
}

bool vl_shape_grid(const vl_shape *shape, const double *const *parameters, const size_t *counts,
                   const int *orders, double *out, vl_error *error) {
  evaluation e = {.shape = shape, .out = out};
  double numbers = shape->dimension;
  for (int a = 0; a < shape->rank; a++) {
    if (!parameters && counts[a] < 2)
      return vl_fail(error, VL_INVALID, "a sample needs at least 2 steps, one for each end");
    e.levels[a].parameters = parameters ? parameters[a] : NULL;
    e.levels[a].count = counts[a];
    numbers *= (double)counts[a];
  }
  return numbers == 0 || (vl_check_sample(numbers, error) && choose_orders(&e, orders, error) &&
                          evaluate(&e, error));
}

static bool evaluate_at(evaluation *e, const double *at, const int *orders, vl_error *error) {
  for (int a = 0; a < e->shape->rank; a++) {
    e->levels[a].parameters = at + a;
    e->levels[a].count = 1;
  }
  if (!choose_orders(e, orders, error) || !evaluate(e, error))
    return false;
  for (size_t i = 0; i < (e->whole_jet ? e->orders : 1) * (size_t)e->shape->dimension; i++)
    if (!isfinite(e->out[i]))
      return vl_fail_overflow(error, e->relative ? "derivative" : "point");
  return true;
}

bool vl_shape_at(const vl_shape *shape, const double *at, const int *orders, double *point,
                 vl_error *error) {
  evaluation e = {.shape = shape, .out = point};
  return evaluate_at(&e, at, orders, error);
}

bool vl_shape_jet(const vl_shape *shape, const double *at, const int *orders, double *out,
                  vl_error *error) {
  evaluation e = {.shape = shape, .out = out, .whole_jet = true};
  return evaluate_at(&e, at, orders, error);
}
