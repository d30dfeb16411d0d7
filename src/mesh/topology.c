/* Inner nodes are joined only where whole cells coincide, because a volume touches itself or a
 * surface covers itself. Cells also coincide where a shape is thin, so the join that leaves fewer
 * edges with more than two triangles is taken. */
#include "mesh/topology.h"

#include <string.h>

#include "base/hash.h"
#include "mesh/seams.h"
#include "mesh/stitch.h"

enum { NEWTON_STEPS = 40 }; /* four or so; but where a border stands still each only halves */
/* With this fraction of its cells in pairs, a surface is a double cover rather than thin. */
static const double DOUBLE_COVER = 0.98;

static void add_triangle(vl_arena *arena, vl_topology *topology, vl_facet facet) {
  const int *v = topology->vertex_of, *c = facet.corners;
  if (v[c[0]] != v[c[1]] && v[c[1]] != v[c[2]] && v[c[2]] != v[c[0]])
    VL_PUSH(arena, topology->triangles, facet);
}

/* Each edge is listed at its end with fewer triangles, so that the lists at a pole stay short. */
static void find_edges(vl_arena *arena, vl_topology *t) {
  int sides = 3 * t->triangles.count, nodes = t->tessellation->nodes.count;
  int *valences = vl_arena_allocate(arena, nodes, sizeof *valences);
  int *last = vl_arena_allocate(arena, nodes, sizeof *last); /* edge at each vertex, plus 1 */
  struct {
    int end, before;
  } *links = vl_arena_resize(arena, NULL, sides, sizeof *links);
  for (int side = 0; side < sides; side++)
    valences[vl_side_vertex(t, side, 0)]++;
  t->edge_of = vl_arena_resize(arena, t->edge_of, sides, sizeof *t->edge_of);
  t->edges.count = t->loose = t->crowded = 0;
  VL_RESERVE(arena, t->edges, sides / 2);
  for (int side = 0; side < sides; side++) {
    int a = vl_side_vertex(t, side, 0), b = vl_side_vertex(t, side, 1);
    int own = valences[a] < valences[b] || (valences[a] == valences[b] && a < b) ? a : b;
    int number = last[own] - 1;
    while (number >= 0 && links[number].end != a + b - own)
      number = links[number].before;
    if (number < 0) {
      number = VL_PUSH(arena, t->edges, (vl_mesh_edge){0});
      links[number].end = a + b - own;
      links[number].before = last[own] - 1;
      last[own] = number + 1;
    }
    vl_mesh_edge *edge = &t->edges.at[t->edge_of[side] = number];
    if (edge->count < 2)
      edge->sides[edge->count] = side;
    edge->count++;
    t->loose += (edge->count == 1) - (edge->count == 2);
    t->crowded += edge->count == 3;
  }
  vl_arena_free(valences);
  vl_arena_free(last);
  vl_arena_free(links);
}

/* What becomes of a cell, by the index of its first facet over 2. */
typedef enum { SINGLE, KEPT_COPY, DROPPED_COPY } fate;

/* The triangles, with the corners of cells that have copies joined too. `fates` may be NULL. */
static vl_topology join(vl_arena *arena, const vl_tessellation *source, const char *fates) {
  bool *copied = vl_arena_allocate(arena, source->nodes.count, sizeof *copied);
  for (int i = 0; fates && i < 3 * source->facets.count; i++)
    copied[source->facets.at[i / 3].corners[i % 3]] |= fates[i / 6] != SINGLE;
  vl_topology t = {source, .vertex_of = vl_join_seams(arena, source, copied)};
  vl_arena_free(copied);
  VL_RESERVE(arena, t.triangles, source->facets.count);
  for (int i = 0; i < source->facets.count; i++)
    if (!fates || fates[i / 2] != DROPPED_COPY)
      add_triangle(arena, &t, source->facets.at[i]);
  find_edges(arena, &t);
  return t;
}

static void free_topology(vl_topology *t) {
  vl_arena_free(t->vertex_of);
  vl_arena_free(t->triangles.at);
  vl_arena_free(t->edge_of);
  vl_arena_free(t->edges.at);
}

static int by_number(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

/* The same for all cells with their corners at the same points; false if there are under three. */
static bool key_of_cell(const vl_tessellation *source, int cell, vl_key *key) {
  const vl_facet *halves = &source->facets.at[2 * cell];
  int twins[4], count = 1;
  for (int k = 0; k < 4; k++)
    twins[k] = source->nodes.at[k < 3 ? halves[0].corners[k] : halves[1].corners[2]].twin;
  vl_sort(twins, 4, sizeof *twins, by_number);
  for (int k = 1; k < 4; k++)
    if (twins[k] != twins[count - 1])
      twins[count++] = twins[k];
  *key = (vl_key){twins[0], twins[1], (int64_t)twins[2] << 32 | (count == 4 ? twins[3] : 0)};
  return count >= 3;
}

/* Whether a volume has next to no thickness under a cell of its boundary. */
static bool is_thin(vl_arena *arena, const vl_metric *metric, const vl_tessellation *source,
                    int cell) {
  int node = source->facets.at[2 * cell].cell;
  double at[VL_MAX_RANK], range[2];
  const vl_shape_face *face = &source->faces[vl_node_parameters(source, node, at)];
  int fixed = 3 - face->axes[0] - face->axes[1];
  vl_axis_range(face->shape, fixed, range);
  double far[VL_MAX_RANK];
  vl_node_parameters(source, node + vl_face_size(face, &source->grid, 1) + 1, far);
  for (int axis = 0; axis < VL_MAX_RANK; axis++) /* to the cell's middle, which is no pole */
    at[axis] += (far[axis] - at[axis]) / 2;
  vl_vector outer, inner;
  vl_arena_check(arena, vl_shape_at(face->shape, at, NULL, &outer.x, arena->error));
  at[fixed] = range[0] + 0.382 * (range[1] - range[0]);
  vl_arena_check(arena, vl_shape_at(face->shape, at, NULL, &inner.x, arena->error));
  return vl_metric_distance(metric, outer, inner) < 4 * metric->weld;
}

/* Sets the fates of the cells, and gives the fraction of them that have copies. A surface keeps one
 * of a set of copies; in a volume each pair cancels, as it lies inside. */
static double find_copies(vl_arena *arena, const vl_metric *metric, const vl_tessellation *source,
                          char *fates) {
  bool volume = vl_shape_rank(source->faces->shape) == 3;
  vl_hash table = {0};
  vl_indices firsts = {0};
  VL_RESERVE(arena, firsts, source->facets.count / 2);
  int cells = 0, copies = 0;
  for (int cell = 0; cell < source->facets.count / 2; cell++) {
    vl_key key;
    vl_arena_tick(arena);
    if (!key_of_cell(source, cell, &key))
      continue;
    cells++;
    int number = vl_hash_number(arena, &table, key);
    if (number == firsts.count) {
      VL_PUSH(arena, firsts, cell);
      continue;
    }
    if (volume && is_thin(arena, metric, source, cell))
      continue;
    char *first = &fates[firsts.at[number]];
    copies += 1 + (*first == SINGLE);
    *first = (char)(volume && *first != DROPPED_COPY ? DROPPED_COPY : KEPT_COPY);
    fates[cell] = DROPPED_COPY;
  }
  vl_hash_free(&table);
  vl_arena_free(firsts.at);
  return cells > 0 ? (double)copies / cells : 0;
}

/* Whether a point lies on the true shape between two nodes, by the Gauss–Newton method. */
static bool lies_between(vl_arena *arena, const vl_metric *metric, const vl_tessellation *source,
                         const int nodes[2], vl_vector point, double fraction) {
  const vl_shape *shape = source->faces->shape;
  double ends[2][VL_MAX_RANK];
  int orders[VL_MAX_RANK] = {0}, axis = 0, moving = 0;
  for (int end = 0; end < 2; end++)
    vl_node_parameters(source, nodes[end], ends[end]);
  for (int k = 0; k < vl_shape_rank(shape); k++)
    if (ends[0][k] != ends[1][k]) {
      axis = k;
      moving++;
    }
  double *at = ends[0], from = at[axis], length = ends[1][axis] - from;
  orders[axis] = 1;
  for (int step = 0; step < NEWTON_STEPS && moving == 1; step++) {
    vl_vector here, tangent;
    at[axis] = from + fraction * length;
    vl_arena_check(arena, vl_shape_at(shape, at, NULL, &here.x, arena->error) &&
                              vl_shape_at(shape, at, orders, &tangent.x, arena->error));
    vl_vector miss = vl_divide(vl_minus(point, here), metric->unit);
    if (vl_norm(miss) <= metric->weld)
      return true;
    tangent = vl_divide(vl_times(tangent, length), metric->unit);
    double move = vl_dot(miss, tangent) / vl_dot(tangent, tangent);
    if (!(fabs(move) * vl_norm(tangent) > metric->weld / 4))
      return false;
    fraction = vl_clamp(fraction + move, fraction / 16, 1 - (1 - fraction) / 16);
  }
  return false;
}

typedef struct {
  vl_arena *arena;
  vl_topology *topology;
  const vl_facet *old;
} stitching;

static void add_part(void *data, int triangle, const int corners[3]) {
  const stitching *s = data;
  vl_facet part = s->old[triangle];
  memcpy(part.corners, corners, sizeof part.corners);
  add_triangle(s->arena, s->topology, part);
}

/* Closes the seams whose sides have different nodes, as on a tube twisted by a third of a turn. A
 * slit, however narrow, stays open. */
static void stitch(vl_arena *arena, const vl_metric *metric, vl_topology *t) {
  const vl_mesh_node *nodes = t->tessellation->nodes.at;
  vl_loose_edges loose = {0};
  for (int i = 0; i < t->edges.count; i++) {
    int side = t->edges.at[i].sides[0];
    int a = vl_side_vertex(t, side, 0), b = vl_side_vertex(t, side, 1);
    if (t->edges.at[i].count == 1)
      VL_PUSH(arena, loose,
              (vl_loose_edge){
                  side, {a, b}, {nodes[a].at, nodes[b].at}, metric->tolerance + metric->weld});
  }
  vl_stitches all = vl_find_stitches(arena, &loose, 0, 0), kept = {.at = all.at};
  for (int i = 0; i < all.count; i++) {
    vl_stitch s = all.at[i];
    const int *corners = t->triangles.at[s.side / 3].corners;
    vl_arena_tick(arena);
    if (lies_between(arena, metric, t->tessellation,
                     (int[]){corners[s.side % 3], corners[(s.side + 1) % 3]}, nodes[s.vertex].point,
                     s.fraction))
      kept.at[kept.count++] = s;
  }
  if (kept.count > 0) {
    vl_facet *old = t->triangles.at;
    int count = t->triangles.count;
    t->triangles.at = NULL;
    t->triangles.count = 0;
    for (int i = 0, next = 0; i < count; i++)
      vl_divide_triangle(i, old[i].corners, &kept, &next, add_part, &(stitching){arena, t, old});
    vl_arena_free(old);
    find_edges(arena, t);
  }
  vl_arena_free(all.at);
  vl_arena_free(loose.at);
}

static bool has_inner_twins(const vl_tessellation *source) {
  for (int i = 0; i < source->nodes.count; i++)
    if (source->nodes.at[i].twin != i && !source->nodes.at[i].joining)
      return true;
  return false;
}

vl_topology vl_topology_of(vl_arena *arena, const vl_metric *metric,
                           const vl_tessellation *source) {
  vl_topology best = join(arena, source, NULL);
  if (has_inner_twins(source)) {
    char *fates = vl_arena_allocate(arena, source->facets.count / 2, 1);
    double copies = find_copies(arena, metric, source, fates);
    vl_topology other = copies > 0 ? join(arena, source, fates) : (vl_topology){0};
    if (copies >= DOUBLE_COVER || (copies > 0 && other.crowded <= best.crowded)) {
      vl_topology first = best;
      best = other;
      other = first;
    }
    free_topology(&other);
    vl_arena_free(fates);
  }
  if (best.loose > 0)
    stitch(arena, metric, &best);
  return best;
}
