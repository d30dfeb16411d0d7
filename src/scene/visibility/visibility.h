/* What lies in front of a point or a segment. The answer is its quantitative invisibility (Appel,
 * 1967): the number of translucent surfaces in front of it, or VL_HIDDEN behind an opaque one. */
#ifndef VL_SCENE_VISIBILITY_VISIBILITY_H
#define VL_SCENE_VISIBILITY_VISIBILITY_H

#include "scene/tessellation/mesh.h"

enum { VL_HIDDEN = -1, VL_ERASED = -2 };

/* The triangles that overlap one on the page, until the next search of the mesh's bins. */
const vl_indices *vl_rivals_of(vl_scene_mesh *mesh, int triangle);

/* The invisibility of a point of a triangle; it is also hidden behind dense translucent ones. Of
 * two triangles in one plane, the later is in front. Its rivals, or NULL, only save time.
 *
 * Veils of one colour give the same tint in any order. Where no line can lie between them they do
 * not count for each other, or a viewer would show a seam where they cross. */
int vl_invisibility_on(const vl_scene_mesh *mesh, int triangle, const vl_indices *rivals,
                       vl_vector point);

/* The invisibility, at a point of the page, of a ball that lies on top of the surfaces that it
 * touches. */
int vl_invisibility_of_ball(const vl_scene_mesh *mesh, vl_vector center, double radius,
                            vl_vector point);

/* From `at` on, a line has this many more surfaces in front of it, and reasons not to be drawn. */
typedef struct {
  double at;
  int opaque, translucent, erasures;
  int density; /* of those surfaces */
  /* Other lines that are drawn in its place: where nothing is in front of it, and elsewhere. */
  int yields[2];
} vl_change;

typedef VL_LIST(vl_change) vl_changes;

/* Appends the changes along a segment, whose ends count as `start` and `start` + 1. A segment that
 * lies on a surface is in front of it. If it lies on the very triangles of an object, `exact_on` is
 * that object, whose nearest faces then hide it too; else it is -1. */
void vl_changes_along(vl_scene_mesh *mesh, vl_vector from, vl_vector to, double start, int exact_on,
                      vl_changes *changes);

/* Whether opaque or dense surfaces hide all of a segment. `scratch` is for reuse. */
bool vl_is_hidden(vl_scene_mesh *mesh, vl_vector from, vl_vector to, vl_changes *scratch);

/* pt: how far the segments that stand for a curve may be from it. */
#define VL_CHORD_ERROR 0.02

#endif
