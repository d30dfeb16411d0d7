/* Shapes as splines. A net comes as the block of numbers that pack_net makes, or as a flat list. */
#include "bind/geometry/splines.h"

#include <math.h>

#include "bind/class.h"
#include "bind/geometry/geometry.h"
#include "shape/spline/stored.h"

static const char *const PACKED = "volute.net";

static bool pack_level(lua_State *L, const double *sizes, size_t levels, double **next) {
  if (!lua_istable(L, -1) || (double)lua_rawlen(L, -1) != *sizes)
    return false;
  bool ok = true;
  for (lua_Integer i = 1; ok && (double)i <= *sizes; i++) {
    int type = lua_rawgeti(L, -1, i);
    ok = levels > 1 ? pack_level(L, sizes + 1, levels - 1, next)
                    : type == LUA_TNUMBER && isfinite(*(*next)++ = lua_tonumber(L, -1));
    lua_pop(L, 1);
  }
  return ok;
}

/* (nested lists, their sizes by level) gives nothing unless they hold just that many finite
 * numbers.
 */
static int pack_net(lua_State *L) {
  size_t levels = 0;
  const double *sizes = vl_lua_copy_list(L, 2, &levels);
  luaL_argcheck(L, levels >= 1 && levels <= VL_MAX_RANK + 1, 2, "1 to 4 sizes expected");
  double count = 1;
  for (size_t level = 0; level < levels; level++)
    count *= sizes[level];
  if (!(count >= 1 && count <= VL_MAX_SAMPLE))
    vl_lua_raise(L, "the points are past the limit of 1e8 numbers");
  double *next = lua_newuserdatauv(L, (size_t)count * sizeof *next, 0);
  luaL_newmetatable(L, PACKED);
  lua_setmetatable(L, -2);
  lua_pushvalue(L, 1);
  bool ok = pack_level(L, sizes, levels, &next);
  lua_pop(L, 1);
  return ok;
}

/* NULL for nil. It may push memory. */
static const double *read_numbers(lua_State *L, int index, size_t *count) {
  const double *packed = luaL_testudata(L, index, PACKED);
  *count = packed ? lua_rawlen(L, index) / sizeof *packed : 0;
  return packed || lua_isnoneornil(L, index) ? packed : vl_lua_copy_list(L, index, count);
}

static const double *read_exactly(lua_State *L, int index, double expected, bool optional) {
  size_t count = 0;
  const double *numbers = read_numbers(L, index, &count);
  if ((numbers || !optional) && (double)count != expected)
    vl_lua_raise(L, "expected %.0f numbers, not %zu", expected, count);
  return numbers;
}

/* (points, weights, dimension, spline spaces, a shape to take the place of or nil, whether that has
 * these points already) */
static int from_spline(lua_State *L) {
  vl_error error;
  lua_settop(L, 6);
  const vl_spline_space *spaces[VL_MAX_RANK] = {NULL};
  int dimension = vl_lua_check_dimension(L, 3), rank = vl_lua_check_rank(L, 4);
  double count = 1;
  for (int a = 0; a < rank; a++) {
    lua_rawgeti(L, 4, a + 1);
    spaces[a] = vl_lua_check_object(L, -1, VL_SPLINE_SPACE);
    count *= (double)vl_spline_space_dimension(spaces[a]);
  }
  const double *points = read_exactly(L, 1, count * dimension, false);
  const double *weights = read_exactly(L, 2, count, true);
  const vl_shape *old = lua_isnil(L, 5) ? NULL : vl_lua_check_shape(L, 5);
  void **place = vl_lua_push_shape(L, rank);
  vl_shape *shape = !old ? vl_shape_from_spline(points, weights, dimension, spaces, rank, &error)
                    : lua_toboolean(L, 6)
                        ? vl_shape_restore_spline(old, points, weights, spaces, &error)
                        : vl_shape_with_points(old, points, weights, dimension, &error);
  return vl_lua_adopt_shape(L, place, shape, &error);
}

/* Its fields stay on the stack. */
static vl_data_axis read_data_axis(lua_State *L, int entry, int dimension) {
  static const char *const SPACINGS[] = {"centripetal", "chord", "uniform", NULL};
  vl_data_axis axis = {.closed = vl_lua_flag(L, entry, "closed")};
  lua_getfield(L, entry, "count");
  axis.count = (size_t)luaL_checkinteger(L, -1);
  lua_getfield(L, entry, "controls");
  axis.control_count = (size_t)lua_tointeger(L, -1);
  lua_getfield(L, entry, "degree");
  axis.degree = (int)lua_tointeger(L, -1);
  lua_getfield(L, entry, "from");
  axis.from = lua_tonumber(L, -1);
  lua_getfield(L, entry, "to");
  axis.to = lua_tonumber(L, -1);
  lua_getfield(L, entry, "spacing");
  axis.spacing = (vl_spacing)luaL_checkoption(L, -1, SPACINGS[0], SPACINGS);
  if (lua_getfield(L, entry, "space"))
    axis.space = vl_lua_check_object(L, -1, VL_SPLINE_SPACE);
  if (lua_getfield(L, entry, "functions"))
    axis.functions = vl_lua_check_object(L, -1, VL_SPACE);
  lua_getfield(L, entry, "parameters");
  axis.parameters = read_numbers(L, -1, &axis.parameter_count);
  for (int end = 0; end < 2; end++) {
    lua_getfield(L, entry, end ? "last_tangent" : "first_tangent");
    axis.tangents[end] = read_exactly(L, -1, dimension, true);
  }
  return axis;
}

/* (data, dimension, axes, tolerance) fits; with no tolerance, which may be 0, it interpolates. */
static int fit(lua_State *L) {
  vl_error error;
  lua_settop(L, 4);
  vl_data_axis axes[VL_MAX_RANK] = {{0}};
  int dimension = vl_lua_check_dimension(L, 2), rank = vl_lua_check_rank(L, 3);
  double count = dimension, tolerance = luaL_optnumber(L, 4, 0);
  for (int a = 0; a < rank; a++) {
    luaL_argcheck(L, lua_rawgeti(L, 3, a + 1) == LUA_TTABLE, 3, "tables expected");
    axes[a] = read_data_axis(L, lua_gettop(L), dimension);
    count *= (double)axes[a].count;
  }
  const double *data = read_exactly(L, 1, count, false);
  void **place = vl_lua_push_shape(L, rank);
  vl_shape *shape = lua_isnil(L, 4)
                        ? vl_shape_through_data(data, dimension, axes, rank, &error)
                        : vl_shape_near_data(data, dimension, axes, rank, tolerance, &error);
  return vl_lua_adopt_shape(L, place, shape, &error);
}

/* (curves and tables { points, dimension }, closed) */
static int join(lua_State *L) {
  vl_error error;
  lua_settop(L, 2);
  luaL_checktype(L, 1, LUA_TTABLE);
  size_t count = lua_rawlen(L, 1);
  vl_curve_part *parts = vl_lua_push_memory(L, count, sizeof *parts);
  lua_newtable(L); /* keeps copies of lists alive */
  int kept = lua_gettop(L);
  for (size_t i = 0; i < count; i++) {
    if (lua_rawgeti(L, 1, (lua_Integer)i + 1) == LUA_TTABLE) {
      lua_getfield(L, kept + 1, "dimension");
      parts[i].dimension = vl_lua_check_dimension(L, -1);
      lua_getfield(L, kept + 1, "points");
      parts[i].points = read_numbers(L, -1, &parts[i].count);
      parts[i].count /= (size_t)parts[i].dimension;
      lua_rawseti(L, kept, (lua_Integer)i + 1);
    } else {
      parts[i].curve = vl_lua_check_object(L, -1, VL_CURVE);
    }
    lua_settop(L, kept);
  }
  void **place = vl_lua_push_shape(L, 1);
  return vl_lua_adopt_shape(L, place, vl_curve_join(parts, count, lua_toboolean(L, 2), &error),
                            &error);
}

/* (shape, a smoothness for each axis) */
static int as_spline(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  vl_smoothness smoothness[VL_MAX_RANK] = {{0}};
  luaL_checktype(L, 2, LUA_TTABLE);
  for (int a = 0; a < vl_shape_rank(shape); a++) {
    lua_rawgeti(L, 2, a + 1);
    smoothness[a] = vl_lua_read_smoothness(L, -1, vl_shape_piece_count(shape, a));
  }
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape));
  return vl_lua_adopt_shape(L, place, vl_shape_as_spline(shape, smoothness, &error), &error);
}

/* (shape, vector, an index for each axis…) */
static int move(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  size_t index[VL_MAX_RANK] = {0};
  for (int a = 0; a < vl_shape_rank(shape); a++)
    index[a] = (size_t)luaL_checkinteger(L, 3 + a) - 1;
  const double *by = read_exactly(L, 2, vl_shape_dimension(shape), false);
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape));
  return vl_lua_adopt_shape(L, place, vl_shape_move_point(shape, index, by, &error), &error);
}

/* (shape, axis, at) */
static int insert_knot(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  double at = luaL_checknumber(L, 3);
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape));
  return vl_lua_adopt_shape(L, place, vl_shape_insert_knot(shape, axis, at, &error), &error);
}

static void release_spline(void *place) {
  vl_spline_release(*(vl_spline **)place);
}

/* Pushes the control structure of the first argument, which is released when the call ends. */
static const vl_spline *push_spline(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  vl_spline **place = vl_lua_push_owner(L, sizeof(vl_spline *), release_spline);
  vl_lua_expect(L, (*place = vl_shape_spline(shape, &error)), &error);
  return *place;
}

/* (shape) gives the list of its spline spaces. */
static int spline_spaces(lua_State *L) {
  const vl_spline *spline = push_spline(L);
  lua_newtable(L);
  for (int a = 0; vl_spline_axis_space(spline, a); a++) {
    void **place = vl_lua_push_object(L, VL_SPLINE_SPACE);
    *place = vl_spline_space_retain(vl_spline_axis_space(spline, a));
    lua_rawseti(L, -2, a + 1);
  }
  return 1;
}

static int is_spline(lua_State *L) {
  lua_pushboolean(L, vl_shape_is_spline(vl_lua_check_shape(L, 1)));
  return 1;
}

/* Points, or with `dimension` 0 plain numbers, in lists from axis a on. Returns where they end. */
static const double *push_nested(lua_State *L, const vl_spline *spline, int a,
                                 const double *numbers, size_t dimension) {
  const vl_spline_space *space = vl_spline_axis_space(spline, a);
  if (!space && dimension)
    vl_lua_push_point(L, numbers, dimension);
  else if (!space)
    lua_pushnumber(L, *numbers);
  if (!space)
    return numbers + (dimension ? dimension : 1);
  lua_createtable(L, (int)vl_spline_space_dimension(space), 0);
  for (size_t i = 1; i <= vl_spline_space_dimension(space); i++) {
    numbers = push_nested(L, spline, a + 1, numbers, dimension);
    lua_rawseti(L, -2, (lua_Integer)i);
  }
  return numbers;
}

/* (shape, "points" or "weights", flat) gives those as nested lists or one flat list; or nothing. */
static int spline_net(lua_State *L) {
  static const char *const PARTS[] = {"weights", "points", NULL};
  size_t dimension = luaL_checkoption(L, 2, NULL, PARTS)
                         ? (size_t)vl_shape_dimension(vl_lua_check_shape(L, 1))
                         : 0;
  bool flat = lua_toboolean(L, 3);
  const vl_spline *spline = push_spline(L);
  const double *numbers = dimension ? vl_spline_points(spline) : vl_spline_weights(spline);
  size_t count = dimension ? dimension : 1;
  for (int a = 0; vl_spline_axis_space(spline, a); a++)
    count *= vl_spline_space_dimension(vl_spline_axis_space(spline, a));
  if (!numbers)
    lua_pushnil(L);
  else if (flat)
    vl_lua_push_numbers(L, numbers, count);
  else
    push_nested(L, spline, 0, numbers, dimension);
  return 1;
}

const luaL_Reg vl_lua_spline_functions[] = {{"pack_net", pack_net},
                                            {"from_spline", from_spline},
                                            {"fit_spline", fit},
                                            {"join", join},
                                            {"as_spline", as_spline},
                                            {"move", move},
                                            {"insert_knot", insert_knot},
                                            {"is_spline", is_spline},
                                            {"spline_spaces", spline_spaces},
                                            {"spline_net", spline_net},
                                            {NULL, NULL}};
