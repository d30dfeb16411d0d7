/* Errors at the line of the user's script, for the bindings and the Lua library alike. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bind/bind.h"

static const char PREFIX_KEY[] = "volute.library_prefix";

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

void vl_lua_raise(lua_State *L, const char *format, ...) {
  char message[2048];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  luaL_checkstack(L, 3, message);
  push_position(L);
  lua_pushstring(L, message);
  lua_concat(L, 2);
  lua_error(L);
  abort(); /* lua_error does not return, but is not declared so */
}

static int raise_message(lua_State *L) {
  vl_lua_raise(L, "%s", luaL_checkstring(L, 1));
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
                                       {"position", position},
                                       {"anchor", anchor},
                                       {"set_library_prefix", set_library_prefix},
                                       {NULL, NULL}};
  luaL_newlib(L, functions);
  return 1;
}
