/* Shapes as NURBS, one axis at a time. Each new piece is a linear image of an old one: its matrix
 * comes from interpolating the old B-basis, after a change of parameter, by Bernstein polynomials.
 * That is exact where the change makes the functions rational. Elsewhere the same matrix
 * approximates, and the piece is halved until the shape's own rows meet the tolerance. */
#include <float.h>
#include <math.h>
#include <string.h>

#include "base/vector.h"
#include "shape/construction/collocation.h"
#include "shape/construction/motion.h"
#include "shape/construction/reparametrize.h"
#include "shape/nurbs/size.h"
#include "shape/nurbs/substitution.h"
#include "shape/rows.h"
#include "space/bernstein.h"
#include "volute.h"

enum { KEPT_CHANGES = 64, MOST_HALVINGS = 48 };

/* The test points lie beside the peaks of the error, at 0.87 of their height. */
static const double SAFETY = 1.5;

/* From the part [from, to] of an old piece, as fractions of it, to a new piece. */
typedef struct {
  const void *basis;
  double from, to;
  long double *matrix;    /* [new point][old point] */
  long double *residuals; /* [test point][old point]: the new function less the old; or NULL */
} change;

typedef struct {
  size_t source;
  const long double *matrix;
} part;

typedef struct {
  vl_scope *scope;
  const vl_shape *shape;
  int axis, degree;
  double target, error;
  bool approximate, rational;
  vl_space_list spaces;
  VL_LIST(part) parts;
  change kept[KEPT_CHANGES];
  unsigned made;
  vl_collocations collocations;
} conversion;

static void interpolate_basis(conversion *c, change *ch, const vl_space *space,
                              const vl_substitution *s) {
  const vl_collocation *bernstein = vl_collocate(c->scope, &c->collocations, NULL, c->degree + 1);
  size_t size = (size_t)vl_space_dimension(space);
  if (s->degree == 0)
    ch->residuals =
        vl_arena_allocate(c->scope->arena, (size_t)bernstein->count * size, sizeof(long double));
  for (int j = 0; j < bernstein->count; j += s->degree ? VL_NODE_STEP : 1) {
    long double values[VL_MAX_DIMENSION], factor = 1, length = (long double)ch->to - ch->from;
    long double fraction =
        ch->from + length * vl_substitute(s, length, bernstein->places[j], &factor);
    vl_precise_basis(c->scope, space, fraction, values);
    for (size_t i = 0; i < size; i++) {
      if (j % VL_NODE_STEP == 0)
        ch->matrix[(size_t)j / VL_NODE_STEP * size + i] = factor * values[i];
      if (ch->residuals)
        ch->residuals[(size_t)j * size + i] = -values[i];
    }
  }
  for (size_t i = 0; i < size; i++) {
    vl_collocation_solve(bernstein, ch->matrix + i, size);
    for (int j = 0; ch->residuals && j < bernstein->count; j++)
      ch->residuals[(size_t)j * size + i] +=
          vl_collocation_value(bernstein, j, ch->matrix + i, size);
  }
}

static const change *find_change(conversion *c, const vl_space *space, const vl_substitution *s,
                                 double from, double to) {
  const vl_system *system = vl_space_system(space);
  const void *basis = vl_system_is_polynomial(system) ? (const void *)system : space->basis;
  for (change *ch = c->kept; ch < c->kept + KEPT_CHANGES; ch++)
    if (ch->basis == basis && ch->from == from && ch->to == to)
      return ch;
  change *ch = c->kept + c->made++ % KEPT_CHANGES;
  vl_arena_free(ch->residuals);
  *ch = (change){basis, from, to,
                 vl_arena_allocate(c->scope->arena, (size_t)(c->degree + 1) * (size_t)system->size,
                                   sizeof(long double)),
                 NULL};
  if (s->degree && s->kind == VL_KEEP_PARAMETER) {
    vl_system *raised = vl_scope_polynomials(c->scope, c->degree);
    vl_bernstein_change(
        ch->matrix, space,
        vl_hold_space(c->scope, vl_space_within(raised, space->from, space->to, c->scope->error)),
        0);
  } else {
    interpolate_basis(c, ch, space, s);
  }
  return ch;
}

/* How far a row of the shape moves, at most; without bound if a new weight is not positive. The
 * weight's error acts over the whole piece, whose other rows blend with this one. */
static double row_error(const conversion *c, const change *ch, size_t first, size_t stride,
                        size_t size) {
  const vl_shape *shape = c->shape;
  size_t d = (size_t)shape->dimension, corner = first / shape->net * shape->net * d;
  long double least = shape->weights ? INFINITY : 1, extent = 0, worst = 0;
  for (size_t r = 0; shape->weights && r <= (size_t)c->degree; r++) {
    long double weight = 0;
    for (size_t i = 0; i < size; i++)
      weight += ch->matrix[r * size + i] * shape->weights[first + i * stride];
    least = fminl(least, weight);
  }
  for (size_t i = 0; shape->weights && i < shape->net * d; i++)
    extent =
        vl_max((double)extent, fabs(shape->points[corner + i] - shape->points[corner + i % d]));
  for (size_t j = 1; j < VL_NODE_STEP * (size_t)c->degree; j++) {
    long double square = 0, miss = 0;
    for (size_t k = 0; j % VL_NODE_STEP && k <= d; k++) {
      miss = 0;
      for (size_t i = 0, at = first; i < size; i++, at += stride)
        miss += ch->residuals[j * size + i] * (shape->weights ? shape->weights[at] : 1) *
                (k < d ? shape->points[at * d + k] - shape->points[corner + k] : 1);
      square += k < d ? miss * miss : 0;
    }
    worst = fmaxl(worst, sqrtl(square) + fabsl(miss) * extent * sqrtl(d));
  }
  return least > 0 ? SAFETY * (double)(worst / least) : INFINITY;
}

static void add_part(conversion *c, size_t k, const vl_substitution *s, double from, double to,
                     int depth) {
  const vl_space *space = c->shape->axes[c->axis].spaces[k];
  const change *ch = find_change(c, space, s, from, to);
  double length = space->to - space->from, error = 0;
  double start = space->from + from * length, end = to < 1 ? space->from + to * length : space->to;
  vl_rows rows = vl_rows_along(c->shape, c->axis);
  for (size_t row = 0; ch->residuals && row < rows.count && error <= c->target; row++) {
    error = fmax(error, row_error(c, ch, vl_row_start(&rows, row, k), rows.stride,
                                  (size_t)vl_space_dimension(space)));
    vl_arena_tick(c->scope->arena);
  }
  if (error <= c->target) {
    vl_scope_append(c->scope, &c->spaces, vl_scope_polynomials(c->scope, c->degree), start, end);
    vl_arena_check(
        c->scope->arena,
        vl_check_pieces((double)c->spaces.count * (double)c->shape->pieces / (double)rows.places,
                        c->scope->error));
    VL_PUSH(c->scope->arena, c->parts, (part){k, ch->matrix});
    c->error = fmax(c->error, error);
  } else if (depth < MOST_HALVINGS && end - start > 8 * DBL_EPSILON * fabs(end)) {
    add_part(c, k, s, from, (from + to) / 2, depth + 1);
    add_part(c, k, s, (from + to) / 2, to, depth + 1);
  } else {
    vl_scope_fail(c->scope, VL_PRECISION,
                  "polynomial pieces do not meet the tolerance about %c = %s; give a larger one",
                  vl_axis_name(c->axis), vl_rounded_digits(start, 9).text);
  }
}

static vl_shape *apply_parts(conversion *c) {
  const vl_shape *shape = c->shape;
  vl_axis axes[VL_MAX_RANK];
  memcpy(axes, shape->axes, sizeof axes);
  axes[c->axis] = vl_scope_axis(c->scope, &c->spaces);
  vl_shape *result =
      vl_scope_shape(c->scope, axes, shape->rank, shape->dimension, shape->weights || c->rational);
  vl_rows before = vl_rows_along(shape, c->axis), after = vl_rows_along(result, c->axis);
  size_t width = (size_t)shape->dimension + 1;
  long double *point = vl_arena_allocate(c->scope->arena, before.size + 1, width * sizeof *point),
              *old = point + width;
  for (size_t n = 0; c->parts.at && n < after.places * after.count; n++) {
    part p = c->parts.at[n / after.count];
    size_t size = (size_t)vl_axis_size(shape->axes + c->axis, p.source), row = n % after.count;
    size_t from = vl_row_start(&before, row, p.source),
           to = vl_row_start(&after, row, n / after.count);
    for (size_t i = 0; i < size; i++) {
      old[(i + 1) * width - 1] = 1;
      vl_shape_get(shape, from + i * before.stride, old + i * width);
    }
    for (size_t r = 0; r < after.size; r++) {
      memset(point, 0, width * sizeof *point);
      for (size_t i = 0; i < size * width; i++)
        point[i % width] += p.matrix[r * size + i / width] * old[i];
      vl_arena_check(c->scope->arena,
                     vl_shape_set(result, to + r * after.stride, point, c->scope->error));
    }
    vl_arena_tick(c->scope->arena);
  }
  vl_shape_inherit_error(result, shape, 1);
  result->approximate |= c->approximate;
  result->error += c->error;
  return result;
}

typedef struct {
  const vl_shape *shape;
  double tolerance;
  int degree;
} request;

static vl_shape *convert_axis(conversion c, const request *r) {
  const vl_axis *own = c.shape->axes + c.axis;
  int most = r->degree ? r->degree : VL_MAX_NURBS_DEGREE;
  for (size_t k = 0; k < own->count; k++) {
    vl_substitution s = vl_substitution_for(own->spaces[k], most);
    c.approximate |= s.degree == 0;
    c.rational |= s.kind == VL_HALF_ANGLE || s.lowest < 0;
    c.degree = FLINT_MAX(c.degree, s.degree    ? s.degree
                                   : r->degree ? r->degree
                                               : vl_degree_for(r->tolerance));
  }
  for (size_t k = 0; k < own->count; k++) {
    vl_substitution s = vl_substitution_for(own->spaces[k], most);
    vl_arena_check(c.scope->arena, vl_check_pieces(s.parts, c.scope->error));
    for (int i = 0; i < s.parts; i++)
      add_part(&c, k, &s, i / s.parts, (i + 1) / s.parts, 0);
    if (own->count > VL_SHARED_BASES)
      vl_basis_shed(own->spaces[k]->basis);
  }
  return apply_parts(&c);
}

/* A spline that needs no change keeps its knots and control points. */
static bool is_nurbs(const vl_shape *shape, int most_degree) {
  size_t count = 1;
  for (int a = 0; shape->spline && a < shape->rank; a++) {
    const vl_spline_space *space = vl_spline_axis_space(shape->spline, a);
    if (vl_spline_space_degree(space) == 0 || vl_spline_space_degree(space) > most_degree)
      return false;
    count *= vl_spline_space_dimension(space);
  }
  for (size_t i = 0; shape->spline && shape->weights && i < count; i++)
    if (!(vl_spline_weights(shape->spline)[i] > 0))
      return false;
  return shape->spline;
}

static vl_shape *make(vl_scope *scope, void *context) {
  request *r = context;
  vl_scope_check_tolerance(scope, r->tolerance);
  if (r->degree < 0 || r->degree > VL_MAX_NURBS_DEGREE)
    vl_scope_fail(scope, VL_LIMIT, "the degree is from 1 to the limit of %d, not %d",
                  VL_MAX_NURBS_DEGREE, r->degree);
  if (is_nurbs(r->shape, r->degree ? r->degree : VL_MAX_NURBS_DEGREE))
    return vl_hold_shape(scope, vl_shape_embed(r->shape, 1, scope->error));
  if (r->tolerance == 0)
    r->tolerance = r->degree && r->degree < 6 ? 1e-6 : r->shape->rank == 1 ? 1e-12 : 1e-9;
  vl_shape *shape = vl_shape_normalize_weights(scope, r->shape, 1);
  double magnitude = 0, size = vl_shape_sampled_size(scope, shape, &magnitude);
  double target = 0.9 * r->tolerance * size / shape->rank;
  for (int a = 0; a < shape->rank; a++)
    shape =
        convert_axis((conversion){.scope = scope, .shape = shape, .axis = a, .target = target}, r);
  if (shape->error != r->shape->error || shape->approximate != r->shape->approximate)
    shape->error += 2 * DBL_EPSILON * magnitude;
  return shape;
}

vl_shape *vl_shape_nurbs(const vl_shape *shape, double tolerance, int degree, vl_error *error) {
  return vl_scope_run(make, &(request){shape, tolerance, degree}, error);
}
