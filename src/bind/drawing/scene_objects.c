#include "bind/drawing/scene_objects.h"

#include <string.h>

#include "volute.h"

enum { MOST_ITEMS = 50000000, MOST_LINES = 100000, MAP_STEPS = 256 };

const char *const vl_lua_pen_keys[VL_PEN_ROLES] = {"pen", "contours", "isolines"};

static const struct {
  const char *name;
  vl_quantity quantity;
} QUANTITIES[] = {{"x", {VL_BY_COORDINATE, 0, false}},
                  {"y", {VL_BY_COORDINATE, 1, false}},
                  {"z", {VL_BY_COORDINATE, 2, false}},
                  {"gaussian", {VL_BY_CURVATURE, VL_CURVATURE_GAUSSIAN, false}},
                  {"mean", {VL_BY_CURVATURE, VL_CURVATURE_MEAN, false}},
                  {"willmore", {VL_BY_CURVATURE, VL_CURVATURE_WILLMORE, false}},
                  {"umbilic", {VL_BY_CURVATURE, VL_CURVATURE_UMBILIC, false}},
                  {"total", {VL_BY_CURVATURE, VL_CURVATURE_TOTAL, false}}};

/* Pops a number, or nil for `otherwise`. */
static double pop_number(lua_State *L, double otherwise) {
  double number = luaL_optnumber(L, -1, otherwise);
  lua_pop(L, 1);
  return number;
}

static double item_of(lua_State *L, int index, int i, double otherwise) {
  lua_geti(L, index, i);
  return pop_number(L, otherwise);
}

static double size_of(lua_State *L, int index, const char *name, double otherwise) {
  lua_getfield(L, index, name);
  double number = pop_number(L, otherwise);
  if (!(number >= 0 && isfinite(number)))
    vl_lua_raise(L, "a scene's %s must be a finite number that is not negative", name);
  return number;
}

vl_vector vl_lua_read_vector(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TTABLE);
  return (vl_vector){item_of(L, index, 1, NAN), item_of(L, index, 2, NAN), item_of(L, index, 3, 0)};
}

static vl_vector pop_vector(lua_State *L) {
  vl_vector vector = lua_isnil(L, -1) ? (vl_vector){0, 0, 0} : vl_lua_read_vector(L, -1);
  if (!vl_finite(vector))
    vl_lua_raise(L, "a scene's points and colours must be lists of finite numbers");
  lua_pop(L, 1);
  return vector;
}

static vl_color pop_color(lua_State *L) {
  vl_vector channels = pop_vector(L);
  return (vl_color){channels.x, channels.y, channels.z};
}

/* Pops the top of the stack into the list at `keep`, and gives its place there. */
static int pop_into(lua_State *L, int keep) {
  int place = (int)lua_rawlen(L, keep) + 1;
  lua_rawseti(L, keep, place);
  return place;
}

static void *allocate(lua_State *L, int keep, int count, size_t size) {
  void *memory = lua_newuserdatauv(L, count * size, 0);
  pop_into(L, keep);
  return memory;
}

/* Pushes a field that is a list, and gives its length. */
static int push_list(lua_State *L, int index, const char *name, int least) {
  lua_Integer length = lua_getfield(L, index, name) == LUA_TNIL ? 0 : luaL_len(L, -1);
  if (length < least || length > MOST_ITEMS)
    vl_lua_raise(L, "this object in a scene needs from %d to %d %s", least, MOST_ITEMS, name);
  return (int)length;
}

/* NULL for a field that is nil. */
static const double *read_numbers(lua_State *L, int index, const char *name, int keep, int *count) {
  *count = push_list(L, index, name, 0);
  double *numbers = *count > 0 ? allocate(L, keep, *count, sizeof *numbers) : NULL;
  for (int i = 0; i < *count; i++)
    numbers[i] = item_of(L, -1, i + 1, 0);
  lua_pop(L, 1);
  return numbers;
}

vl_quantity vl_lua_read_quantity(lua_State *L, int index, int keep) {
  if (lua_isfunction(L, index)) {
    lua_pushvalue(L, index);
    return (vl_quantity){VL_BY_FUNCTION, pop_into(L, keep), false};
  }
  const char *name = luaL_optstring(L, index, "");
  for (size_t i = 0; i < sizeof QUANTITIES / sizeof *QUANTITIES; i++)
    if (strcmp(name, QUANTITIES[i].name) == 0)
      return QUANTITIES[i].quantity;
  return (vl_quantity){0};
}

static vl_quantity quantity_of(lua_State *L, int index, const char *name, int keep) {
  lua_getfield(L, index, name);
  vl_quantity quantity = vl_lua_read_quantity(L, lua_gettop(L), keep);
  lua_pop(L, 1);
  return quantity;
}

static vl_line_style read_pen(lua_State *L, int index, const char *name) {
  vl_line_style pen = {0};
  if (lua_getfield(L, index, name) == LUA_TTABLE) {
    luaL_argexpected(L, lua_getfield(L, -1, "color") == LUA_TTABLE, 1, "a pen with a colour");
    pen.opacity = item_of(L, -1, 4, 1) * size_of(L, -2, "opacity", 1);
    pen.color = pop_color(L);
    pen.width = pen.opacity > 0 ? size_of(L, -1, "width", 0) : 0;
    for (int i = push_list(L, -1, "dash", 0); i > 0; i--)
      pen.dash = 1.618033988749895 * pen.dash + 1 + item_of(L, -1, i, 0);
    lua_pop(L, 1);
  }
  lua_pop(L, 1);
  return pen;
}

static void read_shape(lua_State *L, int index, int keep, vl_object *object) {
  lua_getfield(L, index, "shape");
  const vl_shape *shape = object->shape = vl_lua_check_shape(L, -1);
  pop_into(L, keep);
  if (vl_shape_dimension(shape) != 3)
    vl_lua_raise(L, "a shape in a scene needs 3 coordinates, not %d", vl_shape_dimension(shape));
  if ((vl_shape_rank(shape) == 1) != (object->kind == VL_OBJECT_CURVE))
    vl_lua_raise(L, "a shape in a scene is not of the kind that it is given as");
  const double *breaks = vl_shape_breaks(shape, 0);
  double end = breaks[vl_shape_piece_count(shape, 0)];
  lua_getfield(L, index, "from");
  object->from = vl_clamp(pop_number(L, breaks[0]), breaks[0], end);
  lua_getfield(L, index, "to");
  object->to = vl_clamp(pop_number(L, end), object->from, end);
}

static void read_points(lua_State *L, int index, int keep, vl_object *object) {
  object->point_count = push_list(L, index, "points", 1);
  vl_vector *points = allocate(L, keep, object->point_count, sizeof *points);
  for (int i = 0; i < object->point_count; i++) {
    lua_geti(L, -1, i + 1);
    points[i] = pop_vector(L);
  }
  lua_pop(L, 1);
  object->points = points;
}

/* Reads the volute.Scale on top of the stack. */
static void read_scale(lua_State *L, int keep, vl_object *object) {
  int scale = lua_gettop(L), edges = 0;
  luaL_checktype(L, scale, LUA_TTABLE);
  object->color_by.logarithmic = vl_lua_flag(L, scale, "log");
  for (int end = 0; end < 2; end++) {
    lua_getfield(L, scale, end ? "high" : "low");
    object->color_range[end] = pop_number(L, end);
  }
  const double *bands = read_numbers(L, scale, "edges", keep, &edges);
  object->bands = bands = edges > 1 ? bands : NULL;
  object->color_count = bands ? edges - 1 : MAP_STEPS + 1;
  vl_color *colors = allocate(L, keep, object->color_count, sizeof *colors);
  for (int i = 0; i < object->color_count; i++) {
    lua_getfield(L, scale, "map");
    lua_pushnumber(L, bands ? (bands[i] + bands[i + 1]) / 2 : (double)i / MAP_STEPS);
    lua_call(L, 1, 1);
    colors[i] = pop_color(L);
  }
  object->colors = colors;
}

static void read_colors(lua_State *L, int index, int keep, vl_object *object) {
  object->color_by = quantity_of(L, index, "color_by", keep);
  object->by_patch = vl_lua_flag(L, index, "palette") && object->shape;
  if (vl_object_has_map(object)) {
    object->by_patch = false;
    lua_getfield(L, index, "scale");
    read_scale(L, keep, object);
  } else {
    int listed = push_list(L, index, "palette", object->by_patch);
    object->color_count = object->by_patch ? listed : 1;
    vl_color *colors = allocate(L, keep, object->color_count, sizeof *colors);
    for (int i = 0; i < object->color_count; i++) {
      (void)(object->by_patch ? lua_geti(L, -1, i + 1) : lua_getfield(L, index, "color"));
      colors[i] = pop_color(L);
    }
    object->colors = colors;
  }
  lua_pop(L, 1);
}

static void read_look(lua_State *L, int index, int keep, vl_object *object) {
  object->opacity = size_of(L, index, "opacity", 1);
  object->shading = vl_lua_flag(L, index, "shading");
  read_colors(L, index, keep, object);
  if (lua_getfield(L, index, "isolines") == LUA_TTABLE)
    for (int axis = 0; axis < VL_MAX_RANK; axis++)
      object->isolines[axis] = (int)vl_clamp(item_of(L, -1, axis + 1, 0), 0, MOST_LINES);
  if (lua_getfield(L, index, "contours") == LUA_TTABLE) {
    object->contour_by = quantity_of(L, -1, "by", keep);
    object->contour_by.logarithmic = vl_lua_flag(L, -1, "log");
    object->levels = read_numbers(L, -1, "levels", keep, &object->level_count);
  }
  if (lua_getfield(L, index, "reflection_lines") == LUA_TTABLE) {
    object->ring_count = (int)vl_min(size_of(L, -1, "count", 0), MOST_LINES);
    lua_getfield(L, -1, "axis");
    object->ring_axis = pop_vector(L);
    lua_getfield(L, -1, "color");
    object->ring_color = pop_color(L);
  }
  lua_pop(L, 3);
}

vl_object vl_lua_read_object(lua_State *L, int index, int keep) {
  static const char *const KINDS[] = {"surface", "polygon", "curve", "polyline", "marker", NULL};
  index = lua_absindex(L, index);
  luaL_checktype(L, index, LUA_TTABLE);
  luaL_checkstack(L, 16, NULL);
  lua_getfield(L, index, "kind");
  vl_object object = {.kind = luaL_checkoption(L, -1, NULL, KINDS)};
  lua_pop(L, 1);
  if (object.kind == VL_OBJECT_SURFACE || object.kind == VL_OBJECT_CURVE)
    read_shape(L, index, keep, &object);
  else
    read_points(L, index, keep, &object);
  if (vl_object_has_area(&object))
    read_look(L, index, keep, &object);
  for (int role = 0; role < (vl_object_has_area(&object) ? VL_PEN_ROLES : 1); role++)
    object.pens[role] = read_pen(L, index, vl_lua_pen_keys[role]);
  object.show_hidden = vl_lua_flag(L, index, "hidden");
  object.outlined = object.pens[VL_OWN_PEN].width > 0 || vl_lua_flag(L, index, "outlined");
  object.halo = vl_lua_flag(L, index, "halo");
  object.automatic = vl_lua_flag(L, index, "automatic");
  object.unclipped = vl_lua_flag(L, index, "unclipped");
  object.radius = size_of(L, index, "radius", 0);
  return object;
}
