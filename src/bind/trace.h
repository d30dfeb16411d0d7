/* The parts of the `path` binding that live outside path.c. */
#ifndef VL_BIND_TRACE_H
#define VL_BIND_TRACE_H

#include "bind/bind.h"

/* Adds the methods that draw a figure's geometry to the table on top of the stack. */
void vl_lua_add_tracing(lua_State *L);

/* Adds the constructor `ink` to the table on top of the stack. */
void vl_lua_add_ink(lua_State *L);

#endif
