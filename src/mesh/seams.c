/* Nodes are not joined for being near: the two sides of a thin edge would then be pinched together.
 * A line of the grid that coincides with another from end to end is joined to that alone, node for
 * node. Only on lines with no such partner does each node join its twins. */
#include "mesh/seams.h"

#include <string.h>

#include "base/hash.h"
#include "base/sets.h"

static int node_of(const vl_joining_line *line, int k, bool backwards) {
  return line->first + line->stride * (backwards ? line->count - 1 - k : k);
}

/* The same for lines over the same points, in either direction. */
static vl_key key_of(const vl_tessellation *t, const vl_joining_line *line) {
  uint64_t sum = 0, squares = 0;
  for (int k = 0; k < line->count; k++) {
    uint64_t twin = t->nodes.at[node_of(line, k, false)].twin;
    sum += twin;
    squares += twin * twin;
  }
  return (vl_key){line->count, (int64_t)sum, (int64_t)(squares >> 1)};
}

/* Joins two lines of one length if they coincide. */
static bool try_pair(const vl_tessellation *t, const vl_joining_line *a, const vl_joining_line *b,
                     bool backwards, int *parents) {
  for (int k = 0; k < a->count; k++)
    if (t->nodes.at[node_of(a, k, false)].twin != t->nodes.at[node_of(b, k, backwards)].twin)
      return false;
  for (int k = 0; k < a->count; k++)
    vl_sets_unite(parents, node_of(a, k, false), node_of(b, k, backwards));
  return true;
}

/* Joins each line that is a point, folds onto itself or has a partner; gives which of them do. */
static bool *pair_lines(vl_arena *arena, const vl_tessellation *t, int *parents) {
  bool *paired = vl_arena_allocate(arena, t->lines.count, sizeof *paired);
  vl_hash table = {0};
  vl_indices firsts = {0};
  VL_RESERVE(arena, firsts, t->lines.count);
  for (int i = 0; i < t->lines.count; i++) {
    const vl_joining_line *line = &t->lines.at[i];
    vl_arena_tick(arena);
    for (int k = 1; k < line->count && line->collapsed; k++)
      vl_sets_unite(parents, line->first, node_of(line, k, false));
    int number = vl_hash_number(arena, &table, key_of(t, line));
    if (number == firsts.count)
      VL_PUSH(arena, firsts, i);
    int first = firsts.at[number];
    bool folded = try_pair(t, line, line, true, parents);
    bool met = first != i && (try_pair(t, line, &t->lines.at[first], false, parents) ||
                              try_pair(t, line, &t->lines.at[first], true, parents));
    paired[i] = folded || met;
    paired[first] |= met;
  }
  vl_hash_free(&table);
  vl_arena_free(firsts.at);
  return paired;
}

int *vl_join_seams(vl_arena *arena, const vl_tessellation *t, const bool *also) {
  int count = t->nodes.count, *parents = vl_arena_resize(arena, NULL, count, sizeof *parents);
  for (int i = 0; i < count; i++)
    parents[i] = i;
  bool *paired = pair_lines(arena, t, parents);
  bool *single = memcpy(vl_arena_resize(arena, NULL, count, 1), also, count);
  for (int i = 0; i < t->lines.count; i++)
    for (int k = 0; k < t->lines.at[i].count && !paired[i]; k++)
      single[node_of(&t->lines.at[i], k, false)] = true;
  int *first = vl_arena_allocate(arena, count, sizeof *first); /* plus 1, for each set of twins */
  for (int i = 0; i < count; i++)
    if (single[i]) {
      int *own = &first[t->nodes.at[i].twin];
      *own = *own ? *own : i + 1;
      vl_sets_unite(parents, i, *own - 1);
    }
  for (int i = 0; i < count; i++)
    parents[i] = vl_set_root(parents, i);
  vl_arena_free(first);
  vl_arena_free(single);
  vl_arena_free(paired);
  return parents;
}
