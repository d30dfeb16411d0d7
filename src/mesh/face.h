/* Samples shapes on grids of parameters. A face is a surface, or one side of a volume. */
#ifndef VL_MESH_FACE_H
#define VL_MESH_FACE_H

#include "base/arena.h"
#include "mesh/metric.h"

enum { VL_MOST_FACES = 6 };

typedef struct {
  const vl_shape *shape;  /* with 3 coordinates */
  int axes[2];            /* the parameters that vary: rows, then columns */
  double at[VL_MAX_RANK]; /* the value of the one that does not */
} vl_shape_face;

/* Rising parameters along each axis of a shape. A face's nodes are numbered by rows. */
typedef struct {
  vl_numbers along[VL_MAX_RANK];
} vl_mesh_grid;

void vl_axis_range(const vl_shape *shape, int axis, double range[2]);

/* Appends parameters from `from` to `to`, among them the joints between: at least `least` steps in
 * all, and `density` for each step of the control polygon. */
void vl_axis_steps(vl_arena *arena, const vl_shape *shape, int axis, double from, double to,
                   int least, double density, vl_numbers *steps);

/* The same over the whole of each axis. */
vl_mesh_grid vl_mesh_grid_even(vl_arena *arena, const vl_shape *shape, int least, double density);

/* The grid, moved a little away from borders and creases, where a surface may have no normal. */
vl_mesh_grid vl_mesh_grid_nudged(vl_arena *arena, const vl_mesh_grid *grid);
void vl_mesh_grid_free(vl_mesh_grid *grid);

/* A crease or a tear has two parameters: its joint, and the last double before that. */
static inline bool vl_is_crease(const vl_numbers *steps, int step) {
  return nextafter(steps->at[step], INFINITY) >= steps->at[step + 1];
}

/* The faces that bound a shape, and their count. A volume's sides that are glued together, or have
 * collapsed to a curve, are left out. A curve is one face of one column. */
int vl_faces_of(vl_arena *arena, const vl_shape *shape, vl_shape_face faces[VL_MOST_FACES]);

/* The number of rows (side 0) or columns (side 1), and of all nodes. */
static inline int vl_face_size(const vl_shape_face *face, const vl_mesh_grid *grid, int side) {
  return side < vl_shape_rank(face->shape) ? grid->along[face->axes[side]].count : 1;
}

static inline int vl_face_nodes(const vl_shape_face *face, const vl_mesh_grid *grid) {
  return vl_face_size(face, grid, 0) * vl_face_size(face, grid, 1);
}

/* A partial derivative at each node, in new memory of the arena. */
vl_vector *vl_face_sample(vl_arena *arena, const vl_shape_face *face, const vl_mesh_grid *grid,
                          int row_order, int column_order);

/* The same for the cross product of the tangents, each over its whole range and divided by `unit`.
 * It is zero where it is less than `singular` times the sum of their squares. */
vl_vector *vl_face_normals(vl_arena *arena, const vl_shape_face *face, const vl_mesh_grid *grid,
                           vl_vector unit, double singular);

/* All the parameters of a node. */
void vl_face_parameters(const vl_shape_face *face, const vl_mesh_grid *grid, int node,
                        double at[VL_MAX_RANK]);

#endif
