/* Tracing has two halves. This one halves the parameter range until each part is out of sight, or
 * is a polynomial to well within the tolerance: that is so when its Chebyshev series has died away,
 * which also rules out aliasing. Halving closes in on corners, poles, jumps and gaps by itself.
 * The other half (fit.c) sees only polynomials, which are cheap and have derivatives. */
#include "path/trace.h"

#include <float.h>
#include <math.h>

#include "base/error.h"
#include "base/vector.h"
#include "path/clip.h"
#include "path/fit.h"

enum {
  DEGREE = VL_PIECE_DEGREE,
  NODES = DEGREE + 1,
  RUN = 64,             /* pieces that are fitted together */
  DEPTH = 60,           /* halvings of one span */
  BUDGET = 300000,      /* parts for a whole curve, */
  BUDGET_PER_SPAN = 64, /* and more for each span */
};
/* In pt. It leaves room, within the promised 0.02 pt, for cairo's rounding to 1/256 pt. */
static const double TOLERANCE = 0.015;
static const double PIECE_FRACTION = 0.1; /* of the tolerance; the cubics get the rest */
static const double OVERSHOOT = 0.25;     /* of the clip's size */
static const double JUMP = 0.25;          /* pt: a smaller step is drawn through */
static const double BLUR = 0.125;         /* pt */
/* A parameter off the nodes, in [-1, 1], at which a series must agree with the function. */
static const double WITNESS = 0.1180339887498949;

/* cos(kπ/12) */
static const double COSINE[2 * DEGREE] = {1,
                                          0.9659258262890683,
                                          0.8660254037844386,
                                          0.7071067811865476,
                                          0.5,
                                          0.25881904510252074,
                                          0,
                                          -0.2588190451025207,
                                          -0.5,
                                          -0.7071067811865476,
                                          -0.8660254037844386,
                                          -0.9659258262890683,
                                          -1,
                                          -0.9659258262890683,
                                          -0.8660254037844386,
                                          -0.7071067811865476,
                                          -0.5,
                                          -0.2588190451025207,
                                          0,
                                          0.25881904510252074,
                                          0.5,
                                          0.7071067811865476,
                                          0.8660254037844386,
                                          0.9659258262890683};

typedef struct {
  const vl_trace *trace;
  vl_path *path;
  vl_error *error;
  vl_box reach; /* the clip and its overshoot */
  double tolerance;
  size_t budget;
  bool pen_down;
  size_t run_length;
  vl_trace_piece run[RUN];
} tracer;

static void flush(tracer *t) {
  /* Count the parameter from 0 to 1, so that no range is too far, too long or too short. */
  if (t->run_length > 0) {
    double origin = t->run[0].from, length = t->run[t->run_length - 1].to - origin;
    for (size_t i = 0; i < t->run_length; i++) {
      t->run[i].from = (t->run[i].from - origin) / length;
      t->run[i].to = (t->run[i].to - origin) / length;
    }
  }
  vl_trace_fit(t->run, t->run_length, (1 - PIECE_FRACTION) * t->tolerance, t->path);
  t->run_length = 0;
}

static void lift(tracer *t) {
  flush(t);
  t->pen_down = t->pen_down && t->trace->filled;
}

/* Brings the pen to a point, with a line if it is down. */
static void go_to(tracer *t, vl_point2 point) {
  flush(t);
  vl_path *path = t->path;
  if (!t->pen_down || path->point_count == 0) {
    vl_path_move(path, point);
  } else {
    vl_point2 pen = path->points[path->point_count - 1];
    if (fabs(pen.x - point.x) + fabs(pen.y - point.y) > PIECE_FRACTION * t->tolerance)
      vl_path_line(path, point);
  }
  t->pen_down = true;
}

static void draw_line(tracer *t, vl_point2 from, vl_point2 to) {
  vl_box clip = t->trace->clip;
  vl_point2 end = to;
  if (t->trace->filled) {
    go_to(t, vl_clip_clamp(clip, from));
    vl_clip_edge(t->path, clip, from, to);
  } else if (vl_clip_segment(clip, &from, &to)) {
    go_to(t, from);
    go_to(t, to);
    t->pen_down = to.x == end.x && to.y == end.y;
  } else {
    lift(t);
  }
}

/* The Chebyshev series through points at s = -cos(jπ/12). */
static void find_series(const vl_point2 *points, vl_point2 *series) {
  enum { HALF = DEGREE / 2 };
  vl_point2 folded[2][HALF + 1]; /* the even and the odd part, about the middle point */
  vl_point2 middle = points[HALF];
  for (int j = 0; j <= HALF; j++) {
    vl_point2 a = points[DEGREE - j], b = points[j];
    double weight = (j ? 2.0 : 1.0) / DEGREE;
    folded[0][j] = (vl_point2){weight * ((a.x - middle.x) + (b.x - middle.x)),
                               weight * ((a.y - middle.y) + (b.y - middle.y))};
    folded[1][j] = (vl_point2){weight * (a.x - b.x), weight * (a.y - b.y)};
  }
  for (int k = 0; k <= DEGREE; k++) {
    vl_point2 sum = {0, 0};
    for (int j = 0; j < HALF; j++) {
      sum.x += COSINE[j * k % (2 * DEGREE)] * folded[k % 2][j].x;
      sum.y += COSINE[j * k % (2 * DEGREE)] * folded[k % 2][j].y;
    }
    series[k] = k % DEGREE ? sum : (vl_point2){sum.x / 2, sum.y / 2};
  }
  series[0].x += middle.x;
  series[0].y += middle.y;
}

/* How far, in x and in y, the series may be from the function. */
static vl_point2 estimate_error(const vl_point2 *series, vl_point2 witness) {
  vl_point2 tail = {0, 0};
  double term = 1, before = WITNESS;
  for (int k = 0; k <= DEGREE; k++) {
    witness.x -= term * series[k].x;
    witness.y -= term * series[k].y;
    double next = 2 * WITNESS * term - before;
    before = term;
    term = next;
    if (k > DEGREE - 3) {
      tail.x += fabs(series[k].x);
      tail.y += fabs(series[k].y);
    }
  }
  return (vl_point2){tail.x + fabs(witness.x), tail.y + fabs(witness.y)};
}

/* A box about the series: the nodes' own, widened by how far it can bulge between them. */
static vl_box find_hull(const vl_point2 *points, const vl_point2 *series, vl_point2 deviation) {
  vl_box box = vl_box_at(points[0]);
  vl_point2 pad = {2 * deviation.x, 2 * deviation.y};
  const double bulge = 0.0086; /* (π/12)² / 8, for each unit of the second derivative in angle */
  for (int k = 1; k <= DEGREE; k++) {
    box = vl_box_union(vl_box_at(points[k]), box);
    pad.x += bulge * k * k * fabs(series[k].x);
    pad.y += bulge * k * k * fabs(series[k].y);
  }
  return (vl_box){box.x0 - pad.x, box.y0 - pad.y, box.x1 + pad.x, box.y1 + pad.y};
}

static void add_piece(tracer *t, double from, double to, vl_point2 start, vl_point2 *series) {
  if (t->run_length == 0 || t->run_length == RUN)
    go_to(t, start);
  vl_trace_piece *piece = &t->run[t->run_length++];
  piece->from = from;
  piece->to = to;
  /* To powers of s, in place: T(k) = 2s T(k-1) - T(k-2), one power at a time. */
  for (int low = 0; low < DEGREE - 1; low++) {
    for (int k = DEGREE; k >= low + 2; k--) {
      series[k - 2].x -= series[k].x;
      series[k - 2].y -= series[k].y;
      series[k].x *= 2;
      series[k].y *= 2;
    }
  }
  for (int k = 0; k <= DEGREE; k++)
    piece->powers[k] = series[k];
}

/* Whether the points go up and down in a strip too narrow for the eye to part them. */
static bool oscillates(const vl_point2 *points) {
  int turns = 0;
  double heading = 0;
  for (int j = 0; j < DEGREE; j++) {
    if (fabs(points[j + 1].x - points[0].x) > BLUR)
      return false;
    double step = points[j + 1].y - points[j].y;
    turns += step * heading < 0;
    heading = step != 0 ? step : heading;
  }
  return turns > 2;
}

/* Draws a blur as its two extremes. */
static void draw_blur(tracer *t, const vl_point2 *points) {
  int low = 0, high = 0;
  for (int j = 1; j <= DEGREE; j++) {
    low = points[j].y < points[low].y ? j : low;
    high = points[j].y > points[high].y ? j : high;
  }
  int first = low < high ? low : high, second = low + high - first;
  draw_line(t, points[0], points[first]);
  draw_line(t, points[first], points[second]);
  draw_line(t, points[second], points[DEGREE]);
}

/* Whether all the points are past one side of the clip. */
static bool all_beyond(vl_box clip, const vl_point2 *points) {
  unsigned sides = 15;
  for (int j = 0; j <= DEGREE; j++)
    sides &= (points[j].x < clip.x0 ? 1U : 0) | (points[j].x > clip.x1 ? 2U : 0) |
             (points[j].y < clip.y0 ? 4U : 0) | (points[j].y > clip.y1 ? 8U : 0);
  return sides != 0;
}

static void pass_outside(tracer *t, vl_point2 from, vl_point2 to) {
  lift(t);
  if (t->trace->filled) {
    go_to(t, vl_clip_clamp(t->trace->clip, from));
    go_to(t, vl_clip_clamp(t->trace->clip, to));
  }
}

/* Draws or skips a part whose points are all finite; false if it must be halved first. */
static bool draw_part(tracer *t, double from, double to, const vl_point2 *points, vl_point2 witness,
                      int depth) {
  const vl_trace *trace = t->trace;
  vl_point2 series[NODES];
  find_series(points, series);
  vl_point2 deviation = estimate_error(series, witness);
  vl_box hull = find_hull(points, series, deviation), clip = trace->clip;
  bool fine = to - from < trace->resolution || depth > DEPTH / 3;
  if (hull.x1 < clip.x0 || hull.x0 > clip.x1 || hull.y1 < clip.y0 || hull.y0 > clip.y1 ||
      (fine && trace->jumps && all_beyond(clip, points))) {
    pass_outside(t, points[0], points[DEGREE]);
    return true;
  }
  double allowed = PIECE_FRACTION * t->tolerance + 4 * trace->roundoff;
  if (!trace->jumps) /* the parameters are rounded too */
    allowed += 4 * DBL_EPSILON * fmax(fabs(from), fabs(to)) / (to - from) *
               (hull.x1 - hull.x0 + hull.y1 - hull.y0);
  if (deviation.x + deviation.y <= allowed && vl_box_holds(t->reach, hull)) {
    add_piece(t, from, to, points[0], series);
    return true;
  }
  if (to - from < trace->resolution && oscillates(points)) {
    draw_blur(t, points);
    return true;
  }
  return false;
}

/* NOLINTNEXTLINE(misc-no-recursion): DEPTH bounds it */
static bool trace_part(tracer *t, double from, double to, int depth) {
  if (t->budget-- == 0)
    return vl_fail(t->error, VL_LIMIT,
                   "the curve is too intricate to draw: %d parts do not resolve it near %g; "
                   "draw a shorter range",
                   BUDGET, from);
  if (t->budget % 1024 == 0 && !vl_keep_going(t->error))
    return false;

  enum { AT_WITNESS = DEGREE / 2 + 1 };
  double half = (to - from) / 2, middle = from + half, parameters[NODES + 1];
  for (int j = 0; j <= NODES; j++) {
    double s = j == AT_WITNESS ? WITNESS : -COSINE[j - (j > AT_WITNESS)];
    double at = middle + half * s;
    parameters[j] = j == 0 || at < from ? from : j == NODES || at > to ? to : at;
  }
  vl_point2 points[NODES + 1];
  if (!t->trace->function(t->trace->context, parameters, NODES + 1, points, t->error))
    return false;
  int finite = 0;
  for (int j = 0; j <= NODES; j++)
    finite += vl_point2_finite(points[j]);
  vl_point2 witness = points[AT_WITNESS];
  for (int j = AT_WITNESS; j < NODES; j++)
    points[j] = points[j + 1];

  if (finite == NODES + 1 && draw_part(t, from, to, points, witness, depth))
    return true;
  bool ragged = finite <= NODES && to - from < t->trace->resolution * 0x1p-20;
  if (finite > 0 && !ragged && depth < DEPTH && half > 8 * DBL_EPSILON * fabs(middle))
    return trace_part(t, from, middle, depth + 1) && trace_part(t, middle, to, depth + 1);

  vl_point2 first = points[0], last = points[DEGREE];
  if (finite == NODES + 1 &&
      (!t->trace->jumps || t->trace->filled || hypot(last.x - first.x, last.y - first.y) < JUMP))
    draw_line(t, first, last);
  else
    lift(t);
  return true;
}

static void start(tracer *t, const vl_trace *trace, vl_path *path, vl_error *error) {
  vl_box clip = trace->clip;
  double dx = OVERSHOOT * (clip.x1 - clip.x0), dy = OVERSHOOT * (clip.y1 - clip.y0);
  t->trace = trace;
  t->path = path;
  t->error = error;
  t->reach = (vl_box){clip.x0 - dx, clip.y0 - dy, clip.x1 + dx, clip.y1 + dy};
  t->tolerance = fmax(TOLERANCE, trace->roundoff);
  t->budget = BUDGET;
  t->pen_down = trace->joined;
  t->run_length = 0;
}

static bool trace_span(tracer *t, double from, double to) {
  t->budget += BUDGET_PER_SPAN;
  return !(from < to) || trace_part(t, from, to, 0);
}

static bool finish(tracer *t) {
  flush(t);
  return !t->path->failed || vl_fail(t->error, VL_MEMORY, "out of memory for a curve's path");
}

bool vl_trace_curve(const vl_trace *trace, const double *breaks, size_t count, vl_path *path,
                    vl_error *error) {
  tracer t;
  start(&t, trace, path, error);
  for (size_t i = 1; i < count; i++)
    if (!trace_span(&t, breaks[i - 1], breaks[i]))
      return false;
  return finish(&t);
}

/* Whether the piece from `from` ends at a joint away from where the next starts, by more than the
 * rounding of the parameter explains. */
static bool find_tear(const tracer *t, double from, double joint, bool *torn) {
  double last = nextafter(joint, from), at[3] = {nextafter(last, from), last, joint};
  vl_point2 p[3];
  if (!t->trace->function(t->trace->context, at, 3, p, t->error))
    return false;
  *torn = hypot(p[2].x - p[1].x, p[2].y - p[1].y) >
          JUMP + 4 * (t->trace->roundoff + hypot(p[1].x - p[0].x, p[1].y - p[0].y));
  return true;
}

bool vl_trace_along(const vl_trace *trace, const vl_shape *shape, int axis, double from, double to,
                    vl_path *path, vl_error *error) {
  const double *breaks = vl_shape_breaks(shape, axis);
  size_t count = vl_shape_piece_count(shape, axis), first = 0;
  for (size_t last = count; last - first > 1;) {
    size_t middle = (first + last) / 2;
    *(breaks[middle] <= from ? &first : &last) = middle;
  }
  /* A piece with many control points can hide a detail between one set of nodes. */
  int parts = 1 + vl_shape_net_size(shape, axis) / DEGREE;
  tracer t;
  start(&t, trace, path, error);
  for (size_t i = first; i < count && breaks[i] < to; i++) {
    double a = fmax(from, breaks[i]), b = fmin(to, breaks[i + 1]);
    bool torn = false;
    if (i + 1 < count && b == breaks[i + 1] && !find_tear(&t, a, b, &torn))
      return false;
    b = torn ? nextafter(b, a) : b;
    double step = (b - a) / parts;
    for (int k = 0; k < parts; k++)
      if (!trace_span(&t, a + k * step, k + 1 == parts ? b : a + (k + 1) * step))
        return false;
    if (torn)
      lift(&t);
  }
  return finish(&t);
}
