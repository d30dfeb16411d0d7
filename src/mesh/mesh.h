/* The grid on which a mesh was sampled, for a page that computes the points itself. */
#ifndef VL_MESH_MESH_H
#define VL_MESH_MESH_H

#include "mesh/face.h"

/* A surface, or the side of a volume on which the parameter `axis` has the value `at`. */
typedef struct {
  int axis; /* -1 for a surface or a curve */
  double at;
} vl_mesh_face;

/* Every vl_mesh that vl_shape_mesh gives is the first field of one of these. */
typedef struct {
  vl_mesh mesh;
  /* Rising values of each parameter, on each face. A crease has two, its joint and the last double
   * before that. */
  double *parameters[VL_MAX_RANK];
  size_t parameter_counts[VL_MAX_RANK];
  vl_mesh_face faces[VL_MOST_FACES];
  int face_count;
} vl_sampled_mesh;

#endif
