/* The methods that evaluate and measure shapes. */
#include "bind/geometry/geometry.h"

static void check_parameters(lua_State *L, int rank, double *at) {
  static const char *const names[] = {"u", "v", "w"};
  for (int a = 0; a < rank && a < VL_MAX_RANK; a++)
    at[a] = vl_lua_check_number(L, 2 + a, names[a]);
}

static void check_orders(lua_State *L, int rank, int *orders) {
  for (int a = 0; a < rank && a < VL_MAX_RANK; a++)
    orders[a] = vl_lua_check_order(L, 2 + rank + a);
}

static int at(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  double parameters[VL_MAX_RANK] = {0}, point[VL_MAX_COORDINATES];
  int orders[VL_MAX_RANK] = {0};
  check_parameters(L, vl_shape_rank(shape), parameters);
  check_orders(L, vl_shape_rank(shape), orders);
  vl_lua_expect(L, vl_shape_at(shape, parameters, orders, point, &error), &error);
  vl_lua_push_point(L, point, (size_t)vl_shape_dimension(shape));
  return 1;
}

static int sample(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  size_t counts[VL_MAX_RANK] = {0};
  int orders[VL_MAX_RANK] = {0};
  double numbers = vl_shape_dimension(shape);
  for (int a = 0; a < vl_shape_rank(shape) && a < VL_MAX_RANK; a++) {
    counts[a] = vl_lua_check_count(L, 2 + a);
    numbers *= (double)counts[a];
  }
  check_orders(L, vl_shape_rank(shape), orders);
  double *out = vl_lua_push_array(L, numbers);
  vl_lua_expect(L, vl_shape_grid(shape, NULL, counts, orders, out, &error), &error);
  return 1;
}

static int bounds(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  double low[VL_MAX_COORDINATES], high[VL_MAX_COORDINATES];
  vl_lua_expect(L, vl_shape_bounds(shape, low, high, &error), &error);
  vl_lua_push_point(L, low, (size_t)vl_shape_dimension(shape));
  vl_lua_push_point(L, high, (size_t)vl_shape_dimension(shape));
  return 2;
}

const luaL_Reg vl_lua_shape_methods[] = {
    {"at", at}, {"sample", sample}, {"bounds", bounds}, {NULL, NULL}};

static int measure_curve(lua_State *L, bool (*find)(const vl_shape *, double, double *, vl_error *),
                         bool is_vector) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  double result[VL_MAX_COORDINATES];
  vl_lua_expect(L, find(curve, vl_lua_check_number(L, 2, "u"), result, &error), &error);
  if (is_vector)
    vl_lua_push_point(L, result, (size_t)vl_shape_dimension(curve));
  else
    lua_pushnumber(L, *result);
  return 1;
}

static int tangent(lua_State *L) {
  return measure_curve(L, vl_curve_tangent, true);
}

static int curve_normal(lua_State *L) {
  return measure_curve(L, vl_curve_normal, true);
}

static int curve_curvature(lua_State *L) {
  return measure_curve(L, vl_curve_curvature, false);
}

static int torsion(lua_State *L) {
  return measure_curve(L, vl_curve_torsion, false);
}

static int length(lua_State *L) {
  vl_error error;
  double result = 0;
  if (!lua_isnoneornil(L, 2))
    vl_lua_raise(L, "curve:length takes no arguments; split the curve to measure a part");
  vl_lua_expect(L, vl_curve_length(vl_lua_check_object(L, 1, VL_CURVE), &result, &error), &error);
  lua_pushnumber(L, result);
  return 1;
}

const luaL_Reg vl_lua_curve_methods[] = {
    {"tangent", tangent}, {"normal", curve_normal}, {"curvature", curve_curvature},
    {"torsion", torsion}, {"length", length},       {NULL, NULL}};

static int surface_normal(lua_State *L) {
  vl_error error;
  const vl_shape *surface = vl_lua_check_object(L, 1, VL_SURFACE);
  double uv[2], normal[3];
  check_parameters(L, 2, uv);
  vl_lua_expect(L, vl_surface_normal(surface, uv[0], uv[1], normal, &error), &error);
  vl_lua_push_point(L, normal, 3);
  return 1;
}

static int surface_curvature(lua_State *L) {
  vl_error error;
  const vl_shape *surface = vl_lua_check_object(L, 1, VL_SURFACE);
  double uv[2], gaussian = 0, mean = 0;
  check_parameters(L, 2, uv);
  vl_lua_expect(L, vl_surface_curvature(surface, uv[0], uv[1], &gaussian, &mean, &error), &error);
  lua_pushnumber(L, gaussian);
  lua_pushnumber(L, mean);
  return 2;
}

const luaL_Reg vl_lua_surface_methods[] = {
    {"normal", surface_normal}, {"curvature", surface_curvature}, {NULL, NULL}};
