#include "scene/visibility/edges.h"

#include "base/sets.h"
#include "scene/visibility/visibility.h"

enum { MOST_CROSSINGS = 2000000 };
/* Lines that agree this well, in radians and in pt, are one. */
static const double SAME_ANGLE = 1e-10, SAME_OFFSET = 1e-7;
static const double SHORTEST = 1e-7; /* pt */
/* With a greater cosine between them, curved surfaces may only touch; and so may flat ones. */
static const double TOUCHING = 0.97, FLAT_TOUCHING = 0.999999;

int vl_edges_line(vl_edges *edges, vl_vector a, vl_vector b) {
  /* Either order of the points must give the same bits, and no likely direction may be a tie. */
  if ((b.x - a.x) + 0.7390851332 * (b.y - a.y) < 0) {
    vl_vector first = b;
    b = a;
    a = first;
  }
  double length = vl_flat_distance(a, b);
  vl_line line = {{(b.y - a.y) / length, (a.x - b.x) / length}, 0};
  line.offset = vl_line_side(line, a);
  vl_vector name = {line.normal.x / SAME_ANGLE, line.normal.y / SAME_ANGLE,
                    line.offset / SAME_OFFSET};
  vl_arena *arena = edges->mesh->context->arena;
  int number = vl_hash_number(arena, &edges->line_numbers, vl_key_of(name, 1));
  if (number == edges->lines.count)
    VL_PUSH(arena, edges->lines, line);
  return number;
}

static void add_edge(vl_edges *edges, vl_vector from, vl_vector to) {
  if (vl_flat_distance(from, to) > SHORTEST)
    VL_PUSH(edges->mesh->context->arena, edges->list, (vl_edge){from, to, -1});
}

/* The segment in which a triangle passes below another's plane; false if there is none. */
static bool pass_through(const vl_triangle *t, const vl_triangle *plane, double roundoff,
                         vl_vector ends[2]) {
  double heights[3];
  int below = 0, above = 0, found = 0;
  for (int k = 0; k < 3; k++) {
    heights[k] = vl_height(plane, t->at[k]);
    below += heights[k] < -roundoff;
    above += heights[k] > roundoff;
  }
  if (below + above == 0 || below == 3 || above == 3)
    return false;
  for (int k = 0; k < 3; k++) {
    double from = heights[k], to = heights[(k + 1) % 3];
    if (fabs(from) <= roundoff)
      ends[found++] = t->at[k];
    else if (fabs(to) > roundoff && from * to < 0)
      ends[found++] = vl_mix(t->at[k], t->at[(k + 1) % 3], from / (from - to));
  }
  return found == 2;
}

static bool is_at(vl_vector a, vl_vector b) {
  return a.x == b.x && a.y == b.y && a.z == b.z;
}

/* Whether a triangle's surface has an outline, but not yet along this segment. */
static bool wants_line(const vl_render_context *context, const vl_triangle *t,
                       const vl_vector ends[2]) {
  for (int k = 0; k < 6; k++)
    if (t->neighbours[k / 2] < 0 && is_at(ends[k % 2], t->at[k / 2]) &&
        is_at(ends[1 - k % 2], t->at[(k / 2 + 1) % 3]))
      return false;
  return context->objects[t->object].pens[VL_OWN_PEN].width > 0;
}

/* That of the true surface, which does not jump from triangle to triangle. */
static vl_vector mean_normal(const vl_scene_mesh *mesh, const vl_triangle *t) {
  vl_vector sum = mesh->vertices.at[t->vertices[0]].normal;
  for (int k = 1; k < 3; k++) {
    vl_vector normal = mesh->vertices.at[t->vertices[k]].normal;
    sum = vl_plus(sum, vl_times(normal, vl_dot(normal, sum) < 0 ? -1 : 1));
  }
  return vl_unit(sum);
}

static void add_crossing(vl_edges *edges, const vl_triangle *a, const vl_triangle *b) {
  const vl_render_context *context = edges->mesh->context;
  double roundoff = context->roundoff;
  vl_vector own[3], other[3];
  if (!pass_through(a, b, roundoff, own) || !pass_through(b, a, roundoff, other))
    return;
  vl_vector along = vl_minus(own[1], own[0]);
  double square = vl_dot(along, along);
  double first = vl_dot(vl_minus(other[0], own[0]), along) / square;
  double second = vl_dot(vl_minus(other[1], own[0]), along) / square;
  double from = vl_max(vl_min(first, second), 0), to = vl_min(vl_max(first, second), 1);
  if (!(square > 0 && from < to))
    return;
  if (++edges->crossings > MOST_CROSSINGS)
    vl_arena_fail(context->arena, VL_LIMIT,
                  "the surfaces are too tangled to draw: their triangles cross past the limit of "
                  "%d times; draw a shorter range",
                  MOST_CROSSINGS);
  const double *errors = edges->mesh->errors;
  double touching = errors[a->object] + errors[b->object] > roundoff ? TOUCHING : FLAT_TOUCHING;
  double cosine = fabs(vl_dot(mean_normal(edges->mesh, a), mean_normal(edges->mesh, b)));
  vl_meeting meeting = {vl_mix(own[0], own[1], from),
                        vl_mix(own[0], own[1], to),
                        b->object,
                        a->object,
                        cosine,
                        fabs(vl_dot(a->normal, b->normal)) < touching};
  add_edge(edges, meeting.from, meeting.to);
  /* What is left of a second cover crosses the first where the surface bends sharply; and where
   * one surface parts from another that it lay on, their meshes cross in a ragged line. */
  bool wanted = a->object == b->object ? meeting.steep && !edges->mesh->doubled[a->object]
                                       : meeting.steep || !edges->mesh->lifted[b->object];
  if (wanted && wants_line(context, a, own) && wants_line(context, b, other))
    VL_PUSH(context->arena, edges->meetings, meeting);
}

/* The ends of meetings, in sets that meetings connect. */
typedef struct {
  vl_hash numbers;
  vl_indices parents;
} networks;

static int network_at(vl_arena *arena, networks *n, const vl_meeting *meeting, vl_vector end) {
  vl_vector pair = {meeting->object, meeting->other, 0};
  int i = vl_hash_number(arena, &n->numbers, vl_key_of(vl_plus(end, vl_times(pair, 1e5)), 1e4));
  if (i == n->parents.count)
    VL_PUSH(arena, n->parents, i);
  return vl_set_root(n->parents.at, i);
}

/* The meshes of surfaces that touch cross at random, but nowhere steeply. A line that is steep
 * somewhere is a true crossing all along. */
static void keep_true_meetings(vl_edges *edges) {
  vl_arena *arena = edges->mesh->context->arena;
  vl_meeting *all = edges->meetings.at;
  networks n = {0};
  int count = edges->meetings.count;
  for (int i = 0; i < count; i++) {
    int from = network_at(arena, &n, &all[i], all[i].from);
    int to = network_at(arena, &n, &all[i], all[i].to);
    n.parents.at[from] = to;
  }
  bool *steep = vl_arena_allocate(arena, n.parents.count, sizeof *steep);
  for (int i = 0; i < count; i++)
    steep[network_at(arena, &n, &all[i], all[i].from)] |= all[i].steep;
  edges->meetings.count = 0;
  for (int i = 0; i < count; i++)
    if (steep[network_at(arena, &n, &all[i], all[i].from)])
      all[edges->meetings.count++] = all[i];
  vl_arena_free(steep);
  vl_arena_free(n.parents.at);
  vl_hash_free(&n.numbers);
}

/* What tells quickly that two triangles do not cross. */
typedef struct {
  vl_bounds bounds;
  int triangle;
  unsigned firsts; /* as in vl_bins */
} candidate;

/* The places at which the mesh folds or ends. Around any other vertex the triangles lie side by
 * side on the page. */
static bool *find_rims(const vl_scene_mesh *mesh) {
  bool *rims = vl_arena_allocate(mesh->context->arena, mesh->vertices.count, sizeof *rims);
  for (const vl_triangle *t = mesh->triangles.at; t < mesh->triangles.at + mesh->triangles.count;
       t++)
    for (int k = 0; k < 3; k++)
      if (t->neighbours[k] < 0)
        rims[mesh->vertices.at[t->vertices[k]].place] =
            rims[mesh->vertices.at[t->vertices[(k + 1) % 3]].place] = true;
  return rims;
}

static bool may_cross(const vl_scene_mesh *mesh, const bool *rims, int first, int second) {
  const vl_triangle *a = &mesh->triangles.at[first], *b = &mesh->triangles.at[second];
  const vl_vertex *vertices = mesh->vertices.at;
  int shared = 0;
  for (int k = 0; k < 3; k++) {
    int v = a->vertices[k];
    if ((v == b->vertices[0] || v == b->vertices[1] || v == b->vertices[2]) &&
        !rims[vertices[v].place])
      return false;
  }
  for (int k = 0; k < 9; k++)
    shared += vertices[a->vertices[k / 3]].place == vertices[b->vertices[k % 3]].place;
  /* Two faces may cross along an edge that both have. */
  const int *next = a->neighbours;
  return shared < 2 || (shared == 2 && next[0] != second && next[1] != second && next[2] != second);
}

/* Tries each pair of triangles in the first of the bins that they share. */
static void add_crossings(vl_edges *edges) {
  const vl_scene_mesh *mesh = edges->mesh;
  const vl_bins *bins = &mesh->bins;
  vl_arena *arena = mesh->context->arena;
  bool *rims = find_rims(mesh);
  VL_LIST(candidate) list = {0};
  for (int bin = 0; bin < bins->columns * bins->rows; bin++) {
    list.count = 0;
    VL_RESERVE(arena, list, bins->starts[bin + 1] - bins->starts[bin]);
    for (int i = bins->starts[bin]; i < bins->starts[bin + 1]; i++) {
      const vl_triangle *t = &mesh->triangles.at[bins->members[i]];
      vl_box box = bins->boxes[bins->members[i]];
      double low = vl_min(t->at[0].z, vl_min(t->at[1].z, t->at[2].z)) - mesh->context->roundoff;
      double high = vl_max(t->at[0].z, vl_max(t->at[1].z, t->at[2].z));
      if (!t->edge_on)
        list.at[list.count++] = (candidate){
            {{box.x0, box.y0, low}, {box.x1, box.y1, high}}, bins->members[i], bins->firsts[i]};
    }
    for (const candidate *a = list.at, *end = a + list.count; a < end; a++) {
      vl_arena_tick(arena);
      for (const candidate *b = a + 1; b < end; b++)
        if ((a->firsts | b->firsts) == 3 && a->bounds.low.z <= b->bounds.high.z &&
            vl_bounds_meet(b->bounds, a->bounds) && may_cross(mesh, rims, a->triangle, b->triangle))
          add_crossing(edges, &mesh->triangles.at[a->triangle], &mesh->triangles.at[b->triangle]);
    }
  }
  vl_arena_free(list.at);
  vl_arena_free(rims);
}

/* An edge that is hidden changes nothing that is seen. */
static void keep_seen(vl_edges *edges) {
  vl_changes changes = {0};
  int kept = 0;
  for (int i = 0; i < edges->list.count; i++) {
    vl_edge edge = edges->list.at[i];
    if (!vl_is_hidden(edges->mesh, edge.from, edge.to, &changes))
      edges->list.at[kept++] =
          (vl_edge){edge.from, edge.to, vl_edges_line(edges, edge.from, edge.to)};
  }
  edges->list.count = kept;
  vl_arena_free(changes.at);
}

void vl_edges_find(vl_scene_mesh *mesh, vl_edges *edges) {
  vl_arena *arena = mesh->context->arena;
  *edges = (vl_edges){.mesh = mesh};
  for (int i = 0; i < mesh->triangles.count; i++) {
    const vl_triangle *t = &mesh->triangles.at[i];
    for (int k = 0; k < 3 && !t->edge_on; k++)
      if (t->neighbours[k] < 0)
        add_edge(edges, t->at[k], t->at[(k + 1) % 3]);
  }
  add_crossings(edges);
  keep_true_meetings(edges);
  keep_seen(edges);
  vl_box *boxes = vl_arena_resize(arena, NULL, edges->list.count, sizeof *boxes);
  for (int i = 0; i < edges->list.count; i++)
    boxes[i] = vl_box_of(edges->list.at[i].from, edges->list.at[i].to);
  vl_bins_build(arena, &edges->bins, boxes, edges->list.count, mesh->context->window);
}
