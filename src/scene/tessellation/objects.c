#include "scene/tessellation/objects.h"

#include "mesh/polygon.h"
#include "mesh/tessellation.h"
#include "mesh/weld.h"
#include "scene/shading/light.h"
#include "scene/shading/quantity.h"
#include "scene/tessellation/clip.h"
#include "scene/tessellation/contours.h"
#include "shape/shape.h"

enum { MOST_CELLS = 120000, MOST_POLYGON_STEPS = 150 /* to the view's unit */ };
/* In tolerances: the longest edge, and the longest where it follows values, sharp levels of
 * them, or reflections. */
static const double LONGEST = 800, LONGEST_MEASURED = 100, LONGEST_SHARP = 50, LONGEST_MIRROR = 30;
/* See vl_fineness: radians, and a fraction of the tolerance. A mirror shows the normal itself. */
static const double TURN = 0.2, FINEST = 0.3, MIRROR_TURN = 0.05, MIRROR_FINEST = 0.05;
/* The cosine, between a normal and the line of sight, that rounding may make of 0. */
static const double EDGE_ON = 1e-9;
/* Beside the square of the tangents, a cross product this small has no sure direction. */
static const double SINGULAR = 1e-7;

/* Without a measurer the mesh is wanted only for what it hides. */
static bool is_measured(const vl_render_context *context, const vl_object *object) {
  return context->measurer.function &&
         (vl_object_has_map(object) || object->level_count > 0 || object->ring_count > 0);
}

/* In pt. */
static double longest_edge(const vl_render_context *context, const vl_object *object) {
  double longest = !is_measured(context, object)              ? LONGEST
                   : object->ring_count > 0                   ? LONGEST_MIRROR
                   : object->bands || object->level_count > 0 ? LONGEST_SHARP
                                                              : LONGEST_MEASURED;
  return longest * context->tolerance;
}

/* Sets what colours a vertex, from the values of its two quantities. */
static void set_values(const vl_camera *camera, const vl_object *object, double color,
                       double contour, vl_vertex *vertex) {
  vertex->color = vl_object_has_map(object) ? vl_color_fraction(object, color) : 0;
  vertex->contour = contour;
  if (object->ring_count > 0)
    vertex->reflection =
        vl_light_reflection(camera, object, vl_camera_view(camera, vertex->point), vertex->normal);
}

static void measure_face(vl_scene_mesh *mesh, const vl_meshed_face *meshed) {
  const vl_render_context *context = mesh->context;
  const vl_object *object = &context->objects[meshed->object];
  double *values[2];
  for (int k = 0; k < 2; k++)
    values[k] = vl_quantity_on_face(context->arena, k ? object->contour_by : object->color_by,
                                    context->measurer, &meshed->face, &meshed->grid);
  for (int i = vl_face_nodes(&meshed->face, &meshed->grid) - 1; i >= 0; i--)
    set_values(&context->camera, object, values[0][i], values[1][i],
               &mesh->vertices.at[meshed->first_vertex + i]);
  vl_arena_free(values[0]);
  vl_arena_free(values[1]);
}

/* Adds the nodes of one face; `base` is the vertex of the first node of all. */
static void add_nodes(vl_scene_mesh *mesh, const vl_meshed_face *meshed, const vl_mesh_node *nodes,
                      int base) {
  vl_arena *arena = mesh->context->arena;
  const vl_camera *camera = &mesh->context->camera;
  vl_vector *normals = vl_face_normals(arena, &meshed->face, &meshed->grid, camera->unit, SINGULAR);
  vl_vector *limits = NULL;
  double edge_on = EDGE_ON + 100 * vl_camera_roundoff(camera) / camera->scale;
  int count = vl_face_nodes(&meshed->face, &meshed->grid);
  VL_RESERVE(arena, mesh->vertices, mesh->vertices.count + count);
  for (int i = 0; i < count; i++) {
    const vl_mesh_node *node = &nodes[meshed->first_vertex - base + i];
    vl_vector normal = vl_camera_rotate(camera, normals[i]);
    double size = vl_largest(normal);
    double facing = vl_dot(normal, vl_camera_ray(camera, vl_camera_view(camera, node->point)));
    bool singular = size == 0;
    if (singular && !limits) {
      vl_mesh_grid nudged = vl_mesh_grid_nudged(arena, &meshed->grid);
      limits = vl_face_normals(arena, &meshed->face, &nudged, camera->unit, 0);
      vl_mesh_grid_free(&nudged);
    }
    mesh->vertices.at[mesh->vertices.count++] = (vl_vertex){
        .point = node->point,
        .at = nodes[node->twin].at,
        .normal = vl_unit(singular && limits ? vl_camera_rotate(camera, limits[i]) : normal),
        .facing = fabs(facing) > edge_on * size ? facing : 0,
        .place = base + node->twin};
  }
  vl_arena_free(normals);
  vl_arena_free(limits);
}

/* Each piece has its own colour if there are enough. Else they are chequered, with the last of an
 * odd number in a third colour, since on a closed shape it meets the first. */
static int color_at(const vl_object *object, const double at[VL_MAX_RANK]) {
  size_t own = 0, total = 1, chequer = 0, colors = object->color_count;
  for (int axis = object->shape->rank - 1; axis >= 0; axis--) {
    size_t count = object->shape->axes[axis].count;
    size_t piece = vl_axis_locate(&object->shape->axes[axis], at[axis]);
    own = own * count + piece;
    total *= count;
    size_t turn = colors > 2 && piece > 0 && piece + 1 == count && count % 2 ? 2 : piece % 2;
    chequer += turn * (axis == 1 && colors > 4 ? 2 : 1);
  }
  return (int)((total <= colors ? own : chequer) % colors);
}

static void draft_surface(vl_scene_mesh *mesh, int index, vl_draft *draft) {
  const vl_render_context *context = mesh->context;
  const vl_object *object = &context->objects[index];
  bool measured = is_measured(context, object), mirror = measured && object->ring_count > 0;
  vl_metric metric = vl_page_metric(context, index, context->tolerance);
  vl_fineness fineness = {.longest = longest_edge(context, object),
                          .turn = mirror ? MIRROR_TURN : TURN,
                          .finest = context->tolerance * (mirror ? MIRROR_FINEST : FINEST),
                          .most_cells = MOST_CELLS};
  vl_tessellation t;
  vl_tessellate(context->arena, object->shape, &metric, fineness, &t);
  mesh->errors[index] = t.error;
  int base = mesh->vertices.count;
  for (int i = 0; i < t.face_count; i++) {
    vl_meshed_face meshed = {t.faces[i], t.grid, index, mesh->vertices.count};
    VL_PUSH(context->arena, mesh->faces, meshed);
    add_nodes(mesh, &meshed, t.nodes.at, base);
    if (measured)
      measure_face(mesh, &meshed);
  }
  VL_RESERVE(context->arena, *draft, t.facets.count);
  for (int i = 0; i < t.facets.count; i++) {
    const int *corners = t.facets.at[i].corners;
    double at[VL_MAX_RANK];
    if (object->by_patch)
      vl_node_parameters(&t, t.facets.at[i].cell, at);
    draft->at[draft->count++] =
        (vl_draft_triangle){{base + corners[0], base + corners[1], base + corners[2]},
                            object->by_patch ? color_at(object, at) : 0};
  }
  vl_arena_free(t.nodes.at);
  vl_arena_free(t.lines.at);
  vl_arena_free(t.facets.at);
}

/* Adds a polygon, or the flat cap of a volume that the clip has cut. */
static void draft_flat(vl_scene_mesh *mesh, int index, vl_polygon polygon, vl_draft *draft) {
  const vl_render_context *context = mesh->context;
  const vl_camera *camera = &context->camera;
  const vl_object *object = &context->objects[index];
  bool measured = is_measured(context, object);
  polygon.unit = camera->unit;
  polygon.step =
      !measured ? INFINITY
                : vl_min(longest_edge(context, object), LONGEST_MEASURED * context->tolerance) /
                      camera->scale;
  vl_bounds bounds = VL_EMPTY_BOUNDS; /* which may reach far beyond the clip, and so the view */
  for (int i = 0; i < polygon.count; i++)
    bounds = vl_bounds_with(bounds, vl_divide(polygon.sides[i].from, camera->unit));
  polygon.step = vl_max(vl_largest(vl_minus(bounds.high, bounds.low)) / (2 * MOST_POLYGON_STEPS),
                        polygon.step);
  vl_polygon_mesh flat = vl_triangulate_polygon(context->arena, &polygon);
  int base = mesh->vertices.count;
  double(*at)[VL_MAX_RANK] =
      measured ? vl_parameters_in(context->arena, object, flat.points.at, flat.points.count) : NULL;
  for (int i = 0; i < flat.points.count; i++) {
    vl_vector point = flat.points.at[i];
    vl_vertex vertex = {point, vl_camera_place(camera, point),
                        .normal = vl_camera_rotate(camera, flat.normal)};
    double values[2] = {0, 0};
    for (int k = 0; k < 2 && measured; k++)
      values[k] = vl_quantity_on_flat(context->arena, k ? object->contour_by : object->color_by,
                                      context->measurer, point, at ? at[i] : NULL);
    set_values(camera, object, values[0], values[1], &vertex);
    VL_PUSH(context->arena, mesh->vertices, vertex);
  }
  for (int i = 0; i < flat.corners.count; i += 3) {
    const int *corners = &flat.corners.at[i];
    VL_PUSH(context->arena, *draft,
            (vl_draft_triangle){{base + corners[0], base + corners[1], base + corners[2]}, 0});
  }
  vl_arena_free(at);
  vl_arena_free(flat.points.at);
  vl_arena_free(flat.corners.at);
}

static void draft_polygon(vl_scene_mesh *mesh, int index, vl_draft *draft) {
  const vl_object *object = &mesh->context->objects[index];
  int count = object->point_count;
  vl_polygon_side *sides = vl_arena_allocate(mesh->context->arena, count, sizeof *sides);
  for (int i = 0; i < count; i++)
    sides[i] = (vl_polygon_side){object->points[i], object->points[(i + 1) % count]};
  draft_flat(mesh, index, (vl_polygon){.sides = sides, .count = count}, draft);
  vl_arena_free(sides);
}

/* Cuts the draft with each wall in turn. A volume stays solid: it gets a cap on each. */
static void clip(vl_scene_mesh *mesh, int index, const vl_bounds *bounds, vl_draft *draft) {
  const vl_shape *shape = mesh->context->objects[index].shape;
  vl_arena *arena = mesh->context->arena;
  for (int wall = 0; wall < VL_WALLS; wall++) {
    vl_cut cut = vl_clip_draft(mesh, bounds, wall, draft);
    if (shape && shape->rank == 3 && cut.count > 0)
      draft_flat(mesh, index, (vl_polygon){cut.at, cut.count, .even_odd = true}, draft);
    for (int i = 0; i < cut.count; i++)
      if (vl_clip_ends_after(bounds, wall, &cut.at[i].from, &cut.at[i].to))
        VL_PUSH(arena, mesh->traces,
                (vl_mesh_trace){cut.at[i].from, cut.at[i].to, index, VL_OWN_PEN, wall});
    vl_arena_free(cut.at);
  }
}

/* Sets the places of the vertices from `first` on. */
static void weld(vl_scene_mesh *mesh, int index, int first) {
  vl_welder welder = {.distance = vl_page_metric(mesh->context, index, 0).weld};
  for (int i = first; i < mesh->vertices.count; i++) {
    vl_vertex *vertex = &mesh->vertices.at[i];
    vertex->place = vl_weld(mesh->context->arena, &welder, vertex->at, i);
    vertex->at = mesh->vertices.at[vertex->place].at;
  }
  vl_welder_free(&welder);
}

void vl_add_object(vl_scene_mesh *mesh, int index) {
  const vl_render_context *context = mesh->context;
  const vl_object *object = &context->objects[index];
  const vl_bounds *bounds = vl_clip_of(context, index);
  int first = mesh->vertices.count;
  vl_draft draft = {0};
  (object->shape ? draft_surface : draft_polygon)(mesh, index, &draft);
  int welded = object->shape ? mesh->vertices.count : first;
  if (bounds)
    clip(mesh, index, bounds, &draft);
  if (mesh->vertices.count > welded)
    weld(mesh, index, first);
  if (is_measured(context, object))
    vl_add_contours(mesh, index, &draft);
  VL_RESERVE(context->arena, mesh->triangles, mesh->triangles.count + draft.count);
  for (int i = 0; i < draft.count && object->opacity > 0; i++)
    vl_add_triangle(mesh, index, draft.at[i].color, draft.at[i].vertices);
  vl_arena_free(draft.at);
}
