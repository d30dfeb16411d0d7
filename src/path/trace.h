/* Turns a parametric curve on the page into a few cubic Béziers. */
#ifndef VL_PATH_TRACE_H
#define VL_PATH_TRACE_H

#include "path/path.h"
#include "volute.h"

/* Writes the page points at `count` parameters, which never fall and never leave the traced range.
 * A point that is not finite marks a gap. Returns false, with the error filled, to stop. */
typedef bool vl_trace_function(void *context, const double *parameters, size_t count,
                               vl_point2 *points, vl_error *error);

/* Zero is a good value for every field but the first three. */
typedef struct {
  vl_trace_function *function;
  void *context;
  /* What lies outside is left out, but for ends that overshoot by a quarter of its size at most. */
  vl_box clip;
  /* How far, in pt, rounding may have moved the function's points; no closer fit is tried. */
  double roundoff;
  /* A stretch of the parameter this short that still oscillates is drawn through its samples. */
  double resolution;
  /* The function may have poles and jumps, at which the line breaks. */
  bool jumps;
  /* Go on from the path's last point with a line, instead of starting with a move. */
  bool joined;
  /* The path is to be filled: it stays in one piece, and follows `clip` where the curve is out. */
  bool filled;
} vl_trace;

/* Appends the curve from breaks[0] to breaks[count - 1]. The rising `breaks` should include every
 * joint (see vl_shape_breaks); corners, cusps and any number of turns between them are found. */
bool vl_trace_curve(const vl_trace *trace, const double *breaks, size_t count, vl_path *path,
                    vl_error *error);

/* The same over [from, to] for a function that follows one axis of a shape, with its joints.
 * The line breaks where two pieces do not meet. */
bool vl_trace_along(const vl_trace *trace, const vl_shape *shape, int axis, double from, double to,
                    vl_path *path, vl_error *error);

#endif
