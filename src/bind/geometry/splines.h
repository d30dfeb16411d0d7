/* What the bindings of spline spaces and of splines share. */
#ifndef VL_BIND_GEOMETRY_SPLINES_H
#define VL_BIND_GEOMETRY_SPLINES_H

#include "bind/bind.h"
#include "volute.h"

/* Reads { r1, r2, …, seam = r }, where nil is the default, into memory that it pushes. */
vl_smoothness vl_lua_read_smoothness(lua_State *L, int index, size_t pieces);

#endif
