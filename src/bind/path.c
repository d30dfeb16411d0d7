/* Flat paths as Lua objects. */
#include "bind/bind.h"

static const char PATH[] = "volute.path";

vl_path *vl_lua_push_path(lua_State *L) {
  vl_path *path = lua_newuserdatauv(L, sizeof *path, 0);
  *path = (vl_path){0};
  luaL_setmetatable(L, PATH);
  return path;
}

vl_path *vl_lua_check_path(lua_State *L, int index) {
  return luaL_checkudata(L, index, PATH);
}

static vl_point2 check_point(lua_State *L, int index) {
  return (vl_point2){luaL_checknumber(L, index), luaL_checknumber(L, index + 1)};
}

static int chain(lua_State *L) {
  lua_settop(L, 1);
  return 1;
}

static int path_new(lua_State *L) {
  vl_lua_push_path(L);
  return 1;
}

static int path_move(lua_State *L) {
  vl_path_move(vl_lua_check_path(L, 1), check_point(L, 2));
  return chain(L);
}

static int path_line(lua_State *L) {
  vl_path_line(vl_lua_check_path(L, 1), check_point(L, 2));
  return chain(L);
}

static int path_cubic(lua_State *L) {
  vl_path_cubic(vl_lua_check_path(L, 1), check_point(L, 2), check_point(L, 4), check_point(L, 6));
  return chain(L);
}

static int path_close(lua_State *L) {
  vl_path_close(vl_lua_check_path(L, 1));
  return chain(L);
}

static int path_free(lua_State *L) {
  vl_path_clear(vl_lua_check_path(L, 1));
  return 0;
}

int vl_lua_open_path(lua_State *L) {
  static const luaL_Reg methods[] = {{"move", path_move},
                                     {"line", path_line},
                                     {"cubic", path_cubic},
                                     {"close", path_close},
                                     {NULL, NULL}};
  static const luaL_Reg functions[] = {{"new", path_new}, {NULL, NULL}};
  luaL_newmetatable(L, PATH);
  luaL_newlib(L, methods);
  lua_setfield(L, -2, "__index");
  lua_pushcfunction(L, path_free);
  lua_setfield(L, -2, "__gc");
  luaL_newlib(L, functions);
  return 1;
}
