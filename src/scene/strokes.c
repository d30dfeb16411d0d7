#include "scene/strokes.h"

#include "scene/clip.h"
#include "scene/smooth.h"
#include "scene/trace.h"

/* pt: a wider line ends square where it is cut, or its cap would show on what hides it. */
static const double WIDEST_ROUND = 0.6;
static const double SILHOUETTE_FIT = 1; /* in the mesh's tolerances */

typedef struct {
  const vl_shot *shot;
  const vl_strand *strand;
} tracing;

static bool page_points(void *context, const double *parameters, size_t count, vl_point2 *points,
                        vl_error *error) {
  enum { BATCH = 32 };
  const tracing *t = context;
  vl_vector batch[BATCH];
  for (size_t done = 0; done < count; done += BATCH) {
    size_t size = count - done < BATCH ? count - done : BATCH;
    if (!vl_shape_along(t->strand->shape, t->strand->axis, t->strand->at, parameters + done, size,
                        batch, error))
      return false;
    for (size_t i = 0; i < size; i++)
      points[done + i] = vl_flat(vl_camera_place(&t->shot->camera, batch[i]));
  }
  return true;
}

static void trace_run(const vl_strands *strands, const vl_run *run, bool joined, vl_path *path) {
  const vl_shot *shot = strands->mesh->shot;
  const vl_strand *strand = &strands->list.at[run->strand];
  vl_trace trace = {page_points, &(tracing){shot, strand}, shot->clip,
                    .noise = vl_camera_noise(&shot->camera), .joined = joined};
  vl_job_check(shot->job, vl_trace_along(&trace, strand->shape, strand->axis,
                                         vl_strand_bead(strands, strand, run->from).parameter,
                                         vl_strand_bead(strands, strand, run->to).parameter, path,
                                         shot->job->error));
}

/* Draws runs that have no shape through their points. */
static void draw_runs(const vl_strands *strands, const vl_run *const runs[2], vl_path *path) {
  const vl_shot *shot = strands->mesh->shot;
  const vl_strand *strand = &strands->list.at[runs[0]->strand];
  VL_LIST(vl_point2) points = {0};
  for (int k = 0; k < 2 && runs[k]; k++)
    for (int i = (int)runs[k]->from + k; i < runs[k]->to + 1; i++) {
      double place = vl_clamp(i, runs[k]->from, runs[k]->to);
      VL_PUSH(shot->job, points, vl_flat(vl_strand_bead(strands, strand, place).at));
    }
  if (strand->smooth && points.count > 0) {
    vl_knot *knots = vl_job_allocate(shot->job, points.count, sizeof *knots);
    for (int i = 0; i < points.count; i++)
      knots[i] = (vl_knot){{points.at[i].x, points.at[i].y, 0}, SILHOUETTE_FIT * shot->tolerance};
    vl_path_move(path, points.at[0]);
    vl_smooth_line(knots, points.count, path);
    vl_job_free(knots);
  } else {
    vl_clip_polyline(path, shot->clip, points.at, points.count, false);
  }
  vl_job_free(points.at);
}

/* The path of the last mark if that is in the same pen, or else of a new one. */
static vl_path *path_for(const vl_shot *shot, vl_mark mark) {
  vl_mark *last = shot->drawing->count > 0 ? &shot->drawing->marks[shot->drawing->count - 1] : NULL;
  bool same = last && last->kind == VL_STROKE && last->thing == mark.thing &&
              last->role == mark.role && last->hidden == mark.hidden && last->butt == mark.butt &&
              last->width == mark.width && last->opacity == mark.opacity &&
              last->color.red == mark.color.red && last->color.green == mark.color.green &&
              last->color.blue == mark.color.blue;
  return same ? &last->path : vl_shot_mark(shot, mark);
}

/* Gives the true ends of a line that is otherwise cut square their round caps. */
static void add_caps(const vl_strands *strands, const vl_run *run, vl_mark mark) {
  const vl_shot *shot = strands->mesh->shot;
  const vl_strand *strand = &strands->list.at[run->strand];
  mark.kind = VL_FILL;
  for (int end = 0; end < 2; end++) {
    double place = end ? run->to : run->from;
    vl_vector at = vl_strand_bead(strands, strand, place).at;
    int beyond = run->strand + 2 * end - 1;
    bool last = beyond < 0 || beyond == strands->list.count ||
                strands->list.at[beyond].line != strand->line;
    if (last && place == end * (strand->count - 1) && vl_boxes_meet(vl_box_of(at, at), shot->clip))
      vl_path_circle(vl_shot_mark(shot, mark), vl_flat(at), mark.width / 2);
  }
}

void vl_stroke_run(const vl_strands *strands, const vl_run *run, const vl_run *sequel) {
  const vl_shot *shot = strands->mesh->shot;
  const vl_strand *strand = &strands->list.at[run->strand];
  const vl_line_style *pen = vl_strand_pen(strands, strand);
  vl_mark mark = {.kind = VL_STROKE,
                  .color = pen->color,
                  .opacity = pen->opacity,
                  .width = pen->width,
                  .thing = pen->dashed ? strand->thing : -1,
                  .role = strand->role,
                  .hidden = run->layer != 0 && shot->things[strand->thing].show_hidden};
  bool cut = run->from > 0 || run->to < strand->count - 1;
  mark.butt = cut && pen->width > WIDEST_ROUND && !pen->dashed && !mark.hidden;
  vl_path *path = path_for(shot, mark);
  vl_job_tick(shot->job);
  if (strand->shape) {
    vl_vector joint = strands->beads.at[strand->first].at;
    trace_run(strands, run, false, path);
    if (sequel)
      trace_run(strands, sequel, vl_boxes_meet(vl_box_of(joint, joint), shot->clip), path);
  } else {
    draw_runs(strands, (const vl_run *[]){run, sequel}, path);
  }
  if (mark.butt && !sequel && pen->opacity >= 1)
    add_caps(strands, run, mark);
}
