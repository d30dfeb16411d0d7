/* Two Lua states load the module on one thread, and one of them is closed on another. Its memory is
 * then made unreadable, and the other computes. The arguments are the state to close, 0 or 1, and
 * "alone" for a host that looks like the stand-alone interpreter. */
#define _DEFAULT_SOURCE
#include <lauxlib.h>
#include <lualib.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>

#include "expect.h"

enum { HEAP = 64 << 20 };

typedef struct {
  char *start;
  size_t used;
} heap;

static void *allocate(void *context, void *old, size_t old_size, size_t size) {
  heap *from = context;
  if (size == 0 || size > HEAP - from->used)
    return NULL;
  void *memory = from->start + from->used;
  from->used += (size + 15) / 16 * 16;
  return old ? memcpy(memory, old, size < old_size ? size : old_size) : memory;
}

static void run(lua_State *L, const char *code) {
  bool ran = luaL_dostring(L, code) == LUA_OK;
  if (!ran)
    puts(lua_tostring(L, -1));
  EXPECT(ran);
}

static void *close_state(void *L) {
  lua_close(L);
  return NULL;
}

static void do_nothing(int number) {
  (void)number;
}

int main(int count, char **words) {
  EXPECT(count == 3);
  int closed = words[1][0] == '1';
  bool alone = strcmp(words[2], "alone") == 0;
  signal(SIGINT, alone ? do_nothing : SIG_DFL);
  heap heaps[2];
  lua_State *states[2];
  for (int i = 0; i < 2; i++) {
    heaps[i] =
        (heap){mmap(NULL, HEAP, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 0};
    EXPECT(heaps[i].start != MAP_FAILED && (states[i] = lua_newstate(allocate, &heaps[i])));
    luaL_openlibs(states[i]);
    run(states[i], alone ? "arg = {} require 'volute_core'" : "require 'volute_core'");
  }
  pthread_t thread;
  EXPECT(pthread_create(&thread, NULL, close_state, states[closed]) == 0 &&
         pthread_join(thread, NULL) == 0);
  EXPECT(mprotect(heaps[closed].start, HEAP, PROT_NONE) == 0);
  run(states[!closed],
      "local arch = require('volute').curve { 'u - sin u', '1 - cos u', u = { 0, '2pi' } }"
      "assert(math.abs(arch:length() - 8) < 1e-12)");
  lua_close(states[!closed]);
}
