#include "mesh/weld.h"

/* The width of a cell in weld distances: wide, so that few points need to look beyond a wall. */
static const double CELL = 128;

void vl_welder_reserve(vl_arena *arena, vl_welder *welder, int count) {
  vl_hash_reset(arena, &welder->cells, count);
  VL_RESERVE(arena, welder->cells.keys, count);
  VL_RESERVE(arena, welder->last, count);
  VL_RESERVE(arena, welder->points, count);
}

static int cell_of(vl_arena *arena, vl_welder *welder, vl_key key) {
  int cell = vl_hash_number(arena, &welder->cells, key);
  if (cell == welder->last.count)
    VL_PUSH(arena, welder->last, -1);
  return cell;
}

int vl_weld(vl_arena *arena, vl_welder *welder, vl_vector point, int number) {
  double least = welder->distance, density = 1 / (CELL * least);
  vl_vector reach = {least, least, least};
  vl_key low = vl_key_of(vl_minus(point, reach), density);
  vl_key high = vl_key_of(vl_plus(point, reach), density);
  int found = -1, cell = 0, cells = 0;
  for (int64_t a = low.a; a <= high.a; a++)
    for (int64_t b = low.b; b <= high.b; b++)
      for (int64_t c = low.c; c <= high.c; c++, cells++) {
        cell = cell_of(arena, welder, (vl_key){a, b, c});
        for (int i = welder->last.at[cell]; i >= 0; i = welder->points.at[i].next) {
          double distance = vl_norm(vl_minus(welder->points.at[i].at, point));
          found = distance <= least ? i : found;
          least = vl_min(distance, least);
        }
      }
  if (found >= 0)
    return welder->points.at[found].number;
  cell = cells == 1 ? cell : cell_of(arena, welder, vl_key_of(point, density));
  vl_weld_point kept = {point, number, welder->last.at[cell]};
  welder->last.at[cell] = VL_PUSH(arena, welder->points, kept);
  return number;
}

void vl_welder_free(vl_welder *welder) {
  vl_hash_free(&welder->cells);
  vl_arena_free(welder->last.at);
  vl_arena_free(welder->points.at);
  *welder = (vl_welder){.distance = welder->distance};
}
