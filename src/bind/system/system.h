/* What Lua's standard library and LuaFileSystem lack: safe writes, worker processes and waiting. */
#ifndef VL_BIND_SYSTEM_SYSTEM_H
#define VL_BIND_SYSTEM_SYSTEM_H

#include "bind/bind.h"

/* write(path, bytes): replaces a file whole or not at all. Gives true, or nil and the cause. */
int vl_lua_system_write(lua_State *L);

/* fork([stdout, stderr]): starts a worker that writes to the given files. Gives its id, and 0 in
 * the worker itself; or nil and the cause. */
int vl_lua_system_fork(lua_State *L);
/* wait([block]): the id of a worker that has ended, its exit status, and the name of the signal
 * that killed it, if one did. Gives nothing if none has ended and `block` is false. */
int vl_lua_system_wait(lua_State *L);
/* stop(id): ends a worker and all that it started, and waits for that. */
int vl_lua_system_stop(lua_State *L);
/* leave(status): ends this worker, without running what belongs to its parent's exit. */
int vl_lua_system_leave(lua_State *L);

#endif
