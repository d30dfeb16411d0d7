/* The `system` part of volute_core. */
#define _GNU_SOURCE
#include "bind/system/system.h"

#include <errno.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "bind/system/embedded.h"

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

static int is_terminal(lua_State *L) {
  luaL_Stream *stream = luaL_checkudata(L, 1, LUA_FILEHANDLE);
  lua_pushboolean(L, stream->closef && isatty(fileno(stream->f)));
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

/* asset(name): the bytes of a file that the build took in, or nil. */
static int asset(lua_State *L) {
  const char *name = luaL_checkstring(L, 1);
  const vl_embedded_file *file = vl_embedded_assets;
  while (file->name && strcmp(file->name, name) != 0)
    file++;
  if (!file->name)
    return 0;
  lua_pushlstring(L, file->bytes, file->size);
  return 1;
}

int vl_lua_open_system(lua_State *L) {
  static const luaL_Reg functions[] = {{"write", vl_lua_system_write},
                                       {"fork", vl_lua_system_fork},
                                       {"wait", vl_lua_system_wait},
                                       {"stop", vl_lua_system_stop},
                                       {"leave", vl_lua_system_leave},
                                       {"cores", cores},
                                       {"is_terminal", is_terminal},
                                       {"sleep", sleep_milliseconds},
                                       {"make_folder", make_folder},
                                       {"real_path", real_path},
                                       {"lock", lock},
                                       {"convert", vl_lua_system_convert},
                                       {"limit_time", vl_lua_system_limit_time},
                                       {"asset", asset},
                                       {"interruptible", vl_lua_system_interruptible},
                                       {"watch_coroutine", vl_lua_system_watch_coroutine},
                                       {NULL, NULL}};
  vl_lua_watch_interpreter(L);
  luaL_newlib(L, functions);
  lua_pushliteral(L, VL_VERSION);
  lua_setfield(L, -2, "version");
  return 1;
}
