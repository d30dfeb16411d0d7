#include "space/spline/least_squares.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The border dies away along a periodic spline. Below this it is 0, before it turns subnormal and
 * slow, or its square underflows. */
static const double NEGLIGIBLE = 1e-100;

bool vl_least_squares_begin(vl_least_squares *p, const double *data, size_t count,
                            vl_error *error) {
  p->band = (size_t)p->space->size;
  p->border = FLINT_MIN(p->space->dimension, (size_t)(p->space->smoothness[0] + 1));
  p->stride = p->band + p->border + p->width;
  p->factor = vl_allocate(p->space->dimension + 2, p->stride * sizeof(double), error);
  if (!p->factor)
    return false;
  p->work = p->factor + p->space->dimension * p->stride;
  p->anchor = p->work + p->stride;
  for (size_t i = 0; i < count; i++, data += p->width)
    for (size_t c = 0; c < p->width; c++)
      if (i == 0 || fabs(data[c]) < fabs(p->anchor[c]))
        p->anchor[c] = data[c];
  return true;
}

void vl_least_squares_clear(vl_least_squares *p) {
  free(p->factor);
  p->factor = NULL;
}

typedef struct {
  double cosine, sine;
} rotation;

static rotation rotation_onto(double pivot, double entry) {
  double scale = 1 / sqrt(pivot * pivot + entry * entry);
  return (rotation){pivot * scale, entry * scale};
}

static void rotate(double *kept, double *work, size_t count, rotation r) {
  for (size_t i = 0; i < count; i++) {
    double a = kept[i], b = work[i];
    kept[i] = r.cosine * a + r.sine * b;
    work[i] = r.cosine * b - r.sine * a;
  }
}

/* Folds the work row, whose band starts at column `start` and has `length` entries, into the
 * factor.
 */
static void fold(const vl_least_squares *p, size_t start, size_t length) {
  double *tail = p->work + p->band;
  for (size_t j = 0; j < length; j++) {
    if (fabs(p->work[j]) < NEGLIGIBLE)
      continue;
    double *kept = p->factor + (start + j) * p->stride;
    rotation r = rotation_onto(kept[0], p->work[j]);
    rotate(kept, p->work + j, length - j, r);
    rotate(kept + p->band, tail, p->border + p->width, r);
    for (size_t k = 0; k < p->border; k++)
      kept[p->band + k] = fabs(kept[p->band + k]) < NEGLIGIBLE ? 0 : kept[p->band + k];
  }
  for (size_t k = 0; k < p->border; k++) {
    double *kept = p->factor + k * p->stride + p->band + k;
    if (fabs(tail[k]) >= NEGLIGIBLE)
      rotate(kept, tail + k, p->border - k + p->width, rotation_onto(*kept, tail[k]));
  }
}

void vl_least_squares_add(vl_least_squares *p, size_t piece, const double *row,
                          const double *target, double scale, bool derivative) {
  size_t first = p->space->first[piece], size = (size_t)vl_piece_size(p->space, piece);
  size_t start = FLINT_MAX(first, p->border), end = FLINT_MIN(first + size, p->space->dimension);
  double *side = p->work + p->band + p->border;
  memset(p->work, 0, (p->band + p->border) * sizeof(double));
  for (size_t c = 0; c < p->width; c++)
    side[c] = scale * (derivative ? target[c] : target[c] - p->anchor[c]);
  for (size_t i = 0; i < size; i++) {
    size_t k = vl_alive(p->space, piece, (int)i);
    if (p->known && p->known[k])
      for (size_t c = 0; c < p->width; c++)
        side[c] -= row[i] * (p->solution[k * p->width + c] - p->anchor[c]);
    else
      p->work[k < p->border ? p->band + k : k - start] += row[i];
  }
  fold(p, start, end > start ? end - start : 0);
}

static void subtract_multiple(double *side, const double *other, double factor, size_t width) {
  for (size_t c = 0; c < width; c++)
    side[c] -= factor * other[c];
}

/* Back substitution, in place: first the border, then the band. */
size_t vl_least_squares_solve(vl_least_squares *p, double least) {
  size_t count = p->space->dimension;
  double *sides = p->factor + p->band + p->border;
  for (size_t step = 0; step < count; step++) {
    bool in_border = step < p->border;
    size_t k = in_border ? p->border - 1 - step : count - 1 - (step - p->border);
    if (p->known && p->known[k])
      continue;
    const double *row = p->factor + k * p->stride, pivot = row[in_border ? p->band + k : 0];
    double *side = sides + k * p->stride;
    if (!(pivot > least))
      return k;
    for (size_t j = in_border ? k + 1 : 0; j < p->border; j++)
      subtract_multiple(side, sides + j * p->stride, row[p->band + j], p->width);
    for (size_t j = 1; !in_border && j < p->band && k + j < count; j++)
      subtract_multiple(side, side + j * p->stride, row[j], p->width);
    for (size_t c = 0; c < p->width; c++) {
      side[c] /= pivot;
      p->solution[k * p->width + c] = side[c] + p->anchor[c];
    }
  }
  return count;
}
