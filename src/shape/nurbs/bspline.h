/* Runs of polynomial pieces as B-splines, with the knots that their smoothness allows. */
#ifndef VL_SHAPE_NURBS_BSPLINE_H
#define VL_SHAPE_NURBS_BSPLINE_H

#include "base/vector.h"
#include "shape/construction/scope.h"
#include "volute.h"

/* Of a shape from vl_shape_nurbs with 3 coordinates: the number of derivatives that are continuous,
 * up to 4, at the start of each piece along an axis; -1 where the shape jumps by more than `gap`,
 * or its weights do. */
int *vl_find_smoothness(vl_scope *scope, const vl_shape *shape, int axis, double gap);

/* The pieces from `first` to before `end` along an axis, which has no jump between them. */
typedef struct {
  size_t first, end;
  const int *smoothness;
} vl_piece_run;

/* The B-spline of one run of a curve, or of one along each axis of a surface. */
vl_bspline vl_bspline_of(vl_scope *scope, const vl_shape *shape, const vl_piece_run *runs);

/* The curve along `axis` at the start (side 0) or the end of a surface's other parameter. */
vl_bspline vl_bspline_border(vl_scope *scope, const vl_bspline *surface, int axis, int side);

/* A curve's point, by de Boor's algorithm. */
vl_vector vl_bspline_at(const vl_bspline *curve, double u);

#endif
