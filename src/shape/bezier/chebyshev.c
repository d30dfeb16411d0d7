#include "shape/bezier/chebyshev.h"

#include <pthread.h>

enum { TURN = 2 * VL_FINEST_STEPS, RULES = 3 };

static struct {
  vl_real cosines[TURN];
  vl_real weights[RULES][VL_FINEST_STEPS + 1]; /* by steps / 16 */
} constants;

static void find_constants(void) {
  for (int k = 0; k < TURN; k++)
    constants.cosines[k] = cosl(acosl(-1) * k / VL_FINEST_STEPS);
  for (int steps = 8; steps <= VL_FINEST_STEPS; steps *= 2)
    for (int j = 0; j <= steps; j++) {
      vl_real sum = 1;
      for (int k = 1; k <= steps / 2; k++)
        sum -= (2 * k == steps ? 1 : 2) * constants.cosines[k * j * (TURN / steps) % TURN] /
               (4 * k * k - 1);
      constants.weights[steps / 16][j] = (j % steps ? 1 : 0.5L) * sum / steps;
    }
}

static void need_constants(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, find_constants);
}

vl_real vl_chebyshev_node(int j, int steps) {
  need_constants();
  return 2 * j == steps ? 0.5L : (1 - constants.cosines[j * (VL_FINEST_STEPS / steps)]) / 2;
}

vl_real vl_chebyshev_integral(const vl_real *values, int stride, int steps) {
  need_constants();
  vl_real sum = 0;
  for (int j = 0; j <= steps; j++)
    sum += constants.weights[steps / 16][j] * values[j * stride];
  return sum;
}

/* That of T_k(1 - 2t), for k > 0. The first value is taken off, so that a constant has none. */
static vl_real coefficient(const vl_real *values, int stride, int steps, int k) {
  vl_real sum = 0;
  for (int j = 1, turn = k * (VL_FINEST_STEPS / steps); j <= steps; j++)
    sum +=
        (j < steps ? 2 : 1) * constants.cosines[j * turn % TURN] * (values[j * stride] - *values);
  return sum / (k < steps ? steps : 2 * steps);
}

vl_real vl_chebyshev_tail(const vl_real *values, int stride, int steps) {
  need_constants();
  vl_real sum = 0;
  for (int k = steps - 2; k <= steps; k++)
    sum += fabsl(coefficient(values, stride, steps, k));
  return sum;
}

/* Writes a Chebyshev series of a degree over Bernstein polynomials, raising the degree of the sum
 * as it adds each term. */
static void to_bernstein(vl_real *points, int stride, const vl_real *series, int degree) {
  points[0] = series[0];
  for (int k = 1; k <= degree; k++) {
    points[k * stride] = points[(k - 1) * stride];
    for (int i = k - 1; i > 0; i--)
      points[i * stride] += (points[(i - 1) * stride] - points[i * stride]) * i / k;
    vl_real own = 1; /* (-1)^i binomial(2k, 2i) / binomial(k, i) */
    for (int i = 0; i <= k; i++) {
      points[i * stride] += own * series[k];
      own *= -(vl_real)(2 * (k - i) - 1) / (2 * i + 1);
    }
  }
}

vl_bezier *vl_chebyshev_fit(vl_arena *arena, const vl_real *values, int dimension,
                            vl_real tolerance) {
  need_constants();
  int degree = 1;
  for (int c = 0; c < dimension; c++) {
    vl_real dropped = 0;
    for (int k = VL_FIT_STEPS; k > degree; k--)
      if (2 * (dropped += fabsl(coefficient(values + c, dimension, VL_FIT_STEPS, k))) > tolerance)
        degree = k;
  }
  vl_bezier form = {.rank = 1, .dimension = dimension, .width = dimension, .to = {1}};
  vl_bezier *curve = vl_bezier_new(arena, &form, 0, degree + 1);
  for (int c = 0; c < dimension; c++) {
    vl_real first = values[c], last = values[VL_FIT_STEPS * dimension + c];
    vl_real series[VL_FIT_STEPS + 1] = {(last - first) / 2, (first - last) / 2};
    for (int k = 2; k <= degree; k++) {
      series[k] = coefficient(values + c, dimension, VL_FIT_STEPS, k);
      series[k % 2] -= series[k];
    }
    to_bernstein(curve->net + c, dimension, series, degree);
    for (int i = 0; i <= degree; i++)
      curve->net[i * dimension + c] = i == 0        ? first
                                      : i == degree ? last
                                                    : first + curve->net[i * dimension + c];
  }
  return curve;
}
