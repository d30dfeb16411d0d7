/* Packed arrays of doubles, which is what samples come as.
 *
 * Fresh memory costs a page fault for every 512 numbers, which is more than computing them. So the
 * latest large arrays to be released are kept for the next ones, and the rest ask for huge pages.
 */
#include <stdlib.h>
#include <sys/mman.h>

#include "bind/geometry/geometry.h"

enum { SPARES = 2, LEAST_SPARE = 1 << 14, MOST_SPARE = 1 << 23, HUGE_PAGE = 1 << 21 };

typedef struct {
  size_t count, capacity;
  _Alignas(64) double numbers[];
} array;

static _Thread_local array *spares[SPARES];

static array *take_spare(size_t count) {
  for (int i = 0; i < SPARES; i++) {
    array *spare = spares[i];
    if (spare && spare->capacity >= count && spare->capacity <= 2 * count) {
      spares[i] = NULL;
      return spare;
    }
  }
  return NULL;
}

static array *allocate(size_t count) {
  size_t bytes = sizeof(array) + count * sizeof(double);
  size_t alignment = bytes >= HUGE_PAGE / 3 ? HUGE_PAGE : _Alignof(array);
  bytes = (bytes + alignment - 1) / alignment * alignment;
  array *fresh = aligned_alloc(alignment, bytes);
#ifdef MADV_HUGEPAGE
  if (fresh && alignment == HUGE_PAGE)
    (void)madvise(fresh, bytes, MADV_HUGEPAGE);
#endif
  if (fresh)
    fresh->capacity = count;
  return fresh;
}

double *vl_lua_push_array(lua_State *L, double count) {
  if (count > VL_MAX_SAMPLE)
    vl_lua_raise(L, "a sample of %.0f numbers is past the limit of 1e8; take it in parts", count);
  /* First, so that the collector may hand back an array that is no longer used. */
  vl_lua_account(L, (size_t)count * sizeof(double));
  void **place = vl_lua_push_object(L, VL_ARRAY);
  array *own = take_spare((size_t)count);
  own = own ? own : allocate((size_t)count);
  if (!own)
    vl_lua_raise(L, "out of memory for a sample of %.0f numbers", count);
  own->count = (size_t)count;
  *place = own;
  return own->numbers;
}

void vl_lua_release_array(void *released) {
  array *own = released;
  for (int i = 0; own && own->capacity >= LEAST_SPARE && own->capacity <= MOST_SPARE && i < SPARES;
       i++) {
    array *older = spares[i];
    spares[i] = own;
    own = older;
  }
  free(own);
}

void vl_lua_release_spare_arrays(void) {
  for (int i = 0; i < SPARES; i++) {
    free(spares[i]);
    spares[i] = NULL;
  }
}

static int get(lua_State *L) {
  const array *own = vl_lua_check_object(L, 1, VL_ARRAY);
  lua_Integer i = lua_type(L, 2) == LUA_TNUMBER ? lua_tointeger(L, 2) : 0;
  if (i < 1 || (size_t)i > own->count)
    return 0;
  lua_pushnumber(L, own->numbers[i - 1]);
  return 1;
}

static int set(lua_State *L) {
  vl_lua_raise(L, "a sample cannot be changed; copy its numbers to a table");
}

static int length(lua_State *L) {
  const array *own = vl_lua_check_object(L, 1, VL_ARRAY);
  lua_pushinteger(L, (lua_Integer)own->count);
  return 1;
}

static int describe(lua_State *L) {
  length(L);
  lua_pushfstring(L, "array of %I numbers", lua_tointeger(L, -1));
  return 1;
}

const luaL_Reg vl_lua_array_metamethods[] = {{"__index", get},
                                             {"__newindex", set},
                                             {"__len", length},
                                             {"__tostring", describe},
                                             {NULL, NULL}};
