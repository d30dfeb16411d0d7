/* Making spaces, and their methods. */
#include <math.h>

#include "bind/geometry/geometry.h"

static const vl_space *check(lua_State *L) {
  return vl_lua_check_object(L, 1, VL_SPACE);
}

/* Completes the object on top of the stack. */
static int adopt(lua_State *L, void **place, vl_space *space, const vl_error *error) {
  vl_lua_expect(L, (*place = space), error);
  vl_lua_account(L, vl_space_footprint(space));
  return 1;
}

/* (formulas, from, to) */
static int from_formulas(lua_State *L) {
  vl_error error;
  int count = 0;
  double from = luaL_checknumber(L, 2), to = luaL_checknumber(L, 3);
  const vl_formula **functions = vl_lua_read_formulas(L, 1, &count);
  void **place = vl_lua_push_object(L, VL_SPACE);
  return adopt(L, place, vl_space_new(functions, count, from, to, &error), &error);
}

/* ({re, im, multiplicity, re, …}, from, to) */
static int from_roots(lua_State *L) {
  vl_error error;
  size_t count = 0;
  double from = luaL_checknumber(L, 2), to = luaL_checknumber(L, 3);
  const double *numbers = vl_lua_copy_list(L, 1, &count);
  vl_root *roots = vl_lua_push_memory(L, count / 3, sizeof *roots);
  for (size_t i = 0; i < count / 3; i++, numbers += 3)
    roots[i] = (vl_root){numbers[0], numbers[1], (int)fmax(0, fmin(numbers[2], 1000))};
  void **place = vl_lua_push_object(L, VL_SPACE);
  return adopt(L, place, vl_space_from_roots(roots, (int)(count / 3), from, to, &error), &error);
}

/* (coefficients, from, to) */
static int from_ode(lua_State *L) {
  vl_error error;
  size_t count = 0;
  double from = luaL_checknumber(L, 2), to = luaL_checknumber(L, 3);
  const double *gamma = vl_lua_copy_list(L, 1, &count);
  void **place = vl_lua_push_object(L, VL_SPACE);
  return adopt(L, place, vl_space_from_ode(gamma, (int)count, from, to, &error), &error);
}

static int dimension(lua_State *L) {
  lua_pushinteger(L, vl_space_dimension(check(L)));
  return 1;
}

static int interval(lua_State *L) {
  double ends[2];
  vl_space_interval(check(L), ends);
  vl_lua_push_numbers(L, ends, 2);
  return 1;
}

static int functions(lua_State *L) {
  vl_error error;
  const vl_space *space = check(L);
  lua_newtable(L);
  for (int i = 0; i < vl_space_dimension(space); i++) {
    vl_lua_push_text(L, vl_space_function(space, i, &error), &error);
    lua_rawseti(L, -2, i + 1);
  }
  return 1;
}

const luaL_Reg vl_lua_space_functions[] = {{"space", from_formulas},
                                           {"space_from_roots", from_roots},
                                           {"space_from_ode", from_ode},
                                           {"space_dimension", dimension},
                                           {"space_interval", interval},
                                           {"space_functions", functions},
                                           {NULL, NULL}};

/* Tells the collector of the caches that a call has filled. */
static void account_growth(lua_State *L, const vl_space *space, size_t before) {
  size_t after = vl_space_footprint(space);
  if (after > before)
    vl_lua_account(L, after - before);
}

static int push_values(lua_State *L,
                       bool (*find)(const vl_space *, double, int, double *, vl_error *)) {
  vl_error error;
  const vl_space *space = check(L);
  size_t before = vl_space_footprint(space);
  double u = vl_lua_check_number(L, 2, "u"), values[VL_MAX_DIMENSION];
  vl_lua_expect(L, find(space, u, vl_lua_check_order(L, 3), values, &error), &error);
  vl_lua_push_numbers(L, values, (size_t)vl_space_dimension(space));
  account_growth(L, space, before);
  return 1;
}

static int basis(lua_State *L) {
  return push_values(L, vl_space_basis);
}

static int ordinary(lua_State *L) {
  return push_values(L, vl_space_ordinary);
}

static int push_matrix(lua_State *L, bool (*find)(const vl_space *, double *, vl_error *)) {
  vl_error error;
  const vl_space *space = check(L);
  size_t size = (size_t)vl_space_dimension(space), before = vl_space_footprint(space);
  double *entries = vl_lua_push_memory(L, size * size, sizeof *entries);
  vl_lua_expect(L, find(space, entries, &error), &error);
  vl_lua_push_matrix(L, entries, size);
  account_growth(L, space, before);
  return 1;
}

static int matrix(lua_State *L) {
  return push_matrix(L, vl_space_matrix);
}

static int coefficients(lua_State *L) {
  return push_matrix(L, vl_space_coefficients);
}

static int push_length(lua_State *L, bool (*find)(const vl_space *, double *, vl_error *)) {
  vl_error error;
  double length = 0;
  vl_lua_expect(L, find(check(L), &length, &error), &error);
  lua_pushnumber(L, length);
  return 1;
}

static int critical_length(lua_State *L) {
  return push_length(L, vl_space_critical_length);
}

static int design_length(lua_State *L) {
  return push_length(L, vl_space_design_length);
}

static int sample(lua_State *L) {
  vl_error error;
  const vl_space *space = check(L);
  size_t count = vl_lua_check_count(L, 2), before = vl_space_footprint(space);
  int order = vl_lua_check_order(L, 3);
  double *values = vl_lua_push_array(L, (double)count * vl_space_dimension(space));
  vl_lua_expect(L, vl_space_sample(space, count, order, values, &error), &error);
  account_growth(L, space, before);
  return 1;
}

const luaL_Reg vl_lua_space_methods[] = {{"basis", basis},
                                         {"ordinary", ordinary},
                                         {"matrix", matrix},
                                         {"coefficients", coefficients},
                                         {"critical_length", critical_length},
                                         {"design_length", design_length},
                                         {"sample", sample},
                                         {NULL, NULL}};
