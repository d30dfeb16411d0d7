/* Formulas compiled to a straight-line program, in which equal subexpressions are one step. */
#ifndef VL_FORMULA_EVALUATE_STEPS_H
#define VL_FORMULA_EVALUATE_STEPS_H

#include "base/arena.h"
#include "formula/graph.h"

typedef struct {
  double from[VL_MAX_RANK], to[VL_MAX_RANK];
} vl_domain;

typedef struct {
  const vl_formula *node;
  int left, right;           /* the earlier steps of its operands, or -1 */
  int slot;                  /* where its value is kept until its last use; no operand's */
  int left_slot, right_slot; /* its own slot for an operand that it lacks */
  unsigned axes;
  bool is_whole_power;
  long exponent;
} vl_step;

typedef struct {
  vl_cache cache;
  int count, slots, outputs;
  double cost; /* its steps, with slow functions and integrals counted many times */
  vl_step *steps;
  int *results;          /* the step of each output */
  vl_formula **formulas; /* the outputs */
  bool clamps;           /* an argument outside a function's domain counts as on its edge */
  long rescues; /* values that vl_program_values may still redo in balls; LONG_MAX at first */
  vl_arena arena;
} vl_program;

vl_program *vl_program_new(const vl_formula *const *formulas, int count, vl_error *error);
void vl_program_free(vl_program *program);

/* The program of one formula, which the formula keeps; NULL if memory ran out. */
const vl_program *vl_formula_program(const vl_formula *formula, vl_error *error);

#endif
