/* For a cell N / W and a distance r, the net is that of |N|² - r² W². Doubles serve, since the cell
 * is first moved to one of its points and scaled to unit size. */
#include "query/closest/distance_net.h"

#include "base/vector.h"

typedef struct {
  int rank, sizes[VL_MAX_RANK], strides[VL_MAX_RANK], count; /* of the product */
  double *excess, *weights;                                  /* its net, and that of W² */
} square;

static void find_binomials(double *binomials, int size) {
  binomials[0] = 1;
  for (int i = 1; i < size; i++)
    binomials[i] = binomials[i - 1] * (size - i) / i;
}

/* The product of the binomial coefficients of each point of a net, in new memory. */
static double *net_binomials(vl_arena *arena, const int *sizes, int rank, int count) {
  double *all = vl_arena_allocate(arena, (size_t)count + 2 * VL_BEZIER_MOST_SIZE, sizeof *all);
  double *own = all + count;
  all[0] = 1;
  for (int a = rank - 1, filled = 1; a >= 0; filled *= sizes[a--]) {
    find_binomials(own, sizes[a]);
    for (int i = 1; i < sizes[a]; i++)
      for (int j = 0; j < filled; j++)
        all[i * filled + j] = own[i] * all[j];
  }
  return all;
}

/* Scaled by their binomials, Bernstein coefficients multiply as those of powers do. Point i of a
 * factor lies at places[i] in the product. */
static void add_product(double *restrict product, const double *a, const double *b,
                        const int *places, int count, int row) {
  for (int i = 0; i < count; i++)
    for (int start = 0; start < count; start += row) {
      double *out = product + places[i] + places[start];
      for (int j = 0; j < row; j++)
        out[j] += a[i] * b[start + j];
    }
}

/* With N = M + W p for the cell's first point p, the net is that of
 * |M|² + W (2 M · p + W (|p|² - r²)), in which no large terms cancel. Returns its unit. */
static vl_real multiply(vl_arena *arena, square *s, const vl_bezier *cell, vl_real distance) {
  int count = cell->count, d = cell->dimension, row = cell->sizes[cell->rank - 1];
  int *places = vl_arena_allocate(arena, (size_t)count, sizeof *places);
  double *binomials = net_binomials(arena, cell->sizes, cell->rank, count);
  double *factor = vl_arena_allocate(arena, 3 * (size_t)count, sizeof *factor);
  double *linear = factor + count, *weights = linear + count;
  vl_real size = 0, first = 0;
  for (int c = 0; c < d; c++) {
    vl_real range[2], p = vl_bezier_coordinate(cell, 0, c);
    vl_bezier_range(cell, c, range);
    size = vl_real_max(size, range[1] - range[0]);
    first += p * p;
  }
  vl_real unit = size * (size + sqrtl(first)), scale = unit > 0 ? 1 / sqrtl(unit) : 0;
  for (int i = 0; i < count; i++) {
    for (int a = 0; a < cell->rank; a++)
      places[i] += i / vl_bezier_stride(cell, a) % cell->sizes[a] * s->strides[a];
    weights[i] = binomials[i] * (double)vl_bezier_weight(cell, i);
    linear[i] = weights[i] * (double)((first - distance * distance) * scale * scale);
  }
  for (int c = 0; c < d; c++) {
    vl_real p = vl_bezier_coordinate(cell, 0, c);
    for (int i = 0; i < count; i++) {
      factor[i] = weights[i] * (double)((vl_bezier_coordinate(cell, i, c) - p) * scale);
      linear[i] += factor[i] * (double)(2 * p * scale);
    }
    add_product(s->excess, factor, factor, places, count, row);
    vl_arena_tick(arena);
  }
  add_product(s->excess, linear, weights, places, count, row);
  add_product(s->weights, weights, weights, places, count, row);
  vl_arena_free(binomials);
  binomials = net_binomials(arena, s->sizes, s->rank, s->count);
  for (int i = 0; i < s->count; i++) {
    s->excess[i] /= binomials[i];
    s->weights[i] /= binomials[i];
  }
  vl_arena_free(binomials);
  vl_arena_free(factor);
  vl_arena_free(places);
  return unit;
}

/* The range of the net of a second derivative. */
static void bend(const square *s, int a, int b, double range[2]) {
  int sa = s->strides[a], sb = s->strides[b], same = a == b;
  double factor = (s->sizes[a] - 1) * (s->sizes[b] - 1 - same);
  range[0] = INFINITY;
  range[1] = -INFINITY;
  for (int i = 0; i < s->count; i++)
    if (i / sa % s->sizes[a] + 1 + same < s->sizes[a] && i / sb % s->sizes[b] + 1 < s->sizes[b]) {
      const double *e = s->excess + i;
      double value = factor * (e[sa + sb] - e[sa] - e[sb] + e[0]);
      range[0] = vl_min(range[0], value);
      range[1] = vl_max(range[1], value);
    }
}

/* A range of Hessians is positive definite if the matrices at its corners are. With a shift on
 * their diagonals, the function dips below a local minimum by rank · shift / 2 at most. */
static bool is_convex(double bends[VL_MAX_RANK][VL_MAX_RANK][2], int rank, vl_real shift) {
  for (unsigned signs = 0; signs < 1U << (rank - 1); signs++) {
    vl_real system[VL_UNKNOWNS][VL_UNKNOWNS + 1] = {{0}};
    for (int a = 0; a < rank; a++)
      for (int b = 0; b <= a; b++)
        system[a][b] = system[b][a] = bends[a][b][(signs >> a ^ signs >> b) & 1] + (a == b) * shift;
    if (!vl_solve_definite(system, rank))
      return false;
  }
  return true;
}

vl_distance_survey vl_survey_distance(vl_arena *arena, const vl_bezier *cell, vl_real distance,
                                      vl_real goal) {
  square s = {.rank = cell->rank, .count = 1};
  for (int a = cell->rank - 1; a >= 0; a--) {
    s.strides[a] = s.count;
    s.count *= s.sizes[a] = 2 * cell->sizes[a] - 1;
  }
  s.excess = vl_arena_allocate(arena, 2 * (size_t)s.count, sizeof(double));
  s.weights = s.excess + s.count;
  vl_real unit = multiply(arena, &s, cell, distance);
  double least = INFINITY, lightest = INFINITY, bends[VL_MAX_RANK][VL_MAX_RANK][2], most = -1;
  for (int i = 0; i < s.count; i++) {
    least = vl_min(least, s.excess[i] / s.weights[i]);
    lightest = vl_min(lightest, s.weights[i]);
  }
  vl_distance_survey survey = {.bound = sqrtl(vl_real_max(0, distance * distance + least * unit)),
                               .work = (double)cell->count * cell->count * (cell->dimension + 2)};
  for (int a = 0; a < s.rank; a++) {
    for (int b = 0; b <= a; b++)
      bend(&s, a, b, bends[a][b]);
    double own = vl_max(-bends[a][a][0], bends[a][a][1]);
    survey.axis = own > most ? a : survey.axis;
    most = vl_max(most, own);
  }
  survey.is_convex = is_convex(
      bends, s.rank, 2 * lightest * (distance - goal) * (distance + goal) / (unit * s.rank));
  vl_arena_free(s.excess);
  return survey;
}
