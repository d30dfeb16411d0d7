/* Building and reading formulas. */
#include "bind/geometry/geometry.h"

static const vl_formula *check(lua_State *L, int index) {
  return vl_lua_check_object(L, index, VL_FORMULA);
}

static int number(lua_State *L) {
  vl_error error;
  double value = luaL_checknumber(L, 1);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  vl_lua_expect(L, (*place = vl_formula_number(value, &error)), &error);
  return 1;
}

static int variable(lua_State *L) {
  vl_error error;
  const char *name = luaL_checkstring(L, 1);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  vl_lua_expect(L, (*place = vl_formula_variable(*name, &error)), &error);
  return 1;
}

static int apply(lua_State *L) {
  static const char *const names[] = {"-",    "sin", "cos", "tan",  "sinh", "cosh",
                                      "tanh", "exp", "log", "sqrt", NULL};
  vl_error error;
  vl_function function = (vl_function)luaL_checkoption(L, 1, NULL, names);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  *place = vl_formula_apply(function, vl_formula_retain(check(L, 2)), &error);
  vl_lua_expect(L, *place, &error);
  return 1;
}

static int combine(lua_State *L) {
  static const char *const names[] = {"+", "-", "*", "/", "^", NULL};
  vl_error error;
  const vl_formula *left = check(L, 1), *right = check(L, 3);
  vl_operator op = (vl_operator)luaL_checkoption(L, 2, NULL, names);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  *place = vl_formula_combine(vl_formula_retain(left), op, vl_formula_retain(right), &error);
  vl_lua_expect(L, *place, &error);
  return 1;
}

static int text(lua_State *L) {
  vl_error error;
  vl_lua_push_text(L, vl_formula_text(check(L, 1), &error), &error);
  return 1;
}

static int variables(lua_State *L) {
  char used[8] = "", *next = used;
  for (const char *name = "uvwt"; *name; name++)
    if (vl_formula_uses(check(L, 1), *name))
      *next++ = *name;
  lua_pushstring(L, used);
  return 1;
}

static int value(lua_State *L) {
  const double at[] = {luaL_optnumber(L, 2, 0), luaL_optnumber(L, 3, 0), luaL_optnumber(L, 4, 0)};
  lua_pushnumber(L, vl_formula_at(check(L, 1), at));
  return 1;
}

const luaL_Reg vl_lua_formula_functions[] = {
    {"number", number}, {"variable", variable},   {"apply", apply}, {"combine", combine},
    {"text", text},     {"variables", variables}, {"value", value}, {NULL, NULL}};
