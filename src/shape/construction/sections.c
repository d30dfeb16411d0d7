#include "shape/construction/sections.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "shape/construction/collocation.h"
#include "shape/construction/reparametrize.h"
#include "shape/partition.h"
#include "shape/rebase.h"
#include "space/dependence.h"
#include "space/family.h"

static bool holds(const vl_system *outer, const vl_system *inner) {
  bool invariant = vl_system_is_invariant(outer) && vl_system_is_invariant(inner);
  bool same = invariant || outer->size == inner->size;
  for (int i = 0; invariant && same && i < inner->roots.count; i++)
    same = vl_roots_hold(&outer->roots, inner->roots.list[i]);
  for (int i = 0; !invariant && same && i < inner->size; i++)
    same = vl_formula_equal(outer->functions[i], inner->functions[i]);
  return same;
}

static bool same_denominator(const vl_shape *a, const vl_shape *b) {
  bool same = a->pieces == b->pieces && a->net == b->net &&
              memcmp(a->weights, b->weights, a->pieces * a->net * sizeof(double)) == 0;
  for (const vl_axis *p = a->axes, *q = b->axes; same && p < a->axes + a->rank; p++, q++)
    for (size_t k = 0; same && k < p->count; k++) {
      const vl_system *own = vl_space_system(p->spaces[k]);
      same = p->count == q->count && p->breaks[k] == q->breaks[k] &&
             own->size == vl_axis_size(q, k) && holds(own, vl_space_system(q->spaces[k]));
    }
  return same;
}

static void find_denominators(vl_sections *s) {
  bool integral = false;
  for (size_t i = 0; i < s->count; i++) {
    int known = 0;
    while (s->shapes[i]->weights && known < s->denominators &&
           !same_denominator(s->shapes[i], s->shapes[s->owners[known]]))
      known++;
    integral |= !s->shapes[i]->weights;
    s->own[i] = s->shapes[i]->weights ? known : -1;
    if (s->own[i] == VL_MOST_DENOMINATORS) {
      s->denominators = 0;
      return;
    }
    if (s->own[i] == s->denominators)
      s->owners[s->denominators++] = i;
  }
  s->denominators = s->denominators + integral > 1 ? s->denominators : 0;
}

typedef struct {
  double at, tolerance;
} joint;

/* All the sections' breaks, with those that differ only by rounding as one. */
static vl_numbers merge_breaks(vl_scope *scope, const vl_sections *s, int a) {
  VL_LIST(joint) joints = {0};
  const vl_axis *first = s->shapes[0]->axes + a;
  double from = first->breaks[0], to = first->breaks[first->count];
  for (size_t i = 0; i < s->count; i++) {
    const double *breaks = s->shapes[i]->axes[a].breaks;
    for (size_t k = 1; k < s->shapes[i]->axes[a].count; k++)
      VL_PUSH(scope->arena, joints,
              (joint){breaks[k],
                      fmin(16 * DBL_EPSILON * fmax(fabs(from), fabs(to)),
                           1e-6 * fmin(breaks[k] - breaks[k - 1], breaks[k + 1] - breaks[k]))});
  }
  VL_SORT(joints, vl_rising);
  vl_numbers breaks = {0};
  VL_PUSH(scope->arena, breaks, from);
  for (int k = 0; k < joints.count; k++)
    if (joints.at[k].at - breaks.at[breaks.count - 1] > joints.at[k].tolerance)
      VL_PUSH(scope->arena, breaks, joints.at[k].at);
  VL_PUSH(scope->arena, breaks, to);
  vl_arena_check(scope->arena,
                 vl_check_pieces((breaks.count - 1) * (double)(s->count - 1), scope->error));
  return breaks;
}

static vl_system *system_at(const vl_sections *s, size_t i, int a, const double ends[2]) {
  const vl_axis *axis = s->shapes[i]->axes + a;
  return vl_space_system(
      axis->spaces[vl_axis_source(axis, &(vl_space){.from = ends[0], .to = ends[1]})]);
}

/* The system of each section's functions times the other sections' denominators; NULL if one has no
 * roots, or it would be too large. */
static vl_system *unite_roots(vl_scope *scope, const vl_sections *s, int a, const double ends[2]) {
  vl_roots all = {0};
  int most = s->denominators ? VL_MOST_COLLOCATED : VL_MAX_DIMENSION;
  for (size_t i = 0; i < s->count; i++)
    if (!vl_system_is_invariant(system_at(s, i, a, ends)))
      return NULL;
  for (size_t i = 0; i < s->count && all.dimension <= most; i++) {
    vl_roots own = system_at(s, i, a, ends)->roots;
    for (int j = 0; j < s->denominators && own.dimension <= most; j++)
      if (j != s->own[i])
        own = vl_roots_multiply(&own, &system_at(s, s->owners[j], a, ends)->roots);
    for (int r = 0; r < own.count; r++)
      vl_roots_include(&all, own.list[r].re, own.list[r].im, own.list[r].multiplicity);
    all.dimension = FLINT_MAX(all.dimension, own.dimension);
  }
  return all.dimension <= most ? vl_scope_system(scope, &all) : NULL;
}

/* The span of the functions of two systems. */
static vl_system *unite_functions(vl_scope *scope, const vl_system *first, const vl_system *second,
                                  const double ends[2]) {
  const vl_formula *all[2 * VL_MAX_DIMENSION] = {NULL};
  bool dependent[2 * VL_MAX_DIMENSION];
  int count = first->size + second->size, kept = 0;
  for (int i = 0; i < count; i++) {
    const vl_formula *own =
        i < first->size ? first->functions[i] : second->functions[i - first->size];
    all[i] = vl_hold_formula(scope, vl_formula_rename(vl_formula_retain(own), 'u', scope->error));
  }
  vl_arena_check(scope->arena,
                 vl_mark_dependent(all, count, ends[0], ends[1], dependent, scope->error));
  for (int i = 0; i < count; i++)
    if (!dependent[i])
      all[kept++] = all[i];
  return vl_hold_system(scope, vl_system_new(all, kept, ends[0], ends[1], scope->error));
}

static void add_fitting(vl_scope *scope, vl_space_list *spaces, const vl_system *system,
                        double ends[2]) {
  vl_axis fitted;
  vl_arena_check(
      scope->arena,
      vl_axis_init_fitting(&fitted, system, &(vl_axis){.count = 1, .breaks = ends}, scope->error));
  vl_shape *holder = vl_shape_new(&fitted, 1, 1, false, scope->error);
  vl_axis_clear(&fitted);
  const vl_axis *axis = vl_hold_shape(scope, holder)->axes;
  for (size_t k = 0; k < axis->count; k++)
    vl_scope_push(scope, spaces, axis->spaces[k]);
}

/* Covers one piece with spaces that hold every section; false if their denominators find no room.
 */
static bool add_common(vl_scope *scope, const vl_sections *s, int a, double ends[2],
                       vl_space_list *spaces) {
  vl_system *largest = system_at(s, 0, a, ends);
  bool serves = !s->denominators;
  for (size_t i = 1; i < s->count; i++)
    largest = system_at(s, i, a, ends)->size > largest->size ? system_at(s, i, a, ends) : largest;
  for (size_t i = 0; serves && i < s->count; i++)
    serves = holds(largest, system_at(s, i, a, ends));
  vl_system *system = serves ? largest : unite_roots(scope, s, a, ends);
  if (!system && s->denominators)
    return false;
  if (!system) {
    for (size_t i = 0; i < s->count; i++)
      if (!holds(largest, system_at(s, i, a, ends)))
        largest = unite_functions(scope, largest, system_at(s, i, a, ends), ends);
    add_fitting(scope, spaces, largest, ends);
    return true;
  }
  /* Any translation invariant space has a B-basis below π over its top frequency. */
  double length = ends[1] - ends[0];
  int parts =
      serves ? 1
             : (int)fmax(1, ceil(0.9999 * vl_roots_top_frequency(&system->roots) * length / VL_PI));
  for (int k = 0; k < parts; k++)
    vl_scope_append(scope, spaces, system, ends[0] + length * k / parts,
                    k + 1 < parts ? ends[0] + length * (k + 1) / parts : ends[1]);
  return true;
}

static bool find_axes(vl_scope *scope, const vl_sections *s, vl_axis *axes) {
  for (int a = 0; a < s->shapes[0]->rank; a++) {
    vl_numbers breaks = merge_breaks(scope, s, a);
    vl_space_list spaces = {0};
    for (int k = 0; k + 1 < breaks.count; k++)
      if (!add_common(scope, s, a, breaks.at + k, &spaces))
        return false;
    axes[a] = vl_scope_axis(scope, &spaces);
  }
  return true;
}

vl_sections vl_sections_of(vl_scope *scope, const vl_shape *const *shapes, size_t count) {
  vl_sections s = {.count = count,
                   .shapes = vl_arena_allocate(scope->arena, count, sizeof(vl_shape *)),
                   .own = vl_arena_allocate(scope->arena, count, sizeof(int))};
  int dimension = 1, rank = shapes[0]->rank;
  for (size_t i = 0; i < count; i++)
    dimension = FLINT_MAX(dimension, shapes[i]->dimension);
  for (size_t i = 0; i < count; i++) {
    s.shapes[i] = vl_shape_normalize_weights(scope, shapes[i], dimension);
    for (int a = 0; a < rank; a++) {
      const vl_axis *first = shapes[0]->axes + a, *own = shapes[i]->axes + a;
      double from = first->breaks[0], to = first->breaks[first->count];
      if (own->breaks[0] != from || own->breaks[own->count] != to)
        s.shapes[i] = vl_shape_stretch(scope, s.shapes[i], a, from, to);
    }
  }
  find_denominators(&s);
  vl_axis axes[VL_MAX_RANK];
  while (!find_axes(scope, &s, axes))
    s.denominators = 0;
  for (size_t i = 0; i < count; i++)
    s.shapes[i] = vl_hold_shape(scope, vl_shape_subdivide(s.shapes[i], axes, scope->error));
  return s;
}
