/* A shape is a grid of pieces, each a tensor product of B-bases with a net of control points.
 *
 * Pieces may differ in space. All nets still have the size of the largest: a smaller one repeats
 * its last points along each axis. So strides are uniform, and hulls, corners and projective maps
 * need not know. */
#ifndef VL_SHAPE_SHAPE_H
#define VL_SHAPE_SHAPE_H

#include "shape/axis.h"

struct vl_shape {
  int rank, dimension;
  vl_axis axes[VL_MAX_RANK];
  size_t pieces, net;       /* all pieces, and the control points of one */
  double *points;           /* [piece][point][coordinate]; a direction where the weight is 0 */
  double *weights;          /* [piece][point], or NULL */
  struct vl_spline *spline; /* its control structure; NULL for the C⁰ one of its nets */
  bool approximate;
  double error; /* if so, how far it may be from what it stands for, at equal parameters */
};

/* A shape of zeros, on copies of the axes. */
vl_shape *vl_shape_new(const vl_axis *axes, int rank, int dimension, bool rational,
                       vl_error *error);

/* Fills the padding of each net from its own points. */
void vl_shape_pad(vl_shape *shape);

/* Marks a shape, which may be NULL, as approximate if its source is; `gain` scales the error. */
void vl_shape_inherit_error(vl_shape *shape, const vl_shape *source, double gain);

/* Fails, naming `what`, at a number that is not finite. */
bool vl_copy_finite(double *out, const double *in, size_t count, const char *what, vl_error *error);
bool vl_check_form(int rank, int dimension, vl_error *error);
bool vl_check_axis(const vl_shape *shape, int axis, vl_error *error);
bool vl_check_rank(const vl_shape *shape, int rank, vl_error *error);

/* The numbers in a homogeneous point: the coordinates times the weight, and then any weight. */
static inline size_t vl_shape_width(const vl_shape *shape) {
  return (size_t)shape->dimension + (shape->weights != NULL);
}

/* Reads and writes control point `index` of the whole shape in homogeneous form. */
void vl_shape_get(const vl_shape *shape, size_t index, long double *point);
bool vl_shape_set(vl_shape *shape, size_t index, const long double *point, vl_error *error);
/* Rounds a piece's homogeneous net, which it overwrites, into the shape; or finds it loose. */
vl_outcome vl_shape_store(vl_shape *shape, size_t piece, arb_ptr net, slong bits, vl_error *error);

/* Where a piece lies along each axis. */
void vl_shape_place(const vl_shape *shape, size_t piece, size_t place[VL_MAX_RANK]);
/* The index in a net of a corner; bit a of `corner` picks the far end of axis a. */
size_t vl_shape_corner(const vl_shape *shape, unsigned corner);

/* One piece as a shape of its own whose parameters start at 0, where doubles are fine. It borrows
 * from the whole shape, and must not be moved or released. */
typedef struct {
  vl_shape shape;
  vl_space spaces[VL_MAX_RANK], *pointers[VL_MAX_RANK];
  double breaks[VL_MAX_RANK][2];
} vl_piece;
const vl_shape *vl_shape_piece(vl_piece *view, const vl_shape *shape, size_t piece);

#endif
