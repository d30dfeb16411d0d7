/* The metatables of the bindings' userdata. */
#ifndef VL_BIND_CLASS_H
#define VL_BIND_CLASS_H

#include "bind/bind.h"

/* Registers a metatable. `methods` lists any tables of methods for its __index, and ends in NULL.
 */
static inline void vl_lua_define_class(lua_State *L, const char *name, const luaL_Reg *metamethods,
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

#endif
