/* What motions and revolutions share. */
#ifndef VL_SHAPE_CONSTRUCTION_MOTION_H
#define VL_SHAPE_CONSTRUCTION_MOTION_H

#include "shape/shape.h"

/* (cos, sin), exact at the multiples of a quarter turn, which π as a double misses. */
void vl_direction_of(double angle, double direction[2]);

/* The unit vector along `count` coordinates; fails, naming the vector, if it has no direction. */
bool vl_normalize(const double *vector, int count, const char *name, double *unit, vl_error *error);

/* The shape with zeros for further coordinates, up to `dimension`. */
vl_shape *vl_shape_embed(const vl_shape *shape, int dimension, vl_error *error);

#endif
