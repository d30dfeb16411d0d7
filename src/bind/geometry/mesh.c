/* Triangles for a shape. */
#include "bind/geometry/geometry.h"

const luaL_Reg vl_lua_mesh_functions[] = {{NULL, NULL}};
