/* Curves and straight lines, end to end. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "shape/spline/recover.h"
#include "space/family.h"
#include "volute.h"

/* Of the size of the whole: ends that are nearer than this meet. */
static const double MEETING = 1e-9;

typedef struct {
  const double *coordinates; /* NULL before the first point */
  int dimension;
} point;

/* An arc of the result: a piece of a curve, or a line to a point. */
typedef struct {
  const vl_shape *curve;
  size_t piece;
  point end;
} arc;

typedef struct {
  int dimension;
  bool rational, approximate, has_spline;
  double tolerance, roundoff, error, gap; /* the last is the widest that was closed */
  point start, tip;
  double tip_error;
  size_t count;
  arc *arcs;
  vl_space **spaces;
  int *smoothness;
  vl_system *line;
} chain;

static double coordinate(point p, int c) {
  return c < p.dimension ? p.coordinates[c] : 0;
}

static double distance(const chain *ch, point a, point b) {
  double length = 0;
  for (int c = 0; c < ch->dimension; c++)
    length = hypot(length, coordinate(a, c) - coordinate(b, c));
  return length;
}

/* Point i of a list, or control point i of a curve. */
static point point_of(const vl_curve_part *part, size_t i) {
  int dimension = part->curve ? part->curve->dimension : part->dimension;
  return (point){(part->curve ? part->curve->points : part->points) + i * (size_t)dimension,
                 dimension};
}

static size_t count_points(const vl_curve_part *part) {
  return part->curve ? part->curve->pieces * part->curve->net : part->count;
}

/* Finds the form and the tolerances of the whole, and a bound on the number of its arcs. */
static bool survey(chain *ch, const vl_curve_part *parts, size_t count, size_t *most,
                   vl_error *error) {
  double least = 0;
  for (const vl_curve_part *part = parts; part < parts + count; part++) {
    const vl_shape *curve = part->curve;
    if (!(curve ? vl_check_rank(curve, 1, error)
                : !part->count || vl_check_form(1, part->dimension, error)))
      return false;
    ch->dimension = FLINT_MAX(ch->dimension, curve ? curve->dimension : part->dimension);
    ch->rational = ch->rational || (curve && curve->weights);
    ch->approximate = ch->approximate || (curve && curve->approximate);
    ch->has_spline = ch->has_spline || (curve && curve->spline);
    ch->error = fmax(ch->error, curve ? curve->error : 0);
    least += (double)(curve ? curve->pieces : part->count ? part->count - 1 : 0);
    *most += 1 + (curve ? curve->pieces : part->count);
  }
  if (!vl_check_pieces(least, error))
    return false;
  for (const vl_curve_part *part = parts; part < parts + count; part++)
    for (size_t i = 0; i < count_points(part); i++) {
      if (part->curve && i % part->curve->net % (part->curve->net - 1))
        continue; /* only the ends of arcs lie on the curve */
      point p = point_of(part, i);
      ch->start = ch->start.coordinates ? ch->start : p;
      double away = distance(ch, p, ch->start);
      if (!isfinite(away))
        return vl_fail(error, VL_INVALID, "the points to join must be finite");
      ch->tolerance = fmax(ch->tolerance, MEETING * away);
      ch->roundoff = fmax(ch->roundoff, 256 * DBL_EPSILON * distance(ch, p, (point){0}));
    }
  return true;
}

static double end_parameter(const chain *ch, double otherwise) {
  return ch->count ? ch->spaces[ch->count - 1]->to : otherwise;
}

static bool add_line(chain *ch, point end, vl_error *error) {
  double from = end_parameter(ch, 0);
  if (!(ch->line || (ch->line = vl_system_polynomial(1, error))) ||
      !(ch->spaces[ch->count] = vl_space_within(ch->line, from, from + 1, error)))
    return false;
  ch->arcs[ch->count++] = (arc){NULL, 0, end};
  ch->tip = end;
  ch->tip_error = 0;
  return true;
}

/* Whether the chain ends at a point already, as nearly as it and the point are known. */
static bool meets(chain *ch, point p, double error) {
  double gap = ch->tip.coordinates ? distance(ch, ch->tip, p) : 0;
  bool met = gap <= ch->tolerance + ch->roundoff + ch->tip_error + error;
  ch->gap = met && gap > ch->roundoff ? fmax(ch->gap, gap) : ch->gap;
  ch->tip = ch->tip.coordinates ? ch->tip : p;
  return met;
}

/* The system of the functions f(u - shift). */
static vl_system *shift_system(const vl_system *system, double shift, double from, double to,
                               vl_error *error) {
  if (shift == 0 || vl_system_is_invariant(system))
    return vl_system_retain(system);
  vl_formula *moved =
      vl_formula_combine(vl_formula_variable('u', error), shift > 0 ? VL_SUBTRACT : VL_ADD,
                         vl_formula_number(fabs(shift), error), error);
  return vl_system_compose(system, moved, from, to, error);
}

static bool add_curve(chain *ch, const vl_shape *curve, vl_error *error) {
  const vl_axis *axis = curve->axes;
  double shift = end_parameter(ch, axis->breaks[0]) - axis->breaks[0];
  vl_system *system = NULL;
  bool ok = true;
  for (size_t k = 0; ok && k < axis->count; k++) {
    const vl_space *own = axis->spaces[k];
    double from = end_parameter(ch, own->from), to = own->to + shift;
    /* Arcs graded towards a root may be shorter than doubles resolve at their new place. A
     * polynomial one is the same arc on any interval. */
    if (!(from < to) && vl_system_is_polynomial(vl_space_system(own)))
      to = nextafter(from, INFINITY);
    if (!(from < to)) {
      ok = vl_fail(error, VL_INVALID,
                   "an arc of parameter length %s is too short to follow u = %s in doubles",
                   vl_exact_digits(own->to - own->from).text, vl_exact_digits(from).text);
      break;
    }
    if (k == 0 || vl_space_system(own) != vl_space_system(axis->spaces[k - 1])) {
      vl_system_release(system);
      system = shift_system(vl_space_system(own), shift, from, to, error);
    }
    ch->smoothness[ch->count] = k && curve->spline ? curve->spline->spaces[0]->smoothness[k] : 0;
    ok = system && vl_keep_going(error) &&
         (ch->spaces[ch->count] =
              shift == 0 ? vl_space_retain(own) : vl_space_within(system, from, to, error));
    if (ok)
      ch->arcs[ch->count++] = (arc){curve, k, {0}};
  }
  vl_system_release(system);
  ch->tip = point_of(&(vl_curve_part){.curve = curve}, curve->pieces * curve->net - 1);
  ch->tip_error = curve->error;
  return ok;
}

static bool add_part(chain *ch, const vl_curve_part *parts, size_t index, vl_error *error) {
  const vl_curve_part *part = parts + index;
  for (size_t i = 0; !part->curve && i < part->count; i++) {
    point p = point_of(part, i);
    if (!(i ? distance(ch, ch->tip, p) <= ch->roundoff : meets(ch, p, 0)) &&
        !add_line(ch, p, error))
      return false;
  }
  if (!part->curve)
    return true;
  point start = point_of(part, 0);
  if (meets(ch, start, part->curve->error))
    return add_curve(ch, part->curve, error);
  if (!part[-1].curve)
    return add_line(ch, start, error) && add_curve(ch, part->curve, error);
  point end = point_of(part, count_points(part) - 1);
  return vl_fail(error, VL_INVALID,
                 "there is a gap of %s between the end of number %zu and the start of number %zu; "
                 "%s, or put a list of points between them (an empty one gives a straight line)",
                 vl_rounded_digits(distance(ch, ch->tip, start), 3).text, index, index + 1,
                 meets(ch, end, part->curve->error) ? "reverse the second" : "move one of them");
}

static void set_point(vl_shape *shape, size_t index, point p, double weight) {
  double *own = shape->points + index * (size_t)shape->dimension;
  for (int c = 0; c < shape->dimension; c++)
    own[c] = coordinate(p, c);
  if (shape->weights)
    shape->weights[index] = weight;
}

/* Each curve's weights are scaled to go on from those before it, unless they would run away. */
static void fill_nets(vl_shape *shape, const chain *ch, bool closed) {
  point tip = ch->start;
  double weight = 1, factor = 1;
  for (size_t k = 0; k < ch->count; k++) {
    const arc *a = ch->arcs + k;
    const double *weights = a->curve ? a->curve->weights : NULL;
    if (a->piece == 0 && k > 0) {
      factor = weights ? weight / weights[0] : weight;
      factor = fabs(factor) > 1e-50 && fabs(factor) < 1e50 ? factor : 1;
    }
    for (size_t i = 0, size = (size_t)vl_axis_size(shape->axes, k); i < size; i++) {
      size_t source = a->curve ? a->piece * a->curve->net + i : 0, index = k * shape->net + i;
      if (i > 0 || a->piece > 0)
        tip = a->curve ? point_of(&(vl_curve_part){.curve = a->curve}, source) : a->end;
      weight = factor * (weights ? weights[source] : 1);
      if (closed && k + 1 == ch->count && i + 1 == size) {
        tip = ch->start; /* and a line is the same line with any weights of one sign */
        weight = shape->weights && !a->curve && weight * shape->weights[0] > 0 ? shape->weights[0]
                                                                               : weight;
      }
      set_point(shape, index, tip, weight);
      for (int c = 0; weight == 0 && c < shape->dimension; c++)
        shape->points[index * (size_t)shape->dimension + (size_t)c] *= factor;
    }
  }
  vl_shape_pad(shape);
}

static vl_shape *assemble(chain *ch, bool closed, vl_error *error) {
  vl_axis axis = {0};
  bool ok = (ch->count > 0 ||
             vl_fail(error, VL_INVALID, "there is nothing to join; give a curve, or two points")) &&
            vl_axis_init_spaces(&axis, ch->spaces, ch->count, error);
  vl_shape *shape = ok ? vl_shape_new(&axis, 1, ch->dimension, ch->rational, error) : NULL;
  vl_axis_clear(&axis);
  if (!shape)
    return NULL;
  fill_nets(shape, ch, closed);
  shape->approximate = ch->approximate || ch->gap > 0;
  shape->error = ch->error + ch->gap;
  ch->smoothness[0] = ch->smoothness[ch->count] = closed ? 0 : VL_NOT_PERIODIC;
  if (!(closed || ch->has_spline) ||
      (shape->spline = vl_spline_recover(shape, &(vl_aim){.smoothness = ch->smoothness}, error)))
    return shape;
  vl_shape_release(shape);
  return NULL;
}

vl_shape *vl_curve_join(const vl_curve_part *parts, size_t count, bool closed, vl_error *error) {
  chain ch = {.dimension = 1};
  size_t most = 2;
  bool ok = survey(&ch, parts, count, &most, error) &&
            (ch.arcs = vl_allocate(most, sizeof *ch.arcs, error)) &&
            (ch.spaces = vl_allocate(most, sizeof(vl_space *), error)) &&
            (ch.smoothness = vl_allocate(most, sizeof *ch.smoothness, error));
  for (size_t i = 0; ok && i < count; i++)
    ok = add_part(&ch, parts, i, error);
  if (ok && closed && ch.count > 0 &&
      !meets(&ch, ch.start, ch.arcs->curve ? ch.arcs->curve->error : 0))
    ok = add_line(&ch, ch.start, error);
  vl_shape *shape = ok ? assemble(&ch, closed, error) : NULL;
  for (size_t k = 0; k < ch.count; k++)
    vl_space_release(ch.spaces[k]);
  vl_system_release(ch.line);
  free(ch.arcs);
  free(ch.spaces);
  free(ch.smoothness);
  return shape;
}
