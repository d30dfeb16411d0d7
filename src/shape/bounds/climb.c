/* Bounds of surfaces and volumes. A piece whose net lies in the box so far is passed over; any
 * other is sampled, and Newton's method climbs from each sample that tops its neighbours. Slopes
 * come from differences, which need no further tables, and err in the place of a summit but hardly
 * in its height. */
#include <math.h>
#include <stdlib.h>

#include "shape/bounds/box.h"

enum { MOST_STEPS = 1000, STENCIL = 27 };
static const double SPACING = 2e-5; /* of the differences, as a fraction of the piece */

/* The search for the top of sign · coordinate. Places are fractions of the piece. */
typedef struct {
  const vl_shape *piece;
  int coordinate, sign;
  double at[VL_MAX_RANK], height;
  double slope[VL_MAX_RANK], bend[VL_MAX_RANK][VL_MAX_RANK];
  double *points; /* room for a stencil */
} climb;

/* The heights on a grid of `count` steps of SPACING along each axis. */
static bool heights(const climb *c, const double *start, size_t count, double *out,
                    vl_error *error) {
  double parameters[VL_MAX_RANK][3];
  const double *rows[] = {parameters[0], parameters[1], parameters[2]};
  size_t counts[] = {count, count, count}, total = 1;
  for (int a = 0; a < c->piece->rank; a++, total *= count)
    for (size_t i = 0; i < count; i++)
      parameters[a][i] = fmin(1, start[a] + (double)i * SPACING) * c->piece->axes[a].breaks[1];
  if (!vl_shape_grid(c->piece, rows, counts, NULL, c->points, error))
    return false;
  for (size_t i = 0; i < total; i++)
    out[i] = c->sign * c->points[i * (size_t)c->piece->dimension + (size_t)c->coordinate];
  return true;
}

static bool survey(climb *c, vl_error *error) {
  int rank = c->piece->rank, strides[VL_MAX_RANK] = {0}, middle = 0;
  double start[VL_MAX_RANK] = {0}, grid[STENCIL] = {0};
  for (int a = rank - 1, stride = 1; a >= 0; a--, stride *= 3) {
    start[a] = fmin(fmax(c->at[a] - SPACING, 0), 1 - 2 * SPACING);
    strides[a] = stride;
    middle += stride;
  }
  if (!heights(c, start, 3, grid, error))
    return false;
  const double *h = grid + middle;
  for (int a = 0; a < rank; a++) {
    int s = strides[a];
    c->slope[a] = (h[s] - h[-s]) / (2 * SPACING);
    for (int b = 0; b < rank; b++) {
      int t = strides[b];
      c->bend[a][b] =
          (a == b ? h[s] - 2 * h[0] + h[-s] : (h[s + t] - h[s - t] - h[t - s] + h[-s - t]) / 4) /
          (SPACING * SPACING);
      c->slope[a] += c->bend[a][b] * (c->at[b] - start[b] - SPACING);
    }
  }
  return true;
}

/* Solves (damping - bend) · step = slope, but for axes that a border holds back. Returns the gain
 * that this promises, or -1 if the damping is too weak. */
static double propose(const climb *c, double damping, double *step) {
  int rank = c->piece->rank;
  double m[VL_MAX_RANK][VL_MAX_RANK + 1] = {{0}}, gain = 0;
  bool held[VL_MAX_RANK] = {false};
  for (int a = 0; a < rank; a++)
    held[a] = c->slope[a] > 0 ? c->at[a] == 1 : c->at[a] == 0;
  for (int a = 0; a < rank; a++) {
    for (int b = 0; b < rank; b++)
      m[a][b] = held[a] || held[b] ? a == b : (a == b) * damping - c->bend[a][b];
    m[a][rank] = held[a] ? 0 : c->slope[a];
  }
  for (int a = 0; a < rank; a++) {
    if (!(m[a][a] > 0))
      return -1;
    for (int b = 0; b < rank; b++)
      for (int k = rank; b != a && k >= a; k--)
        m[b][k] -= m[b][a] / m[a][a] * m[a][k];
  }
  for (int a = 0; a < rank; a++) {
    step[a] = m[a][rank] / m[a][a];
    gain += step[a] * c->slope[a];
  }
  return gain;
}

/* `relief` is how much the coordinate varies over the piece. */
static bool ascend(climb *c, double relief, vl_error *error) {
  double damping = 1e-4 * relief, negligible = 2e-16 * (fabs(c->height) + relief);
  bool moved = true;
  for (int steps = 0; steps < MOST_STEPS; steps++) {
    if (moved && !survey(c, error))
      return false;
    double next[VL_MAX_RANK] = {0}, height = -INFINITY, gain = propose(c, damping, next);
    if (gain >= 0 && gain <= negligible)
      break;
    for (int a = 0; a < c->piece->rank; a++)
      next[a] = fmin(fmax(c->at[a] + next[a], 0), 1);
    if (gain > 0 && !heights(c, next, 1, &height, error))
      return false;
    moved = height > c->height;
    damping *= moved ? 0.25 : 10;
    for (int a = 0; moved && a < c->piece->rank; a++)
      c->at[a] = next[a];
    c->height = fmax(c->height, height);
  }
  return true;
}

/* Whether no neighbour of a sample is higher; and by how much the lowest of them is lower. */
static bool is_summit(const vl_samples *s, climb *c, size_t index, double *drop) {
  size_t d = (size_t)c->piece->dimension, stride = d;
  const double *own = s->points + index * d + c->coordinate;
  c->height = c->sign * *own;
  *drop = 0;
  for (int a = c->piece->rank - 1; a >= 0; stride *= s->counts[a], index /= s->counts[a--]) {
    size_t i = index % s->counts[a];
    double before = i > 0 ? c->sign * *(own - stride) : c->height;
    double after = i + 1 < s->counts[a] ? c->sign * own[stride] : c->height;
    if (before > c->height || after > c->height)
      return false;
    *drop += c->height - fmin(before, after);
    c->at[a] = (double)i / (double)(s->counts[a] - 1);
  }
  return true;
}

static bool bound_piece(const vl_samples *s, climb *c, double *low, double *high, vl_error *error) {
  size_t d = (size_t)c->piece->dimension;
  double *own_low = s->points + s->total * d, *own_high = own_low + d;
  vl_box_empty(own_low, own_high, d);
  vl_box_widen(own_low, own_high, s->points, s->total, d);
  vl_box_widen(low, high, own_low, 2, d);
  for (size_t k = 0; k < 2 * d; k++) {
    c->coordinate = (int)(k / 2);
    c->sign = k % 2 ? 1 : -1;
    double *bound = (k % 2 ? high : low) + k / 2, relief = own_high[k / 2] - own_low[k / 2],
           drop = 0;
    for (size_t i = 0; i < s->total; i++) {
      /* A summit between samples rises by less than they differ, unless weights make a spike. */
      if (!is_summit(s, c, i, &drop) || drop <= 1e-15 * fabs(c->height) ||
          c->height + (c->piece->weights ? INFINITY : 2 * drop) < c->sign * *bound)
        continue;
      if (!ascend(c, relief, error))
        return false;
      *bound = c->sign * fmax(c->sign * *bound, c->height);
    }
  }
  return true;
}

bool vl_bound_by_climbing(const vl_shape *shape, double *low, double *high, vl_error *error) {
  size_t d = (size_t)shape->dimension;
  vl_samples s;
  bool ok =
      vl_samples_reserve(&s, shape, (size_t)(8 >> shape->rank) << (shape->weights != NULL), error);
  climb c = {.points = ok ? vl_allocate(STENCIL * d, sizeof(double), error) : NULL};
  ok = c.points;
  for (size_t k = 0; ok && k < shape->pieces; k++) {
    vl_piece view;
    c.piece = vl_shape_piece(&view, shape, k);
    if (vl_box_overhang(c.piece, low, high) > 0)
      ok = vl_shape_grid(c.piece, NULL, s.counts, NULL, s.points, error) &&
           bound_piece(&s, &c, low, high, error) && vl_keep_going(error);
  }
  free(c.points);
  free(s.points);
  return ok;
}
