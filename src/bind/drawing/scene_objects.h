/* Reads the objects of a scene from Lua. */
#ifndef VL_BIND_DRAWING_SCENE_OBJECTS_H
#define VL_BIND_DRAWING_SCENE_OBJECTS_H

#include "bind/bind.h"
#include "scene/object.h"

/* The key of each pen in an object's table, by role. */
extern const char *const vl_lua_pen_keys[VL_PEN_ROLES];

/* Reads the volute.SceneObject at `index`; lua/volute/figure/view3d/scene.lua has its fields. What
 * the result points to is appended to the list at `keep`, and a function is known by its place
 * there. */
vl_object vl_lua_read_object(lua_State *L, int index, int keep);

/* The same for a quantity, which is a name, a function or nil. */
vl_quantity vl_lua_read_quantity(lua_State *L, int index, int keep);

/* The point at `index`, with 2 or 3 coordinates. */
vl_vector vl_lua_read_vector(lua_State *L, int index);

#endif
