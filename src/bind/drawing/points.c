/* Lists of points packed as doubles: a sixth of the memory of Lua's tables. `#points` and
 * `points[i]` read them as a list. */
#include <string.h>

#include "base/vector.h"
#include "bind/drawing/plane.h"

static const char POINTS[] = "volute.points";

static vl_lua_points *push_points(lua_State *L, size_t count, size_t dimension) {
  vl_lua_points *points =
      lua_newuserdatauv(L, sizeof *points + count * dimension * sizeof(double), 0);
  points->count = count;
  points->dimension = dimension;
  luaL_setmetatable(L, POINTS);
  return points;
}

/* Reads the point on top of the stack; false unless it is a list of numbers, none infinite. */
static bool read_point(lua_State *L, size_t dimension, double *out) {
  if (!lua_istable(L, -1) || lua_rawlen(L, -1) != dimension)
    return false;
  bool plain = true, gap = false;
  for (size_t k = 0; k < dimension; k++) {
    plain = lua_rawgeti(L, -1 - (int)k, (lua_Integer)k + 1) == LUA_TNUMBER && plain;
    out[k] = lua_tonumber(L, -1);
    plain = plain && !isinf(out[k]);
    gap = gap || isnan(out[k]);
  }
  lua_pop(L, (int)dimension);
  for (size_t k = 0; gap && k < dimension; k++)
    out[k] = NAN;
  return plain;
}

/* Pushes the list at an absolute index, packed; or nil, unless it holds just points of one size. */
static const vl_lua_points *push_packed(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TTABLE);
  size_t count = lua_rawlen(L, index);
  size_t dimension = lua_rawgeti(L, index, 1) == LUA_TTABLE && lua_rawlen(L, -1) == 3 ? 3 : 2;
  lua_pop(L, 1);
  vl_lua_points *points = push_points(L, count, dimension);
  for (size_t i = 0; points && i < count; i++) {
    lua_rawgeti(L, index, (lua_Integer)i + 1);
    points = read_point(L, dimension, points->coordinates + i * dimension) ? points : NULL;
    lua_pop(L, 1);
  }
  if (!points)
    lua_pushnil(L);
  return points;
}

const vl_lua_points *vl_lua_check_points(lua_State *L, int index) {
  if (lua_istable(L, index)) {
    luaL_argcheck(L, push_packed(L, index), index, "a list of points expected");
    lua_replace(L, index);
  }
  return luaL_checkudata(L, index, POINTS);
}

static int pack(lua_State *L) {
  push_packed(L, 1);
  return 1;
}

static int length(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)vl_lua_check_points(L, 1)->count);
  return 1;
}

static int get(lua_State *L) {
  const vl_lua_points *points = vl_lua_check_points(L, 1);
  lua_Integer i = lua_type(L, 2) == LUA_TNUMBER ? lua_tointeger(L, 2) : 0;
  if (i < 1 || (size_t)i > points->count)
    return 0;
  lua_createtable(L, (int)points->dimension, 0);
  for (size_t k = 0; k < points->dimension; k++) {
    lua_pushnumber(L, points->coordinates[(size_t)(i - 1) * points->dimension + k]);
    lua_rawseti(L, -2, (lua_Integer)k + 1);
  }
  return 1;
}

/* bounds(points, log_x, log_y): the least and greatest x, then y. A logarithmic axis counts only
 * what is positive, and two more results tell whether it left something out. */
static int bounds(lua_State *L) {
  const vl_lua_points *points = vl_lua_check_points(L, 1);
  double least_x = lua_toboolean(L, 2) ? 0 : -INFINITY,
         least_y = lua_toboolean(L, 3) ? 0 : -INFINITY;
  vl_box box = VL_NO_BOX;
  bool short_x = false, short_y = false;
  for (size_t i = 0; i < points->count; i++) {
    const double *p = points->coordinates + i * points->dimension;
    if (p[0] > least_x && p[1] > least_y)
      box = vl_box_union(box, (vl_box){p[0], p[1], p[0], p[1]});
    short_x |= p[0] <= least_x;
    short_y |= p[1] <= least_y;
  }
  const double sides[] = {box.x0, box.x1, box.y0, box.y1};
  for (int i = 0; i < 4; i++)
    lua_pushnumber(L, sides[i]);
  lua_pushboolean(L, short_x);
  lua_pushboolean(L, short_y);
  return 6;
}

/* Moves the point `end` a fraction of the way to `other`. */
static void slide(double *end, const double *other, double fraction, size_t dimension) {
  for (size_t k = 0; fraction > 0 && k < dimension; k++)
    end[k] += fraction * (other[k] - end[k]);
}

/* Pushes the line through points `first` to `last`, without what lies before `from` or past `to`.
 * One that closes, or is a single point, repeats its first point. */
static void push_run(lua_State *L, const vl_lua_points *all, size_t first, size_t last, double from,
                     double to, bool closed) {
  size_t d = all->dimension, count = last - first + 1;
  bool repeats = closed || count == 1;
  if (!repeats && count == all->count && from <= 0 && to >= (double)last) {
    lua_pushvalue(L, 1);
    return;
  }
  double *out = push_points(L, count + repeats, d)->coordinates;
  const double *start = all->coordinates + first * d, *end = all->coordinates + last * d;
  memcpy(out, start, count * d * sizeof *out);
  if (count > 1) {
    slide(out, start + d, from - (double)first, d);
    slide(out + (count - 1) * d, end - d, (double)last - to, d);
  }
  if (repeats)
    memcpy(out + count * d, out, d * sizeof *out);
}

/* runs(points, from, to, closed): the lines between the gaps, over a range of the parameter that
 * counts the points from 1. */
static int runs(lua_State *L) {
  const vl_lua_points *all = vl_lua_check_points(L, 1);
  double from = luaL_checknumber(L, 2) - 1, to = luaL_checknumber(L, 3) - 1;
  luaL_argcheck(L, from >= 0 && from <= to && to <= (double)all->count - 1, 2, "out of range");
  bool closed = lua_toboolean(L, 4);
  size_t first = (size_t)from, end = (size_t)ceil(to) + 1;
  lua_newtable(L);
  lua_Integer found = 0;
  for (size_t i = first; i <= end; i++) {
    if (i < end && !isnan(all->coordinates[i * all->dimension]))
      continue;
    if (i > first && (double)(i - 1) >= from && (double)first <= to) {
      push_run(L, all, first, i - 1, from, to, closed);
      lua_rawseti(L, -2, ++found);
    }
    first = i + 1;
  }
  return 1;
}

void vl_lua_add_points(lua_State *L) {
  static const luaL_Reg metamethods[] = {{"__len", length}, {"__index", get}, {NULL, NULL}};
  static const luaL_Reg functions[] = {
      {"pack", pack}, {"bounds", bounds}, {"runs", runs}, {NULL, NULL}};
  vl_lua_define_class(L, POINTS, metamethods, NULL);
  luaL_setfuncs(L, functions, 0);
}
