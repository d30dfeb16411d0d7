#include "scene/tessellation/mesh.h"

bool vl_shape_triangle(const vl_scene_mesh *mesh, vl_triangle *triangle) {
  vl_vector *at = triangle->at;
  for (int k = 0; k < 3; k++)
    at[k] = mesh->vertices.at[triangle->vertices[k]].at;
  vl_vector across = vl_cross(vl_minus(at[1], at[0]), vl_minus(at[2], at[0]));
  if (across.z < 0) {
    vl_triangle old = *triangle;
    for (int k = 1; k < 3; k++) {
      at[k] = old.at[3 - k];
      triangle->vertices[k] = old.vertices[3 - k];
    }

    across = vl_times(across, -1);
  }
  vl_box box = vl_triangle_box(triangle);
  triangle->edge_on =
      across.z <= 1e-3 * mesh->context->roundoff * (box.x1 - box.x0 + box.y1 - box.y0);
  triangle->normal = vl_unit(across);
  return vl_largest(triangle->normal) > 0;
}

void vl_add_triangle(vl_scene_mesh *mesh, int object, int color, const int vertices[3]) {
  const vl_render_context *context = mesh->context;
  vl_triangle triangle = {.vertices = {vertices[0], vertices[1], vertices[2]},
                          .neighbours = {-1, -1, -1},
                          .object = object,
                          .color = color,
                          .density = mesh->densities[object],
                          .opaque = vl_object_is_opaque(&context->objects[object])};
  if (vl_shape_triangle(mesh, &triangle) &&
      vl_boxes_meet(vl_triangle_box(&triangle), context->window))
    VL_PUSH(context->arena, mesh->triangles, triangle);
}

vl_vertex vl_vertex_between(const vl_scene_mesh *mesh, int from, int to, double t) {
  vl_vertex v = mesh->vertices.at[from], b = mesh->vertices.at[to];
  v.point = vl_mix(v.point, b.point, t);
  v.at = vl_camera_place(&mesh->context->camera, v.point);
  v.normal =
      vl_unit(vl_mix(v.normal, vl_times(b.normal, vl_dot(v.normal, b.normal) < 0 ? -1 : 1), t));
  v.color += (b.color - v.color) * t;
  v.reflection += (b.reflection - v.reflection) * t;
  v.contour += (b.contour - v.contour) * t;
  return v;
}
