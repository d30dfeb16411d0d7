#include "mesh/tessellation.h"

#include "mesh/weld.h"

/* Marks the lines of the grid, across one side of a face, that are borders, creases or poles. */
static void mark_joining(vl_arena *arena, vl_tessellation *t, int face, int side) {
  const vl_numbers *steps = &t->grid.along[t->faces[face].axes[side]];
  int length = vl_face_size(&t->faces[face], &t->grid, 1 - side);
  int across = side == 0 ? length : 1, along = side == 0 ? 1 : steps->count;
  for (int i = 0; i < steps->count; i++) {
    vl_mesh_node *line = &t->nodes.at[t->first_node[face] + i * across];
    int same = 1;
    while (same < length && line[same * along].twin == line->twin)
      same++;
    if (same < length && i > 0 && i + 1 < steps->count && !vl_is_crease(steps, i - 1) &&
        !vl_is_crease(steps, i))
      continue;
    VL_PUSH(arena, t->lines,
            (vl_joining_line){(int)(line - t->nodes.at), along, length, same == length});
    for (int k = 0; k < length; k++)
      line[k * along].joining = true;
  }
}

static void add_nodes(vl_arena *arena, const vl_metric *metric, vl_tessellation *t) {
  for (int i = 0; i < t->face_count; i++)
    t->first_node[i + 1] = t->first_node[i] + vl_face_nodes(&t->faces[i], &t->grid);
  vl_welder welder = {.distance = metric->weld};
  vl_welder_reserve(arena, &welder, t->first_node[t->face_count]);
  VL_RESERVE(arena, t->nodes, t->first_node[t->face_count]);
  for (int i = 0; i < t->face_count; i++) {
    vl_vector *points = vl_face_sample(arena, &t->faces[i], &t->grid, 0, 0);
    for (int node = t->first_node[i]; node < t->first_node[i + 1]; node++) {
      vl_arena_tick(arena);
      vl_vector point = points[node - t->first_node[i]], at = vl_metric_place(metric, point);
      t->nodes.at[t->nodes.count++] =
          (vl_mesh_node){point, at, vl_weld(arena, &welder, at, node), false};
    }
    vl_arena_free(points);
    mark_joining(arena, t, i, 0);
    mark_joining(arena, t, i, 1);
  }
  vl_welder_free(&welder);
}

/* Two triangles, parted by the shorter diagonal. But a diagonal between two joining nodes is
 * avoided: where two faces share their whole rim, both would have that edge. */
static void add_cell(vl_tessellation *t, int face, const int corners[4]) {
  const vl_mesh_node *n = t->nodes.at;
  double squares[2];
  bool joins[2];
  for (int k = 0; k < 2; k++) {
    vl_vector diagonal = vl_minus(n[corners[k]].at, n[corners[k + 2]].at);
    squares[k] = vl_dot(diagonal, diagonal);
    joins[k] = n[corners[k]].joining && n[corners[k + 2]].joining;
  }
  int k = joins[0] != joins[1] ? joins[0] : squares[1] < 0.9 * squares[0];
  for (int half = 1; half <= 2; half++)
    t->facets.at[t->facets.count++] =
        (vl_facet){{corners[k], corners[k + half], corners[(k + half + 1) % 4]}, face, corners[0]};
}

/* Whether the two sides of a crease, from a[0] to a[along] and `across` from there, are apart. */
static bool is_torn(const vl_metric *metric, const vl_mesh_node *a, int along, int across) {
  return vl_max(vl_norm(vl_minus(a[0].at, a[across].at)),
                vl_norm(vl_minus(a[along].at, a[along + across].at))) > metric->tolerance;
}

static void add_cells(vl_arena *arena, const vl_metric *metric, vl_tessellation *t, int face) {
  const int *axes = t->faces[face].axes;
  const vl_numbers *rows = &t->grid.along[axes[0]], *columns = &t->grid.along[axes[1]];
  int width = columns->count;
  VL_RESERVE(arena, t->facets, t->facets.count + 2 * rows->count * width);
  for (int i = 0; i + 1 < rows->count; i++) {
    vl_arena_tick(arena);
    for (int j = 0; j + 1 < width; j++) {
      int first = t->first_node[face] + i * width + j;
      const vl_mesh_node *a = &t->nodes.at[first];
      bool torn = a[0].joining && a[width + 1].joining &&
                  ((vl_is_crease(rows, i) && is_torn(metric, a, 1, width)) ||
                   (vl_is_crease(columns, j) && is_torn(metric, a, width, 1)));
      if (!torn)
        add_cell(t, face, (int[]){first, first + width, first + width + 1, first + 1});
    }
  }
}

void vl_tessellate(vl_arena *arena, const vl_shape *shape, const vl_metric *metric,
                   vl_fineness fineness, vl_tessellation *t) {
  *t = (vl_tessellation){0};
  t->face_count = vl_faces_of(arena, shape, t->faces);
  t->grid = vl_refine_grid(arena, metric, fineness, t->faces, t->face_count, &t->error);
  if (fineness.strict && t->error == INFINITY)
    return;
  add_nodes(arena, metric, t);
  for (int face = 0; face < t->face_count; face++)
    add_cells(arena, metric, t, face);
}

int vl_node_parameters(const vl_tessellation *t, int node, double at[VL_MAX_RANK]) {
  int face = 0;
  while (t->first_node[face + 1] <= node)
    face++;
  vl_face_parameters(&t->faces[face], &t->grid, node - t->first_node[face], at);
  return face;
}
