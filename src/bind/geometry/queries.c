/* Measures, closest points and intersections. */
#include "bind/class.h"
#include "bind/errors.h"
#include "bind/geometry/geometry.h"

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
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  size_t count = (size_t)vl_shape_dimension(shape);
  const double *given = vl_lua_copy_exactly(L, 2, (double)count);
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

/* (curve, shape or nil) */
static int intersections(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  const vl_shape *other = lua_isnoneornil(L, 2) ? NULL : vl_lua_check_shape(L, 2);
  void **place = vl_lua_push_memory_owner(L);
  const vl_intersections *found = *place = vl_curve_intersections(curve, other, &error);
  if (!found)
    vl_lua_raise_error(L, &error);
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

const luaL_Reg vl_lua_query_functions[] = {{"intersections", intersections},
                                           {"area", area},
                                           {"volume", volume},
                                           {"parameters_at", parameters_at},
                                           {"closest", closest},
                                           {"corner_cutting", corner_cutting},
                                           {NULL, NULL}};
