/* Opens the geometry's part of volute_core. volute.geometry completes its classes. */
#include "bind/geometry/geometry.h"
#include "volute.h"

static int release(lua_State *L) {
  vl_class class = (vl_class)lua_tointeger(L, lua_upvalueindex(1));
  void **place = vl_lua_find_object(L, 1, class);
  if (!place)
    return 0;
  if (class == VL_FORMULA)
    vl_formula_release(*place);
  else if (class == VL_SPACE)
    vl_space_release(*place);
  else if (class == VL_SPLINE_SPACE)
    vl_spline_space_release(*place);
  else if (class == VL_ARRAY)
    vl_lua_release_array(*place);
  else
    vl_shape_release(*place);
  *place = NULL;
  return 0;
}

static int shut_down(lua_State *L) {
  (void)L;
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
}

/* Pushes { metatable, methods }. */
static void push_class(lua_State *L, vl_class class) {
  static const luaL_Reg *const methods[VL_CLASSES] = {[VL_SPACE] = vl_lua_space_methods,
                                                      [VL_SPLINE_SPACE] =
                                                          vl_lua_spline_space_methods,
                                                      [VL_CURVE] = vl_lua_curve_methods,
                                                      [VL_SURFACE] = vl_lua_surface_methods};
  lua_newtable(L);
  vl_lua_push_metatable(L, class);
  lua_pushinteger(L, class);
  lua_pushcclosure(L, release, 1);
  if (class == VL_ARRAY) {
    lua_pushvalue(L, -1);
    lua_setfield(L, -3, "__close");
  }
  lua_setfield(L, -2, "__gc");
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
      vl_lua_formula_functions,    vl_lua_space_functions,        vl_lua_shape_functions,
      vl_lua_conversion_functions, vl_lua_spline_space_functions, vl_lua_spline_functions,
      vl_lua_query_functions,      vl_lua_level_set_functions,    vl_lua_construction_functions,
      vl_lua_nurbs_functions,      vl_lua_mesh_functions,         NULL};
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
    lua_setfield(L, -2, vl_lua_kind(class));
  }
  lua_setfield(L, -2, "classes");
  return 1;
}
