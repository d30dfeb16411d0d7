/* A set of cells, as smooth closed paths: its outline, and its parts on one side of a level of a
 * field. Each is to be filled by the nonzero rule. */
#ifndef VL_SCENE_SHADING_REGION_H
#define VL_SCENE_SHADING_REGION_H

#include "path/chain.h"
#include "scene/visibility/cells.h"

/* A side of a cell, from `from` to the greater `to` along its line. */
typedef struct {
  double from, to, values[2];
  int line, winding;
} vl_side;

typedef VL_LIST(vl_side) vl_sides;

typedef struct {
  vl_chain_link link;
  int next;
} vl_contour_link;

/* Reusable: set `cells`, and leave the rest zero. */
typedef struct {
  vl_cells *cells;
  const int *members;
  int count;
  vl_cell_field field;
  vl_sides sides, active;
  vl_sides rim; /* those of one stretch of a line are together */
  int *whole;   /* for each triangle, 1 + its index in the region's cells if it is one */
  const double *levels;
  vl_indices first_link; /* of each level */
  VL_LIST(vl_contour_link) contours;
  vl_chains chains;
} vl_region;

/* Makes the region that of these cells, and finds where it ends or the field jumps. */
void vl_region_set(vl_region *region, const int *members, int count, vl_cell_field field);

void vl_region_outline(vl_region *region, vl_path *path);

/* Finds the contours of the field at rising levels, which must outlive their use. They are fitted
 * loosely unless the steps at them are `sharp`. */
void vl_region_contour(vl_region *region, const double *levels, int count, bool sharp);

/* The part where the field is between two of those levels; -1 for either is no bound. */
void vl_region_part(vl_region *region, int above, int below, vl_path *path);

#endif
