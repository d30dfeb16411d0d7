#include "bind/bind.h"

int vl_lua_open_geometry(lua_State *L) {
  lua_newtable(L);
  return 1;
}
