/* The lines of a scene, as polylines in the page's coordinates, cut into runs of one invisibility.
 * A place on a polyline is the index of a vertex, plus the fraction of the way to the next. */
#ifndef VL_SCENE_LINES_POLYLINE_H
#define VL_SCENE_LINES_POLYLINE_H

#include "mesh/isoline.h"
#include "scene/visibility/visibility.h"

typedef struct {
  int object;
  vl_pen_role role;
  int first, count; /* of its points */
  int line;         /* a line may come as several polylines, end to end; the index of the first */
  bool smooth;      /* it has no shape, but its points sample a smooth curve */
  bool silhouette;
  bool on_mesh;     /* it lies on the very triangles of its object */
  vl_isoline curve; /* what it follows, unless that has no shape */
  vl_changes changes;
} vl_polyline;

typedef struct {
  vl_vector at;
  double parameter; /* of its curve; where a surface crosses itself, the cosine of the angle */
  double length;    /* on the page, from the start of the polyline's line */
} vl_line_vertex;

typedef struct {
  int polyline, invisibility;
  double from, to;
} vl_line_run;

typedef VL_LIST(vl_line_run) vl_line_runs;

typedef struct {
  vl_scene_mesh *mesh;
  VL_LIST(vl_polyline) list;
  VL_LIST(vl_line_vertex) vertices;
  vl_line_runs runs; /* by polyline and place; they cover each polyline */
  vl_hash known;
} vl_polylines;

/* Each leaves out a polyline that would only repeat an earlier one. A curve is clipped with its
 * object; the points of a polyline are on the page. */
void vl_polylines_add_curve(vl_polylines *polylines, vl_polyline polyline, double from, double to);
void vl_polylines_begin(vl_polylines *polylines, vl_polyline polyline);
void vl_polylines_extend(vl_polylines *polylines, vl_vector point, double parameter);
void vl_polylines_end(vl_polylines *polylines);

/* Adds the curves and polylines of the scene, and the sides of its polygons. */
void vl_polylines_add_lines(vl_polylines *polylines);

/* Sets the runs from the polylines' changes. */
void vl_polylines_settle(vl_polylines *polylines);

vl_line_vertex vl_polyline_vertex(const vl_polylines *polylines, const vl_polyline *polyline,
                                  double place);
/* The place with this length, or the nearer end. */
double vl_polyline_place(const vl_polylines *polylines, const vl_polyline *polyline, double length);
int vl_polyline_invisibility(const vl_polylines *polylines, int polyline, double place);

static inline const vl_line_style *vl_polyline_pen(const vl_polylines *polylines,
                                                   const vl_polyline *s) {
  return &polylines->mesh->context->objects[s->object].pens[s->role];
}

/* Whether it is a curve or a polyline of the scene, rather than a line on a surface. */
static inline bool vl_polyline_is_free(const vl_polylines *polylines, const vl_polyline *polyline) {
  return !vl_object_has_area(&polylines->mesh->context->objects[polyline->object]);
}

#endif
