/* The bindings' userdata: their metatables, and owners that keep an error from leaking memory. */
#ifndef VL_BIND_CLASS_H
#define VL_BIND_CLASS_H

#include "bind/bind.h"

/* Registers a metatable. `methods` is NULL, or the tables for its __index and then NULL. */
void vl_lua_define_class(lua_State *L, const char *name, const luaL_Reg *metamethods,
                         const luaL_Reg *const *methods);

/* Pushes `size` zeroed bytes to hold what the engine hands over. `release` gets them when the
 * running C function returns or raises. */
void *vl_lua_push_owner(lua_State *L, size_t size, void (*release)(void *contents));
/* The same for one pointer to free(). */
void **vl_lua_push_memory_owner(lua_State *L);

#endif
