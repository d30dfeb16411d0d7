/* The true normals at a triangle's corners give the quadratic through them that fits the surface:
 * over the middle of the edge from p to q it stands (n(q) − n(p)) · (q − p) / 8 high. Two surfaces
 * that touch without crossing keep one order, that of their mean curvatures. */
#include "scene/tessellation/contact.h"

static const double TANGENT =
    0.995;                        /* the least cosine between the normals of surfaces that touch */
static const double DOUBT = 0.15; /* of the meshes' errors: how far the quadratics may be off */
/* Curvatures this near, as a fraction of their sum or else in the view, tell no order. */
static const double SAME_BEND = 0.025, NO_BEND = 1e-3;

/* In the view's coordinates. */
typedef struct {
  vl_vector point, normal; /* the normal faces the viewer */
  double bend;             /* the sum of the principal curvatures, positive where it is convex */
} patch;

static patch patch_at(const vl_scene_mesh *mesh, const vl_triangle *t, vl_vector page_point) {
  const vl_camera *camera = &mesh->context->camera;
  vl_vector p[3], n[3];
  double weights[3], whole = vl_area(t->at[0], t->at[1], t->at[2]);
  for (int k = 0; k < 3; k++) {
    p[k] = vl_camera_view(camera, mesh->vertices.at[t->vertices[k]].point);
    weights[k] = vl_area(t->at[(k + 1) % 3], t->at[(k + 2) % 3], page_point) / whole;
  }
  vl_vector across =
      vl_cross(vl_minus(p[2], p[0]), vl_minus(p[1], p[0])); /* the page's y is down */
  patch result = {{0, 0, 0}, {0, 0, 0}, 0};
  for (int k = 0; k < 3; k++) {
    n[k] = mesh->vertices.at[t->vertices[k]].normal;
    n[k] = vl_times(n[k], vl_dot(n[k], across) < 0 ? -1 : 1);
    result.point = vl_plus(result.point, vl_times(p[k], weights[k]));
    result.normal = vl_plus(result.normal, vl_times(n[k], weights[k]));
  }
  result.normal = vl_unit(result.normal);
  for (int k = 0; k < 3; k++) {
    int a = (k + 1) % 3, b = (k + 2) % 3;
    double turn = vl_dot(vl_minus(n[b], n[a]), vl_minus(p[b], p[a]));
    result.point =
        vl_plus(result.point, vl_times(result.normal, weights[a] * weights[b] * turn / 2));
    /* By the cotangent formula. */
    result.bend +=
        turn * vl_dot(vl_minus(p[a], p[k]), vl_minus(p[b], p[k])) / vl_dot(across, across);
  }
  return result;
}

double vl_triangle_bend(const vl_scene_mesh *mesh, const vl_triangle *triangle) {
  return triangle->edge_on ? 0 : patch_at(mesh, triangle, triangle->at[0]).bend;
}

bool vl_bends_differ(double a, double b) {
  return fabs(a - b) > SAME_BEND * (fabs(a) + fabs(b)) + NO_BEND;
}

int vl_order_true_surfaces(const vl_scene_mesh *mesh, const vl_triangle *own,
                           const vl_triangle *other, vl_vector point) {
  double error = mesh->errors[own->object] + mesh->errors[other->object];
  patch a = patch_at(mesh, own, point), b = patch_at(mesh, other, point);
  if (error <= mesh->context->roundoff || !(vl_dot(a.normal, b.normal) > TANGENT))
    return 0;
  double gap = vl_dot(vl_minus(b.point, a.point), vl_unit(vl_plus(a.normal, b.normal)));
  if (fabs(gap) * mesh->context->camera.scale > DOUBT * error)
    return gap > 0 ? 1 : -1;
  if (vl_bends_differ(a.bend, b.bend))
    return a.bend > b.bend ? 1 : -1;
  return other->object > own->object ? 1 : -1;
}
