/* Beside a cusp the velocity is a difference of far larger numbers, and what rounding has left of
 * it at the cusp would swing the tangent about. If the derivatives below order k vanish there,
 * Taylor's theorem gives it without either fault, at the distance x:
 *
 *     c'(x) = x^(k-1) / (k-2)! · ∫ (1 - t)^(k-2) c^(k)(tx) dt,  from 0 to 1. */
#include "shape/construction/velocity.h"

enum { MOST_ORDER = 12, GAUSS_PAIRS = 6 };

/* The part of a span, from a cusp, on which the integral serves. */
static const double NEAR = 0.25;

/* Gauss's rule with 12 points on [-1, 1]: the positive nodes, and their weights. */
static const double GAUSS[GAUSS_PAIRS][2] = {
    {0.1252334085114689, 0.2491470458134028}, {0.3678314989981802, 0.2334925365383548},
    {0.5873179542866175, 0.2031674267230659}, {0.7699026741943047, 0.1600783285433462},
    {0.9041172563704749, 0.1069393259953184}, {0.9815606342467192, 0.0471753363865118}};

vl_stops vl_span_stops(const vl_spine *spine, const vl_span *span) {
  vl_stops stops = {{1, 1}};
  for (int end = 0; end < 2; end++) {
    int *order = stops.orders + end;
    while (*order <= MOST_ORDER &&
           vl_norm(vl_spine_derivative(spine, span, end * (span->to - span->from), *order)) <=
               vl_spine_negligible(spine, span, *order))
      ++*order;
    *order = *order > MOST_ORDER ? 1 : *order;
  }
  return stops;
}

vl_vector vl_span_velocity(const vl_spine *spine, const vl_span *span, vl_stops stops,
                           double offset, vl_doubt *doubt) {
  double length = span->to - span->from, end = offset < length / 2 ? 0 : length, x = offset - end;
  int order = stops.orders[end > 0];
  vl_vector direct = vl_spine_derivative(spine, span, offset, 1), sum = {0, 0, 0};
  *doubt = vl_spine_doubt(spine, span, 1);
  if (order == 1)
    return direct;
  double dropped = 0; /* with the derivatives that count as zero */
  for (int k = 1; k < order; k++)
    dropped += vl_norm(vl_spine_derivative(spine, span, end, k)) * pow(fabs(x), k - 1) / tgamma(k);
  doubt->rounding += 4 * dropped;
  if (fabs(x) > NEAR * length)
    return direct;
  for (int i = 0; i < 2 * GAUSS_PAIRS; i++) {
    double t = (1 + (i % 2 ? 1 : -1) * GAUSS[i / 2][0]) / 2;
    sum = vl_plus(sum, vl_times(vl_spine_derivative(spine, span, end + t * x, order),
                                GAUSS[i / 2][1] / 2 * pow(1 - t, order - 2)));
  }
  double factor = pow(x, order - 1) / tgamma(order - 1);
  sum = vl_times(sum, factor);
  if (vl_norm(vl_minus(sum, direct)) >
      4 * doubt->rounding) /* the rule is too coarse for this arc */
    return direct;
  vl_doubt high = vl_spine_doubt(spine, span, order);
  *doubt = (vl_doubt){vl_min(doubt->rounding, high.rounding * fabs(factor) / (order - 1)),
                      vl_min(doubt->inherited, high.inherited * fabs(factor) / (order - 1))};
  return sum;
}
