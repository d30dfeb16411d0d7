#include "scene/tessellation/mesh.h"

#include <string.h>

#include "scene/tessellation/overlap.h"
#include "scene/tessellation/stitch.h"

static const double WELD = 1000;        /* vertices this many times the noise apart are one, */
static const double WIDEST_WELD = 0.1;  /* up to this share of the tolerance */
static const double UNSEEN = 1.0 / 512; /* of the light, which passes through VL_DENSE */

int vl_mesh_add_vertex(vl_mesh *mesh, vl_vertex vertex) {
  const vl_render_context *shot = mesh->shot;
  double weld = vl_min(WELD * shot->noise, WIDEST_WELD * shot->tolerance);
  int number = vl_hash_number(shot->arena, &mesh->places, vl_key_of(vertex.at, 1 / weld));
  if (number == mesh->firsts.count)
    VL_PUSH(shot->arena, mesh->firsts, mesh->vertices.count);
  vertex.place = mesh->firsts.at[number];
  if (vertex.place < mesh->vertices.count)
    vertex.at = mesh->vertices.at[vertex.place].at;
  return VL_PUSH(shot->arena, mesh->vertices, vertex);
}

bool vl_mesh_shape_triangle(const vl_mesh *mesh, vl_triangle *triangle) {
  vl_vector *at = triangle->at;
  for (int k = 0; k < 3; k++)
    at[k] = mesh->vertices.at[triangle->vertices[k]].at;
  vl_vector across = vl_cross(vl_minus(at[1], at[0]), vl_minus(at[2], at[0]));
  if (across.z < 0) {
    vl_triangle old = *triangle;
    for (int k = 1; k < 3; k++) {
      at[k] = old.at[3 - k];
      triangle->vertices[k] = old.vertices[3 - k];
    }

    across = vl_times(across, -1);
  }
  vl_box box = vl_triangle_box(triangle);
  triangle->edge_on = across.z <= 1e-3 * mesh->shot->noise * (box.x1 - box.x0 + box.y1 - box.y0);
  triangle->normal = vl_unit(across);
  return vl_largest(triangle->normal) > 0;
}

void vl_mesh_add_triangle(vl_mesh *mesh, int object, int color, int a, int b, int c) {
  const vl_render_context *shot = mesh->shot;
  vl_triangle triangle = {.vertices = {a, b, c},
                          .neighbours = {-1, -1, -1},
                          .object = object,
                          .color = color,
                          .density = mesh->densities[object],
                          .opaque = vl_object_is_opaque(&shot->objects[object])};
  if (vl_mesh_shape_triangle(mesh, &triangle) &&
      vl_boxes_meet(vl_triangle_box(&triangle), shot->clip))
    VL_PUSH(shot->arena, mesh->triangles, triangle);
}

static void index_triangles(vl_mesh *mesh) {
  vl_arena *arena = mesh->shot->arena;
  vl_box *boxes = vl_arena_resize(arena, NULL, mesh->triangles.count, sizeof *boxes);
  for (int i = 0; i < mesh->triangles.count; i++)
    boxes[i] = vl_triangle_box(&mesh->triangles.at[i]);
  vl_bins_free(&mesh->bins);
  vl_bins_build(arena, &mesh->bins, boxes, mesh->triangles.count, mesh->shot->clip);
}

static int place_of(const vl_mesh *mesh, int triangle, int corner) {
  return mesh->vertices.at[mesh->triangles.at[triangle].vertices[corner % 3]].place;
}

/* Two triangles are neighbours if they have an edge in opposite directions. At a fold both lie on
 * one side of it, so their directions agree. */
static void link_neighbours(vl_mesh *mesh) {
  vl_arena *arena = mesh->shot->arena;
  /* For each place, a list of the edges from it that have no neighbour yet. */
  int *first = vl_arena_resize(arena, NULL, mesh->vertices.count, sizeof *first);
  int *next = vl_arena_resize(arena, NULL, mesh->triangles.count, 3 * sizeof *next);
  memset(first, -1, mesh->vertices.count * sizeof *first);
  for (int edge = 0; edge < 3 * mesh->triangles.count; edge++) {
    vl_triangle *triangle = &mesh->triangles.at[edge / 3];
    if (triangle->edge_on)
      continue;
    int from = place_of(mesh, edge / 3, edge), *link = &first[place_of(mesh, edge / 3, edge + 1)];
    while (*link >= 0 && place_of(mesh, *link / 3, *link + 1) != from)
      link = &next[*link];
    if (*link >= 0) {
      triangle->neighbours[edge % 3] = *link / 3;
      mesh->triangles.at[*link / 3].neighbours[*link % 3] = edge / 3;
      *link = next[*link];
    } else {
      next[edge] = first[from];
      first[from] = edge;
    }
  }
  vl_arena_free(first);
  vl_arena_free(next);
}

static int density_of(double opacity) {
  double through = 1 - opacity;
  return through > UNSEEN ? (int)(VL_DENSE * log(through) / log(UNSEEN)) : VL_DENSE;
}

void vl_mesh_build(const vl_render_context *shot, vl_mesh *mesh) {
  *mesh = (vl_mesh){.shot = shot};
  mesh->slack = vl_arena_allocate(shot->arena, shot->object_count, sizeof *mesh->slack);
  mesh->doubled = vl_arena_allocate(shot->arena, shot->object_count, sizeof *mesh->doubled);
  mesh->lifted = vl_arena_allocate(shot->arena, shot->object_count, sizeof *mesh->lifted);
  mesh->densities = vl_arena_allocate(shot->arena, shot->object_count, sizeof *mesh->densities);
  for (int i = 0; i < shot->object_count; i++) {
    vl_object_kind kind = shot->objects[i].kind;
    if (kind != VL_SOLID && kind != VL_FACE)
      continue;
    vl_arena_tick(shot->arena);
    mesh->densities[i] = density_of(shot->objects[i].opacity);
    vl_hash_reset(shot->arena, &mesh->places, 0);
    mesh->firsts.count = 0;
    (kind == VL_SOLID ? vl_mesh_add_solid : vl_mesh_add_face)(mesh, i);
  }
  vl_hash_free(&mesh->places);
  index_triangles(mesh);
  bool changed = vl_settle_overlaps(mesh);
  link_neighbours(mesh);
  if (vl_stitch_borders(mesh)) {
    link_neighbours(mesh);
    changed = true;
  }
  if (changed)
    index_triangles(mesh);
}
