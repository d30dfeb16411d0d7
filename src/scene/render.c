/* Puts the picture in order. What an opaque surface hides is gone by now, so those surfaces come
 * first; then, from the deepest layer to the nearest, its translucent surfaces, lines and markers.
 */
#include "formula/error.h"
#include "scene/crossings.h"
#include "scene/fills.h"
#include "scene/markers.h"
#include "scene/strokes.h"

/* The order within one layer. */
typedef enum {
  HIDDEN_LINE,
  HIDDEN_MARKER,
  ISOLINE,
  OUTLINE,
  LINE,
  OVER_LINE,
  MARKER,
  OVER_MARKER
} pass;

typedef struct {
  int layer;
  pass pass;
  double depth; /* of a marker */
  int number;
  int marker;
  const vl_run *run, *sequel;
} entry;

typedef VL_LIST(entry) entries;

static int by_order(const void *first, const void *second) {
  const entry *a = first, *b = second;
  return a->layer != b->layer   ? b->layer - a->layer
         : a->pass != b->pass   ? (int)a->pass - (int)b->pass
         : a->depth != b->depth ? vl_order(a->depth, b->depth)
                                : a->number - b->number;
}

static void add_entry(vl_job *job, entries *list, entry e) {
  e.number = list->count;
  e.layer = e.layer == VL_HIDDEN ? 0 : e.layer;
  VL_PUSH(job, *list, e);
}

/* Adds the runs of one strand. If it is closed, its last run goes on into its first. */
static void add_runs(const vl_strands *strands, const vl_run *runs, int count, entries *list) {
  const vl_shot *shot = strands->mesh->shot;
  const vl_strand *strand = &strands->list.at[runs->strand];
  const vl_bead *beads = &strands->beads.at[strand->first];
  bool wraps = count > 1 && runs[0].layer == runs[count - 1].layer &&
               vl_norm(vl_minus(beads[0].at, beads[strand->count - 1].at)) < VL_CHORD_ERROR;
  pass own = vl_strand_is_free(strands, strand) ? LINE
             : strand->role == VL_OWN_PEN       ? OUTLINE
                                                : ISOLINE;
  for (int i = wraps; i < count; i++) {
    entry e = {runs[i].layer, runs[i].layer == VL_HIDDEN ? HIDDEN_LINE : own, .run = &runs[i],
               .sequel = wraps && i == count - 1 ? runs : NULL};
    if (e.layer >= 0 || (e.layer == VL_HIDDEN && shot->things[strand->thing].show_hidden))
      add_entry(shot->job, list, e);
  }
}

static void add_bridges(vl_job *job, const vl_runs *bridges, pass own, entries *list) {
  for (int i = 0; i < bridges->count; i++)
    add_entry(job, list, (entry){bridges->at[i].layer, own, .run = &bridges->at[i]});
}

static void add_markers(const vl_mesh *mesh, entries *list) {
  const vl_shot *shot = mesh->shot;
  for (int i = 0; i < shot->thing_count; i++) {
    const vl_thing *thing = &shot->things[i];
    if (thing->kind != VL_MARKER)
      continue;
    vl_job_tick(shot->job);
    vl_vector at = vl_camera_place(&shot->camera, thing->points[0]);
    if (!vl_boxes_meet(vl_box_of(at, at), vl_box_grown(shot->clip, thing->radius)))
      continue;
    int layer = vl_marker_layer(mesh, i);
    /* Markers at one depth but for rounding keep their order. */
    entry e = {layer, layer == VL_HIDDEN ? HIDDEN_MARKER : MARKER,
               floor(at.z / VL_CHORD_ERROR + 0.382), .marker = i};
    if (layer != VL_HIDDEN || thing->show_hidden)
      add_entry(shot->job, list, e);
  }
}

static void render(vl_job *job, void *context) {
  vl_shot *shot = context;
  shot->job = job;
  vl_mesh mesh;
  vl_mesh_build(shot, &mesh);
  vl_edges edges;
  vl_edges_find(&mesh, &edges);
  vl_fills fills;
  vl_fills_find(&edges, &fills);

  vl_strands strands = {.mesh = &mesh};
  vl_strands_add_outlines(&strands, &edges);
  vl_strands_add_lines(&strands);
  vl_strands_settle(&strands);
  vl_bridges bridges = vl_cross_strands(&strands);

  entries list = {0};
  const vl_run *runs = strands.runs.at;
  for (int first = 0, end = 0; first < strands.runs.count; first = end) {
    while (end < strands.runs.count && runs[end].strand == runs[first].strand)
      end++;
    add_runs(&strands, &runs[first], end - first, &list);
  }
  add_bridges(job, &bridges.over_lines, OVER_LINE, &list);
  add_bridges(job, &bridges.over_markers, OVER_MARKER, &list);
  add_markers(&mesh, &list);
  VL_SORT(list, by_order);

  vl_fills_paint_opaque(&fills);
  for (int i = 0; i < list.count; i++) {
    const entry *e = &list.at[i];
    vl_fills_paint_to(&fills, e->layer);
    if (e->run)
      vl_stroke_run(&strands, e->run, e->sequel);
    else
      vl_marker_paint(&edges, e->marker, e->pass == MARKER ? e->layer : VL_HIDDEN);
  }
  vl_fills_paint_to(&fills, 0);
  for (size_t i = 0; i < shot->drawing->count; i++)
    vl_job_check(job, !shot->drawing->marks[i].path.failed ||
                          vl_fail(job->error, VL_MEMORY, "out of memory for the scene's paths"));
}

bool vl_stage_render(const vl_stage *stage, double scale, vl_point2 origin, vl_box clip,
                     vl_measurer measurer, vl_drawing *drawing, vl_error *error) {
  vl_shot shot = vl_shot_of(stage, scale * stage->camera.radius, origin, clip);
  shot.measurer = measurer;
  shot.drawing = drawing;
  vl_job job = {0};
  bool done = vl_job_run(&job, render, &shot, error);
  vl_job_clear(&job);
  return done;
}
