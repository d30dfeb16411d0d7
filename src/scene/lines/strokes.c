#include "scene/lines/strokes.h"

#include "path/clip.h"
#include "path/smooth.h"
#include "path/trace.h"

/* pt: a wider line ends square where it is cut, or its cap would show on what hides it. */
static const double WIDEST_ROUND = 0.6;
/* A hidden line is dashed, and lighter and thinner than a seen one: its dashes, in widths of at
 * least the second number of pt; and its factors of width and opacity. */
static const double HIDDEN_DASH = 2.6, THINNEST_DASHED = 0.8;
static const double HIDDEN_WIDTH = 0.65, HIDDEN_OPACITY = 0.75;
static const double THINNEST_HIDDEN = 0.35; /* pt */
static const double SILHOUETTE_FIT = 1;     /* in the mesh's tolerances */

typedef struct {
  const vl_render_context *context;
  const vl_polyline *polyline;
} tracing;

static bool page_points(void *data, const double *parameters, size_t count, vl_point2 *points,
                        vl_error *error) {
  enum { BATCH = 32 };
  const tracing *t = data;
  vl_vector batch[BATCH];
  for (size_t done = 0; done < count; done += BATCH) {
    size_t size = count - done < BATCH ? count - done : BATCH;
    if (!vl_isoline_points(&t->polyline->curve, parameters + done, size, batch, error))
      return false;
    for (size_t i = 0; i < size; i++)
      points[done + i] = vl_flat(vl_camera_place(&t->context->camera, batch[i]));
  }
  return true;
}

static void trace_run(const vl_polylines *polylines, const vl_line_run *run, bool joined,
                      vl_path *path) {
  const vl_render_context *context = polylines->mesh->context;
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  vl_trace trace = {page_points, &(tracing){context, polyline}, context->window,
                    .roundoff = vl_camera_roundoff(&context->camera), .joined = joined};
  vl_arena_check(context->arena,
                 vl_trace_along(&trace, polyline->curve.shape, polyline->curve.axis,
                                vl_polyline_vertex(polylines, polyline, run->from).parameter,
                                vl_polyline_vertex(polylines, polyline, run->to).parameter, path,
                                context->arena->error));
}

/* Draws runs that have no shape through their points. */
static void draw_runs(const vl_polylines *polylines, const vl_line_run *const runs[2],
                      vl_path *path) {
  const vl_render_context *context = polylines->mesh->context;
  const vl_polyline *polyline = &polylines->list.at[runs[0]->polyline];
  VL_LIST(vl_point2) points = {0};
  for (int k = 0; k < 2 && runs[k]; k++)
    for (int i = (int)runs[k]->from + k; i < runs[k]->to + 1; i++) {
      double place = vl_clamp(i, runs[k]->from, runs[k]->to);
      VL_PUSH(context->arena, points, vl_flat(vl_polyline_vertex(polylines, polyline, place).at));
    }
  if (polyline->smooth && points.count > 0) {
    vl_chain_sample *samples = vl_arena_allocate(context->arena, points.count, sizeof *samples);
    for (int i = 0; i < points.count; i++)
      samples[i] = (vl_chain_sample){{points.at[i].x, points.at[i].y, 0},
                                     SILHOUETTE_FIT * context->tolerance};
    vl_path_move(path, points.at[0]);
    vl_smooth_line(samples, points.count, path);
    vl_arena_free(samples);
  } else {
    vl_clip_polyline(path, context->window, points.at, points.count, false);
  }
  vl_arena_free(points.at);
}

/* The path of the last command if that is in the same pen, or else of a new one. */
static vl_path *path_for(const vl_render_context *context, vl_draw_command command) {
  vl_draw_command *last =
      context->drawing->count > 0 ? &context->drawing->commands[context->drawing->count - 1] : NULL;
  bool same = last && last->kind == VL_STROKE && last->object == command.object &&
              last->role == command.role && last->dash == command.dash &&
              last->butt == command.butt && last->width == command.width &&
              last->opacity == command.opacity && vl_same_color(last->color, command.color);
  return same ? &last->path : vl_emit(context, command);
}

/* Gives the true ends of a line that is otherwise cut square their round caps. */
static void add_caps(const vl_polylines *polylines, const vl_line_run *run,
                     vl_draw_command command) {
  const vl_render_context *context = polylines->mesh->context;
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  command.kind = VL_FILL;
  for (int end = 0; end < 2; end++) {
    double place = end ? run->to : run->from;
    vl_vector at = vl_polyline_vertex(polylines, polyline, place).at;
    int beyond = run->polyline + 2 * end - 1;
    bool last = beyond < 0 || beyond == polylines->list.count ||
                polylines->list.at[beyond].line != polyline->line;
    if (last && place == end * (polyline->count - 1) &&
        vl_boxes_meet(vl_box_of(at, at), context->window))
      vl_path_circle(vl_emit(context, command), vl_flat(at), command.width / 2);
  }
}

void vl_stroke_run(const vl_polylines *polylines, const vl_line_run *run,
                   const vl_line_run *sequel) {
  const vl_render_context *context = polylines->mesh->context;
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  const vl_line_style *pen = vl_polyline_pen(polylines, polyline);
  vl_draw_command command = {.kind = VL_STROKE,
                             .color = pen->color,
                             .opacity = pen->opacity,
                             .width = pen->width,
                             .object = pen->dash != 0 ? polyline->object : -1,
                             .role = polyline->role};
  if (run->invisibility != 0 && context->objects[polyline->object].show_hidden) {
    command.width = vl_max(HIDDEN_WIDTH * pen->width, vl_min(pen->width, THINNEST_HIDDEN));
    command.opacity *= HIDDEN_OPACITY;
    command.dash = HIDDEN_DASH * vl_max(pen->width, THINNEST_DASHED);
    command.object = -1;
  }
  bool cut = run->from > 0 || run->to < polyline->count - 1;
  command.butt = cut && pen->width > WIDEST_ROUND && pen->dash == 0 && command.dash == 0;
  vl_path *path = path_for(context, command);
  vl_arena_tick(context->arena);
  if (polyline->curve.shape) {
    vl_vector joint = polylines->vertices.at[polyline->first].at;
    trace_run(polylines, run, false, path);
    if (sequel)
      trace_run(polylines, sequel, vl_boxes_meet(vl_box_of(joint, joint), context->window), path);
  } else {
    draw_runs(polylines, (const vl_line_run *[]){run, sequel}, path);
  }
  if (command.butt && !sequel && pen->opacity >= 1)
    add_caps(polylines, run, command);
}
