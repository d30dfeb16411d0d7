/* Tight bounds of a curve. A coordinate turns no more often than its control polygon does. So an
 * arc is halved until the polygon turns once at most, or lies in the box; and a single summit
 * cannot escape a grid that closes in on its highest point. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/vector.h"
#include "shape/bounds/box.h"
#include "shape/rebase.h"
#include "shape/weights.h"

enum { STEPS = 14, MOST_HALVINGS = 60 };

typedef struct {
  double *low, *high;
  double *roundoff; /* for each coordinate: an overhang this small is rounding */
  double *points;   /* room for STEPS + 1 */
} search;

/* Raises *bound to the top of sign · coordinate. */
static bool close_in(const search *s, const vl_shape *arc, int c, int sign, double *bound,
                     vl_error *error) {
  double end = arc->axes[0].breaks[1], from = 0, to = end;
  double u[STEPS + 1], drop = INFINITY, top = -INFINITY;
  /* Without weights, a summit of powers, exponentials and waves is broad, except beside an end. */
  bool broad = !arc->weights && vl_system_is_invariant(vl_axis_system(arc->axes));
  for (int round = 0; round < 100 && drop > s->roundoff[c] && from < to; round++) {
    for (int i = 0; i <= STEPS; i++)
      u[i] = vl_min(from + (to - from) * i / STEPS, to);
    if (!vl_shape_grid(arc, (const double *[]){u}, (size_t[]){STEPS + 1}, NULL, s->points, error))
      return false;
    const double *values = s->points + c;
    int best = 0, d = arc->dimension;
    for (int i = 1; i <= STEPS; i++)
      best = sign * values[i * d] > sign * values[best * d] ? i : best;
    int before = FLINT_MAX(best - 1, 0), after = FLINT_MIN(best + 1, STEPS);
    top = fmax(top, sign * values[best * d]);
    drop = sign * values[best * d] - fmin(sign * values[before * d], sign * values[after * d]);
    from = u[before];
    to = u[after];
    if (broad && from > 0 && to < end && top + 2 * drop < sign * *bound)
      break;
  }
  *bound = sign * fmax(sign * *bound, top);
  return true;
}

static int count_turns(const vl_shape *arc, int c) {
  int turns = 0, heading = 0, d = arc->dimension;
  for (int i = 1; i < (int)arc->net; i++) {
    double step = arc->points[i * d + c] - arc->points[(i - 1) * d + c];
    int now = (step > 0) - (step < 0);
    turns += now * heading < 0;
    heading = now ? now : heading;
  }
  return turns;
}

/* Searches the coordinates that turn once, and tells whether any other reaches out of the box. */
static bool bound_simple(const search *s, const vl_shape *arc, bool *unsettled, vl_error *error) {
  *unsettled = false;
  for (int k = 0; k < 2 * arc->dimension; k++) {
    int c = k / 2, sign = k % 2 ? 1 : -1;
    double *bound = (k % 2 ? s->high : s->low) + c, overhang = 0;
    for (size_t i = 0; i < arc->net; i++)
      overhang = vl_max(sign * (arc->points[i * (size_t)arc->dimension + c] - *bound), overhang);
    if (overhang > s->roundoff[c] && count_turns(arc, c) > 1)
      *unsettled = true;
    else if (overhang > s->roundoff[c] && !close_in(s, arc, c, sign, bound, error))
      return false;
  }
  return true;
}

static bool bound_arcs(const search *s, const vl_shape *curve, int halvings, vl_error *error) {
  bool ok = true, unsettled = false, any = false;
  vl_piece view;
  vl_box_add_corners(s->low, s->high, curve);
  for (size_t k = 0; ok && k < curve->pieces; k++) {
    ok =
        bound_simple(s, vl_shape_piece(&view, curve, k), &unsettled, error) && vl_keep_going(error);
    any = any || unsettled;
  }
  for (size_t k = 0; ok && any && halvings > 0 && k < curve->pieces; k++) {
    const vl_shape *arc = vl_shape_piece(&view, curve, k);
    ok = bound_simple(s, arc, &unsettled, error);
    if (!ok || !unsettled)
      continue;
    /* A space that changes with its interval is halved where it is; any other, where doubles are
     * fine. */
    vl_shape placed = *arc;
    vl_axis halves;
    if (!vl_system_is_invariant(vl_axis_system(arc->axes)))
      placed.axes[0] = vl_axis_piece(curve->axes, k);
    if (!vl_axis_init_parts(&halves, NULL, placed.axes, NULL, 2, NULL))
      continue; /* too short to halve */
    vl_shape *finer = vl_shape_subdivide(&placed, &halves, error);
    ok = finer && bound_arcs(s, finer, halvings - 1, error);
    vl_shape_release(finer);
    vl_axis_clear(&halves);
  }
  return ok;
}

bool vl_bound_curve(const vl_shape *curve, double *low, double *high, vl_error *error) {
  vl_shape *positive = NULL;
  if (!vl_shape_is_positive(curve)) {
    positive =
        vl_shape_make_positive(vl_shape_subdivide(curve, curve->axes, error), 1, NULL, NULL, NULL);
    if (!positive)
      return vl_bound_by_climbing(curve, low, high, error);
    curve = positive;
  }
  size_t d = (size_t)curve->dimension;
  search s = {low, high, vl_allocate((STEPS + 2) * d, sizeof(double), error), NULL};
  if (s.roundoff) {
    s.points = s.roundoff + d;
    for (size_t i = 0; i < curve->pieces * curve->net * d; i++)
      s.roundoff[i % d] = fmax(s.roundoff[i % d], DBL_EPSILON * fabs(curve->points[i]));
    for (size_t c = 0; curve->weights && c < d; c++) /* a point of small weight may lie far out */
      s.roundoff[c] = fmin(s.roundoff[c], 4 * DBL_EPSILON * fmax(fabs(low[c]), fabs(high[c])) +
                                              1e-6 * s.roundoff[c]);
  }
  bool ok = s.roundoff && bound_arcs(&s, curve, MOST_HALVINGS, error);
  free(s.roundoff);
  vl_shape_release(positive);
  return ok;
}
