#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

enum { TICKS_PER_POLL = 512, MOST_ITEMS = 1 << 28 };

typedef struct vl_arena_block {
  _Alignas(max_align_t) struct vl_arena_block *next;
  struct vl_arena_block **link; /* what points to this block */
} block;

bool vl_arena_run(vl_arena *arena, void (*work)(vl_arena *arena, void *context), void *context,
                  vl_error *error) {
  arena->error = error;
  if (setjmp(arena->escape))
    return false;
  work(arena, context);
  return true;
}

void vl_arena_clear(vl_arena *arena) {
  while (arena->blocks) {
    block *first = arena->blocks;
    arena->blocks = first->next;
    free(first);
  }
}

bool vl_with_arena(void (*work)(vl_arena *arena, void *context), void *context, vl_error *error) {
  vl_arena arena = {0};
  bool done = vl_arena_run(&arena, work, context, error);
  vl_arena_clear(&arena);
  return done;
}

void vl_arena_abandon(vl_arena *arena) {
  longjmp(arena->escape, 1);
}

void vl_arena_tick(vl_arena *arena) {
  if (arena->ticks++ % TICKS_PER_POLL == 0)
    vl_arena_check(arena, vl_keep_going(arena->error));
}

void *vl_arena_resize(vl_arena *arena, void *memory, size_t count, size_t size) {
  block *old = memory ? (block *)memory - 1 : NULL;
  block *fresh = count <= MOST_ITEMS ? realloc(old, sizeof(block) + count * size) : NULL;
  if (!fresh)
    vl_arena_fail(arena, VL_MEMORY, "out of memory; work on less at once");
  if (!memory)
    *fresh = (block){arena->blocks, &arena->blocks};
  *fresh->link = fresh;
  if (fresh->next)
    fresh->next->link = &fresh->next;
  return fresh + 1;
}

void *vl_arena_allocate(vl_arena *arena, size_t count, size_t size) {
  return memset(vl_arena_resize(arena, NULL, count, size), 0, count * size);
}

void vl_arena_free(void *memory) {
  if (!memory)
    return;
  block *old = (block *)memory - 1;
  *old->link = old->next;
  if (old->next)
    old->next->link = old->link;
  free(old);
}

void *vl_arena_grow(vl_arena *arena, void *memory, int *capacity, size_t total, size_t size) {
  total += total / 2 + 16;
  memory = vl_arena_resize(arena, memory, total, size);
  *capacity = (int)total;
  return memory;
}

void vl_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *)) {
  if (count > 1)
    qsort(items, count, size, compare);
}

int vl_rising(const void *a, const void *b) {
  return vl_order(*(const double *)a, *(const double *)b);
}
