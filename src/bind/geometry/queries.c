/* Measures, closest points, intersections and level sets. */
#include <stdlib.h>

#include "bind/geometry/geometry.h"
#include "volute.h"

static int push_measure(lua_State *L, bool (*find)(const vl_shape *, double *, vl_error *)) {
  vl_error error;
  double result = 0;
  vl_lua_expect(L, find(vl_lua_check_shape(L, 1), &result, &error), &error);
  lua_pushnumber(L, result);
  return 1;
}

static int area(lua_State *L) {
  bool is_curve = vl_shape_rank(vl_lua_check_shape(L, 1)) == 1;
  return push_measure(L, is_curve ? vl_curve_area : vl_surface_area);
}

static int volume(lua_State *L) {
  return push_measure(L, vl_shape_volume);
}

/* (curve, lengths) */
static int parameters_at(lua_State *L) {
  vl_error error;
  size_t count = 0;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  const double *lengths = vl_lua_copy_list(L, 2, &count);
  double *parameters = vl_lua_push_memory(L, count, sizeof *parameters);
  vl_lua_expect(L, vl_curve_parameters_at(curve, lengths, count, parameters, &error), &error);
  vl_lua_push_numbers(L, parameters, count);
  return 1;
}

/* (shape, point) */
static int closest(lua_State *L) {
  static const char *const names[] = {"u", "v", "w"};
  vl_error error;
  size_t count = 0;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  const double *given = vl_lua_copy_list(L, 2, &count);
  luaL_argcheck(L, count == (size_t)vl_shape_dimension(shape), 2, "wrong number of coordinates");
  double at[VL_MAX_RANK], distance = 0, *point = vl_lua_push_memory(L, count, sizeof *point);
  vl_lua_expect(L, vl_shape_closest(shape, given, at, point, &distance, &error), &error);
  lua_newtable(L);
  vl_lua_push_point(L, point, count);
  lua_setfield(L, -2, "point");
  vl_lua_set_number(L, "distance", distance);
  for (int a = 0; a < vl_shape_rank(shape) && a < VL_MAX_RANK; a++)
    vl_lua_set_number(L, names[a], at[a]);
  return 1;
}

/* (curve, u) */
static int corner_cutting(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  double u = vl_lua_check_number(L, 2, "u");
  int rows = vl_shape_net_size(curve, 0);
  size_t d = (size_t)vl_shape_dimension(curve);
  double *points = vl_lua_push_memory(L, (size_t)(rows * (rows + 1) / 2) * d, sizeof *points);
  vl_lua_expect(L, vl_curve_corner_cutting(curve, u, points, &rows, &error), &error);
  lua_createtable(L, rows, 0);
  for (int row = 1; row <= rows; row++) {
    lua_createtable(L, rows + 1 - row, 0);
    for (int i = 1; i <= rows + 1 - row; i++, points += d) {
      vl_lua_push_point(L, points, d);
      lua_rawseti(L, -2, i);
    }
    lua_rawseti(L, -2, row);
  }
  return 1;
}

/* What the engine has handed over, for the collector to release. */
typedef struct {
  void *memory;
  vl_curves curves;
} owner;

static int release_owned(lua_State *L) {
  owner *own = lua_touserdata(L, 1);
  free(own->memory);
  vl_curves_clear(&own->curves);
  return 0;
}

static owner *push_owner(lua_State *L) {
  owner *place = vl_lua_push_memory(L, 1, sizeof *place);
  if (luaL_newmetatable(L, "volute.owner")) {
    lua_pushcfunction(L, release_owned);
    lua_setfield(L, -2, "__gc");
  }
  lua_setmetatable(L, -2);
  return place;
}

/* (curve, shape or nil) */
static int intersections(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  const vl_shape *other = lua_isnoneornil(L, 2) ? NULL : vl_lua_check_shape(L, 2);
  owner *own = push_owner(L);
  const vl_intersections *found = own->memory = vl_curve_intersections(curve, other, &error);
  if (!found)
    vl_lua_raise(L, "%s", error.message);
  size_t d = (size_t)vl_shape_dimension(curve);
  lua_createtable(L, (int)found->count, 0);
  for (size_t i = 0; i < found->count; i++) {
    lua_createtable(L, 0, 3);
    vl_lua_push_point(L, found->points + i * d, d);
    lua_setfield(L, -2, "point");
    vl_lua_set_number(L, "u", found->u[i]);
    if (other && vl_shape_rank(other) == 2)
      vl_lua_push_numbers(L, found->other + 2 * i, 2);
    else
      lua_pushnumber(L, found->other[i]);
    lua_setfield(L, -2, "other");
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 1;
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

static const double *read_list(lua_State *L, int index, int expected) {
  size_t count = 0;
  const double *numbers = vl_lua_copy_list(L, index, &count);
  luaL_argcheck(L, count == (size_t)expected, index, "wrong count of numbers");
  return numbers;
}

/* (surface, point, normal, tolerance) */
static int section(lua_State *L) {
  vl_error error;
  const vl_shape *surface = vl_lua_check_object(L, 1, VL_SURFACE);
  double tolerance = luaL_checknumber(L, 4);
  const double *point = read_list(L, 2, vl_shape_dimension(surface));
  const double *normal = read_list(L, 3, vl_shape_dimension(surface));
  vl_curves *found = &push_owner(L)->curves;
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
  double level = luaL_checknumber(L, 3), tolerance = luaL_checknumber(L, 4);
  callback c = {L, .dimension = vl_shape_dimension(surface)};
  vl_curves *found = &push_owner(L)->curves;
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
  double tolerance = luaL_checknumber(L, 4);
  const double *u = read_list(L, 2, 2), *v = read_list(L, 3, 2);
  vl_curves *found = &push_owner(L)->curves;
  return push_curves(L, vl_implicit_curves(formula, u, v, tolerance, found, &error), found, &error);
}

/* (formula or function, from, to) */
static int roots(lua_State *L) {
  vl_error error;
  double from = luaL_checknumber(L, 2), to = luaL_checknumber(L, 3);
  callback c = {.L = L};
  size_t count = 0;
  owner *own = push_owner(L);
  own->memory =
      lua_isfunction(L, 1)
          ? vl_real_function_roots(call_at_number, &c, from, to, &count, &error)
          : vl_formula_roots(vl_lua_check_object(L, 1, VL_FORMULA), from, to, &count, &error);
  if (c.raised)
    return lua_error(L);
  vl_lua_expect(L, own->memory, &error);
  vl_lua_push_numbers(L, own->memory, count);
  return 1;
}

const luaL_Reg vl_lua_query_functions[] = {{"section", section},
                                           {"contour", contour},
                                           {"implicit", implicit},
                                           {"roots", roots},
                                           {"intersections", intersections},
                                           {"area", area},
                                           {"volume", volume},
                                           {"parameters_at", parameters_at},
                                           {"closest", closest},
                                           {"corner_cutting", corner_cutting},
                                           {NULL, NULL}};
