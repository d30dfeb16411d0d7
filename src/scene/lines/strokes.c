#include "scene/lines/strokes.h"

#include "path/clip.h"
#include "path/smooth.h"
#include "path/trace.h"

/* pt: a wider line ends square where it is cut, or its cap would show on what hides it. */
static const double WIDEST_ROUND = 0.6;
static const double SILHOUETTE_FIT = 1; /* in the mesh's tolerances */

typedef struct {
  const vl_render_context *shot;
  const vl_polyline *polyline;
} tracing;

static bool page_points(void *context, const double *parameters, size_t count, vl_point2 *points,
                        vl_error *error) {
  enum { BATCH = 32 };
  const tracing *t = context;
  vl_vector batch[BATCH];
  for (size_t done = 0; done < count; done += BATCH) {
    size_t size = count - done < BATCH ? count - done : BATCH;
    if (!vl_shape_along(t->polyline->shape, t->polyline->axis, t->polyline->at, parameters + done,
                        size, batch, error))
      return false;
    for (size_t i = 0; i < size; i++)
      points[done + i] = vl_flat(vl_camera_place(&t->shot->camera, batch[i]));
  }
  return true;
}

static void trace_run(const vl_polylines *polylines, const vl_run *run, bool joined,
                      vl_path *path) {
  const vl_render_context *shot = polylines->mesh->shot;
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  vl_trace trace = {page_points, &(tracing){shot, polyline}, shot->clip,
                    .noise = vl_camera_noise(&shot->camera), .joined = joined};
  vl_arena_check(shot->arena,
                 vl_trace_along(&trace, polyline->shape, polyline->axis,
                                vl_polyline_vertex(polylines, polyline, run->from).parameter,
                                vl_polyline_vertex(polylines, polyline, run->to).parameter, path,
                                shot->arena->error));
}

/* Draws runs that have no shape through their points. */
static void draw_runs(const vl_polylines *polylines, const vl_run *const runs[2], vl_path *path) {
  const vl_render_context *shot = polylines->mesh->shot;
  const vl_polyline *polyline = &polylines->list.at[runs[0]->polyline];
  VL_LIST(vl_point2) points = {0};
  for (int k = 0; k < 2 && runs[k]; k++)
    for (int i = (int)runs[k]->from + k; i < runs[k]->to + 1; i++) {
      double place = vl_clamp(i, runs[k]->from, runs[k]->to);
      VL_PUSH(shot->arena, points, vl_flat(vl_polyline_vertex(polylines, polyline, place).at));
    }
  if (polyline->smooth && points.count > 0) {
    vl_knot *knots = vl_arena_allocate(shot->arena, points.count, sizeof *knots);
    for (int i = 0; i < points.count; i++)
      knots[i] = (vl_knot){{points.at[i].x, points.at[i].y, 0}, SILHOUETTE_FIT * shot->tolerance};
    vl_path_move(path, points.at[0]);
    vl_smooth_line(knots, points.count, path);
    vl_arena_free(knots);
  } else {
    vl_clip_polyline(path, shot->clip, points.at, points.count, false);
  }
  vl_arena_free(points.at);
}

/* The path of the last mark if that is in the same pen, or else of a new one. */
static vl_path *path_for(const vl_render_context *shot, vl_mark mark) {
  vl_mark *last = shot->drawing->count > 0 ? &shot->drawing->marks[shot->drawing->count - 1] : NULL;
  bool same = last && last->kind == VL_STROKE && last->object == mark.object &&
              last->role == mark.role && last->hidden == mark.hidden && last->butt == mark.butt &&
              last->width == mark.width && last->opacity == mark.opacity &&
              last->color.red == mark.color.red && last->color.green == mark.color.green &&
              last->color.blue == mark.color.blue;
  return same ? &last->path : vl_shot_mark(shot, mark);
}

/* Gives the true ends of a line that is otherwise cut square their round caps. */
static void add_caps(const vl_polylines *polylines, const vl_run *run, vl_mark mark) {
  const vl_render_context *shot = polylines->mesh->shot;
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  mark.kind = VL_FILL;
  for (int end = 0; end < 2; end++) {
    double place = end ? run->to : run->from;
    vl_vector at = vl_polyline_vertex(polylines, polyline, place).at;
    int beyond = run->polyline + 2 * end - 1;
    bool last = beyond < 0 || beyond == polylines->list.count ||
                polylines->list.at[beyond].line != polyline->line;
    if (last && place == end * (polyline->count - 1) &&
        vl_boxes_meet(vl_box_of(at, at), shot->clip))
      vl_path_circle(vl_shot_mark(shot, mark), vl_flat(at), mark.width / 2);
  }
}

void vl_stroke_run(const vl_polylines *polylines, const vl_run *run, const vl_run *sequel) {
  const vl_render_context *shot = polylines->mesh->shot;
  const vl_polyline *polyline = &polylines->list.at[run->polyline];
  const vl_line_style *pen = vl_polyline_pen(polylines, polyline);
  vl_mark mark = {.kind = VL_STROKE,
                  .color = pen->color,
                  .opacity = pen->opacity,
                  .width = pen->width,
                  .object = pen->dashed ? polyline->object : -1,
                  .role = polyline->role,
                  .hidden = run->layer != 0 && shot->objects[polyline->object].show_hidden};
  bool cut = run->from > 0 || run->to < polyline->count - 1;
  mark.butt = cut && pen->width > WIDEST_ROUND && !pen->dashed && !mark.hidden;
  vl_path *path = path_for(shot, mark);
  vl_arena_tick(shot->arena);
  if (polyline->shape) {
    vl_vector joint = polylines->vertices.at[polyline->first].at;
    trace_run(polylines, run, false, path);
    if (sequel)
      trace_run(polylines, sequel, vl_boxes_meet(vl_box_of(joint, joint), shot->clip), path);
  } else {
    draw_runs(polylines, (const vl_run *[]){run, sequel}, path);
  }
  if (mark.butt && !sequel && pen->opacity >= 1)
    add_caps(polylines, run, mark);
}
