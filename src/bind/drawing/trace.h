/* The parts of the `path` binding that live outside path.c. */
#ifndef VL_BIND_DRAWING_TRACE_H
#define VL_BIND_DRAWING_TRACE_H

#include "bind/bind.h"

/* Adds the methods that draw a figure's geometry to the table on top of the stack. */
void vl_lua_add_tracing(lua_State *L);

/* Adds the constructor `ink` to the table on top of the stack. */
void vl_lua_add_ink(lua_State *L);

/* A field that must be a number; and item `i` of the table on top of the stack, or NaN. */
double vl_lua_number_field(lua_State *L, int table, const char *name);
double vl_lua_item(lua_State *L, int i);

#endif
