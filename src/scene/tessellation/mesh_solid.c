/* Surfaces and volumes as triangles. */
#include "scene/shading/measure.h"
#include "scene/tessellation/mesh.h"
#include "scene/tessellation/refine.h"
#include "scene/tessellation/singular.h"

/* The cosine, between a normal and the line of sight, that rounding may make of 0. */
static const double EDGE_ON = 1e-9;
/* Beside the square of the tangents, a cross product this small has no sure direction. */
static const double SINGULAR = 1e-7;

/* The cross products of the tangents, in the view; zero where they are singular. */
static vl_vector *find_normals(const vl_render_context *shot, const vl_sheet *sheet,
                               const vl_grid *grid, double singular, int *missing) {
  vl_vector *normals = vl_sheet_sample(shot->arena, sheet, grid, 1, 0);
  vl_vector *others = vl_sheet_sample(shot->arena, sheet, grid, 0, 1);
  double ranges[2][2];
  for (int side = 0; side < 2; side++)
    vl_axis_range(sheet->shape, sheet->axes[side], ranges[side]);
  for (int i = vl_sheet_size(sheet, grid, 0) * vl_sheet_size(sheet, grid, 1) - 1; i >= 0; i--) {
    vl_vector a = vl_times(vl_camera_turn(&shot->camera, normals[i]), ranges[0][1] - ranges[0][0]);
    vl_vector b = vl_times(vl_camera_turn(&shot->camera, others[i]), ranges[1][1] - ranges[1][0]);
    normals[i] = vl_cross(a, b);
    if (!(vl_largest(normals[i]) > singular * (vl_dot(a, a) + vl_dot(b, b)))) {
      normals[i] = (vl_vector){0, 0, 0};
      ++*missing;
    }
  }
  vl_arena_free(others);
  return normals;
}

static void add_vertices(vl_mesh *mesh, const vl_meshed_sheet *meshed) {
  const vl_render_context *shot = mesh->shot;
  const vl_object *object = &shot->objects[meshed->object];
  const vl_sheet *sheet = &meshed->sheet;
  const vl_grid *grid = &meshed->grid;
  int missing = 0, count = vl_sheet_size(sheet, grid, 0) * vl_sheet_size(sheet, grid, 1);
  vl_vector *points = vl_sheet_sample(shot->arena, sheet, grid, 0, 0);
  vl_vector *normals = find_normals(shot, sheet, grid, SINGULAR, &missing), *limits = NULL;
  if (missing > 0) {
    vl_grid nudged = vl_grid_nudged(shot->arena, grid);
    limits = find_normals(shot, sheet, &nudged, 0, &missing);
    vl_grid_free(&nudged);
  }
  double *values = vl_object_has_map(object) && shot->measurer.function
                       ? vl_measure_sheet(shot, meshed->object, sheet, grid)
                       : NULL;
  double edge_on = EDGE_ON + 100 * vl_camera_noise(&shot->camera) / shot->camera.scale;
  VL_RESERVE(shot->arena, mesh->vertices, mesh->vertices.count + count);
  for (int i = 0; i < count; i++) {
    vl_vector seen = vl_camera_view(&shot->camera, points[i]);
    vl_vertex vertex = {.at = vl_camera_page(&shot->camera, seen)};
    double size = vl_largest(normals[i]);
    vertex.normal = vl_unit(size == 0 && limits ? limits[i] : normals[i]);
    vertex.facing = vl_dot(normals[i], vl_camera_ray(&shot->camera, seen));
    vertex.facing = fabs(vertex.facing) > edge_on * size ? vertex.facing : 0;
    vertex.share = values ? vl_measure_share(object, values[i]) : 0;
    vl_mesh_add_vertex(mesh, vertex);
  }
  vl_arena_free(points);
  vl_arena_free(normals);
  vl_arena_free(limits);
  vl_arena_free(values);
}

/* The piece that holds a parameter, for a search that may start at `piece`. */
static int piece_of(const vl_shape *shape, int axis, double at, int piece) {
  const double *breaks = vl_shape_breaks(shape, axis);
  while (piece + 1 < (int)vl_shape_piece_count(shape, axis) && breaks[piece + 1] <= at)
    piece++;
  return piece;
}

/* Each piece has its own colour if there are enough. Else they are chequered, with the last of an
 * odd number in a third colour, since on a closed shape it meets the first. */
static int color_of(const vl_shape *shape, const int *pieces, int colors) {
  size_t own = 0, total = 1, chequer = 0;
  for (int axis = vl_shape_rank(shape) - 1; axis >= 0; axis--) {
    size_t count = vl_shape_piece_count(shape, axis), piece = pieces[axis];
    own = own * count + piece;
    total *= count;
    size_t turn = colors > 2 && piece > 0 && piece + 1 == count && count % 2 ? 2 : piece % 2;
    chequer += turn * (axis == 1 && colors > 4 ? 2 : 1);
  }
  return (int)((total <= (size_t)colors ? own : chequer) % colors);
}

/* Two triangles, parted by the shorter diagonal. */
static void add_cell(vl_mesh *mesh, int object, int color, const int corners[4]) {
  const vl_vertex *v = mesh->vertices.at;
  vl_vector first = vl_minus(v[corners[0]].at, v[corners[2]].at);
  vl_vector second = vl_minus(v[corners[1]].at, v[corners[3]].at);
  int k = vl_dot(second, second) < 0.9 * vl_dot(first, first);
  vl_mesh_add_triangle(mesh, object, color, corners[k], corners[k + 1], corners[k + 2]);
  vl_mesh_add_triangle(mesh, object, color, corners[k], corners[k + 2], corners[(k + 3) % 4]);
}

static void add_cells(vl_mesh *mesh, const vl_meshed_sheet *meshed) {
  const vl_object *object = &mesh->shot->objects[meshed->object];
  const int *axes = meshed->sheet.axes;
  const vl_numbers *rows = &meshed->grid.along[axes[0]], *columns = &meshed->grid.along[axes[1]];
  int pieces[VL_MAX_RANK] = {0}, colors = object->coloring == VL_BY_PATCH ? object->color_count : 1;
  for (int axis = 0; axis < vl_shape_rank(object->shape); axis++)
    if (axis != axes[0] && axis != axes[1])
      pieces[axis] = piece_of(object->shape, axis, meshed->sheet.at[axis], 0);
  VL_RESERVE(mesh->shot->arena, mesh->triangles,
             mesh->triangles.count + 2 * rows->count * columns->count);

  for (int i = 0; i + 1 < rows->count; i++) {
    vl_arena_tick(mesh->shot->arena);
    pieces[axes[0]] = piece_of(object->shape, axes[0], rows->at[i], pieces[axes[0]]);
    pieces[axes[1]] = 0;
    for (int j = 0; j + 1 < columns->count && !vl_is_crease(rows, i); j++) {
      if (colors > 1)
        pieces[axes[1]] = piece_of(object->shape, axes[1], columns->at[j], pieces[axes[1]]);
      int first = meshed->first_vertex + i * columns->count + j, below = first + columns->count;
      int color = colors > 1 ? color_of(object->shape, pieces, colors) : 0;
      if (!vl_is_crease(columns, j))
        add_cell(mesh, meshed->object, color, (int[]){first, below, below + 1, first + 1});
    }
  }
}

void vl_mesh_add_solid(vl_mesh *mesh, int object) {
  const vl_render_context *shot = mesh->shot;
  vl_sheet sheets[VL_MOST_SHEETS];
  int count = vl_sheets_of(shot->arena, shot->objects[object].shape, sheets);
  vl_grid grid = vl_refine_grid(shot, &shot->objects[object], sheets, count, &mesh->slack[object]);
  for (int i = 0; i < count; i++) {
    vl_meshed_sheet meshed = {sheets[i], grid, object, mesh->vertices.count};
    VL_PUSH(shot->arena, mesh->sheets, meshed);
    add_vertices(mesh, &meshed);
    if (shot->objects[object].opacity > 0)
      add_cells(mesh, &meshed);
  }
}
