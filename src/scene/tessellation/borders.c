#include "scene/tessellation/borders.h"

#include "mesh/stitch.h"

static const double AT_END = 1e-4;  /* of an edge: a vertex this near its end is left alone */
static const double TOGETHER = 0.9; /* the least cosine between edges that run together */

static int vertex_of(const vl_scene_mesh *mesh, int side, int end) {
  return mesh->triangles.at[side / 3].vertices[(side + end) % 3];
}

/* The edges that belong to one triangle only. */
static vl_loose_edges find_borders(const vl_scene_mesh *mesh) {
  vl_arena *arena = mesh->context->arena;
  vl_hash table = {0};
  vl_loose_edges edges = {0};
  VL_RESERVE(arena, edges, 1);
  for (int side = 0; side < 3 * mesh->triangles.count; side++) {
    const vl_triangle *t = &mesh->triangles.at[side / 3];
    if (t->neighbours[side % 3] >= 0)
      continue;
    int a = mesh->vertices.at[vertex_of(mesh, side, 0)].place;
    int b = mesh->vertices.at[vertex_of(mesh, side, 1)].place;
    int number = vl_hash_number(arena, &table, (vl_key){a < b ? a : b, a < b ? b : a, 0});
    vl_loose_edge edge = {side,
                          {a, b},
                          {t->at[side % 3], t->at[(side + 1) % 3]},
                          mesh->errors[t->object] + mesh->context->roundoff};
    if (number >= edges.count)
      VL_PUSH(arena, edges, edge);
    else
      edges.at[number].side = -1;
  }
  int count = 0;
  for (int i = 0; i < edges.count; i++)
    if (edges.at[i].side >= 0)
      edges.at[count++] = edges.at[i];
  edges.count = count;
  vl_hash_free(&table);
  return edges;
}

/* Gives each stitch a vertex of its own, which looks like the edge there. */
static void make_vertices(vl_scene_mesh *mesh, vl_stitches *list) {
  for (int i = 0; i < list->count; i++) {
    vl_stitch *s = &list->at[i];
    vl_vertex made = vl_vertex_between(mesh, vertex_of(mesh, s->side, 0),
                                       vertex_of(mesh, s->side, 1), s->fraction);
    const vl_vertex *other = &mesh->vertices.at[s->vertex];
    made.point = other->point;
    made.at = other->at;
    made.place = other->place;
    s->vertex = VL_PUSH(mesh->context->arena, mesh->vertices, made);
  }
}

typedef struct {
  vl_scene_mesh *mesh;
  vl_triangle *old;
} stitching;

static void add_part(void *data, int triangle, const int corners[3]) {
  const stitching *s = data;
  vl_add_triangle(s->mesh, s->old[triangle].object, s->old[triangle].color, corners);
}

bool vl_stitch_borders(vl_scene_mesh *mesh) {
  vl_arena *arena = mesh->context->arena;
  vl_loose_edges edges = find_borders(mesh);
  vl_stitches list = vl_find_stitches(arena, &edges, TOGETHER, AT_END);
  vl_arena_free(edges.at);
  if (list.count == 0)
    return false;
  make_vertices(mesh, &list);
  stitching s = {mesh, mesh->triangles.at};
  int count = mesh->triangles.count;
  mesh->triangles.at = NULL;
  mesh->triangles.count = 0;
  VL_RESERVE(arena, mesh->triangles, count + list.count);
  for (int i = 0, next = 0; i < count; i++)
    vl_divide_triangle(i, s.old[i].vertices, &list, &next, add_part, &s);
  vl_arena_free(s.old);
  vl_arena_free(list.at);
  return true;
}
