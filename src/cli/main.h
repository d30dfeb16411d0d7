/* What the parts of the `volute` program share. */
#ifndef VL_CLI_MAIN_H
#define VL_CLI_MAIN_H

#include <lua.h>

/* Opens `volute_editor`, the line editor of `volute repl`. */
int vl_lua_open_editor(lua_State *L);

/* Makes the first use of memory quick; call it before anything else. */
void vl_prepare_heap(void);

/* Makes small objects and the first collections cheap, for the program's one state. */
void vl_lua_prepare_memory(lua_State *L);

#endif
