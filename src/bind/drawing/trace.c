/* Path methods that take plane geometry in a figure's own coordinates through a frame:
 * { x, y, center_x, center_y, scale_x, scale_y, log_x, log_y, clip }, in which
 * page = (x + scale_x (X - center_x), y - scale_y (Y - center_y)). */
#include "bind/drawing/trace.h"

#include <float.h>
#include <math.h>

#include "path/clip.h"
#include "path/trace.h"

enum {
  BATCH = 16,      /* points evaluated at once */
  GRAPH_SPANS = 61 /* prime, so that no round period falls in step with them */
};
static const double RESOLUTION = 0.1; /* pt */

typedef struct {
  vl_point2 origin, center, scale;
  bool log_x, log_y;
  vl_box clip;
} frame;

double vl_lua_number_field(lua_State *L, int table, const char *name) {
  lua_getfield(L, table, name);
  double value = luaL_checknumber(L, -1);
  lua_pop(L, 1);
  return value;
}

double vl_lua_item(lua_State *L, int i) {
  double value = lua_rawgeti(L, -1, i) == LUA_TNUMBER ? lua_tonumber(L, -1) : NAN;
  lua_pop(L, 1);
  return value;
}

static frame check_frame(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TTABLE);
  frame f = {.origin = {vl_lua_number_field(L, index, "x"), vl_lua_number_field(L, index, "y")},
             .center = {vl_lua_number_field(L, index, "center_x"),
                        vl_lua_number_field(L, index, "center_y")},
             .scale = {vl_lua_number_field(L, index, "scale_x"),
                       -vl_lua_number_field(L, index, "scale_y")},
             .log_x = vl_lua_flag(L, index, "log_x"),
             .log_y = vl_lua_flag(L, index, "log_y")};
  lua_getfield(L, index, "clip");
  luaL_checktype(L, -1, LUA_TTABLE);
  f.clip = (vl_box){vl_lua_item(L, 1), vl_lua_item(L, 2), vl_lua_item(L, 3), vl_lua_item(L, 4)};
  lua_pop(L, 1);
  return f;
}

/* A point's place from the frame's centre, before scaling, which could overflow. */
static vl_point2 offset(const frame *f, double x, double y) {
  return (vl_point2){(f->log_x ? log10(x) : x) - f->center.x,
                     (f->log_y ? log10(y) : y) - f->center.y};
}

static vl_point2 to_page(const frame *f, vl_point2 p) {
  return (vl_point2){f->origin.x + f->scale.x * p.x, f->origin.y + f->scale.y * p.y};
}

/* path:polyline(frame, points, closed, filled). It is clipped in the figure's own coordinates,
 * where far ends still have their digits. */
static int path_polyline(lua_State *L) {
  vl_path *path = vl_lua_check_path(L, 1);
  frame f = check_frame(L, 2);
  luaL_checktype(L, 3, LUA_TTABLE);
  bool closed = lua_toboolean(L, 4), filled = lua_toboolean(L, 5);
  size_t count = lua_rawlen(L, 3), first = path->point_count;
  vl_point2 *points = lua_newuserdatauv(L, count * sizeof *points, 0);
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 3, (lua_Integer)i + 1);
    luaL_checktype(L, -1, LUA_TTABLE);
    double x = vl_lua_item(L, 1), y = vl_lua_item(L, 2);
    points[i] = (vl_point2){f.log_x ? log10(x) : x, f.log_y ? log10(y) : y};
    lua_pop(L, 1);
  }
  vl_box box = {f.center.x + (f.clip.x0 - f.origin.x) / f.scale.x,
                f.center.y + (f.clip.y1 - f.origin.y) / f.scale.y,
                f.center.x + (f.clip.x1 - f.origin.x) / f.scale.x,
                f.center.y + (f.clip.y0 - f.origin.y) / f.scale.y};
  if (filled)
    vl_clip_polygon(path, box, points, count);
  else
    vl_clip_polyline(path, box, points, count, closed);
  for (vl_point2 *p = path->points; first < path->point_count; first++) {
    vl_point2 page = to_page(&f, (vl_point2){p[first].x - f.center.x, p[first].y - f.center.y});
    p[first] = vl_clip_clamp(f.clip, page);
  }
  lua_settop(L, 1);
  return 1;
}

typedef struct {
  frame frame;
  const vl_shape *curve;
  lua_State *L; /* with the function at index 3 */
  double sign;  /* of the parameter, to run backward */
} source;

static bool curve_points(void *context, const double *parameters, size_t count, vl_point2 *points,
                         vl_error *error) {
  const source *s = context;
  for (size_t done = 0; done < count; done += BATCH) {
    size_t n = count - done < BATCH ? count - done : BATCH;
    double out[BATCH][2];
    if (!vl_shape_grid(s->curve, (const double *[]){parameters + done}, &n, NULL, *out, error))
      return false;
    for (size_t i = 0; i < n; i++)
      points[done + i] = to_page(&s->frame, offset(&s->frame, out[i][0], out[i][1]));
  }
  return true;
}

/* An error in the function unwinds through the tracer, which holds no memory of its own. */
static bool graph_points(void *context, const double *parameters, size_t count, vl_point2 *points,
                         vl_error *error) {
  (void)error;
  const source *s = context;
  for (size_t i = 0; i < count; i++) {
    lua_pushvalue(s->L, 3);
    lua_pushnumber(s->L, s->sign * parameters[i]);
    lua_call(s->L, 1, 2);
    points[i] =
        to_page(&s->frame, offset(&s->frame, lua_tonumber(s->L, -2), lua_tonumber(s->L, -1)));
    lua_pop(s->L, 2);
  }
  return true;
}

static vl_trace check_trace(lua_State *L, vl_trace_function *function, source *s) {
  luaL_checktype(L, 6, LUA_TTABLE);
  const frame *f = &s->frame;
  double range = fabs(luaL_checknumber(L, 5) - luaL_checknumber(L, 4));
  double far = fabs(f->center.x * f->scale.x) + fabs(f->center.y * f->scale.y);
  return (vl_trace){.function = function,
                    .context = s,
                    .clip = f->clip,
                    .noise = 4 * DBL_EPSILON * far,
                    .resolution = range * RESOLUTION / (f->clip.x1 - f->clip.x0),
                    .jumps = vl_lua_flag(L, 6, "jumps") || f->log_x || f->log_y,
                    .joined = vl_lua_flag(L, 6, "joined"),
                    .filled = vl_lua_flag(L, 6, "filled")};
}

static int finish(lua_State *L, bool done, size_t points, const vl_error *error) {
  if (!done)
    vl_lua_raise(L, "%s", error->message);
  vl_lua_account(L, points * sizeof(vl_point2));
  lua_settop(L, 1);
  return 1;
}

/* path:curve(frame, curve, from, to, { jumps =, joined =, filled = }) */
static int path_curve(lua_State *L) {
  vl_path *path = vl_lua_check_path(L, 1);
  source s = {.frame = check_frame(L, 2), .curve = vl_lua_check_shape(L, 3)};
  luaL_argcheck(L, vl_shape_rank(s.curve) == 1 && vl_shape_dimension(s.curve) == 2, 3,
                "a plane curve expected");
  vl_trace trace = check_trace(L, curve_points, &s);
  if (!trace.jumps) /* only a logarithm can make a curve ragged */
    trace.resolution = 0;
  vl_error error = {0};
  size_t before = path->point_count;
  bool done = vl_trace_along(&trace, s.curve, 0, luaL_checknumber(L, 4), luaL_checknumber(L, 5),
                             path, &error);
  return finish(L, done, path->point_count - before, &error);
}

/* path:graph(frame, f, from, to, { … }), where f(t) gives x and y; it runs backward if to < from.
 */
static int path_graph(lua_State *L) {
  vl_path *path = vl_lua_check_path(L, 1);
  double from = luaL_checknumber(L, 4), to = luaL_checknumber(L, 5);
  source s = {.frame = check_frame(L, 2), .L = L, .sign = from <= to ? 1 : -1};
  luaL_checktype(L, 3, LUA_TFUNCTION);
  vl_trace trace = check_trace(L, graph_points, &s);
  double breaks[GRAPH_SPANS + 1];
  for (int i = 0; i <= GRAPH_SPANS; i++)
    breaks[i] = s.sign * (i == GRAPH_SPANS ? to : from + (to - from) / GRAPH_SPANS * i);
  vl_error error = {0};
  size_t before = path->point_count;
  bool done = vl_trace_curve(&trace, breaks, GRAPH_SPANS + 1, path, &error);
  return finish(L, done, path->point_count - before, &error);
}

void vl_lua_add_tracing(lua_State *L) {
  static const luaL_Reg methods[] = {
      {"polyline", path_polyline}, {"curve", path_curve}, {"graph", path_graph}, {NULL, NULL}};
  luaL_setfuncs(L, methods, 0);
}
