#include "shape/construction/spine.h"

#include <float.h>

#include "shape/construction/reparametrize.h"
#include "shape/rebase.h"

enum { SAMPLES_PER_POINT = 6, GOLDEN_STEPS = 80, MOST_HALVINGS = 44 };

/* Weights further apart make an arc's speed so uneven that its control points no longer tell the
 * rounding in its derivatives. */
static const double WIDEST_WEIGHTS = 4;
/* A cut this near to another, as a fraction of the arc, would only make a sliver. */
static const double SLIVER = 1e-9;

static double arc_offset(const vl_spine *spine, const vl_span *span, double offset) {
  const vl_space *space = vl_span_space(spine, span);
  return vl_clamp(span->from - space->from + offset, 0, space->to - space->from);
}

void vl_spine_jet(const vl_spine *spine, const vl_span *span, double offset, int order,
                  vl_vector *jet) {
  vl_piece view;
  double u = arc_offset(spine, span, offset), numbers[4 * 3];
  vl_arena_check(spine->scope->arena, vl_shape_jet(vl_shape_piece(&view, spine->curve, span->arc),
                                                   &u, &order, numbers, spine->scope->error));
  for (int k = 0, d = spine->curve->dimension; k <= order; k++)
    jet[k] = (vl_vector){numbers[k * d], numbers[k * d + 1], d == 3 ? numbers[k * d + 2] : 0};
}

vl_vector vl_spine_derivative(const vl_spine *spine, const vl_span *span, double offset,
                              int order) {
  vl_piece view;
  double u = arc_offset(spine, span, offset), numbers[3] = {0};
  vl_arena_check(spine->scope->arena, vl_shape_at(vl_shape_piece(&view, spine->curve, span->arc),
                                                  &u, &order, numbers, spine->scope->error));
  return (vl_vector){numbers[0], numbers[1], numbers[2]};
}

double vl_spine_weight(const vl_spine *spine, const vl_span *span, double offset) {
  if (!spine->curve->weights)
    return 1;
  vl_piece view;
  vl_shape_piece(&view, spine->curve, span->arc);
  view.shape.points = view.shape.weights;
  view.shape.weights = NULL;
  view.shape.dimension = 1;
  double u = arc_offset(spine, span, offset), weight = 0;
  vl_arena_check(spine->scope->arena,
                 vl_shape_at(&view.shape, &u, NULL, &weight, spine->scope->error));
  return weight;
}

/* Rounding moves control points, whose differences are the derivative's. The error of an
 * approximate arc is about a polynomial of one degree more, so Markov's inequality applies. */
vl_doubt vl_spine_doubt(const vl_spine *spine, const vl_span *span, int order) {
  const vl_space *space = vl_span_space(spine, span);
  double n = vl_space_dimension(space), gain = 2 * n / (space->to - space->from);
  return (vl_doubt){span->rounding * pow(gain, order), spine->curve->error * pow(gain * n, order)};
}

/* The curve's own error counts only up to a limit, or a rough fit would seem to stop everywhere. */
double vl_spine_negligible(const vl_spine *spine, const vl_span *span, int order) {
  const vl_space *space = vl_span_space(spine, span);
  vl_doubt doubt = vl_spine_doubt(spine, span, order);
  double usual = span->extent / pow(space->to - space->from, order);
  return 8 * doubt.rounding + vl_clamp(doubt.inherited, 1e-10 * usual, 1e-6 * usual);
}

static double golden_section(const vl_spine *spine, const vl_span *span, vl_magnitude magnitude,
                             double low, double high) {
  const double part = 0.3819660112501051;
  double best = low + part * (high - low), least = magnitude(spine, span, best);
  for (int step = 0; step < GOLDEN_STEPS; step++) {
    bool right = high - best > best - low;
    double trial = best + part * ((right ? high : low) - best);
    double value = magnitude(spine, span, trial);
    if (value < least) {
      *(right ? &low : &high) = best;
      best = trial;
      least = value;
    } else {
      *(right ? &high : &low) = trial;
    }
  }
  return best;
}

/* Only dips that may reach zero are searched. Beside a zero, the sample beyond the nearest one is
 * at least three times as large. */
void vl_spine_minima(const vl_spine *spine, const vl_span *span, vl_magnitude magnitude,
                     vl_numbers *offsets) {
  int count = SAMPLES_PER_POINT * vl_space_dimension(vl_span_space(spine, span));
  double length = span->to - span->from, step = length / count;
  double before = NAN, here = magnitude(spine, span, step / 2);
  offsets->count = 0;
  for (int i = 0; i < count; i++) {
    double middle = (i + 0.5) * step;
    double after = i + 1 < count ? magnitude(spine, span, middle + step) : NAN;
    if (!(before < here) && !(after <= here) && fmax(before, after) > 1.5 * here)
      VL_PUSH(spine->scope->arena, *offsets,
              golden_section(spine, span, magnitude, fmax(0, middle - step),
                             fmin(length, middle + step)));
    before = here;
    here = after;
  }
}

static double speed(const vl_spine *spine, const vl_span *span, double offset) {
  return vl_norm(vl_spine_derivative(spine, span, offset, 1));
}

/* A place to cut an arc at, unless another cut lies within the margin. */
typedef struct {
  double at, margin;
} cut;
typedef VL_LIST(cut) cut_list;

/* Adds the places inside an arc at which the speed is zero, for all that can be told. */
static void find_cusps(const vl_spine *spine, const vl_span *arc, cut_list *cuts) {
  double zero = vl_spine_negligible(spine, arc, 1), length = arc->to - arc->from;
  vl_numbers slowest = {0};
  vl_spine_minima(spine, arc, speed, &slowest);
  for (int i = 0; i < slowest.count; i++) {
    double at = slowest.at[i], end = at < length / 2 ? 0 : length;
    bool of_the_end = fabs(at - end) < 1e-3 * length && speed(spine, arc, end) <= zero;
    if (speed(spine, arc, at) <= zero && !of_the_end)
      VL_PUSH(spine->scope->arena, *cuts, (cut){arc->from + at, SLIVER * length});
  }
  vl_arena_free(slowest.at);
}

/* Sets an arc's rounding, widens the box by its ends and middle, and says whether it moves. */
static bool survey(const vl_spine *spine, vl_span *arc, vl_bounds *box) {
  const vl_shape *curve = spine->curve;
  size_t d = (size_t)curve->dimension;
  const double *points = curve->points + arc->arc * curve->net * d;
  double largest = 0, extent = 0;
  for (size_t i = 0; i < curve->net * d; i++) {
    largest = vl_max(largest, fabs(points[i]));
    extent = vl_max(extent, fabs(points[i] - points[i % d]));
  }
  arc->extent = extent;
  arc->rounding = DBL_EPSILON * largest;
  for (int i = 0; i <= 3; i++) {
    vl_vector p;
    vl_spine_jet(spine, arc, (arc->to - arc->from) * i / 3, 0, &p);
    *box = vl_bounds_with(*box, p);
  }
  if (largest > 1e60 || (extent > 0 && largest < 1e-60))
    vl_scope_fail(spine->scope, VL_LIMIT,
                  "the curve's coordinates are past the limits of 1e-60 and 1e60; scale it first");
  return extent > 16 * arc->rounding;
}

static void cut_arc(vl_spine *spine, vl_span arc, const vl_axis *more) {
  vl_arena *arena = spine->scope->arena;
  double end = arc.to;
  cut_list cuts = {0};
  find_cusps(spine, &arc, &cuts);
  for (size_t k = more ? vl_axis_locate(more, arc.from) + 1 : 0;
       more && k < more->count && more->breaks[k] < end; k++) {
    const double *at = more->breaks + k; /* these may crowd towards an end, and must all stay */
    double shortest = vl_min(end - arc.from, vl_min(at[0] - at[-1], at[1] - at[0]));
    VL_PUSH(arena, cuts, (cut){*at, SLIVER * shortest});
  }
  VL_SORT(cuts, vl_rising);
  for (int i = 0; i < cuts.count; i++)
    if (cuts.at[i].at - arc.from > cuts.at[i].margin && end - cuts.at[i].at > cuts.at[i].margin) {
      arc.to = cuts.at[i].at;
      VL_PUSH(arena, spine->spans, arc);
      arc.from = arc.to;
    }
  arc.to = end;
  VL_PUSH(arena, spine->spans, arc);
  vl_arena_free(cuts.at);
}

static bool is_level(const vl_shape *curve, double size) {
  for (size_t i = 0; curve->dimension == 3 && i < curve->pieces * curve->net; i++) {
    double height = curve->points[2];
    if (fabs(curve->points[3 * i + 2] - height) >
        1e-12 * (size + fabs(height)) + vl_min(8 * curve->error, 1e-6 * size))
      return false;
  }
  return true;
}

/* The same curve with positive weights that are near each other on each arc. */
static const vl_shape *even_out(vl_scope *scope, const vl_shape *curve) {
  curve = vl_shape_normalize_weights(scope, curve, 1);
  for (int round = 0; round < MOST_HALVINGS; round++) {
    vl_space_list spaces = {0};
    for (size_t k = 0; k < curve->pieces; k++) {
      vl_space *space = curve->axes[0].spaces[k];
      double least = INFINITY, most = 0, middle = space->from + (space->to - space->from) / 2;
      for (size_t i = k * curve->net; i < (k + 1) * curve->net; i++) {
        least = vl_min(least, curve->weights[i]);
        most = vl_max(most, curve->weights[i]);
      }
      if (most > WIDEST_WEIGHTS * least && middle > space->from && middle < space->to) {
        vl_scope_append(scope, &spaces, vl_space_system(space), space->from, middle);
        vl_scope_append(scope, &spaces, vl_space_system(space), middle, space->to);
      } else {
        vl_scope_push(scope, &spaces, space);
      }
    }
    if ((size_t)spaces.count == curve->pieces)
      return curve;
    vl_axis axis = vl_scope_axis(scope, &spaces);
    curve = vl_hold_shape(scope, vl_shape_subdivide(curve, &axis, scope->error));
  }
  vl_scope_fail(scope, VL_LIMIT,
                "the weights of an arc are past the limit of 1e12 times each other");
}

vl_spine *vl_spine_new(vl_scope *scope, const vl_shape *curve, const vl_axis *cuts) {
  vl_arena_check(scope->arena, vl_check_rank(curve, 1, scope->error));
  if (curve->dimension != 2 && curve->dimension != 3)
    vl_scope_fail(scope, VL_INVALID,
                  "the curve must have 2 or 3 coordinates, not %d; project it with a matrix first",
                  curve->dimension);
  curve = curve->weights ? even_out(scope, curve) : curve;
  vl_spine *spine = vl_arena_allocate(scope->arena, 1, sizeof *spine);
  *spine = (vl_spine){.scope = scope, .curve = curve};
  vl_bounds box = VL_EMPTY_BOUNDS;
  for (size_t k = 0; k < curve->pieces; k++) {
    vl_span arc = {.arc = k, .from = curve->axes[0].breaks[k], .to = curve->axes[0].breaks[k + 1]};
    vl_arena_tick(scope->arena);
    if (survey(spine, &arc, &box))
      cut_arc(spine, arc, cuts);
  }
  if (spine->spans.count == 0)
    vl_scope_fail(scope, VL_INVALID, "the curve is a single point, so it has no tangent to follow");
  spine->size = vl_norm(vl_minus(box.high, box.low));
  spine->level = is_level(curve, spine->size);
  return spine;
}
