/* Where the knots of a spline through or near data go.
 *
 * The candidates are the knots with which the data can be interpolated: the sites for an odd degree
 * and their midpoints for an even one, without those next to an open end (de Boor's "not-a-knot").
 * A fit takes some of them. Its space is then part of that one, so the data always determine it. */
#ifndef VL_SHAPE_SPLINE_PLACEMENT_H
#define VL_SHAPE_SPLINE_PLACEMENT_H

#include "shape/spline/sites.h"

typedef struct {
  const vl_sites *sites;
  vl_system *system;
  size_t count;
  double *candidates;
  bool *chosen; /* none at first */
} vl_placement;

/* The placement is to be cleared in any case. */
bool vl_placement_init(vl_placement *placement, const vl_sites *sites, const vl_data_axis *given,
                       vl_error *error);
void vl_placement_clear(vl_placement *placement);

/* The fewest control points that a fit starts from, and those that interpolate. */
size_t vl_placement_least(const vl_placement *placement);
size_t vl_placement_most(const vl_placement *placement);

/* Chooses knots for this many control points, with as many sites between each two. */
void vl_placement_spread(vl_placement *placement, size_t controls);
/* Adds a knot in or beside each piece that is marked, or each if `marks` is NULL. False if there is
 * none left to add. */
bool vl_placement_refine(vl_placement *placement, const bool *marks);

vl_spline_space *vl_placement_space(const vl_placement *placement, vl_error *error);

#endif
