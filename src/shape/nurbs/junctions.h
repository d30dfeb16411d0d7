/* Seams whose two sides are cut at different places, as on a twisted ring. */
#ifndef VL_SHAPE_NURBS_JUNCTIONS_H
#define VL_SHAPE_NURBS_JUNCTIONS_H

#include "shape/nurbs/sides.h"

/* Cuts each side that has no twin at the ends of others that lie on it, and pairs the parts. */
void vl_sew_junctions(vl_sewing *sewing);

#endif
