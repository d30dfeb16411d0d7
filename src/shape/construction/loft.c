/* Lofts. Over common spaces and a common denominator, the sections' control points are interpolated
 * one by one. Where no common denominator has room, it is the homogeneous points that are: the
 * sections and the rulings stay, and only the pace along the new parameter is uneven. */
#include "shape/construction/collocation.h"
#include "shape/construction/sections.h"
#include "shape/rows.h"
#include "shape/weights.h"
#include "volute.h"

/* A bound on the Lebesgue constant of a not-a-knot cubic spline at even steps. */
static const double LEBESGUE = 2;

typedef struct {
  const vl_shape *const *given;
  size_t count;
  int degree;
  vl_scope *scope;
  vl_sections sections;
  const vl_shape *first;
  size_t width, length; /* of a homogeneous point, and of a net of them */
  vl_collocations collocations;
} loft;

/* Turns one piece's net into its values at the nodes, or back. */
static void change_form(loft *l, size_t piece, long double *net, bool to_values) {
  size_t place[VL_MAX_RANK] = {0};
  vl_shape_place(l->first, piece, place);
  for (int a = 0; a < l->first->rank; a++) {
    const vl_space *space = l->first->axes[a].spaces[place[a]];
    const vl_collocation *c =
        vl_collocate(l->scope, &l->collocations, space, vl_space_dimension(space));
    vl_rows rows = vl_rows_along(l->first, a);
    size_t stride = rows.stride * l->width;
    for (size_t k = 0; k < l->length / rows.size; k++) {
      long double *row = net + vl_row_start(&rows, k / l->width, 0) * l->width + k % l->width;
      long double values[VL_MOST_COLLOCATED];
      for (int i = 0; to_values && i < c->size; i++)
        values[i] = vl_collocation_value(c, VL_NODE_STEP * i, row, stride);
      for (int i = 0; to_values && i < c->size; i++)
        row[(size_t)i * stride] = values[i];
      if (!to_values)
        vl_collocation_solve(c, row, stride);
    }
  }
}

/* Multiplies each section's net by the denominators of the others. */
static void share_denominators(loft *l, size_t piece, long double *nets) {
  const vl_sections *s = &l->sections;
  for (size_t i = 0; i < l->count; i++)
    change_form(l, piece, nets + i * l->length, true);
  for (long double *point = nets; point < nets + l->length; point += l->width) {
    long double factors[VL_MOST_DENOMINATORS];
    for (int j = 0; j < s->denominators; j++)
      factors[j] = point[s->owners[j] * l->length + l->width - 1];
    for (size_t i = 0; i < l->count; i++)
      for (int j = 0; j < s->denominators; j++)
        for (size_t c = 0; j != s->own[i] && c < l->width; c++)
          point[i * l->length + c] *= factors[j];
  }
  for (size_t i = 0; i < l->count; i++)
    change_form(l, piece, nets + i * l->length, false);
}

/* The slopes, at unit steps, of the parabola through 3 values or the not-a-knot spline through
 * more, for each number of a net. `pivots` has room for `count`. */
static void find_slopes(const loft *l, const long double *nets, long double *slopes,
                        long double *pivots) {
  size_t n = l->count - 1, step = l->length;
  for (size_t c = 0; c < step; c++) {
    const long double *y = nets + c;
    long double *m = slopes + c, start = y[step] - y[0], second = y[2 * step] - y[step];
    if (n == 2) {
      for (size_t i = 0; i <= n; i++)
        m[i * step] = start + (second - start) * (i - 0.5L);
      continue;
    }
    m[0] = (5 * start + second) / 2;
    pivots[0] = 2; /* the entry above the diagonal, once that is 1 */
    for (size_t i = 1; i < n; i++) {
      pivots[i] = 1 / (4 - pivots[i - 1]);
      m[i * step] = (3 * (y[(i + 1) * step] - y[(i - 1) * step]) - m[(i - 1) * step]) * pivots[i];
    }
    long double end =
        5 * (y[n * step] - y[(n - 1) * step]) + (y[(n - 1) * step] - y[(n - 2) * step]);
    m[n * step] = (end / 2 - 2 * m[(n - 1) * step]) / (1 - 2 * pivots[n - 1]);
    for (size_t i = n; i-- > 0;)
      m[i * step] -= pivots[i] * m[(i + 1) * step];
  }
}

static void store_piece(const loft *l, vl_shape *shape, size_t piece, const long double *nets,
                        const long double *slopes) {
  long double point[VL_MAX_COORDINATES + 1];
  size_t size = (size_t)l->degree + 1, index = piece * (l->count - 1) * shape->net;
  for (size_t k = 0; k + 1 < l->count; k++)
    for (size_t i = 0; i < shape->net; i++, index++) {
      size_t j = i % size, at = (k + (2 * j >= size)) * l->length + i / size * l->width;
      for (size_t c = 0; c < l->width; c++) {
        point[c] = nets[at + c];
        if (j > 0 && j + 1 < size)
          point[c] += (2 * j >= size ? -1 : 1) * slopes[at + c] / l->degree;
      }
      vl_arena_check(l->scope->arena, vl_shape_set(shape, index, point, l->scope->error));
      vl_arena_tick(l->scope->arena);
    }
}

static vl_shape *blank_loft(loft *l) {
  vl_space_list spaces = {0};
  double steps = (double)l->count - 1;
  for (int k = 0; k < steps; k++)
    vl_scope_append(l->scope, &spaces, vl_scope_polynomials(l->scope, l->degree), k / steps,
                    (k + 1) / steps);
  vl_axis axes[VL_MAX_RANK] = {l->first->axes[0], l->first->axes[1]};
  axes[l->first->rank] = vl_scope_axis(l->scope, &spaces);
  bool rational = false;
  const vl_shape *worst = l->given[0];
  for (size_t i = 0; i < l->count; i++) {
    rational |= l->given[i]->weights != NULL;
    worst = l->given[i]->approximate && l->given[i]->error >= worst->error ? l->given[i] : worst;
  }
  vl_shape *shape =
      vl_scope_shape(l->scope, axes, l->first->rank + 1, l->first->dimension, rational);
  vl_shape_inherit_error(shape, worst, l->degree > 1 ? LEBESGUE : 1);
  return shape;
}

static vl_shape *make(vl_scope *scope, void *context) {
  loft *l = context;
  if (l->count < 2 || l->degree < 1 || l->degree > 3 || l->degree == 2)
    vl_scope_fail(scope, VL_INVALID, "a loft needs 2 sections or more, and the degree 1 or 3");
  for (size_t i = 0; i < l->count; i++)
    if (l->given[i]->rank != l->given[0]->rank || l->given[i]->rank == VL_MAX_RANK)
      vl_scope_fail(scope, VL_INVALID,
                    "the sections of a loft are all curves or all surfaces, but number %zu is a %s",
                    i + 1, (const char *[]){"curve", "surface", "volume"}[l->given[i]->rank - 1]);
  for (size_t i = 0; i < l->count; i++) { /* before the sections are copied */
    double patches = (double)l->given[i]->pieces * ((double)l->count - 1);
    vl_arena_check(scope->arena, vl_check_pieces(patches, scope->error));
  }
  l->scope = scope;
  l->degree = FLINT_MIN(l->degree, (int)l->count - 1);
  l->sections = vl_sections_of(scope, l->given, l->count);
  l->first = l->sections.shapes[0];
  l->width = (size_t)l->first->dimension + 1;
  l->length = l->first->net * l->width;
  vl_shape *shape = blank_loft(l);
  long double *nets = vl_arena_allocate(scope->arena, l->count, (2 * l->length + 1) * sizeof *nets);
  long double *slopes = nets + l->count * l->length;
  for (size_t piece = 0; piece < l->first->pieces; piece++) {
    for (size_t i = 0; i < l->count * l->first->net; i++) {
      nets[(i + 1) * l->width - 1] = 1;
      vl_shape_get(l->sections.shapes[i / l->first->net], piece * l->first->net + i % l->first->net,
                   nets + i * l->width);
    }
    if (l->sections.denominators)
      share_denominators(l, piece, nets);
    if (l->degree > 1)
      find_slopes(l, nets, slopes, slopes + l->count * l->length);
    store_piece(l, shape, piece, nets, slopes);
  }
  vl_shape_pad(shape);
  vl_arena_check(scope->arena, vl_shape_check_poles(shape, scope->error));
  return shape;
}

vl_shape *vl_shape_loft(const vl_shape *const *sections, size_t count, int degree,
                        vl_error *error) {
  return vl_scope_run(make, &(loft){.given = sections, .count = count, .degree = degree}, error);
}
