/* Text in other encodings, by the system's iconv. */
#include <iconv.h>
#include <stdint.h>

#include "bind/system/system.h"

static int refuse(lua_State *L, const char *cause) {
  lua_pushnil(L);
  lua_pushstring(L, cause);
  return 2;
}

int vl_lua_system_convert(lua_State *L) {
  size_t size;
  char *start = (char *)luaL_checklstring(L, 1, &size), *bytes = start;
  const char *encoding = luaL_checkstring(L, 2);
  /* A byte gives at most one character. The room is taken first, so that no error leaks the
   * converter. */
  size_t room = 4 * size + 16, left = room;
  luaL_Buffer text;
  char *end = luaL_buffinitsize(L, &text, room);
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return refuse(L, "unknown");
  bool whole = iconv(converter, &bytes, &size, &end, &left) != (size_t)-1 &&
               iconv(converter, NULL, NULL, &end, &left) != (size_t)-1; /* what it has held back */
  iconv_close(converter);
  if (!whole) {
    refuse(L, "damaged");
    lua_pushinteger(L, bytes - start + 1);
    return 3;
  }
  luaL_pushresultsize(&text, room - left);
  return 1;
}
