/* Each span is cut into panels on which Chebyshev series give the unit tangent T and the speed to
 * rounding. Their nodes avoid the ends, so a cusp needs no limit.
 *
 * On a panel with the middle tangent A, the least rotation from A to T carries a frame along that
 * twists at the rate -A·(T × T') / (1 + A·T). Turning it back by the integral of that gives the
 * rotation-minimizing frame (Bishop, 1975), with no use of the curvature: so it passes inflections
 * and straight stretches, and is as precise as the tangent. */
#include "shape/construction/frames.h"

#include <float.h>

#include "shape/construction/velocity.h"

enum { NODES = 24, MOST_DEPTH = 48, MOST_PANELS = 4 * VL_MAX_PIECES, MOST_ON_A_SPAN = 4000 };
enum { LENGTH = 3, TWIST, SERIES }; /* after the three coordinates of the tangent */

/* A joint that turns by less counts as smooth, and one that turns back to within this as a cusp. */
static const double STRAIGHT = 1e-8;

typedef struct vl_panel {
  double from, to; /* offsets in the span */
  double series[SERIES][NODES];
  vl_vector middle, normal; /* A, and the normal that is carried from there */
  vl_doubt tilt;
} panel;

typedef struct {
  vl_spine *spine;
  double cosines[NODES][NODES]; /* Chebyshev polynomial [k] at node [j] */
  vl_stops stops;               /* of the present span */
} follower;

static double clenshaw(const double *series, double x) {
  double next = 0, after = 0;
  for (int k = NODES - 1; k > 0; k--) {
    double own = series[k] + 2 * x * next - after;
    after = next;
    next = own;
  }
  return series[0] + x * next - after;
}

static vl_vector vector_at(double series[][NODES], double x) {
  return (vl_vector){clenshaw(series[0], x), clenshaw(series[1], x), clenshaw(series[2], x)};
}

/* Gives the size of the last terms, which stands for the error. */
static double expand(const follower *f, const double *values, double *series) {
  for (int k = 0; k < NODES; k++) {
    long double sum = 0;
    for (int j = 0; j < NODES; j++)
      sum += f->cosines[k][j] * (values[j] - values[0]);
    series[k] = (double)(k ? 2 * sum / NODES : values[0] + sum / NODES);
  }
  return fabs(series[NODES - 1]) + fabs(series[NODES - 2]);
}

static void differentiate(const double *series, double *out) {
  for (int k = NODES - 1; k >= 0; k--)
    out[k] = (k + 2 < NODES ? out[k + 2] : 0) + (k + 1 < NODES ? 2 * (k + 1) * series[k + 1] : 0);
  out[0] /= 2;
}

/* In place, from x = -1. */
static void integrate(double *series, double factor) {
  double before = 2 * series[0];
  for (int k = 1; k < NODES; k++) {
    double own = series[k];
    series[k] = factor * (before - (k + 1 < NODES ? series[k + 1] : 0)) / (2 * k);
    before = own;
  }
  series[0] = 0;
  series[0] = -clenshaw(series, -1);
}

/* Expands the tangent and the speed; false unless they have converged, and the tangent stays
 * within 60° of its middle. */
static bool expand_panel(const follower *f, const vl_span *span, panel *p, double *length_error) {
  double values[LENGTH + 1][NODES], fastest = 0, speed_roundoff = 0, tangent_roundoff = 0;
  for (int j = 0; j < NODES; j++) {
    vl_doubt doubt;
    double offset = p->from + (p->to - p->from) * (1 + f->cosines[1][j]) / 2;
    vl_vector velocity = vl_span_velocity(f->spine, span, f->stops, offset, &doubt);
    vl_vector tangent = vl_unit(velocity);
    double speed = vl_norm(velocity), own[] = {tangent.x, tangent.y, tangent.z, speed};
    for (int s = 0; s <= LENGTH; s++)
      values[s][j] = own[s];
    fastest = vl_max(fastest, speed);
    speed_roundoff += doubt.rounding / NODES;
    tangent_roundoff += doubt.rounding / speed / NODES;
    p->tilt = (vl_doubt){vl_clamp(doubt.rounding / speed, p->tilt.rounding, 2),
                         vl_clamp(doubt.inherited / speed, p->tilt.inherited, 2)};
  }
  double tail = 0, speed_tail = expand(f, values[LENGTH], p->series[LENGTH]);
  for (int s = 0; s < LENGTH; s++)
    tail += expand(f, values[s], p->series[s]);
  p->middle = vl_unit(vector_at(p->series, 0));
  p->tilt.rounding += 2 * tail;
  *length_error = speed_tail * (p->to - p->from);
  bool narrow = true;
  for (int j = 0; j < NODES; j++)
    narrow &= vl_dot(p->middle, (vl_vector){values[0][j], values[1][j], values[2][j]}) > 0.5;
  return (narrow || tangent_roundoff > 0.25) && tail <= 8 * DBL_EPSILON + tangent_roundoff / 4 &&
         speed_tail <= 4 * DBL_EPSILON * fastest + speed_roundoff / 4;
}

static void expand_twist(const follower *f, panel *p) {
  double derivatives[3][NODES], rates[NODES], turn = 0;
  for (int s = 0; s < 3; s++)
    differentiate(p->series[s], derivatives[s]);
  for (int j = 0; j < NODES; j++) {
    vl_vector tangent = vector_at(p->series, f->cosines[1][j]);
    vl_vector change = vector_at(derivatives, f->cosines[1][j]);
    rates[j] =
        vl_dot(p->middle, vl_cross(tangent, change)) / vl_max(1, 1 + vl_dot(p->middle, tangent));
    turn += 2 * vl_norm(change) / NODES;
  }
  f->spine->twist_error += expand(f, rates, p->series[TWIST]) / 4;
  if (f->spine->curve->dimension == 3)
    f->spine->twist_error += turn * p->tilt.inherited;
  f->spine->length_error += turn * f->spine->curve->error;
  integrate(p->series[TWIST], 1);
}

static void add_panels(const follower *f, const vl_span *span, double from, double to, int depth) {
  vl_spine *spine = f->spine;
  panel p = {.from = from, .to = to};
  double length_error = 0;
  vl_arena_tick(spine->scope->arena);
  if (!expand_panel(f, span, &p, &length_error) && depth < MOST_DEPTH) {
    add_panels(f, span, from, from + (to - from) / 2, depth + 1);
    add_panels(f, span, from + (to - from) / 2, to, depth + 1);
    return;
  }
  if (spine->panels.count == MOST_PANELS || spine->panels.count - span->panels[0] == MOST_ON_A_SPAN)
    vl_scope_fail(
        spine->scope, VL_LIMIT,
        "following the tangent is past the limit of %d steps for an arc, or %d in all, at "
        "u = %s; split the curve",
        MOST_ON_A_SPAN, MOST_PANELS, vl_rounded_digits(span->from + from, 9).text);
  expand_twist(f, &p);
  integrate(p.series[LENGTH], (to - from) / 2);
  spine->length_error += length_error;
  VL_PUSH(spine->scope->arena, spine->panels, p);
}

/* The least rotation from the unit vector a to b, applied to a vector across a. */
static vl_vector carried(vl_vector v, vl_vector a, vl_vector b) {
  v = vl_minus(v, vl_times(vl_plus(a, b), vl_dot(v, b) / vl_max(DBL_EPSILON, 1 + vl_dot(a, b))));
  return vl_unit(vl_minus(v, vl_times(b, vl_dot(v, b))));
}

static vl_station station_on(panel *p, double x) {
  vl_station s = {.tangent = vl_unit(vector_at(p->series, x)),
                  .length = clenshaw(p->series[LENGTH], x),
                  .tilt = p->tilt};
  s.normal =
      carried(vl_turned(p->normal, p->middle, clenshaw(p->series[TWIST], x)), p->middle, s.tangent);
  return s;
}

vl_station vl_spine_station(const vl_spine *spine, const vl_span *span, double offset) {
  int low = span->panels[0], high = span->panels[1] - 1;
  while (low < high) {
    int middle = (low + high + 1) / 2;
    if (offset < spine->panels.at[middle].from)
      high = middle - 1;
    else
      low = middle;
  }
  panel *p = spine->panels.at + low;
  vl_station s = station_on(p, vl_clamp(2 * (offset - p->from) / (p->to - p->from) - 1, -1, 1));
  vl_spine_jet(spine, span, offset, 0, &s.point);
  return s;
}

static double doubt_of(vl_doubt doubt) {
  return doubt.rounding + doubt.inherited;
}

/* Finds the joint at the end of a span, and gives the normal after it. */
static vl_vector cross_joint(const vl_spine *spine, vl_span *span, const vl_span *next) {
  vl_station in = vl_span_end(spine, span), out = vl_spine_station(spine, next, 0);
  vl_vector across = vl_cross(in.tangent, out.tangent);
  vl_joint *joint = &span->joint;
  *joint = (vl_joint){VL_CORNER_JOINT, vl_unit(across),
                      atan2(vl_norm(across), vl_dot(in.tangent, out.tangent))};
  double doubt = STRAIGHT + vl_min(0.05, 4 * (doubt_of(in.tilt) + doubt_of(out.tilt)));
  if (joint->angle <= doubt)
    joint->kind = VL_SMOOTH_JOINT;
  else if (joint->angle >= VL_PI - doubt)
    *joint = (vl_joint){VL_CUSP_JOINT, vl_cross(in.tangent, in.normal), VL_PI};
  if (vl_norm(vl_minus(in.point, out.point)) >
      1e-9 * spine->size + 16 * (span->rounding + next->rounding))
    joint->kind = VL_NO_JOINT;
  return carried(vl_turned(in.normal, joint->axis, joint->angle),
                 vl_turned(in.tangent, joint->axis, joint->angle), out.tangent);
}

static vl_vector first_normal(vl_vector tangent) {
  vl_vector left = {-tangent.y, tangent.x, 0};
  return vl_norm(left) > STRAIGHT ? vl_unit(left) : carried((vl_vector){1, 0, 0}, tangent, tangent);
}

/* Hands the normal and the length on from panel to panel. */
static void carry_frame(vl_spine *spine) {
  vl_vector start = vl_unit(vector_at(spine->panels.at[0].series, -1));
  vl_vector normal = first_normal(start);
  long double length = 0;
  for (int k = 0, count = spine->spans.count; k < count; k++) {
    vl_span *span = spine->spans.at + k;
    for (int i = span->panels[0]; i < span->panels[1]; i++) {
      panel *p = spine->panels.at + i;
      p->normal = carried(normal, vl_unit(vector_at(p->series, -1)), p->middle);
      vl_station end = station_on(p, 1);
      p->series[LENGTH][0] += (double)length;
      length += end.length;
      normal = end.normal;
    }
    normal = cross_joint(spine, span, spine->spans.at + (k + 1) % count);
    vl_arena_tick(spine->scope->arena);
  }
  spine->length = (double)length;
  vl_vector first = first_normal(start);
  double defect = atan2(vl_dot(start, vl_cross(normal, first)), vl_dot(normal, first));
  if (spine->spans.at[spine->spans.count - 1].joint.kind != VL_NO_JOINT && fabs(defect) > 1e-14)
    spine->holonomy = defect;
}

void vl_spine_follow(vl_spine *spine) {
  follower f = {.spine = spine};
  for (int k = 0; k < NODES; k++)
    for (int j = 0; j < NODES; j++)
      f.cosines[k][j] = (double)cosl(acosl(-1) * k * (j + 0.5L) / NODES);
  spine->length_error = 2 * spine->curve->error;
  for (int k = 0; k < spine->spans.count; k++) {
    vl_span *span = spine->spans.at + k;
    f.stops = vl_span_stops(spine, span);
    span->panels[0] = spine->panels.count;
    add_panels(&f, span, 0, span->to - span->from, 0);
    span->panels[1] = spine->panels.count;
  }
  carry_frame(spine);
}

/* A unit tangent that is made of waves turns at half the sum or difference of two of the curve's
 * frequencies. */
static bool snap_to_roots(const vl_roots *roots, double *rate, double tolerance) {
  for (int i = 0; i < roots->count; i++)
    for (int j = 0; j <= i; j++)
      for (int sign = -1; sign <= 1; sign += 2) {
        double half = fabs(roots->list[i].im + sign * roots->list[j].im) / 2;
        if (fabs(half - *rate) <= tolerance) {
          *rate = half;
          return true;
        }
      }
  return false;
}

bool vl_span_turns_steadily(const vl_spine *spine, const vl_span *span, double *turning,
                            double *twisting) {
  static const double places[] = {0.27, 0.81, 0.5};
  double length = span->to - span->from, tolerance = 1e-6 / length;
  const vl_system *system = vl_space_system(vl_span_space(spine, span));
  bool steady = vl_system_is_invariant(system);
  for (int i = 0; steady && i < 3; i++) {
    vl_vector jet[4];
    vl_spine_jet(spine, span, places[i] * length, 3, jet);
    vl_vector across = vl_cross(jet[1], jet[2]);
    double speed = vl_norm(jet[1]), bending = vl_norm(across) / speed / speed;
    double own = bending > tolerance ? vl_dot(vl_unit(across), jet[3]) / speed / bending : 0;
    steady = i == 0 || fabs(hypot(bending, own) - *turning) + fabs(own - *twisting) <= tolerance;
    *turning = hypot(bending, own);
    *twisting = own;
  }
  return steady && snap_to_roots(&system->roots, turning, tolerance);
}
