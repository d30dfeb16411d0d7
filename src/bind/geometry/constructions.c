/* Shapes made from shapes. A tolerance of nil is the default. */
#include "bind/geometry/geometry.h"
#include "volute.h"

/* The list at `index` with exactly `count` numbers; NULL for nil. */
static const double *optional_vector(lua_State *L, int index, size_t count) {
  return lua_isnoneornil(L, index) ? NULL : vl_lua_copy_exactly(L, index, (double)count);
}

static const double *check_vector(lua_State *L, int index, int *count) {
  size_t given = 0;
  const double *vector = vl_lua_copy_list(L, index, &given);
  *count = (int)given;
  return vector;
}

/* Pushes the place for the first argument's image, which may have one rank more. */
static void **push_image(lua_State *L, const vl_shape *shape, int more) {
  int rank = vl_shape_rank(shape) + more;
  return vl_lua_push_shape(L, rank < VL_MAX_RANK ? rank : VL_MAX_RANK);
}

/* (shape, vector) */
static int along(lua_State *L, vl_shape *(*make)(const vl_shape *, const double *, int, vl_error *),
                 int more) {
  vl_error error;
  int count = 0;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  const double *by = check_vector(L, 2, &count);
  void **place = push_image(L, shape, more);
  return vl_lua_adopt_shape(L, place, make(shape, by, count, &error), &error);
}

static int translate(lua_State *L) {
  return along(L, vl_shape_translate, 0);
}

static int extrude(lua_State *L) {
  return along(L, vl_shape_extrude, 1);
}

/* (shape, angle, axis or nil, center or nil) */
static int about(lua_State *L,
                 vl_shape *(*make)(const vl_shape *, double, const double *, const double *,
                                   vl_error *),
                 int more) {
  vl_error error;
  lua_settop(L, 4);
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  double angle = luaL_checknumber(L, 2);
  const double *axis = optional_vector(L, 3, 3), *center = optional_vector(L, 4, 3);
  void **place = push_image(L, shape, more);
  return vl_lua_adopt_shape(L, place, make(shape, angle, axis, center, &error), &error);
}

static int rotate(lua_State *L) {
  return about(L, vl_shape_rotate, 0);
}

static int revolve(lua_State *L) {
  return about(L, vl_shape_revolve, 1);
}

/* (shape, vector, point that stays or nil) */
static int fixing(lua_State *L, vl_shape *(*make)(const vl_shape *, const double *, const double *,
                                                  int, vl_error *)) {
  vl_error error;
  int count = 0;
  lua_settop(L, 3);
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  const double *vector = check_vector(L, 2, &count), *point = optional_vector(L, 3, (size_t)count);
  void **place = push_image(L, shape, 0);
  return vl_lua_adopt_shape(L, place, make(shape, vector, point, count, &error), &error);
}

static int scale(lua_State *L) {
  return fixing(L, vl_shape_scale);
}

static int mirror(lua_State *L) {
  return fixing(L, vl_shape_mirror);
}

/* (shape, axis) */
static int reverse(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  void **place = push_image(L, shape, 0);
  return vl_lua_adopt_shape(L, place, vl_shape_reverse(shape, axis, &error), &error);
}

/* (sections, degree) */
static int loft(lua_State *L) {
  vl_error error;
  luaL_checktype(L, 1, LUA_TTABLE);
  size_t count = lua_rawlen(L, 1);
  int degree = (int)luaL_checkinteger(L, 2);
  luaL_argcheck(L, count > 0, 1, "sections expected");
  const vl_shape **sections = vl_lua_push_memory(L, count, sizeof(vl_shape *));
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 1, (lua_Integer)i + 1);
    sections[i] = vl_lua_check_shape(L, -1);
    lua_pop(L, 1);
  }
  void **place = push_image(L, sections[0], 1);
  return vl_lua_adopt_shape(L, place, vl_shape_loft(sections, count, degree, &error), &error);
}

/* (curve, length, tolerance) */
static int at_length(lua_State *L,
                     vl_shape *(*make)(const vl_shape *, double, double, vl_error *)) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  double length = luaL_checknumber(L, 2), tolerance = luaL_optnumber(L, 3, 0);
  void **place = vl_lua_push_shape(L, 1);
  return vl_lua_adopt_shape(L, place, make(curve, length, tolerance, &error), &error);
}

static int offset(lua_State *L) {
  return at_length(L, vl_curve_offset);
}

static int involute(lua_State *L) {
  return at_length(L, vl_curve_involute);
}

/* (curve, tolerance) */
static int evolute(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  double tolerance = luaL_optnumber(L, 2, 0);
  void **place = vl_lua_push_shape(L, 1);
  return vl_lua_adopt_shape(L, place, vl_curve_evolute(curve, tolerance, &error), &error);
}

/* (curve, profile or nil, scale or nil, twist, caps, tolerance) */
static int sweep(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  vl_sweep options = {lua_isnil(L, 2) ? NULL : vl_lua_check_shape(L, 2),
                      lua_isnil(L, 3) ? NULL : vl_lua_check_shape(L, 3), luaL_checknumber(L, 4),
                      lua_toboolean(L, 5), luaL_optnumber(L, 6, 0)};
  void **place = vl_lua_push_shape(L, 2);
  return vl_lua_adopt_shape(L, place, vl_curve_sweep(curve, &options, &error), &error);
}

const luaL_Reg vl_lua_construction_functions[] = {{"translate", translate},
                                                  {"rotate", rotate},
                                                  {"scale", scale},
                                                  {"mirror", mirror},
                                                  {"reverse", reverse},
                                                  {"revolve", revolve},
                                                  {"extrude", extrude},
                                                  {"loft", loft},
                                                  {"offset", offset},
                                                  {"evolute", evolute},
                                                  {"involute", involute},
                                                  {"sweep", sweep},
                                                  {NULL, NULL}};
