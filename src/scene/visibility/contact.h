/* Where two curved surfaces touch, their triangles cross at random. The true surfaces decide. */
#ifndef VL_SCENE_VISIBILITY_CONTACT_H
#define VL_SCENE_VISIBILITY_CONTACT_H

#include "scene/tessellation/mesh.h"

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
