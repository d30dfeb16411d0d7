/* All that the engine knows about each function of formulas. A new function is an enumerator of
 * vl_function and one entry in table.c; Lua and the parser take its name from there.
 *
 * An entry spells formulas as recipes: postfix text in the arguments x and y, numbers, + - * / ^,
 * the functions' names, and PI, which is π itself and not the nearest double. */
#ifndef VL_FORMULA_FUNCTIONS_TABLE_H
#define VL_FORMULA_FUNCTIONS_TABLE_H

#include "formula/functions/intervals.h"
#include "formula/functions/series.h"

/* A guard is a formula at whose zeros a function is not analytic. */
typedef enum {
  VL_NO_GUARD,
  VL_GUARDS_SWITCH, /* from one analytic branch to another, with a kink or a jump */
  VL_GUARDS_POLE,
  VL_GUARDS_CUSP, /* a singular place with values on both sides */
  VL_GUARDS_EDGE  /* of the domain, outside which the guard is negative */
} vl_guard_kind;

typedef struct {
  const char *name;
  const char *latex; /* with # for each argument, or a command before parentheses; NULL: the name */

  /* A function has the first or the second of each pair, by its number of arguments. */
  vl_series_function *series;
  vl_series_function2 *series2;
  double (*value)(double); /* NULL: from the series */
  double (*value2)(double, double);
  vl_interval (*enclose)(vl_interval); /* NULL: from `monotone`, `slope` or the series */
  vl_interval (*enclose2)(vl_interval, vl_interval);
  double slope, bound; /* the most that its derivative and its value can be in size; 0: unknown */
  vl_interval domain;  /* of the last argument, where it has an edge */

  const char *derivatives[2]; /* by each argument */
  const char *zeros;          /* something simpler with the same zeros */
  vl_function over, under;    /* if it is the quotient of two others; VL_NEGATE if not */

  const char *guard;
  const char *unless;      /* the guard's zeros do not count where this is positive */
  const char *branches[2]; /* where the guard is negative, and elsewhere; NULL: constants */
  const char *unfolded;    /* the same function, in others that have branches */
  vl_guard_kind guard_kind;

  int cost;       /* about how many times slower it is than sin, if that is much */
  bool has_order; /* the first of two arguments is a constant */
  bool monotone;
  bool exponential; /* it is made of the exponentials of ±x, or of ±ix */
} vl_function_entry;

/* NULL past the last function. */
const vl_function_entry *vl_function_entry_of(vl_function function);
/* The function whose name is the first `length` bytes of `name`; false if there is none. */
bool vl_function_named(const char *name, size_t length, vl_function *function);

static inline int vl_function_arity(const vl_function_entry *entry) {
  return entry->series2 ? 2 : 1;
}

static inline bool vl_function_has_edge(const vl_function_entry *entry) {
  return entry->domain.low < entry->domain.high;
}

/* A function of one argument ignores y. */
double vl_function_value(const vl_function_entry *entry, double x, double y);
vl_interval vl_function_enclose(const vl_function_entry *entry, vl_interval x, vl_interval y);

void vl_ball_set_interval(arb_t ball, vl_interval x);
vl_interval vl_ball_interval(const arb_t ball);

#endif
