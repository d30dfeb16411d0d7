/* NURBS and boundary representations. A tolerance of nil is the default. */
#include "bind/class.h"
#include "bind/errors.h"
#include "bind/geometry/geometry.h"

/* (shape, tolerance, degree or nil) */
static int nurbs(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  double tolerance = luaL_optnumber(L, 2, 0);
  int degree = (int)luaL_optinteger(L, 3, 0);
  void **place = vl_lua_push_shape(L, vl_shape_rank(shape));
  return vl_lua_adopt_shape(L, place, vl_shape_nurbs(shape, tolerance, degree, &error), &error);
}

/* Pushes { points, weights, { degree, count, knots } for each axis }. */
static void push_bspline(lua_State *L, const vl_bspline *spline, int rank) {
  size_t count = spline->counts[0] * spline->counts[1];
  lua_newtable(L);
  vl_lua_set_numbers(L, "points", spline->points, 3 * count);
  if (spline->weights)
    vl_lua_set_numbers(L, "weights", spline->weights, count);
  for (int a = 0; a < rank; a++) {
    lua_newtable(L);
    vl_lua_set_integer(L, "degree", spline->degrees[a]);
    vl_lua_set_integer(L, "count", (lua_Integer)spline->counts[a]);
    vl_lua_set_numbers(L, "knots", spline->knots[a],
                       spline->counts[a] + (size_t)spline->degrees[a] + 1);
    lua_rawseti(L, -2, a + 1);
  }
}

static void push_face(lua_State *L, const vl_brep_face *face) {
  push_bspline(L, &face->surface, 2);
  vl_lua_set_integer(L, "shell", (lua_Integer)face->shell + 1);
  vl_lua_set_boolean(L, "flipped", face->flipped);
  lua_newtable(L);
  for (size_t i = 0; i < face->side_count; i++) {
    vl_brep_side side = face->sides[i];
    lua_pushinteger(L, ((lua_Integer)side.edge + 1) * (side.backward ? -1 : 1));
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, "edges");
}

static void release_brep(void *place) {
  vl_brep_release(*(vl_brep **)place);
}

/* (shape, tolerance) gives a volute.Brep. */
static int boundary(lua_State *L) {
  static const char *const kinds[] = {"open", "solid", "cavity"};
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  double tolerance = luaL_optnumber(L, 2, 0);
  vl_brep **place = vl_lua_push_owner(L, sizeof(vl_brep *), release_brep);
  const vl_brep *brep = *place = vl_shape_brep(shape, tolerance, &error);
  if (!brep)
    vl_lua_raise_error(L, &error);
  lua_newtable(L);
  vl_lua_set_number(L, "gap", brep->gap);
  vl_lua_set_numbers(L, "vertices", (const double *)brep->vertices, 3 * brep->vertex_count);
  lua_newtable(L);
  for (size_t e = 0; e < brep->edge_count; e++) {
    push_bspline(L, &brep->edges[e].curve, 1);
    vl_lua_set_integer(L, "from", (lua_Integer)brep->edges[e].ends[0] + 1);
    vl_lua_set_integer(L, "to", (lua_Integer)brep->edges[e].ends[1] + 1);
    lua_rawseti(L, -2, (lua_Integer)e + 1);
  }
  lua_setfield(L, -2, "edges");
  lua_newtable(L);
  for (size_t f = 0; f < brep->face_count; f++) {
    push_face(L, brep->faces + f);
    lua_rawseti(L, -2, (lua_Integer)f + 1);
  }
  lua_setfield(L, -2, "faces");
  lua_newtable(L);
  for (size_t s = 0; s < brep->shell_count; s++) {
    lua_pushstring(L, kinds[brep->shells[s]]);
    lua_rawseti(L, -2, (lua_Integer)s + 1);
  }
  lua_setfield(L, -2, "shells");
  return 1;
}

const luaL_Reg vl_lua_nurbs_functions[] = {{"nurbs", nurbs}, {"brep", boundary}, {NULL, NULL}};
