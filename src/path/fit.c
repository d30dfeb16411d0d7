/* Walks along polynomial pieces, laying the longest cubic that fits at each step.
 *
 * A cubic keeps the curve's end points and tangents, so that joints are smooth, and starts as the
 * Hermite cubic. Gauss-Newton steps on the lengths of its two handles then shrink its distance from
 * the curve, whatever the parameters: the error falls with the sixth power of the step, not the
 * fourth (de Boor, Höllig and Sabin, 1987), which about halves the number of cubics. A step never
 * passes a corner or a cusp, so these are the ends of cubics and stay sharp. */
#include "path/fit.h"

#include <math.h>

#include "base/vector.h"

enum {
  SAMPLES = 8,    /* steps between the points that a cubic is fitted to */
  CHECKS = 15,    /* points that it is then checked at, at least */
  ITERATIONS = 4, /* of Gauss-Newton */
  ATTEMPTS = 40,  /* at ever shorter steps, after which a straight line must do */
};
static const double CORNER = 0.02; /* the tangent of the least angle that counts as one */
static const double MARGIN = 0.9;  /* of the tolerance, for what lies between the checks */

typedef struct {
  vl_point2 at, velocity;
} sample;

/* A stretch without corners; parameters count from its start. */
typedef struct {
  const vl_trace_piece *pieces;
  size_t count, current;
  double origin, tolerance;
} stretch;

/* Points are worked on eight at a time, in loops of fixed length with no branches. These compile to
 * vector instructions, and the long chains of one point overlap with the others'. */
typedef struct {
  double x[SAMPLES], y[SAMPLES];
} batch;

/* a + s (b + s (c + s d)) */
typedef struct {
  vl_point2 a, b, c, d;
} cubic;

typedef struct {
  double from, to;
  sample samples[SAMPLES + 1];
  double feet[SAMPLES + 1]; /* where on the cubic each sample is nearest */
  vl_point2 first, second;  /* the inner control points */
  cubic cubic;
} attempt;

static vl_point2 minus(vl_point2 a, vl_point2 b) {
  return (vl_point2){a.x - b.x, a.y - b.y};
}

static vl_point2 times(double factor, vl_point2 a) {
  return (vl_point2){factor * a.x, factor * a.y};
}

/* a + factor b */
static vl_point2 along(vl_point2 a, double factor, vl_point2 b) {
  return (vl_point2){a.x + factor * b.x, a.y + factor * b.y};
}

static double dot(vl_point2 a, vl_point2 b) {
  return a.x * b.x + a.y * b.y;
}

static double cross(vl_point2 a, vl_point2 b) {
  return a.x * b.y - a.y * b.x;
}

static double norm(vl_point2 a) {
  return sqrt(dot(a, a));
}

static sample piece_at(const vl_trace_piece *piece, double s) {
  vl_point2 at = piece->powers[VL_PIECE_DEGREE], slope = {0, 0};
  for (int k = VL_PIECE_DEGREE - 1; k >= 0; k--) {
    slope = along(at, s, slope);
    at = along(piece->powers[k], s, at);
  }
  return (sample){at, times(2 / (piece->to - piece->from), slope)};
}

static batch piece_at_each(const vl_trace_piece *piece, const double *restrict s) {
  batch at = {{0}, {0}};
  for (int k = VL_PIECE_DEGREE; k >= 0; k--) {
#pragma GCC unroll 8
    for (int i = 0; i < SAMPLES; i++) {
      at.x[i] = at.x[i] * s[i] + piece->powers[k].x;
      at.y[i] = at.y[i] * s[i] + piece->powers[k].y;
    }
  }
  return at;
}

static sample stretch_at(stretch *curve, double t) {
  const vl_trace_piece *pieces = curve->pieces;
  size_t i = curve->current;
  while (i > 0 && t < pieces[i].from - curve->origin)
    i--;
  while (i + 1 < curve->count && t > pieces[i].to - curve->origin)
    i++;
  curve->current = i;
  double width = pieces[i].to - pieces[i].from;
  return piece_at(&pieces[i],
                  vl_clamp(2 * (t - (pieces[i].from - curve->origin)) / width - 1, -1, 1));
}

/* Moves each `s` toward the cubic's nearest point to its target by Newton's method, and replaces
 * the target by the way from there to it. That is never too short. Gives the longest's square. */
static double approach(cubic c, batch *restrict targets, double *restrict s, int steps) {
  for (int step = 0; step < steps; step++) {
    for (int i = 0; i < SAMPLES; i++) {
      double t = s[i];
      double x = targets->x[i] - (c.a.x + t * (c.b.x + t * (c.c.x + t * c.d.x)));
      double y = targets->y[i] - (c.a.y + t * (c.b.y + t * (c.c.y + t * c.d.y)));
      double dx = c.b.x + t * (2 * c.c.x + 3 * t * c.d.x),
             dy = c.b.y + t * (2 * c.c.y + 3 * t * c.d.y);
      double move = (x * dx + y * dy) / (dx * dx + dy * dy + 1e-300);
      s[i] = vl_min(vl_max(t + vl_min(vl_max(move, -0.1), 0.1), 0), 1);
    }
  }
  for (int i = 0; i < SAMPLES; i++) {
    targets->x[i] -= c.a.x + s[i] * (c.b.x + s[i] * (c.c.x + s[i] * c.d.x));
    targets->y[i] -= c.a.y + s[i] * (c.b.y + s[i] * (c.c.y + s[i] * c.d.y));
  }
  double worst = 0;
  for (int i = 0; i < SAMPLES; i++)
    worst = vl_max(targets->x[i] * targets->x[i] + targets->y[i] * targets->y[i], worst);
  return worst;
}

static void set_handles(attempt *a, vl_point2 out, vl_point2 in) {
  vl_point2 start = a->samples[0].at, end = a->samples[SAMPLES].at;
  a->first = along(start, 1, out);
  a->second = along(end, 1, in);
  vl_point2 middle = minus(a->second, a->first);
  a->cubic = (cubic){start, times(3, out), times(3, minus(middle, out)),
                     along(minus(end, start), -3, middle)};
}

/* Shapes the cubic to the samples, and gives its greatest distance from them. */
static double shape(attempt *a, double enough) {
  double third = (a->to - a->from) / 3, lengths[2] = {1, 1}, worst = 0;
  vl_point2 out = times(third, a->samples[0].velocity);
  vl_point2 in = times(-third, a->samples[SAMPLES].velocity);
  batch targets;
  double by_out[SAMPLES], by_in[SAMPLES]; /* how the handles move the cubic across the curve */
  batch normals;
  for (int i = 0; i < SAMPLES; i++) {
    vl_point2 heading = a->samples[i].velocity;
    heading = times(1 / sqrt(dot(heading, heading) + 1e-300), heading);
    targets.x[i] = a->samples[i].at.x, targets.y[i] = a->samples[i].at.y;
    normals.x[i] = -heading.y, normals.y[i] = heading.x;
    by_out[i] = 3 * cross(heading, out), by_in[i] = 3 * cross(heading, in);
    a->feet[i] = (double)i / SAMPLES;
  }
  a->feet[SAMPLES] = 1;
  for (int iteration = 0;; iteration++) {
    set_handles(a, times(lengths[0], out), times(lengths[1], in));
    double pp = 0, pq = 0, qq = 0, pr = 0, qr = 0, before = worst;
    batch misses = targets;
    worst = sqrt(approach(a->cubic, &misses, a->feet, 2));
    for (int i = 1; i < SAMPLES; i++) {
      double s = a->feet[i], p = s * (1 - s) * (1 - s) * by_out[i], q = s * s * (1 - s) * by_in[i];
      double r = normals.x[i] * misses.x[i] + normals.y[i] * misses.y[i];
      pp += p * p, pq += p * q, qq += q * q, pr += p * r, qr += q * r;
    }
    /* Lengthening one handle and shortening the other changes little, so damp that. */
    double damping = 1e-4 * (pp + qq), determinant = (pp + damping) * (qq + damping) - pq * pq;
    if (worst < enough || iteration == ITERATIONS || (iteration > 1 && worst > 0.8 * before) ||
        !(determinant > 0))
      return worst;
    lengths[0] = vl_clamp(lengths[0] + ((qq + damping) * pr - pq * qr) / determinant, 0.4, 2);
    lengths[1] = vl_clamp(lengths[1] + ((pp + damping) * qr - pq * pr) / determinant, 0.4, 2);
  }
}

/* The cubic's greatest distance from the curve, at many points of every piece that it spans; or
 * `least`, if that is more. */
static double check(const stretch *curve, size_t first, const attempt *a, double least) {
  double worst = least * least, span = a->to - a->from;
  for (size_t k = first; k < curve->count; k++) {
    const vl_trace_piece *piece = &curve->pieces[k];
    double start = piece->from - curve->origin, width = piece->to - piece->from;
    double from = fmax(start, a->from), length = fmin(start + width, a->to) - from;
    if (start >= a->to)
      break;
    int count =
        SAMPLES * (int)ceil(length * fmax(CHECKS / span, VL_PIECE_DEGREE / width) / SAMPLES);
    for (int done = 0; done < count; done += SAMPLES) {
      double on_piece[SAMPLES], on_cubic[SAMPLES];
      for (int j = 0; j < SAMPLES; j++) {
        double t = from + length / count * (done + j + 0.5);
        double place = vl_clamp((t - a->from) * (SAMPLES / span), 0, SAMPLES - 1e-9);
        int i = (int)place;
        on_cubic[j] = a->feet[i] + (place - i) * (a->feet[i + 1] - a->feet[i]);
        on_piece[j] = (t - start) * (2 / width) - 1;
      }
      batch points = piece_at_each(piece, on_piece);
      worst = vl_max(approach(a->cubic, &points, on_cubic, 2), worst);
    }
  }
  return sqrt(worst);
}

/* Takes the samples, first shortening the attempt to where the curve turns back, if it does. */
static void take_samples(stretch *curve, attempt *a) {
  bool shortened = false;
  for (int i = 1; i <= SAMPLES; i++) {
    double step = (a->to - a->from) / SAMPLES, low = a->from + (i - 1) * step, high = low + step;
    a->samples[i] = stretch_at(curve, high);
    vl_point2 heading = a->samples[i - 1].velocity;
    if (shortened || dot(heading, a->samples[i].velocity) >= 0 ||
        (i == 1 && norm(heading) * step < curve->tolerance / 8))
      continue;
    for (int halving = 0; halving < 20; halving++) {
      double middle = (low + high) / 2;
      *(dot(heading, stretch_at(curve, middle).velocity) > 0 ? &low : &high) = middle;
    }
    a->to = high;
    shortened = true;
    i = 0;
  }
}

static bool is_straight(const attempt *a, double tolerance) {
  vl_point2 start = a->samples[0].at, chord = minus(a->samples[SAMPLES].at, start);
  vl_point2 first = minus(a->first, start), second = minus(a->second, start);
  double length = norm(chord), allowed = tolerance / 16 * length;
  return length > 0 && fabs(cross(chord, first)) <= allowed &&
         fabs(cross(chord, second)) <= allowed &&
         fmin(dot(chord, first), dot(chord, second)) >= -allowed &&
         fmax(dot(chord, first), dot(chord, second)) <= length * length + allowed;
}

/* Halving toward a corner or a gap leaves ever shorter steps; those too short to see are dropped,
 * and straight ones are merged. */
static void append(vl_path *path, const attempt *a, double tolerance, bool straight) {
  if (path->failed)
    return;
  vl_point2 *pen = &path->points[path->point_count - 1], end = a->samples[SAMPLES].at;
  vl_point2 step = minus(end, *pen);
  if (norm(step) + norm(minus(a->first, *pen)) + norm(minus(a->second, *pen)) < tolerance / 8)
    return;
  if (!straight && !is_straight(a, tolerance)) {
    vl_path_cubic(path, a->first, a->second, end);
    return;
  }
  if (path->verbs[path->verb_count - 1] == VL_LINE && path->point_count > 1) {
    vl_point2 before = minus(*pen, pen[-1]);
    if (fabs(cross(before, step)) < 1e-9 * dot(before, step)) {
      *pen = end;
      return;
    }
  }
  vl_path_line(path, end);
}

/* AVX2 saves a quarter of the time. It brings no fused operations, so the cubics are the same. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_ADDRESS__)
#define ALSO_FOR_AVX2 __attribute__((target_clones("avx2", "default"), flatten))
#else
#define ALSO_FOR_AVX2
#endif

ALSO_FOR_AVX2 static void fit_stretch(stretch *curve, vl_path *path) {
  double end = curve->pieces[curve->count - 1].to - curve->origin;
  double goal = MARGIN * curve->tolerance;
  double step = fmin(end, 4 * (curve->pieces[0].to - curve->origin));
  attempt a = {.samples[0] = piece_at(curve->pieces, -1)};
  size_t first = 0;
  for (int failures = 0; a.from < end;) {
    while (first + 1 < curve->count && curve->pieces[first].to - curve->origin <= a.from)
      first++;
    double left = end - a.from; /* split evenly among the last steps, to leave no sliver */
    a.to = left < 1.1 * step ? end : a.from + left / ceil(left / step - 0.1);
    take_samples(curve, &a);
    a.to = fmin(end, fmax(a.to, nextafter(a.from, end)));
    double miss = shape(&a, goal / 4);
    if (miss <= goal)
      miss = check(curve, first, &a, miss);
    double tried = a.to - a.from, change = 0.93 * pow(goal / (miss + 1e-9 * goal), 1.0 / 6);
    if (!(miss <= goal) && ++failures < ATTEMPTS) {
      step = tried * vl_clamp(change, 0.3, 0.85);
      continue;
    }
    append(path, &a, curve->tolerance, failures == ATTEMPTS);
    step = fmax(tried * vl_clamp(change, 1, 4), failures ? 0 : step);
    failures = 0;
    a.from = a.to;
    a.samples[0] = a.samples[SAMPLES];
  }
}

/* Whether the velocity carries on, in direction and roughly in size, from one piece to the next. */
static bool is_smooth(const vl_trace_piece *before, const vl_trace_piece *after) {
  vl_point2 a = piece_at(before, 1).velocity, b = piece_at(after, -1).velocity;
  return fabs(cross(a, b)) < CORNER * dot(a, b) && norm(minus(a, b)) < 0.25 * norm(a);
}

void vl_trace_fit(const vl_trace_piece *pieces, size_t count, double tolerance, vl_path *path) {
  for (size_t first = 0, next = 1; first < count; first = next++) {
    while (next < count && is_smooth(&pieces[next - 1], &pieces[next]))
      next++;
    fit_stretch(&(stretch){pieces + first, next - first, 0, pieces[first].from, tolerance}, path);
  }
}
