/* What the files of the `path` binding share; plane.c puts their parts together. */
#ifndef VL_BIND_DRAWING_PLANE_H
#define VL_BIND_DRAWING_PLANE_H

#include <math.h>

#include "bind/class.h"

/* A list of points, packed. One whose coordinates are all NaN is a gap. */
typedef struct {
  size_t count, dimension;
  double coordinates[];
} vl_lua_points;

/* The packed points at `index`. A plain list there is replaced by its packed form. */
const vl_lua_points *vl_lua_check_points(lua_State *L, int index);

/* Each adds its functions to the module's table, which is on top of the stack. */
void vl_lua_add_paths(lua_State *L, const luaL_Reg *more_methods);
void vl_lua_add_points(lua_State *L);
void vl_lua_add_ink(lua_State *L);

/* The methods of a path that draw a figure's geometry through a viewport. */
extern const luaL_Reg vl_lua_tracing_methods[];

/* A field that must be a number. */
static inline double vl_lua_number_field(lua_State *L, int table, const char *name) {
  lua_getfield(L, table, name);
  double value = luaL_checknumber(L, -1);
  lua_pop(L, 1);
  return value;
}

/* Item `i` of the table on top of the stack, or NaN. */
static inline double vl_lua_item(lua_State *L, int i) {
  double value = lua_rawgeti(L, -1, i) == LUA_TNUMBER ? lua_tonumber(L, -1) : NAN;
  lua_pop(L, 1);
  return value;
}

#endif
