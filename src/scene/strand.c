#include "scene/strand.h"

enum { FIRST_STEPS = 8, ROUNDS = 24, MOST_PARTS = 16, MOST_POINTS = 2000000 };
/* pt: a run this short is a flicker at a silhouette, and takes its neighbour's layer. */
static const double FLICKER = 0.2;
/* pt: so is a longer one, up to the first length, that is no more than the second below a surface.
 */
static const double LONGEST_DIP = 5, DEEPEST_DIP = 0.5;

static const vl_shot *shot_of(const vl_strands *strands) {
  return strands->mesh->shot;
}

void vl_strands_begin(vl_strands *strands, vl_strand strand) {
  strand.first = strands->beads.count;
  VL_PUSH(shot_of(strands)->job, strands->list, strand);
}

/* A line that changes colour comes as many strands, end to end. */
static bool goes_on(const vl_strands *strands, const vl_strand *strand, vl_vector start) {
  return strand->first > 0 && vl_strand_is_free(strands, strand) &&
         vl_strand_is_free(strands, strand - 1) &&
         vl_norm(vl_minus(strands->beads.at[strand->first - 1].at, start)) < VL_CHORD_ERROR;
}

void vl_strands_extend(vl_strands *strands, vl_vector point, double parameter) {
  vl_bead bead = {point, parameter, 0};
  vl_strand *strand = &strands->list.at[strands->list.count - 1];
  if (strand->count == 0)
    strand->line = goes_on(strands, strand, point) ? strand[-1].line : strands->list.count - 1;
  if (strand->count++ > 0 || strand->line < strands->list.count - 1) {
    const vl_bead *last = &strands->beads.at[strands->beads.count - 1];
    bead.length = last->length + vl_flat_distance(last->at, point);
  }
  VL_PUSH(shot_of(strands)->job, strands->beads, bead);
}

static void find_changes(vl_strands *strands, const vl_strand *strand, double aside,
                         vl_changes *changes) {
  const vl_bead *beads = &strands->beads.at[strand->first];
  vl_vector last = beads[0].at;
  for (int i = 0; i < strand->count; i++) {
    vl_vector point = beads[i].at;
    if (aside != 0) {
      vl_vector way = vl_minus(beads[i + (i + 1 < strand->count)].at, beads[i - (i > 0)].at);
      point = vl_plus(point, vl_times(vl_unit((vl_vector){-way.y, way.x, 0}), aside));
    }
    if (i > 0)
      vl_changes_along(strands->mesh, last, point, i - 1, changes);
    last = point;
  }
}

/* A silhouette's own surface grazes it, and triangles may overshoot. So it is taken to have in
 * front of it only what is in front of the lines just beside it, on both sides. */
static void find_grazing_changes(vl_strands *strands, vl_strand *strand) {
  vl_job *job = shot_of(strands)->job;
  vl_changes sides[2] = {{0}, {0}};
  for (int k = 0; k < 2; k++) {
    find_changes(strands, strand, (2 * k - 1) * strands->mesh->slack[strand->thing], &sides[k]);
    VL_SORT(sides[k], vl_rising);
    VL_PUSH(job, sides[k], (vl_change){.at = INFINITY});
  }
  vl_change least = {.at = 0}, sums[2] = {least, least};
  for (const vl_change *next[2] = {sides[0].at, sides[1].at};
       vl_min(next[0]->at, next[1]->at) < INFINITY;) {
    int k = next[1]->at < next[0]->at;
    sums[k].opaque += next[k]->opaque;
    sums[k].translucent += next[k]->translucent;
    vl_change now = {next[k]++->at, sums[0].opaque > 0 && sums[1].opaque > 0,
                     .translucent = (int)vl_min(sums[0].translucent, sums[1].translucent)};
    VL_PUSH(job, strand->changes,
            (vl_change){now.at, now.opaque - least.opaque,
                        .translucent = now.translucent - least.translucent});
    least = now;
  }
  vl_job_free(sides[0].at);
  vl_job_free(sides[1].at);
}

/* A sum that is the same for the same line in the same pen, whichever way it runs. */
static vl_key signature(const vl_strands *strands, const vl_strand *strand) {
  const vl_line_style *pen = vl_strand_pen(strands, strand);
  const vl_thing *thing = &shot_of(strands)->things[strand->thing];
  bool plain = vl_strand_is_free(strands, strand) && !pen->dashed && pen->opacity >= 1;
  vl_vector sum = {pen->width + 3.1 * pen->color.red + 7.3 * thing->show_hidden,
                   pen->color.green + 2.3 * pen->color.blue + 7.3 * thing->halo,
                   plain ? 0 : 1 + 2.0 * strand->thing + strand->role};
  for (int k = 0; k <= 2 * (strand->count - 1); k++) {
    vl_vector p = vl_strand_bead(strands, strand, k / 2.0).at;
    vl_vector mixed = {p.x + 0.31 * p.y, p.y + 0.43 * p.z, p.z + 0.59 * p.x};
    sum = vl_plus(sum, vl_times(mixed, 1 / (1 + 1e-3 * vl_norm(mixed))));
  }
  return vl_key_of(sum, 1e3);
}

void vl_strands_end(vl_strands *strands) {
  vl_strand *strand = &strands->list.at[strands->list.count - 1];
  const vl_bead *beads = &strands->beads.at[strand->first];
  int known = strands->known.keys.count;
  /* A surface's line that has shrunk to a point is a pole, or is seen end on. */
  double least = vl_strand_is_free(strands, strand) ? 0
                 : strand->silhouette               ? 8 * FLICKER
                                                    : FLICKER;
  if (strand->count < 2 || beads[strand->count - 1].length - beads[0].length < least ||
      vl_table_number(shot_of(strands)->job, &strands->known, signature(strands, strand)) < known) {
    strands->beads.count = strand->first;
    strands->list.count--;
    return;
  }
  if (strand->silhouette)
    find_grazing_changes(strands, strand);
  else if (strands->mesh->triangles.count > 0)
    find_changes(strands, strand, 0, &strand->changes);
}

/* The page points at the parameters and half way between them. */
static vl_vector *sample(const vl_shot *shot, const vl_strand *strand, const vl_numbers *steps) {
  int count = 2 * steps->count - 1;
  double *at = vl_job_resize(shot->job, NULL, count, sizeof *at);
  vl_vector *points = vl_job_resize(shot->job, NULL, count, sizeof *points);
  for (int i = 0; i < count; i++)
    at[i] = steps->at[i / 2] + (steps->at[(i + 1) / 2] - steps->at[i / 2]) / 2;
  vl_job_check(shot->job, vl_shape_along(strand->shape, strand->axis, strand->at, at, count, points,
                                         shot->job->error));
  for (int i = 0; i < count; i++)
    points[i] = vl_camera_place(&shot->camera, points[i]);
  vl_job_free(at);
  return points;
}

/* The steps, with those in view divided where the curve strays from its chord. */
static vl_numbers divided(const vl_shot *shot, const vl_numbers *steps, const vl_vector *points) {
  vl_numbers finer = {0};
  for (int i = 0; i + 1 < steps->count; i++) {
    const vl_vector *p = &points[2 * i];
    double stray = vl_norm(vl_minus(p[1], vl_mix(p[0], p[2], 0.5)));
    double wanted = sqrt(stray / (VL_CHORD_ERROR + shot->noise));
    bool seen = vl_boxes_meet(vl_box_grown(vl_box_of(p[0], p[2]), 4 * stray), shot->clip);
    int parts = seen && wanted > 1 ? (int)ceil(vl_min(1.1 * wanted, MOST_PARTS)) : 1;
    for (int k = 0; k < parts; k++)
      VL_PUSH(shot->job, finer, steps->at[i] + (steps->at[i + 1] - steps->at[i]) / parts * k);
  }
  VL_PUSH(shot->job, finer, steps->at[steps->count - 1]);
  return finer;
}

void vl_strands_add_curve(vl_strands *strands, vl_strand strand, double from, double to) {
  const vl_shot *shot = shot_of(strands);
  vl_numbers steps = {0};
  vl_axis_steps(shot->job, strand.shape, strand.axis, from, to, FIRST_STEPS, 2, &steps);
  vl_strands_begin(strands, strand);
  for (int round = 1; steps.count > 0; round++) {
    vl_job_tick(shot->job);
    vl_vector *points = sample(shot, &strand, &steps);
    vl_numbers finer = divided(shot, &steps, points);
    if (finer.count == steps.count || finer.count > MOST_POINTS || round == ROUNDS) {
      for (int i = 0; i < steps.count; i++)
        vl_strands_extend(strands, points[2 * i], steps.at[i]);
      vl_job_free(finer.at);
      finer = (vl_numbers){0};
    }
    vl_job_free(points);
    vl_job_free(steps.at);
    steps = finer;
  }
  vl_strands_end(strands);
}

void vl_strands_add_lines(vl_strands *strands) {
  const vl_shot *shot = shot_of(strands);
  for (int i = 0; i < shot->thing_count; i++) {
    const vl_thing *thing = &shot->things[i];
    vl_strand strand = {.thing = i, .shape = thing->shape};
    if (thing->pens[VL_OWN_PEN].width <= 0)
      continue;
    if (thing->kind == VL_CURVE) {
      vl_strands_add_curve(strands, strand, thing->from, thing->to);
    } else if (thing->kind == VL_POLYLINE || thing->kind == VL_FACE) {
      vl_strands_begin(strands, strand);
      for (int k = 0; k < thing->point_count + (thing->kind == VL_FACE); k++)
        vl_strands_extend(strands,
                          vl_camera_place(&shot->camera, thing->points[k % thing->point_count]), 0);
      vl_strands_end(strands);
    }
  }
}

vl_bead vl_strand_bead(const vl_strands *strands, const vl_strand *strand, double place) {
  int i = (int)place;
  const vl_bead *a = &strands->beads.at[strand->first + i], *b = a + 1;
  double t = place - i;
  if (t == 0)
    return *a;
  return (vl_bead){vl_mix(a->at, b->at, t), a->parameter + (b->parameter - a->parameter) * t,
                   a->length + (b->length - a->length) * t};
}

double vl_strand_place(const vl_strands *strands, const vl_strand *strand, double length) {
  const vl_bead *beads = &strands->beads.at[strand->first];
  int low = 0, high = strand->count - 1;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    *(beads[middle].length <= length ? &low : &high) = middle;
  }
  return low +
         vl_clamp((length - beads[low].length) / (beads[high].length - beads[low].length), 0, 1);
}

int vl_strand_layer(const vl_strands *strands, int strand, double place) {
  int low = 0, high = strands->runs.count;
  while (high - low > 1) {
    int middle = (low + high) / 2;
    const vl_run *run = &strands->runs.at[middle];
    *(run->strand < strand || (run->strand == strand && run->from <= place) ? &low : &high) =
        middle;
  }
  return strands->runs.at[low].layer;
}

static double length_of(const vl_strands *strands, const vl_run *run) {
  const vl_strand *strand = &strands->list.at[run->strand];
  return vl_strand_bead(strands, strand, run->to).length -
         vl_strand_bead(strands, strand, run->from).length;
}

/* Whether a run, between two of one layer, only dips behind the mesh where the line grazes it. */
static bool is_dip(const vl_strands *strands, const vl_run *run, int layer) {
  if (run->layer == VL_ERASED || layer < 0 || run[1].layer != layer ||
      length_of(strands, run) > LONGEST_DIP)
    return false;
  vl_vector middle =
      vl_strand_bead(strands, &strands->list.at[run->strand], (run->from + run->to) / 2).at;
  return vl_layer_of_ball(strands->mesh, middle, DEEPEST_DIP, middle) == layer;
}

/* Joins those of a strand's runs, from `first` on, that agree or are flickers. */
static void join_runs(vl_strands *strands, int first, double flicker) {
  vl_run *runs = strands->runs.at;
  int last = first;
  for (int i = first + 1; i < strands->runs.count; i++) {
    if (last == first && length_of(strands, &runs[last]) < flicker)
      runs[last].layer = runs[i].layer;
    if (runs[i].layer == runs[last].layer || length_of(strands, &runs[i]) < flicker ||
        (flicker > 0 && i + 1 < strands->runs.count && is_dip(strands, &runs[i], runs[last].layer)))
      runs[last].to = runs[i].to;
    else
      runs[++last] = runs[i];
  }
  strands->runs.count = last + 1;
}

void vl_strands_settle(vl_strands *strands) {
  vl_job *job = shot_of(strands)->job;
  strands->runs.count = 0;
  for (int i = 0; i < strands->list.count; i++) {
    vl_job_tick(job);
    vl_strand *strand = &strands->list.at[i];
    VL_SORT(strand->changes, vl_rising);
    vl_change now = {0};
    int first = strands->runs.count;
    for (int k = 0; k <= strand->changes.count; k++) {
      vl_change next =
          k < strand->changes.count ? strand->changes.at[k] : (vl_change){.at = strand->count - 1};
      int layer = now.erasures > 0 ? VL_ERASED : now.opaque > 0 ? VL_HIDDEN : now.translucent;
      if (next.at - now.at > 1e-9)
        VL_PUSH(job, strands->runs, (vl_run){i, layer, now.at, next.at});
      now = (vl_change){next.at, now.opaque + next.opaque, now.translucent + next.translucent,
                        .erasures = now.erasures + next.erasures};
    }
    join_runs(strands, first, 0);
    join_runs(strands, first, FLICKER);
  }
}
