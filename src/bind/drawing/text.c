/* Fonts as Lua objects, for the label layout in volute.text. */
#include "bind/drawing/text.h"

#include <stdlib.h>

#include "bind/class.h"
#include "paint/unicode.h"

static const char FONT[] = "volute.font";
static const char BLOCK[] = "volute.block";

vl_font *vl_lua_check_font(lua_State *L, int index) {
  vl_font **font = luaL_checkudata(L, index, FONT);
  if (!*font)
    vl_lua_raise(L, "the font has been closed");
  return *font;
}

unsigned vl_lua_check_glyph(lua_State *L, int index, const vl_font *font) {
  lua_Integer glyph = luaL_checkinteger(L, index);
  if (glyph < 0 || glyph >= vl_font_glyph_count(font))
    vl_lua_raise(L, "the font has no glyph %lld", (long long)glyph);
  return (unsigned)glyph;
}

/* open(path [, index]): the font, or nil. */
static int font_open(lua_State *L) {
  const char *path = luaL_checkstring(L, 1);
  int index = (int)(luaL_optinteger(L, 2, 0) & 0xFFFF);
  vl_font **font = lua_newuserdatauv(L, sizeof(vl_font *), 0);
  *font = NULL;
  luaL_setmetatable(L, FONT);
  *font = vl_font_open(path, index);
  if (!*font)
    lua_pushnil(L);
  return 1;
}

static int font_close(lua_State *L) {
  vl_font **font = luaL_checkudata(L, 1, FONT);
  vl_font_close(*font);
  *font = NULL;
  return 0;
}

/* find(family, letters, bold, italic [, PostScript name]): a path and an index, or nothing. */
static int font_find(lua_State *L) {
  vl_font_query query = {.family = luaL_checkstring(L, 1),
                         .letters = luaL_checkstring(L, 2),
                         .bold = lua_toboolean(L, 3),
                         .italic = lua_toboolean(L, 4),
                         .name = luaL_optstring(L, 5, NULL)};
  vl_font_file file;
  if (!vl_font_find(&query, &file))
    return 0;
  lua_pushstring(L, file.path);
  lua_pushinteger(L, file.index);
  return 2;
}

static int block_free(lua_State *L) {
  void **block = luaL_checkudata(L, 1, BLOCK);
  free(*block);
  *block = NULL;
  return 0;
}

/* Pushes an owner for memory from malloc, which is freed when the calling function ends. */
static void **push_block(lua_State *L) {
  void **block = lua_newuserdatauv(L, sizeof(void *), 0);
  *block = NULL;
  luaL_setmetatable(L, BLOCK);
  lua_toclose(L, -1);
  return block;
}

/* font:shape(text, right_to_left [, script_level]): a list of { id, cluster, advance, x, y }. */
static int font_shape(lua_State *L) {
  const char *text = luaL_checkstring(L, 2);
  bool right_to_left = lua_toboolean(L, 3);
  int level = (int)(luaL_optinteger(L, 4, 0) & 3);
  void **block = push_block(L);
  vl_error error;
  size_t count = 0;
  const vl_shaped_glyph *glyphs = *block =
      vl_font_shape(vl_lua_check_font(L, 1), text, right_to_left, level, &count, &error);
  if (!glyphs)
    vl_lua_raise(L, "%s", error.message);
  lua_createtable(L, (int)count, 0);
  for (size_t i = 0; i < count; i++) {
    lua_createtable(L, 0, 5);
    vl_lua_set_integer(L, "id", glyphs[i].glyph);
    vl_lua_set_integer(L, "cluster", (lua_Integer)glyphs[i].cluster + 1);
    vl_lua_set_number(L, "advance", glyphs[i].advance);
    vl_lua_set_number(L, "x", glyphs[i].x);
    vl_lua_set_number(L, "y", glyphs[i].y);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 1;
}

static int font_metrics(lua_State *L) {
  const vl_font *font = vl_lua_check_font(L, 1);
  vl_glyph_metrics metrics = vl_font_metrics(font, vl_lua_check_glyph(L, 2, font));
  lua_createtable(L, 0, 7);
  vl_lua_set_number(L, "advance", metrics.advance);
  vl_lua_set_number(L, "x0", metrics.x0);
  vl_lua_set_number(L, "y0", metrics.y0);
  vl_lua_set_number(L, "x1", metrics.x1);
  vl_lua_set_number(L, "y1", metrics.y1);
  vl_lua_set_number(L, "italic", metrics.italic);
  vl_lua_set_number(L, "accent", metrics.accent);
  return 1;
}

static int font_math_constants(lua_State *L) {
  lua_createtable(L, VL_MATH_CONSTANT_COUNT, 0);
  const vl_font *font = vl_lua_check_font(L, 1);
  for (int i = 0; i < VL_MATH_CONSTANT_COUNT; i++) {
    lua_pushnumber(L, vl_font_math_constant(font, i));
    lua_rawseti(L, -2, i + 1);
  }
  return 1;
}

static void push_pieces(lua_State *L, const vl_stretch_piece *pieces, unsigned count) {
  lua_createtable(L, (int)count, 0);
  for (unsigned i = 0; i < count; i++) {
    lua_createtable(L, 0, 5);
    vl_lua_set_integer(L, "id", pieces[i].glyph);
    vl_lua_set_number(L, "length", pieces[i].length);
    vl_lua_set_number(L, "start_connector", pieces[i].start_connector);
    vl_lua_set_number(L, "end_connector", pieces[i].end_connector);
    vl_lua_set_boolean(L, "repeats", pieces[i].repeats);
    lua_rawseti(L, -2, i + 1);
  }
}

/* font:stretch(id, horizontal): its variants, its parts, and their least overlap. */
static int font_stretch(lua_State *L) {
  const vl_font *font = vl_lua_check_font(L, 1);
  vl_stretch stretch;
  vl_font_stretch(font, vl_lua_check_glyph(L, 2, font), lua_toboolean(L, 3), &stretch);
  push_pieces(L, stretch.variants, stretch.variant_count);
  push_pieces(L, stretch.parts, stretch.part_count);
  lua_pushnumber(L, stretch.least_overlap);
  return 3;
}

/* classify(code points of a line): a list of { level, script, attached }. */
static int classify(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  size_t length = lua_rawlen(L, 1);
  luaL_argcheck(L, length < 1 << 24, 1, "too long");
  uint32_t *line = lua_newuserdatauv(L, length * sizeof *line, 0);
  vl_character *characters = lua_newuserdatauv(L, length * sizeof *characters, 0);
  for (size_t i = 0; i < length; i++) {
    lua_rawgeti(L, 1, (lua_Integer)i + 1);
    line[i] = (uint32_t)lua_tointeger(L, -1);
    lua_pop(L, 1);
  }
  vl_error error;
  if (!vl_classify_line(line, length, characters, &error))
    vl_lua_raise(L, "%s", error.message);
  lua_createtable(L, (int)length, 0);
  for (size_t i = 0; i < length; i++) {
    lua_createtable(L, 0, 3);
    vl_lua_set_integer(L, "level", characters[i].level);
    vl_lua_set_boolean(L, "attached", characters[i].attached);
    if (characters[i].script[0]) {
      lua_pushstring(L, characters[i].script);
      lua_setfield(L, -2, "script");
    }
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 1;
}

int vl_lua_open_text(lua_State *L) {
  static const luaL_Reg methods[] = {{"shape", font_shape},
                                     {"metrics", font_metrics},
                                     {"math_constants", font_math_constants},
                                     {"stretch", font_stretch},
                                     {NULL, NULL}};
  static const luaL_Reg functions[] = {
      {"open", font_open}, {"find", font_find}, {"classify", classify}, {NULL, NULL}};
  static const luaL_Reg block[] = {{"__gc", block_free}, {"__close", block_free}, {NULL, NULL}};
  static const luaL_Reg font[] = {{"__gc", font_close}, {NULL, NULL}};
  vl_lua_define_class(L, BLOCK, block, NULL);
  vl_lua_define_class(L, FONT, font, (const luaL_Reg *const[]){methods, NULL});
  luaL_newlib(L, functions);
  return 1;
}
