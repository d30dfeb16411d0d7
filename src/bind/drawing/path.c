/* Flat paths as Lua objects. */
#include "bind/drawing/plane.h"
#include "bind/errors.h"
#include "path/coincidence.h"

static const char PATH[] = "volute.path";

vl_path *vl_lua_push_path(lua_State *L) {
  vl_path *path = lua_newuserdatauv(L, sizeof *path, 0);
  *path = (vl_path){0};
  luaL_setmetatable(L, PATH);
  return path;
}

vl_path *vl_lua_check_path(lua_State *L, int index) {
  return luaL_checkudata(L, index, PATH);
}

static vl_point2 check_point(lua_State *L, int index) {
  return (vl_point2){luaL_checknumber(L, index), luaL_checknumber(L, index + 1)};
}

static int chain(lua_State *L) {
  lua_settop(L, 1);
  return 1;
}

static int path_new(lua_State *L) {
  vl_lua_push_path(L);
  return 1;
}

static int path_move(lua_State *L) {
  vl_path_move(vl_lua_check_path(L, 1), check_point(L, 2));
  return chain(L);
}

static int path_line(lua_State *L) {
  vl_path_line(vl_lua_check_path(L, 1), check_point(L, 2));
  return chain(L);
}

static int path_cubic(lua_State *L) {
  vl_path_cubic(vl_lua_check_path(L, 1), check_point(L, 2), check_point(L, 4), check_point(L, 6));
  return chain(L);
}

static int path_close(lua_State *L) {
  vl_path_close(vl_lua_check_path(L, 1));
  return chain(L);
}

static int path_close_loops(lua_State *L) {
  vl_path_close_loops(vl_lua_check_path(L, 1));
  return chain(L);
}

static int path_circle(lua_State *L) {
  vl_path_circle(vl_lua_check_path(L, 1), check_point(L, 2), luaL_checknumber(L, 4));
  return chain(L);
}

/* path:scaled(x, y, scale_x, scale_y): a new path, as by vl_path_add_scaled. */
static int path_scaled(lua_State *L) {
  const vl_path *path = vl_lua_check_path(L, 1);
  vl_point2 offset = check_point(L, 2), scale = check_point(L, 4);
  vl_path_add_scaled(vl_lua_push_path(L), path, offset, scale);
  vl_lua_account(L, path->point_count * sizeof(vl_point2));
  return 1;
}

static int path_bounds(lua_State *L) {
  vl_box box = vl_path_bounds(vl_lua_check_path(L, 1));
  const double sides[] = {box.x0, box.y0, box.x1, box.y1};
  for (int i = 0; i < 4; i++)
    lua_pushnumber(L, sides[i]);
  return 4;
}

static int path_length(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)vl_lua_check_path(L, 1)->verb_count);
  return 1;
}

/* A list of { "move" | "line" | "cubic" | "close", x, y, … }. */
static int path_segments(lua_State *L) {
  static const char *const names[] = {"move", "line", "cubic", "close"};
  static const int sizes[] = {1, 1, 3, 0};
  const vl_path *path = vl_lua_check_path(L, 1);
  lua_newtable(L);
  for (size_t i = 0, next = 0; i < path->verb_count; i++) {
    lua_newtable(L);
    lua_pushstring(L, names[path->verbs[i]]);
    lua_rawseti(L, -2, 1);
    for (int k = 0; k < sizes[path->verbs[i]]; k++, next++) {
      lua_pushnumber(L, path->points[next].x);
      lua_rawseti(L, -2, 2 * k + 2);
      lua_pushnumber(L, path->points[next].y);
      lua_rawseti(L, -2, 2 * k + 3);
    }
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 1;
}

static int path_free(lua_State *L) {
  vl_path_clear(vl_lua_check_path(L, 1));
  return 0;
}

/* drop_coincident { { path =, pen =, covers =, yields = }, … }, as in path/coincidence.h. */
static int drop_coincident(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  size_t count = lua_rawlen(L, 1);
  vl_ranked_stroke *strokes = lua_newuserdatauv(L, count * sizeof *strokes, 0);
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 1, (lua_Integer)i + 1);
    lua_getfield(L, -1, "path");
    strokes[i] =
        (vl_ranked_stroke){vl_lua_check_path(L, -1), (int)vl_lua_number_field(L, -2, "pen"),
                           (unsigned)vl_lua_number_field(L, -2, "covers"),
                           (unsigned)vl_lua_number_field(L, -2, "yields")};
    lua_pop(L, 2);
  }
  vl_error error = {0};
  if (!vl_drop_coincident(strokes, count, &error))
    vl_lua_raise_error(L, &error);
  return 0;
}

void vl_lua_add_paths(lua_State *L, const luaL_Reg *more_methods) {
  static const luaL_Reg methods[] = {{"move", path_move},
                                     {"line", path_line},
                                     {"cubic", path_cubic},
                                     {"close", path_close},
                                     {"close_loops", path_close_loops},
                                     {"circle", path_circle},
                                     {"segments", path_segments},
                                     {"scaled", path_scaled},
                                     {"bounds", path_bounds},
                                     {NULL, NULL}};
  static const luaL_Reg metamethods[] = {{"__len", path_length}, {"__gc", path_free}, {NULL, NULL}};
  static const luaL_Reg functions[] = {
      {"new", path_new}, {"drop_coincident", drop_coincident}, {NULL, NULL}};
  vl_lua_define_class(L, PATH, metamethods, (const luaL_Reg *[]){methods, more_methods, NULL});
  luaL_setfuncs(L, functions, 0);
}
