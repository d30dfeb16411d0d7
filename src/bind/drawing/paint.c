/* Paints a page given as Lua tables; volute.formats.paint describes them. Fields are read raw, so
 * that no metamethod runs while the canvas holds pointers to paths, fonts and strings. */
#include <math.h>
#include <string.h>

#include "bind/class.h"
#include "bind/drawing/text.h"
#include "bind/errors.h"
#include "paint/canvas.h"

static const char CANVAS[] = "volute.canvas";
static const vl_paint BLACK = {0, 0, 0, 1};

typedef struct {
  lua_State *L;
  vl_canvas *canvas;
  vl_error error;
} painter;

static void require_done(const painter *p, bool done) {
  if (!done)
    vl_lua_raise_error(p->L, &p->error);
}

/* Pushes a field of the table at an absolute index; false if it is nil or false. */
static bool push_field(lua_State *L, int table, const char *key) {
  lua_pushstring(L, key);
  lua_rawget(L, table);
  return lua_toboolean(L, -1);
}

/* The absolute index of the table on top of the stack. */
static int top_table(lua_State *L, const char *what) {
  if (!lua_istable(L, -1))
    vl_lua_raise(L, "paint: %s must be a table, not a %s value", what, luaL_typename(L, -1));
  return lua_gettop(L);
}

static double pop_number(lua_State *L, const char *what) {
  double value = lua_tonumber(L, -1);
  if (lua_type(L, -1) != LUA_TNUMBER || !isfinite(value))
    vl_lua_raise(L, "paint: %s must be a finite number", what);
  lua_pop(L, 1);
  return value;
}

static double number(lua_State *L, int table, const char *key) {
  push_field(L, table, key);
  return pop_number(L, key);
}

static double number_or(lua_State *L, int table, const char *key, double fallback) {
  if (push_field(L, table, key))
    return pop_number(L, key);
  lua_pop(L, 1);
  return fallback;
}

static bool flag(lua_State *L, int table, const char *key) {
  bool value = push_field(L, table, key);
  lua_pop(L, 1);
  return value;
}

/* A string field, which lives as long as its table; or NULL. */
static const char *string_or_null(lua_State *L, int table, const char *key) {
  if (push_field(L, table, key) && lua_type(L, -1) != LUA_TSTRING)
    vl_lua_raise(L, "paint: %s must be a string", key);
  const char *value = lua_tostring(L, -1);
  lua_pop(L, 1);
  return value;
}

/* Which of three names a field holds; the first by default. */
static int choice(lua_State *L, int table, const char *key, const char *const names[3]) {
  const char *name = string_or_null(L, table, key);
  for (int i = 0; i < 3; i++)
    if (!name || strcmp(name, names[i]) == 0)
      return i;
  vl_lua_raise(L, "paint: %s must be \"%s\", \"%s\" or \"%s\", not \"%s\"", key, names[0], names[1],
               names[2], name);
}

/* Reads a list of numbers, if the field is set, and returns its length. */
static int numbers(lua_State *L, int table, const char *key, int least, int most, double *out) {
  size_t count = 0;
  if (push_field(L, table, key)) {
    int list = top_table(L, key);
    count = lua_rawlen(L, list);
    if (count < (size_t)least || count > (size_t)most)
      vl_lua_raise(L, "paint: %s must have from %d to %d numbers, not %zu", key, least, most,
                   count);
    for (size_t i = 0; i < count; i++) {
      lua_rawgeti(L, list, (lua_Integer)i + 1);
      out[i] = pop_number(L, key);
    }
  }
  lua_pop(L, 1);
  return (int)count;
}

static bool color(lua_State *L, int table, const char *key, vl_paint *paint) {
  double parts[4] = {0, 0, 0, 1};
  if (numbers(L, table, key, 3, 4, parts) == 0)
    return false;
  *paint = (vl_paint){parts[0], parts[1], parts[2], parts[3]};
  return true;
}

static void paint_path(painter *p, int item, const vl_path *path) {
  static const char *const CAPS[] = {"round", "butt", "square"};
  static const char *const JOINS[] = {"round", "miter", "bevel"};
  lua_State *L = p->L;
  vl_paint paint;
  if (color(L, item, "fill", &paint))
    require_done(p, vl_canvas_fill(p->canvas, path, paint, flag(L, item, "even_odd"), &p->error));
  if (color(L, item, "stroke", &paint)) {
    vl_pen pen = {.width = number_or(L, item, "width", 1),
                  .dash_offset = number_or(L, item, "dash_offset", 0),
                  .cap = choice(L, item, "cap", CAPS),
                  .join = choice(L, item, "join", JOINS)};
    pen.dash_count = numbers(L, item, "dash", 0, VL_MAX_DASHES, pen.dashes);
    require_done(p, vl_canvas_stroke(p->canvas, path, paint, &pen, &p->error));
  }
}

static void read_glyph(lua_State *L, int table, void *out) {
  push_field(L, table, "font");
  vl_font *font = vl_lua_check_font(L, -1);
  push_field(L, table, "id");
  const char *text = string_or_null(L, table, "text");
  *(vl_glyph *)out = (vl_glyph){.font = font,
                                .id = vl_lua_check_glyph(L, -1, font),
                                .size = number(L, table, "size"),
                                .at = {number(L, table, "x"), number(L, table, "y")},
                                .text = text ? text : ""};
}

static void read_rule(lua_State *L, int table, void *out) {
  *(vl_rule *)out = (vl_rule){number(L, table, "x"), number(L, table, "y"),
                              number(L, table, "width"), number(L, table, "height")};
}

/* Reads a field's list of tables into an array, which lives on the stack. */
static void *push_records(lua_State *L, int table, const char *key, size_t size,
                          void (*read)(lua_State *, int, void *), size_t *count) {
  push_field(L, table, key);
  int list = top_table(L, key);
  *count = lua_rawlen(L, list);
  if (*count > 1 << 24)
    vl_lua_raise(L, "paint: a label has too many %s", key);
  char *records = lua_newuserdatauv(L, *count * size, 0);
  for (size_t i = 0; i < *count; i++) {
    lua_rawgeti(L, list, (lua_Integer)i + 1);
    read(L, top_table(L, key), records + i * size);
    lua_settop(L, list + 1);
  }
  return records;
}

static void paint_label(painter *p, int item, int text) {
  lua_State *L = p->L;
  vl_label label = {.origin = {number_or(L, item, "x", 0), number_or(L, item, "y", 0)},
                    .degrees = number_or(L, item, "angle", 0)};
  label.glyphs = push_records(L, text, "glyphs", sizeof(vl_glyph), read_glyph, &label.glyph_count);
  label.rules = push_records(L, text, "rules", sizeof(vl_rule), read_rule, &label.rule_count);
  vl_paint paint = BLACK;
  color(L, item, "color", &paint);
  require_done(p, vl_canvas_label(p->canvas, &label, paint, &p->error));
}

static void paint_items(painter *p, int list);

static void paint_group(painter *p, int item, int list) {
  lua_State *L = p->L;
  vl_group group = {.offset = {number_or(L, item, "x", 0), number_or(L, item, "y", 0)},
                    .even_odd = flag(L, item, "even_odd"),
                    .opacity = number_or(L, item, "opacity", 1),
                    .smooth = flag(L, item, "smooth")};
  if (push_field(L, item, "clip"))
    group.clip = vl_lua_check_path(L, -1);
  require_done(p, vl_canvas_begin_group(p->canvas, &group, &p->error));
  paint_items(p, list);
  require_done(p, vl_canvas_end_group(p->canvas, &group, &p->error));
}

static void paint_items(painter *p, int list) {
  lua_State *L = p->L;
  luaL_checkstack(L, LUA_MINSTACK, "groups");
  int top = lua_gettop(L);
  for (size_t i = 1, count = lua_rawlen(L, list); i <= count; i++) {
    lua_rawgeti(L, list, (lua_Integer)i);
    int item = top_table(L, "an item");
    if (push_field(L, item, "path"))
      paint_path(p, item, vl_lua_check_path(L, -1));
    else if (push_field(L, item, "text"))
      paint_label(p, item, top_table(L, "text"));
    else if (push_field(L, item, "items"))
      paint_group(p, item, top_table(L, "items"));
    else if (push_field(L, item, "placeholder"))
      vl_canvas_placeholder(p->canvas);
    else
      vl_lua_raise(L, "paint: an item must have a path, a text or items");
    lua_settop(L, top);
  }
}

static int canvas_free(lua_State *L) {
  vl_canvas **canvas = luaL_checkudata(L, 1, CANVAS);
  vl_canvas_destroy(*canvas);
  *canvas = NULL;
  return 0;
}

/* render(settings, format, next): the bytes of the file, or for "outlines" a path. `next` gives the
 * items of each page in turn, and then nil. */
static int render(lua_State *L) {
  static const char *const FORMATS[] = {"svg", "pdf", "png", "eps", "gif", "outlines", NULL};
  luaL_checktype(L, 1, LUA_TTABLE);
  vl_page page = {.format = luaL_checkoption(L, 2, NULL, FORMATS),
                  .width = number(L, 1, "width"),
                  .height = number(L, 1, "height"),
                  .dpi = number(L, 1, "dpi"),
                  .fps = number_or(L, 1, "fps", 0),
                  .title = string_or_null(L, 1, "title")};
  lua_settop(L, 3);
  page.outlines = vl_lua_push_path(L);
  vl_canvas **canvas = lua_newuserdatauv(L, sizeof(vl_canvas *), 0);
  *canvas = NULL;
  luaL_setmetatable(L, CANVAS);
  lua_toclose(L, -1);
  painter p = {.L = L};
  p.canvas = *canvas = vl_canvas_create(&page, &p.error);
  require_done(&p, p.canvas);
  for (bool first = true;; first = false) {
    lua_pushvalue(L, 3);
    lua_call(L, 0, 1);
    if (lua_isnil(L, -1))
      break;
    require_done(&p, first || vl_canvas_turn_page(p.canvas, &p.error));
    paint_items(&p, top_table(L, "items"));
    lua_pop(L, 1);
  }
  const vl_bytes *file = vl_canvas_finish(p.canvas, &p.error);
  require_done(&p, file);
  if (page.format == VL_OUTLINES)
    lua_pushvalue(L, 4);
  else
    lua_pushlstring(L, file->data, file->length);
  return 1;
}

int vl_lua_open_paint(lua_State *L) {
  static const luaL_Reg functions[] = {{"render", render}, {NULL, NULL}};
  static const luaL_Reg owner[] = {{"__gc", canvas_free}, {"__close", canvas_free}, {NULL, NULL}};
  vl_lua_define_class(L, CANVAS, owner, NULL);
  luaL_newlib(L, functions);
  vl_lua_open_text(L);
  lua_setfield(L, -2, "fonts");
  return 1;
}
