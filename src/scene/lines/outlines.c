/* The lines of surfaces: isolines, borders, creases, silhouettes, and where they cross. */
#include "path/chain.h"
#include "scene/lines/polyline.h"
#include "scene/tessellation/overlap.h"
#include "scene/tessellation/singular.h"

/* A border is a seam where its surface is found again this far beyond it, in pt. */
static const double BEYOND = 0.4;
/* pt: where a surface bends sharply, so little of a seam may pass for a border. */
static const double SHORTEST_BORDER = 4;

/* The line of a sheet that runs along one side of it, with the other parameter fixed. */
static vl_polyline polyline_on(const vl_meshed_sheet *meshed, int side, double at,
                               vl_pen_role role) {
  const vl_sheet *sheet = &meshed->sheet;
  vl_polyline polyline = {
      .object = meshed->object, .role = role, .shape = sheet->shape, .axis = sheet->axes[side]};
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    polyline.at[axis] = axis == sheet->axes[1 - side] ? at : sheet->at[axis];
  return polyline;
}

static void add_whole(vl_polylines *polylines, vl_polyline polyline) {
  double range[2];
  vl_axis_range(polyline.shape, polyline.axis, range);
  vl_polylines_add_curve(polylines, polyline, range[0], range[1]);
}

static void add_isolines(vl_polylines *polylines, const vl_meshed_sheet *meshed, int side) {
  int axis = meshed->sheet.axes[1 - side];
  int count = polylines->mesh->shot->objects[meshed->object].isolines[axis];
  double range[2];
  vl_axis_range(meshed->sheet.shape, axis, range);
  for (int i = 0; i <= count && count > 0; i++) {
    double at = i == count ? range[1] : range[0] + (range[1] - range[0]) / count * i;
    add_whole(polylines, polyline_on(meshed, side, at, VL_ISOLINE_PEN));
  }
}

/* Whether the surface goes on beyond the edge from a[0] to a[along], away from a[inward]. */
static bool is_seam(vl_mesh *mesh, int object, const vl_vertex *a, int along, int inward) {
  vl_vector middle = vl_mix(a[0].at, a[along].at, 0.5), edge = vl_minus(a[along].at, a[0].at);
  vl_vector out = vl_minus(middle, vl_mix(a[inward].at, a[inward + along].at, 0.5));
  vl_vector normal = vl_unit(vl_cross(edge, out));
  double beyond = BEYOND + 2 * mesh->slack[object];
  vl_vector probe = vl_plus(middle, vl_times(vl_unit(vl_cross(normal, edge)), beyond));
  return vl_largest(normal) == 0 ||
         vl_object_passes(mesh, object, probe, normal, mesh->slack[object] + beyond / 4);
}

static void add_border(vl_polylines *polylines, const vl_meshed_sheet *meshed, int side, bool far) {
  vl_mesh *mesh = polylines->mesh;
  const vl_numbers *steps = &meshed->grid.along[meshed->sheet.axes[side]];
  const vl_numbers *others = &meshed->grid.along[meshed->sheet.axes[1 - side]];
  int along = side == 0 ? others->count : 1, across = side == 0 ? 1 : steps->count;
  int row = far ? others->count - 1 : 0, from = 0;
  const vl_vertex *start = &mesh->vertices.at[meshed->first_vertex + row * across];
  double length = 0;
  for (int i = 0; i < steps->count; i++) {
    const vl_vertex *a = start + i * along;
    if (i + 1 < steps->count && (vl_is_crease(steps, i) || !is_seam(mesh, meshed->object, a, along,
                                                                    far ? -across : across))) {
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

static void add_creases(vl_polylines *polylines, const vl_meshed_sheet *meshed, int side) {
  const vl_numbers *others = &meshed->grid.along[meshed->sheet.axes[1 - side]];
  for (int i = 0; i + 1 < others->count; i++)
    for (int k = 0; k < 2 && vl_is_crease(others, i); k++)
      add_whole(polylines, polyline_on(meshed, side, others->at[i + k], VL_OWN_PEN));
}

static void add_joints(vl_polylines *polylines, const vl_meshed_sheet *meshed, int side) {
  const vl_shape *shape = meshed->sheet.shape;
  int axis = meshed->sheet.axes[1 - side];
  for (size_t i = 0; i <= vl_shape_piece_count(shape, axis); i++)
    add_whole(polylines, polyline_on(meshed, side, vl_shape_breaks(shape, axis)[i], VL_OWN_PEN));
}

/* The point of the true surface that is a share of the way between two nodes. */
static vl_vector point_between(const vl_render_context *shot, const vl_meshed_sheet *meshed, int a,
                               int b, double share) {
  double from[VL_MAX_RANK], at[VL_MAX_RANK];
  vl_sheet_parameters(&meshed->sheet, &meshed->grid, a, from);
  vl_sheet_parameters(&meshed->sheet, &meshed->grid, b, at);
  for (int axis = 0; axis < VL_MAX_RANK; axis++)
    at[axis] = vl_clamp(from[axis] + (at[axis] - from[axis]) * share, vl_min(from[axis], at[axis]),
                        vl_max(from[axis], at[axis]));
  vl_vector point;
  vl_arena_check(shot->arena,
                 vl_shape_at(meshed->sheet.shape, at, NULL, &point.x, shot->arena->error));
  return vl_camera_place(&shot->camera, point);
}

/* Links the points on a cell's sides where the surface turns away from the viewer. */
static void link_cell(const vl_mesh *mesh, const vl_meshed_sheet *meshed, const int nodes[4],
                      vl_chains *chains) {
  const vl_vertex *vertices = &mesh->vertices.at[meshed->first_vertex];
  vl_arena *arena = mesh->shot->arena;
  vl_vector points[4];
  int count = 0, first = 0;
  for (int k = 0; k < 4; k++) {
    int a = nodes[k], b = nodes[(k + 1) % 4];
    double from = vertices[a].facing, to = vertices[b].facing;
    if ((from >= 0) != (to >= 0)) {
      first = count == 0 ? to >= 0 : first;
      points[count++] = point_between(mesh->shot, meshed, a, b, from / (from - to));
    }
  }
  for (int k = first; k < count; k += 2)
    VL_PUSH(arena, chains->links, (vl_link){points[k], points[(k + 1) % count], 0});
}

static void add_chains(vl_polylines *polylines, vl_chains *chains, vl_polyline like) {
  vl_chains_join(polylines->mesh->shot->arena, chains, false);
  for (int i = 0; i < chains->starts.count; i++) {
    vl_polylines_begin(polylines, like);
    for (int k = chains->starts.at[i]; k < chains->starts.at[i + 1]; k++)
      vl_polylines_extend(polylines, chains->knots.at[k].at, 0);
    vl_polylines_end(polylines);
  }
}

static void add_silhouettes(vl_polylines *polylines, const vl_meshed_sheet *meshed,
                            vl_chains *chains) {
  const vl_mesh *mesh = polylines->mesh;
  const vl_numbers *rows = &meshed->grid.along[meshed->sheet.axes[0]];
  const vl_numbers *columns = &meshed->grid.along[meshed->sheet.axes[1]];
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
  vl_arena *arena = polylines->mesh->shot->arena;
  vl_hash known = {0};
  VL_SORT(edges->meetings, by_object);
  for (int i = 0; i < edges->meetings.count; i++) {
    vl_meeting m = edges->meetings.at[i];
    bool back = vl_dot(vl_minus(m.to, m.from), onward) < 0;
    /* A part along an edge of the mesh comes from the triangles on both sides. */
    int count = known.keys.count;
    if (vl_hash_number(arena, &known, vl_key_of(vl_plus(m.from, m.to), 1e4)) == count)
      VL_PUSH(arena, chains->links, (vl_link){back ? m.to : m.from, back ? m.from : m.to, 0});
    if (i + 1 == edges->meetings.count || edges->meetings.at[i + 1].object != m.object)
      add_chains(polylines, chains, (vl_polyline){.object = m.object, .smooth = true});
  }
  vl_hash_free(&known);
}

void vl_polylines_add_outlines(vl_polylines *polylines, vl_edges *edges) {
  const vl_mesh *mesh = polylines->mesh;
  vl_chains chains = {0};
  for (int i = 0; i < mesh->sheets.count; i++) {
    const vl_meshed_sheet *meshed = &mesh->sheets.at[i];
    const vl_line_style *pens = mesh->shot->objects[meshed->object].pens;
    for (int side = 0; side < 2; side++) {
      if (pens[VL_ISOLINE_PEN].width > 0)
        add_isolines(polylines, meshed, side);
      if (pens[VL_OWN_PEN].width > 0 &&
          mesh->shot->objects[meshed->object].coloring == VL_BY_PATCH) {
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
}
