/* Numbers, lists and text on their way between Lua and the engine. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bind/errors.h"
#include "bind/geometry/geometry.h"

void vl_lua_expect(lua_State *L, bool ok, const vl_error *error) {
  if (!ok)
    vl_lua_raise_error(L, error);
}

double vl_lua_check_number(lua_State *L, int index, const char *what) {
  if (lua_type(L, index) == LUA_TSTRING || lua_type(L, index) == LUA_TUSERDATA) {
    index = lua_absindex(L, index);
    lua_getfield(L, LUA_REGISTRYINDEX, VL_LUA_HOOKS);
    lua_getfield(L, -1, "number");
    lua_pushstring(L, what);
    lua_pushvalue(L, index);
    lua_call(L, 2, 1);
    lua_replace(L, index);
    lua_pop(L, 1);
  }
  if (lua_type(L, index) != LUA_TNUMBER)
    vl_lua_raise(L, "%s must be a number, not %s", what,
                 lua_isnone(L, index) ? "nil" : luaL_typename(L, index));
  return lua_tonumber(L, index);
}

static double check_whole(lua_State *L, int index, const char *what, int least) {
  double value = vl_lua_check_number(L, index, what);
  if (!(value >= least) || value != floor(value))
    vl_lua_raise(L, "%s must be a whole number of at least %d, not %s", what, least,
                 isnan(value) ? "NaN" : luaL_tolstring(L, index, NULL));
  return value;
}

int vl_lua_check_order(lua_State *L, int index) {
  double order =
      lua_isnoneornil(L, index) ? 0 : check_whole(L, index, "the order of a derivative", 0);
  if (order > VL_MAX_ORDER)
    vl_lua_raise(L, "the order of a derivative is past the limit of %d", VL_MAX_ORDER);
  return (int)order;
}

int vl_lua_check_axis(lua_State *L, const vl_shape *shape) {
  lua_Integer axis = luaL_checkinteger(L, 2);
  luaL_argcheck(L, axis >= 1 && axis <= vl_shape_rank(shape), 2, "no such axis");
  return (int)axis - 1;
}

int vl_lua_check_rank(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TTABLE);
  lua_Unsigned rank = lua_rawlen(L, index);
  luaL_argcheck(L, rank >= 1 && rank <= VL_MAX_RANK, index, "1 to 3 axes expected");
  luaL_checkstack(L, 24 * VL_MAX_RANK, NULL); /* for the fields of the entries */
  return (int)rank;
}

int vl_lua_check_dimension(lua_State *L, int index) {
  lua_Integer dimension = luaL_checkinteger(L, index);
  if (dimension < 1 || dimension > VL_MAX_COORDINATES)
    vl_lua_raise(L, "a point has from 1 to the limit of %d coordinates", VL_MAX_COORDINATES);
  return (int)dimension;
}

size_t vl_lua_check_count(lua_State *L, int index) {
  return (size_t)fmin(check_whole(L, index, "the count of a sample", 2), 1e18);
}

void *vl_lua_push_memory(lua_State *L, size_t count, size_t size) {
  return memset(lua_newuserdatauv(L, count * size, 0), 0, count * size);
}

double *vl_lua_copy_list(lua_State *L, int index, size_t *count) {
  index = lua_absindex(L, index);
  luaL_checktype(L, index, LUA_TTABLE);
  *count = lua_rawlen(L, index);
  if (*count > VL_MAX_SAMPLE)
    vl_lua_raise(L, "a list is past the limit of 1e8 numbers");
  double *numbers = vl_lua_push_memory(L, *count, sizeof *numbers);
  for (size_t i = 0; i < *count; i++) {
    lua_rawgeti(L, index, (lua_Integer)i + 1);
    numbers[i] = vl_lua_check_number(L, -1, "each entry of the list");
    lua_pop(L, 1);
  }
  return numbers;
}

double *vl_lua_copy_exactly(lua_State *L, int index, double expected) {
  size_t count = 0;
  double *numbers = vl_lua_copy_list(L, index, &count);
  if ((double)count != expected)
    vl_lua_raise(L, "expected %.0f numbers, not %zu", expected, count);
  return numbers;
}

const vl_formula **vl_lua_read_formulas(lua_State *L, int index, int *count) {
  luaL_checktype(L, index, LUA_TTABLE);
  luaL_argcheck(L, lua_rawlen(L, index) <= SHRT_MAX, index, "too many formulas");
  *count = (int)lua_rawlen(L, index);
  const vl_formula **formulas = vl_lua_push_memory(L, (size_t)*count, sizeof(vl_formula *));
  for (int i = 0; i < *count; i++) {
    lua_rawgeti(L, index, i + 1);
    formulas[i] = vl_lua_check_object(L, -1, VL_FORMULA);
    lua_pop(L, 1);
  }
  return formulas;
}

void vl_lua_push_numbers(lua_State *L, const double *numbers, size_t count) {
  lua_createtable(L, (int)count, 0);
  for (size_t i = 0; i < count; i++) {
    lua_pushnumber(L, numbers[i]);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
}

void vl_lua_set_numbers(lua_State *L, const char *name, const double *numbers, size_t count) {
  vl_lua_push_numbers(L, numbers, count);
  lua_setfield(L, -2, name);
}

void vl_lua_push_point(lua_State *L, const double *coordinates, size_t count) {
  vl_lua_push_numbers(L, coordinates, count);
  luaL_setmetatable(L, VL_LUA_POINT);
}

void vl_lua_push_matrix(lua_State *L, const double *entries, size_t size) {
  lua_createtable(L, (int)size, 0);
  for (size_t i = 0; i < size; i++) {
    vl_lua_push_numbers(L, entries + i * size, size);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
}

void vl_lua_push_text(lua_State *L, char *text, const vl_error *error) {
  vl_lua_expect(L, text, error);
  lua_pushstring(L, text);
  free(text);
}
