/* Offsets of plane curves. They are integral where the tangent turns steadily, and rational where
 * the hodograph is Pythagorean. */
#include "shape/construction/arcs.h"
#include "shape/construction/frames.h"
#include "volute.h"

enum { NEWTON_STEPS = 40 };

typedef struct {
  const vl_shape *curve;
  double distance, tolerance;
  vl_spine *spine;
  double (*parts)[2]; /* of each span, what is left of it by the corners beside it */
} offset;

static vl_arc_value offset_at(const void *context, const vl_span *span, double at) {
  const offset *o = context;
  vl_station s = vl_spine_station(o->spine, span, at);
  vl_vector left = {-s.tangent.y, s.tangent.x, 0};
  return (vl_arc_value){{vl_plus(s.point, vl_times(left, o->distance))},
                        {span->rounding + fabs(o->distance) * s.tilt.rounding,
                         o->curve->error + fabs(o->distance) * s.tilt.inherited}};
}

/* A place on the smooth stretch on one side of a corner. */
typedef struct {
  int span, limit; /* the span that it is on, and the furthest from the corner */
  double u;
} place;

static place beside(const offset *o, int span, int direction) {
  const vl_span *spans = o->spine->spans.at;
  place p = {span, span, direction < 0 ? spans[span].to : spans[span].from};
  for (int next = span + direction;
       next >= 0 && next < o->spine->spans.count && o->parts[next][0] < o->parts[next][1] &&
       spans[FLINT_MIN(next, p.limit)].joint.kind == VL_SMOOTH_JOINT;
       next += direction)
    p.limit = next;
  return p;
}

/* Moves a place by about a length along the curve, and keeps it on what is left of its stretch. */
static void advance(const offset *o, place *p, int corner, double length) {
  const vl_span *spans = o->spine->spans.at, *span = spans + p->span;
  vl_vector jet[2];
  vl_spine_jet(o->spine, span, p->u - span->from, 1, jet);
  int first = FLINT_MIN(corner, p->limit), last = FLINT_MAX(corner, p->limit);
  double mean = (vl_span_end(o->spine, span).length - vl_spine_station(o->spine, span, 0).length) /
                (span->to - span->from);
  double speed = vl_norm(jet[1]) > 1e-3 * mean ? vl_norm(jet[1]) : mean;
  p->u = vl_clamp(p->u + length / speed, o->parts[first][0], o->parts[last][1]);
  while (p->span > first && p->u < spans[p->span].from)
    p->span--;
  while (p->span < last && p->u > spans[p->span].to)
    p->span++;
}

/* The offset's point at a place, and its derivative by the curve's arc length. */
static vl_arc_value offset_jet(const offset *o, place p, vl_vector *derivative) {
  const vl_span *span = o->spine->spans.at + p.span;
  vl_vector jet[3];
  vl_spine_jet(o->spine, span, p.u - span->from, 2, jet);
  double stretch = 1 - o->distance * vl_cross(jet[1], jet[2]).z / pow(vl_norm(jet[1]), 3);
  *derivative = vl_times(vl_spine_station(o->spine, span, p.u - span->from).tangent,
                         stretch > 0.01 && stretch < 1e3 ? stretch : 1);
  return offset_at(o, span, p.u - span->from);
}

/* On the inner side of a corner the two offsets cross. Finds where by Newton's method, and drops
 * what lies between; false if they do not cross on the stretches beside the corner. */
static bool trim_corner(const offset *o, int before, int after) {
  place a = beside(o, before, -1), b = beside(o, after, 1);
  for (int step = 0; step < NEWTON_STEPS; step++) {
    vl_vector da, db;
    vl_arc_value p = offset_jet(o, a, &da), q = offset_jet(o, b, &db);
    vl_vector gap = vl_minus(q.vectors[0], p.vectors[0]);
    double grain = vl_norm(gap) / (p.doubt.rounding + q.doubt.rounding);
    if (grain <= 1 || (grain <= 16 && step > NEWTON_STEPS / 2)) {
      if (after <= before && (b.span > a.span || (b.span == a.span && b.u >= a.u)))
        return false; /* at the seam, the two places have passed each other */
      for (int k = a.span; k <= before; k++)
        o->parts[k][1] = vl_min(o->parts[k][1], a.u);
      for (int k = after; k <= b.span; k++)
        o->parts[k][0] = vl_max(o->parts[k][0], b.u);
      return true;
    }
    double sine = vl_cross(da, db).z;
    advance(o, &a, before, vl_cross(gap, db).z / sine);
    advance(o, &b, after, vl_cross(gap, da).z / sine);
  }
  return false;
}

static void add_span(vl_arcs *arcs, const vl_span *span, const double part[2]) {
  const vl_roots *own = vl_span_roots(arcs->spine, span);
  double turning = 0, twisting = 0;
  if (vl_arcs_add_exact(arcs, span, part, NULL, VL_OWN_DENOMINATOR))
    return;
  if (own && vl_span_turns_steadily(arcs->spine, span, &turning, &twisting)) {
    vl_roots roots = *own;
    vl_roots_include(&roots, 0, turning, 1);
    if (vl_arcs_add_exact(arcs, span, part, &roots, VL_OWN_DENOMINATOR))
      return;
  }
  if (!vl_arcs_add_pythagorean(arcs, span, part, own))
    vl_arcs_add_approximate(arcs, span, part);
}

static vl_shape *make(vl_scope *scope, void *context) {
  offset *o = context;
  if (!(fabs(o->distance) <= 1e60))
    vl_scope_fail(scope, VL_INVALID, "the distance must be finite, and within the limit of 1e60");
  vl_spine *spine = o->spine = vl_spine_new(scope, o->curve, NULL);
  if (!spine->level)
    vl_scope_fail(scope, VL_INVALID,
                  "an offset needs a curve in the plane, or at one height; for one in space, take "
                  "an isoline of its tube");
  vl_spine_follow(spine);
  int count = spine->spans.count;
  vl_span *spans = spine->spans.at;
  o->parts = vl_arena_allocate(scope->arena, (size_t)count, sizeof *o->parts);
  for (int k = 0; k < count; k++) {
    o->parts[k][0] = spans[k].from;
    o->parts[k][1] = spans[k].to;
  }
  vl_arcs arcs = {.spine = spine,
                  .field = offset_at,
                  .context = o,
                  .dimension = o->curve->dimension,
                  .tolerance = o->tolerance,
                  .gain = 1};
  vl_arcs_open(&arcs, 1e-12);
  bool *rounded = vl_arena_allocate(scope->arena, (size_t)count, sizeof *rounded);
  for (int k = 0; o->distance != 0 && k < count; k++) {
    vl_joint *joint = &spans[k].joint;
    if (joint->kind == VL_CUSP_JOINT) /* round its tip */
      joint->axis = (vl_vector){0, 0, o->distance > 0 ? -1 : 1};
    rounded[k] = (joint->kind == VL_CORNER_JOINT || joint->kind == VL_CUSP_JOINT) &&
                 (joint->axis.z * o->distance < 0 || !trim_corner(o, k, (k + 1) % count));
    vl_arena_tick(scope->arena);
  }
  for (int k = 0; k < count; k++) {
    const vl_span *span = spans + k;
    if (o->parts[k][1] - o->parts[k][0] > 1e-12 * (span->to - span->from))
      add_span(&arcs, span, o->parts[k]);
    if (rounded[k])
      vl_arcs_add_turn(&arcs, offset_at(o, span, span->to - span->from),
                       vl_span_end(spine, span).point, span->joint);
  }
  return vl_arcs_close(&arcs, 0);
}

vl_shape *vl_curve_offset(const vl_shape *curve, double distance, double tolerance,
                          vl_error *error) {
  offset o = {.curve = curve, .distance = distance, .tolerance = tolerance};
  return vl_scope_run(make, &o, error);
}
