/* The values by which a surface is coloured, and whose contours are drawn. */
#ifndef VL_SCENE_SHADING_QUANTITY_H
#define VL_SCENE_SHADING_QUANTITY_H

#include "mesh/face.h"
#include "scene/object.h"

/* A value as colours and contours follow it: itself, or its logarithm. */
static inline double vl_quantity_scaled(vl_quantity quantity, double value) {
  return !quantity.logarithmic ? value : value > 0 ? log(value) : -INFINITY;
}

/* The scaled value at each node of a face, in new memory of the arena; not finite where there is
 * none. */
double *vl_quantity_on_face(vl_arena *arena, vl_quantity quantity, vl_measurer measurer,
                            const vl_shape_face *face, const vl_mesh_grid *grid);

/* The same at a point of a polygon, or of the cap of a volume, whose parameters there are `at`. */
double vl_quantity_on_flat(vl_arena *arena, vl_quantity quantity, vl_measurer measurer,
                           vl_vector point, const double *at);

/* The parameters of points within a volume, in new memory of the arena; NULL if the object's look
 * does not depend on them. */
double (*vl_parameters_in(vl_arena *arena, const vl_object *object, const vl_vector *points,
                          int count))[VL_MAX_RANK];

/* Where a scaled value falls on an object's colour map: from 0 to 1, or a little beyond. */
double vl_color_fraction(const vl_object *object, double value);

#endif
