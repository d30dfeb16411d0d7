/* The lines of a shot, as polylines in the page's coordinates, cut into runs of one layer. A place
 * on a strand is the index of a point, plus the share of the way to the next. */
#ifndef VL_STRAND_H
#define VL_STRAND_H

#include "scene/edges.h"
#include "scene/sight.h"

typedef struct {
  int thing;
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
} vl_strand;

typedef struct {
  vl_vector at;
  double parameter;
  double length; /* on the page, from the start of the strand's line */
} vl_bead;

typedef struct {
  int strand, layer;
  double from, to;
} vl_run;

typedef VL_LIST(vl_run) vl_runs;

typedef struct {
  vl_mesh *mesh;
  VL_LIST(vl_strand) list;
  VL_LIST(vl_bead) beads;
  vl_runs runs; /* by strand and place; they cover each strand */
  vl_table known;
} vl_strands;

/* Each leaves out a strand that would only repeat an earlier one. */
void vl_strands_add_curve(vl_strands *strands, vl_strand strand, double from, double to);
void vl_strands_begin(vl_strands *strands, vl_strand strand);
void vl_strands_extend(vl_strands *strands, vl_vector point, double parameter);
void vl_strands_end(vl_strands *strands);

/* Adds the curves and polylines, and the outlines and isolines of the surfaces. */
void vl_strands_add_lines(vl_strands *strands);
void vl_strands_add_outlines(vl_strands *strands, vl_edges *edges);

/* Sets the runs from the strands' changes. */
void vl_strands_settle(vl_strands *strands);

vl_bead vl_strand_bead(const vl_strands *strands, const vl_strand *strand, double place);
/* The place with this length, or the nearer end. */
double vl_strand_place(const vl_strands *strands, const vl_strand *strand, double length);
int vl_strand_layer(const vl_strands *strands, int strand, double place);

static inline const vl_line_style *vl_strand_pen(const vl_strands *strands, const vl_strand *s) {
  return &strands->mesh->shot->things[s->thing].pens[s->role];
}

/* Whether it is a thing in itself, rather than a line of a surface. */
static inline bool vl_strand_is_free(const vl_strands *strands, const vl_strand *strand) {
  return strands->mesh->shot->things[strand->thing].kind >= VL_CURVE;
}

#endif
