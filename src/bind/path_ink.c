/* Maps of ink as Lua objects. */
#include "scene/path_ink.h"
#include "bind/trace.h"

static const char INK[] = "volute.ink";

static vl_box check_box(lua_State *L, int index) {
  return (vl_box){luaL_checknumber(L, index), luaL_checknumber(L, index + 1),
                  luaL_checknumber(L, index + 2), luaL_checknumber(L, index + 3)};
}

static unsigned char check_weight(lua_State *L, int index) {
  return (unsigned char)luaL_checkinteger(L, index);
}

static int ink_new(lua_State *L) {
  vl_box box = check_box(L, 1);
  vl_ink_init(lua_newuserdatauv(L, vl_ink_size(box), 0), box);
  luaL_setmetatable(L, INK);
  return 1;
}

static int ink_stroke(lua_State *L) {
  vl_ink_stroke(luaL_checkudata(L, 1, INK), vl_lua_check_path(L, 2), luaL_checknumber(L, 3),
                check_weight(L, 4));
  return 0;
}

static int ink_fill(lua_State *L) {
  if (!vl_ink_fill(luaL_checkudata(L, 1, INK), vl_lua_check_path(L, 2), check_weight(L, 3)))
    vl_lua_raise(L, "out of memory while placing labels");
  return 0;
}

static int ink_cover(lua_State *L) {
  vl_ink_cover(luaL_checkudata(L, 1, INK), check_box(L, 2), check_weight(L, 6));
  return 0;
}

static int ink_amount(lua_State *L) {
  lua_pushnumber(L, vl_ink_amount(luaL_checkudata(L, 1, INK), check_box(L, 2)));
  return 1;
}

void vl_lua_add_ink(lua_State *L) {
  static const luaL_Reg methods[] = {{"stroke", ink_stroke},
                                     {"fill", ink_fill},
                                     {"cover", ink_cover},
                                     {"amount", ink_amount},
                                     {NULL, NULL}};
  luaL_newmetatable(L, INK);
  luaL_newlib(L, methods);
  lua_setfield(L, -2, "__index");
  lua_pop(L, 1);
  lua_pushcfunction(L, ink_new);
  lua_setfield(L, -2, "ink");
}
