/* Where two small parts come within rounding of each other.
 *
 * A meeting is a connected set of such contacts. They are noted up to twice the tolerance, and a
 * meeting counts if one is within the tolerance itself. So a gap that hovers about either bound
 * cannot break a touch in two. */
#ifndef VL_QUERY_INTERSECTION_CONTACT_H
#define VL_QUERY_INTERSECTION_CONTACT_H

#include "query/intersection/part.h"
#include "shape/bezier/clip.h"
#include "shape/shape.h"

/* The claims of a place to stand for its meeting. Those on the two shapes add up. */
enum { VL_AT_JOINT = 2, VL_AT_CROSSING = 3, VL_AT_STANDSTILL = 8, VL_AT_END = 32 };

typedef struct {
  vl_subrange ranges[2]; /* of the curve's parameter, and of the other's first */
  vl_subrange breaks;    /* the first and last u at which a piece ends or stands still; or empty */
  vl_real length, tolerance;
  bool is_close; /* within the tolerance itself */

  /* Its best place. */
  int claim;
  vl_real at[3], gap; /* u, and the other's parameters */
  int point;          /* where its coordinates start in the list */
  bool stands_still[2];
  vl_bezier *cells[2]; /* copies, if they run alongside; else NULL */
} vl_contact;

typedef struct {
  vl_arena *arena;
  const vl_shape *shapes[2];
  size_t places[2][VL_MAX_RANK]; /* of the two pieces at hand */
  vl_real tolerance;             /* for those */
  vl_real size;                  /* of the smaller shape */
  double *origin;                /* of all cells */
  VL_LIST(vl_contact) contacts;
  VL_LIST(vl_real) coordinates;
  vl_bezier_jet jets[2];
  vl_real *scratch; /* three vectors */
  double work;
} vl_contacts;

/* Whether a part is too small to have a shape. */
static inline bool vl_part_is_point(const vl_contacts *found, const vl_part *part) {
  return part->size <= 4 * found->tolerance;
}

/* Notes all contacts of two parts, and returns NULL; or returns the one that must be split first.
 */
vl_part *vl_find_contacts(vl_contacts *found, vl_part *arc, vl_part *other);

/* Moves the best place of a contact with cells to the centre of its whole meeting's stretch. */
void vl_contact_centre(vl_contacts *found, vl_contact *contact, vl_subrange stretch);

#endif
