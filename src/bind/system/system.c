/* The `system` part of volute_core, and Ctrl-C in the stand-alone Lua interpreter. */
#define _GNU_SOURCE
#include "bind/system/system.h"

#include <errno.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/error.h"

/* The cores that this process may use, which under Slurm or taskset are not all of them. */
static int cores(lua_State *L) {
  long count = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    count = CPU_COUNT(&allowed);
#endif
  lua_pushinteger(L, count > 1 ? count : 1);
  return 1;
}

static int stderr_is_terminal(lua_State *L) {
  lua_pushboolean(L, isatty(STDERR_FILENO));
  return 1;
}

static int sleep_milliseconds(lua_State *L) {
  lua_Integer span = luaL_checkinteger(L, 1);
  nanosleep(&(struct timespec){.tv_sec = span / 1000, .tv_nsec = span % 1000 * 1000000}, NULL);
  return 0;
}

/* As `mkdir -p`. Gives true, or nil and the cause. */
static int make_folder(lua_State *L) {
  size_t length;
  const char *path = luaL_checklstring(L, 1, &length);
  for (size_t end = 1; end <= length; end++) {
    if (end < length && path[end] != '/')
      continue;
    const char *folder = lua_pushlstring(L, path, end);
    struct stat found;
    if (mkdir(folder, ACCESSPERMS) != 0) {
      int failure = errno == EEXIST ? ENOTDIR : errno;
      if (stat(folder, &found) != 0 || !S_ISDIR(found.st_mode)) {
        errno = failure;
        return luaL_fileresult(L, false, NULL);
      }
    }
    lua_pop(L, 1);
  }
  return luaL_fileresult(L, true, NULL);
}

/* The absolute path with no links in it; or nil and the cause. */
static int real_path(lua_State *L) {
  char path[PATH_MAX];
  if (!realpath(luaL_checkstring(L, 1), path))
    return luaL_fileresult(L, false, NULL);
  lua_pushstring(L, path);
  return 1;
}

/* Waits until this process alone holds an open file or folder; closing it lets go. */
static int lock(lua_State *L) {
  luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
  luaL_argcheck(L, stream->closef, 1, "the file is closed");
  return luaL_fileresult(L, flock(fileno(stream->f), LOCK_EX) == 0, NULL);
}

/* On Ctrl-C, lua5.4 sets a hook on every event, which raises at the next instruction. A long
 * computation in C reaches no instruction, so the engine looks for that hook. */
static bool interpreter_was_interrupted(void *state) {
  const int events = LUA_MASKCALL | LUA_MASKRET | LUA_MASKCOUNT;
  return (lua_gethookmask(state) & events) == events && lua_gethookcount(state) == 1;
}

static int forget_interpreter(lua_State *L) {
  (void)L;
  vl_set_interrupt_handler(NULL, NULL);
  return 0;
}

static void watch_interpreter(lua_State *L) {
  /* A table in the registry, whose finalizer runs when the state closes. */
  if (!luaL_getsubtable(L, LUA_REGISTRYINDEX, "volute.interrupts")) {
    lua_pushcfunction(L, forget_interpreter);
    lua_setfield(L, -2, "__gc");
    lua_pushvalue(L, -1);
    lua_setmetatable(L, -2);
  }
  lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
  vl_set_interrupt_handler(interpreter_was_interrupted, lua_tothread(L, -1));
  lua_pop(L, 2);
}

int vl_lua_open_system(lua_State *L) {
  static const luaL_Reg functions[] = {{"write", vl_lua_system_write},
                                       {"fork", vl_lua_system_fork},
                                       {"wait", vl_lua_system_wait},
                                       {"stop", vl_lua_system_stop},
                                       {"leave", vl_lua_system_leave},
                                       {"cores", cores},
                                       {"stderr_is_terminal", stderr_is_terminal},
                                       {"sleep", sleep_milliseconds},
                                       {"make_folder", make_folder},
                                       {"real_path", real_path},
                                       {"lock", lock},
                                       {NULL, NULL}};
  watch_interpreter(L);
  luaL_newlib(L, functions);
  lua_pushliteral(L, VL_VERSION);
  lua_setfield(L, -2, "version");
  return 1;
}
