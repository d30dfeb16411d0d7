#include "shape/construction/arcs.h"

#include <float.h>
#include <string.h>

#include "space/family.h"

enum { MOST_WIDTH = 3 * VL_MOST_VECTORS + 1, MOST_HALVINGS = 50, MOST_WEIGHT_HALVINGS = 12 };

/* The test points lie beside the peaks of the error, at 0.87 of their height. */
static const double SAFETY = 1.5;
/* An arc that misses its values by more than this fraction of its size is never called exact,
 * however large their roundoff. */
static const double WORST_ROUNDING = 1e-11;
static const double WORST_DEFAULT = 1e-3;

typedef struct vl_arc {
  long double *net; /* [point][coordinate], homogeneous, with the weight last */
  bool rational, exact;
  double error, magnitude;
  vl_doubt doubt;
} arc;

static void unpack(const vl_arc_value *value, int dimension, long double weight,
                   long double *point) {
  for (int c = 0; c < dimension; c++) {
    vl_vector v = value->vectors[c / 3];
    point[c] = weight * (c % 3 == 0 ? v.x : c % 3 == 1 ? v.y : v.z);
  }
  point[dimension] = weight;
}

void vl_arcs_open(vl_arcs *arcs, double fallback) {
  const vl_spine *spine = arcs->spine;
  vl_scope_check_tolerance(spine->scope, arcs->tolerance);
  vl_bounds box = VL_EMPTY_BOUNDS;
  double reach = 0;
  for (int k = 0; k < spine->spans.count; k++)
    for (int i = 0; i <= 4; i++) {
      const vl_span *span = spine->spans.at + k;
      vl_arc_value value = arcs->field(arcs->context, span, (span->to - span->from) * i / 4);
      box = vl_bounds_with(box, value.vectors[0]);
      reach = vl_max(reach, vl_norm(value.vectors[1]));
      vl_arena_tick(spine->scope->arena);
    }
  double tolerance = arcs->tolerance > 0 ? arcs->tolerance : fallback;
  vl_vector sides = vl_minus(box.high, box.low);
  arcs->size = vl_max(reach, hypot(hypot(sides.x, sides.y), sides.z));
  arcs->target = 0.9 * tolerance * arcs->size / arcs->gain; /* the rest is for rounding */
  arcs->degree = vl_degree_for(tolerance);
  arcs->end = spine->spans.at[0].from;
}

static double denominator_at(const vl_spine *spine, const vl_span *span, double offset,
                             vl_denominator kind) {
  double w = vl_spine_weight(spine, span, offset);
  if (kind == VL_OWN_DENOMINATOR)
    return w;
  vl_vector jet[3];
  vl_spine_jet(spine, span, offset, kind == VL_SPEED ? 1 : 2, jet);
  return kind == VL_SPEED ? pow(w, 3) * vl_norm(jet[1]) : pow(w, 6) * vl_cross(jet[1], jet[2]).z;
}

/* Interpolates on a part of a span, in `net`. A NULL denominator makes the arc integral. */
static arc interpolate(const vl_arcs *arcs, const vl_span *span, const double part[2],
                       const vl_collocation *c, const vl_denominator *denominator,
                       long double *net) {
  int d = arcs->dimension;
  size_t width = (size_t)d + 1;
  long double values[VL_MOST_TEST_POINTS][MOST_WIDTH], first = 1;
  arc a = {.net = net};
  for (int j = 0; j < c->count; j++) {
    double offset = (double)(part[0] - span->from + c->places[j] * (part[1] - part[0]));
    vl_arc_value value = arcs->field(arcs->context, span, offset);
    long double weight = denominator ? denominator_at(arcs->spine, span, offset, *denominator) : 1;
    first = j == 0 && denominator && *denominator != VL_OWN_DENOMINATOR ? weight : first;
    unpack(&value, d, 1, values[j]);
    if (j % VL_NODE_STEP == 0)
      unpack(&value, d, weight / first, net + (size_t)(j / VL_NODE_STEP) * width);
    a.rational |= weight != 1;
    a.magnitude = vl_max(a.magnitude, vl_norm(value.vectors[0]) + vl_norm(value.vectors[1]));
    a.doubt = (vl_doubt){vl_max(a.doubt.rounding, value.doubt.rounding),
                         vl_max(a.doubt.inherited, value.doubt.inherited)};
  }
  a.doubt.rounding += DBL_EPSILON * a.magnitude;
  for (size_t k = 0; k < width; k++)
    vl_collocation_solve(c, net + k, width);
  for (int j = 1; j < c->count; j++) {
    long double weight = vl_collocation_value(c, j, net + d, width), square = 0;
    for (int k = 0; j % VL_NODE_STEP && k < d; k++) {
      long double miss = vl_collocation_value(c, j, net + k, width) / weight - values[j][k];
      square += miss * miss;
    }
    a.error = vl_max(isnan(square) ? INFINITY : SAFETY * (double)sqrtl(square), a.error);
  }
  a.exact =
      a.error <= vl_min(16 * a.doubt.rounding, WORST_ROUNDING * (a.magnitude + arcs->spine->size));
  return a;
}

/* The arc's own end is kept as long as no part was added or dropped before it. */
static double next_end(const vl_arcs *arcs, const double part[2]) {
  return arcs->end == part[0] ? part[1] : arcs->end + (part[1] - part[0]);
}

static void push(vl_arcs *arcs, arc a, vl_system *system, double end) {
  vl_scope *scope = arcs->spine->scope;
  if (end == arcs->end)
    return;
  double patches = (arcs->list.count + 1.0) * (double)arcs->patches;
  vl_arena_check(scope->arena, vl_check_pieces(patches, scope->error));
  size_t count = (size_t)system->size * ((size_t)arcs->dimension + 1);
  a.net =
      memcpy(vl_arena_allocate(scope->arena, count, sizeof *a.net), a.net, count * sizeof *a.net);
  vl_scope_append(scope, &arcs->spaces, system, arcs->end, end);
  VL_PUSH(scope->arena, arcs->list, a);
  arcs->end = end;
}

static const vl_collocation *collocation_on(vl_arcs *arcs, vl_system *system, double from,
                                            double to) {
  vl_scope *scope = arcs->spine->scope;
  const vl_space *space =
      vl_system_is_polynomial(system)
          ? NULL
          : vl_hold_space(scope, vl_space_within(system, from, to, scope->error));
  return vl_collocate(scope, &arcs->collocations, space, system->size);
}

/* Any translation invariant space has a B-basis below π over its top frequency. */
static bool is_short(const vl_system *system, const double part[2]) {
  return vl_roots_top_frequency(&system->roots) * (part[1] - part[0]) <= 1.0001 * VL_PI;
}

static bool add_exact(vl_arcs *arcs, const vl_span *span, const double part[2], vl_system *system,
                      vl_denominator denominator, int depth) {
  double end = next_end(arcs, part), middle = part[0] + (part[1] - part[0]) / 2;
  if (end == arcs->end)
    return true;
  if (system == vl_space_system(vl_span_space(arcs->spine, span)) || is_short(system, part)) {
    long double net[VL_MOST_COLLOCATED * MOST_WIDTH];
    arc a = interpolate(arcs, span, part, collocation_on(arcs, system, arcs->end, end),
                        &denominator, net);
    bool positive = true;
    for (int i = 0; i < system->size; i++)
      positive &= net[i * (arcs->dimension + 1) + arcs->dimension] > 0;
    if (a.exact && positive) {
      push(arcs, a, system, end);
      return true;
    }
    if (!a.exact || ++depth > MOST_WEIGHT_HALVINGS)
      return false;
  }
  return add_exact(arcs, span, (double[]){part[0], middle}, system, denominator, depth) &&
         add_exact(arcs, span, (double[]){middle, part[1]}, system, denominator, depth);
}

bool vl_arcs_add_exact(vl_arcs *arcs, const vl_span *span, const double part[2],
                       const vl_roots *roots, vl_denominator denominator) {
  vl_system *system = vl_space_system(vl_span_space(arcs->spine, span));
  if (roots)
    system =
        roots->dimension <= VL_MOST_COLLOCATED ? vl_scope_system(arcs->spine->scope, roots) : NULL;
  if (!system || system->size > VL_MOST_COLLOCATED || !vl_system_is_invariant(system))
    return false;
  vl_arena_check(
      arcs->spine->scope->arena,
      vl_check_pieces(floor(vl_roots_top_frequency(&system->roots) * (part[1] - part[0]) / VL_PI),
                      arcs->spine->scope->error));
  int count = arcs->list.count;
  double end = arcs->end;
  if (add_exact(arcs, span, part, system, denominator, 0))
    return true;
  arcs->list.count = arcs->spaces.count = count;
  arcs->end = end;
  return false;
}

static void add_approximate(vl_arcs *arcs, const vl_span *span, const double part[2], int depth) {
  long double net[VL_MOST_COLLOCATED * MOST_WIDTH];
  vl_system *system = vl_scope_polynomials(arcs->spine->scope, arcs->degree);
  double middle = part[0] + (part[1] - part[0]) / 2;
  arc a = interpolate(arcs, span, part, collocation_on(arcs, system, 0, 1), NULL, net);
  bool tiny = part[1] - part[0] <= 64 * DBL_EPSILON * vl_max(fabs(middle), fabs(arcs->end));
  a.exact = false;
  if (a.error <= arcs->target || a.error <= 2 * a.doubt.rounding || tiny ||
      depth == MOST_HALVINGS) {
    push(arcs, a, system, next_end(arcs, part));
  } else {
    add_approximate(arcs, span, (double[]){part[0], middle}, depth + 1);
    add_approximate(arcs, span, (double[]){middle, part[1]}, depth + 1);
  }
}

void vl_arcs_add_approximate(vl_arcs *arcs, const vl_span *span, const double part[2]) {
  add_approximate(arcs, span, part, 0);
}

static void push_values(vl_arcs *arcs, const vl_arc_value *values, vl_system *system, double end) {
  long double net[3 * MOST_WIDTH];
  for (int i = 0; i < system->size; i++)
    unpack(values + i, arcs->dimension, 1, net + i * (arcs->dimension + 1));
  arc a = {
      .net = net, .exact = true, .magnitude = vl_norm(values->vectors[0]), .doubt = values->doubt};
  push(arcs, a, system, end);
}

void vl_arcs_add_line(vl_arcs *arcs, vl_arc_value from, vl_arc_value to, double end) {
  push_values(arcs, (vl_arc_value[]){from, to}, vl_scope_polynomials(arcs->spine->scope, 1), end);
}

void vl_arcs_add_turn(vl_arcs *arcs, vl_arc_value value, vl_vector center, vl_joint joint) {
  vl_roots circle = {2, 3, {{0, 0, 1}, {0, 1, 1}}};
  int parts = joint.angle > 0.51 * VL_PI ? 2 : 1;
  double step = joint.angle / parts;
  for (int part = 0; part < parts; part++) {
    vl_arc_value net[] = {value, value, value};
    for (int v = 0; v < VL_MOST_VECTORS; v++) {
      vl_vector origin = v == 0 ? center : (vl_vector){0, 0, 0};
      vl_vector arm = vl_minus(value.vectors[v], origin), ahead = vl_cross(joint.axis, arm);
      net[1].vectors[v] = vl_plus(value.vectors[v], vl_times(ahead, tan(step / 2)));
      net[2].vectors[v] = vl_plus(origin, vl_turned(arm, joint.axis, step));
    }
    push_values(arcs, net, vl_scope_system(arcs->spine->scope, &circle), arcs->end + step);
    value = net[2];
  }
}

/* Makes the end of one arc the start of another, unless a true gap lies between them. */
static void weld(const vl_arcs *arcs, int before, int after) {
  arc *a = arcs->list.at + before, *b = arcs->list.at + after;
  int d = arcs->dimension;
  long double *end = a->net + (vl_space_dimension(arcs->spaces.at[before]) - 1) * (d + 1), gap = 0;
  for (int c = 0; c < d; c++)
    gap = hypotl(gap, end[c] / end[d] - b->net[c] / b->net[d]);
  double rounding = 16 * (a->doubt.rounding + b->doubt.rounding);
  double inherited = 4 * (a->doubt.inherited + b->doubt.inherited);
  if (gap > 1e-7 * arcs->size + vl_min(rounding + inherited, 0.05 * arcs->size))
    return;
  for (int c = 0; c < d; c++)
    end[c] = b->net[c] / b->net[d] * end[d];
  if (gap > vl_min(rounding, WORST_ROUNDING * (a->magnitude + arcs->spine->size)))
    a->exact = false;
  /* A gap that the curve's own error explains is counted there. */
  *(gap <= inherited ? &a->doubt.inherited : &a->error) += (double)gap;
}

/* The error that is inherited from an approximate curve does not count against the tolerance. */
static void check_error(const vl_arcs *arcs, int k) {
  const arc *a = arcs->list.at + k;
  double allowed = arcs->tolerance > 0 ? arcs->tolerance : WORST_DEFAULT;
  double own = a->error * arcs->gain,
         floor = arcs->tolerance > 0 ? 0 : 16 * DBL_EPSILON * a->magnitude;
  if (!a->exact && !(own <= allowed * arcs->size + floor + a->doubt.inherited * arcs->gain))
    vl_scope_fail(arcs->spine->scope, VL_PRECISION,
                  "the error stays at %s of the result's size about u = %s, which is past %s; give "
                  "a larger tolerance, or keep the range away from there",
                  vl_rounded_digits(own / arcs->size, 2).text,
                  vl_rounded_digits(arcs->spaces.at[k]->from, 9).text,
                  vl_rounded_digits(allowed, 2).text);
}

vl_shape *vl_arcs_close(vl_arcs *arcs, double drift) {
  vl_scope *scope = arcs->spine->scope;
  int count = arcs->list.count;
  if (count == 0)
    vl_scope_fail(scope, VL_INVALID, "nothing is left of the curve; use a smaller distance");
  bool rational = false, exact = !arcs->spine->curve->approximate;
  double error = 0;
  for (int k = 0; k < count; k++) {
    const arc *a = arcs->list.at + k;
    weld(arcs, k, (k + 1) % count);
    check_error(arcs, k);
    rational |= a->rational;
    exact &= a->exact;
    error = vl_max(error, a->error + a->doubt.inherited + DBL_EPSILON * a->magnitude);
  }
  vl_axis axis = vl_scope_axis(scope, &arcs->spaces);
  vl_shape *curve = vl_scope_shape(scope, &axis, 1, arcs->dimension, rational);
  for (size_t k = 0; k < axis.count; k++)
    for (int i = 0; i < vl_axis_size(&axis, k); i++)
      vl_arena_check(scope->arena,
                     vl_shape_set(curve, k * curve->net + (size_t)i,
                                  arcs->list.at[k].net + i * (arcs->dimension + 1), scope->error));
  vl_shape_pad(curve);
  curve->approximate = !exact;
  curve->error = exact ? 0 : error * arcs->gain + drift;
  return curve;
}

const vl_roots *vl_span_roots(const vl_spine *spine, const vl_span *span) {
  const vl_system *system = vl_space_system(vl_span_space(spine, span));
  return vl_system_is_invariant(system) && !spine->curve->approximate ? &system->roots : NULL;
}

static vl_arc_value hodograph_norm(const void *spine, const vl_span *span, double offset) {
  vl_vector jet[2];
  vl_spine_jet(spine, span, offset, 1, jet);
  double square = pow(vl_spine_weight(spine, span, offset), 2);
  return (vl_arc_value){{{square * vl_norm(jet[1]), 0, 0}},
                        {square * vl_spine_doubt(spine, span, 1).rounding / 4, 0}};
}

bool vl_arcs_add_pythagorean(vl_arcs *arcs, const vl_span *span, const double part[2],
                             const vl_roots *roots) {
  const vl_spine *spine = arcs->spine;
  const vl_roots *own = vl_span_roots(spine, span);
  if (!own || !roots)
    return false;
  vl_roots speed = spine->curve->weights ? vl_roots_multiply(own, own) : *own;
  vl_system *system =
      speed.dimension <= VL_MOST_COLLOCATED ? vl_scope_system(spine->scope, &speed) : NULL;
  if (!system)
    return false;
  double tested[] = {span->from, span->to};
  while (!is_short(system, tested))
    tested[1] -= (tested[1] - tested[0]) / 2;
  vl_arcs test = {.spine = spine, .field = hodograph_norm, .context = spine, .dimension = 1};
  long double net[VL_MOST_COLLOCATED * 2];
  const vl_collocation *collocation = collocation_on(arcs, system, tested[0], tested[1]);
  if (!interpolate(&test, span, tested, collocation, NULL, net).exact)
    return false;
  if (!spine->curve->weights && speed.count == 1) /* a polynomial's derivative is of lower degree */
    speed.dimension = speed.list[0].multiplicity = speed.dimension - 1;
  vl_roots product = vl_roots_multiply(roots, &speed);
  return vl_arcs_add_exact(arcs, span, part, &product, VL_SPEED);
}
