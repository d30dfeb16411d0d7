/* Spline spaces, and shapes over them. */
#include "bind/geometry/geometry.h"

const luaL_Reg vl_lua_spline_functions[] = {{NULL, NULL}};
