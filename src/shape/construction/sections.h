/* The sections of a loft, brought to the same pieces and spaces. */
#ifndef VL_SHAPE_CONSTRUCTION_SECTIONS_H
#define VL_SHAPE_CONSTRUCTION_SECTIONS_H

#include "shape/construction/scope.h"

enum { VL_MOST_DENOMINATORS = 8 };

typedef struct {
  size_t count;
  const vl_shape **shapes;
  /* If the sections have different denominators and the spaces have room for their product: one
   * section with each, and for each section the number of its own, or -1 if it is integral. */
  int denominators;
  size_t owners[VL_MOST_DENOMINATORS];
  int *own;
} vl_sections;

/* They get the ranges of the first, and the greatest number of coordinates among them. */
vl_sections vl_sections_of(vl_scope *scope, const vl_shape *const *shapes, size_t count);

#endif
