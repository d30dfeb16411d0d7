/* What the bindings of formulas, spaces and shapes share. */
#ifndef VL_BIND_GEOMETRY_GEOMETRY_H
#define VL_BIND_GEOMETRY_GEOMETRY_H

#include "bind/bind.h"

/* The shapes come last, by rank. */
typedef enum {
  VL_FORMULA,
  VL_SPACE,
  VL_SPLINE_SPACE,
  VL_ARRAY,
  VL_CURVE,
  VL_SURFACE,
  VL_VOLUME,
  VL_CLASSES
} vl_class;

/* Names, in the registry, of the metatable of points and of the table of what Lua lends to C. */
#define VL_LUA_POINT "volute.point"
#define VL_LUA_HOOKS "volute.hooks"

/* The name of a class, such as "curve"; and its new metatable. */
const char *vl_lua_kind(vl_class class);
void vl_lua_push_metatable(lua_State *L, vl_class class);
/* The place of the pointer of the object at `index`; NULL if that is something else. */
void **vl_lua_find_object(lua_State *L, int index, vl_class class);

/* Pushes an object of the class, and gives the place of its pointer, which is NULL for now. The
 * collector releases what is put there, so nothing leaks if an error follows. */
void **vl_lua_push_object(lua_State *L, vl_class class);
/* The pointer of the object at `index`; raises if that is something else. */
void *vl_lua_check_object(lua_State *L, int index, vl_class class);

/* For a call that makes a shape: pushes its object before the call, and completes it after. The
 * second raises the engine's error if the shape is NULL, and else returns 1. */
void **vl_lua_push_shape(lua_State *L, int rank);
int vl_lua_adopt_shape(lua_State *L, void **place, vl_shape *shape, const vl_error *error);

/* Raises the engine's error unless `ok`. */
void vl_lua_expect(lua_State *L, bool ok, const vl_error *error);

/* Arguments that come straight from the user; `what` names them. A constant formula will do. */
double vl_lua_check_number(lua_State *L, int index, const char *what);
int vl_lua_check_order(lua_State *L, int index);
int vl_lua_check_dimension(lua_State *L, int index);
size_t vl_lua_check_count(lua_State *L, int index);
/* The second argument, which counts from 1, as an axis of the shape. */
int vl_lua_check_axis(lua_State *L, const vl_shape *shape);
/* The length of a list that has an entry for each axis. */
int vl_lua_check_rank(lua_State *L, int index);

/* Pushes zeroed memory that the collector owns. */
void *vl_lua_push_memory(lua_State *L, size_t count, size_t size);
/* Pushes such a copy of the list at `index`. */
double *vl_lua_copy_list(lua_State *L, int index, size_t *count);
/* The same for a list that must have this many numbers. */
double *vl_lua_copy_exactly(lua_State *L, int index, double expected);
const vl_formula **vl_lua_read_formulas(lua_State *L, int index, int *count);
void vl_lua_push_numbers(lua_State *L, const double *numbers, size_t count);
/* The same list, as a field of the table on top of the stack. */
void vl_lua_set_numbers(lua_State *L, const char *name, const double *numbers, size_t count);
/* The same list, as a point that prints and does arithmetic. */
void vl_lua_push_point(lua_State *L, const double *coordinates, size_t count);
/* A square matrix, as a list of its rows. */
void vl_lua_push_matrix(lua_State *L, const double *entries, size_t size);
/* Pushes text from the engine, and frees it. */
void vl_lua_push_text(lua_State *L, char *text, const vl_error *error);

/* Pushes a packed array for the caller to fill; raises past the limit of a sample. */
double *vl_lua_push_array(lua_State *L, double count);
void vl_lua_release_array(void *released);
void vl_lua_release_spare_arrays(void);

extern const luaL_Reg vl_lua_formula_functions[], vl_lua_space_functions[],
    vl_lua_shape_functions[], vl_lua_conversion_functions[], vl_lua_spline_functions[],
    vl_lua_query_functions[], vl_lua_level_set_functions[], vl_lua_construction_functions[],
    vl_lua_nurbs_functions[], vl_lua_mesh_functions[];
extern const luaL_Reg vl_lua_spline_space_functions[], vl_lua_spline_space_methods[];
extern const luaL_Reg vl_lua_space_methods[], vl_lua_array_metamethods[];
extern const luaL_Reg vl_lua_shape_methods[], vl_lua_curve_methods[], vl_lua_surface_methods[];

#endif
