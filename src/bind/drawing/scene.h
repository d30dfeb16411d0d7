/* The part of the `scene` binding that lives outside scene.c. */
#ifndef VL_BIND_DRAWING_SCENE_H
#define VL_BIND_DRAWING_SCENE_H

#include "bind/bind.h"
#include "scene/scene.h"

/* Reads the table at `index`, as lua/volute/scene/things.lua makes it. What the thing points to is
 * appended to the list at `keep`. */
vl_object vl_lua_read_object(lua_State *L, int index, int keep);

/* A field of the table at `index` that is a list of `count` finite numbers; false if it is nil. */
bool vl_lua_read_numbers(lua_State *L, int index, const char *name, double *numbers, int count);

#endif
