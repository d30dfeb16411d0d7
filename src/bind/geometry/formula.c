/* Building and reading formulas. */
#include <string.h>

#include "bind/geometry/geometry.h"
#include "formula/evaluate/steps.h"
#include "formula/functions/table.h"
#include "formula/rewrite.h"

static const vl_formula *check(lua_State *L, int index) {
  return vl_lua_check_object(L, index, VL_FORMULA);
}

/* Fills the object on top of the stack, or raises. */
static int finish(lua_State *L, void **place, vl_formula *formula, const vl_error *error) {
  vl_lua_expect(L, (*place = formula), error);
  return 1;
}

static int number(lua_State *L) {
  vl_error error;
  double value = luaL_checknumber(L, 1);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  return finish(L, place, vl_formula_number(value, &error), &error);
}

static int variable(lua_State *L) {
  vl_error error;
  const char *name = luaL_checkstring(L, 1);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  return finish(L, place, vl_formula_variable(*name, &error), &error);
}

/* (name, axis) with axes from 1; with no axis, the name is unbound. */
static int parameter(lua_State *L) {
  vl_error error;
  const char *name = luaL_checkstring(L, 1);
  int axis = (int)luaL_optinteger(L, 2, 0);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  return finish(L, place,
                axis ? vl_formula_parameter(axis - 1, name, &error)
                     : vl_formula_unbound(name, &error),
                &error);
}

/* The number of arguments of each function, by its name. */
static int functions(lua_State *L) {
  lua_newtable(L);
  for (vl_function f = VL_NEGATE + 1; vl_function_entry_of(f); f++) {
    lua_pushinteger(L, vl_function_arity(vl_function_entry_of(f)));
    lua_setfield(L, -2, vl_function_entry_of(f)->name);
  }
  return 1;
}

static int apply(lua_State *L) {
  vl_error error;
  vl_function function = VL_NEGATE;
  const char *name = luaL_checkstring(L, 1);
  luaL_argcheck(L, vl_function_named(name, strlen(name), &function), 1, "no such function");
  const vl_formula *first = check(L, 2), *second = lua_isnoneornil(L, 3) ? NULL : check(L, 3);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  vl_formula *argument = vl_formula_retain(first);
  return finish(L, place,
                second ? vl_formula_apply2(function, argument, vl_formula_retain(second), &error)
                       : vl_formula_apply(function, argument, &error),
                &error);
}

static int combine(lua_State *L) {
  static const char *const names[] = {"+", "-", "*", "/", "^", NULL};
  vl_error error;
  const vl_formula *left = check(L, 1), *right = check(L, 3);
  vl_operator op = (vl_operator)luaL_checkoption(L, 2, NULL, names);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  return finish(L, place,
                vl_formula_combine(vl_formula_retain(left), op, vl_formula_retain(right), &error),
                &error);
}

static int integral(lua_State *L) {
  vl_error error;
  const vl_formula *integrand = check(L, 1), *to = check(L, 3);
  double from = luaL_checknumber(L, 2);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  return finish(
      L, place,
      vl_formula_integral(vl_formula_retain(integrand), from, vl_formula_retain(to), &error),
      &error);
}

static int differentiate(lua_State *L) {
  vl_error error;
  const vl_formula *formula = check(L, 1);
  const char *name = luaL_checkstring(L, 2);
  void **place = vl_lua_push_object(L, VL_FORMULA);
  return finish(L, place, vl_formula_derivative_by(formula, name, &error), &error);
}

/* (formula, names, values), with two lists of one length. */
static int bind_names(lua_State *L) {
  vl_error error;
  const vl_formula *formula = check(L, 1);
  int count = 0;
  luaL_checktype(L, 2, LUA_TTABLE);
  const vl_formula **values = vl_lua_read_formulas(L, 3, &count);
  const char **names = vl_lua_push_memory(L, (size_t)count, sizeof *names);
  for (int i = 0; i < count; i++) {
    luaL_argexpected(L, lua_rawgeti(L, 2, i + 1) == LUA_TSTRING, 2, "list of names");
    names[i] = lua_tostring(L, -1);
    lua_pop(L, 1);
  }
  void **place = vl_lua_push_object(L, VL_FORMULA);
  return finish(L, place, vl_formula_bind(formula, names, values, count, &error), &error);
}

static int text(lua_State *L) {
  vl_error error;
  vl_lua_push_text(L, vl_formula_text(check(L, 1), &error), &error);
  return 1;
}

static int latex(lua_State *L) {
  vl_error error;
  vl_lua_push_text(L, vl_formula_latex(check(L, 1), &error), &error);
  return 1;
}

/* Those of "uvwt" that the formula holds, and "?" for any unbound names. */
static int variables(lua_State *L) {
  char used[8] = "", *next = used;
  for (int i = 0; i <= VL_UNBOUND; i++)
    if (check(L, 1)->variables >> i & 1)
      *next++ = (VL_VARIABLE_NAMES "?")[i];
  lua_pushstring(L, used);
  return 1;
}

static void add_names(lua_State *L, const vl_formula *formula, bool unbound_only) {
  vl_error error;
  const vl_program *program = vl_formula_program(formula, &error);
  vl_lua_expect(L, program, &error);
  for (int i = 0; program && i < program->count; i++) {
    const vl_formula *node = program->steps[i].node;
    if (node->integrand && node->integrand->variables >> VL_UNBOUND)
      add_names(L, node->integrand, true);
    if (node->kind == VL_VARIABLE && (!unbound_only || node->variable == VL_UNBOUND)) {
      void **place = vl_lua_push_object(L, VL_FORMULA);
      *place = vl_formula_retain(node);
      lua_setfield(L, -2, node->name);
    }
  }
}

/* Each variable, by its name. */
static int names(lua_State *L) {
  const vl_formula *formula = check(L, 1);
  lua_newtable(L);
  add_names(L, formula, false);
  return 1;
}

static int value(lua_State *L) {
  const double at[] = {luaL_optnumber(L, 2, 0), luaL_optnumber(L, 3, 0), luaL_optnumber(L, 4, 0)};
  lua_pushnumber(L, vl_formula_at(check(L, 1), at));
  return 1;
}

const luaL_Reg vl_lua_formula_functions[] = {{"number", number},
                                             {"variable", variable},
                                             {"parameter", parameter},
                                             {"functions", functions},
                                             {"apply", apply},
                                             {"combine", combine},
                                             {"integral", integral},
                                             {"differentiate", differentiate},
                                             {"bind_names", bind_names},
                                             {"text", text},
                                             {"latex", latex},
                                             {"variables", variables},
                                             {"names", names},
                                             {"value", value},
                                             {NULL, NULL}};
