/* Which branch goes on where another ends. End 2k is the start of branch k, and 2k + 1 its end. */
#ifndef VL_QUERY_LEVEL_SET_LINKS_H
#define VL_QUERY_LEVEL_SET_LINKS_H

#include "query/level_set/field.h"

/* The partner of each end, or -1. Partners get the very same point. A branch that is a mere point,
 * or that repeats another, loses its segments. */
int *vl_link_branches(vl_tracer *tracer);

#endif
