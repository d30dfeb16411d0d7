#include "scene/tessellation/clip.h"

/* How far inside a wall a point is. */
static double depth(const vl_bounds *bounds, int wall, vl_vector point) {
  vl_vector gap = wall % 2 ? vl_minus(bounds->high, point) : vl_minus(point, bounds->low);
  return wall < 2 ? gap.x : wall < 4 ? gap.y : gap.z;
}

static bool narrow(const vl_bounds *bounds, int first, vl_vector from, vl_vector to,
                   double span[2]) {
  for (int wall = first; wall < VL_WALLS; wall++)
    if (!vl_narrow(span, depth(bounds, wall, from), depth(bounds, wall, to)))
      return false;
  return true;
}

bool vl_clip_span(const vl_bounds *bounds, vl_vector from, vl_vector to, double span[2]) {
  return narrow(bounds, 0, from, to, span);
}

bool vl_clip_ends_after(const vl_bounds *bounds, int wall, vl_vector *from, vl_vector *to) {
  double span[2] = {0, 1};
  if (!narrow(bounds, wall + 1, *from, *to, span))
    return false;
  vl_vector start = *from;
  *from = vl_mix(start, *to, span[0]);
  *to = span[1] < 1 ? vl_mix(start, *to, span[1]) : *to;
  return true;
}

bool vl_clip_ends(const vl_bounds *bounds, vl_vector *from, vl_vector *to) {
  return vl_clip_ends_after(bounds, -1, from, to);
}

vl_cut vl_clip_draft(vl_scene_mesh *mesh, const vl_bounds *bounds, int wall, vl_draft *draft) {
  vl_arena *arena = mesh->context->arena;
  vl_draft old = *draft;
  vl_cut cut = {0};
  *draft = (vl_draft){0};
  VL_RESERVE(arena, *draft, old.count);
  for (int i = 0; i < old.count; i++) {
    vl_arena_tick(arena);
    const int *v = old.at[i].vertices;
    double depths[3];
    for (int k = 0; k < 3; k++)
      depths[k] = depth(bounds, wall, mesh->vertices.at[v[k]].point);
    int kept[4], count = 0, crossings = 0;
    vl_polygon_side side;
    for (int k = 0; k < 3; k++) {
      int next = (k + 1) % 3, in = depths[k] >= 0 ? k : next, out = k + next - in;
      if (depths[k] >= 0)
        kept[count++] = v[k];
      if ((depths[k] >= 0) == (depths[next] >= 0))
        continue;
      /* From the inner end, so that both triangles at the edge find the very same point. */
      vl_vertex made =
          vl_vertex_between(mesh, v[in], v[out], depths[in] / (depths[in] - depths[out]));
      *(in == k ? &side.from : &side.to) = made.point;
      kept[count++] = VL_PUSH(arena, mesh->vertices, made);
      crossings++;
    }
    if (crossings > 0)
      VL_PUSH(arena, cut, side);
    for (int k = 2; k < count; k++)
      VL_PUSH(arena, *draft, (vl_draft_triangle){{kept[0], kept[k - 1], kept[k]}, old.at[i].color});
  }
  vl_arena_free(old.at);
  return cut;
}
