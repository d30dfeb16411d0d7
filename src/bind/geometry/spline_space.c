/* Making spline spaces, and their methods. Pieces and B-splines count from 1 here. */
#include "bind/geometry/geometry.h"
#include "bind/geometry/splines.h"
#include "shape/spline/stored.h"
#include "volute.h"

static const vl_spline_space *check(lua_State *L) {
  return vl_lua_check_object(L, 1, VL_SPLINE_SPACE);
}

/* Completes the object on top of the stack. */
static int adopt(lua_State *L, void **place, vl_spline_space *space, const vl_error *error) {
  vl_lua_expect(L, (*place = space), error);
  vl_lua_account(L, vl_spline_space_footprint(space));
  return 1;
}

vl_smoothness vl_lua_read_smoothness(lua_State *L, int index, size_t pieces) {
  index = lua_absindex(L, index);
  luaL_checktype(L, index, LUA_TTABLE);
  int *inner = vl_lua_push_memory(L, pieces, sizeof *inner);
  for (size_t i = 0; i < pieces; i++) {
    lua_rawgeti(L, index, (lua_Integer)i + 1);
    inner[i] = (int)luaL_optinteger(L, -1, VL_DEFAULT_SMOOTHNESS);
    lua_pop(L, 1);
  }
  lua_getfield(L, index, "seam");
  int seam = (int)luaL_optinteger(L, -1, VL_DEFAULT_SMOOTHNESS);
  lua_pop(L, 1);
  return (vl_smoothness){inner, seam};
}

/* (spaces, breaks, smoothness) */
static int from_pieces(lua_State *L) {
  vl_error error;
  size_t count = 0;
  const double *breaks = vl_lua_copy_list(L, 2, &count);
  luaL_argcheck(L, count >= 2, 2, "two breaks or more expected");
  luaL_checktype(L, 1, LUA_TTABLE);
  const vl_space **spaces = vl_lua_push_memory(L, --count, sizeof(vl_space *));
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 1, (lua_Integer)i + 1);
    spaces[i] = vl_lua_check_object(L, -1, VL_SPACE);
    lua_pop(L, 1);
  }
  vl_smoothness s = vl_lua_read_smoothness(L, 3, count);
  void **place = vl_lua_push_object(L, VL_SPLINE_SPACE);
  return adopt(L, place, vl_spline_space_new(spaces, breaks, count, s.inner, s.seam, &error),
               &error);
}

/* (degree, knots) */
static int from_knots(lua_State *L) {
  vl_error error;
  size_t count = 0;
  int degree = (int)luaL_checkinteger(L, 1);
  const double *knots = vl_lua_copy_list(L, 2, &count);
  void **place = vl_lua_push_object(L, VL_SPLINE_SPACE);
  return adopt(L, place, vl_spline_space_from_knots(degree, knots, count, &error), &error);
}

/* (shape, axis, smoothness) */
static int over_shape(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  vl_smoothness s = vl_lua_read_smoothness(L, 3, vl_shape_piece_count(shape, axis));
  void **place = vl_lua_push_object(L, VL_SPLINE_SPACE);
  return adopt(L, place, vl_shape_spline_space(shape, axis, &s, &error), &error);
}

/* Gives the dimension, the number of pieces, the degree or 0, the seam's smoothness, and the ends.
 */
static int form(lua_State *L) {
  const vl_spline_space *space = check(L);
  size_t count = vl_spline_space_piece_count(space);
  lua_pushinteger(L, (lua_Integer)vl_spline_space_dimension(space));
  lua_pushinteger(L, (lua_Integer)count);
  lua_pushinteger(L, vl_spline_space_degree(space));
  lua_pushinteger(L, vl_spline_space_smoothness(space, 0));
  lua_pushnumber(L, vl_spline_space_breaks(space)[0]);
  lua_pushnumber(L, vl_spline_space_breaks(space)[count]);
  return 6;
}

static int breaks(lua_State *L) {
  const vl_spline_space *space = check(L);
  vl_lua_push_numbers(L, vl_spline_space_breaks(space), vl_spline_space_piece_count(space) + 1);
  return 1;
}

static int smoothness(lua_State *L) {
  const vl_spline_space *space = check(L);
  lua_newtable(L);
  for (size_t i = 1; i < vl_spline_space_piece_count(space); i++) {
    lua_pushinteger(L, vl_spline_space_smoothness(space, i));
    lua_rawseti(L, -2, (lua_Integer)i);
  }
  return 1;
}

static int knots(lua_State *L) {
  const vl_spline_space *space = check(L);
  size_t count = vl_spline_space_knots(space, NULL);
  if (count == 0)
    return 0;
  double *numbers = vl_lua_push_memory(L, count, sizeof *numbers);
  vl_lua_push_numbers(L, numbers, vl_spline_space_knots(space, numbers));
  return 1;
}

static const vl_space *check_piece(lua_State *L, size_t *piece) {
  const vl_space *own =
      vl_spline_space_piece(check(L), *piece = (size_t)luaL_checkinteger(L, 2) - 1);
  luaL_argcheck(L, own, 2, "no such piece");
  return own;
}

/* (space, piece) */
static int piece_space(lua_State *L) {
  size_t piece = 0;
  const vl_space *own = check_piece(L, &piece);
  void **place = vl_lua_push_object(L, VL_SPACE);
  *place = vl_space_retain(own);
  return 1;
}

/* (space, piece) gives the matrix, and the B-spline of its first row. */
static int extraction(lua_State *L) {
  vl_error error;
  size_t piece = 0, first = 0, size = (size_t)vl_space_dimension(check_piece(L, &piece));
  double *matrix = vl_lua_push_memory(L, size * size, sizeof *matrix);
  vl_lua_expect(L, vl_spline_space_extraction(check(L), piece, &first, matrix, &error), &error);
  vl_lua_push_matrix(L, matrix, size);
  lua_pushinteger(L, (lua_Integer)first + 1);
  return 2;
}

/* (space, u, order) gives the first B-spline that is alive at u, and the values from it on. */
static int local_basis(lua_State *L) {
  vl_error error;
  size_t first = 0;
  int count = 0;
  double u = vl_lua_check_number(L, 2, "u"), values[VL_MAX_DIMENSION];
  int order = vl_lua_check_order(L, 3);
  vl_lua_expect(L, vl_spline_space_local_basis(check(L), u, order, &first, &count, values, &error),
                &error);
  lua_pushinteger(L, (lua_Integer)first + 1);
  vl_lua_push_numbers(L, values, (size_t)count);
  return 2;
}

/* (space, B-spline) */
static int support(lua_State *L) {
  double ends[2];
  luaL_argcheck(L, vl_spline_space_support(check(L), (size_t)luaL_checkinteger(L, 2) - 1, ends), 2,
                "no such B-spline");
  lua_pushnumber(L, ends[0]);
  lua_pushnumber(L, ends[1]);
  return 2;
}

const luaL_Reg vl_lua_spline_space_functions[] = {
    {"spline_space", from_pieces},     {"spline_space_from_knots", from_knots},
    {"spline_space_over", over_shape}, {"spline_form", form},
    {"spline_breaks", breaks},         {"spline_smoothness", smoothness},
    {"spline_knots", knots},           {"spline_piece", piece_space},
    {"spline_extraction", extraction}, {"spline_local", local_basis},
    {"spline_support", support},       {NULL, NULL}};

static int basis(lua_State *L) {
  vl_error error;
  const vl_spline_space *space = check(L);
  size_t count = vl_spline_space_dimension(space);
  double u = vl_lua_check_number(L, 2, "u");
  int order = vl_lua_check_order(L, 3);
  double *values = vl_lua_push_memory(L, count, sizeof *values);
  vl_lua_expect(L, vl_spline_space_basis(space, u, order, values, &error), &error);
  vl_lua_push_numbers(L, values, count);
  return 1;
}

static int sample(lua_State *L) {
  vl_error error;
  const vl_spline_space *space = check(L);
  size_t count = vl_lua_check_count(L, 2);
  int order = vl_lua_check_order(L, 3);
  double *values = vl_lua_push_array(L, (double)count * (double)vl_spline_space_dimension(space));
  vl_lua_expect(L, vl_spline_space_sample(space, count, order, values, &error), &error);
  return 1;
}

static int greville(lua_State *L) {
  vl_error error;
  const vl_spline_space *space = check(L);
  size_t count = vl_spline_space_dimension(space);
  double *values = vl_lua_push_memory(L, count, sizeof *values);
  vl_lua_expect(L, vl_spline_space_greville(space, values, &error), &error);
  vl_lua_push_numbers(L, values, count);
  return 1;
}

const luaL_Reg vl_lua_spline_space_methods[] = {
    {"basis", basis}, {"sample", sample}, {"greville", greville}, {NULL, NULL}};
