/* Maps of ink as Lua objects, and the placing of labels on them. */
#include "bind/drawing/plane.h"
#include "placement/labels.h"

static const char INK[] = "volute.ink";
enum { MOST_SPOTS = 1000 }; /* of one label */

static vl_box check_box(lua_State *L, int index) {
  return (vl_box){luaL_checknumber(L, index), luaL_checknumber(L, index + 1),
                  luaL_checknumber(L, index + 2), luaL_checknumber(L, index + 3)};
}

static unsigned char check_weight(lua_State *L, int index) {
  return (unsigned char)luaL_checkinteger(L, index);
}

static int ink_new(lua_State *L) {
  vl_box box = check_box(L, 1);
  vl_ink_init(lua_newuserdatauv(L, sizeof(vl_ink), 1), box);
  luaL_setmetatable(L, INK);
  lua_newtable(L); /* keeps the map's paths alive */
  lua_setiuservalue(L, -2, 1);
  return 1;
}

static int ink_free(lua_State *L) {
  vl_ink_clear(luaL_checkudata(L, 1, INK));
  return 0;
}

/* map:path(path, weight, x, y, scale [, width]): its stroke, or without a width its inside. */
static int ink_path(lua_State *L) {
  vl_ink *ink = luaL_checkudata(L, 1, INK);
  vl_ink_shape shape = {.path = vl_lua_check_path(L, 2),
                        .weight = check_weight(L, 3),
                        .origin = {luaL_checknumber(L, 4), luaL_checknumber(L, 5)},
                        .scale = luaL_checknumber(L, 6),
                        .width = luaL_optnumber(L, 7, 0),
                        .filled = lua_isnoneornil(L, 7)};
  lua_getiuservalue(L, 1, 1);
  lua_pushvalue(L, 2);
  lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
  vl_ink_add(ink, shape);
  return 0;
}

static int ink_cover(lua_State *L) {
  vl_ink_add(luaL_checkudata(L, 1, INK),
             (vl_ink_shape){.box = check_box(L, 2), .weight = check_weight(L, 6)});
  return 0;
}

static int ink_measure(lua_State *L) {
  vl_ink *ink = luaL_checkudata(L, 1, INK);
  vl_ink_measure measure = vl_ink_in(ink, check_box(L, 2));
  if (ink->failed)
    vl_lua_raise(L, "out of memory while placing labels");
  lua_pushnumber(L, measure.amount);
  lua_pushinteger(L, measure.heaviest);
  return 2;
}

/* Reads the label on top of the stack. Its spots live in a userdata that is left in its table. */
static vl_ink_label read_label(lua_State *L) {
  luaL_checktype(L, -1, LUA_TTABLE);
  size_t count = lua_rawlen(L, -1) / 4;
  luaL_argcheck(L, count >= 1 && count <= MOST_SPOTS, 2, "a label needs spots");
  vl_spot *spots = lua_newuserdatauv(L, count * sizeof *spots, 0);
  lua_setfield(L, -2, "memory");
  for (int i = 0; i < (int)count; i++) {
    double angle = vl_lua_item(L, 4 * i + 3);
    spots[i] = (vl_spot){{vl_lua_item(L, 4 * i + 1), vl_lua_item(L, 4 * i + 2)},
                         {cos(angle), sin(angle)},
                         vl_lua_item(L, 4 * i + 4)};
  }
  double choice = vl_lua_number_field(L, -1, "choice");
  return (vl_ink_label){.spots = spots,
                        .spot_count = (int)count,
                        .width = vl_lua_number_field(L, -1, "width"),
                        .height = vl_lua_number_field(L, -1, "height"),
                        .gap = vl_lua_number_field(L, -1, "gap"),
                        .choice = choice >= 0 && choice < 1e9 ? (int)choice : -1};
}

static void push_result(lua_State *L, const vl_ink_label *label) {
  const double numbers[] = {label->choice,      label->spot + 1,    label->center.x,
                            label->center.y,    label->leader[0].x, label->leader[0].y,
                            label->leader[1].x, label->leader[1].y};
  lua_createtable(L, 8, 0);
  for (int i = 0; i < (label->has_leader ? 8 : 4); i++) {
    lua_pushnumber(L, numbers[i]);
    lua_rawseti(L, -2, i + 1);
  }
}

/* map:place(labels, x0, y0, x1, y1). A label is { x, y, angle, penalty, and so on for more spots,
 * width =, height =, gap =, choice = }. Gives for each { choice, spot, dx, dy }, which goes on with
 * the ends of its leader if it has one. */
static int ink_place(lua_State *L) {
  vl_ink *ink = luaL_checkudata(L, 1, INK);
  luaL_checktype(L, 2, LUA_TTABLE);
  vl_box room = check_box(L, 3);
  size_t count = lua_rawlen(L, 2);
  vl_ink_label *labels = lua_newuserdatauv(L, count * sizeof *labels, 0);
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 2, (lua_Integer)i + 1);
    labels[i] = read_label(L);
    lua_pop(L, 1);
  }
  if (!vl_ink_place_labels(ink, room, labels, count))
    vl_lua_raise(L, "out of memory while placing labels");
  lua_newtable(L);
  for (size_t i = 0; i < count; i++) {
    push_result(L, &labels[i]);
    lua_rawseti(L, -2, (lua_Integer)i + 1);
  }
  return 1;
}

void vl_lua_add_ink(lua_State *L) {
  static const luaL_Reg methods[] = {{"path", ink_path},
                                     {"cover", ink_cover},
                                     {"measure", ink_measure},
                                     {"place", ink_place},
                                     {NULL, NULL}};
  static const luaL_Reg metamethods[] = {{"__gc", ink_free}, {"__close", ink_free}, {NULL, NULL}};
  vl_lua_define_class(L, INK, metamethods, (const luaL_Reg *[]){methods, NULL});
  lua_pushcfunction(L, ink_new);
  lua_setfield(L, -2, "ink");
}
