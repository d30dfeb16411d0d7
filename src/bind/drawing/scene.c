/* Scenes as Lua objects. lua/volute/figure/view3d/scene.lua describes the calls. */
#include "scene/scene.h"
#include "bind/class.h"
#include "bind/drawing/scene_objects.h"
#include "bind/errors.h"
#include "bind/geometry/geometry.h"

static const char SCENE[] = "volute.scene", DRAWING[] = "volute.drawing";

/* A scene's user values: the list that it was made from, and what its objects point to. */
enum { OBJECTS = 1, KEPT };

typedef struct {
  vl_scene scene;
  vl_object objects[];
} scene_box;

/* Calls the functions of the list at `keep` as function(point, u, v, w). */
typedef struct {
  lua_State *L;
  int keep;
  bool failed; /* the function's error is then on top of the stack */
} caller;

typedef struct {
  vl_vector point;
  const double *at;
  int rank;
} arguments;

static int push_each(lua_State *L, const double *numbers, int count) {
  for (int i = 0; i < count; i++)
    lua_pushnumber(L, numbers[i]);
  return count;
}

static int call_function(lua_State *L) {
  const arguments *a = lua_touserdata(L, 1);
  vl_lua_push_numbers(L, (double[]){a->point.x, a->point.y, a->point.z}, 3);
  lua_call(L, 1 + push_each(L, a->at, a->rank), 1);
  return 1;
}

/* No Lua error may pass through the scene, which would then leak. */
static bool measure(void *data, int which, vl_vector point, const double *at, int rank,
                    double *value) {
  caller *c = data;
  lua_pushcfunction(c->L, call_function);
  lua_pushlightuserdata(c->L, &(arguments){point, at, rank});
  lua_rawgeti(c->L, c->keep, which);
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
    vl_lua_raise_error(L, error);
}

static scene_box *check_scene(lua_State *L) {
  return luaL_checkudata(L, 1, SCENE);
}

static vl_vector vector_of(lua_State *L, int index, const char *name, vl_vector otherwise) {
  vl_vector vector =
      lua_getfield(L, index, name) == LUA_TNIL ? otherwise : vl_lua_read_vector(L, -1);
  lua_pop(L, 1);
  return vector;
}

/* Reads a field { low, high } into `bounds`, and returns that; or NULL if it is nil. */
static const vl_bounds *bounds_of(lua_State *L, int index, const char *name, vl_bounds *bounds) {
  bool given = lua_getfield(L, index, name) == LUA_TTABLE;
  for (int end = 1; end <= 2 && given; end++) {
    lua_geti(L, -1, end);
    *(end == 1 ? &bounds->low : &bounds->high) = vl_lua_read_vector(L, -1);
    lua_pop(L, 1);
  }
  lua_pop(L, 1);
  return given ? bounds : NULL;
}

static int scene_new(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  luaL_checktype(L, 2, LUA_TTABLE);
  vl_bounds clip, subject;
  lua_getfield(L, 2, "perspective");
  double perspective = lua_tonumber(L, -1);
  vl_view view = {vector_of(L, 2, "eye", (vl_vector){0, 0, 1}),
                  vector_of(L, 2, "up", (vl_vector){0, 0, 1}),
                  perspective,
                  vector_of(L, 2, "stretch", (vl_vector){1, 1, 1}),
                  bounds_of(L, 2, "clip", &clip),
                  bounds_of(L, 2, "subject", &subject)};
  luaL_argcheck(L, view.perspective >= 0 && view.perspective < 180, 2, "not an angle of view");
  lua_settop(L, 1);
  int count = (int)lua_rawlen(L, 1);
  scene_box *box = lua_newuserdatauv(L, sizeof *box + count * sizeof *box->objects, 2);
  box->scene = (vl_scene){0};
  luaL_setmetatable(L, SCENE);
  lua_newtable(L);
  for (int i = 0; i < count; i++) {
    lua_rawgeti(L, 1, i + 1);
    box->objects[i] = vl_lua_read_object(L, -1, 3);
    lua_pop(L, 1);
  }
  lua_setiuservalue(L, 2, KEPT);
  lua_pushvalue(L, 1);
  lua_setiuservalue(L, 2, OBJECTS);
  vl_error error;
  check_done(L, vl_scene_init(&box->scene, box->objects, count, view, &error), NULL, &error);
  return 1;
}

static int scene_range(lua_State *L) {
  luaL_checktype(L, 2, LUA_TTABLE);
  lua_settop(L, 2);
  lua_newtable(L);
  vl_object object = vl_lua_read_object(L, 1, 3);
  luaL_argcheck(L, vl_object_has_area(&object), 1, "no surface or polygon");
  lua_getfield(L, 2, "by");
  vl_quantity quantity = vl_lua_read_quantity(L, 4, 3);
  quantity.logarithmic = vl_lua_flag(L, 2, "log");
  caller c = {L, 3, false};
  vl_bounds clip;
  vl_error error;
  double range[2];
  bool done = vl_quantity_range(&object, quantity, bounds_of(L, 2, "clip", &clip),
                                (vl_measurer){measure, &c}, range, &error);
  check_done(L, done, &c, &error);
  return push_each(L, range, range[0] <= range[1] ? 2 : 0);
}

static int scene_values(lua_State *L) {
  for (int i = 1; i <= 3; i++)
    luaL_checktype(L, i, LUA_TTABLE);
  lua_settop(L, 3);
  lua_newtable(L);
  lua_getfield(L, 1, "color_by");
  vl_quantity quantity = vl_lua_read_quantity(L, 5, 4);
  lua_getfield(L, 1, "shape");
  const vl_shape *shape = vl_lua_check_shape(L, -1);
  lua_getfield(L, 3, "axis");
  lua_Integer fixed = luaL_optinteger(L, -1, 3) - 1;
  luaL_argcheck(L,
                vl_shape_dimension(shape) == 3 && fixed >= 0 && fixed < 3 &&
                    vl_shape_rank(shape) >= (fixed == 2 ? 2 : 3),
                3, "no face of a shape in space");
  vl_shape_face face = {shape, {fixed == 0, fixed == 2 ? 1 : 2}, {0}};
  lua_getfield(L, 3, "at");
  face.at[fixed] = luaL_optnumber(L, -1, 0);
  vl_mesh_grid grid = {0};
  size_t total = 1;
  for (int side = 0; side < 2; side++) {
    size_t count = 0;
    lua_geti(L, 2, face.axes[side] + 1);
    grid.along[face.axes[side]].at = vl_lua_copy_list(L, lua_gettop(L), &count);
    grid.along[face.axes[side]].count = (int)count;
    total *= count;
    luaL_argcheck(L, count >= 2 && total <= VL_MAX_SAMPLE, 2, "not a grid");
  }
  double *values = vl_lua_push_memory(L, total, sizeof *values);
  caller c = {L, 4, false};
  vl_error error;
  bool done =
      vl_quantity_values(quantity, (vl_measurer){measure, &c}, &face, &grid, values, &error);
  check_done(L, done, &c, &error);
  vl_lua_push_numbers(L, values, (size_t)total);
  return 1;
}

static int scene_camera(lua_State *L) {
  static const char *const NAMES[] = {"center", "unit", "right", "up", "back"};
  const vl_camera *camera = &check_scene(L)->scene.camera;
  const vl_vector v[] = {camera->center, camera->unit, camera->right, camera->up, camera->back};
  lua_newtable(L);
  for (int i = 0; i < 5; i++) {
    vl_lua_set_numbers(L, NAMES[i], (double[]){v[i].x, v[i].y, v[i].z}, 3);
  }
  vl_lua_set_number(L, "radius", camera->radius);
  vl_lua_set_number(L, "nearness", camera->nearness);
  return 1;
}

static int scene_project(lua_State *L) {
  vl_vector p = vl_scene_project(&check_scene(L)->scene, vl_lua_read_vector(L, 2));
  return push_each(L, (double[]){p.x, p.y, p.z}, 3);
}

static int scene_extent(lua_State *L) {
  vl_box box = check_scene(L)->scene.extent;
  return push_each(L, (double[]){box.x0, box.x1, box.y0, box.y1}, 4);
}

static int scene_covered(lua_State *L) {
  vl_scene *scene = &check_scene(L)->scene;
  vl_vector point = vl_lua_read_vector(L, 2);
  vl_error error;
  bool covered = false;
  size_t before = vl_scene_footprint(scene);
  if (vl_finite(point))
    check_done(L, vl_scene_covered(scene, point, &covered, &error), NULL, &error);
  vl_lua_account(L, vl_scene_footprint(scene) - before);
  lua_pushboolean(L, covered);
  return 1;
}

/* Sets a field of the table on top of the stack to a command's path, which it takes over. */
static void set_path(lua_State *L, const char *name, vl_draw_command *command) {
  *vl_lua_push_path(L) = command->path;
  command->path = (vl_path){0};
  lua_setfield(L, -2, name);
}

/* Pushes a fill or a stroke as a display item; `objects` is the index of the scene's list. */
static void push_painted(lua_State *L, vl_draw_command *command, int objects) {
  vl_color c = command->color;
  lua_createtable(L, 0, 4);
  set_path(L, "path", command);
  vl_lua_set_numbers(L, command->kind == VL_FILL ? "fill" : "stroke",
                     (double[]){c.red, c.green, c.blue, command->opacity},
                     command->opacity < 1 ? 4 : 3);
  if (command->kind == VL_FILL) {
    vl_lua_set_boolean(L, "tint", true);
    return;
  }
  vl_lua_set_number(L, "width", command->width);
  if (command->butt) {
    lua_pushliteral(L, "butt");
    lua_setfield(L, -2, "cap");
  }
  if (command->dash > 0) {
    vl_lua_set_numbers(L, "dash", (double[]){command->dash, command->dash}, 2);
  } else if (command->object >= 0) {
    lua_rawgeti(L, objects, command->object + 1);
    lua_getfield(L, -1, vl_lua_pen_keys[command->role]);
    lua_getfield(L, -1, "dash");
    lua_setfield(L, -4, "dash");
    lua_getfield(L, -1, "dash_offset");
    lua_setfield(L, -4, "dash_offset");
    lua_pop(L, 2);
  }
}

/* Pushes the display item of a marker, or nil. */
static void push_symbol(lua_State *L, const vl_draw_command *command, int objects) {
  lua_rawgeti(L, objects, command->object + 1);
  bool given = lua_getfield(L, -1, "symbol") != LUA_TNIL;
  lua_remove(L, -2);
  if (given)
    lua_call(L, push_each(L, (double[]){command->at.x, command->at.y}, 2), 1);
}

/* Pushes the list of display items of the commands from `*next` to the end of their group. */
static void push_items(lua_State *L, vl_drawing *drawing, size_t *next, int objects) {
  luaL_checkstack(L, 8, NULL);
  lua_newtable(L);
  for (lua_Integer count = 0; *next < drawing->count;) {
    vl_draw_command *command = &drawing->commands[(*next)++];
    bool has_path = command->path.verb_count > 0;
    if (command->kind == VL_END_GROUP)
      return;
    if (command->kind == VL_SYMBOL) {
      push_symbol(L, command, objects);
    } else if (command->kind == VL_BEGIN_GROUP) {
      lua_newtable(L);
      push_items(L, drawing, next, objects);
      /* A group that should have a clip, and has an empty one, shows nothing. */
      bool clipped = command->smooth || command->opacity >= 1;
      bool shows = lua_rawlen(L, -1) > 0 && (has_path || !clipped);
      lua_setfield(L, -2, "items");
      if (has_path)
        set_path(L, "clip", command);
      if (command->smooth)
        vl_lua_set_boolean(L, "smooth", true);
      if (command->opacity < 1)
        vl_lua_set_number(L, "opacity", command->opacity);
      if (!shows) {
        lua_pop(L, 1);
        continue;
      }
    } else if (has_path) {
      push_painted(L, command, objects);
    } else {
      continue;
    }
    if (lua_isnil(L, -1))
      lua_pop(L, 1);
    else
      lua_rawseti(L, -2, ++count);
  }
}

static int scene_render(lua_State *L) {
  const vl_scene *scene = &check_scene(L)->scene;
  double scale = luaL_checknumber(L, 2), window[4];
  vl_point2 origin = {luaL_checknumber(L, 3), luaL_checknumber(L, 4)};
  luaL_argcheck(L, vl_point2_finite(origin) && scale > 0 && scale < INFINITY, 2,
                "not a scale and an origin");
  luaL_checktype(L, 5, LUA_TTABLE);
  for (int i = 0; i < 4; i++) {
    lua_geti(L, 5, i + 1);
    window[i] = vl_clamp(luaL_checknumber(L, -1), -1e6, 1e6);
  }
  lua_settop(L, 1);
  lua_getiuservalue(L, 1, OBJECTS);
  lua_getiuservalue(L, 1, KEPT);
  vl_drawing *drawing = lua_newuserdatauv(L, sizeof *drawing, 0);
  *drawing = (vl_drawing){0};
  luaL_setmetatable(L, DRAWING);
  caller c = {L, 3, false};
  vl_error error;
  bool done =
      vl_scene_render(scene, scale, origin, (vl_box){window[0], window[1], window[2], window[3]},
                      (vl_measurer){measure, &c}, drawing, &error);
  check_done(L, done, &c, &error);
  size_t bytes = 0, next = 0;
  for (size_t i = 0; i < drawing->count; i++)
    bytes += drawing->commands[i].path.point_capacity * sizeof(vl_point2);
  push_items(L, drawing, &next, 2);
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
                                     {"camera", scene_camera},   {"covered", scene_covered},
                                     {"render", scene_render},   {NULL, NULL}};
  static const luaL_Reg functions[] = {
      {"new", scene_new}, {"range", scene_range}, {"values", scene_values}, {NULL, NULL}};
  vl_lua_define_class(L, DRAWING, (luaL_Reg[]){{"__gc", drawing_free}, {NULL, NULL}}, NULL);
  vl_lua_define_class(L, SCENE, (luaL_Reg[]){{"__gc", scene_free}, {NULL, NULL}},
                      (const luaL_Reg *[]){methods, NULL});
  luaL_newlib(L, functions);
  return 1;
}
