/* Where two curved surfaces touch, their triangles cross at random. The true surfaces decide. */
#ifndef VL_SCENE_TESSELLATION_CONTACT_H
#define VL_SCENE_TESSELLATION_CONTACT_H

#include "scene/tessellation/mesh.h"

/* The sum of the true surface's principal curvatures at a triangle, in the view; positive where it
 * is convex towards the viewer. And whether two such sums differ by more than their errors. */
double vl_triangle_bend(const vl_scene_mesh *mesh, const vl_triangle *triangle);
bool vl_bends_differ(double a, double b);

/* The slow part of vl_contact_order. */
int vl_order_true_surfaces(const vl_scene_mesh *mesh, const vl_triangle *own,
                           const vl_triangle *other, vl_vector point);

/* At a point of `own` that is `height` above `other`: 1 if the other's true surface is in front, -1
 * if it is behind, and 0 if the triangles themselves are to decide. */
static inline int vl_contact_order(const vl_scene_mesh *mesh, const vl_triangle *own,
                                   const vl_triangle *other, vl_vector point, double height) {
  int a = own->object, b = other->object;
  bool near = a != b && fabs(height) < mesh->errors[a] + mesh->errors[b];
  return near && !mesh->lifted[a] && !mesh->lifted[b]
             ? vl_order_true_surfaces(mesh, own, other, point)
             : 0;
}

#endif
