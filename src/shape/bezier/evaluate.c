/* Points and derivatives of Bézier cells. */
#include <string.h>

#include "shape/bezier/bezier.h"

void vl_bernstein_values(vl_real *values, int size, vl_real t, int order) {
  int degree = size - 1 - order;
  for (int i = degree < 0 ? 0 : degree + 1; i < size; i++)
    values[i] = 0;
  vl_real rising = 1, falling = 1;
  for (int i = 0; i <= degree; i++) {
    values[i] = rising;
    rising *= t * (degree - i) / (i + 1);
  }
  for (int i = degree; i >= 0; i--) {
    values[i] *= falling;
    falling *= 1 - t;
  }
  for (int n = degree + 1; degree >= 0 && n < size; n++)
    for (int i = n; i >= 0; i--)
      values[i] = n * ((i > 0 ? values[i - 1] : 0) - values[i]);
}

void vl_net_contract(vl_real *out, const vl_real *net, const vl_real *factors, int size,
                     int inner) {
  int j = 0;
  for (; j + 2 < inner; j += 3) { /* three sums at once hide the latency of each */
    vl_real x = 0, y = 0, z = 0;
    const vl_real *own = net + j;
    for (int i = 0; i < size; i++, own += inner) {
      x += factors[i] * own[0];
      y += factors[i] * own[1];
      z += factors[i] * own[2];
    }
    out[j] = x;
    out[j + 1] = y;
    out[j + 2] = z;
  }
  for (; j < inner; j++) {
    vl_real sum = 0;
    for (int i = 0; i < size; i++)
      sum += factors[i] * net[i * inner + j];
    out[j] = sum;
  }
}

typedef struct {
  const vl_bezier *cell;
  vl_bezier_jet *jet;
  const vl_real *basis[VL_MAX_RANK]; /* [order][function] */
  int order;
} contraction;

/* `taken` lists the `count` axes along which the net has been differentiated. */
static void descend(const contraction *c, int axis, const vl_real *net, int taken[2], int count,
                    vl_real *scratch) {
  const vl_bezier *cell = c->cell;
  if (axis >= cell->rank) {
    vl_real *out = count == 0   ? c->jet->point
                   : count == 1 ? c->jet->first[taken[0]]
                                : c->jet->second[taken[0]][taken[1]];
    memcpy(out, net, (size_t)cell->width * sizeof *out);
    return;
  }
  int size = cell->sizes[axis], inner = vl_bezier_stride(cell, axis) * cell->width;
  for (int k = 0; count + k <= c->order; k++) {
    if (k > 0)
      taken[count + k - 1] = axis;
    vl_net_contract(scratch, net, c->basis[axis] + k * size, size, inner);
    descend(c, axis + 1, scratch, taken, count + k, scratch + inner);
  }
}

/* Leibniz's rule, solved for the derivatives of the quotient. */
static void divide(vl_bezier_jet *jet, int rank, int d, int order) {
  vl_real *point = jet->point, **first = jet->first;
  for (int c = 0; c < d; c++) {
    point[c] /= point[d];
    for (int a = 0; order > 0 && a < rank; a++) {
      first[a][c] = (first[a][c] - first[a][d] * point[c]) / point[d];
      for (int b = 0; order > 1 && b <= a; b++) {
        vl_real *second = jet->second[a][b];
        second[c] -= second[d] * point[c] + first[a][d] * first[b][c] + first[b][d] * first[a][c];
        second[c] /= point[d];
      }
    }
  }
}

void vl_bezier_evaluate(vl_arena *arena, const vl_bezier *cell, const vl_real *t, int order,
                        vl_bezier_jet *jet) {
  enum { DERIVATIVES = 10 };
  int width = cell->width, total = (DERIVATIVES + cell->count + VL_MAX_RANK) * width;
  for (int a = 0; a < cell->rank; a++)
    total += 3 * cell->sizes[a];
  VL_RESERVE(arena, jet->memory, total);
  contraction c = {cell, jet, {jet->memory.at, jet->memory.at, jet->memory.at}, order};
  vl_real *next = (jet->point = jet->memory.at) + width;
  for (int a = 0; a < cell->rank; a++) {
    jet->first[a] = next;
    next += width;
    for (int b = 0; b <= a; b++, next += width)
      jet->second[a][b] = jet->second[b][a] = next;
    c.basis[a] = next;
    for (int k = 0; k <= order; k++, next += cell->sizes[a])
      vl_bernstein_values(next, cell->sizes[a], t[a], k);
  }
  descend(&c, 0, cell->net, (int[2]){0}, 0, next);
  if (vl_bezier_is_rational(cell))
    divide(jet, cell->rank, cell->dimension, order);
}
