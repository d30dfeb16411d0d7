/* The engine's objects as Lua userdata. volute.geometry completes their classes. */
#include "bind/geometry/geometry.h"

static const char *const NAMES[VL_CLASSES] = {"volute.formula", "volute.space",   "volute.array",
                                              "volute.curve",   "volute.surface", "volute.volume"};

static const char *kind_of(vl_class class) {
  return NAMES[class] + sizeof "volute";
}

void **vl_lua_push_object(lua_State *L, vl_class class) {
  void **place = lua_newuserdatauv(L, sizeof *place, 0);
  *place = NULL;
  lua_rawgetp(L, LUA_REGISTRYINDEX, NAMES + class);
  lua_setmetatable(L, -2);
  return place;
}

static void **find_object(lua_State *L, int index, vl_class class) {
  void **place = lua_type(L, index) == LUA_TUSERDATA ? lua_touserdata(L, index) : NULL;
  if (!place || !lua_getmetatable(L, index))
    return NULL;
  lua_rawgetp(L, LUA_REGISTRYINDEX, NAMES + class);
  bool same = lua_rawequal(L, -1, -2);
  lua_pop(L, 2);
  return same ? place : NULL;
}

static void *test_object(lua_State *L, int index, vl_class class) {
  void **place = find_object(L, index, class);
  if (place && !*place)
    vl_lua_raise(L, "this %s has been released, and can no longer be used", kind_of(class));
  return place ? *place : NULL;
}

static _Noreturn void refuse(lua_State *L, int index, const char *kind) {
  vl_lua_raise(L, "expected a %s, not %s%s", kind, luaL_typename(L, index),
               index == 1 ? "; call its methods with a colon, as in curve:at(u)" : "");
}

void *vl_lua_check_object(lua_State *L, int index, vl_class class) {
  void *object = test_object(L, index, class);
  if (!object)
    refuse(L, index, kind_of(class));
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
    vl_lua_raise(L, "%s", error->message);
  vl_lua_account(L, 2 * vl_shape_footprint(shape)); /* tables will follow */
  return 1;
}

static int release(lua_State *L) {
  vl_class class = (vl_class)lua_tointeger(L, lua_upvalueindex(1));
  void **place = find_object(L, 1, class);
  if (!place)
    return 0;
  if (class == VL_FORMULA)
    vl_formula_release(*place);
  else if (class == VL_SPACE)
    vl_space_release(*place);
  else if (class == VL_ARRAY)
    vl_lua_release_array(*place);
  else
    vl_shape_release(*place);
  *place = NULL;
  return 0;
}

/* On Ctrl-C the stand-alone interpreter sets a hook for every event, and waits for Lua code to run.
 */
static bool hook_is_waiting(void *main_thread) {
  int all = LUA_MASKCALL | LUA_MASKRET | LUA_MASKCOUNT;
  return (lua_gethookmask(main_thread) & all) == all && lua_gethookcount(main_thread) == 1;
}

static int shut_down(lua_State *L) {
  (void)L;
  vl_set_interrupt_handler(NULL, NULL);
  vl_lua_release_spare_arrays();
  vl_cleanup();
  return 0;
}

/* Finalizers run in reverse order, so this one runs after those of all objects. */
static void watch_state(lua_State *L) {
  lua_newuserdatauv(L, 0, 0);
  lua_newtable(L);
  lua_pushcfunction(L, shut_down);
  lua_setfield(L, -2, "__gc");
  lua_setmetatable(L, -2);
  luaL_ref(L, LUA_REGISTRYINDEX);
  lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
  if (lua_getglobal(L, "arg") ==
      LUA_TTABLE) /* an embedding host may move its state between threads */
    vl_set_interrupt_handler(hook_is_waiting, lua_tothread(L, -2));
  lua_pop(L, 2);
}

/* Pushes { metatable, methods }. */
static void push_class(lua_State *L, vl_class class) {
  static const luaL_Reg *const methods[VL_CLASSES] = {[VL_SPACE] = vl_lua_space_methods,
                                                      [VL_CURVE] = vl_lua_curve_methods,
                                                      [VL_SURFACE] = vl_lua_surface_methods};
  lua_newtable(L);
  luaL_newmetatable(L, NAMES[class]);
  lua_pushvalue(L, -1);
  lua_rawsetp(L, LUA_REGISTRYINDEX, NAMES + class);
  lua_pushinteger(L, class);
  lua_pushcclosure(L, release, 1);
  if (class == VL_ARRAY) {
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, "__close");
  }
  lua_setfield(L, -2, "__gc");
  lua_pushstring(L, NAMES[class]);
  lua_setfield(L, -2, "__metatable");
  if (class == VL_ARRAY)
    luaL_setfuncs(L, vl_lua_array_metamethods, 0);
  lua_setfield(L, -2, "metatable");
  lua_newtable(L);
  if (class >= VL_CURVE)
    luaL_setfuncs(L, vl_lua_shape_methods, 0);
  if (methods[class])
    luaL_setfuncs(L, methods[class], 0);
  lua_setfield(L, -2, "methods");
}

int vl_lua_open_geometry(lua_State *L) {
  watch_state(L);
  lua_newtable(L);
  const luaL_Reg *const parts[] = {
      vl_lua_formula_functions,      vl_lua_space_functions,  vl_lua_shape_functions,
      vl_lua_conversion_functions,   vl_lua_spline_functions, vl_lua_query_functions,
      vl_lua_construction_functions, vl_lua_mesh_functions,   NULL};
  for (int i = 0; parts[i]; i++)
    luaL_setfuncs(L, parts[i], 0);
  lua_pushinteger(L, VL_MAX_PIECES);
  lua_setfield(L, -2, "most_pieces");
  luaL_getsubtable(L, LUA_REGISTRYINDEX, VL_LUA_POINT);
  lua_setfield(L, -2, "point_metatable");
  luaL_getsubtable(L, LUA_REGISTRYINDEX, VL_LUA_HOOKS);
  lua_setfield(L, -2, "hooks");
  lua_newtable(L);
  for (vl_class class = 0; class < VL_CLASSES; class ++) {
    push_class(L, class);
    lua_setfield(L, -2, kind_of(class));
  }
  lua_setfield(L, -2, "classes");
  return 1;
}
