#include "scene/tessellation/build.h"

#include <string.h>

#include "scene/tessellation/borders.h"
#include "scene/tessellation/culling.h"
#include "scene/tessellation/objects.h"
#include "scene/tessellation/overlap.h"

static const double UNSEEN = 1.0 / 512; /* of the light, which passes through VL_DENSE */

static void index_triangles(vl_scene_mesh *mesh) {
  vl_arena *arena = mesh->context->arena;
  vl_box *boxes = vl_arena_resize(arena, NULL, mesh->triangles.count, sizeof *boxes);
  for (int i = 0; i < mesh->triangles.count; i++)
    boxes[i] = vl_triangle_box(&mesh->triangles.at[i]);
  vl_bins_free(&mesh->bins);
  vl_bins_build(arena, &mesh->bins, boxes, mesh->triangles.count, mesh->context->window);
}

static int place_of(const vl_scene_mesh *mesh, int triangle, int corner) {
  return mesh->vertices.at[mesh->triangles.at[triangle].vertices[corner % 3]].place;
}

/* Two triangles are neighbours if they have an edge in opposite directions. At a fold both lie on
 * one side of it, so their directions agree. */
static void link_neighbours(vl_scene_mesh *mesh) {
  vl_arena *arena = mesh->context->arena;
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

void vl_scene_mesh_build(const vl_render_context *context, vl_scene_mesh *mesh) {
  *mesh = (vl_scene_mesh){.context = context};
  mesh->errors = vl_arena_allocate(context->arena, context->object_count, sizeof *mesh->errors);
  mesh->doubled = vl_arena_allocate(context->arena, context->object_count, sizeof *mesh->doubled);
  mesh->lifted = vl_arena_allocate(context->arena, context->object_count, sizeof *mesh->lifted);
  mesh->densities =
      vl_arena_allocate(context->arena, context->object_count, sizeof *mesh->densities);
  for (int i = 0; i < context->object_count; i++) {
    const vl_object *object = &context->objects[i];
    mesh->has_lines |= object->radius > 0;
    for (int role = 0; role < VL_PEN_ROLES; role++)
      mesh->has_lines |= object->pens[role].width > 0;
    if (!vl_object_has_area(object))
      continue;
    vl_arena_tick(context->arena);
    mesh->densities[i] = density_of(object->opacity);
    vl_add_object(mesh, i);
  }
  vl_cull_buried(mesh);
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
