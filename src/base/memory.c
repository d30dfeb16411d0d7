/* What happens when memory runs out inside FLINT or GMP.
 *
 * Neither can report it, and a jump out of them would leave their caches half made. Left alone,
 * FLINT prints to stdout and both abort. So their allocators are wrapped when this library is
 * loaded, and end the process with a message on stderr and status 1. */
#include <flint/flint.h>
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

static void *(*next_malloc)(size_t), *(*next_calloc)(size_t, size_t);
static void *(*next_realloc)(void *, size_t);
static void (*next_free)(void *);

static void *checked(void *memory) {
  if (!memory) {
    (void)fflush(stdout);
    (void)fputs("volute: out of memory in the arithmetic of FLINT or GMP\n", stderr);
    _Exit(EXIT_FAILURE);
  }
  return memory;
}

static void *malloc_for_flint(size_t size) {
  return checked(next_malloc(size));
}

static void *calloc_for_flint(size_t count, size_t size) {
  return checked(next_calloc(count, size));
}

static void *realloc_for_flint(void *memory, size_t size) {
  return checked(next_realloc(memory, size));
}

static void *malloc_for_gmp(size_t size) {
  return checked(malloc(size));
}

static void *realloc_for_gmp(void *memory, size_t old_size, size_t size) {
  (void)old_size;
  return checked(realloc(memory, size));
}

__attribute__((constructor)) static void wrap_allocators(void) {
  __flint_get_memory_functions(&next_malloc, &next_calloc, &next_realloc, &next_free);
  __flint_set_memory_functions(malloc_for_flint, calloc_for_flint, realloc_for_flint, next_free);

  /* GMP's own functions abort before they return, so they are replaced; those of a host stay. */
  void *(*allocate)(size_t), *(*standard)(size_t), *(*reallocate)(void *, size_t, size_t);
  void (*release)(void *, size_t);
  mp_get_memory_functions(&allocate, &reallocate, &release);
  mp_set_memory_functions(NULL, reallocate, release);
  mp_get_memory_functions(&standard, NULL, NULL);
  if (allocate == standard)
    mp_set_memory_functions(malloc_for_gmp, realloc_for_gmp, release);
  else
    mp_set_memory_functions(allocate, reallocate, release);
}
