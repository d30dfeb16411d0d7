/* Path methods that take plane geometry in a figure's own coordinates through a viewport:
 * { x, y, center_x, center_y, scale_x, scale_y, log_x, log_y, flip_x, flip_y, clip }. A coordinate
 * becomes the view's X or Y by its logarithm and a change of sign, if those are asked for, and
 * page = (x + scale_x (X - center_x), y - scale_y (Y - center_y)). */
#include <float.h>
#include <math.h>

#include "bind/drawing/plane.h"
#include "bind/errors.h"
#include "path/clip.h"
#include "path/simplify.h"
#include "path/trace.h"

enum {
  BATCH = 16,       /* points evaluated at once */
  GRAPH_SPANS = 61, /* prime, so that no round period falls in step with them */
  SMOOTH_SPANS =
      7,       /* for a function whose breaks are known, and which so hides no narrow feature */
  DENSE = 2000 /* points of a line, from which it pays to thin them out */
};
static const double RESOLUTION = 0.1; /* pt */
/* Stands for the logarithm of 0: a line toward it runs along the axis, to within rounding. */
static const double LOG_OF_ZERO = -1e18;

typedef struct {
  vl_point2 origin, center, scale, sign;
  bool log_x, log_y;
  vl_box clip;
} viewport;

static viewport check_viewport(lua_State *L, int index) {
  luaL_checktype(L, index, LUA_TTABLE);
  viewport v = {
      .origin = {vl_lua_number_field(L, index, "x"), vl_lua_number_field(L, index, "y")},
      .center = {vl_lua_number_field(L, index, "center_x"),
                 vl_lua_number_field(L, index, "center_y")},
      .scale = {vl_lua_number_field(L, index, "scale_x"),
                -vl_lua_number_field(L, index, "scale_y")},
      .sign = {vl_lua_flag(L, index, "flip_x") ? -1 : 1, vl_lua_flag(L, index, "flip_y") ? -1 : 1},
      .log_x = vl_lua_flag(L, index, "log_x"),
      .log_y = vl_lua_flag(L, index, "log_y")};
  lua_getfield(L, index, "clip");
  luaL_checktype(L, -1, LUA_TTABLE);
  v.clip = (vl_box){vl_lua_item(L, 1), vl_lua_item(L, 2), vl_lua_item(L, 3), vl_lua_item(L, 4)};
  lua_pop(L, 1);
  return v;
}

/* On a logarithmic axis, what is not positive becomes `lowest`: NaN to leave it out. */
static vl_point2 to_view(const viewport *v, double x, double y, double lowest) {
  return (vl_point2){v->sign.x * (!v->log_x ? x
                                  : x <= 0  ? lowest
                                            : log10(x)),
                     v->sign.y * (!v->log_y ? y
                                  : y <= 0  ? lowest
                                            : log10(y))};
}

static vl_point2 to_page(const viewport *v, vl_point2 p) {
  return (vl_point2){v->origin.x + v->scale.x * (p.x - v->center.x),
                     v->origin.y + v->scale.y * (p.y - v->center.y)};
}

/* Writes a line's points in the view's units, at most three for each, and gives their count. An
 * outline runs off a logarithmic axis where it reaches 0. An open line has a gap there instead,
 * unless it arrives or leaves along the axis, as a bar does. */
static size_t view_points(const viewport *v, const vl_lua_points *line, bool outline,
                          vl_point2 *out) {
  size_t count = 0, d = line->dimension;
  for (size_t i = 0; i < line->count; i++) {
    const double *p = line->coordinates + i * d;
    vl_point2 point = to_view(v, p[0], p[1], LOG_OF_ZERO);
    bool off_x = v->log_x && p[0] <= 0, off_y = v->log_y && p[1] <= 0;
    if (outline || !(off_x || off_y)) {
      out[count++] = point;
      continue;
    }
    const double *level = p + off_x; /* the coordinate that a bar keeps */
    if (i > 0 && *(level - d) == *level)
      out[count++] = point;
    out[count++] = (vl_point2){NAN, NAN};
    if (i + 1 < line->count && level[d] == *level)
      out[count++] = point;
  }
  return count;
}

/* path:polyline(viewport, points [, { closed =, filled =, joined = }]). It is clipped in the view's
 * units, where far ends still have their digits. */
static int path_polyline(lua_State *L) {
  vl_path *path = vl_lua_check_path(L, 1);
  viewport v = check_viewport(L, 2);
  const vl_lua_points *line = vl_lua_check_points(L, 3);
  bool how = lua_istable(L, 4), closed = how && vl_lua_flag(L, 4, "closed");
  bool filled = how && vl_lua_flag(L, 4, "filled"), joined = how && vl_lua_flag(L, 4, "joined");
  size_t first_verb = path->verb_count, first = path->point_count;
  size_t room = line->count * (v.log_x || v.log_y ? 3 : 1);
  vl_point2 *points = lua_newuserdatauv(L, room * sizeof *points, 0);
  size_t count = view_points(&v, line, closed || filled, points);
  vl_box box = {v.center.x + (v.clip.x0 - v.origin.x) / v.scale.x,
                v.center.y + (v.clip.y1 - v.origin.y) / v.scale.y,
                v.center.x + (v.clip.x1 - v.origin.x) / v.scale.x,
                v.center.y + (v.clip.y0 - v.origin.y) / v.scale.y};
  if (filled)
    vl_clip_polygon(path, box, points, count, joined, closed);
  else
    vl_clip_polyline(path, box, points, count, false);
  for (size_t i = first; i < path->point_count; i++)
    path->points[i] = vl_clip_clamp(v.clip, to_page(&v, path->points[i]));
  if (joined && !filled && first > 0 && path->point_count > first) {
    vl_point2 pen = path->points[first - 1], start = path->points[first];
    if (fabs(pen.x - start.x) + fabs(pen.y - start.y) < RESOLUTION)
      path->verbs[first_verb] = VL_LINE;
  }
  if (path->failed)
    vl_lua_raise(L, "out of memory for a line of %zu points", line->count);
  if (count >= DENSE)
    vl_path_simplify(path, first_verb, first);
  vl_lua_account(L, (path->point_count - first) * sizeof(vl_point2));
  lua_settop(L, 1);
  return 1;
}

typedef struct {
  viewport viewport;
  double lowest; /* as for to_view */
  const vl_shape *curve;
  lua_State *L; /* with the function at index 3 */
  double sign;  /* of the parameter, to run backward */
} source;

static vl_point2 place(const source *s, double x, double y) {
  return to_page(&s->viewport, to_view(&s->viewport, x, y, s->lowest));
}

static bool curve_points(void *context, const double *parameters, size_t count, vl_point2 *points,
                         vl_error *error) {
  const source *s = context;
  for (size_t done = 0; done < count; done += BATCH) {
    size_t n = count - done < BATCH ? count - done : BATCH;
    double out[BATCH][2];
    if (!vl_shape_grid(s->curve, (const double *[]){parameters + done}, &n, NULL, *out, error))
      return false;
    for (size_t i = 0; i < n; i++)
      points[done + i] = place(s, out[i][0], out[i][1]);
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
    points[i] = place(s, lua_tonumber(s->L, -2), lua_tonumber(s->L, -1));
    lua_pop(s->L, 2);
  }
  return true;
}

static vl_trace check_trace(lua_State *L, vl_trace_function *function, source *s) {
  luaL_checktype(L, 6, LUA_TTABLE);
  const viewport *v = &s->viewport;
  s->lowest =
      vl_lua_flag(L, 6, "filled") ? DBL_MIN_10_EXP - DBL_DIG - 2 : NAN; /* below any double */
  double range = fabs(luaL_checknumber(L, 5) - luaL_checknumber(L, 4));
  double far = fabs(v->center.x * v->scale.x) + fabs(v->center.y * v->scale.y);
  return (vl_trace){.function = function,
                    .context = s,
                    .clip = v->clip,
                    .roundoff = 4 * DBL_EPSILON * far,
                    .resolution = range * RESOLUTION / (v->clip.x1 - v->clip.x0),
                    .jumps = vl_lua_flag(L, 6, "jumps") || v->log_x || v->log_y,
                    .joined = vl_lua_flag(L, 6, "joined"),
                    .filled = vl_lua_flag(L, 6, "filled")};
}

static int finish(lua_State *L, bool done, size_t points, const vl_error *error) {
  if (!done)
    vl_lua_raise_error(L, error);
  vl_lua_account(L, points * sizeof(vl_point2));
  lua_settop(L, 1);
  return 1;
}

/* path:curve(viewport, curve, from, to, { jumps =, joined =, filled = }) */
static int path_curve(lua_State *L) {
  vl_path *path = vl_lua_check_path(L, 1);
  source s = {.viewport = check_viewport(L, 2), .curve = vl_lua_check_shape(L, 3)};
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

/* Pushes the ends of the spans over [from, to] that tracing starts from. They include the breaks,
 * if a list of those is on top of the stack. */
static const double *push_spans(lua_State *L, double from, double to, size_t *count) {
  int listed = lua_istable(L, -1) ? (int)lua_rawlen(L, -1) : 0, inner = 0;
  for (int i = 1; i <= listed; i++)
    inner += vl_lua_item(L, i) > from && vl_lua_item(L, i) < to;
  int parts = ((lua_istable(L, -1) ? SMOOTH_SPANS : GRAPH_SPANS) + inner) / (inner + 1);
  double *ends = lua_newuserdatauv(L, ((size_t)(inner + 1) * (size_t)parts + 1) * sizeof *ends, 0);
  lua_insert(L, -2);
  *count = 0;
  for (int i = 1; i <= listed + 1; i++) {
    double end = i <= listed ? vl_lua_item(L, i) : to;
    if (i <= listed && !(end > from && end < to))
      continue;
    for (int k = 0; k < parts; k++)
      ends[(*count)++] = from + (end - from) / parts * k;
    from = end;
  }
  ends[(*count)++] = to;
  return ends;
}

/* path:graph(viewport, f, from, to, { … }), where f(t) gives x and y. It runs backward if
 * to < from; else `breaks` may list the rising parameters at which f is not smooth. */
static int path_graph(lua_State *L) {
  vl_path *path = vl_lua_check_path(L, 1);
  double from = luaL_checknumber(L, 4), to = luaL_checknumber(L, 5);
  source s = {.viewport = check_viewport(L, 2), .L = L, .sign = from <= to ? 1 : -1};
  luaL_checktype(L, 3, LUA_TFUNCTION);
  vl_trace trace = check_trace(L, graph_points, &s);
  size_t count = 0, before = path->point_count;
  lua_getfield(L, 6, "breaks");
  const double *ends = push_spans(L, s.sign * from, s.sign * to, &count);
  vl_error error = {0};
  bool done = vl_trace_curve(&trace, ends, count, path, &error);
  return finish(L, done, path->point_count - before, &error);
}

const luaL_Reg vl_lua_tracing_methods[] = {
    {"polyline", path_polyline}, {"curve", path_curve}, {"graph", path_graph}, {NULL, NULL}};
