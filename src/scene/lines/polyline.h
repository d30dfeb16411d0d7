/* The lines of a shot, as polylines in the page's coordinates, cut into runs of one layer. A place
 * on a strand is the index of a point, plus the share of the way to the next. */
#ifndef VL_SCENE_LINES_POLYLINE_H
#define VL_SCENE_LINES_POLYLINE_H

#include "scene/visibility/edges.h"
#include "scene/visibility/visibility.h"

typedef struct {
  int object;
  vl_pen_role role;
  int first, count; /* of its points */
  int line;         /* the first of the strands that each go on from the one before */
  bool smooth;      /* it has no shape, but its points sample a smooth curve */
  bool silhouette;
  /* If it follows one parameter of a shape: */
  const vl_shape *shape;
  int axis;
  double at[VL_MAX_RANK];
  vl_changes changes;
} vl_polyline;

typedef struct {
  vl_vector at;
  double parameter;
  double length; /* on the page, from the start of the strand's line */
} vl_line_vertex;

typedef struct {
  int polyline, layer;
  double from, to;
} vl_run;

typedef VL_LIST(vl_run) vl_runs;

typedef struct {
  vl_mesh *mesh;
  VL_LIST(vl_polyline) list;
  VL_LIST(vl_line_vertex) vertices;
  vl_runs runs; /* by strand and place; they cover each strand */
  vl_hash known;
} vl_polylines;

/* Each leaves out a strand that would only repeat an earlier one. */
void vl_polylines_add_curve(vl_polylines *polylines, vl_polyline polyline, double from, double to);
void vl_polylines_begin(vl_polylines *polylines, vl_polyline polyline);
void vl_polylines_extend(vl_polylines *polylines, vl_vector point, double parameter);
void vl_polylines_end(vl_polylines *polylines);

/* Adds the curves and polylines, and the outlines and isolines of the surfaces. */
void vl_polylines_add_lines(vl_polylines *polylines);
void vl_polylines_add_outlines(vl_polylines *polylines, vl_edges *edges);

/* Sets the runs from the strands' changes. */
void vl_polylines_settle(vl_polylines *polylines);

vl_line_vertex vl_polyline_vertex(const vl_polylines *polylines, const vl_polyline *polyline,
                                  double place);
/* The place with this length, or the nearer end. */
double vl_polyline_place(const vl_polylines *polylines, const vl_polyline *polyline, double length);
int vl_polyline_layer(const vl_polylines *polylines, int polyline, double place);

static inline const vl_line_style *vl_polyline_pen(const vl_polylines *polylines,
                                                   const vl_polyline *s) {
  return &polylines->mesh->shot->objects[s->object].pens[s->role];
}

/* Whether it is a thing in itself, rather than a line of a surface. */
static inline bool vl_polyline_is_free(const vl_polylines *polylines, const vl_polyline *polyline) {
  return polylines->mesh->shot->objects[polyline->object].kind >= VL_CURVE;
}

#endif
