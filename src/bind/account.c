/* Tells Lua's collector of memory outside its heap. */
#include "bind/bind.h"

void vl_lua_account(lua_State *L, size_t bytes) {
  /* The collector counts in kilobytes; what is left over waits for the next call. */
  static _Thread_local size_t pending;
  pending += bytes;
  if (pending < 16384 || lua_gc(L, LUA_GCISRUNNING) != 1)
    return;
  size_t kilobytes = pending >> 10;
  pending = 0;
  lua_gc(L, LUA_GCSTEP, (int)(kilobytes < 1 << 20 ? kilobytes : 1 << 20));
}
