/* Shapes made from shapes. */
#include "bind/geometry/geometry.h"

const luaL_Reg vl_lua_construction_functions[] = {{NULL, NULL}};
