#include "query/intersection/part.h"

#include <string.h>

static vl_real normalize(vl_real *vector, int d) {
  vl_real length = sqrtl(vl_real_dot(vector, vector, d));
  for (int c = 0; length > 0 && c < d; c++)
    vector[c] /= length;
  return length;
}

static vl_real reject(vl_real *vector, const vl_real *unit, int d) {
  vl_real along = vl_real_dot(vector, unit, d);
  for (int c = 0; c < d; c++)
    vector[c] -= along * unit[c];
  return along;
}

vl_real vl_part_reject(const vl_part *part, vl_real *vector) {
  int d = part->cell->dimension;
  for (int a = 0; a < part->cell->rank; a++)
    reject(vector, part->frame[a], d);
  return sqrtl(vl_real_dot(vector, vector, d));
}

/* Finds the chord along an axis, and returns how far the net of the derivative strays from it. */
static vl_real survey_axis(vl_part *part, int axis) {
  const vl_bezier *cell = part->cell;
  int d = cell->dimension, degree = cell->sizes[axis] - 1, stride = vl_bezier_stride(cell, axis);
  int across = cell->count - 1 - degree * stride;
  vl_real *chord = part->chords[axis], farthest = 0;
  for (int c = 0; c < d; c++)
    chord[c] =
        (vl_bezier_coordinate(cell, degree * stride, c) - vl_bezier_coordinate(cell, 0, c) +
         vl_bezier_coordinate(cell, cell->count - 1, c) - vl_bezier_coordinate(cell, across, c)) /
        2;
  for (int start = 0; start < cell->count; start += (degree + 1) * stride)
    for (int i = start; i < start + degree * stride; i++) {
      vl_real square = 0;
      for (int c = 0; c < d; c++) {
        vl_real off = degree * (vl_bezier_coordinate(cell, i + stride, c) -
                                vl_bezier_coordinate(cell, i, c)) -
                      chord[c];
        square += off * off;
      }
      farthest = vl_real_max(farthest, square);
    }
  return sqrtl(farthest);
}

vl_part *vl_part_new(vl_arena *arena, vl_bezier *cell) {
  int d = cell->dimension;
  vl_part *part = vl_arena_allocate(arena, 1, sizeof *part + 7 * (size_t)d * sizeof(vl_real));
  vl_real *n = part->numbers;
  *part = (vl_part){cell,
                    .low = n,
                    .high = n + d,
                    .centre = n + 2 * d,
                    .chords = {n + 3 * d, n + 4 * d},
                    .frame = {n + 5 * d, n + 6 * d}};
  for (int c = 0; c < d; c++) {
    vl_real range[2];
    vl_bezier_range(cell, c, range);
    part->low[c] = range[0];
    part->high[c] = range[1];
    part->centre[c] = (range[0] + range[1]) / 2;
  }
  part->size = vl_real_distance(part->low, part->high, d);
  vl_real longest = 0, sine = 1;
  for (int a = 0; a < cell->rank; a++) {
    vl_real stray = survey_axis(part, a);
    vl_real length = normalize(memcpy(part->frame[a], part->chords[a], (size_t)d * sizeof *n), d);
    if (a > 0) {
      reject(part->frame[a], part->frame[0], d);
      sine = normalize(part->frame[a], d);
      if (sine < 1e-9L)
        memset(part->frame[a], 0, (size_t)d * sizeof *n);
    }
    part->bend +=
        length > 0 ? stray / length + 2 * (vl_bezier_weight_ratio(cell, a) - 1) : INFINITY;
    part->longest_axis = length + stray > longest ? a : part->longest_axis;
    longest = vl_real_max(longest, length + stray);
  }
  part->bend = sine < 1e-9L ? INFINITY : part->bend / sine;
  return part;
}

void vl_part_split(vl_arena *arena, vl_part *part, vl_real roundoff) {
  vl_bezier *halves[2];
  vl_bezier_halve(arena, part->cell, part->longest_axis, halves);
  for (int k = 0; k < 2; k++) {
    if (roundoff > 0)
      halves[k] = vl_bezier_simplify(arena, halves[k], part->longest_axis, roundoff);
    part->halves[k] = vl_part_new(arena, halves[k]);
    part->halves[k]->depth = part->depth + 1;
  }
}

void vl_part_free_halves(vl_part *part) {
  for (int k = 0; k < 2 && part->halves[k]; k++) {
    vl_part_free(part->halves[k]);
    part->halves[k] = NULL;
  }
}

void vl_part_free(vl_part *part) {
  vl_part_free_halves(part);
  vl_arena_free(part->cell);
  vl_arena_free(part);
}

static bool are_apart_along(const vl_part *a, const vl_part *b, vl_real *direction, vl_real gap) {
  vl_real own[2], other[2];
  if (!(normalize(direction, a->cell->dimension) > 0))
    return false;
  vl_bezier_project(a->cell, direction, own);
  vl_bezier_project(b->cell, direction, other);
  return own[0] > other[1] + gap || other[0] > own[1] + gap;
}

/* It tries the line between the centres, and the parts of it across the one, the other, and both.
 */
bool vl_parts_are_apart(const vl_part *arc, const vl_part *other, vl_real gap, vl_real *scratch) {
  int d = arc->cell->dimension;
  for (int c = 0; c < d; c++)
    if (arc->low[c] > other->high[c] + gap || other->low[c] > arc->high[c] + gap)
      return true;
  vl_real *direction = scratch, *along = scratch + d;
  for (int trial = 0; trial < 4; trial++) {
    for (int c = 0; c < d; c++)
      direction[c] = other->centre[c] - arc->centre[c];
    if (trial < 2) {
      vl_part_reject(trial ? arc : other, direction);
    } else if (trial == 3 && d > other->cell->rank + 1) {
      vl_part_reject(other, direction);
      vl_part_reject(other, memcpy(along, arc->frame[0], (size_t)d * sizeof *along));
      normalize(along, d);
      reject(direction, along, d);
    } else if (trial == 3) {
      break;
    }
    if (are_apart_along(arc, other, direction, gap))
      return true;
  }
  return false;
}

bool vl_parts_advance(const vl_part *first, const vl_part *second, vl_real *scratch) {
  int d = first->cell->dimension;
  for (int c = 0; c < d; c++)
    scratch[c] = first->frame[0][c] + second->frame[0][c];
  for (int k = 0; k < 2; k++) {
    const vl_part *part = k ? second : first;
    vl_real before = -INFINITY;
    if (!(vl_real_dot(part->frame[0], scratch, d) > 1e-9L))
      return false;
    for (int i = 0; i < part->cell->count; i++) {
      vl_real height = vl_real_dot(part->cell->net + i * part->cell->width, scratch, d) /
                       vl_bezier_weight(part->cell, i);
      if (height < before)
        return false;
      before = height;
    }
  }
  return true;
}
