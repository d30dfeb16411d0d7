/* Shapes from formulas and functions. Both calls take a table of settings: { tolerance, degree,
 * exact, denominator }, whose list part has { from, to, pieces, name, space } for each axis. */
#include <math.h>

#include "base/error.h"
#include "bind/geometry/geometry.h"
#include "volute.h"

enum { SETTINGS = 2 }; /* their place on the stack */

static double number_field(lua_State *L, int index, const char *name) {
  lua_getfield(L, index, name);
  double number = lua_tonumber(L, -1);
  lua_pop(L, 1);
  return number;
}

/* The names stay alive in the settings. */
static int read_ranges(lua_State *L, vl_range *ranges, const char **names) {
  int rank = vl_lua_check_rank(L, SETTINGS);
  for (int a = 0; a < rank; a++) {
    luaL_argcheck(L, lua_rawgeti(L, SETTINGS, a + 1) == LUA_TTABLE, SETTINGS, "tables expected");
    int axis = lua_gettop(L);
    ranges[a] =
        (vl_range){number_field(L, axis, "from"), number_field(L, axis, "to"),
                   lua_getfield(L, axis, "space") ? vl_lua_check_object(L, -1, VL_SPACE) : NULL,
                   (size_t)fmin(fmax(number_field(L, axis, "pieces"), 0), VL_MAX_PIECES)};
    names[a] = lua_getfield(L, axis, "name") == LUA_TSTRING ? lua_tostring(L, -1) : NULL;
    lua_settop(L, axis - 1);
  }
  return rank;
}

typedef struct {
  lua_State *L;
  const vl_approximation *request;
  const vl_sample_grid *grid;
  double *points;
  bool raised; /* and the error is on top of the stack */
} lua_sampler;

/* Reads what the function returned above `base`: a list of numbers, or the numbers themselves. */
static void read_point(lua_State *L, int base, int dimension, double *point) {
  bool listed = lua_gettop(L) > base && lua_type(L, base + 1) == LUA_TTABLE;
  lua_Integer count = listed ? luaL_len(L, base + 1) : lua_gettop(L) - base;
  if (count != dimension)
    vl_lua_raise(L, "the function must return %d coordinate%s everywhere, but once returned %lld",
                 dimension, dimension == 1 ? "" : "s", (long long)count);
  for (int c = 0; c < dimension; c++) {
    if (listed)
      lua_geti(L, base + 1, c + 1);
    else
      lua_pushvalue(L, base + 1 + c);
    if (lua_type(L, -1) != LUA_TNUMBER)
      vl_lua_raise(L, "coordinate %d from the function must be a number, not %s", c + 1,
                   luaL_typename(L, -1));
    point[c] = lua_tonumber(L, -1);
    lua_pop(L, 1);
  }
  lua_settop(L, base);
}

/* (function, sampler), in protected mode */
static int call_on_grid(lua_State *L) {
  const lua_sampler *s = lua_touserdata(L, 2);
  int rank = s->request->rank, dimension = s->request->dimension;
  size_t place[VL_MAX_RANK] = {0};
  double *point = s->points;
  for (int carry = 0; carry >= 0; point += dimension) {
    lua_pushvalue(L, 1);
    for (int a = 0; a < rank; a++)
      lua_pushnumber(L, s->grid->parameters[a][place[a]]);
    lua_call(L, rank, LUA_MULTRET);
    luaL_checkstack(L, 4, NULL);
    read_point(L, 2, dimension, point);
    for (carry = rank - 1; carry >= 0 && ++place[carry] == s->grid->counts[carry]; carry--)
      place[carry] = 0;
  }
  return 0;
}

/* An error in the user's function must not jump past the engine, which has memory to free. */
static bool sample_function(void *context, const vl_sample_grid *grid, double *points,
                            vl_error *error) {
  lua_sampler *s = context;
  s->grid = grid;
  s->points = points;
  lua_pushcfunction(s->L, call_on_grid);
  lua_pushvalue(s->L, 1);
  lua_pushlightuserdata(s->L, s);
  s->raised = lua_pcall(s->L, 2, 0, 0) != LUA_OK;
  return !s->raised || vl_fail(error, VL_INVALID, "the function failed");
}

/* (function, settings, dimension) */
static int approximate(lua_State *L) {
  vl_error error;
  vl_range ranges[VL_MAX_RANK];
  vl_approximation request = {.sample = sample_function};
  lua_sampler sampler = {.L = L, .request = &request};
  luaL_checktype(L, 1, LUA_TFUNCTION);
  request.context = &sampler;
  request.rank = read_ranges(L, ranges, request.names);
  request.dimension = (int)luaL_checkinteger(L, 3);
  request.tolerance = number_field(L, SETTINGS, "tolerance");
  request.degree = (int)number_field(L, SETTINGS, "degree");
  for (int a = 0; a < request.rank; a++) {
    size_t count = request.pieces[a] = ranges[a].pieces ? ranges[a].pieces : 1;
    double *breaks = vl_lua_push_memory(L, count + 1, sizeof *breaks);
    for (size_t k = 0; k < count; k++)
      breaks[k] = ranges[a].from + (ranges[a].to - ranges[a].from) * (double)k / (double)count;
    breaks[count] = ranges[a].to;
    request.breaks[a] = breaks;
  }
  void **place = vl_lua_push_shape(L, request.rank);
  vl_shape *shape = vl_shape_approximate(&request, &error);
  return sampler.raised ? lua_error(L) : vl_lua_adopt_shape(L, place, shape, &error);
}

/* (formulas, settings) */
static int convert(lua_State *L) {
  vl_error error;
  vl_conversion request = {0};
  const char *names[VL_MAX_RANK];
  request.rank = read_ranges(L, request.ranges, names);
  request.coordinates = vl_lua_read_formulas(L, 1, &request.dimension);
  if ((request.has_denominator = lua_getfield(L, SETTINGS, "denominator") != LUA_TNIL))
    request.denominator = vl_lua_check_object(L, -1, VL_FORMULA);
  if (lua_getfield(L, SETTINGS, "exact") != LUA_TNIL)
    request.exactness = lua_toboolean(L, -1) ? VL_EXACT : VL_APPROXIMATE;
  request.tolerance = number_field(L, SETTINGS, "tolerance");
  request.degree = (int)number_field(L, SETTINGS, "degree");
  void **place = vl_lua_push_shape(L, request.rank);
  return vl_lua_adopt_shape(L, place, vl_shape_convert(&request, &error), &error);
}

const luaL_Reg vl_lua_conversion_functions[] = {
    {"convert", convert}, {"approximate", approximate}, {NULL, NULL}};
