/* Builds a curve, arc by arc, from a function along a spine.
 *
 * A construction knows the spaces in which its result can lie, and offers them in turn. The
 * function is interpolated in one, and is exact there if it agrees between the nodes to rounding.
 * Where no space serves, polynomial pieces are halved until they meet the tolerance. */
#ifndef VL_SHAPE_CONSTRUCTION_ARCS_H
#define VL_SHAPE_CONSTRUCTION_ARCS_H

#include "shape/construction/collocation.h"
#include "shape/construction/spine.h"

enum { VL_MOST_VECTORS = 3 };

/* A point, and for a sweep the two vectors that span its section. */
typedef struct {
  vl_vector vectors[VL_MOST_VECTORS];
  vl_doubt doubt;
} vl_arc_value;

typedef vl_arc_value (*vl_arc_field)(const void *context, const vl_span *span, double offset);

/* The denominator of an exact arc, with w that of the curve c. */
typedef enum {
  VL_OWN_DENOMINATOR, /* w */
  VL_SPEED,           /* w³ |c'| */
  VL_BENDING          /* w⁶ (c' × c'') */
} vl_denominator;

typedef struct {
  const vl_spine *spine;
  vl_arc_field field;
  const void *context;
  int dimension;    /* 2 or 3 for a point; 9 for all three vectors */
  double tolerance; /* as the caller gave it */
  double gain;      /* from a distance between values to one between the points that they make */
  size_t patches;   /* that each arc of a sweep becomes; else 0 */

  double size, target; /* of the result; the error that it may have, by the tolerance */
  int degree;
  double end; /* the parameter at which the next arc starts */
  vl_space_list spaces;
  VL_LIST(struct vl_arc) list;
  vl_collocations collocations;
} vl_arcs;

/* Completes arcs whose first seven fields are set. `fallback` is the default tolerance. */
void vl_arcs_open(vl_arcs *arcs, double fallback);

/* Adds the part of a span between two parameters, or else adds nothing and is false. NULL roots
 * stand for the span's own space. */
bool vl_arcs_add_exact(vl_arcs *arcs, const vl_span *span, const double part[2],
                       const vl_roots *roots, vl_denominator denominator);
/* The same for a function that is one with the given roots (or NULL, for none), plus the unit
 * tangent times another. It is rational if the hodograph is Pythagorean (Farouki and Sakkalis,
 * 1990): if the speed lies in the curve's space, or w² times the speed in that of w². */
bool vl_arcs_add_pythagorean(vl_arcs *arcs, const vl_span *span, const double part[2],
                             const vl_roots *roots);
void vl_arcs_add_approximate(vl_arcs *arcs, const vl_span *span, const double part[2]);

/* Adds the arc on which a value turns by a joint's angle, about its axis through `center`. The
 * parameter grows by that angle. */
void vl_arcs_add_turn(vl_arcs *arcs, vl_arc_value value, vl_vector center, vl_joint joint);
/* Adds a straight arc that ends at the parameter `end`. */
void vl_arcs_add_line(vl_arcs *arcs, vl_arc_value from, vl_arc_value to, double end);

/* The curve, with ends that all but meet made one. If it is approximate, `drift` is added to its
 * error. */
vl_shape *vl_arcs_close(vl_arcs *arcs, double drift);

/* The roots of a span's space; NULL if it has none, or the curve is approximate, so that an exact
 * result is not worth a larger space. */
const vl_roots *vl_span_roots(const vl_spine *spine, const vl_span *span);
#endif
