/* An arena that also owns objects of the engine, so that a construction needs no error paths. */
#ifndef VL_SHAPE_CONSTRUCTION_SCOPE_H
#define VL_SHAPE_CONSTRUCTION_SCOPE_H

#include "base/arena.h"
#include "shape/shape.h"

typedef struct {
  void *object;
  void (*release)(void *object);
} vl_held;

typedef struct {
  vl_arena arena[1];
  vl_error *error;
  VL_LIST(vl_held) held;
  VL_LIST(vl_system *) systems; /* the latest that vl_scope_system made */
} vl_scope;

typedef VL_LIST(vl_space *) vl_space_list;

/* Runs `make` in a new scope, and gives the shape that it returns, which the scope must hold. */
vl_shape *vl_scope_run(vl_shape *(*make)(vl_scope *scope, void *context), void *context,
                       vl_error *error);

/* The same in a scope of the caller's, all zeros at first. Its objects are released, but for the
 * one returned; its memory stays until vl_arena_clear. False if the work failed. */
bool vl_scope_work(vl_scope *scope, vl_shape *(*make)(vl_scope *scope, void *context),
                   void *context, vl_shape **result, vl_error *error);

/* Ends the work with a message, as vl_report takes it. */
#define vl_scope_fail(scope, ...) vl_arena_fail((scope)->arena, __VA_ARGS__)

/* Each takes over a new object. NULL ends the work: whatever failed has filled scope->error. */
vl_shape *vl_hold_shape(vl_scope *scope, vl_shape *object);
vl_space *vl_hold_space(vl_scope *scope, vl_space *object);
vl_system *vl_hold_system(vl_scope *scope, vl_system *object);
vl_formula *vl_hold_formula(vl_scope *scope, vl_formula *object);

/* Ends the work unless a tolerance is 0, for the default, or from 1e-15 to 1. */
void vl_scope_check_tolerance(vl_scope *scope, double tolerance);

/* The system with these roots, made once for many pieces; NULL if they have none. */
vl_system *vl_scope_system(vl_scope *scope, const vl_roots *roots);
vl_system *vl_scope_polynomials(vl_scope *scope, int degree);

/* Adds a space to a list; or a new one, whose interval must be known to fit the system. */
void vl_scope_push(vl_scope *scope, vl_space_list *list, vl_space *space);
vl_space *vl_scope_append(vl_scope *scope, vl_space_list *list, vl_system *system, double from,
                          double to);
/* An axis of spaces that lie end to end, which borrows from the list. */
vl_axis vl_scope_axis(vl_scope *scope, const vl_space_list *list);
/* A shape of zeros, as vl_shape_new makes it. */
vl_shape *vl_scope_shape(vl_scope *scope, const vl_axis *axes, int rank, int dimension,
                         bool rational);

#endif
