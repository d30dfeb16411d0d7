#include "scene/tessellation/contours.h"

#include "scene/shading/quantity.h"

/* A value this little below a level, beside the largest level, is on it. So a part of the surface
 * that lies on a level gets no lines from rounding. */
static const double ON_LEVEL = 1e-9;

int vl_levels_below(const double *levels, int count, double value) {
  int low = 0;
  while (count > 0) {
    int half = count / 2;
    bool below = levels[low + half] <= value;
    low += below ? half + 1 : 0;
    count = below ? count - half - 1 : half;
  }
  return low;
}

/* The segment has the greater values on its left. */
static void add_segment(vl_scene_mesh *mesh, int object, const vl_vertex *corners[3],
                        double level) {
  vl_mesh_trace trace = {.object = object, .role = VL_CONTOUR_PEN};
  for (int k = 0; k < 3; k++) {
    const vl_vertex *a = corners[k], *b = corners[(k + 1) % 3];
    if ((a->contour >= level) != (b->contour >= level))
      *(a->contour >= level ? &trace.from : &trace.to) =
          vl_mix(a->point, b->point, (level - a->contour) / (b->contour - a->contour));
  }
  VL_PUSH(mesh->context->arena, mesh->traces, trace);
}

void vl_add_contours(vl_scene_mesh *mesh, int index, const vl_draft *draft) {
  vl_arena *arena = mesh->context->arena;
  const vl_object *object = &mesh->context->objects[index];
  int count = object->level_count;
  double *levels = vl_arena_allocate(arena, count, sizeof *levels), size = 0;
  for (int i = 0; i < count; i++) {
    levels[i] = vl_quantity_scaled(object->contour_by, object->levels[i]);
    size = isfinite(levels[i]) ? vl_max(fabs(levels[i]), size) : size;
  }
  bool only_zero = count > 0 && size == 0;
  for (int i = 0; i < draft->count && only_zero; i++) {
    double value = fabs(mesh->vertices.at[draft->at[i].vertices[0]].contour);
    size = isfinite(value) ? vl_max(value, size) : size;
  }
  for (int i = 0; i < count; i++)
    levels[i] -= ON_LEVEL * size;
  for (int i = 0; i < draft->count && count > 0; i++) {
    vl_arena_tick(arena);
    const vl_vertex *corners[3];
    double low = INFINITY, high = -INFINITY;
    bool finite = true;
    for (int k = 0; k < 3; k++) {
      corners[k] = &mesh->vertices.at[draft->at[i].vertices[k]];
      low = vl_min(low, corners[k]->contour);
      high = vl_max(high, corners[k]->contour);
      finite = finite && isfinite(corners[k]->contour);
    }
    for (int k = vl_levels_below(levels, count, low); finite && k < count && levels[k] <= high; k++)
      add_segment(mesh, index, corners, levels[k]);
  }
  vl_arena_free(levels);
}
