#include "shape/bounds/box.h"

#include <math.h>
#include <stdlib.h>

void vl_box_widen(double *low, double *high, const double *points, size_t count, size_t dimension) {
  for (size_t i = 0; i < count; i++, points += dimension)
    for (size_t c = 0; c < dimension; c++) {
      low[c] = points[c] < low[c] ? points[c] : low[c];
      high[c] = points[c] > high[c] ? points[c] : high[c];
    }
}

void vl_box_empty(double *low, double *high, size_t dimension) {
  for (size_t c = 0; c < dimension; c++) {
    low[c] = INFINITY;
    high[c] = -INFINITY;
  }
}

void vl_box_add_corners(double *low, double *high, const vl_shape *shape) {
  size_t d = (size_t)shape->dimension;
  for (size_t piece = 0; piece < shape->pieces; piece++)
    for (unsigned corner = 0; corner < 1U << shape->rank; corner++)
      vl_box_widen(low, high,
                   shape->points + (piece * shape->net + vl_shape_corner(shape, corner)) * d, 1, d);
}

double vl_box_overhang(const vl_shape *piece, const double *low, const double *high) {
  double most = 0;
  const double *point = piece->points;
  for (size_t i = 0; i < piece->net; i++, point += piece->dimension) {
    if (piece->weights && piece->weights[i] <= 0)
      return INFINITY;
    for (int c = 0; c < piece->dimension; c++)
      most = fmax(most, fmax(low[c] - point[c], point[c] - high[c]));
  }
  return most;
}

bool vl_samples_reserve(vl_samples *samples, const vl_shape *shape, size_t density,
                        vl_error *error) {
  samples->total = 1;
  for (int a = 0; a < shape->rank; a++) {
    size_t size = (size_t)shape->axes[a].size;
    samples->counts[a] =
        size == 2 ? 2 : density * size + 1; /* along a line, the ends are extreme */
    samples->total *= samples->counts[a];
  }
  samples->points =
      vl_check_sample((double)samples->total * shape->dimension, error)
          ? vl_allocate(samples->total * (size_t)shape->dimension + 4 * (size_t)shape->dimension,
                        sizeof(double), error)
          : NULL;
  return samples->points;
}

bool vl_shape_stray(const vl_shape *shape, double enough, double *stray, vl_error *error) {
  vl_samples s;
  if (!vl_samples_reserve(&s, shape, 1, error))
    return false;
  size_t d = (size_t)shape->dimension;
  double *low = s.points + s.total * d, *high = low + d, *own_low = high + d,
         *own_high = own_low + d;
  vl_box_empty(low, high, d);
  vl_box_add_corners(low, high, shape);
  bool ok = true;
  *stray = INFINITY;
  for (int sampled = 0; ok && sampled < 2 && *stray > enough; sampled++) {
    double most = 0, size = 0;
    for (size_t k = 0; ok && k < shape->pieces; k++) {
      vl_piece view;
      const vl_shape *piece = vl_shape_piece(&view, shape, k);
      vl_box_empty(own_low, own_high, d);
      vl_box_add_corners(own_low, own_high, piece);
      if (sampled && (ok = vl_shape_grid(piece, NULL, s.counts, NULL, s.points, error)))
        vl_box_widen(own_low, own_high, s.points, s.total, d);
      vl_box_widen(low, high, own_low, 2, d);
      most = fmax(most, vl_box_overhang(piece, own_low, own_high));
    }
    for (size_t c = 0; c < d; c++)
      size = fmax(size, fmax(high[c] - low[c], 1e-12 * fabs(high[c])));
    *stray = most > 0 ? most / size : 0;
  }
  free(s.points);
  return ok;
}
