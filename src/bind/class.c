#include "bind/class.h"

#include <stdlib.h>
#include <string.h>

void vl_lua_define_class(lua_State *L, const char *name, const luaL_Reg *metamethods,
                         const luaL_Reg *const *methods) {
  luaL_newmetatable(L, name);
  luaL_setfuncs(L, metamethods, 0);
  if (methods) {
    lua_newtable(L);
    for (; *methods; methods++)
      luaL_setfuncs(L, *methods, 0);
    lua_setfield(L, -2, "__index");
  }
  lua_pop(L, 1);
}

typedef struct {
  void (*release)(void *contents); /* NULL once it has run */
  void *contents[];
} owner;

static int release_owned(lua_State *L) {
  owner *own = lua_touserdata(L, 1);
  if (own->release)
    own->release(own->contents);
  own->release = NULL;
  return 0;
}

void *vl_lua_push_owner(lua_State *L, size_t size, void (*release)(void *contents)) {
  static const luaL_Reg metamethods[] = {
      {"__gc", release_owned}, {"__close", release_owned}, {NULL, NULL}};
  owner *own = lua_newuserdatauv(L, sizeof *own + size, 0);
  own->release = release;
  memset(own->contents, 0, size);
  if (luaL_newmetatable(L, "volute.owner"))
    luaL_setfuncs(L, metamethods, 0);
  lua_setmetatable(L, -2);
  lua_toclose(L, -1);
  return own->contents;
}

static void free_memory(void *place) {
  free(*(void **)place);
}

void **vl_lua_push_memory_owner(lua_State *L) {
  return vl_lua_push_owner(L, sizeof(void *), free_memory);
}
