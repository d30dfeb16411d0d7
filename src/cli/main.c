/* The `volute` program: a Lua state that holds the engine and the compiled Lua library, so that it
 * runs from any folder and spends no time on finding or compiling its own modules. */
#include "cli/main.h"

#include <fcntl.h>
#include <lualib.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bind/bind.h"
#include "bind/system/embedded.h"

static int load_embedded(lua_State *L) {
  const vl_embedded_file *module = &vl_embedded_modules[lua_tointeger(L, lua_upvalueindex(1))];
  if (luaL_loadbufferx(L, module->bytes, module->size, module->name, "b") != LUA_OK)
    return lua_error(L);
  lua_pushstring(L, module->name);
  lua_call(L, 1, 1);
  return 1;
}

static void preload_modules(lua_State *L) {
  luaL_getsubtable(L, LUA_REGISTRYINDEX, LUA_PRELOAD_TABLE);
  lua_pushcfunction(L, luaopen_volute_core);
  lua_setfield(L, -2, "volute_core");
  lua_pushcfunction(L, vl_lua_open_editor);
  lua_setfield(L, -2, "volute_editor");
  for (int i = 0; vl_embedded_modules[i].name; i++) {
    lua_pushinteger(L, i);
    lua_pushcclosure(L, load_embedded, 1);
    lua_setfield(L, -2, vl_embedded_modules[i].name);
  }
  lua_pop(L, 1);
}

/* Gives require("volute.cli").main(words), the exit status. */
static int run(lua_State *L) {
  char **words = lua_touserdata(L, 1);
  vl_lua_prepare_memory(L);
  luaL_openlibs(L);
  preload_modules(L);
  lua_getglobal(L, "require");
  lua_pushliteral(L, "volute.cli");
  lua_call(L, 1, 1);
  lua_getfield(L, -1, "main");
  lua_newtable(L);
  for (int i = 0; words[i]; i++) {
    lua_pushstring(L, words[i]);
    lua_rawseti(L, -2, i);
  }
  lua_call(L, 1, 1);
  return 1;
}

/* A standard stream that is closed would become the next file opened. Writing to it still fails. */
static void fill_closed_streams(void) {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
    if (fcntl(stream, F_GETFD) < 0)
      (void)open("/dev/null", O_RDONLY);
}

int main(int argc, char **argv) {
  (void)argc;
  fill_closed_streams();
  vl_prepare_heap();
  /* A worker moves on to a fresh huge page, instead of copying its parent's in small pieces. */
  (void)pthread_atfork(NULL, NULL, vl_prepare_heap);
  /* Ctrl-C ends the process at once, whatever it is computing: no file is ever half written. */
  (void)signal(SIGINT, SIG_DFL);
  lua_State *L = luaL_newstate();
  if (!L) {
    (void)fputs("volute: out of memory\n", stderr);
    return EXIT_FAILURE;
  }
  lua_pushcfunction(L, run);
  lua_pushlightuserdata(L, argv);
  int status = EXIT_FAILURE;
  if (lua_pcall(L, 1, 1, 0) == LUA_OK)
    status = (int)lua_tointeger(L, -1);
  else
    (void)fprintf(stderr, "volute: %s\n", lua_isstring(L, -1) ? lua_tostring(L, -1) : "failed");
  lua_close(L);
  if (fflush(stdout) != 0 || ferror(stdout)) {
    (void)fputs("volute: cannot write to the standard output; is the disk full?\n", stderr);
    return EXIT_FAILURE;
  }
  return status;
}
