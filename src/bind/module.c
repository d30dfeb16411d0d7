#include "bind/bind.h"

int luaopen_volute_core(lua_State *L) {
  static const luaL_Reg parts[] = {
      {"errors", vl_lua_open_errors}, {"geometry", vl_lua_open_geometry},
      {"path", vl_lua_open_path},     {"scene", vl_lua_open_scene},
      {"paint", vl_lua_open_paint},   {"system", vl_lua_open_system},
  };
  lua_newtable(L);
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
    lua_pushcfunction(L, parts[i].func);
    lua_call(L, 0, 1);
    lua_setfield(L, -2, parts[i].name);
  }
  return 1;
}
