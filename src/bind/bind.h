/* What the Lua bindings share. They check, call the engine, and push; only they raise errors. */
#ifndef VL_BIND_BIND_H
#define VL_BIND_BIND_H

#include <lauxlib.h>
#include <lua.h>

#include "path/path.h"
#include "volute.h"

/* Opens `volute_core`, a table with one field for each of the parts below. */
VL_API int luaopen_volute_core(lua_State *L);

/* Each pushes the table of its part. */
int vl_lua_open_errors(lua_State *L);
int vl_lua_open_geometry(lua_State *L);
int vl_lua_open_path(lua_State *L);
int vl_lua_open_scene(lua_State *L);
int vl_lua_open_paint(lua_State *L);
int vl_lua_open_system(lua_State *L);

/* Raises at the line of the user's script: the nearest Lua frame outside the library. The format is
 * printf's. */
__attribute__((format(printf, 2, 3))) _Noreturn void vl_lua_raise(lua_State *L, const char *format,
                                                                  ...);

/* Tells the collector of memory that a userdata holds outside Lua's heap. */
void vl_lua_account(lua_State *L, size_t bytes);

/* Each sets a field of the table on top of the stack. */
static inline void vl_lua_set_number(lua_State *L, const char *name, double number) {
  lua_pushnumber(L, number);
  lua_setfield(L, -2, name);
}

static inline void vl_lua_set_integer(lua_State *L, const char *name, lua_Integer value) {
  lua_pushinteger(L, value);
  lua_setfield(L, -2, name);
}

static inline void vl_lua_set_boolean(lua_State *L, const char *name, bool value) {
  lua_pushboolean(L, value);
  lua_setfield(L, -2, name);
}

/* Whether a field of the table at `index` is neither nil nor false. */
static inline bool vl_lua_flag(lua_State *L, int index, const char *name) {
  lua_getfield(L, index, name);
  bool flag = lua_toboolean(L, -1);
  lua_pop(L, 1);
  return flag;
}

/* The curve, surface or volume at `index`; raises for anything else. */
const vl_shape *vl_lua_check_shape(lua_State *L, int index);

/* Pushes an empty path that the collector owns; and the path at `index`, or an error. */
vl_path *vl_lua_push_path(lua_State *L);
vl_path *vl_lua_check_path(lua_State *L, int index);

#endif
