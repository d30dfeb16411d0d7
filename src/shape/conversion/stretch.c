#include "shape/conversion/stretch.h"

#include <math.h>

#include "shape/conversion/plan.h"
#include "space/dependence.h"
#include "space/family.h"

enum {
  /* A translation invariant space needs no mending and shares its tables, so it is preferred up to
   * this dimension, however few functions it is to hold. */
  MOST_INVARIANT = 40,
  MOST_GENERAL = 12,
  EXPANSION_BUDGET = 5000
};

/* Whether the functions are powers, exponentials and waves that a small space holds, and its roots.
 */
static bool find_roots(vl_roots *roots, const vl_formula *const *functions, int count) {
  vl_expansion e;
  vl_expansion_request request = {.formulas = functions,
                                  .count = count,
                                  .one_axis = true,
                                  .integral = true,
                                  .bits = VL_EXPANSION_BITS,
                                  .budget = EXPANSION_BUDGET};
  bool found = vl_expand(&e, &request, NULL) && vl_roots_of_terms(roots, e.terms[0], e.counts[0]) &&
               roots->dimension <= MOST_INVARIANT;
  vl_expansion_clear(&e);
  if (found)
    vl_roots_include(roots, 0, 0, roots->dimension == 1 ? 2 : 1);
  return found;
}

static bool has_roots(const vl_system *system, const vl_roots *roots) {
  bool same = system && vl_system_is_invariant(system) && system->size == roots->dimension;
  for (int i = 0; same && i < roots->count; i++)
    same = vl_roots_hold(&system->roots, roots->list[i]);
  return same;
}

static bool init_invariant(vl_axis *axis, const vl_roots *roots, double from, double to,
                           vl_system *before, vl_error *error) {
  vl_system *system =
      has_roots(before, roots) ? vl_system_retain(before) : vl_system_of_roots(roots, true, error);
  double growth = 0;
  for (int i = 0; i < roots->count; i++)
    growth = fmax(growth, fabs(roots->list[i].re));
  size_t count = 0;
  bool ok =
      system &&
      vl_plan_count(system, vl_roots_top_frequency(roots), growth, to - from, &count, error) &&
      vl_axis_init_steps(axis, system, from, to, count, 0, error);
  vl_system_release(system);
  return ok;
}

/* Drops the functions that depend on earlier ones. Far from a narrow spike, u and u plus that spike
 * agree to any precision; so a function goes only if it is dependent on every gentle piece. */
static bool keep_independent(const vl_formula **functions, int *count, const vl_axis *gentle,
                             vl_fit_budget *budget, vl_error *error) {
  bool needed[VL_MAX_DIMENSION] = {false}, dependent[VL_MAX_DIMENSION];
  int kept = 0;
  for (size_t k = 0; k < gentle->count && kept < *count && kept <= MOST_GENERAL; k++) {
    if (!vl_mark_dependent(functions, *count, gentle->breaks[k], gentle->breaks[k + 1], dependent,
                           error))
      return false;
    for (int i = 0; i < *count; i++) {
      kept += !needed[i] && !dependent[i];
      needed[i] = needed[i] || !dependent[i];
    }
    if ((budget->work -= 100 * pow(*count, 3)) < 0)
      kept = MOST_GENERAL + 1;
  }
  if (kept > MOST_GENERAL)
    return vl_fail(error, VL_LIMIT,
                   "exact pieces would need too many functions of %s, past the limit of the budget",
                   budget->name);
  kept = 0;
  for (int i = 0; i < *count; i++)
    if (needed[i])
      functions[kept++] = functions[i];
  *count = kept;
  return true;
}

bool vl_axis_init_holding(vl_axis *axis, const vl_formula *const *functions, int count, double from,
                          double to, vl_system *before, vl_fit_budget *budget, vl_error *error) {
  vl_roots roots;
  if (find_roots(&roots, functions, count))
    return init_invariant(axis, &roots, from, to, before, error);
  const vl_formula *kept[VL_MAX_DIMENSION];
  int size = count;
  vl_axis gentle = {0};
  vl_system *system = vl_system_unchecked(functions, count, error);
  for (int i = 0; system && i < count; i++)
    kept[i] = functions[i];
  bool ok = system && vl_axis_init_gentle(&gentle, system, from, to, budget, error) &&
            keep_independent(kept, &size, &gentle, budget, error);
  if (ok && size < count) {
    vl_system_release(system);
    system = NULL;
    ok = find_roots(&roots, kept, size) || (system = vl_system_unchecked(kept, size, error));
  }
  ok = ok && (system ? vl_axis_init_mended(axis, system, &gentle, budget, error)
                     : init_invariant(axis, &roots, from, to, before, error));
  vl_system_release(system);
  vl_axis_clear(&gentle);
  return ok;
}
