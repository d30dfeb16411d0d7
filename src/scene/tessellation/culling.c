#include "scene/tessellation/culling.h"

enum {
  MANY_TRIANGLES = 60000, /* fewer are all kept */
  SAMPLES = 1000,         /* of the depth buffer, along its longer side */
  TILE = 4                /* samples along the side of a tile */
};
static const double WELL_IN_FRONT = 40; /* tolerances */

typedef struct {
  vl_box box;
  double density; /* samples to the pt */
  int columns, rows;
  float *depths;
} buffer;

/* The samples in a box: the first column and row, and the last. */
static void samples_in(const buffer *b, vl_box box, int range[4]) {
  range[0] = (int)vl_clamp(ceil((box.x0 - b->box.x0) * b->density), 0, b->columns);
  range[1] = (int)vl_clamp(ceil((box.y0 - b->box.y0) * b->density), 0, b->rows);
  range[2] = (int)vl_clamp(floor((box.x1 - b->box.x0) * b->density), -1, b->columns - 1);
  range[3] = (int)vl_clamp(floor((box.y1 - b->box.y0) * b->density), -1, b->rows - 1);
}

static void draw(const buffer *b, const vl_triangle *t) {
  int range[4];
  samples_in(b, vl_triangle_box(t), range);
  for (int row = range[1]; row <= range[3]; row++)
    for (int column = range[0]; column <= range[2]; column++) {
      vl_vector p = {b->box.x0 + column / b->density, b->box.y0 + row / b->density, 0};
      float *depth = &b->depths[row * b->columns + column];
      if (vl_triangle_holds(t, p))
        *depth = (float)vl_max(-vl_height(t, p) / t->normal.z, *depth);
    }
}

/* Turns the depth of each sample into the farthest of each tile. */
static void reduce_to_tiles(buffer *b) {
  int columns = b->columns / TILE, rows = b->rows / TILE;
  for (int tile = 0; tile < columns * rows; tile++) {
    const float *first = &b->depths[TILE * (tile / columns * b->columns + tile % columns)];
    double farthest = INFINITY;
    for (int k = 0; k < TILE * TILE; k++)
      farthest = vl_min(first[k / TILE * b->columns + k % TILE], farthest);
    b->depths[tile] = (float)farthest;
  }
  *b = (buffer){b->box, b->density / TILE, columns, rows, b->depths};
}

static bool is_buried(const buffer *tiles, const vl_triangle *t, double margin) {
  int range[4];
  samples_in(tiles, vl_box_grown(vl_triangle_box(t), 2 / tiles->density), range);
  double top = vl_max(t->at[0].z, vl_max(t->at[1].z, t->at[2].z)) + margin;
  for (int row = range[1]; row <= range[3]; row++)
    for (int column = range[0]; column <= range[2]; column++)
      if (tiles->depths[row * tiles->columns + column] < top)
        return false;
  return true;
}

void vl_cull_buried(vl_scene_mesh *mesh) {
  const vl_render_context *context = mesh->context;
  double margin = WELL_IN_FRONT * context->tolerance;
  for (int i = 0; i < context->object_count; i++) {
    margin = vl_max(4 * mesh->errors[i], margin);
    if (context->objects[i].show_hidden) /* hidden borders are found from hidden triangles */
      return;
  }
  if (mesh->triangles.count < MANY_TRIANGLES)
    return;
  vl_triangle *triangles = mesh->triangles.at;
  vl_box box = VL_NO_BOX, window = context->window;
  for (int i = 0; i < mesh->triangles.count; i++)
    box = vl_box_union(box, vl_triangle_box(&triangles[i]));
  box = (vl_box){vl_max(box.x0, window.x0), vl_max(box.y0, window.y0), vl_min(box.x1, window.x1),
                 vl_min(box.y1, window.y1)};
  buffer b = {box, SAMPLES / vl_max(vl_max(box.x1 - box.x0, box.y1 - box.y0), 1), 0, 0, NULL};
  b.columns = TILE * (1 + (int)((box.x1 - box.x0) * b.density) / TILE);
  b.rows = TILE * (1 + (int)((box.y1 - box.y0) * b.density) / TILE);
  b.depths = vl_arena_resize(context->arena, NULL, (size_t)b.columns * b.rows, sizeof *b.depths);
  for (int i = 0; i < b.columns * b.rows; i++)
    b.depths[i] = -INFINITY;
  for (int i = 0; i < mesh->triangles.count; i++) {
    vl_arena_tick(context->arena);
    if (triangles[i].opaque)
      draw(&b, &triangles[i]);
  }
  reduce_to_tiles(&b);
  int kept = 0;
  for (int i = 0; i < mesh->triangles.count; i++)
    if (!is_buried(&b, &triangles[i], margin))
      triangles[kept++] = triangles[i];
  mesh->triangles.count = kept;
  vl_arena_free(b.depths);
}
