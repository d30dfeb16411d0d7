#include "scene/lines/outlines.h"

#include "path/chain.h"
#include "scene/tessellation/clip.h"
#include "scene/tessellation/overlap.h"

/* A border is a seam where its surface is found again this far beyond it, in pt. */
static const double BEYOND = 0.4;
/* pt: where a surface bends sharply, so little of a seam may pass for a border. */
static const double SHORTEST_BORDER = 4;
static const double SMOOTH = 0.999; /* the least cosine between the normals at a seam */

/* The line of a face that runs along one side of it, with the other parameter fixed. */
static vl_polyline polyline_on(const vl_meshed_face *meshed, int side, double at,
                               vl_pen_role role) {
  const vl_shape_face *face = &meshed->face;
  vl_polyline polyline = {.object = meshed->object,
                          .role = role,
                          .curve = {.shape = face->shape, .axis = face->axes[side]}};
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    polyline.curve.at[axis] = axis == face->axes[1 - side] ? at : face->at[axis];
  return polyline;
}

static void add_whole(vl_polylines *polylines, vl_polyline polyline) {
  double range[2];
  vl_axis_range(polyline.curve.shape, polyline.curve.axis, range);
  vl_polylines_add_curve(polylines, polyline, range[0], range[1]);
}

static void add_isolines(vl_polylines *polylines, const vl_meshed_face *meshed, int side) {
  int axis = meshed->face.axes[1 - side];
  int count = polylines->mesh->context->objects[meshed->object].isolines[axis];
  double range[2];
  vl_axis_range(meshed->face.shape, axis, range);
  for (int i = 0; i <= count && count > 0; i++) {
    double at = i == count ? range[1] : range[0] + (range[1] - range[0]) / count * i;
    add_whole(polylines, polyline_on(meshed, side, at, VL_ISOLINE_PEN));
  }
}

/* Whether the surface goes on beyond the edge from a[0] to a[along], away from a[inward]. */
static bool is_seam(vl_scene_mesh *mesh, int object, const vl_vertex *a, int along, int inward) {
  const vl_bounds *clip = vl_clip_of(mesh->context, object);
  double span[2] = {0, 1};
  if (clip && !vl_clip_span(clip, a[0].point, a[along].point, span))
    return true;
  double t = (span[0] + span[1]) / 2;
  vl_vector middle = vl_mix(a[0].at, a[along].at, t), edge = vl_minus(a[along].at, a[0].at);
  vl_vector out = vl_minus(middle, vl_mix(a[inward].at, a[inward + along].at, t));
  vl_vector normal = vl_unit(vl_cross(edge, out));
  double beyond = BEYOND + 2 * mesh->errors[object];
  vl_vector probe = vl_plus(middle, vl_times(vl_unit(vl_cross(normal, edge)), beyond));
  return vl_largest(normal) == 0 ||
         vl_object_passes(mesh, object, probe, normal, mesh->errors[object] + beyond / 4);
}

/* The same for a surface that has no triangles, being invisible: whether the edge is one with that
 * `opposite` it on the grid, without a crease. */
static bool is_closed_at(const vl_vertex *a, int along, int opposite) {
  const vl_vertex *b = a + opposite;
  return a[0].place == b[0].place && a[along].place == b[along].place &&
         fabs(vl_dot(a[0].normal, b[0].normal)) > SMOOTH;
}

static void add_border(vl_polylines *polylines, const vl_meshed_face *meshed, int side, bool far) {
  vl_scene_mesh *mesh = polylines->mesh;
  const vl_numbers *steps = &meshed->grid.along[meshed->face.axes[side]];
  const vl_numbers *others = &meshed->grid.along[meshed->face.axes[1 - side]];
  int along = side == 0 ? others->count : 1, across = side == 0 ? 1 : steps->count;
  int row = far ? others->count - 1 : 0, from = 0;
  const vl_vertex *start = &mesh->vertices.at[meshed->first_vertex + row * across];
  bool invisible = mesh->context->objects[meshed->object].opacity == 0;
  int inward = far ? -across : across;
  double length = 0;
  for (int i = 0; i < steps->count; i++) {
    const vl_vertex *a = start + i * along;
    if (i + 1 < steps->count && (vl_is_crease(steps, i) ||
                                 !(invisible ? is_closed_at(a, along, inward * (others->count - 1))
                                             : is_seam(mesh, meshed->object, a, along, inward)))) {
      length += vl_norm(vl_minus(a[along].at, a[0].at));
      continue;
    }
    if (length > SHORTEST_BORDER || i - from == steps->count - 1)
      vl_polylines_add_curve(polylines, polyline_on(meshed, side, others->at[row], VL_OWN_PEN),
                             steps->at[from], steps->at[i]);
    from = i + 1;
    length = 0;
  }
}

static void add_creases(vl_polylines *polylines, const vl_meshed_face *meshed, int side) {
  const vl_numbers *others = &meshed->grid.along[meshed->face.axes[1 - side]];
  for (int i = 0; i + 1 < others->count; i++)
    for (int k = 0; k < 2 && vl_is_crease(others, i); k++)
      add_whole(polylines, polyline_on(meshed, side, others->at[i + k], VL_OWN_PEN));
}

static void add_joints(vl_polylines *polylines, const vl_meshed_face *meshed, int side) {
  const vl_shape *shape = meshed->face.shape;
  int axis = meshed->face.axes[1 - side];
  for (size_t i = 0; i <= vl_shape_piece_count(shape, axis); i++)
    add_whole(polylines, polyline_on(meshed, side, vl_shape_breaks(shape, axis)[i], VL_OWN_PEN));
}

/* The point of the true surface that is a fraction of the way between two nodes. */
static vl_vector point_between(const vl_render_context *context, const vl_meshed_face *meshed,
                               int a, int b, double fraction) {
  double from[VL_MAX_RANK], at[VL_MAX_RANK];
  vl_face_parameters(&meshed->face, &meshed->grid, a, from);
  vl_face_parameters(&meshed->face, &meshed->grid, b, at);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    at[axis] = vl_clamp(from[axis] + (at[axis] - from[axis]) * fraction,
                        vl_min(from[axis], at[axis]), vl_max(from[axis], at[axis]));
  vl_vector point;
  vl_arena_check(context->arena,
                 vl_shape_at(meshed->face.shape, at, NULL, &point.x, context->arena->error));
  return point;
}

/* Links the points on a cell's sides where the surface turns away from the viewer. */
static void link_cell(const vl_scene_mesh *mesh, const vl_meshed_face *meshed, const int nodes[4],
                      vl_chains *chains) {
  const vl_vertex *vertices = &mesh->vertices.at[meshed->first_vertex];
  vl_arena *arena = mesh->context->arena;
  vl_vector points[4];
  int count = 0, first = 0;
  for (int k = 0; k < 4; k++) {
    int a = nodes[k], b = nodes[(k + 1) % 4];
    double from = vertices[a].facing, to = vertices[b].facing;
    if ((from >= 0) != (to >= 0)) {
      first = count == 0 ? to >= 0 : first;
      points[count++] = point_between(mesh->context, meshed, a, b, from / (from - to));
    }
  }
  const vl_bounds *clip = vl_clip_of(mesh->context, meshed->object);
  const vl_camera *camera = &mesh->context->camera;
  for (int k = first; k < count; k += 2) {
    vl_vector from = points[k], to = points[(k + 1) % count];
    if (!clip || vl_clip_ends(clip, &from, &to))
      VL_PUSH(arena, chains->links,
              (vl_chain_link){vl_camera_place(camera, from), vl_camera_place(camera, to), 0});
  }
}

/* The number that each link carries becomes the parameter of the vertex at its end. */
static void add_chains(vl_polylines *polylines, vl_chains *chains, vl_polyline like) {
  vl_chains_join(polylines->mesh->context->arena, chains, false);
  for (int i = 0; i < chains->starts.count; i++) {
    vl_polylines_begin(polylines, like);
    for (int k = chains->starts.at[i]; k < chains->starts.at[i + 1]; k++)
      vl_polylines_extend(polylines, chains->samples.at[k].at, chains->samples.at[k].tolerance);
    vl_polylines_end(polylines);
  }
}

static void add_silhouettes(vl_polylines *polylines, const vl_meshed_face *meshed,
                            vl_chains *chains) {
  const vl_scene_mesh *mesh = polylines->mesh;
  const vl_numbers *rows = &meshed->grid.along[meshed->face.axes[0]];
  const vl_numbers *columns = &meshed->grid.along[meshed->face.axes[1]];
  for (int i = 0; i + 1 < rows->count; i++)
    for (int j = 0; j + 1 < columns->count; j++) {
      int node = i * columns->count + j, below = node + columns->count;
      const vl_vertex *a = &mesh->vertices.at[meshed->first_vertex + node], *b = a + columns->count;
      int facing =
          (a[0].facing >= 0) + (a[1].facing >= 0) + (b[0].facing >= 0) + (b[1].facing >= 0);
      if (facing % 4 != 0 && !vl_is_crease(rows, i) && !vl_is_crease(columns, j))
        link_cell(mesh, meshed, (int[]){node, below, below + 1, node + 1}, chains);
    }
  add_chains(polylines, chains,
             (vl_polyline){.object = meshed->object, .smooth = true, .silhouette = true});
}

static int by_object(const void *a, const void *b) {
  return ((const vl_meeting *)a)->object - ((const vl_meeting *)b)->object;
}

static void add_meetings(vl_polylines *polylines, vl_edges *edges, vl_chains *chains) {
  const vl_vector onward = {0.83, 0.47, 0.29}; /* the parts have no direction, so they take this */
  vl_arena *arena = polylines->mesh->context->arena;
  vl_hash known = {0};
  VL_SORT(edges->meetings, by_object);
  for (int i = 0; i < edges->meetings.count; i++) {
    vl_meeting m = edges->meetings.at[i];
    bool back = vl_dot(vl_minus(m.to, m.from), onward) < 0;
    /* A part along an edge of the mesh comes from the triangles on both sides. */
    int count = known.keys.count;
    if (vl_hash_number(arena, &known, vl_key_of(vl_plus(m.from, m.to), 1e4)) == count)
      VL_PUSH(arena, chains->links,
              (vl_chain_link){back ? m.to : m.from, back ? m.from : m.to,
                              m.object == m.other ? m.cosine : 0});
    if (i + 1 == edges->meetings.count || edges->meetings.at[i + 1].object != m.object)
      add_chains(polylines, chains,
                 (vl_polyline){.object = m.object, .smooth = true, .on_mesh = true});
  }
  vl_hash_free(&known);
}

/* The contours, and the lines along which the clip cuts a surface. */
static void add_traces(vl_polylines *polylines, vl_chains *chains) {
  const vl_scene_mesh *mesh = polylines->mesh;
  const vl_camera *camera = &mesh->context->camera;
  for (int i = 0; i < mesh->traces.count; i++) {
    const vl_mesh_trace *trace = &mesh->traces.at[i];
    if (mesh->context->objects[trace->object].pens[trace->role].width <= 0)
      continue;
    vl_chain_link link = {vl_camera_place(camera, trace->from), vl_camera_place(camera, trace->to),
                          0};
    VL_PUSH(mesh->context->arena, chains->links, link);
    if (i + 1 == mesh->traces.count || trace[1].object != trace->object ||
        trace[1].role != trace->role || trace[1].wall != trace->wall)
      add_chains(polylines, chains,
                 (vl_polyline){.object = trace->object, .role = trace->role, .smooth = true});
  }
}

void vl_polylines_add_outlines(vl_polylines *polylines, vl_edges *edges) {
  const vl_scene_mesh *mesh = polylines->mesh;
  vl_chains chains = {0};
  for (int i = 0; i < mesh->faces.count; i++) {
    const vl_meshed_face *meshed = &mesh->faces.at[i];
    const vl_line_style *pens = mesh->context->objects[meshed->object].pens;
    for (int side = 0; side < 2; side++) {
      if (pens[VL_ISOLINE_PEN].width > 0)
        add_isolines(polylines, meshed, side);
      if (pens[VL_OWN_PEN].width > 0 && mesh->context->objects[meshed->object].by_patch) {
        add_joints(polylines, meshed, side);
      } else if (pens[VL_OWN_PEN].width > 0) {
        add_border(polylines, meshed, side, false);
        add_border(polylines, meshed, side, true);
        add_creases(polylines, meshed, side);
      }
    }
    if (pens[VL_OWN_PEN].width > 0)
      add_silhouettes(polylines, meshed, &chains);
  }
  add_meetings(polylines, edges, &chains);
  add_traces(polylines, &chains);
}
