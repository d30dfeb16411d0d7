/* Arc length by adaptive Clenshaw–Curtis quadrature. Its nodes include the ends, so the kink that a
 * cusp makes in the speed is seen even beside one. */
#include <math.h>
#include <stdlib.h>

#include "shape/shape.h"

enum { STEPS = 32, MOST_DEPTH = 1000, MOST_PARTS = 20000 };

typedef struct {
  double nodes[STEPS + 1];      /* on [0, 1] */
  double weights[2][STEPS + 1]; /* of the rule, and of that on every second node */
  const vl_shape *arc;
  double *velocities;
  long double tolerance, sum;
  int parts;
} quadrature;

static void find_weights(double *weights, int stride) {
  int n = STEPS / stride;
  for (int j = 0; j <= n; j++) {
    double sum = 1;
    for (int k = 1; k <= n / 2; k++)
      sum -= (2 * k == n ? 1 : 2) * cos(2 * VL_PI * (k * j % n) / n) / (4 * k * k - 1);
    weights[j * stride] = (j % n ? 1 : 0.5) * sum / n;
  }
}

static long double distance(const double *a, const double *b, int dimension) {
  long double square = 0;
  for (int c = 0; c < dimension; c++) {
    long double difference = b ? (long double)a[c] - b[c] : a[c];
    square += difference * difference;
  }
  return sqrtl(square);
}

static bool integrate(quadrature *q, double from, double to, int depth, vl_error *error) {
  double u[STEPS + 1];
  for (int j = 0; j <= STEPS; j++)
    u[j] = fmin(to, from + (to - from) * q->nodes[j]);
  if (!vl_shape_grid(q->arc, (const double *[]){u}, (size_t[]){STEPS + 1}, (int[]){1},
                     q->velocities, error))
    return false;
  long double fine = 0, coarse = 0, slowest = INFINITY;
  for (int j = 0; j <= STEPS; j++) {
    long double step =
        (to - from) * distance(q->velocities + j * q->arc->dimension, NULL, q->arc->dimension);
    slowest = step < slowest ? step : slowest;
    fine += q->weights[0][j] * step;
    coarse += q->weights[1][j] * step;
  }
  if (depth == 0)
    q->tolerance = 1e-15L * fminl(q->tolerance, fine);
  /* Where the curve all but stops, it may turn back and forth between two nodes. */
  long double doubt = slowest < 0.01L * fine ? fine : fabsl(fine - coarse);
  double middle = from + (to - from) / 2;
  if (!(doubt > q->tolerance + 4e-15L * fine) || depth == MOST_DEPTH || middle == from ||
      middle == to) {
    q->sum += fine;
    return true;
  }
  if (++q->parts > MOST_PARTS)
    return vl_fail(error, VL_PRECISION,
                   "the speed varies too sharply for the length to be certain");
  return integrate(q, from, middle, depth + 1, error) && integrate(q, middle, to, depth + 1, error);
}

bool vl_curve_length(const vl_shape *curve, double *length, vl_error *error) {
  int d = curve->dimension;
  quadrature q = {.velocities = vl_check_rank(curve, 1, error)
                                    ? vl_allocate((STEPS + 1) * (size_t)d, sizeof(double), error)
                                    : NULL};
  for (int j = 0; j <= STEPS; j++)
    q.nodes[j] = pow(sin(VL_PI * j / (2 * STEPS)), 2);
  find_weights(q.weights[0], 1);
  find_weights(q.weights[1], 2);
  bool ok = q.velocities;
  for (size_t k = 0; ok && k < curve->pieces; k++) {
    vl_piece view;
    q.arc = vl_shape_piece(&view, curve, k);
    q.parts = 0;
    q.tolerance = 0; /* first the polygon's length, which a spike in the speed cannot inflate */
    for (size_t i = 1; i < curve->net; i++)
      q.tolerance += distance(q.arc->points + i * d, q.arc->points + (i - 1) * d, d);
    ok = integrate(&q, 0, view.breaks[0][1], 0, error) && vl_keep_going(error);
  }
  free(q.velocities);
  *length = (double)q.sum;
  return ok && (isfinite(*length) || vl_fail(error, VL_INVALID, "overflow in the length"));
}
