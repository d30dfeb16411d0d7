#include "shape/approximation/stencil.h"

#include <math.h>

enum { SHORT = 64 }; /* an interval is, if it lies this many of its lengths from 0 */

/* Places that round to one double count once. */
static void add_place(vl_stencil *s, double u, bool is_node) {
  if (s->count == 0 || u > s->at[s->count - 1]) {
    s->is_node[s->count] = false;
    s->at[s->count++] = u;
  }
  if (is_node && !s->is_node[s->count - 1]) {
    s->is_node[s->count - 1] = true;
    s->nodes[s->node_count++] = s->count - 1;
  }
}

/* With the binomials left out, a product of polynomials in Bernstein form is a convolution. The
 * terms of each coefficient have one sign, so it keeps its relative accuracy. */
static void find_cardinals(vl_cardinals *cardinals, const long double *x, int count, int size) {
  long double reciprocals[VL_MOST_BERNSTEIN] = {1};
  for (int k = 1; k < size; k++)
    reciprocals[k] = reciprocals[k - 1] * k / (size - k);
  for (int i = 0; i < count; i++) {
    long double *c = cardinals->at[i], scale = 1;
    c[0] = 1;
    for (int j = 0, degree = 0; j < size; j++) {
      if (j == i)
        continue;
      bool elevates = j >= count;
      long double start = elevates ? 1 : -x[j], end = elevates ? 1 : 1 - x[j];
      scale *= elevates ? 1 : x[i] - x[j];
      c[++degree] = 0;
      for (int k = degree; k > 0; k--)
        c[k] = start * c[k] + end * c[k - 1];
      c[0] *= start;
    }
    scale = 1 / scale;
    for (int k = 0; k < size; k++)
      c[k] *= scale * reciprocals[k];
  }
}

void vl_pattern_init(vl_pattern *pattern, int degree, int least_count) {
  int gaps = degree < VL_MOST_NODES ? degree : VL_MOST_NODES - 1, stride = 2;
  while (gaps * stride + 1 < least_count)
    stride++;
  *pattern = (vl_pattern){.degree = degree, .stride = stride, .count = gaps * stride + 1};
  for (int i = 0; i < pattern->count; i++)
    pattern->fractions[i] = pow(sin(acos(0) * i / (pattern->count - 1)), 2);
  long double x[VL_MOST_NODES];
  for (int i = 0; i <= gaps; i++)
    x[i] = pattern->fractions[(size_t)i * (size_t)stride];
  find_cardinals(&pattern->cardinals, x, gaps + 1, degree + 1);
}

void vl_stencil_init(vl_stencil *s, const vl_pattern *pattern, double from, double to,
                     const double *witnesses, int witness_count) {
  s->size = pattern->degree + 1;
  s->count = s->node_count = 0;
  if (to - from <= 2 * VL_SHORTEST_STRIP) {
    add_place(s, from, true);
    add_place(s, to, true);
  }
  for (int i = 0, w = 0; i < pattern->count; i++) {
    double u = i + 1 < pattern->count ? fmin(to, from + (to - from) * pattern->fractions[i]) : to;
    for (; w < witness_count && witnesses[w] < u; w++)
      add_place(s, witnesses[w], false);
    add_place(s, u, i % pattern->stride == 0);
  }
  s->cardinals = &pattern->cardinals;
  if (to - from > fmax(2 * VL_SHORTEST_STRIP, fabs(from) / SHORT))
    return;
  long double x[VL_MOST_NODES];
  for (int i = 0; i < s->node_count; i++)
    x[i] = (s->at[s->nodes[i]] - (long double)from) / (to - (long double)from);
  find_cardinals(&s->own, x, s->node_count, s->size);
  s->cardinals = &s->own;
}

/* The ends are copied, and the rest is relative to the first value. So neighbours share their edges
 * to the last bit, and an edge that is a point stays one. */
void vl_stencil_interpolate(const vl_stencil *s, const long double *values, size_t outer,
                            size_t inner, long double *points) {
  size_t nodes = (size_t)s->node_count, size = (size_t)s->size;
  for (size_t line = 0; line < outer * inner; line++) {
    const long double *in = values + line / inner * nodes * inner + line % inner;
    long double *out = points + line / inner * size * inner + line % inner, rise[VL_MOST_NODES];
    for (size_t i = 1; i < nodes; i++)
      rise[i] = in[i * inner] - in[0];
    out[0] = in[0];
    for (size_t k = 1; k + 1 < size; k++) {
      long double sum = 0;
      for (size_t i = 1; i < nodes; i++)
        sum += s->cardinals->at[i][k] * rise[i];
      out[k * inner] = in[0] + sum;
    }
    out[(size - 1) * inner] = in[(nodes - 1) * inner];
  }
}

void vl_bernstein_evaluate(const double *points, int size, double from, double to,
                           const double *parameters, size_t count, size_t outer, size_t inner,
                           double *values) {
  double binomials[VL_MOST_BERNSTEIN] = {1}, basis[VL_MOST_BERNSTEIN];
  for (int k = 1; k < size; k++)
    binomials[k] = binomials[k - 1] * (size - k) / k;
  for (size_t p = 0; p < count; p++) {
    double x = (parameters[p] - from) / (to - from), y = (to - parameters[p]) / (to - from);
    double power = 1;
    for (int k = 0; k < size; k++) {
      basis[k] = binomials[k] * power;
      power *= x;
    }
    power = 1;
    for (int k = size - 1; k >= 0; k--) {
      basis[k] *= power;
      power *= y;
    }
    for (size_t o = 0; o < outer; o++)
      for (size_t i = 0; i < inner; i++) {
        const double *in = points + o * (size_t)size * inner + i;
        double sum = 0;
        for (int k = 1; k < size; k++)
          sum += basis[k] * (in[(size_t)k * inner] - in[0]);
        values[(o * count + p) * inner + i] = in[0] + sum;
      }
  }
}
