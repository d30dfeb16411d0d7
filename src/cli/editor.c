/* Line editing and history for `volute repl`, by libedit. The library is loaded on first use, as
 * linking it would slow the start of every other command. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <histedit.h>
#include <lauxlib.h>
#include <locale.h>
#include <signal.h>
#include <stdbool.h>
#include <unistd.h>

#include "cli/main.h"

enum { HISTORY_LINES = 1000 };

#define FOR_EACH_CALL(DO)                                                                          \
  DO(el_init)                                                                                      \
  DO(el_set) DO(el_source) DO(el_gets) DO(el_line) DO(el_insertstr) DO(history_init) DO(history)

#define DECLARE(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
static struct { FOR_EACH_CALL(DECLARE) } libedit;

/* A process has one terminal, and so one editor, which lasts until it ends. */
static EditLine *editor;
static History *lines;
static locale_t characters;
/* The state that is in `read`, with the prompt and the completer on its stack. */
static lua_State *reader;

static bool load_libedit(void) {
  void *library = dlopen(VL_LIBEDIT, RTLD_NOW | RTLD_LOCAL);
  bool whole = library;
#define FIND(name) whole = whole && (*(void **)&libedit.name = dlsym(library, #name));
  FOR_EACH_CALL(FIND)
  return whole;
}

static const char *prompt(EditLine *line) {
  (void)line;
  return lua_tostring(reader, 1);
}

static unsigned char complete(EditLine *line, int key) {
  (void)key;
  const LineInfo *typed = libedit.el_line(line);
  lua_pushvalue(reader, 2);
  lua_pushlstring(reader, typed->buffer, (size_t)(typed->cursor - typed->buffer));
  unsigned char action = CC_ERROR;
  if (lua_pcall(reader, 1, 2, 0) == LUA_OK) {
    if (lua_isstring(reader, -2) && libedit.el_insertstr(line, lua_tostring(reader, -2)) == 0)
      action = CC_REFRESH;
    else if (lua_isstring(reader, -1) && printf("\n%s\n", lua_tostring(reader, -1)) > 0)
      action = CC_REDISPLAY;
  }
  lua_settop(reader, 2);
  return action;
}

/* open([path]): starts the editor, with the history in that file. Gives false if the input or
 * output is no terminal, or else if libedit is missing, false and the cause. */
static int open_editor(lua_State *L) {
  const char *path = luaL_optstring(L, 1, NULL);
  bool has_terminal = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
  if (has_terminal && !editor) {
    if (!load_libedit()) {
      lua_pushboolean(L, false);
      lua_pushstring(L, dlerror());
      return 2;
    }
    /* Scripts are UTF-8, whatever the locale. */
    characters = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    locale_t before = uselocale(characters);
    lines = libedit.history_init();
    editor = lines ? libedit.el_init("volute", stdin, stdout, stderr) : NULL;
    if (editor) {
      HistEvent event;
      libedit.history(lines, &event, H_SETSIZE, HISTORY_LINES);
      libedit.history(lines, &event, H_SETUNIQUE, 1);
      if (path)
        libedit.history(lines, &event, H_LOAD, path);
      libedit.el_set(editor, EL_HIST, libedit.history, lines);
      libedit.el_set(editor, EL_EDITOR, "emacs");
      libedit.el_set(editor, EL_SIGNAL, 1);
      libedit.el_set(editor, EL_PROMPT, prompt);
      libedit.el_set(editor, EL_ADDFN, "volute-complete", "Complete a name", complete);
      libedit.el_set(editor, EL_BIND, "^I", "volute-complete", NULL);
      libedit.el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
      libedit.el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
      libedit.el_set(editor, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
      libedit.el_source(editor, NULL); /* the user's ~/.editrc */
    }
    uselocale(before);
  }
  lua_pushboolean(L, editor != NULL);
  return 1;
}

static volatile sig_atomic_t cancelled;

static void cancel(int number) {
  (void)number;
  cancelled = true;
}

/* read(prompt, complete): a line with its end; nil at the end of the input, or false on Ctrl-C.
 * On Tab, complete(text before the cursor) gives text to insert, or nil and text to show. */
static int read_line(lua_State *L) {
  luaL_checkstring(L, 1);
  luaL_argcheck(L, editor, 1, "the editor is not open");
  lua_settop(L, 2);
  reader = L;
  cancelled = false;
  struct sigaction action = {.sa_handler = cancel}, handler_before;
  sigaction(SIGINT, &action, &handler_before);
  locale_t locale_before = uselocale(characters);
  int count;
  const char *line;
  do
    line = libedit.el_gets(editor, &count);
  while (!line && count < 0 && errno == EINTR && !cancelled);
  uselocale(locale_before);
  sigaction(SIGINT, &handler_before, NULL);
  if (cancelled)
    lua_pushboolean(L, false);
  else
    lua_pushstring(L, line);
  return 1;
}

/* remember(line [, path]): adds a line to the history, and writes that to the file. */
static int remember(lua_State *L) {
  const char *line = luaL_checkstring(L, 1), *path = luaL_optstring(L, 2, NULL);
  luaL_argcheck(L, editor, 1, "the editor is not open");
  locale_t before = uselocale(characters);
  HistEvent event;
  libedit.history(lines, &event, H_ENTER, line);
  if (path)
    libedit.history(lines, &event, H_SAVE, path);
  uselocale(before);
  return 0;
}

int vl_lua_open_editor(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"open", open_editor}, {"read", read_line}, {"remember", remember}, {NULL, NULL}};
  luaL_newlib(L, functions);
  return 1;
}
