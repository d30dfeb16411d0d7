/* Theorems 2.2 and 2.3: the control nets of separated formulas over given spaces. */
#ifndef VL_SHAPE_CONVERSION_CONVERT_H
#define VL_SHAPE_CONVERSION_CONVERT_H

#include "formula/expansion.h"
#include "shape/shape.h"

typedef struct {
  vl_expansion_request request;
  vl_expansion expansion; /* of the request; expanded again if its precision does not suffice */
  int rank;
} vl_source;

vl_shape *vl_convert(vl_source *source, const vl_axis *axes, vl_error *error);

#endif
