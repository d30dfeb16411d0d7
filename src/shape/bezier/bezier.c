#include "shape/bezier/bezier.h"

#include <string.h>

static size_t bytes_of(const vl_bezier *cell) {
  return sizeof *cell + (size_t)cell->count * (size_t)cell->width * sizeof(vl_real);
}

vl_bezier *vl_bezier_new(vl_arena *arena, const vl_bezier *like, int axis, int size) {
  vl_bezier form = *like;
  form.sizes[axis] = size;
  form.count = 1;
  for (int a = 0; a < form.rank; a++)
    form.count *= form.sizes[a];
  vl_bezier *cell = vl_arena_allocate(arena, 1, bytes_of(&form));
  *cell = form;
  return cell;
}

vl_bezier *vl_bezier_copy(vl_arena *arena, const vl_bezier *cell) {
  return memcpy(vl_arena_resize(arena, NULL, 1, bytes_of(cell)), cell, bytes_of(cell));
}

void vl_beziers_clear(vl_beziers *cells) {
  while (cells->count > 0)
    vl_arena_free(cells->at[--cells->count]);
}

bool vl_solve_definite(vl_real system[VL_UNKNOWNS][VL_UNKNOWNS + 1], int size) {
  for (int a = 0; a < size; a++) {
    if (!(system[a][a] > 0))
      return false;
    for (int b = 0; b < size; b++) {
      vl_real factor = b == a ? 0 : system[b][a] / system[a][a];
      for (int k = a; k < size; k++)
        system[b][k] -= factor * system[a][k];
      system[b][VL_UNKNOWNS] -= factor * system[a][VL_UNKNOWNS];
    }
  }
  for (int a = 0; a < size; a++)
    system[a][VL_UNKNOWNS] /= system[a][a];
  return true;
}

void vl_bezier_halve(vl_arena *arena, const vl_bezier *cell, int axis, vl_bezier *halves[2]) {
  vl_arena_tick(arena);
  vl_bezier *first = halves[0] = vl_bezier_copy(arena, cell);
  vl_bezier *second = halves[1] = vl_bezier_copy(arena, cell);
  first->to[axis] = second->from[axis] = vl_bezier_parameter(cell, axis, 0.5L);
  int size = cell->sizes[axis], step = vl_bezier_stride(cell, axis) * cell->width;
  for (int start = 0; start < cell->count * cell->width; start += size * step) {
    vl_real *line = second->net + start;
    for (int row = 1; row < size; row++) {
      for (int i = 0; i < (size - row) * step; i++)
        line[i] = (line[i] + line[i + step]) / 2;
      memcpy(first->net + start + row * step, line, (size_t)step * sizeof *line);
    }
  }
}

/* Hermite's interpolant with `size` points, an even number, of one line of a net with `old`.
 * Returns how far its points lie from the line's, once it is elevated again. */
static vl_real lower_line(vl_real *lower, int size, const vl_real *line, int old, int step) {
  vl_real points[VL_BEZIER_MOST_SIZE] = {0}, differences[VL_BEZIER_MOST_SIZE] = {0}, miss = 0;
  for (int end = 0, half = size / 2; end < 2; end++) {
    for (int k = 0; k < half; k++)
      differences[k] = line[(end ? old - 1 - k : k) * step];
    for (int order = 1; order < half; order++)
      for (int k = half - 1; k >= order; k--)
        differences[k] = (differences[k] - differences[k - 1]) * (old - order) / (size - order);
    for (int j = 0; j < half; j++) {
      int i = end ? size - 1 - j : j;
      points[i] = lower[i * step] = differences[0];
      for (int k = 0; k + 1 < half; k++)
        differences[k] += differences[k + 1];
    }
  }
  for (int n = size; n < old; n++) {
    vl_real inverse = 1.0L / n;
    points[n] = points[n - 1];
    for (int i = n - 1; i > 0; i--)
      points[i] += (points[i - 1] - points[i]) * i * inverse;
  }
  for (int i = 0; i < old; i++)
    miss = vl_real_max(miss, fabsl(points[i] - line[i * step]));
  return miss;
}

/* NULL if it would be off by more than the tolerance. */
static vl_bezier *lower(vl_arena *arena, const vl_bezier *cell, int axis, int size,
                        vl_real tolerance) {
  int old = cell->sizes[axis], step = vl_bezier_stride(cell, axis) * cell->width;
  vl_bezier *result = vl_bezier_new(arena, cell, axis, size);
  vl_real reach = sqrtl(vl_real_dot(cell->net, cell->net, cell->dimension));
  for (int k = 0; k < cell->count / old * cell->width; k++) {
    int line = k / step, offset = k % step;
    vl_real miss = lower_line(result->net + line * size * step + offset, size,
                              cell->net + line * old * step + offset, old, step);
    if (!(miss * (offset % cell->width == cell->dimension ? reach : 1) <= tolerance)) {
      vl_arena_free(result);
      return NULL;
    }
  }
  return result;
}

vl_bezier *vl_bezier_simplify(vl_arena *arena, vl_bezier *cell, int axis, vl_real tolerance) {
  for (int size = 4; size < cell->sizes[axis] && size <= 16; size += 4) {
    vl_bezier *simpler = lower(arena, cell, axis, size, tolerance);
    if (simpler) {
      vl_arena_free(cell);
      return simpler;
    }
  }
  return cell;
}

vl_bezier *vl_bezier_side(vl_arena *arena, const vl_bezier *cell, int axis, int end) {
  vl_bezier *side = vl_bezier_new(arena, cell, axis, 1);
  int size = cell->sizes[axis], step = vl_bezier_stride(cell, axis) * cell->width;
  for (int line = 0; line * step < side->count * side->width; line++)
    memcpy(side->net + line * step, cell->net + (line * size + end * (size - 1)) * step,
           (size_t)step * sizeof(vl_real));
  side->rank--;
  for (int a = axis; a < side->rank; a++) {
    side->sizes[a] = cell->sizes[a + 1];
    side->from[a] = cell->from[a + 1];
    side->to[a] = cell->to[a + 1];
  }
  return side;
}

void vl_bezier_range(const vl_bezier *cell, int c, vl_real range[2]) {
  vl_real low = INFINITY, high = -INFINITY;
  for (int i = 0; i < cell->count; i++) {
    vl_real value = vl_bezier_coordinate(cell, i, c);
    low = vl_real_min(low, value);
    high = vl_real_max(high, value);
  }
  range[0] = low;
  range[1] = high;
}

void vl_bezier_project(const vl_bezier *cell, const vl_real *direction, vl_real range[2]) {
  vl_real low = INFINITY, high = -INFINITY;
  for (int i = 0; i < cell->count; i++) {
    vl_real value = vl_real_dot(cell->net + i * cell->width, direction, cell->dimension);
    value = vl_bezier_is_rational(cell) ? value / vl_bezier_weight(cell, i) : value;
    low = vl_real_min(low, value);
    high = vl_real_max(high, value);
  }
  range[0] = low;
  range[1] = high;
}

vl_real vl_bezier_extent(const vl_bezier *cell, int axis) {
  int size = cell->sizes[axis], stride = vl_bezier_stride(cell, axis);
  vl_real longest = 0;
  for (int line = 0; line < cell->count / size; line++) {
    vl_real length = 0;
    for (int k = 1, i = line / stride * size * stride + line % stride; k < size; k++, i += stride) {
      vl_real square = 0;
      for (int c = 0; c < cell->dimension; c++) {
        vl_real leg = vl_bezier_coordinate(cell, i + stride, c) - vl_bezier_coordinate(cell, i, c);
        square += leg * leg;
      }
      length += sqrtl(square);
    }
    longest = vl_real_max(longest, length);
  }
  return longest;
}

vl_real vl_bezier_weight_ratio(const vl_bezier *cell, int axis) {
  int size = cell->sizes[axis], stride = vl_bezier_stride(cell, axis);
  vl_real largest = 1;
  for (int line = 0; vl_bezier_is_rational(cell) && line < cell->count / size; line++) {
    int first = line / stride * size * stride + line % stride;
    vl_real low = INFINITY, high = -INFINITY;
    for (int k = 0; k < size; k++) {
      low = vl_real_min(low, vl_bezier_weight(cell, first + k * stride));
      high = vl_real_max(high, vl_bezier_weight(cell, first + k * stride));
    }
    largest = vl_real_max(largest, low > 0 ? high / low : high < 0 ? low / high : INFINITY);
  }
  return largest;
}
