/* Constructions, NURBS, and the boundary representations that CAD files hold. */
#ifndef VOLUTE_CAD_H
#define VOLUTE_CAD_H

#include "volute.h"

/* Motions. A vector has `count` coordinates; a shape with fewer gains zeros, and so does a vector.
 * A NULL point is the origin. */

VL_API vl_shape *vl_shape_translate(const vl_shape *shape, const double *by, int count,
                                    vl_error *error);
/* Counterclockwise, seen against the axis, which is z if NULL. A plane shape stays plane under a
 * rotation about a vertical axis. */
VL_API vl_shape *vl_shape_rotate(const vl_shape *shape, double angle, const double axis[3],
                                 const double center[3], vl_error *error);
/* By one factor for each of `count` coordinates; any further ones stay. */
VL_API vl_shape *vl_shape_scale(const vl_shape *shape, const double *factors, const double *center,
                                int count, vl_error *error);
/* In the line or plane through `point` with this normal. */
VL_API vl_shape *vl_shape_mirror(const vl_shape *shape, const double *normal, const double *point,
                                 int count, vl_error *error);
/* The same points with one parameter running backwards over the same range. */
VL_API vl_shape *vl_shape_reverse(const vl_shape *shape, int axis, vl_error *error);

/* One rank more, exactly. The new parameter is the last. */

/* About the axis through `center`, as for vl_shape_rotate; the new parameter runs from 0 to the
 * size of the angle, a turn at most. A shape with 2 coordinates is read as (radius, height). */
VL_API vl_shape *vl_shape_revolve(const vl_shape *shape, double angle, const double axis[3],
                                  const double center[3], vl_error *error);
/* Along a vector; the new parameter runs from 0 to 1. */
VL_API vl_shape *vl_shape_extrude(const vl_shape *shape, const double *by, int count,
                                  vl_error *error);
/* Through `count` >= 2 curves, or surfaces, which lie at even steps of the new parameter from 0 to
 * 1, and whose ranges are stretched to the first one's. `degree` is 1 for straight lines between
 * them, or 3 for a cubic spline (lower, if they are too few). */
VL_API vl_shape *vl_shape_loft(const vl_shape *const *sections, size_t count, int degree,
                               vl_error *error);

/* These are exact where the result falls in a space. Elsewhere they stay within `tolerance` times
 * its size; with 0, within 1e-12 for a curve and 1e-9 for a surface, or as near as rounding allows.
 * They keep the curve's parameter, up to the first corner or cusp at which they add or drop a part.
 */

/* To the left of a plane curve, with round outer corners and sharp inner ones. */
VL_API vl_shape *vl_curve_offset(const vl_shape *curve, double distance, double tolerance,
                                 vl_error *error);
/* The centres of curvature; an error where the curvature is zero. */
VL_API vl_shape *vl_curve_evolute(const vl_shape *curve, double tolerance, vl_error *error);
/* The end of a string that is unwound from the curve, with `length` of it free at the start. */
VL_API vl_shape *vl_curve_involute(const vl_shape *curve, double length, double tolerance,
                                   vl_error *error);

typedef struct {
  const vl_shape *profile; /* a plane curve; NULL for the unit circle */
  const vl_shape *scale;   /* its factor: a curve of one coordinate over the same range, or NULL */
  double twist;            /* in all, spread over the arc length */
  bool caps;               /* flat ends, in one more piece before and after the curve's range */
  double tolerance;
} vl_sweep;

/* The surface that a profile traces in the curve's rotation-minimizing frame, which gets the least
 * twist that closes it on a closed curve. The profile's parameter is the second. */
VL_API vl_shape *vl_curve_sweep(const vl_shape *curve, const vl_sweep *sweep, vl_error *error);

/* NURBS */

enum { VL_MAX_NURBS_DEGREE = 25 };

/* The same points in polynomial pieces of one degree along each axis, at most `degree` (0 for the
 * limit), with positive weights. It is exact for polynomial pieces, and by a change of parameter
 * inside each piece for trigonometric or hyperbolic ones with commensurate rates. Others are within
 * `tolerance`, as above. */
VL_API vl_shape *vl_shape_nurbs(const vl_shape *shape, double tolerance, int degree,
                                vl_error *error);

/* A B-spline curve or surface in space, with clamped knots. A curve has 1 point along v. */
typedef struct {
  int degrees[2];
  size_t counts[2];
  double *knots[2]; /* count + degree + 1 of each */
  double *points;   /* [i][j][3] */
  double *weights;  /* [i][j], or NULL */
} vl_bspline;

typedef struct {
  vl_bspline curve;
  double range[2]; /* the part of it that is the edge */
  size_t ends[2];  /* the vertices there; the same one if it is closed */
} vl_brep_edge;

typedef struct {
  size_t edge;
  bool backward;
} vl_brep_side;

typedef struct {
  vl_bspline surface;
  size_t side_count;
  vl_brep_side *sides; /* counterclockwise in (u, v); a pole has none */
  bool flipped;        /* whether the shell's outside is against su x sv */
  size_t shell;
} vl_brep_face;

typedef enum { VL_OPEN_SHELL, VL_SOLID_SHELL, VL_CAVITY_SHELL } vl_shell_kind;

/* A curve gives one edge for each unbroken part; a surface or a volume gives faces that share edges
 * and vertices. A cavity lies in the one solid, and faces away from its own inside too. */
typedef struct {
  size_t vertex_count, edge_count, face_count, shell_count;
  double (*vertices)[3];
  vl_brep_edge *edges;
  vl_brep_face *faces;
  vl_shell_kind *shells;
  double gap; /* points this near to each other count as one */
} vl_brep;

/* The boundary representation of a shape of up to 3 coordinates, as NURBS within `tolerance`. */
VL_API vl_brep *vl_shape_brep(const vl_shape *shape, double tolerance, vl_error *error);
VL_API void vl_brep_release(vl_brep *brep);

#endif
