#include "scene/lines/markers.h"

#include "scene/visibility/visibility.h"

enum { PROBES = 9 };
static const vl_vector DIRECTIONS[PROBES] = {{0, 0, 0},      {1, 0, 0},      {0, 1, 0},
                                             {-1, 0, 0},     {0, -1, 0},     {0.7, 0.7, 0},
                                             {-0.7, 0.7, 0}, {0.7, -0.7, 0}, {-0.7, -0.7, 0}};
static const double HIDDEN_OPACITY = 0.4;
static const double SYMBOL_REACH = 8; /* radii: an arrowhead is larger than the ball at its tip */

/* Counts the hidden ones among the centre and points of the rim, and gives the marker's
 * invisibility. */
static int probe(const vl_scene_mesh *mesh, const vl_object *marker, int *hidden) {
  vl_vector center = vl_camera_place(&mesh->context->camera, marker->points[0]);
  int found = VL_HIDDEN;
  for (int i = 0; i < PROBES; i++) {
    vl_vector point = vl_plus(center, vl_times(DIRECTIONS[i], marker->radius));
    int invisibility = vl_invisibility_of_ball(mesh, center, marker->radius, point);
    *hidden += invisibility == VL_HIDDEN;
    found = found == VL_HIDDEN ? invisibility : found;
  }
  return found;
}

int vl_marker_invisibility(const vl_scene_mesh *mesh, int object) {
  int hidden = 0;
  return probe(mesh, &mesh->context->objects[object], &hidden);
}

/* The outline of what is seen of a triangle that faces the viewer and holds the symbol. */
static void outline_seen(vl_edges *edges, vl_vector center, double radius, vl_path *path) {
  vl_arena *arena = edges->mesh->context->arena;
  double size = SYMBOL_REACH * radius;
  vl_triangle card = {.at = {vl_plus(center, (vl_vector){-2 * size, -size, 0}),
                             vl_plus(center, (vl_vector){2 * size, -size, 0}),
                             vl_plus(center, (vl_vector){0, 2 * size, 0})},
                      .normal = {0, 0, 1}};
  vl_cells cells = {.edges = edges};
  vl_cells_cut(&cells, &card, (double[3][VL_FIELDS]){{0}});
  vl_indices seen = {0};
  for (int i = 0; i < cells.list.count; i++) {
    vl_cell *cell = &cells.list.at[i];
    cell->whole = false;
    if (vl_invisibility_of_ball(edges->mesh, center, radius, vl_cell_point(&cells, cell)) !=
        VL_HIDDEN)
      VL_PUSH(arena, seen, i);
  }
  vl_region region = {.cells = &cells, .whole = &(int){0}};
  vl_region_set(&region, seen.at, seen.count, VL_LIGHT);
  vl_region_outline(&region, path);
}

void vl_marker_paint(vl_edges *edges, int object, int invisibility) {
  const vl_render_context *context = edges->mesh->context;
  const vl_object *marker = &context->objects[object];
  vl_vector center = vl_camera_place(&context->camera, marker->points[0]);
  int hidden = 0;
  if (invisibility != VL_HIDDEN)
    probe(edges->mesh, marker, &hidden);
  if (hidden > 0)
    outline_seen(edges, center, marker->radius, vl_emit_begin(context, 1));
  else if (invisibility == VL_HIDDEN)
    vl_emit_begin(context, HIDDEN_OPACITY);
  vl_emit(context, (vl_draw_command){.kind = VL_SYMBOL, .object = object, .at = vl_flat(center)});
  if (hidden > 0 || invisibility == VL_HIDDEN)
    vl_emit_end(context);
}
