/* A surface, or the boundary of a volume, cut into the faces that CAD programs take. */
#ifndef VL_SHAPE_NURBS_FACES_H
#define VL_SHAPE_NURBS_FACES_H

#include "base/vector.h"
#include "shape/construction/scope.h"
#include "volute.h"

/* The landmarks of a face: its corners and the middles of its sides, counterclockwise in (u, v)
 * from the first corner, and its centre. */
enum { VL_FIRST_MIDDLE = 4, VL_FACE_CENTRE = 8, VL_LANDMARKS };

typedef struct {
  vl_bspline surface;
  vl_vector landmarks[VL_LANDMARKS];
  double volume; /* of the cone from the shape's first point, with the sign of su x sv */
} vl_loose_face;

typedef VL_LIST(vl_loose_face) vl_loose_faces;

/* The shape is one from vl_shape_nurbs with 3 coordinates, and about `size` across. Faces with no
 * area are left out. */
vl_loose_faces vl_find_faces(vl_scope *scope, const vl_shape *shape, double size, double gap);

#endif
