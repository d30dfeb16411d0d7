/* Ctrl-C. A signal handler may do nothing to a Lua state but set a hook, which raises at the next
 * instruction. A long computation in C reaches no instruction, so the engine polls as well. */
#define _DEFAULT_SOURCE
#include <lualib.h>
#include <pthread.h>
#include <signal.h>

#include "bind/system/system.h"

enum { EVERY_EVENT = LUA_MASKCALL | LUA_MASKRET | LUA_MASKCOUNT };

/* In the stand-alone interpreter, the handler and the hook are lua5.4's own. */

/* The one state that is watched. A host may close it on any thread, hence the lock. */
static lua_State *interpreter;
static pthread_mutex_t interpreter_lock = PTHREAD_MUTEX_INITIALIZER;
/* What debug.sethook installs, whichever Lua function it is given. */
static lua_Hook script_hook;

static bool interpreter_was_interrupted(void *context) {
  (void)context;
  pthread_mutex_lock(&interpreter_lock);
  bool interrupted = interpreter && (lua_gethookmask(interpreter) & EVERY_EVENT) == EVERY_EVENT &&
                     lua_gethookcount(interpreter) == 1 && lua_gethook(interpreter) != script_hook;
  pthread_mutex_unlock(&interpreter_lock);
  return interrupted;
}

static lua_State *main_thread(lua_State *L) {
  lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
  lua_State *thread = lua_tothread(L, -1);
  lua_pop(L, 1);
  return thread;
}

static int forget_interpreter(lua_State *L) {
  lua_State *closing = main_thread(L);
  pthread_mutex_lock(&interpreter_lock);
  if (interpreter == closing)
    interpreter = NULL;
  pthread_mutex_unlock(&interpreter_lock);
  return 0;
}

static lua_Hook find_script_hook(lua_State *L) {
  lua_State *spare = lua_newthread(L);
  lua_pushcfunction(L, luaopen_debug);
  lua_call(L, 0, 1);
  lua_getfield(L, -1, "sethook");
  lua_pushvalue(L, -3);
  lua_pushcfunction(L, luaopen_debug); /* any function will do, as the thread never runs */
  lua_pushliteral(L, "c");
  lua_call(L, 3, 0);
  lua_Hook hook = lua_gethook(spare);
  lua_pop(L, 2);
  return hook;
}

/* lua5.4 sets `arg`, and catches SIGINT while a script runs. */
static bool is_stand_alone(lua_State *L) {
  lua_pushglobaltable(L);
  lua_pushliteral(L, "arg");
  bool has_arguments = lua_rawget(L, -2) == LUA_TTABLE;
  lua_pop(L, 2);
  struct sigaction action;
  return has_arguments && sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler != SIG_DFL &&
         action.sa_handler != SIG_IGN;
}

void vl_lua_watch_interpreter(lua_State *L) {
  if (!is_stand_alone(L))
    return;
  /* A table in the registry, whose finalizer runs when the state closes. */
  if (!luaL_getsubtable(L, LUA_REGISTRYINDEX, "volute.interrupts")) {
    lua_pushcfunction(L, forget_interpreter);
    lua_setfield(L, -2, "__gc");
    lua_pushvalue(L, -1);
    lua_setmetatable(L, -2);
  }
  lua_pop(L, 1);
  lua_Hook hook = find_script_hook(L);
  lua_State *state = main_thread(L);
  pthread_mutex_lock(&interpreter_lock);
  if (!interpreter) {
    interpreter = state;
    script_hook = hook;
    vl_set_interrupt_handler(interpreter_was_interrupted, NULL);
  }
  pthread_mutex_unlock(&interpreter_lock);
}

/* At the prompt of `volute repl`, they are ours. The hook stays until the call has ended, so that
 * no pcall in it can hold on. */

static lua_State *volatile running;
static volatile sig_atomic_t pressed;

static void raise_if_pressed(lua_State *L, lua_Debug *event) {
  (void)event;
  if (pressed) {
    lua_sethook(L, raise_if_pressed, EVERY_EVENT, 1);
    lua_pushliteral(L, "interrupted");
    lua_error(L);
  }
}

static void on_interrupt(int number) {
  (void)number;
  pressed = true;
  /* NOLINTNEXTLINE(bugprone-signal-handler): Lua documents this call as safe in a handler */
  lua_sethook(running, raise_if_pressed, EVERY_EVENT, 1);
}

static bool was_pressed(void *context) {
  (void)context;
  return pressed;
}

int vl_lua_system_interruptible(lua_State *L) {
  luaL_checktype(L, 2, LUA_TFUNCTION);
  lua_settop(L, 2);
  lua_insert(L, 1);
  running = L;
  struct sigaction action = {.sa_handler = on_interrupt}, before;
  sigaction(SIGINT, &action, &before);
  vl_set_interrupt_handler(was_pressed, NULL);
  int status = lua_pcall(L, 0, LUA_MULTRET, 1);
  sigaction(SIGINT, &before, NULL);
  if (pressed) {
    pressed = false;
    lua_sethook(L, NULL, 0, 0);
    lua_settop(L, 1);
    lua_pushliteral(L, "interrupted");
    status = LUA_ERRRUN;
  }
  luaL_checkstack(L, 1, NULL);
  lua_pushboolean(L, status == LUA_OK);
  lua_replace(L, 1);
  return lua_gettop(L);
}

int vl_lua_system_watch_coroutine(lua_State *L) {
  lua_sethook(L, raise_if_pressed, LUA_MASKCOUNT, 10000);
  return 0;
}
