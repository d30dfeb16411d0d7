/* The plane curve that a sweep carries along. */
#ifndef VL_SHAPE_CONSTRUCTION_PROFILE_H
#define VL_SHAPE_CONSTRUCTION_PROFILE_H

#include "base/vector.h"
#include "shape/construction/scope.h"

typedef struct {
  vl_shape *curve; /* scaled to lie in the unit circle */
  double reach;    /* the factor that gives it back */
  vl_vector hub;   /* for caps: a point from which all of the scaled curve is seen */
} vl_profile;

/* NULL stands for the unit circle, in the sense that makes a tube's normals point out. */
vl_profile vl_profile_of(vl_scope *scope, const vl_shape *curve, bool caps);

#endif
