/* What the binding of fonts offers that of pages. */
#ifndef VL_BIND_DRAWING_TEXT_H
#define VL_BIND_DRAWING_TEXT_H

#include "bind/bind.h"
#include "paint/font.h"

/* Pushes the table of the functions on fonts and characters. */
int vl_lua_open_text(lua_State *L);

/* The font at `index`, or an error. */
vl_font *vl_lua_check_font(lua_State *L, int index);
/* The id of one of the font's glyphs at `index`, or an error. */
unsigned vl_lua_check_glyph(lua_State *L, int index, const vl_font *font);

#endif
