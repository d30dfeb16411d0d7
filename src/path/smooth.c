/* A stretch becomes one line or one cubic if that passes within tolerance of its samples; if not,
 * it is split at its sharpest corner, or else in the middle. The cubic is fitted to a fixed number
 * of samples, minimizing their distance along its normal (Wang, Pottmann and Liu's tangent
 * distance), which needs few steps. Each sample's z holds the length up to it. */
#include "path/smooth.h"

enum { SAMPLES = 9, STEPS = 3 };
static const double SLIDE = 0.004;   /* the weight of the distance along the tangent */
static const double CORNER = 0.94;   /* the cosine of the least turn that is one */
static const double STRAIGHT = 0.35; /* of the tolerance, for a line */
static const double HOPELESS = 12;   /* tolerances, after the first step */

/* a t³ + b t² + c t, from the origin. */
typedef struct {
  vl_point2 a, b, c;
} cubic;

static cubic cubic_of(const double handles[4], vl_point2 end) {
  vl_point2 p = {handles[0], handles[1]}, q = {handles[2], handles[3]};
  return (cubic){{end.x + 3 * (p.x - q.x), end.y + 3 * (p.y - q.y)},
                 {3 * q.x - 6 * p.x, 3 * q.y - 6 * p.y},
                 {3 * p.x, 3 * p.y}};
}

static inline vl_point2 miss(const cubic *k, double t, vl_point2 target) {
  return (vl_point2){target.x - ((k->a.x * t + k->b.x) * t + k->c.x) * t,
                     target.y - ((k->a.y * t + k->b.y) * t + k->c.y) * t};
}

static inline vl_point2 velocity(const cubic *k, double t) {
  return (vl_point2){(3 * k->a.x * t + 2 * k->b.x) * t + k->c.x,
                     (3 * k->a.y * t + 2 * k->b.y) * t + k->c.y};
}

/* One step towards the parameter of the nearest point. */
static inline double approach(const cubic *k, double t, vl_point2 target) {
  vl_point2 off = miss(k, t, target), v = velocity(k, t);
  return vl_clamp(t + (off.x * v.x + off.y * v.y) / (v.x * v.x + v.y * v.y), 0, 1);
}

/* Solves a positive definite system, given by its upper triangle and its last column. */
static void solve(double m[4][5], double x[4]) {
  for (int i = 0; i < 3; i++)
    for (int row = i + 1; row < 4; row++) {
      double factor = m[i][row] / m[i][i];
      for (int column = row; column < 5; column++)
        m[row][column] -= factor * m[i][column];
    }
  for (int i = 3; i >= 0; i--) {
    for (int column = i + 1; column < 4; column++)
      m[i][4] -= m[i][column] * x[column];
    x[i] = m[i][4] / m[i][i];
  }
}

/* Moves the handles nearer to the samples; with a `slide` of 1, by plain least squares. */
static void improve(double handles[4], vl_point2 end, const vl_point2 *targets, const double *ts,
                    double slide) {
  cubic k = cubic_of(handles, end);
  double m[4][5] = {{0}}, step[4];
  for (int i = 0; i < SAMPLES; i++) {
    double t = ts[i], p = 3 * t * (1 - t) * (1 - t), q = 3 * t * t * (1 - t);
    vl_point2 off = miss(&k, t, targets[i]), v = velocity(&k, t);
    double across = (1 - slide) / (v.x * v.x + v.y * v.y + 1e-30);
    double xx = slide + across * v.y * v.y, xy = -across * v.x * v.y;
    double yy = slide + across * v.x * v.x;
    double x = xx * off.x + xy * off.y, y = xy * off.x + yy * off.y;
    m[0][0] += p * p * xx, m[0][1] += p * p * xy, m[1][1] += p * p * yy;
    m[0][2] += p * q * xx, m[0][3] += p * q * xy, m[1][3] += p * q * yy;
    m[2][2] += q * q * xx, m[2][3] += q * q * xy, m[3][3] += q * q * yy;
    m[0][4] += p * x, m[1][4] += p * y, m[2][4] += q * x, m[3][4] += q * y;
  }
  m[1][2] = m[0][3];
  solve(m, step);
  for (int i = 0; i < 4; i++)
    handles[i] += step[i];
}

static inline double square(vl_point2 p) {
  return p.x * p.x + p.y * p.y;
}

static inline vl_point2 from_start(const vl_chain_sample *samples, vl_vector point) {
  return (vl_point2){point.x - samples[0].at.x, point.y - samples[0].at.y};
}

/* Whether the cubic passes near every sample, given its parameters at even steps of the length. */
static bool follows(const cubic *k, const vl_chain_sample *samples, int last, const double *ts) {
  double steps = (SAMPLES + 1) / (samples[last].at.z - samples[0].at.z);
  for (int i = 1; i < last; i++) {
    double place = vl_min((samples[i].at.z - samples[0].at.z) * steps, SAMPLES + 0.999);
    int n = (int)place;
    vl_point2 target = from_start(samples, samples[i].at);
    double t = approach(k, ts[n] + (ts[n + 1] - ts[n]) * (place - n), target);
    double tolerance = vl_min(samples[i].tolerance, samples[i + 1].tolerance);
    if (!(square(miss(k, t, target)) <= tolerance * tolerance))
      return false;
  }
  return true;
}

static bool try_cubic(const vl_chain_sample *samples, int last, vl_path *path) {
  vl_point2 targets[SAMPLES], end = from_start(samples, samples[last].at);
  double all[SAMPLES + 2] = {[SAMPLES + 1] = 1}, *ts = all + 1, limits[SAMPLES];
  double length = samples[last].at.z - samples[0].at.z;
  for (int i = 0, n = 1; i < SAMPLES; i++) {
    ts[i] = (i + 1.0) / (SAMPLES + 1);
    double at = samples[0].at.z + length * ts[i];
    while (n < last && samples[n].at.z < at)
      n++;
    vl_vector a = samples[n - 1].at, b = samples[n].at;
    targets[i] = from_start(samples, vl_mix(a, b, (at - a.z) / (b.z - a.z)));
    limits[i] = samples[n].tolerance * samples[n].tolerance;
  }
  double handles[4] = {end.x / 3, end.y / 3, 2 * end.x / 3, 2 * end.y / 3};
  for (int step = 0; step <= STEPS; step++) {
    improve(handles, end, targets, ts, step == 0 ? 1 : SLIDE);
    cubic k = cubic_of(handles, end);
    double worst = 0;
    for (int i = 0; i < SAMPLES; i++) {
      ts[i] = approach(&k, ts[i], targets[i]);
      worst = vl_max(worst, square(miss(&k, ts[i], targets[i])) / limits[i]);
    }
    /* A handle longer than the curve could swing it out between the samples. */
    double reach = vl_max(square((vl_point2){handles[0], handles[1]}),
                          square((vl_point2){handles[2] - end.x, handles[3] - end.y}));
    if (!(reach < 0.6 * length * length) || (step > 0 && worst > HOPELESS * HOPELESS / step / step))
      return false;
    if (worst <= 1 && follows(&k, samples, last, all)) {
      vl_vector start = samples[0].at;
      vl_path_cubic(path, (vl_point2){start.x + handles[0], start.y + handles[1]},
                    (vl_point2){start.x + handles[2], start.y + handles[3]},
                    vl_flat(samples[last].at));
      return true;
    }
  }
  return false;
}

static vl_vector level(vl_vector point) {
  return (vl_vector){point.x, point.y, 0};
}

static bool is_straight(const vl_chain_sample *samples, int last) {
  for (int n = 1; n < last; n++) {
    const vl_chain_sample *sample =
        &samples[(n + last / 2) % (last - 1) + 1]; /* the middle tells soonest */
    if (vl_off_segment(level(sample->at), level(samples[0].at), level(samples[last].at)) >
        STRAIGHT * vl_min(sample[0].tolerance, sample[1].tolerance))
      return false;
  }
  return true;
}

/* The cosine of the turn at b. */
static double turn(vl_vector a, vl_vector b, vl_vector c) {
  return ((b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y)) / ((b.z - a.z) * (c.z - b.z));
}

static int find_split(const vl_chain_sample *samples, int last) {
  double half = (samples[0].at.z + samples[last].at.z) / 2, sharpest = CORNER;
  int middle = 1, corner = 0;
  for (int i = 1; i < last; i++) {
    double cosine = turn(samples[i - 1].at, samples[i].at, samples[i + 1].at);
    /* Of like corners take the middle one, so that the recursion stays shallow. */
    cosine += 0.02 * fabs(2.0 * i / last - 1);
    if (cosine < sharpest) {
      sharpest = cosine;
      corner = i;
    }
    middle = fabs(samples[i].at.z - half) < fabs(samples[middle].at.z - half) ? i : middle;
  }
  return corner ? corner : middle;
}

static void draw(const vl_chain_sample *samples, int last, vl_path *path) {
  while (!is_straight(samples, last)) {
    if (try_cubic(samples, last, path))
      return;
    int split = find_split(samples, last);
    draw(samples, split, path);
    samples += split;
    last -= split;
  }
  vl_path_line(path, vl_flat(samples[last].at));
}

void vl_smooth_line(vl_chain_sample *samples, int count, vl_path *path) {
  int last = 0;
  samples[0].at.z = 0;
  for (int i = 1; i < count; i++) {
    double step = vl_flat_distance(samples[last].at, samples[i].at);
    if (step > samples[i].tolerance / (i + 1 < count ? 2 : 1000)) {
      samples[i].at.z = samples[last].at.z + step;
      samples[++last] = samples[i];
    }
  }
  if (last > 0)
    draw(samples, last, path);
}

/* Whether the way from a to c turns right back at b. */
static bool is_spike(vl_vector a, vl_vector b, vl_vector c, double thin) {
  vl_point2 in = {b.x - a.x, b.y - a.y}, out = {c.x - b.x, c.y - b.y};
  double area = in.x * out.y - in.y * out.x;
  return in.x * out.x + in.y * out.y <= 0 &&
         area * area <= thin * thin * vl_max(square(in), square(out));
}

static void reverse(vl_chain_sample *samples, int count) {
  for (int i = 0, k = count - 1; i < k; i++, k--) {
    vl_chain_sample first = samples[i];
    samples[i] = samples[k];
    samples[k] = first;
  }
}

/* Starts a loop at its sharpest corner, where it must break anyway. */
static void start_at_corner(vl_chain_sample *samples, int count) {
  int start = 0;
  double sharpest = INFINITY;
  for (int i = 0; i < count; i++) {
    vl_vector a = samples[i > 0 ? i - 1 : count - 1].at, b = samples[i].at;
    vl_vector c = samples[i + 1 < count ? i + 1 : 0].at;
    vl_point2 in = {b.x - a.x, b.y - a.y}, out = {c.x - b.x, c.y - b.y};
    double dot = in.x * out.x + in.y * out.y, cosine = dot * fabs(dot) / (square(in) * square(out));
    start = cosine < sharpest ? i : start;
    sharpest = vl_min(cosine, sharpest);
  }
  reverse(samples, start);
  reverse(samples + start, count - start);
  reverse(samples, count);
}

void vl_smooth_loop(vl_chain_sample *samples, int count, double thin, vl_path *path) {
  int kept = 0;
  for (int i = 1; i < count; i++) {
    vl_chain_sample sample = samples[i];
    while (kept >= 2 && is_spike(samples[kept - 2].at, samples[kept - 1].at, sample.at, thin))
      sample.tolerance = vl_min(sample.tolerance, samples[--kept].tolerance);
    samples[kept++] = sample;
  }
  while (kept >= 3) {
    if (is_spike(samples[kept - 1].at, samples[0].at, samples[1].at, thin))
      samples++;
    else if (!is_spike(samples[kept - 2].at, samples[kept - 1].at, samples[0].at, thin))
      break;
    kept--;
  }
  double area = 0, length = 0;
  for (int i = 1; i < kept; i++) {
    area += vl_area(samples[0].at, samples[i - 1].at, samples[i].at);
    length += vl_flat_distance(samples[i - 1].at, samples[i].at);
  }
  /* A loop that crosses itself may have no net area and still be large. */
  if (kept < 3 || (fabs(area) < thin * length && length < 400 * thin))
    return;
  start_at_corner(samples, kept);
  samples[kept] = samples[0];
  vl_path_move(path, vl_flat(samples[0].at));
  vl_smooth_line(samples, kept + 1, path);
  vl_path_close(path);
}
