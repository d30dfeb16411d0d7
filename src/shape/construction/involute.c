/* The end of a taut string that is unwound from a curve: c - s·T. At a cusp the string starts to
 * wind up again, so that its end moves on smoothly; at a corner it swings about the corner. */
#include "shape/construction/arcs.h"
#include "shape/construction/frames.h"
#include "volute.h"

typedef struct {
  const vl_shape *curve;
  double length, tolerance;
  const vl_spine *spine;
  double *extra; /* for each span: the free string, less the curve's arc length */
} involute;

static vl_arc_value involute_at(const void *context, const vl_span *span, double offset) {
  const involute *in = context;
  vl_station s = vl_spine_station(in->spine, span, offset);
  double string = s.length + in->extra[span - in->spine->spans.at];
  return (vl_arc_value){{vl_minus(s.point, vl_times(s.tangent, string))},
                        {span->rounding + 2e-16 * s.length + fabs(string) * s.tilt.rounding,
                         in->curve->error + fabs(string) * s.tilt.inherited}};
}

/* Integrating the speed raises the multiplicity of the root 0 by one, and the tangent moves it. */
static void raise_root(vl_roots *roots, double frequency) {
  int known = vl_roots_find(roots, 0, frequency);
  vl_roots_include(roots, 0, frequency, known < 0 ? 1 : roots->list[known].multiplicity + 1);
}

static bool add_exact(vl_arcs *arcs, const vl_span *span, const double part[2]) {
  const vl_roots *own = vl_span_roots(arcs->spine, span);
  if (vl_arcs_add_exact(arcs, span, part, NULL, VL_OWN_DENOMINATOR))
    return true;
  if (!own)
    return false;
  vl_roots roots = *own;
  double turning = 0, twisting = 0;
  if (vl_span_turns_steadily(arcs->spine, span, &turning, &twisting)) {
    raise_root(&roots, turning);
    if (vl_arcs_add_exact(arcs, span, part, &roots, VL_OWN_DENOMINATOR))
      return true;
  }
  roots = *own;
  if (own->count > 1 && own->list[0].multiplicity == 1)
    raise_root(&roots, 0);
  /* The length of a rational curve holds arctangents. */
  return !arcs->spine->curve->weights && vl_arcs_add_pythagorean(arcs, span, part, &roots);
}

static vl_shape *make(vl_scope *scope, void *context) {
  involute *in = context;
  if (!(fabs(in->length) <= 1e60))
    vl_scope_fail(scope, VL_INVALID, "the length must be finite, and within the limit of 1e60");
  vl_spine *spine = vl_spine_new(scope, in->curve, NULL);
  vl_spine_follow(spine);
  in->spine = spine;
  int count = spine->spans.count;
  in->extra = vl_arena_allocate(scope->arena, (size_t)count, sizeof *in->extra);
  in->extra[0] = in->length;
  for (int k = 0; k + 1 < count; k++) {
    const vl_span *span = spine->spans.at + k;
    in->extra[k + 1] = span->joint.kind == VL_CUSP_JOINT
                           ? -in->extra[k] - 2 * vl_span_end(spine, span).length
                           : in->extra[k];
  }
  vl_arcs arcs = {.spine = spine,
                  .field = involute_at,
                  .context = in,
                  .dimension = in->curve->dimension,
                  .tolerance = in->tolerance,
                  .gain = 1};
  vl_arcs_open(&arcs, 1e-12);
  for (int k = 0; k < count; k++) {
    const vl_span *span = spine->spans.at + k;
    double part[] = {span->from, span->to};
    if (!add_exact(&arcs, span, part))
      vl_arcs_add_approximate(&arcs, span, part);
    if (k + 1 < count && span->joint.kind == VL_CORNER_JOINT)
      vl_arcs_add_turn(&arcs, involute_at(in, span, span->to - span->from),
                       vl_span_end(spine, span).point, span->joint);
  }
  return vl_arcs_close(&arcs, spine->length_error);
}

vl_shape *vl_curve_involute(const vl_shape *curve, double length, double tolerance,
                            vl_error *error) {
  involute in = {.curve = curve, .length = length, .tolerance = tolerance};
  return vl_scope_run(make, &in, error);
}
