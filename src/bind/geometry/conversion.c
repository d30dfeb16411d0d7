/* Shapes from formulas and functions. */
#include "bind/geometry/geometry.h"

const luaL_Reg vl_lua_conversion_functions[] = {{NULL, NULL}};
