/* Shapes as triangles and line segments. */
#ifndef VL_API_SCENE_H
#define VL_API_SCENE_H

#include "volute.h"

enum { VL_MAX_ELEMENTS = 1000000 /* triangles or segments of a mesh */ };

typedef struct {
  double tolerance; /* how far the mesh may stray, as a fraction of the diagonal of the bounds */
  bool normals;
  /* Rounds the points to floats, and moves apart those that would then coincide. */
  bool single_precision;
} vl_mesh_options;

/* A surface, or the side of a volume on which the parameter `axis` has the value `at`. */
typedef struct {
  int axis; /* -1 for a surface or a curve */
  double at;
} vl_mesh_face;

typedef struct {
  size_t point_count, element_count, normal_count;
  int corners;          /* of an element: 2 for a curve's segments, 3 for triangles */
  double *points;       /* [point][3]; missing coordinates are 0 */
  int *elements;        /* [element][corner], indices of points */
  double *normals;      /* [normal][3], of unit length; NULL unless asked for */
  int *element_normals; /* [element][corner], indices of normals */
  /* The grid that was sampled: rising values of each parameter, on each face. A crease has two, its
   * joint and the last double before that. */
  double *parameters[VL_MAX_RANK];
  size_t parameter_counts[VL_MAX_RANK];
  vl_mesh_face faces[2 * VL_MAX_RANK];
  int face_count;
} vl_mesh;

/* A curve as segments; a surface, or the boundary of a volume, as triangles. Their corners lie on
 * the shape. A closed shape gives a closed mesh whose triangles run anticlockwise from outside. */
VL_API vl_mesh *vl_shape_mesh(const vl_shape *shape, vl_mesh_options options, vl_error *error);
VL_API void vl_mesh_release(vl_mesh *mesh);

#endif
