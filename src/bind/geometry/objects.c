/* The engine's objects as Lua userdata. */
#include "bind/errors.h"
#include "bind/geometry/geometry.h"

static const char *const NAMES[VL_CLASSES] = {
    "volute.formula", "volute.space",   "volute.spline space", "volute.array",
    "volute.curve",   "volute.surface", "volute.volume"};

const char *vl_lua_kind(vl_class class) {
  return NAMES[class] + sizeof "volute";
}

void vl_lua_push_metatable(lua_State *L, vl_class class) {
  luaL_newmetatable(L, NAMES[class]);
  lua_pushstring(L, NAMES[class]);
  lua_setfield(L, -2, "__metatable");
  lua_pushvalue(L, -1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, NAMES + class);
}

void **vl_lua_push_object(lua_State *L, vl_class class) {
  void **place = lua_newuserdatauv(L, sizeof *place, 0);
  *place = NULL;
  lua_rawgetp(L, LUA_REGISTRYINDEX, NAMES + class);
  lua_setmetatable(L, -2);
  return place;
}

void **vl_lua_find_object(lua_State *L, int index, vl_class class) {
  void **place = lua_type(L, index) == LUA_TUSERDATA ? lua_touserdata(L, index) : NULL;
  if (!place || !lua_getmetatable(L, index))
    return NULL;
  lua_rawgetp(L, LUA_REGISTRYINDEX, NAMES + class);
  bool same = lua_rawequal(L, -1, -2);
  lua_pop(L, 2);
  return same ? place : NULL;
}

static void *test_object(lua_State *L, int index, vl_class class) {
  void **place = vl_lua_find_object(L, index, class);
  if (place && !*place)
    vl_lua_raise(L, "this %s has been released, and can no longer be used", vl_lua_kind(class));
  return place ? *place : NULL;
}

static _Noreturn void refuse(lua_State *L, int index, const char *kind) {
  vl_lua_raise(L, "expected a %s, not %s%s", kind, luaL_typename(L, index),
               index == 1 ? "; call its methods with a colon, as in curve:at(u)" : "");
}

void *vl_lua_check_object(lua_State *L, int index, vl_class class) {
  void *object = test_object(L, index, class);
  if (!object)
    refuse(L, index, vl_lua_kind(class));
  return object;
}

const vl_shape *vl_lua_check_shape(lua_State *L, int index) {
  for (vl_class class = VL_CURVE; class < VL_CLASSES; class ++) {
    const vl_shape *shape = test_object(L, index, class);
    if (shape)
      return shape;
  }
  refuse(L, index, "curve, surface or volume");
}

void **vl_lua_push_shape(lua_State *L, int rank) {
  luaL_argcheck(L, rank >= 1 && rank <= VL_MAX_RANK, 1, "no such kind of shape");
  return vl_lua_push_object(L, VL_CURVE + rank - 1);
}

int vl_lua_adopt_shape(lua_State *L, void **place, vl_shape *shape, const vl_error *error) {
  if (!(*place = shape))
    vl_lua_raise_error(L, error);
  vl_lua_account(L, 2 * vl_shape_footprint(shape)); /* tables will follow */
  return 1;
}
