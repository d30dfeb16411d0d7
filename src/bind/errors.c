/* Errors at the line of the user's script, for the bindings and the Lua library alike.
 *
 * Scripts see an error as a string. Its parts are kept beside it in the registry, so that the
 * library can act on an error that it catches without reading its wording. */
#include "bind/errors.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bind/bind.h"

enum { LONGEST_MESSAGE = 2048 };

static const char PREFIX_KEY[] = "volute.library_prefix", LAST_ERROR_KEY[] = "volute.last_error";

/* Pushes "script:line: " for the nearest Lua frame outside the library, or "". */
static void push_position(lua_State *L) {
  lua_getfield(L, LUA_REGISTRYINDEX, PREFIX_KEY);
  size_t length = 0;
  const char *prefix = lua_tolstring(L, -1, &length); /* the registry keeps it alive */
  lua_pop(L, 1);
  lua_Debug frame;
  for (int level = 0; lua_getstack(L, level, &frame); level++) {
    lua_getinfo(L, "Sl", &frame);
    if (frame.currentline > 0 && !(prefix && strncmp(frame.source, prefix, length) == 0)) {
      const char *name = frame.source[0] == '@' ? frame.source + 1 : frame.short_src;
      lua_pushfstring(L, "%s:%d: ", name, frame.currentline);
      return;
    }
  }
  lua_pushliteral(L, "");
}

/* Raises the error whose details are in the table on top of the stack. */
static _Noreturn void raise_details(lua_State *L, const char *message, vl_status status) {
  static const char *const STATUSES[] = {
      [VL_OK] = "invalid",          [VL_INVALID] = "invalid", [VL_LIMIT] = "limit",
      [VL_PRECISION] = "precision", [VL_MEMORY] = "memory",   [VL_INTERRUPTED] = "interrupted"};
  luaL_checkstack(L, 4, message);
  lua_pushstring(L, (size_t)status <= VL_INTERRUPTED ? STATUSES[status] : "invalid");
  lua_setfield(L, -2, "status");
  lua_pushstring(L, message);
  lua_setfield(L, -2, "message");
  push_position(L);
  lua_pushstring(L, message);
  lua_concat(L, 2);
  lua_pushvalue(L, -1);
  lua_setfield(L, -3, "raised");
  lua_insert(L, -2);
  lua_setfield(L, LUA_REGISTRYINDEX, LAST_ERROR_KEY);
  lua_error(L);
  abort(); /* lua_error does not return, but is not declared so */
}

void vl_lua_raise(lua_State *L, const char *format, ...) {
  char message[LONGEST_MESSAGE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  luaL_checkstack(L, 1, message);
  lua_newtable(L);
  raise_details(L, message, VL_INVALID);
}

void vl_lua_raise_error(lua_State *L, const vl_error *error) {
  luaL_checkstack(L, 1, error->message);
  lua_newtable(L);
  raise_details(L, error->message, error->status);
}

/* raise(message [, details]) */
static int raise_message(lua_State *L) {
  char message[LONGEST_MESSAGE];
  (void)snprintf(message, sizeof message, "%s", luaL_checkstring(L, 1));
  lua_settop(L, 2);
  if (!lua_istable(L, 2))
    lua_newtable(L);
  raise_details(L, message, VL_INVALID);
}

/* details(caught): the `message` without its position, the `status` and whatever else was raised
 * with the error that has just been caught; nil if it is not one of Volute's own. */
static int details(lua_State *L) {
  lua_settop(L, 1);
  if (lua_getfield(L, LUA_REGISTRYINDEX, LAST_ERROR_KEY) == LUA_TTABLE) {
    lua_getfield(L, 2, "raised");
    if (lua_rawequal(L, 1, 3)) {
      lua_pop(L, 1);
      return 1;
    }
  }
  lua_pushnil(L);
  return 1;
}

static int position(lua_State *L) {
  push_position(L);
  return 1;
}

static int set_library_prefix(lua_State *L) {
  luaL_checktype(L, 1, LUA_TSTRING);
  lua_settop(L, 1);
  lua_setfield(L, LUA_REGISTRYINDEX, PREFIX_KEY);
  return 0;
}

static int results(lua_State *L, int status, lua_KContext context) {
  (void)status;
  (void)context;
  return lua_gettop(L);
}

static int call_anchored(lua_State *L) {
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_insert(L, 1);
  lua_callk(L, lua_gettop(L) - 1, LUA_MULTRET, 0, results);
  return lua_gettop(L);
}

/* `return vl.curve {…}` would drop the script's frame, and with it the line; Lua keeps the frame if
 * it is a C function that is called. */
static int anchor(lua_State *L) {
  luaL_checktype(L, 1, LUA_TFUNCTION);
  lua_settop(L, 1);
  lua_pushcclosure(L, call_anchored, 1);
  return 1;
}

int vl_lua_open_errors(lua_State *L) {
  static const luaL_Reg functions[] = {{"raise", raise_message},
                                       {"details", details},
                                       {"position", position},
                                       {"anchor", anchor},
                                       {"set_library_prefix", set_library_prefix},
                                       {NULL, NULL}};
  luaL_newlib(L, functions);
  return 1;
}
