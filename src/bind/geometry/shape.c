/* Making shapes, and taking them apart. Axes and pieces count from 1 here. */
#include "bind/geometry/geometry.h"
#include "space/space.h"

/* One table of a list of axes: { space, numbers }, of which only `numbers` is needed. */
typedef struct {
  const vl_space *space;
  const double *numbers;
  size_t count;
} axis_entry;

static int read_axes(lua_State *L, int index, axis_entry *axes) {
  int rank = vl_lua_check_rank(L, index);
  for (int a = 0; a < rank; a++) {
    luaL_argcheck(L, lua_rawgeti(L, index, a + 1) == LUA_TTABLE, index, "tables expected");
    int entry = lua_gettop(L);
    axes[a].space = lua_getfield(L, entry, "space") ? vl_lua_check_object(L, -1, VL_SPACE) : NULL;
    lua_getfield(L, entry, "numbers");
    axes[a].numbers = vl_lua_copy_list(L, -1, &axes[a].count);
    luaL_argcheck(L, axes[a].count >= 2, index, "two numbers or more expected");
  }
  return rank;
}

static int size_of(lua_State *L, const axis_entry *axis) {
  if (!axis->space)
    vl_lua_raise(L, "every axis needs a space");
  return vl_space_dimension(axis->space);
}

/* (coordinates, weights or nil, dimension, axes whose numbers are their breaks) */
static int from_points(lua_State *L) {
  vl_error error;
  axis_entry axes[VL_MAX_RANK] = {{0}};
  vl_partition partitions[VL_MAX_RANK] = {{0}};
  int rank = read_axes(L, 4, axes), dimension = vl_lua_check_dimension(L, 3);
  double count = 1;
  for (int a = 0; a < rank; a++) {
    partitions[a] = (vl_partition){axes[a].space, axes[a].count - 1, axes[a].numbers};
    count *= (double)partitions[a].pieces * size_of(L, axes + a);
  }
  const double *points = vl_lua_copy_exactly(L, 1, count * dimension);
  const double *weights = lua_isnil(L, 2) ? NULL : vl_lua_copy_exactly(L, 2, count);
  void **place = vl_lua_push_shape(L, rank);
  return vl_lua_adopt_shape(
      L, place, vl_shape_from_points(points, weights, dimension, partitions, rank, &error), &error);
}

/* (coordinates, weights or nil, dimension, axes, error). Each axis has its breaks as `numbers`, and
 * a space for each piece as its list part. */
static int from_pieces(lua_State *L) {
  vl_error error;
  axis_entry axes[VL_MAX_RANK] = {{0}};
  vl_mixed_partition partitions[VL_MAX_RANK] = {{0}};
  double distance = luaL_checknumber(L, 5), count = 1;
  int rank = read_axes(L, 4, axes), dimension = vl_lua_check_dimension(L, 3);
  for (int a = 0; a < rank; a++) {
    size_t pieces = axes[a].count - 1;
    const vl_space **spaces = vl_lua_push_memory(L, pieces, sizeof(vl_space *));
    int size = 0;
    lua_rawgeti(L, 4, a + 1);
    for (size_t k = 0; k < pieces; k++, lua_pop(L, 1)) {
      lua_rawgeti(L, -1, (lua_Integer)k + 1);
      spaces[k] = vl_lua_check_object(L, -1, VL_SPACE);
      size = FLINT_MAX(size, vl_space_dimension(spaces[k]));
    }
    partitions[a] = (vl_mixed_partition){spaces, pieces, axes[a].numbers};
    count *= (double)pieces * size;
  }
  const double *points = vl_lua_copy_exactly(L, 1, count * dimension);
  const double *weights = lua_isnil(L, 2) ? NULL : vl_lua_copy_exactly(L, 2, count);
  void **place = vl_lua_push_shape(L, rank);
  return vl_lua_adopt_shape(
      L, place,
      vl_shape_from_pieces(points, weights, dimension, partitions, rank, distance, &error), &error);
}

/* (data, dimension, axes whose numbers are their nodes) */
static int interpolate(lua_State *L) {
  vl_error error;
  axis_entry axes[VL_MAX_RANK] = {{0}};
  const vl_space *spaces[VL_MAX_RANK] = {NULL};
  const double *nodes[VL_MAX_RANK] = {NULL};
  int rank = read_axes(L, 3, axes), dimension = vl_lua_check_dimension(L, 2);
  double count = dimension;
  for (int a = 0; a < rank; a++) {
    luaL_argcheck(L, axes[a].count == (size_t)size_of(L, axes + a), 3,
                  "one node for each function expected");
    spaces[a] = axes[a].space;
    nodes[a] = axes[a].numbers;
    count *= (double)axes[a].count;
  }
  const double *data = vl_lua_copy_exactly(L, 1, count);
  void **place = vl_lua_push_shape(L, rank);
  return vl_lua_adopt_shape(
      L, place, vl_shape_interpolate(data, dimension, spaces, nodes, rank, &error), &error);
}

/* (shape, axis, from, to) */
static int trim(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  double from = luaL_checknumber(L, 3), to = luaL_checknumber(L, 4);
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape));
  return vl_lua_adopt_shape(L, place, vl_shape_trim(shape, axis, from, to, &error), &error);
}

/* (shape, axis, at) */
static int slice(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  double at = luaL_checknumber(L, 3);
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape) - 1);
  return vl_lua_adopt_shape(L, place, vl_shape_slice(shape, axis, at, &error), &error);
}

/* (shape, axis, a space or a number of orders) */
static int elevate(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  const vl_space *space = lua_isinteger(L, 3) ? NULL : vl_lua_check_object(L, 3, VL_SPACE);
  int orders = space ? 0 : vl_lua_check_order(L, 3);
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape));
  return vl_lua_adopt_shape(L, place,
                            space ? vl_shape_elevate(shape, axis, space, &error)
                                  : vl_shape_elevate_by(shape, axis, orders, &error),
                            &error);
}

/* (shape, homogeneous matrix by rows, dimension of the image) */
static int transform(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int dimension = vl_lua_check_dimension(L, 3);
  const double *matrix =
      vl_lua_copy_exactly(L, 2, (dimension + 1) * (vl_shape_dimension(shape) + 1));
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape));
  return vl_lua_adopt_shape(L, place, vl_shape_transform(shape, matrix, dimension, &error), &error);
}

static int derivative(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  int order = vl_lua_check_order(L, 2);
  void **place = vl_lua_push_shape(L, 1);
  return vl_lua_adopt_shape(L, place, vl_curve_derivative(curve, order, &error), &error);
}

/* Gives the rank, the dimension, and whether there are weights. */
static int form(lua_State *L) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  lua_pushinteger(L, vl_shape_rank(shape));
  lua_pushinteger(L, vl_shape_dimension(shape));
  lua_pushboolean(L, vl_shape_weights(shape) != NULL);
  return 3;
}

/* Gives whether the shape is exact, and its error. */
static int accuracy(lua_State *L) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  lua_pushboolean(L, vl_shape_is_exact(shape));
  lua_pushnumber(L, vl_shape_error(shape));
  return 2;
}

/* (shape, axis) gives, for each piece, the first piece that shares its function system. */
static int piece_systems(lua_State *L) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  lua_newtable(L); /* from a system to its first piece */
  lua_newtable(L);
  for (size_t k = 0; k < vl_shape_piece_count(shape, axis); k++) {
    const vl_system *system = vl_space_system(vl_shape_space(shape, axis, k));
    if (lua_rawgetp(L, -2, system) == LUA_TNIL) {
      lua_pushinteger(L, (lua_Integer)k + 1);
      lua_copy(L, -1, -2);
      lua_rawsetp(L, -4, system);
    }
    lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  return 1;
}

/* (shape, axis) gives the number of pieces, that of a piece's points, and the range. */
static int extent(lua_State *L) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  size_t count = vl_shape_piece_count(shape, axis);
  lua_pushinteger(L, (lua_Integer)count);
  lua_pushinteger(L, vl_shape_net_size(shape, axis));
  lua_pushnumber(L, vl_shape_breaks(shape, axis)[0]);
  lua_pushnumber(L, vl_shape_breaks(shape, axis)[count]);
  return 4;
}

/* (shape, axis) */
static int breaks(lua_State *L) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  vl_lua_push_numbers(L, vl_shape_breaks(shape, axis), vl_shape_piece_count(shape, axis) + 1);
  return 1;
}

/* (shape, axis, piece) */
static int piece_space(lua_State *L) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  const vl_space *space =
      vl_shape_space(shape, vl_lua_check_axis(L, shape), (size_t)luaL_checkinteger(L, 3) - 1);
  luaL_argcheck(L, space, 3, "no such piece");
  void **place = vl_lua_push_object(L, VL_SPACE);
  *place = vl_space_retain(space);
  return 1;
}

/* (shape, piece or nil for all) gives flat lists of the coordinates and of any weights. */
static int control_numbers(lua_State *L) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  size_t pieces = 1, net = 1, dimension = (size_t)vl_shape_dimension(shape);
  for (int a = 0; a < vl_shape_rank(shape); a++) {
    pieces *= vl_shape_piece_count(shape, a);
    net *= (size_t)vl_shape_net_size(shape, a);
  }
  size_t first = (size_t)luaL_optinteger(L, 2, 1) - 1,
         count = lua_isnoneornil(L, 2) ? pieces * net : net;
  luaL_argcheck(L, first < pieces, 2, "no such piece");
  vl_lua_push_numbers(L, vl_shape_points(shape) + first * net * dimension, count * dimension);
  if (!vl_shape_weights(shape))
    return 1;
  vl_lua_push_numbers(L, vl_shape_weights(shape) + first * net, count);
  return 2;
}

const luaL_Reg vl_lua_shape_functions[] = {{"from_points", from_points},
                                           {"from_pieces", from_pieces},
                                           {"accuracy", accuracy},
                                           {"piece_systems", piece_systems},
                                           {"interpolate", interpolate},
                                           {"trim", trim},
                                           {"slice", slice},
                                           {"elevate", elevate},
                                           {"transform", transform},
                                           {"derivative", derivative},
                                           {"form", form},
                                           {"extent", extent},
                                           {"breaks", breaks},
                                           {"piece_space", piece_space},
                                           {"control_numbers", control_numbers},
                                           {NULL, NULL}};
