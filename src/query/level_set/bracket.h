/* The zero of a function between two places where its signs differ. */
#ifndef VL_QUERY_LEVEL_SET_BRACKET_H
#define VL_QUERY_LEVEL_SET_BRACKET_H

#include <stdbool.h>

typedef struct {
  double (*at)(void *context, double x);
  void *context;
} vl_function1;

typedef struct {
  double x, value;
} vl_reading;

/* Closes in until the two are within `tolerance`, or neighbours, and gives the smaller. */
vl_reading vl_close_bracket(vl_function1 f, vl_reading a, vl_reading b, double tolerance);

/* The same to the last bit, and whether it is a zero: a pole or a jump changes the sign too. */
bool vl_bracket_holds_zero(vl_function1 f, vl_reading a, vl_reading b, double *zero);

#endif
