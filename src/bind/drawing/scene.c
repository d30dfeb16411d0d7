/* Stages as Lua objects, for lua/volute/scene. */
#include "bind/drawing/scene.h"

static const char SCENE[] = "volute.stage", DRAWING[] = "volute.drawing";

typedef struct {
  vl_scene scene;
  vl_object objects[];
} scene_box;

/* Calls the Lua function at `index` as function(thing, point, u, v, w). */
typedef struct {
  lua_State *L;
  int index;
  bool failed; /* its error is then on top of the stack */
} caller;

typedef struct {
  int object, rank;
  vl_vector point;
  const double *at;
} question;

static void push_triple(lua_State *L, double a, double b, double c) {
  const double numbers[] = {a, b, c};
  lua_createtable(L, 4, 0);
  for (int i = 0; i < 3; i++) {
    lua_pushnumber(L, numbers[i]);
    lua_rawseti(L, -2, i + 1);
  }
}

static int ask(lua_State *L) {
  const question *q = lua_touserdata(L, 1);
  lua_pushinteger(L, q->object + 1);
  push_triple(L, q->point.x, q->point.y, q->point.z);
  for (int i = 0; i < q->rank; i++)
    lua_pushnumber(L, q->at[i]);
  lua_call(L, 2 + q->rank, 1);
  return 1;
}

/* No Lua error may pass through the scene, which would then leak. */
static bool measure(void *context, int object, vl_vector point, const double *at, int rank,
                    double *value) {
  caller *c = context;
  lua_pushcfunction(c->L, ask);
  lua_pushlightuserdata(c->L, &(question){object, rank, point, at});
  lua_pushvalue(c->L, c->index);
  c->failed = lua_pcall(c->L, 2, 1, 0) != LUA_OK;
  if (c->failed)
    return false;
  *value = lua_isnumber(c->L, -1) ? lua_tonumber(c->L, -1) : NAN;
  lua_pop(c->L, 1);
  return true;
}

static void check_done(lua_State *L, bool done, const caller *c, const vl_error *error) {
  if (c && c->failed)
    lua_error(L);
  if (!done)
    vl_lua_raise(L, "%s", error->message);
}

static scene_box *check_scene(lua_State *L) {
  return luaL_checkudata(L, 1, SCENE);
}

static vl_vector check_vector(lua_State *L, int index) {
  return (vl_vector){luaL_checknumber(L, index), luaL_checknumber(L, index + 1),
                     luaL_checknumber(L, index + 2)};
}

static int push_numbers(lua_State *L, const double *numbers, int count) {
  for (int i = 0; i < count; i++)
    lua_pushnumber(L, numbers[i]);
  return count;
}

/* stage(things, { eye, up }, perspective) */
static int scene_new(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  luaL_checktype(L, 2, LUA_TTABLE);
  double eye[3] = {0, 0, 1}, up[3] = {0, 0, 1};
  vl_lua_read_numbers(L, 2, "eye", eye, 3);
  vl_lua_read_numbers(L, 2, "up", up, 3);
  vl_view view = {{eye[0], eye[1], eye[2]}, {up[0], up[1], up[2]}, luaL_checknumber(L, 3)};
  luaL_argcheck(L, view.perspective >= 0 && view.perspective < 180, 3, "not an angle of view");
  lua_settop(L, 1);
  int count = (int)lua_rawlen(L, 1);
  scene_box *box = lua_newuserdatauv(L, sizeof *box + count * sizeof *box->objects, 1);
  box->scene = (vl_scene){0};
  luaL_setmetatable(L, SCENE);
  lua_newtable(L);
  for (int i = 0; i < count; i++) {
    lua_rawgeti(L, 1, i + 1);
    box->objects[i] = vl_lua_read_object(L, -1, 3);
    lua_pop(L, 1);
  }
  lua_setiuservalue(L, 2, 1);
  vl_error error;
  check_done(L, vl_scene_init(&box->scene, box->objects, count, view, &error), NULL, &error);
  return 1;
}

static int scene_project(lua_State *L) {
  vl_vector p = vl_scene_project(&check_scene(L)->scene, check_vector(L, 2));
  return push_numbers(L, (double[]){p.x, p.y, p.z}, 3);
}

static int scene_extent(lua_State *L) {
  vl_box box = check_scene(L)->scene.extent;
  return push_numbers(L, (double[]){box.x0, box.x1, box.y0, box.y1}, 4);
}

static int scene_covered(lua_State *L) {
  vl_scene *scene = &check_scene(L)->scene;
  vl_error error;
  bool covered = false;
  size_t before = vl_scene_footprint(scene);
  check_done(L, vl_scene_covered(scene, check_vector(L, 2), &covered, &error), NULL, &error);
  vl_lua_account(L, vl_scene_footprint(scene) - before);
  lua_pushboolean(L, covered);
  return 1;
}

/* stage:fit_colors(thing, measure) sets a thing's range from its values, and returns it. */
static int scene_fit_colors(lua_State *L) {
  scene_box *box = check_scene(L);
  lua_Integer i = luaL_checkinteger(L, 2) - 1;
  luaL_argcheck(L, i >= 0 && i < box->scene.object_count && box->objects[i].coloring > VL_BY_PATCH,
                2, "no thing with a colour map");
  lua_settop(L, 3);
  caller c = {L, 3, false};
  vl_error error;
  double *range = box->objects[i].color_range;
  check_done(L,
             vl_scene_color_range(&box->scene, (int)i, (vl_measurer){measure, &c}, range, &error),
             &c, &error);
  return push_numbers(L, range, 2);
}

static void set_flag(lua_State *L, const char *name, bool flag) {
  if (flag) {
    lua_pushboolean(L, true);
    lua_setfield(L, -2, name);
  }
}

/* Pushes a mark as a table, which takes over its path. */
static void push_mark(lua_State *L, vl_mark *mark) {
  static const char *const KINDS[] = {"fill", "stroke", "symbol", "begin", "end"};
  lua_createtable(L, 0, 6);
  lua_pushstring(L, KINDS[mark->kind]);
  lua_setfield(L, -2, "kind");
  if (mark->path.verb_count > 0) {
    *vl_lua_push_path(L) = mark->path;
    mark->path = (vl_path){0};
    lua_setfield(L, -2, "path");
  }
  if (mark->kind == VL_SYMBOL) {
    vl_lua_set_number(L, "x", mark->at.x);
    vl_lua_set_number(L, "y", mark->at.y);
  } else {
    push_triple(L, mark->color.red, mark->color.green, mark->color.blue);
    lua_setfield(L, -2, "color");
    vl_lua_set_number(L, "opacity", mark->opacity);
  }
  if (mark->kind == VL_STROKE)
    vl_lua_set_number(L, "width", mark->width);
  if (mark->kind == VL_STROKE || mark->kind == VL_SYMBOL)
    vl_lua_set_number(L, "thing", mark->object + 1);
  set_flag(L, "isoline", mark->role == VL_ISOLINE_PEN);
  set_flag(L, "hidden", mark->hidden);
  set_flag(L, "butt", mark->butt);
}

/* stage:render({ clip }, measure, scale, x, y) gives a list of marks. */
static int scene_render(lua_State *L) {
  const vl_scene *scene = &check_scene(L)->scene;
  luaL_checktype(L, 2, LUA_TTABLE);
  double clip[4] = {-1e5, -1e5, 1e5, 1e5};
  vl_lua_read_numbers(L, 2, "clip", clip, 4);
  vl_vector frame = check_vector(L, 4);
  luaL_argcheck(L, vl_finite(frame) && frame.x > 0, 4, "not a scale and an origin");
  vl_drawing *drawing = lua_newuserdatauv(L, sizeof *drawing, 0);
  *drawing = (vl_drawing){0};
  luaL_setmetatable(L, DRAWING);
  caller c = {L, 3, false};
  vl_error error;
  bool done = vl_scene_render(scene, frame.x, (vl_point2){frame.y, frame.z},
                              (vl_box){clip[0], clip[1], clip[2], clip[3]},
                              (vl_measurer){measure, &c}, drawing, &error);
  check_done(L, done, &c, &error);
  size_t bytes = 0;
  lua_createtable(L, (int)drawing->count, 0);
  for (size_t i = 0; i < drawing->count; i++) {
    bytes += drawing->marks[i].path.point_capacity * sizeof(vl_point2);
    push_mark(L, &drawing->marks[i]);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  vl_drawing_clear(drawing);
  vl_lua_account(L, bytes);
  return 1;
}

static int scene_free(lua_State *L) {
  vl_scene_clear(&check_scene(L)->scene);
  return 0;
}

static int drawing_free(lua_State *L) {
  vl_drawing_clear(luaL_checkudata(L, 1, DRAWING));
  return 0;
}

int vl_lua_open_scene(lua_State *L) {
  static const luaL_Reg methods[] = {{"project", scene_project}, {"extent", scene_extent},
                                     {"covered", scene_covered}, {"fit_colors", scene_fit_colors},
                                     {"render", scene_render},   {NULL, NULL}};
  static const luaL_Reg functions[] = {{"stage", scene_new}, {NULL, NULL}};
  luaL_newmetatable(L, DRAWING);
  lua_pushcfunction(L, drawing_free);
  lua_setfield(L, -2, "__gc");
  luaL_newmetatable(L, SCENE);
  luaL_newlib(L, methods);
  lua_setfield(L, -2, "__index");
  lua_pushcfunction(L, scene_free);
  lua_setfield(L, -2, "__gc");
  lua_pop(L, 2);
  luaL_newlib(L, functions);
  return 1;
}
