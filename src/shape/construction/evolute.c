/* The centres of curvature: c + |c'|² (c' × c'') × c' / |c' × c''|². In the plane that is rational
 * in the curve's own functions, with the denominator c' × c''. */
#include "shape/construction/arcs.h"
#include "space/family.h"
#include "volute.h"

typedef struct {
  const vl_shape *curve;
  double tolerance;
  const vl_spine *spine;
} evolute;

static vl_arc_value centre_at(const vl_spine *spine, const vl_span *span, double offset,
                              bool *stops) {
  vl_vector jet[3];
  vl_spine_jet(spine, span, offset, 2, jet);
  vl_doubt first = vl_spine_doubt(spine, span, 1), second = vl_spine_doubt(spine, span, 2);
  double speed = vl_norm(jet[1]);
  *stops = speed <= vl_spine_negligible(spine, span, 1);
  vl_vector tangent = vl_unit(jet[1]), across = vl_cross(tangent, jet[2]);
  double bend = vl_norm(across), radius = speed * speed / bend;
  double by_first = radius / speed * (3 + vl_norm(jet[2]) / bend), by_second = radius / bend;
  return (vl_arc_value){
      {vl_plus(jet[0], vl_times(vl_cross(vl_unit(across), tangent), radius))},
      {span->rounding + by_first * first.rounding + by_second * second.rounding,
       spine->curve->error + by_first * first.inherited + by_second * second.inherited}};
}

static _Noreturn void refuse(const vl_spine *spine, const vl_span *span, double offset) {
  double u = span->from + offset;
  vl_scope_fail(
      spine->scope, VL_INVALID,
      "the curvature is zero at about u = %s, for all that rounding lets one tell, and there the "
      "evolute runs off to infinity; split the curve, and keep away from that place",
      vl_rounded_digits(fabs(u) < 1e-6 * (span->to - span->from) ? 0 : u, 6).text);
}

static double radius_of(vl_arc_value centre, vl_vector point) {
  return vl_norm(vl_minus(centre.vectors[0], point));
}

/* Where the curve stops, the radius of curvature goes as a whole power of the distance from there.
 * Steps to the side tell which, and give a finite limit by Neville's scheme. */
static vl_arc_value limit_at(const vl_spine *spine, const vl_span *span, double offset,
                             vl_vector point) {
  enum { STEPS = 6 };
  double length = span->to - span->from, step = (offset < length / 2 ? 1 : -1) * length / 400;
  vl_arc_value steps[STEPS];
  bool stops = false;
  for (int i = 0; i < STEPS; i++)
    steps[i] = centre_at(spine, span, offset + (i + 1) * step, &stops);
  double ratio = radius_of(steps[0], point) / radius_of(steps[3], point);
  if (!(ratio < 2))
    refuse(spine, span, offset);
  if (ratio < 0.5)
    return (vl_arc_value){{point}, {span->rounding, steps[0].doubt.inherited}};
  for (int order = 1; order < STEPS; order++)
    for (int i = 0; i + order < STEPS; i++)
      steps[i].vectors[0] =
          vl_mix(steps[i].vectors[0], steps[i + 1].vectors[0], -(i + 1.0) / order);
  return steps[0];
}

static vl_arc_value evolute_at(const void *context, const vl_span *span, double offset) {
  const vl_spine *spine = ((const evolute *)context)->spine;
  bool stops = false;
  vl_vector point;
  vl_spine_jet(spine, span, offset, 0, &point);
  vl_arc_value centre = centre_at(spine, span, offset, &stops);
  if (stops)
    centre = limit_at(spine, span, offset, point);
  double radius = radius_of(centre, point);
  if (!(centre.doubt.rounding <= 0.01 * (spine->size + radius) && radius < 1e12 * spine->size))
    refuse(spine, span, offset);
  return centre;
}

static double curvature(const vl_spine *spine, const vl_span *span, double offset) {
  vl_vector jet[3];
  vl_spine_jet(spine, span, offset, 2, jet);
  return vl_norm(vl_cross(jet[1], jet[2])) / pow(vl_norm(jet[1]), 3);
}

static bool add_exact(vl_arcs *arcs, const vl_span *span, const double part[2]) {
  const vl_roots *own = vl_span_roots(arcs->spine, span);
  if (vl_arcs_add_exact(arcs, span, part, NULL, VL_OWN_DENOMINATOR))
    return true;
  if (!own || own->dimension > VL_MOST_COLLOCATED || !arcs->spine->level)
    return false;
  const vl_shape *curve = arcs->spine->curve;
  vl_roots derivatives = *own;
  if (!curve->weights && own->list[0].multiplicity > 1) {
    derivatives.dimension--;
    derivatives.list[0].multiplicity--;
  }
  vl_roots roots = *own;
  for (int factors = 1; factors < (curve->weights ? 6 : 3) && roots.dimension <= VL_MOST_COLLOCATED;
       factors++)
    roots = vl_roots_multiply(&roots, &derivatives);
  return (!curve->weights && vl_arcs_add_exact(arcs, span, part, &roots, VL_OWN_DENOMINATOR)) ||
         vl_arcs_add_exact(arcs, span, part, &roots, VL_BENDING);
}

static vl_shape *make(vl_scope *scope, void *context) {
  evolute *e = context;
  const vl_spine *spine = e->spine = vl_spine_new(scope, e->curve, NULL);
  vl_numbers flattest = {0};
  for (int k = 0; k < spine->spans.count; k++) {
    const vl_span *span = spine->spans.at + k;
    vl_spine_minima(spine, span, curvature, &flattest);
    for (int i = 0; i < flattest.count; i++) {
      double at = flattest.at[i], length = span->to - span->from,
             end = at < length / 2 ? 0 : length;
      bool stops = false;
      centre_at(spine, span, end, &stops);
      evolute_at(e, span, fabs(at - end) < (stops ? 0.01 : 1e-6) * length ? end : at);
    }
    vl_arena_tick(scope->arena);
  }
  vl_arcs arcs = {.spine = spine,
                  .field = evolute_at,
                  .context = e,
                  .dimension = e->curve->dimension,
                  .tolerance = e->tolerance,
                  .gain = 1};
  vl_arcs_open(&arcs, 1e-12);
  for (int k = 0; k < spine->spans.count; k++) {
    const vl_span *span = spine->spans.at + k;
    double part[] = {span->from, span->to};
    if (!add_exact(&arcs, span, part))
      vl_arcs_add_approximate(&arcs, span, part);
  }
  return vl_arcs_close(&arcs, 0);
}

vl_shape *vl_curve_evolute(const vl_shape *curve, double tolerance, vl_error *error) {
  evolute e = {.curve = curve, .tolerance = tolerance};
  return vl_scope_run(make, &e, error);
}
