/* Sections, contours, implicit curves and roots. A tolerance of nil is the default. */
#include "bind/class.h"
#include "bind/geometry/geometry.h"

static void clear_curves(void *curves) {
  vl_curves_clear(curves);
}

static int push_curves(lua_State *L, bool ok, vl_curves *found, const vl_error *error) {
  vl_lua_expect(L, ok, error);
  lua_createtable(L, (int)found->count, 0);
  for (size_t k = 0; k < found->count; k++) {
    void **place = vl_lua_push_shape(L, 1);
    vl_shape *curve = found->curves[k];
    found->curves[k] = NULL;
    vl_lua_adopt_shape(L, place, curve, error);
    lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  return 1;
}

/* (surface, point, normal, tolerance) */
static int section(lua_State *L) {
  vl_error error;
  const vl_shape *surface = vl_lua_check_object(L, 1, VL_SURFACE);
  double tolerance = luaL_optnumber(L, 4, 0);
  const double *point = vl_lua_copy_exactly(L, 2, vl_shape_dimension(surface));
  const double *normal = vl_lua_copy_exactly(L, 3, vl_shape_dimension(surface));
  vl_curves *found = vl_lua_push_owner(L, sizeof *found, clear_curves);
  return push_curves(L, vl_surface_section(surface, point, normal, tolerance, found, &error), found,
                     &error);
}

/* A call of the Lua function that is the first argument. An error in it waits on the stack until
 * the engine has returned. */
typedef struct {
  lua_State *L;
  const double *point; /* or NULL, for a function of x alone */
  int dimension;
  double at[2], value;
  bool raised;
} callback;

static int call_unprotected(lua_State *L) {
  callback *c = lua_touserdata(L, 1);
  if (c->point)
    vl_lua_push_point(L, c->point, (size_t)c->dimension);
  for (int a = 0; a < (c->point ? 2 : 1); a++)
    lua_pushnumber(L, c->at[a]);
  lua_call(L, c->point ? 3 : 1, 1);
  if (lua_type(L, -1) != LUA_TNUMBER)
    vl_lua_raise(L, "the function must return a number, not %s", luaL_typename(L, -1));
  c->value = lua_tonumber(L, -1);
  return 0;
}

static bool call_at_point(void *context, const double *point, double u, double v, double *value,
                          vl_error *error) {
  callback *c = context;
  *c = (callback){c->L, point, c->dimension, {u, v}, 0, false};
  lua_pushcfunction(c->L, call_unprotected);
  lua_pushlightuserdata(c->L, c);
  lua_pushvalue(c->L, 1);
  c->raised = lua_pcall(c->L, 2, 0, 0) != LUA_OK;
  *value = c->value;
  if (c->raised)
    error->status = VL_INVALID;
  return !c->raised;
}

static bool call_at_number(void *context, double x, double *value, vl_error *error) {
  return call_at_point(context, NULL, x, 0, value, error);
}

/* (function or name of a curvature, surface, level, tolerance) */
static int contour(lua_State *L) {
  static const char *const names[] = {
      [VL_CURVATURE_GAUSSIAN] = "gaussian", [VL_CURVATURE_MEAN] = "mean",
      [VL_CURVATURE_WILLMORE] = "willmore", [VL_CURVATURE_UMBILIC] = "umbilic",
      [VL_CURVATURE_TOTAL] = "total",       NULL};
  vl_error error;
  const vl_shape *surface = vl_lua_check_object(L, 2, VL_SURFACE);
  double level = luaL_checknumber(L, 3), tolerance = luaL_optnumber(L, 4, 0);
  callback c = {L, .dimension = vl_shape_dimension(surface)};
  vl_curves *found = vl_lua_push_owner(L, sizeof *found, clear_curves);
  bool ok =
      lua_isfunction(L, 1)
          ? vl_surface_contour(surface, call_at_point, &c, level, tolerance, found, &error)
          : vl_surface_curvature_contour(surface, (vl_curvature)luaL_checkoption(L, 1, NULL, names),
                                         level, tolerance, found, &error);
  return c.raised ? lua_error(L) : push_curves(L, ok, found, &error);
}

/* (formula, range, range, tolerance) */
static int implicit(lua_State *L) {
  vl_error error;
  const vl_formula *formula = vl_lua_check_object(L, 1, VL_FORMULA);
  double tolerance = luaL_optnumber(L, 4, 0);
  const double *u = vl_lua_copy_exactly(L, 2, 2), *v = vl_lua_copy_exactly(L, 3, 2);
  vl_curves *found = vl_lua_push_owner(L, sizeof *found, clear_curves);
  return push_curves(L, vl_implicit_curves(formula, u, v, tolerance, found, &error), found, &error);
}

/* (formula or function, from, to) */
static int roots(lua_State *L) {
  vl_error error;
  double from = luaL_checknumber(L, 2), to = luaL_checknumber(L, 3);
  callback c = {.L = L};
  size_t count = 0;
  void **place = vl_lua_push_memory_owner(L);
  *place = lua_isfunction(L, 1)
               ? vl_real_function_roots(call_at_number, &c, from, to, &count, &error)
               : vl_formula_roots(vl_lua_check_object(L, 1, VL_FORMULA), from, to, &count, &error);
  if (c.raised)
    return lua_error(L);
  vl_lua_expect(L, *place, &error);
  vl_lua_push_numbers(L, *place, count);
  return 1;
}

const luaL_Reg vl_lua_level_set_functions[] = {{"section", section},
                                               {"contour", contour},
                                               {"implicit", implicit},
                                               {"roots", roots},
                                               {NULL, NULL}};
