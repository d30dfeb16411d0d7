/* Opens `volute_core.path`: paths, packed points and maps of ink. */
#include "bind/drawing/plane.h"

int vl_lua_open_path(lua_State *L) {
  lua_newtable(L);
  vl_lua_add_paths(L, vl_lua_tracing_methods);
  vl_lua_add_points(L);
  vl_lua_add_ink(L);
  return 1;
}
