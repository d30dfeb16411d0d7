/* A function of two parameters whose zeros are to be traced, and the stages of the one tracer.
 *
 * 1. leaves.c cuts the domain into boxes that hold no zero, or a gentle arc, or a singular place.
 * 2. chains.c joins the arcs into polylines, whose vertices lie on the level set.
 * 3. singular.c finds the singular points, and leads the polylines to them.
 * 4. branches.c fits each polyline's true curve, in space.
 * 5. curves.c links those across singular points, seams and poles, and runs them at unit speed. */
#ifndef VL_QUERY_LEVEL_SET_FIELD_H
#define VL_QUERY_LEVEL_SET_FIELD_H

#include "base/bins.h"
#include "query/level_set/bracket.h"
#include "query/level_set/segment.h"
#include "shape/bezier/cells.h"
#include "volute.h"

enum { VL_FIELD_MOST_SAMPLES = 5 }; /* along an axis, in one call */

typedef struct {
  double from[2], to[2];
} vl_rectangle;

typedef struct {
  /* Fills values[i][j], to within `accuracy` if it can; NaN where there is none. */
  bool (*sample)(void *context, const double *const *parameters, const size_t *counts,
                 double accuracy, double *values, vl_error *error);
  /* Bounds the values on a rectangle, to reveal what samples miss; or NULL. */
  void (*enclose)(void *context, const vl_rectangle *rectangle, double range[2]);
  void *context;
  double roundoff; /* a value this small is 0 */
  bool may_jump;   /* or have poles */

  const vl_shape *surface; /* that carries the curves; NULL for the plane of the parameters */
  const double *breaks[2]; /* between which the function is smooth */
  size_t pieces[2];
  int least_boxes;  /* along each axis, to start from */
  double tolerance; /* of the curves, or 0 */
  const char *name; /* of the level set, for messages */
} vl_level_field;

/* A box that the level set meets. */
typedef struct {
  vl_rectangle box;
  double unit[2];   /* the size of the box that it came from at the start */
  double slopes[2]; /* in a regular one: about how much the function rises across it */
  int piece;
} vl_leaf;
typedef VL_LIST(vl_leaf) vl_leaves;

/* A vertex of a polyline, with the leaf of the edge that starts there. Negative values lie to the
 * left. */
typedef struct {
  double at[2];
  int leaf;
} vl_chain_vertex;

typedef struct {
  int first, count; /* of its vertices; a loop repeats its first */
  bool is_loop;
  bool is_isoline; /* of two vertices, along which the function only touches 0 */
  bool has_tips[2];
  double doubt;      /* in the places of its tips, as a distance in space */
  double tips[2][2]; /* the singular points just beyond its start and its end */
} vl_chain;

/* A chain's curve in space. */
typedef struct {
  int first, count; /* of its segments */
  vl_real length;
  double misfit, error; /* of the segments; and in all */
} vl_branch;

typedef struct {
  vl_arena *arena;
  const vl_level_field *field;
  int dimension;
  vl_real size; /* of the surface or the rectangle */
  double reach; /* its largest coordinate */
  double work;  /* boxes beyond the budget of those at the start */
  vl_leaves regular, singular;
  vl_bins clusters; /* the surroundings of the singular ones */
  VL_LIST(vl_chain_vertex) vertices;
  VL_LIST(vl_chain) chains;
  vl_segments segments;
  VL_LIST(vl_branch) branches;
} vl_tracer;

/* The function on the line through a place along one axis. */
typedef struct {
  const vl_tracer *tracer;
  double at[2];
  int axis;
  double accuracy;
} vl_transect;
double vl_transect_at(void *transect, double x);

/* The place in space of some parameters. */
void vl_tracer_point(const vl_tracer *tracer, const double at[2], vl_real *point);

/* Within a regular leaf: a value this small is 0 but for the rounding of the parameters. */
double vl_leaf_roundoff(const vl_tracer *tracer, const vl_leaf *leaf);

void vl_find_leaves(vl_tracer *tracer);
/* Shrinks a box about a singular place for as long as that can be told from its surroundings. */
vl_rectangle vl_narrow_singular_box(vl_tracer *tracer, const vl_leaf *leaf);
/* Merges the singular leaves into clusters, and drops the regular ones among them. */
void vl_gather_clusters(vl_tracer *tracer);
void vl_join_chains(vl_tracer *tracer);
void vl_lead_chains_to_clusters(vl_tracer *tracer);
void vl_fit_branches(vl_tracer *tracer);

/* All stages. */
bool vl_trace_level_set(const vl_level_field *field, vl_curves *curves, vl_error *error);

#endif
