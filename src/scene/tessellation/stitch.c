#include "scene/tessellation/stitch.h"

static const double AT_END = 1e-4; /* of an edge: a vertex this near its end is left alone */

/* A vertex that is to go into edge `side` of the mesh, three to a triangle. */
typedef struct {
  double share; /* of the way along it */
  int side, vertex;
} stitch;

typedef VL_LIST(stitch) stitches;

typedef struct {
  const stitch *first, *end;
} span;

static int vertex_of(const vl_mesh *mesh, int side, int end) {
  return mesh->triangles.at[side / 3].vertices[(side + end) % 3];
}

/* The edges that belong to one triangle only. */
static vl_indices find_borders(const vl_mesh *mesh) {
  vl_arena *arena = mesh->shot->arena;
  vl_hash table = {0};
  vl_indices sides = {0};
  VL_RESERVE(arena, sides, 1);
  for (int side = 0; side < 3 * mesh->triangles.count; side++) {
    if (mesh->triangles.at[side / 3].neighbours[side % 3] >= 0)
      continue;
    int a = mesh->vertices.at[vertex_of(mesh, side, 0)].place;
    int b = mesh->vertices.at[vertex_of(mesh, side, 1)].place;
    int number = vl_hash_number(arena, &table, (vl_key){a < b ? a : b, a < b ? b : a, 0});
    if (number >= sides.count)
      VL_PUSH(arena, sides, side);
    else
      sides.at[number] = -1;
  }
  int count = 0;
  for (int i = 0; i < sides.count; i++)
    if (sides.at[i] >= 0)
      sides.at[count++] = sides.at[i];
  sides.count = count;
  vl_hash_free(&table);
  return sides;
}

/* Notes the ends of another border's edge that lie on this one, if the two run together. */
static void try_edge(const vl_mesh *mesh, int side, int other, stitches *list) {
  const vl_vertex *v = mesh->vertices.at;
  vl_vector from = v[vertex_of(mesh, side, 0)].at, to = v[vertex_of(mesh, side, 1)].at;
  vl_vector along = vl_minus(to, from);
  vl_vector way = vl_minus(v[vertex_of(mesh, other, 1)].at, v[vertex_of(mesh, other, 0)].at);
  double reach = mesh->slack[mesh->triangles.at[side / 3].object] + mesh->shot->noise;
  if (other / 3 == side / 3 || fabs(vl_dot(vl_unit(along), vl_unit(way))) < 0.9)
    return;
  for (int end = 0; end < 2; end++) {
    int vertex = v[vertex_of(mesh, other, end)].place;
    double share = vl_dot(vl_minus(v[vertex].at, from), along) / vl_dot(along, along);
    if (share > AT_END && share < 1 - AT_END && vl_off_segment(v[vertex].at, from, to) < reach)
      VL_PUSH(mesh->shot->arena, *list, (stitch){share, side, vertex});
  }
}

static int by_side(const void *first, const void *second) {
  const stitch *a = first, *b = second;
  return a->side != b->side ? a->side - b->side : vl_order(a->share, b->share);
}

static stitches find_stitches(const vl_mesh *mesh) {
  const vl_render_context *shot = mesh->shot;
  vl_indices sides = find_borders(mesh);
  vl_box *boxes = vl_arena_allocate(shot->arena, sides.count, sizeof *boxes);
  for (int i = 0; i < sides.count; i++)
    boxes[i] = vl_box_grown(vl_box_of(mesh->vertices.at[vertex_of(mesh, sides.at[i], 0)].at,
                                      mesh->vertices.at[vertex_of(mesh, sides.at[i], 1)].at),
                            shot->tolerance);
  vl_bins bins;
  vl_bins_build(shot->arena, &bins, boxes, sides.count, shot->clip);
  stitches list = {0};
  for (int i = 0; i < sides.count; i++) {
    vl_bins_search(shot->arena, &bins, boxes[i], 0);
    for (int k = 0; k < bins.found.count; k++)
      try_edge(mesh, sides.at[i], sides.at[bins.found.at[k]], &list);
  }
  VL_SORT(list, by_side);
  vl_bins_free(&bins);
  vl_arena_free(sides.at);
  return list;
}

/* Drops repeats, and gives each stitch a vertex of its own, which looks like the edge there. */
static void make_vertices(vl_mesh *mesh, stitches *list) {
  int count = 0;
  for (int i = 0; i < list->count; i++) {
    stitch s = list->at[i];
    if (count > 0 && list->at[count - 1].side == s.side &&
        s.share - list->at[count - 1].share < AT_END)
      continue;
    vl_vertex a = mesh->vertices.at[vertex_of(mesh, s.side, 0)], made = mesh->vertices.at[s.vertex];
    vl_vertex b = mesh->vertices.at[vertex_of(mesh, s.side, 1)];
    b.normal = vl_times(b.normal, vl_dot(a.normal, b.normal) < 0 ? -1 : 1);
    made.normal = vl_unit(vl_mix(a.normal, b.normal, s.share));
    made.share = a.share + (b.share - a.share) * s.share;
    s.vertex = VL_PUSH(mesh->shot->arena, mesh->vertices, made);
    list->at[count++] = s;
  }
  list->count = count;
}

/* Adds a triangle like `model`, divided at the stitches on its edges. */
static void divide(vl_mesh *mesh, const vl_triangle *model, const int v[3], const span spans[3]) {
  for (int k = 0; k < 3; k++)
    if (spans[k].first < spans[k].end) {
      const stitch *middle = spans[k].first + (spans[k].end - spans[k].first) / 2;
      int next = (k + 1) % 3, last = (k + 2) % 3;
      span none = {middle, middle};
      divide(mesh, model, (int[]){v[k], middle->vertex, v[last]},
             (span[]){{spans[k].first, middle}, none, spans[last]});
      divide(mesh, model, (int[]){middle->vertex, v[next], v[last]},
             (span[]){{middle + 1, spans[k].end}, spans[next], none});
      return;
    }
  vl_mesh_add_triangle(mesh, model->object, model->color, v[0], v[1], v[2]);
}

bool vl_stitch_borders(vl_mesh *mesh) {
  stitches list = find_stitches(mesh);
  if (list.count == 0)
    return false;
  make_vertices(mesh, &list);
  vl_triangle *old = mesh->triangles.at;
  int count = mesh->triangles.count;
  mesh->triangles.at = NULL;
  mesh->triangles.count = 0;
  VL_RESERVE(mesh->shot->arena, mesh->triangles, count + list.count);
  const stitch *next = list.at, *end = list.at + list.count;
  for (int i = 0; i < count; i++) {
    span spans[3];
    for (int k = 0; k < 3; k++) {
      spans[k].first = next;
      while (next < end && next->side == 3 * i + k)
        next++;
      spans[k].end = next;
    }
    divide(mesh, &old[i], old[i].vertices, spans);
  }
  vl_arena_free(old);
  vl_arena_free(list.at);
  return true;
}
