/* Raising the engine's errors with their status. */
#ifndef VL_BIND_ERRORS_H
#define VL_BIND_ERRORS_H

#include "bind/bind.h"

_Noreturn void vl_lua_raise_error(lua_State *L, const vl_error *error);

#endif
