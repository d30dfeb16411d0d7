/* A long computation that owns its memory. Whatever fails in it (an allocation, the engine, an
 * interrupt) jumps straight back to vl_arena_run, so that no step needs an error path of its own.
 */
#ifndef VL_BASE_ARENA_H
#define VL_BASE_ARENA_H

#include <setjmp.h>
#include <stdint.h>

#include "base/error.h"

/* All zeros is an arena with no memory. */
typedef struct {
  struct vl_arena_block *blocks;
  vl_error *error;
  unsigned ticks;
  jmp_buf escape;
} vl_arena;

/* False, with the error filled, if the work failed. Its memory stays until vl_arena_clear. */
bool vl_arena_run(vl_arena *arena, void (*work)(vl_arena *arena, void *context), void *context,
                  vl_error *error);
void vl_arena_clear(vl_arena *arena);
/* Both, in an arena of its own. */
bool vl_with_arena(void (*work)(vl_arena *arena, void *context), void *context, vl_error *error);

/* Ends the work; whatever failed has filled arena->error. */
_Noreturn void vl_arena_abandon(vl_arena *arena);
/* Ends it with a status and a message, as vl_report takes them. */
#define vl_arena_fail(arena, ...) (vl_report((arena)->error, __VA_ARGS__), vl_arena_abandon(arena))

static inline void vl_arena_check(vl_arena *arena, bool succeeded) {
  if (!succeeded)
    vl_arena_abandon(arena);
}

/* Each turn of a long loop calls this, so that an interrupt is noticed. */
void vl_arena_tick(vl_arena *arena);

/* Zeroed memory; and the same with its old content, for memory that may be NULL. */
__attribute__((returns_nonnull)) void *vl_arena_allocate(vl_arena *arena, size_t count,
                                                         size_t size);
__attribute__((returns_nonnull)) void *vl_arena_resize(vl_arena *arena, void *memory, size_t count,
                                                       size_t size);
void vl_arena_free(void *memory);

/* A list that grows in an arena's memory. All zeros is the empty one. */
#define VL_LIST(type)                                                                              \
  struct {                                                                                         \
    type *at; /* NOLINT(bugprone-macro-parentheses) */                                             \
    int count, capacity;                                                                           \
  }

#define VL_RESERVE(arena, list, total)                                                             \
  ((total) > (list).capacity || !(list).at                                                         \
       ? (void)((list).at = vl_arena_grow(arena, (list).at, &(list).capacity, (size_t)(total),     \
                                          sizeof *(list).at))                                      \
       : (void)0)
#define VL_PUSH(arena, list, ...)                                                                  \
  (VL_RESERVE(arena, list, (list).count + 1), (list).at[(list).count] = (__VA_ARGS__),             \
   (list).count++)
#define VL_SORT(list, compare) vl_sort((list).at, (list).count, sizeof *(list).at, compare)

__attribute__((returns_nonnull)) void *vl_arena_grow(vl_arena *arena, void *memory, int *capacity,
                                                     size_t total, size_t size);
void vl_sort(void *items, int count, size_t size, int (*compare)(const void *, const void *));

static inline int vl_order(double a, double b) {
  return (a > b) - (a < b);
}

/* For a list of doubles, or of structs that start with one. */
int vl_rising(const void *a, const void *b);

typedef VL_LIST(int) vl_indices;
typedef VL_LIST(double) vl_numbers;

#endif
