#include "space/system.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "formula/domain.h"
#include "formula/expansion.h"
#include "formula/jet.h"
#include "space/dependence.h"

enum { MOST_KNOWN = 1 << 14 };

static const char *plural(int count) {
  return count == 1 ? "" : "s";
}

bool vl_system_check_size(int size, vl_error *error) {
  if (size > VL_MAX_DIMENSION)
    return vl_fail(error, VL_LIMIT, "the space is past the limit of dimension %d",
                   VL_MAX_DIMENSION);
  if (size < 2)
    return vl_fail(error, VL_INVALID,
                   "a space needs at least two functions, such as 1 and u, not %d function%s", size,
                   plural(size));
  return true;
}

bool vl_system_check_domain(const vl_system *system, double from, double to, vl_error *error) {
  vl_domain box = {{from, from, from}, {to, to, to}};
  for (int i = 0; i < system->size; i++) {
    vl_error cause;
    if (!vl_formula_check_domain(system->functions[i], &box, &cause))
      return vl_fail(error, cause.status, "%s%.900s",
                     cause.status == VL_INVALID ? "the interval holds a singularity: " : "",
                     cause.message);
  }
  return true;
}

vl_quote vl_system_quote(const vl_system *system) {
  vl_quote out = {"{"};
  for (int i = 0; i < system->size; i++) {
    size_t used = strlen(out.text);
    vl_quote next = vl_formula_quote(system->functions[i], 'u');
    bool fits = used + strlen(next.text) + sizeof ", , …}" < sizeof out.text;
    snprintf(out.text + used, sizeof out.text - used, "%s%.140s%s", i ? ", " : "",
             fits ? next.text : "…", !fits || i == system->size - 1 ? "}" : "");
    if (!fits)
      break;
  }
  return out;
}

static bool has_factors(const vl_expansion *e) {
  for (int t = 0; t < e->counts[0]; t++)
    if (e->terms[0][t].factor)
      return true;
  return false;
}

/* Terms without factors are independent, so their coefficients tell all. The last row stands for 1.
 */
static bool mark_by_terms(const vl_expansion *e, bool *dependent, vl_error *error) {
  arb_mat_t rows;
  arb_mat_init(rows, e->outputs + 1, e->counts[0]);
  for (int i = 0; i < e->outputs; i++)
    for (int t = 0; t < e->counts[0]; t++)
      arb_set(arb_mat_entry(rows, i, t), e->coefficients + t * e->outputs + i);
  arb_one(arb_mat_entry(rows, e->outputs, 0));
  bool ok = vl_mark_dependent_rows(rows, dependent, VL_EXPANSION_BITS, error);
  arb_mat_clear(rows);
  return ok;
}

static bool mark_by_jets(const vl_system *system, double from, double to, bool *dependent,
                         vl_error *error) {
  const vl_formula *formulas[VL_MAX_DIMENSION + 1];
  for (int i = 0; i < system->size; i++)
    formulas[i] = system->functions[i];
  vl_formula *one = vl_formula_number(1, error);
  formulas[system->size] = one;
  bool ok = one && vl_mark_dependent(formulas, system->size + 1, from, to, dependent, error);
  vl_formula_release(one);
  return ok;
}

static bool check_marks(const vl_system *system, const bool *dependent, vl_error *error) {
  for (int i = 0; i < system->size; i++)
    if (dependent[i])
      return vl_fail(error, VL_INVALID,
                     "the functions are linearly dependent: number %d, %s, is %s; leave it out",
                     i + 1, vl_formula_quote(system->functions[i], 0).text,
                     i ? "a combination of those before it" : "zero");
  return dependent[system->size] ||
         vl_fail(
             error, VL_INVALID,
             "the space %s lacks the constant function 1, which a normalized basis sums to; add it",
             vl_system_quote(system).text);
}

/* Independent functions whose terms' derivatives bring nothing new span exactly those terms. */
static void classify(vl_system *system, vl_expansion *e) {
  if (e->counts[0] != system->size)
    return;
  system->is_muntz = true;
  for (int t = 0; t < system->size; t++)
    system->is_muntz &=
        e->terms[0][t].wave == VL_NO_WAVE && e->terms[0][t].rates[VL_GROWTH].near == 0;
  vl_roots roots;
  if (!vl_roots_of_terms(&roots, e->terms[0], system->size) || roots.dimension != system->size)
    return;
  system->roots = roots;
  system->generators = e->terms[0];
  e->terms[0] = NULL;
  /* The basis depends smoothly on the rates, so their last of 1280 bits need not widen any ball. */
  for (int t = 0; t < system->size; t++)
    for (int kind = 0; kind < VL_RATE_KINDS; kind++)
      mag_zero(arb_radref(&system->generators[t].rates[kind].value));
  arb_mat_init(system->start_inverse, system->size, system->size);
}

static bool analyse(vl_system *system, double from, double to, vl_error *error) {
  vl_expansion e;
  vl_error cause;
  /* Functions with too many terms still have jets. */
  bool expanded =
      vl_expand_functions(&e, (const vl_formula *const *)system->functions, system->size, &cause);
  if (!expanded && cause.status != VL_LIMIT)
    return vl_fail(error, cause.status, "%s", cause.message);
  bool plain = expanded && !has_factors(&e), dependent[VL_MAX_DIMENSION + 1];
  bool ok = plain ? mark_by_terms(&e, dependent, error)
                  : mark_by_jets(system, from, to, dependent, error);
  ok = ok && check_marks(system, dependent, error);
  if (ok && plain)
    classify(system, &e);
  vl_expansion_clear(&e);
  return ok;
}

static bool check_variable(const vl_system *system, vl_error *error) {
  unsigned variables = 0;
  for (int i = 0; i < system->size; i++)
    variables |= system->functions[i]->variables;
  return (variables & (variables - 1)) == 0 ||
         vl_fail(error, VL_INVALID,
                 "the functions of a space share one variable, but these use several");
}

vl_system *vl_system_unchecked(const vl_formula *const *functions, int count, vl_error *error) {
  for (int i = 0; i < count; i++)
    if (!functions[i])
      return NULL; /* whatever made it has filled the error */
  vl_system *system =
      vl_system_check_size(count, error) ? vl_allocate(1, sizeof *system, error) : NULL;
  if (!system)
    return NULL;
  system->references = 1;
  system->size = count;
  system->lengths[0].fails = system->lengths[1].fails = INFINITY;
  for (int i = 0; i < count; i++)
    system->functions[i] = vl_formula_retain(functions[i]);
  if ((system->program = vl_program_new(functions, count, error)))
    return system;
  vl_system_release(system);
  return NULL;
}

vl_system *vl_system_new(const vl_formula *const *functions, int count, double from, double to,
                         vl_error *error) {
  vl_system *system = vl_system_unchecked(functions, count, error);
  if (system && check_variable(system, error) && vl_system_check_domain(system, from, to, error) &&
      analyse(system, from, to, error))
    return system;
  vl_system_release(system);
  return NULL;
}

vl_system *vl_system_retain(const vl_system *system) {
  vl_system *shared = (vl_system *)system;
  shared->references++;
  return shared;
}

void vl_tables_clear(vl_tables *tables) {
  for (int order = 0; order < tables->count; order++)
    free(tables->by_order[order]);
  free(tables->by_order);
}

void vl_system_release(vl_system *system) {
  if (!system || --system->references > 0)
    return;
  for (int i = 0; i < system->size; i++)
    vl_formula_release(system->functions[i]);
  if (system->generators)
    arb_mat_clear(system->start_inverse);
  vl_terms_free(system->generators, system->size);
  vl_tables_clear(&system->unit_tables);
  vl_program_free(system->program);
  free(system->known);
  free(system);
}

void vl_system_remember(vl_system *system, double from, double to, unsigned facts) {
  int count = system->known_count;
  if (count == MOST_KNOWN)
    return;
  if ((count & (count - 1)) == 0) {
    vl_known_interval *longer = realloc(system->known, (2 * (size_t)count + 1) * sizeof *longer);
    if (!longer)
      return;
    system->known = longer;
  }
  system->known[system->latest_known = system->known_count++] =
      (vl_known_interval){from, to, facts};
}

/* Pieces are visited in order, so the search starts where the last one ended. */
bool vl_system_knows(const vl_system *system, double from, double to, unsigned fact) {
  double tolerance = 2 * DBL_EPSILON * fmax(fabs(from), fabs(to)) + 1e-13 * (to - from);
  for (int i = 0; i < system->known_count; i++) {
    int index = (system->latest_known + i) % system->known_count;
    const vl_known_interval *known = system->known + index;
    if (known->facts & fact && known->from <= from + tolerance && to - tolerance <= known->to) {
      ((vl_system *)system)->latest_known = index;
      return true;
    }
  }
  return false;
}

void vl_functions_jets(arb_ptr jets, const vl_program *program, const arb_t x, const arb_t step,
                       slong length, slong bits) {
  arb_t one;
  arb_init(one);
  arb_one(one);
  arb_srcptr own = step ? step : one;
  const arb_struct at[VL_MAX_RANK] = {*x, *x, *x}, direction[VL_MAX_RANK] = {*own, *own, *own};
  vl_program_jets(jets, program, at, direction, length, bits);
  arb_clear(one);
}

void vl_system_jets(arb_mat_t jets, const vl_system *system, double start, const arb_t offset,
                    slong bits) {
  if (system->generators) {
    vl_terms_jets(jets, system->generators, offset, bits);
    return;
  }
  arb_t x;
  arb_init(x);
  arb_set_d(x, start);
  arb_add(x, x, offset, ARF_PREC_EXACT);
  vl_functions_jets(arb_mat_entry(jets, 0, 0), system->program, x, NULL, arb_mat_ncols(jets), bits);
  arb_clear(x);
}

bool vl_system_is_gentle(const vl_system *system, double start, double from, double to) {
  if (system->generators || system->is_muntz ||
      vl_system_knows(system, start + from, start + to, VL_GENTLE))
    return true;
  slong order = vl_gentle_order(system), size = system->size, bits = 256;
  slong count = size * (2 * order + 1);
  arb_ptr wide = _arb_vec_init(count), central = wide + size * (order + 1);
  arb_t place, radius;
  arb_init(place);
  arb_init(radius);
  mag_t largest, term;
  mag_init(largest);
  mag_init(term);
  vl_ball_set_sum(place, start, from / 2 + to / 2);
  arb_set_d(radius, to / 2 - from / 2);
  vl_functions_jets(central, system->program, place, radius, order, bits);
  arb_add_error(place, radius);
  vl_functions_jets(wide, system->program, place, radius, order + 1, bits);
  bool gentle = true;
  for (slong i = 0; gentle && i < size; i++) {
    _arb_vec_get_mag(largest, central + i * order, order);
    arb_get_mag(term, wide + i * (order + 1) + order);
    gentle = mag_is_finite(term) && mag_cmp(term, largest) <= 0;
  }
  mag_clear(largest);
  mag_clear(term);
  arb_clear(place);
  arb_clear(radius);
  _arb_vec_clear(wide, count);
  return gentle;
}

bool vl_system_outgrows(const vl_system *system, double length, slong bits) {
  double growth = 0;
  for (int i = 0; system->size > 16 && i < system->roots.count; i++)
    growth = fmax(growth, fabs(system->roots.list[i].re));
  return growth * length > (double)bits;
}

vl_outcome vl_system_invert_jets(arb_mat_t inverse, vl_system *system, double start, slong bits,
                                 vl_error *error) {
  if (system->start_bits == bits) {
    arb_mat_set(inverse, system->start_inverse);
    return VL_DONE;
  }
  arb_t zero;
  arb_mat_t jets;
  arb_init(zero);
  arb_mat_init(jets, system->size, system->size);
  vl_system_jets(jets, system, start, zero, bits);
  vl_outcome outcome = vl_balls_invert(inverse, jets, bits, error);
  if (outcome == VL_DONE && system->generators) {
    arb_mat_set(system->start_inverse, inverse);
    system->start_bits = bits;
  }
  arb_mat_clear(jets);
  arb_clear(zero);
  return outcome;
}
