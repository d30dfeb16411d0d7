#include "base/hash.h"

#include <string.h>

/* The slot that holds the key, or the free one where it belongs. */
static int *find(const vl_hash *table, vl_key key) {
  uint64_t hash = (uint64_t)key.a * 0x9E3779B97F4A7C15U + (uint64_t)key.b * 0xC2B2AE3D27D4EB4FU +
                  (uint64_t)key.c * 0xD6E8FEB86659FD93U;
  for (size_t i = hash >> 32;; i++) {
    int *slot = &table->slots[i & (table->slot_count - 1)];
    if (*slot == 0)
      return slot;
    vl_key held = table->keys.at[*slot - 1];
    if (held.a == key.a && held.b == key.b && held.c == key.c)
      return slot;
  }
}

static void rebuild(vl_arena *arena, vl_hash *table, int expected) {
  size_t count = 16;
  while (count < 3 * (size_t)expected)
    count *= 2;
  table->slots = vl_arena_resize(arena, table->slots, count, sizeof *table->slots);
  table->slot_count = count;
  memset(table->slots, 0, count * sizeof *table->slots);
  for (int i = 0; i < table->keys.count; i++)
    *find(table, table->keys.at[i]) = i + 1;
}

void vl_hash_reset(vl_arena *arena, vl_hash *table, int expected) {
  table->keys.count = 0;
  rebuild(arena, table, expected);
}

void vl_hash_free(vl_hash *table) {
  vl_arena_free(table->keys.at);
  vl_arena_free(table->slots);
  *table = (vl_hash){0};
}

int vl_hash_number(vl_arena *arena, vl_hash *table, vl_key key) {
  if (2 * (size_t)table->keys.count >= table->slot_count)
    rebuild(arena, table, table->keys.count + 1);
  int *slot = find(table, key);
  if (*slot == 0)
    *slot = VL_PUSH(arena, table->keys, key) + 1;
  return *slot - 1;
}
