/* What Lua's standard library and LuaFileSystem lack: safe writes, worker processes, Ctrl-C. */
#ifndef VL_BIND_SYSTEM_SYSTEM_H
#define VL_BIND_SYSTEM_SYSTEM_H

#include "bind/bind.h"

/* write(path, bytes [, sync]): replaces a file whole or not at all; with `sync`, also if the power
 * fails. Gives true, or nil and the cause. */
int vl_lua_system_write(lua_State *L);

/* convert(bytes, encoding): the text as UTF-8; or nil and "unknown"; or nil, "damaged" and the
 * place of the first bad byte. */
int vl_lua_system_convert(lua_State *L);

/* fork([stdout, stderr]): starts a worker that writes to the given files. Gives its id, and 0 in
 * the worker itself; or nil and the cause. */
int vl_lua_system_fork(lua_State *L);
/* wait([block]): the id of a worker that has ended, its exit status, the name of the signal that
 * killed it if one did, and whether that was its limit of time. Gives nothing if none has ended and
 * `block` is false. */
int vl_lua_system_wait(lua_State *L);
/* stop(id): ends a worker and all that it started, and waits for that. */
int vl_lua_system_stop(lua_State *L);
/* limit_time(seconds): ends this worker after so long, though never inside a write. */
int vl_lua_system_limit_time(lua_State *L);
/* leave(status): ends this worker, without running what belongs to its parent's exit. */
int vl_lua_system_leave(lua_State *L);

/* Lets Ctrl-C in the stand-alone interpreter stop the engine. In any other host it does nothing. */
void vl_lua_watch_interpreter(lua_State *L);
/* interruptible(f, handler): as xpcall, but Ctrl-C raises "interrupted" in f until f has ended. */
int vl_lua_system_interruptible(lua_State *L);
/* watch_coroutine(): lets `interruptible` reach the running coroutine too. */
int vl_lua_system_watch_coroutine(lua_State *L);

#endif
