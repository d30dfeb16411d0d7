/* Shapes made from shapes, and their boundary representations. A tolerance of nil is the default.
 */
#include "bind/geometry/geometry.h"
#include "volute.h"

/* The list at `index` with exactly `count` numbers; NULL for nil. */
static const double *optional_vector(lua_State *L, int index, size_t count) {
  size_t given = count;
  const double *vector = lua_isnoneornil(L, index) ? NULL : vl_lua_copy_list(L, index, &given);
  luaL_argcheck(L, given == count, index, "wrong number of coordinates");
  return vector;
}

static const double *check_vector(lua_State *L, int index, int *count) {
  size_t given = 0;
  const double *vector = vl_lua_copy_list(L, index, &given);
  *count = (int)given;
  return vector;
}

/* Pushes the place for the first argument's image, which may have one rank more. */
static void **push_image(lua_State *L, const vl_shape *shape, int more) {
  int rank = vl_shape_rank(shape) + more;
  return vl_lua_push_shape(L, rank < VL_MAX_RANK ? rank : VL_MAX_RANK);
}

/* (shape, vector) */
static int along(lua_State *L, vl_shape *(*make)(const vl_shape *, const double *, int, vl_error *),
                 int more) {
  vl_error error;
  int count = 0;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  const double *by = check_vector(L, 2, &count);
  void **place = push_image(L, shape, more);
  return vl_lua_adopt_shape(L, place, make(shape, by, count, &error), &error);
}

static int translate(lua_State *L) {
  return along(L, vl_shape_translate, 0);
}

static int extrude(lua_State *L) {
  return along(L, vl_shape_extrude, 1);
}

/* (shape, angle, axis or nil, center or nil) */
static int about(lua_State *L,
                 vl_shape *(*make)(const vl_shape *, double, const double *, const double *,
                                   vl_error *),
                 int more) {
  vl_error error;
  lua_settop(L, 4);
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  double angle = luaL_checknumber(L, 2);
  const double *axis = optional_vector(L, 3, 3), *center = optional_vector(L, 4, 3);
  void **place = push_image(L, shape, more);
  return vl_lua_adopt_shape(L, place, make(shape, angle, axis, center, &error), &error);
}

static int rotate(lua_State *L) {
  return about(L, vl_shape_rotate, 0);
}

static int revolve(lua_State *L) {
  return about(L, vl_shape_revolve, 1);
}

/* (shape, vector, point that stays or nil) */
static int fixing(lua_State *L, vl_shape *(*make)(const vl_shape *, const double *, const double *,
                                                  int, vl_error *)) {
  vl_error error;
  int count = 0;
  lua_settop(L, 3);
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  const double *vector = check_vector(L, 2, &count), *point = optional_vector(L, 3, (size_t)count);
  void **place = push_image(L, shape, 0);
  return vl_lua_adopt_shape(L, place, make(shape, vector, point, count, &error), &error);
}

static int scale(lua_State *L) {
  return fixing(L, vl_shape_scale);
}

static int mirror(lua_State *L) {
  return fixing(L, vl_shape_mirror);
}

/* (shape, axis) */
static int reverse(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  int axis = vl_lua_check_axis(L, shape);
  void **place = push_image(L, shape, 0);
  return vl_lua_adopt_shape(L, place, vl_shape_reverse(shape, axis, &error), &error);
}

/* (sections, degree) */
static int loft(lua_State *L) {
  vl_error error;
  luaL_checktype(L, 1, LUA_TTABLE);
  size_t count = lua_rawlen(L, 1);
  int degree = (int)luaL_checkinteger(L, 2);
  luaL_argcheck(L, count > 0, 1, "sections expected");
  const vl_shape **sections = vl_lua_push_memory(L, count, sizeof(vl_shape *));
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 1, (lua_Integer)i + 1);
    sections[i] = vl_lua_check_shape(L, -1);
    lua_pop(L, 1);
  }
  void **place = push_image(L, sections[0], 1);
  return vl_lua_adopt_shape(L, place, vl_shape_loft(sections, count, degree, &error), &error);
}

/* (curve, length, tolerance) */
static int at_length(lua_State *L,
                     vl_shape *(*make)(const vl_shape *, double, double, vl_error *)) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  double length = luaL_checknumber(L, 2), tolerance = luaL_optnumber(L, 3, 0);
  void **place = vl_lua_push_shape(L, 1);
  return vl_lua_adopt_shape(L, place, make(curve, length, tolerance, &error), &error);
}

static int offset(lua_State *L) {
  return at_length(L, vl_curve_offset);
}

static int involute(lua_State *L) {
  return at_length(L, vl_curve_involute);
}

/* (curve, tolerance) */
static int evolute(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  double tolerance = luaL_optnumber(L, 2, 0);
  void **place = vl_lua_push_shape(L, 1);
  return vl_lua_adopt_shape(L, place, vl_curve_evolute(curve, tolerance, &error), &error);
}

/* (curve, profile or nil, scale or nil, twist, caps, tolerance) */
static int sweep(lua_State *L) {
  vl_error error;
  const vl_shape *curve = vl_lua_check_object(L, 1, VL_CURVE);
  vl_sweep options = {lua_isnil(L, 2) ? NULL : vl_lua_check_shape(L, 2),
                      lua_isnil(L, 3) ? NULL : vl_lua_check_shape(L, 3), luaL_checknumber(L, 4),
                      lua_toboolean(L, 5), luaL_optnumber(L, 6, 0)};
  void **place = vl_lua_push_shape(L, 2);
  return vl_lua_adopt_shape(L, place, vl_curve_sweep(curve, &options, &error), &error);
}

/* (shape, tolerance, degree or nil) */
static int nurbs(lua_State *L) {
  vl_error error;
  const vl_shape *shape = vl_lua_check_shape(L, 1);
  double tolerance = luaL_optnumber(L, 2, 0);
  int degree = (int)luaL_optinteger(L, 3, 0);
  void **place = push_image(L, shape, 0);
  return vl_lua_adopt_shape(L, place, vl_shape_nurbs(shape, tolerance, degree, &error), &error);
}

static void set_integer(lua_State *L, const char *name, size_t value) {
  lua_pushinteger(L, (lua_Integer)value);
  lua_setfield(L, -2, name);
}

static void set_numbers(lua_State *L, const char *name, const double *numbers, size_t count) {
  vl_lua_push_numbers(L, numbers, count);
  lua_setfield(L, -2, name);
}

/* Pushes { points, weights, { degree, count, knots } for each axis }. */
static void push_bspline(lua_State *L, const vl_bspline *spline, int rank) {
  size_t count = spline->counts[0] * spline->counts[1];
  lua_newtable(L);
  set_numbers(L, "points", spline->points, 3 * count);
  if (spline->weights)
    set_numbers(L, "weights", spline->weights, count);
  for (int a = 0; a < rank; a++) {
    lua_newtable(L);
    set_integer(L, "degree", (size_t)spline->degrees[a]);
    set_integer(L, "count", spline->counts[a]);
    set_numbers(L, "knots", spline->knots[a], spline->counts[a] + (size_t)spline->degrees[a] + 1);
    lua_rawseti(L, -2, a + 1);
  }
}

static void push_face(lua_State *L, const vl_brep_face *face) {
  push_bspline(L, &face->surface, 2);
  set_integer(L, "shell", face->shell + 1);
  lua_pushboolean(L, face->flipped);
  lua_setfield(L, -2, "flipped");
  lua_newtable(L);
  for (size_t i = 0; i < face->side_count; i++) {
    vl_brep_side side = face->sides[i];
    lua_pushinteger(L, ((lua_Integer)side.edge + 1) * (side.backward ? -1 : 1));
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  lua_setfield(L, -2, "edges");
}

/* The light userdata is a vl_brep; gives it as tables. */
static int push_brep(lua_State *L) {
  static const char *const kinds[] = {"open", "solid", "cavity"};
  const vl_brep *brep = lua_touserdata(L, 1);
  lua_newtable(L);
  vl_lua_set_number(L, "gap", brep->gap);
  set_numbers(L, "vertices", (const double *)brep->vertices, 3 * brep->vertex_count);
  lua_newtable(L);
  for (size_t e = 0; e < brep->edge_count; e++) {
    push_bspline(L, &brep->edges[e].curve, 1);
    set_integer(L, "from", brep->edges[e].ends[0] + 1);
    set_integer(L, "to", brep->edges[e].ends[1] + 1);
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

/* (shape, tolerance) gives a volute.Brep. */
static int brep(lua_State *L) {
  vl_error error;
  vl_brep *made = vl_shape_brep(vl_lua_check_shape(L, 1), luaL_optnumber(L, 2, 0), &error);
  vl_lua_expect(L, made, &error);
  lua_pushcfunction(L, push_brep);
  lua_pushlightuserdata(L, made);
  int status = lua_pcall(L, 1, 1, 0); /* so that running out of memory leaks nothing */
  vl_brep_release(made);
  return status == LUA_OK ? 1 : lua_error(L);
}

const luaL_Reg vl_lua_construction_functions[] = {
    {"translate", translate}, {"rotate", rotate},     {"scale", scale},
    {"mirror", mirror},       {"reverse", reverse},   {"revolve", revolve},
    {"extrude", extrude},     {"loft", loft},         {"offset", offset},
    {"evolute", evolute},     {"involute", involute}, {"sweep", sweep},
    {"nurbs", nurbs},         {"brep", brep},         {NULL, NULL}};
