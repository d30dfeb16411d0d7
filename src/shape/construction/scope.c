#include "shape/construction/scope.h"

#include "space/family.h"

enum { KEPT_SYSTEMS = 32 };

/* There is always room for one more, so that a new object is never lost to a failed allocation. */
static void *hold(vl_scope *scope, void *object, void (*release)(void *)) {
  vl_arena_check(scope->arena, object);
  scope->held.at[scope->held.count++] = (vl_held){object, release};
  VL_RESERVE(scope->arena, scope->held, scope->held.count + 1);
  return object;
}

#define DEFINE_HOLD(kind)                                                                          \
  static void release_##kind(void *object) {                                                       \
    vl_##kind##_release(object);                                                                   \
  }                                                                                                \
  vl_##kind *vl_hold_##kind(vl_scope *scope, vl_##kind *object) {                                  \
    return hold(scope, object, release_##kind);                                                    \
  }
DEFINE_HOLD(shape)
DEFINE_HOLD(space)
DEFINE_HOLD(system)
DEFINE_HOLD(formula)

typedef struct {
  vl_scope *scope;
  vl_shape *(*make)(vl_scope *scope, void *context);
  void *context;
  vl_shape **result;
} task;

static void work(vl_arena *arena, void *context) {
  const task *t = context;
  VL_RESERVE(arena, t->scope->held, 1);
  *t->result = t->make(t->scope, t->context);
}

bool vl_scope_work(vl_scope *scope, vl_shape *(*make)(vl_scope *scope, void *context),
                   void *context, vl_shape **result, vl_error *error) {
  scope->error = error;
  *result = NULL;
  bool done = vl_arena_run(scope->arena, work, &(task){scope, make, context, result}, error);
  for (int i = scope->held.count; i-- > 0;)
    if (scope->held.at[i].object != *result)
      scope->held.at[i].release(scope->held.at[i].object);
  return done;
}

vl_shape *vl_scope_run(vl_shape *(*make)(vl_scope *scope, void *context), void *context,
                       vl_error *error) {
  vl_scope scope = {0};
  vl_shape *result = NULL;
  vl_scope_work(&scope, make, context, &result, error);
  vl_arena_clear(scope.arena);
  return result;
}

static vl_system *find_system(const vl_scope *scope, const vl_roots *roots) {
  for (int i = scope->systems.count; i-- > 0;) {
    vl_system *system = scope->systems.at[i];
    bool same = system->size == roots->dimension;
    for (int r = 0; same && r < roots->count; r++)
      same = vl_roots_hold(&system->roots, roots->list[r]);
    if (same)
      return system;
  }
  return NULL;
}

static vl_system *keep_system(vl_scope *scope, vl_system *system) {
  vl_hold_system(scope, system);
  if (scope->systems.count == KEPT_SYSTEMS)
    scope->systems.count = KEPT_SYSTEMS / 2;
  VL_PUSH(scope->arena, scope->systems, system); /* NOLINT(bugprone-sizeof-expression) */
  return system;
}

vl_system *vl_scope_polynomials(vl_scope *scope, int degree) {
  for (int i = 0; i < scope->systems.count; i++)
    if (scope->systems.at[i]->size == degree + 1 && vl_system_is_polynomial(scope->systems.at[i]))
      return scope->systems.at[i];
  return keep_system(scope, vl_system_polynomial(degree, scope->error));
}

vl_system *vl_scope_system(vl_scope *scope, const vl_roots *roots) {
  if (roots->dimension > VL_MAX_DIMENSION)
    return NULL;
  if (roots->count == 1)
    return vl_scope_polynomials(scope, roots->dimension - 1);
  vl_system *system = find_system(scope, roots);
  if (system)
    return system;
  vl_roots sorted = *roots;
  vl_roots_sort(&sorted);
  vl_error cause = {VL_OK, ""};
  system = vl_system_of_roots(&sorted, true, &cause);
  if (cause.status == VL_MEMORY || cause.status == VL_INTERRUPTED)
    vl_scope_fail(scope, cause.status, "%s", cause.message);
  return system ? keep_system(scope, system) : NULL;
}

void vl_scope_push(vl_scope *scope, vl_space_list *list, vl_space *space) {
  VL_PUSH(scope->arena, *list, space); /* NOLINT(bugprone-sizeof-expression) */
}

vl_space *vl_scope_append(vl_scope *scope, vl_space_list *list, vl_system *system, double from,
                          double to) {
  vl_arena_tick(scope->arena);
  vl_arena_check(scope->arena, vl_check_pieces(list->count + 1, scope->error));
  vl_space *space = vl_hold_space(scope, vl_space_within(system, from, to, scope->error));
  vl_scope_push(scope, list, space);
  return space;
}

vl_axis vl_scope_axis(vl_scope *scope, const vl_space_list *list) {
  vl_axis axis = {(size_t)list->count, 0,
                  vl_arena_allocate(scope->arena, (size_t)list->count + 1, sizeof(double)),
                  list->at};
  for (size_t k = 0; k < axis.count; k++) {
    vl_space_interval(list->at[k], axis.breaks + k);
    axis.size = FLINT_MAX(axis.size, vl_axis_size(&axis, k));
  }
  return axis;
}

vl_shape *vl_scope_shape(vl_scope *scope, const vl_axis *axes, int rank, int dimension,
                         bool rational) {
  return vl_hold_shape(scope, vl_shape_new(axes, rank, dimension, rational, scope->error));
}

void vl_scope_check_tolerance(vl_scope *scope, double tolerance) {
  if (tolerance != 0 && !(tolerance >= 1e-15 && tolerance <= 1))
    vl_scope_fail(scope, VL_INVALID,
                  "tolerance is a fraction of the shape's size, from 1e-15 to 1, not %s",
                  vl_exact_digits(tolerance).text);
}
