/* The boundary of a union of cells is the sum of their boundaries, in which opposite sides cancel.
 * The sum is taken along each line, so cells need not meet corner to corner; and since it is closed
 * whatever was decided about each cell, a wrong decision stays as small as its cell. */
#include "scene/shading/region.h"

#include "path/smooth.h"
#include "scene/tessellation/contours.h"

static const double SAME_PLACE = 1e-8, SAME_VALUE = 1e-6;
/* In the mesh's tolerances: how closely a path follows the rim; and a contour where the surface
 * faces the viewer, which is far from any silhouette, and shows only a faint step. */
static const double RIM_FIT = 1.2, CONTOUR_FIT = 4, THIN = 0.5;

static const vl_render_context *context_of(const vl_region *region) {
  return region->cells->edges->mesh->context;
}

static const vl_corner *corners_of(const vl_region *region, const vl_cell *cell) {
  return &region->cells->corners.at[cell->first];
}

/* Whether the side from corner k of a whole triangle cancels against its neighbour's. */
static bool is_inner(const vl_region *region, const vl_cell *cell, int k) {
  int neighbour = cell->whole ? cell->triangle->neighbours[k] : -1;
  if (neighbour < 0 || !region->whole[neighbour])
    return false;
  const vl_corner *own = corners_of(region, cell), *from = &own[k], *to = &own[(k + 1) % 3];
  const vl_corner *other =
      corners_of(region, &region->cells->list.at[region->whole[neighbour] - 1]);
  for (int n = 0; n < 3; n++)
    if (other[n].at.x == to->at.x && other[n].at.y == to->at.y)
      return fabs(other[n].values[region->field] - to->values[region->field]) < 1e-12 &&
             fabs(other[(n + 1) % 3].values[region->field] - from->values[region->field]) < 1e-12;
  return false;
}

static void add_sides(vl_region *region, const vl_cell *cell) {
  vl_edges *edges = region->cells->edges;
  const vl_corner *corners = corners_of(region, cell);
  for (int k = 0; k < cell->count; k++) {
    if (is_inner(region, cell, k))
      continue;
    const vl_corner *ends[2] = {&corners[k], &corners[(k + 1) % cell->count]};
    const vl_vector *at = cell->triangle->at;
    int line = ends[0]->line;
    line = line >= 0 ? line : vl_edges_line(edges, at[-1 - line], at[-line % 3]);
    double places[2] = {vl_line_place(edges->lines.at[line], ends[0]->at),
                        vl_line_place(edges->lines.at[line], ends[1]->at)};
    int back = places[0] > places[1];
    vl_side side = {places[back],
                    places[!back],
                    {ends[back]->values[region->field], ends[!back]->values[region->field]},
                    line,
                    back ? -1 : 1};
    if (side.to - side.from > SAME_PLACE)
      VL_PUSH(context_of(region)->arena, region->sides, side);
  }
}

static double value_at(const vl_side *side, double place) {
  double t = vl_clamp((place - side->from) / (side->to - side->from), 0, 1);
  return side->values[0] + (side->values[1] - side->values[0]) * t;
}

/* Adds to the rim what is left of the active sides between two places. */
static void add_stretch(vl_region *region, double from, double to) {
  vl_sides *rim = &region->rim;
  int first = rim->count;
  for (int i = 0; i < region->active.count; i++) {
    const vl_side *side = &region->active.at[i];
    vl_side part = {
        from, to, {value_at(side, from), value_at(side, to)}, side->line, side->winding};
    int k = first;
    while (k < rim->count && (fabs(rim->at[k].values[0] - part.values[0]) > SAME_VALUE ||
                              fabs(rim->at[k].values[1] - part.values[1]) > SAME_VALUE))
      k++;
    if (k == rim->count)
      VL_PUSH(context_of(region)->arena, *rim, part);
    else if ((rim->at[k].winding += part.winding) == 0)
      rim->at[k] = rim->at[--rim->count];
  }
}

/* Sweeps along the sides of one line, which are sorted by their starts. */
static void sum_line(vl_region *region, const vl_side *sides, int count) {
  vl_sides *active = &region->active;
  active->count = 0;
  double from = 0;
  for (int next = 0; next < count || active->count > 0;) {
    from = active->count > 0 ? from : sides[next].from;
    while (next < count && sides[next].from <= from + SAME_PLACE)
      VL_PUSH(context_of(region)->arena, *active, sides[next]), next++;
    double to = next < count ? sides[next].from : INFINITY;
    for (int i = 0; i < active->count; i++)
      to = vl_min(to, active->at[i].to);
    add_stretch(region, from, to);
    from = to;
    for (int i = active->count - 1; i >= 0; i--)
      if (active->at[i].to <= from + SAME_PLACE)
        active->at[i] = active->at[--active->count];
  }
}

static int by_line(const void *first, const void *second) {
  const vl_side *a = first, *b = second;
  return a->line != b->line ? a->line - b->line : vl_order(a->from, b->from);
}

static void mark_whole(vl_region *region, bool set) {
  const vl_triangle *triangles = region->cells->edges->mesh->triangles.at;
  for (int i = 0; i < region->count; i++) {
    const vl_cell *cell = &region->cells->list.at[region->members[i]];
    if (cell->whole)
      region->whole[cell->triangle - triangles] = set ? region->members[i] + 1 : 0;
  }
}

void vl_region_set(vl_region *region, const int *members, int count, vl_cell_field field) {
  vl_arena *arena = context_of(region)->arena;
  if (!region->whole)
    region->whole = vl_arena_allocate(arena, region->cells->edges->mesh->triangles.count,
                                      sizeof *region->whole);
  region->members = members;
  region->count = count;
  region->field = field;
  region->sides.count = region->rim.count = 0;
  mark_whole(region, true);
  for (int i = 0; i < count; i++)
    add_sides(region, &region->cells->list.at[members[i]]);
  mark_whole(region, false);
  VL_SORT(region->sides, by_line);
  for (int first = 0, end = 0; first < region->sides.count; first = end) {
    vl_arena_tick(arena);
    while (end < region->sides.count && region->sides.at[end].line == region->sides.at[first].line)
      end++;
    sum_line(region, &region->sides.at[first], end - first);
  }
}

static void link_along(vl_region *region, int line, double from, double to, int winding) {
  const vl_render_context *context = context_of(region);
  vl_line along = region->cells->edges->lines.at[line];
  vl_chain_link link = {vl_line_point(along, winding > 0 ? from : to),
                        vl_line_point(along, winding > 0 ? to : from),
                        RIM_FIT * context->tolerance};
  for (; winding != 0; winding += winding > 0 ? -1 : 1)
    VL_PUSH(context->arena, region->chains.links, link);
}

/* Links the parts of the sides of one stretch on which the field is between two levels. */
static void link_stretch(vl_region *region, const vl_side *sides, int count,
                         const double levels[2]) {
  double from = sides->from;
  while (from < sides->to) {
    double to = sides->to;
    int winding = 0;
    for (const vl_side *side = sides; side < sides + count; side++) {
      bool above[2];
      for (int k = 0; k < 2; k++) {
        above[k] = side->values[0] >= levels[k];
        if (above[k] != (side->values[1] >= levels[k])) {
          double t = (levels[k] - side->values[0]) / (side->values[1] - side->values[0]);
          double change = side->from + (side->to - side->from) * t;
          to = change > from ? vl_min(change, to) : to;
          above[k] ^= change <= from;
        }
      }
      winding += above[0] && !above[1] ? side->winding : 0;
    }
    if (winding != 0)
      link_along(region, sides->line, from, to, winding);
    from = to;
  }
}

/* Closes the links that are there with the rim, and draws the loops. */
static void draw(vl_region *region, const double levels[2], vl_path *path) {
  const vl_render_context *context = context_of(region);
  const vl_side *rim = region->rim.at;
  for (int first = 0, end = 0; first < region->rim.count; first = end) {
    while (end < region->rim.count && rim[end].from == rim[first].from &&
           rim[end].line == rim[first].line)
      end++;
    link_stretch(region, &rim[first], end - first, levels);
  }
  vl_chains *chains = &region->chains;
  vl_chains_join(context->arena, chains, true);
  for (const int *start = chains->starts.at; start < chains->starts.at + chains->starts.count;
       start++) {
    vl_arena_tick(context->arena);
    vl_smooth_loop(&chains->samples.at[start[0]], start[1] - start[0], THIN * context->tolerance,
                   path);
  }
}

void vl_region_outline(vl_region *region, vl_path *path) {
  vl_region_part(region, -1, -1, path);
}

/* Adds a cell's piece of a contour, which has the greater values on the same hand as the cell's
 * sides have the cell. */
static void contour_cell(vl_region *region, const vl_cell *cell, int level, double tolerance) {
  const vl_corner *corners = corners_of(region, cell), *a = &corners[cell->count - 1];
  vl_contour_link piece = {.link.tolerance = tolerance, .next = region->first_link.at[level]};
  for (const vl_corner *b = corners; b < corners + cell->count; a = b++) {
    double from = a->values[region->field] - region->levels[level];
    double to = b->values[region->field] - region->levels[level];
    if ((from >= 0) != (to >= 0)) {
      vl_vector point = vl_mix(a->at, b->at, from / (from - to));
      *(from >= 0 ? &piece.link.from : &piece.link.to) = (vl_vector){point.x, point.y, 0};
    }
  }
  region->first_link.at[level] = VL_PUSH(context_of(region)->arena, region->contours, piece);
}

void vl_region_contour(vl_region *region, const double *levels, int count, bool sharp) {
  const vl_render_context *context = context_of(region);
  region->levels = levels;
  region->contours.count = region->first_link.count = 0;
  for (int i = 0; i < count; i++)
    VL_PUSH(context->arena, region->first_link, -1);
  for (int i = 0; i < region->count; i++) {
    vl_arena_tick(context->arena);
    const vl_cell *cell = &region->cells->list.at[region->members[i]];
    const vl_corner *corners = corners_of(region, cell);
    double low = INFINITY, high = -INFINITY, facing = cell->triangle->normal.z;
    for (int k = 0; k < cell->count; k++) {
      low = vl_min(low, corners[k].values[region->field]);
      high = vl_max(high, corners[k].values[region->field]);
    }
    double fit = sharp ? RIM_FIT : vl_min(RIM_FIT + 3 * CONTOUR_FIT * facing * facing, CONTOUR_FIT);
    for (int level = vl_levels_below(levels, count, low); level < count && levels[level] <= high;
         level++)
      contour_cell(region, cell, level, fit * context->tolerance);
  }
}

void vl_region_part(vl_region *region, int above, int below, vl_path *path) {
  const int bounds[2] = {above, below};
  double levels[2] = {-INFINITY, INFINITY};
  for (int k = 0; k < 2; k++) {
    if (bounds[k] < 0)
      continue;
    levels[k] = region->levels[bounds[k]];
    for (int i = region->first_link.at[bounds[k]]; i >= 0; i = region->contours.at[i].next) {
      vl_chain_link link = region->contours.at[i].link;
      VL_PUSH(context_of(region)->arena, region->chains.links,
              k == 0 ? link : (vl_chain_link){link.to, link.from, link.tolerance});
    }
  }
  draw(region, levels, path);
}
