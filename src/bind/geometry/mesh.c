/* Triangles for a shape. */
#include <stdint.h>
#include <string.h>

#include "base/vector.h"
#include "bind/class.h"
#include "bind/geometry/geometry.h"
#include "mesh/mesh.h"

enum { FACET_BYTES = 50 };
/* A sphere of 10 cm then strays by 0.05 mm, a third of the layer of a 3D printer. */
static const double DEFAULT_TOLERANCE = 3e-4;

static void release(void *place) {
  vl_mesh_release(*(vl_mesh **)place);
}

/* The mesh of the shape and tolerance at 1 and 2, which is released when the call ends. */
static const vl_mesh *push_mesh(lua_State *L, vl_mesh_options options) {
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  options.tolerance = luaL_optnumber(L, 2, DEFAULT_TOLERANCE);
  vl_mesh **place = vl_lua_push_owner(L, sizeof(vl_mesh *), release);
  vl_error error;
  *place = vl_shape_mesh(shape, options, &error);
  vl_lua_expect(L, *place, &error);
  return *place;
}

static void set_indices(lua_State *L, const char *name, const int *indices, size_t count) {
  lua_createtable(L, (int)count, 0);
  for (size_t i = 0; i < count; i++) {
    lua_pushinteger(L, indices[i] + 1);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, name);
}

/* mesh(shape, tolerance) gives a volute.Mesh; see lua/volute/formats/obj.lua. */
static int shape_mesh(lua_State *L) {
  const vl_mesh *mesh = push_mesh(L, (vl_mesh_options){.normals = true});
  lua_newtable(L);
  vl_lua_set_numbers(L, "points", mesh->points, 3 * mesh->point_count);
  set_indices(L, "elements", mesh->elements, mesh->corners * mesh->element_count);
  if (mesh->normals) {
    vl_lua_set_numbers(L, "normals", mesh->normals, 3 * mesh->normal_count);
    set_indices(L, "element_normals", mesh->element_normals, 3 * mesh->element_count);
  }
  return 1;
}

/* mesh_grid(shape, tolerance) gives a list of the parameters along each axis, and a list of the
 * faces: { axis =, at = } for the side of a volume on which one is fixed, or else {}. */
static int shape_mesh_grid(lua_State *L) {
  const vl_sampled_mesh *mesh = (const vl_sampled_mesh *)push_mesh(L, (vl_mesh_options){0});
  lua_newtable(L);
  for (int axis = 0; axis < VL_MAX_RANK && mesh->parameters[axis]; axis++) {
    vl_lua_push_numbers(L, mesh->parameters[axis], mesh->parameter_counts[axis]);
    lua_rawseti(L, -2, axis + 1);
  }
  lua_newtable(L);
  for (int i = 0; i < mesh->face_count; i++) {
    lua_newtable(L);
    if (mesh->faces[i].axis >= 0) {
      vl_lua_set_integer(L, "axis", mesh->faces[i].axis + 1);
      vl_lua_set_number(L, "at", mesh->faces[i].at);
    }
    lua_rawseti(L, -2, i + 1);
  }
  return 2;
}

/* As three little-endian floats. */
static char *put_vector(char *out, vl_vector vector) {
  const float floats[3] = {(float)vector.x, (float)vector.y, (float)vector.z};
  uint32_t bits[3];
  memcpy(bits, floats, sizeof bits);
  for (int k = 0; k < 3; k++, out += 4)
    memcpy(out, (uint8_t[]){bits[k], bits[k] >> 8, bits[k] >> 16, bits[k] >> 24}, 4);
  return out;
}

/* stl_facets(shape, tolerance) gives the records of a binary STL file, as a string. */
static int shape_stl_facets(lua_State *L) {
  const vl_mesh *mesh = push_mesh(L, (vl_mesh_options){.single_precision = true});
  luaL_argcheck(L, mesh->corners == 3, 1, "a curve has no triangles");
  luaL_Buffer buffer;
  char *out = luaL_buffinitsize(L, &buffer, FACET_BYTES * mesh->element_count);
  for (size_t i = 0; i < mesh->element_count; i++) {
    vl_vector p[3];
    for (int k = 0; k < 3; k++)
      memcpy(&p[k], &mesh->points[3 * mesh->elements[3 * i + k]], sizeof p[k]);
    out = put_vector(out, vl_unit(vl_cross(vl_minus(p[1], p[0]), vl_minus(p[2], p[0]))));
    for (int k = 0; k < 3; k++)
      out = put_vector(out, p[k]);
    *out++ = 0;
    *out++ = 0;
  }
  luaL_pushresultsize(&buffer, FACET_BYTES * mesh->element_count);
  return 1;
}

const luaL_Reg vl_lua_mesh_functions[] = {{"mesh", shape_mesh},
                                          {"mesh_grid", shape_mesh_grid},
                                          {"stl_facets", shape_stl_facets},
                                          {NULL, NULL}};
