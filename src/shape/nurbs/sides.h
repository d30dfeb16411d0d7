/* The sides of faces, and which of them lie on each other. */
#ifndef VL_SHAPE_NURBS_SIDES_H
#define VL_SHAPE_NURBS_SIDES_H

#include "shape/nurbs/faces.h"

typedef struct {
  int next;    /* counterclockwise about the face, or -1 after its last */
  int twin;    /* the first side that lies on it, which may be itself */
  int count;   /* of the sides whose twin it is */
  int middle;  /* the site of its middle, before any cut */
  int ends[2]; /* sites, in the direction of the curve */
  vl_bspline curve;
  double range[2];
  bool backward; /* whether the face's loop runs against the curve */
} vl_face_side;

typedef struct {
  vl_scope *scope;
  double gap;    /* points this near count as one */
  double widest; /* the greatest distance that was bridged */
  vl_loose_faces faces;
  int *sites; /* for each landmark of each face, the first landmark at the same place */
  int *loops; /* for each face its first side; -1 if it is left out */
  VL_LIST(vl_face_side) sides;
} vl_sewing;

static inline vl_vector vl_site_point(const vl_sewing *sewing, int site) {
  return sewing->faces.at[site / VL_LANDMARKS].landmarks[site % VL_LANDMARKS];
}

static inline void vl_pair_side(vl_sewing *sewing, int side, int twin) {
  sewing->sides.at[side].twin = twin;
  sewing->sides.at[side].count = 0;
  sewing->sides.at[twin].count++;
}

/* A site with its height along a direction that no shape is likely to be flat across. Sorted by
 * that, near points are neighbours. */
typedef struct {
  double height;
  int site;
} vl_ranked_site;

static inline double vl_height_of(vl_vector point) {
  return vl_dot(point, (vl_vector){0.4412, 0.5837, 0.6816});
}

int vl_by_height(const void *first, const void *second);

/* Fills in all but the first four fields, and pairs the sides whose ends and middles meet. Of two
 * faces in one place, one stays; or none if they are `inside` a volume. */
void vl_find_sides(vl_sewing *sewing, bool inside);

#endif
