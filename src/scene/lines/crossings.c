#include "scene/lines/crossings.h"

#include "scene/lines/segments.h"

/* The gap on each side of a line, in pt and in its widths. */
static const double HALO = 0.7, HALO_WIDTHS = 0.3;
static const double LEAST_SINE = 0.03; /* lines that meet at less run together, and do not cross */
static const double FULL_SINE = 0.22;  /* below this, a gap grows no longer */

typedef struct {
  vl_polylines *polylines;
  vl_segment_index index;
  vl_line_runs runs;
  vl_bridges bridges;
} tangle;

/* A point of a polyline. */
typedef struct {
  int index;
  vl_polyline *polyline;
  const vl_line_style *pen;
  double place;
  vl_line_vertex vertex;
} spot;

static spot spot_on(const tangle *t, vl_line_segment s, double fraction) {
  vl_polyline *polyline = &t->polylines->list.at[s.polyline];
  return (spot){s.polyline, polyline, vl_polyline_pen(t->polylines, polyline), s.index + fraction,
                vl_polyline_vertex(t->polylines, polyline, s.index + fraction)};
}

/* Sets t->runs to the stretch of a line within `reach` of a spot, on however many polylines. */
static void find_runs(tangle *t, spot s, double reach) {
  const vl_polylines *polylines = t->polylines;
  const vl_polyline *list = polylines->list.at;
  double from = s.vertex.length - reach, to = s.vertex.length + reach;
  int i = s.index, invisibility = vl_polyline_invisibility(polylines, s.index, s.place);
  while (i > s.polyline->line && polylines->vertices.at[list[i].first].length > from)
    i--;
  t->runs.count = 0;
  for (; i < polylines->list.count && list[i].line == s.polyline->line &&
         polylines->vertices.at[list[i].first].length < to;
       i++) {
    vl_line_run run = {i, invisibility, vl_polyline_place(polylines, &list[i], from),
                       vl_polyline_place(polylines, &list[i], to)};
    if (run.from < run.to)
      VL_PUSH(polylines->mesh->context->arena, t->runs, run);
  }
}

/* A second coat would show on a line that is dashed or translucent. */
static void add_bridge(tangle *t, vl_line_runs *bridges, spot s, double reach) {
  find_runs(t, s, reach);
  for (int i = 0; i < t->runs.count && s.pen->dash == 0 && s.pen->opacity >= 1; i++)
    VL_PUSH(t->polylines->mesh->context->arena, *bridges, t->runs.at[i]);
}

static void erase(tangle *t, spot s, double reach) {
  vl_arena *arena = t->polylines->mesh->context->arena;
  find_runs(t, s, reach);
  for (int i = 0; i < t->runs.count; i++) {
    vl_changes *changes = &t->polylines->list.at[t->runs.at[i].polyline].changes;
    VL_PUSH(arena, *changes, (vl_change){t->runs.at[i].from, .erasures = 1});
    VL_PUSH(arena, *changes, (vl_change){t->runs.at[i].to, .erasures = -1});
  }
}

static void pass_over(tangle *t, spot near, spot far, double sine) {
  const vl_render_context *context = t->polylines->mesh->context;
  int invisibility = vl_polyline_invisibility(t->polylines, near.index, near.place);
  int other = vl_polyline_invisibility(t->polylines, far.index, far.place);
  double gap = near.vertex.at.z - far.vertex.at.z, widths = near.pen->width + far.pen->width;
  if (invisibility < 0 || other < 0 || gap < widths / 2)
    return;
  double slant = sqrt(1 - vl_min(sine * sine, 1));
  sine = vl_max(sine, FULL_SINE);
  double halo = HALO + (0.5 + HALO_WIDTHS) * near.pen->width;
  double reach = (halo + slant * far.pen->width / 2) / sine;
  /* A gap in a loop this small would leave nothing of it. */
  bool tight = near.polyline->line == far.polyline->line &&
               fabs(near.vertex.length - far.vertex.length) < 3 * reach;
  if (context->objects[near.polyline->object].halo && gap > halo && !tight) {
    erase(t, far, reach);
  } else if (far.index > near.index && invisibility == other &&
             !vl_same_color(near.pen->color, far.pen->color)) {
    add_bridge(t, &t->bridges.over_lines, near, widths / 2 / sine + 0.1);
  }
}

static void cross(tangle *t, vl_line_segment first, vl_line_segment second) {
  const vl_line_vertex *a = first.ends, *b = second.ends;
  double a0 = vl_area(b[0].at, b[1].at, a[0].at), a1 = vl_area(b[0].at, b[1].at, a[1].at);
  double b0 = vl_area(a[0].at, a[1].at, b[0].at), b1 = vl_area(a[0].at, a[1].at, b[1].at);
  /* Symmetry puts crossings exactly at points, so both segments there may claim one. */
  double s = a0 / (a0 - a1), u = b0 / (b0 - b1);
  if (!(vl_max(fabs(s - 0.5), fabs(u - 0.5)) <= 0.5 + 1e-6 && s == s))
    return;
  double sine = fabs(a0 - a1) / ((a[1].length - a[0].length) * (b[1].length - b[0].length));
  spot p = spot_on(t, first, vl_clamp(s, 0, 1)), q = spot_on(t, second, vl_clamp(u, 0, 1));
  if (sine > LEAST_SINE)
    pass_over(t, p.vertex.at.z > q.vertex.at.z ? p : q, p.vertex.at.z > q.vertex.at.z ? q : p,
              sine);
}

static void pass_marker(tangle *t, const vl_object *marker, double widest) {
  const vl_render_context *context = t->polylines->mesh->context;
  vl_vector center = vl_camera_place(&context->camera, marker->points[0]);
  vl_bins_search(context->arena, &t->index.bins,
                 vl_box_grown(vl_box_of(center, center), marker->radius + widest / 2), 0);
  for (int i = 0; i < t->index.bins.found.count; i++) {
    vl_line_segment s = t->index.segments.at[t->index.bins.found.at[i]];
    const vl_line_vertex *b = s.ends;
    vl_vector along = vl_minus(b[1].at, b[0].at), off = vl_minus(center, b[0].at);
    along.z = 0;
    spot near = spot_on(t, s, vl_clamp(vl_dot(off, along) / vl_dot(along, along), 0, 1));
    double reach = marker->radius + near.pen->width / 2;
    /* A line through the marker's own point stays under it, however steeply it rises. */
    if (vl_flat_distance(near.vertex.at, center) < reach &&
        near.vertex.at.z - center.z > 4 * reach &&
        vl_off_segment(center, b[0].at, b[1].at) > 4 * reach &&
        vl_polyline_invisibility(t->polylines, near.index, near.place) >= 0)
      add_bridge(t, &t->bridges.over_markers, near, reach);
  }
}

vl_bridges vl_cross_polylines(vl_polylines *polylines) {
  const vl_render_context *context = polylines->mesh->context;
  tangle t = {.polylines = polylines};
  /* Halos would only fray a solid patch of ink. */
  if (vl_segment_index_build(&t.index, polylines, true, 1e-6)) {
    vl_bins *bins = &t.index.bins;
    for (int i = 0; i < t.index.segments.count; i++) {
      vl_bins_search(context->arena, bins, bins->boxes[i], i + 1);
      for (int k = 0; k < bins->found.count; k++)
        cross(&t, t.index.segments.at[i], t.index.segments.at[bins->found.at[k]]);
    }
    double widest = 0;
    for (int i = 0; i < context->object_count; i++)
      widest = vl_max(widest, context->objects[i].pens[VL_OWN_PEN].width);
    for (int i = 0; i < context->object_count; i++)
      if (context->objects[i].kind == VL_OBJECT_MARKER && context->objects[i].radius > 0)
        pass_marker(&t, &context->objects[i], widest);
    vl_polylines_settle(polylines);
  }
  vl_segment_index_free(&t.index);
  return t.bridges;
}
