/* Reads the things of a scene from Lua. */
#include "bind/drawing/scene.h"

enum { MOST_POINTS = 50000000, MOST_ISOLINES = 100000 };

static void read_list(lua_State *L, int index, const char *name, double *numbers, int count) {
  if (!lua_istable(L, index))
    vl_lua_raise(L, "a scene's %s must be a list of %d numbers", name, count);
  for (int i = 0; i < count; i++) {
    int is_number = 0;
    lua_rawgeti(L, index, i + 1);
    numbers[i] = lua_tonumberx(L, -1, &is_number);
    lua_pop(L, 1);
    if (!is_number || !isfinite(numbers[i]))
      vl_lua_raise(L, "a scene's %s must be a list of %d finite numbers", name, count);
  }
}

bool vl_lua_read_numbers(lua_State *L, int index, const char *name, double *numbers, int count) {
  bool given = lua_getfield(L, index, name) != LUA_TNIL;
  if (given)
    read_list(L, -1, name, numbers, count);
  lua_pop(L, 1);
  return given;
}

static double read_number(lua_State *L, int index, const char *name, double otherwise) {
  lua_getfield(L, index, name);
  double number = luaL_optnumber(L, -1, otherwise);
  lua_pop(L, 1);
  if (!(number >= 0 && isfinite(number)))
    vl_lua_raise(L, "a scene's %s must be a finite number that is not negative", name);
  return number;
}

static int read_choice(lua_State *L, int index, const char *name, const char *const *choices) {
  lua_getfield(L, index, name);
  int choice = luaL_checkoption(L, -1, choices[0], choices);
  lua_pop(L, 1);
  return choice;
}

/* A list of at least `least` points or colours. */
static void *read_triples(lua_State *L, int index, const char *name, int least, int keep,
                          int *count) {
  size_t length = lua_getfield(L, index, name) == LUA_TTABLE ? lua_rawlen(L, -1) : 0;
  if (length < (size_t)least || length > MOST_POINTS)
    vl_lua_raise(L, "this thing in a scene needs from %d to %d %s", least, MOST_POINTS, name);
  *count = (int)length;
  double *numbers = lua_newuserdatauv(L, length * 3 * sizeof *numbers, 0);
  lua_rawseti(L, keep, (lua_Integer)lua_rawlen(L, keep) + 1);
  for (int i = 0; i < *count; i++) {
    lua_rawgeti(L, -1, i + 1);
    read_list(L, -1, name, &numbers[3 * i], 3);
    lua_pop(L, 1);
  }
  lua_pop(L, 1);
  return numbers;
}

static vl_line_style read_pen(lua_State *L, int index, const char *name) {
  vl_line_style pen = {0};
  if (lua_getfield(L, index, name) == LUA_TTABLE) {
    double color[3] = {0, 0, 0};
    vl_lua_read_numbers(L, -1, "color", color, 3);
    pen.color = (vl_color){color[0], color[1], color[2]};
    pen.opacity = read_number(L, -1, "opacity", 1);
    pen.width = read_number(L, -1, "width", 0);
    pen.dashed = vl_lua_flag(L, -1, "dash");
  }
  lua_pop(L, 1);
  return pen;
}

static void read_shape(lua_State *L, int index, int keep, vl_object *object) {
  lua_getfield(L, index, "shape");
  const vl_shape *shape = object->shape = vl_lua_check_shape(L, -1);
  lua_rawseti(L, keep, (lua_Integer)lua_rawlen(L, keep) + 1);
  if (vl_shape_dimension(shape) != 3)
    vl_lua_raise(L, "a shape in a scene needs 3 coordinates, not %d", vl_shape_dimension(shape));
  if ((vl_shape_rank(shape) == 1) != (object->kind == VL_CURVE))
    vl_lua_raise(L, "a shape in a scene is not of the kind that it is given as");
  const double *breaks = vl_shape_breaks(shape, 0);
  double end = breaks[vl_shape_piece_count(shape, 0)], range[2] = {breaks[0], end};
  vl_lua_read_numbers(L, index, "range", range, 2);
  object->from = vl_clamp(range[0], breaks[0], end);
  object->to = vl_clamp(range[1], object->from, end);
}

static void read_look(lua_State *L, int index, int keep, vl_object *object) {
  static const char *const COLORINGS[] = {"plain", "patch", "gaussian", "mean", "function", NULL};
  object->opacity = read_number(L, index, "opacity", 1);
  object->shading = vl_lua_flag(L, index, "shading");
  object->coloring = read_choice(L, index, "coloring", COLORINGS);
  object->colors = read_triples(L, index, "colors", object->coloring > VL_BY_PATCH ? 2 : 1, keep,
                                &object->color_count);
  object->color_range[1] = 1;
  vl_lua_read_numbers(L, index, "color_range", object->color_range, 2);
  double counts[VL_MAX_RANK] = {0};
  vl_lua_read_numbers(L, index, "counts", counts, VL_MAX_RANK);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    object->isolines[axis] = (int)vl_clamp(counts[axis], 0, MOST_ISOLINES);
  object->pens[VL_ISOLINE_PEN] = read_pen(L, index, "isolines");
}

vl_object vl_lua_read_object(lua_State *L, int index, int keep) {
  static const char *const KINDS[] = {"solid", "face", "curve", "polyline", "marker", NULL};
  index = lua_absindex(L, index);
  luaL_checktype(L, index, LUA_TTABLE);
  vl_object object = {.kind = read_choice(L, index, "kind", KINDS)};
  if (object.kind == VL_SOLID || object.kind == VL_CURVE)
    read_shape(L, index, keep, &object);
  else
    object.points = read_triples(L, index, "points", 1, keep, &object.point_count);
  if (object.kind == VL_SOLID || object.kind == VL_FACE)
    read_look(L, index, keep, &object);
  object.pens[VL_OWN_PEN] = read_pen(L, index, "pen");
  object.show_hidden = vl_lua_flag(L, index, "show_hidden");
  object.halo = vl_lua_flag(L, index, "halo");
  object.radius = read_number(L, index, "radius", 0);
  return object;
}
