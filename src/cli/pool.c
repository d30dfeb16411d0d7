/* A short run spends a fifth of its time on Lua's many small objects: in malloc and free, and in
 * collections that find the library still being loaded and nothing to free. So the first small
 * objects come from a pool, with a list of free blocks for each size, and the collector is paced as
 * if the heap were larger. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "cli/main.h"

#if defined(__SANITIZE_ADDRESS__)
enum { POOL = 0 }; /* the sanitizer has to see each block */
#else
enum { POOL = 2 << 20 };
#endif
enum { GRAIN = 16, LARGEST = 256, BALLAST = 4 << 20 };

typedef struct block {
  struct block *next;
} block;

static struct {
  char *start;
  size_t used;
  block *free[LARGEST / GRAIN + 1]; /* by size in grains */
} pool;

static size_t grains(size_t size) {
  return (size + GRAIN - 1) / GRAIN;
}

static void *take(size_t size) {
  if (size > LARGEST)
    return malloc(size);
  block **list = &pool.free[grains(size)], *first = *list;
  if (first) {
    *list = first->next;
    return first;
  }
  if (pool.used + LARGEST > POOL)
    return malloc(size);
  void *fresh = pool.start + pool.used;
  pool.used += grains(size) * GRAIN;
  return fresh;
}

static void *allocate(void *unused, void *old, size_t old_size, size_t size) {
  (void)unused;
  if (!old)
    return size > 0 ? take(size) : NULL;
  if ((uintptr_t)old - (uintptr_t)pool.start >= pool.used) {
    if (size > 0)
      return realloc(old, size);
    free(old);
    return NULL;
  }
  void *moved = NULL;
  if (size > 0) {
    moved = take(size);
    if (!moved)
      return NULL;
    memcpy(moved, old, size < old_size ? size : old_size);
  }
  block *freed = old, **list = &pool.free[grains(old_size)];
  freed->next = *list;
  *list = freed;
  return moved;
}

void vl_lua_prepare_memory(lua_State *L) {
  pool.start = POOL > 0 ? malloc(POOL) : NULL;
  if (pool.start)
    lua_setallocf(L, allocate, NULL);
  /* The collector waits until the heap has doubled. It counts this block, which is never touched.
   */
  lua_newuserdatauv(L, BALLAST, 0);
  lua_rawsetp(L, LUA_REGISTRYINDEX, &pool);
}
