#include "scene/visibility/cells.h"

enum {
  MOST_CORNERS = 48,
  CROWD = 12,   /* a cell with more edges across it is first halved, */
  HALVINGS = 24 /* but only so many times */
};
static const double ON_LINE = 1e-9; /* pt */
/* Where very many edges meet, a thin cell is not cut again: this many pt for each edge over its
 * triangle, up to the most. */
static const double SLIVER = 2e-4, WIDEST_SLIVER = 0.25;

typedef struct {
  vl_corner corners[MOST_CORNERS];
  int count;
} polygon;

static vl_corner between(const vl_corner *a, const vl_corner *b, double t) {
  vl_corner corner = {.at = vl_mix(a->at, b->at, t)};
  for (int f = 0; f < VL_FIELDS; f++)
    corner.values[f] = a->values[f] + (b->values[f] - a->values[f]) * t;
  return corner;
}

/* The part of a polygon whose sides[] from a line, times `sign`, are not negative. */
static void keep_side(const polygon *whole, const double *sides, double sign, int line,
                      polygon *part) {
  part->count = 0;
  for (int i = 0; i < whole->count && part->count + 2 <= MOST_CORNERS; i++) {
    int next = (i + 1) % whole->count;
    const vl_corner *a = &whole->corners[i];
    double from = sign * sides[i], to = sign * sides[next];
    if (from >= 0) {
      part->corners[part->count] = *a;
      part->corners[part->count++].line = from == 0 && to < 0 ? line : a->line;
    }
    if (from * to < 0) {
      part->corners[part->count] = between(a, &whole->corners[next], from / (from - to));
      part->corners[part->count++].line = from > 0 ? line : a->line;
    }
  }
}

/* How far each corner is from a line; false unless the line parts them. */
static bool find_sides(const polygon *p, vl_line line, double *sides) {
  bool left = false, right = false;
  for (int i = 0; i < p->count; i++) {
    double side = vl_line_side(line, p->corners[i].at);
    sides[i] = fabs(side) > ON_LINE ? side : 0;
    left |= sides[i] < 0;
    right |= sides[i] > 0;
  }
  return left && right;
}

static vl_box box_of(const polygon *p) {
  vl_box box = VL_NO_BOX;
  for (int i = 0; i < p->count; i++)
    box = vl_box_with(box, p->corners[i].at);
  return box;
}

static bool is_sliver(const polygon *p, double width) {
  vl_box box = box_of(p);
  double area = 0;
  for (int i = 2; i < p->count; i++)
    area += vl_area(p->corners[0].at, p->corners[i - 1].at, p->corners[i].at) / 2;
  return area < width * vl_max(box.x1 - box.x0, box.y1 - box.y0);
}

static int halving_line(vl_cells *cells, const polygon *p) {
  vl_box box = box_of(p);
  vl_vector middle = {(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2, 0};
  bool wide = box.x1 - box.x0 > box.y1 - box.y0;
  return vl_edges_line(cells->edges, middle, vl_plus(middle, (vl_vector){!wide, wide, 0}));
}

static void push_blade(vl_cells *cells, vl_edge edge, const double span[2]) {
  vl_edge part = {vl_mix(edge.from, edge.to, span[0]), vl_mix(edge.from, edge.to, span[1]),
                  edge.line};
  if (vl_flat_distance(part.from, part.to) > 100 * ON_LINE)
    VL_PUSH(cells->edges->mesh->context->arena, cells->blades, part);
}

static void add_cell(vl_cells *cells, const vl_triangle *triangle, const polygon *p, bool whole) {
  vl_arena *arena = cells->edges->mesh->context->arena;
  VL_PUSH(arena, cells->list, (vl_cell){triangle, cells->corners.count, p->count, 0, whole});
  VL_RESERVE(arena, cells->corners, cells->corners.count + p->count);
  for (int i = 0; i < p->count; i++)
    cells->corners.at[cells->corners.count++] = p->corners[i];
}

/* Cuts a polygon with the blades from `first` on, and takes them off the stack. */
static void cut(vl_cells *cells, const vl_triangle *triangle, const polygon *p, int first,
                int depth) {
  double sides[MOST_CORNERS];
  int line = -1;
  if (cells->blades.count - first > (depth < 2 ? CROWD : 0) && is_sliver(p, cells->sliver))
    cells->blades.count = first;
  if (cells->blades.count - first > CROWD && depth < HALVINGS) {
    line = halving_line(cells, p);
    line = find_sides(p, cells->edges->lines.at[line], sides) ? line : -1;
  }
  while (line < 0 && cells->blades.count > first && p->count + 2 < MOST_CORNERS &&
         depth < 8 * HALVINGS) {
    vl_edge *blade = &cells->blades.at[(first + cells->blades.count) / 2];
    line = find_sides(p, cells->edges->lines.at[blade->line], sides) ? blade->line : -1;
    *blade = cells->blades.at[--cells->blades.count];
  }
  if (line < 0)
    add_cell(cells, triangle, p, depth == 0);
  for (int sign = -1, end = cells->blades.count; sign <= 1 && line >= 0; sign += 2) {
    vl_line along = cells->edges->lines.at[line];
    for (int i = first; i < end; i++) {
      vl_edge blade = cells->blades.at[i];
      double span[2] = {0, 1};
      if (blade.line != line && vl_narrow(span, sign * vl_line_side(along, blade.from),
                                          sign * vl_line_side(along, blade.to)))
        push_blade(cells, blade, span);
    }
    polygon part;
    keep_side(p, sides, sign, line, &part);
    cut(cells, triangle, &part, end, depth + 1);
  }
  cells->blades.count = first;
}

/* Cuts off what is out of view, where the mesh is not whole. True if there was any. */
static bool confine(vl_cells *cells, polygon *p) {
  vl_box clip = cells->edges->mesh->context->window;
  if (vl_box_holds(clip, box_of(p)))
    return false;
  const vl_vector corners[4] = {
      {clip.x0, clip.y0, 0}, {clip.x1, clip.y0, 0}, {clip.x1, clip.y1, 0}, {clip.x0, clip.y1, 0}};
  for (int k = 0; k < 4; k++) {
    int index = vl_edges_line(cells->edges, corners[k], corners[(k + 1) % 4]);
    vl_line line = cells->edges->lines.at[index];
    double sides[MOST_CORNERS];
    polygon whole = *p;
    find_sides(&whole, line, sides);
    keep_side(&whole, sides, vl_line_side(line, corners[(k + 2) % 4]) > 0 ? 1 : -1, index, p);
  }
  return true;
}

void vl_cells_cut(vl_cells *cells, const vl_triangle *t, double values[3][VL_FIELDS]) {
  vl_edges *edges = cells->edges;
  const vl_render_context *context = edges->mesh->context;
  vl_bins_search(context->arena, &edges->bins, vl_triangle_box(t), 0);
  for (int i = 0; i < edges->bins.found.count; i++) {
    vl_edge edge = edges->list.at[edges->bins.found.at[i]];
    double span[2] = {0, 1}, margin = 4 * context->roundoff;
    bool over = vl_narrow(span, vl_height(t, edge.from) + margin, vl_height(t, edge.to) + margin);
    if (over && vl_narrow_to(t, edge.from, edge.to, span))
      push_blade(cells, edge, span);
  }
  polygon p;
  p.count = 3;
  for (int k = 0; k < 3; k++)
    p.corners[k] = (vl_corner){
        t->at[k], {values[k][VL_LIGHT], values[k][VL_COLOR], values[k][VL_REFLECTION]}, -1 - k};
  cells->sliver = vl_min(SLIVER * cells->blades.count, WIDEST_SLIVER);
  int depth = confine(cells, &p);
  if (p.count >= 3)
    cut(cells, t, &p, 0, depth);
  cells->blades.count = 0;
}

vl_vector vl_cell_point(const vl_cells *cells, const vl_cell *cell) {
  /* Weights of which no two agree keep it off any median, where an edge of the mesh may run. */
  const vl_corner *corners = &cells->corners.at[cell->first];
  vl_vector point = corners[0].at;
  for (int i = 1; i < cell->count; i++)
    point = vl_mix(point, corners[i].at, 1 / (0.8346268417 * i + 1.0986122887));
  return point;
}
