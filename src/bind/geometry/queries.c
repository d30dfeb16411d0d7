/* Measures, closest points, intersections and level sets. */
#include "bind/geometry/geometry.h"

const luaL_Reg vl_lua_query_functions[] = {{NULL, NULL}};
