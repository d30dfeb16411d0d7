#include "space/basis.h"

#include <stdlib.h>

#include "space/elimination.h"

typedef struct vl_solution {
  slong bits;
  bool loose, has_basis;
  arb_mat_t lu;
  arb_mat_t control; /* row i: the functional of control point i, on the jet at its nearer end */
  arb_mat_t basis;   /* the basis in the working functions; until then, their inverted jets */
  struct vl_solution *next;
} vl_solution;

static void free_solution(vl_solution *s) {
  arb_mat_clear(s->lu);
  arb_mat_clear(s->control);
  arb_mat_clear(s->basis);
  free(s);
}

static void free_solutions(vl_basis *basis) {
  while (basis->solutions) {
    vl_solution *s = basis->solutions;
    basis->solutions = s->next;
    free_solution(s);
  }
}

vl_basis *vl_basis_new(vl_system *system, double from, double to, vl_error *error) {
  vl_basis *basis = vl_allocate(1, sizeof *basis, error);
  if (!basis)
    return NULL;
  basis->references = 1;
  basis->system = vl_system_retain(system);
  basis->start = from;
  basis->rounded_length = to - from;
  arb_init(basis->length);
  vl_ball_set_sum(basis->length, to, -from);
  if (!vl_system_is_invariant(system))
    return basis;
  for (int i = 0; i < VL_SHARED_BASES; i++) {
    vl_basis *known = system->bases[i];
    if (known && known->rounded_length == basis->rounded_length &&
        arb_equal(known->length, basis->length)) {
      known->references++;
      vl_basis_release(basis);
      return known;
    }
  }
  system->bases[system->bases_made++ % VL_SHARED_BASES] = basis;
  return basis;
}

void vl_basis_release(vl_basis *basis) {
  if (!basis || --basis->references > 0)
    return;
  for (int i = 0; i < VL_SHARED_BASES; i++)
    if (basis->system->bases[i] == basis)
      basis->system->bases[i] = NULL;
  free_solutions(basis);
  vl_tables_clear(&basis->tables);
  free(basis->extraction);
  arb_clear(basis->length);
  vl_system_release(basis->system);
  free(basis);
}

size_t vl_basis_footprint(const vl_basis *basis) {
  size_t bytes = sizeof *basis + basis->tables.bytes, size = (size_t)basis->system->size;
  for (const vl_solution *s = basis->solutions; s; s = s->next)
    bytes += 3 * size * size * (sizeof(arb_struct) + (size_t)s->bits / 8);
  return bytes;
}

void vl_basis_shed(vl_basis *basis) {
  if (basis->references == 1)
    free_solutions(basis);
}

/* The factor that turns v_(n-p) into a function of the normalized basis, for p < n. */
static arb_srcptr normalizer(const vl_solution *s, slong p) {
  return arb_mat_entry(s->lu, arb_mat_nrows(s->lu) - 1, p);
}

/* At the start, L writes the jet in the v; at the end, forward substitution in U does. */
static void find_functionals(vl_solution *s) {
  slong size = arb_mat_nrows(s->lu), n = size - 1, half = arb_mat_ncols(s->control);
  for (slong i = 1; i < half; i++)
    for (slong k = 1; k <= i; k++) {
      if (k == i)
        arb_inv(arb_mat_entry(s->control, i, k), normalizer(s, n - i), s->bits);
      else
        arb_div(arb_mat_entry(s->control, i, k), arb_mat_entry(s->lu, n - k, n - i),
                normalizer(s, n - i), s->bits);
    }
  for (slong p = 1; p < size - half; p++)
    for (slong k = 1; k <= p; k++) {
      arb_ptr entry = arb_mat_entry(s->control, n - p, k);
      arb_set_ui(entry, k == p);
      arb_dot(entry, entry, 1, arb_mat_entry(s->control, n - k, k), -half,
              arb_mat_entry(s->lu, k, p), size, p - k, s->bits);
      arb_div(entry, entry, arb_mat_entry(s->lu, p, p), s->bits);
    }
  for (slong p = 1; p < size - half; p++)
    _arb_vec_scalar_div(arb_mat_entry(s->control, n - p, 1), arb_mat_entry(s->control, n - p, 1), p,
                        normalizer(s, p), s->bits);
  for (slong i = 0; i < size; i++)
    arb_one(arb_mat_entry(s->control, i, 0));
}

static vl_outcome solve(vl_basis *basis, vl_solution **solution, slong bits, vl_error *error) {
  if (vl_system_outgrows(basis->system, vl_ball_round(basis->length), bits))
    return VL_LOOSE;
  vl_solution *s = basis->solutions;
  while (s && s->bits != bits)
    s = s->next;
  if (!s) {
    int size = basis->system->size;
    s = vl_allocate(1, sizeof *s, error);
    if (!s)
      return VL_FAILED;
    s->bits = bits;
    arb_mat_init(s->lu, size, size);
    arb_mat_init(s->control, size, vl_half_jet(size));
    arb_mat_init(s->basis, size, size);
    vl_outcome outcome = vl_system_invert_jets(s->basis, basis->system, basis->start, bits, error);
    if (outcome == VL_DONE)
      outcome =
          vl_eliminate(s->lu, basis->system, s->basis, basis->start, basis->length, bits, error);
    if (outcome == VL_FAILED) {
      free_solution(s);
      return VL_FAILED;
    }
    s->loose = outcome == VL_LOOSE;
    if (!s->loose)
      find_functionals(s);
    s->next = basis->solutions;
    basis->solutions = s;
  }
  *solution = s;
  return s->loose ? VL_LOOSE : VL_DONE;
}

vl_outcome vl_basis_control(vl_basis *basis, arb_mat_t points, const arb_mat_t at_start,
                            const arb_mat_t at_end, slong bits, vl_error *error) {
  vl_solution *s = NULL;
  vl_outcome outcome = solve(basis, &s, bits, error);
  slong size = basis->system->size, half = vl_half_jet(basis->system->size);
  for (slong i = 0; outcome == VL_DONE && i < size; i++)
    for (slong f = 0; f < arb_mat_ncols(points); f++)
      arb_dot(arb_mat_entry(points, i, f), NULL, 0, arb_mat_entry(s->control, i, 0), 1,
              arb_mat_entry(i < half ? at_start : at_end, f, 0), 1, i < half ? i + 1 : size - i,
              bits);
  return outcome;
}

/* Solves L·v = e for the v, and normalizes them. */
static bool find_basis(vl_solution *s, vl_error *error) {
  slong size = arb_mat_nrows(s->lu), n = size - 1;
  arb_mat_t v;
  arb_mat_init(v, size, size);
  bool ok = true;
  for (slong p = 0; ok && p < size; p++) {
    for (slong j = 0; j < size; j++)
      arb_dot(arb_mat_entry(v, p, j), arb_mat_entry(s->basis, n - p, j), 1,
              arb_mat_entry(s->lu, p, 0), 1, arb_mat_entry(v, 0, j), size, p, s->bits);
    ok = vl_keep_going(error);
  }
  for (slong p = 0; ok && p < n; p++)
    _arb_vec_scalar_mul(arb_mat_entry(s->basis, n - p, 0), arb_mat_entry(v, p, 0), size,
                        normalizer(s, p), s->bits);
  if (ok)
    _arb_vec_set(arb_mat_entry(s->basis, 0, 0), arb_mat_entry(v, n, 0), size);
  arb_mat_clear(v);
  s->has_basis = ok;
  return ok;
}

vl_outcome vl_basis_jets(vl_basis *basis, arb_mat_t jets, const arb_t offset, slong lowest,
                         slong bits, vl_error *error) {
  vl_solution *s = NULL;
  vl_outcome outcome = solve(basis, &s, bits, error);
  if (outcome != VL_DONE)
    return outcome;
  if (!s->has_basis && !find_basis(s, error))
    return VL_FAILED;
  slong size = basis->system->size, length = lowest + arb_mat_ncols(jets);
  arb_mat_t working;
  arb_mat_init(working, size, length);
  vl_system_jets(working, basis->system, basis->start, offset, bits);
  for (slong k = lowest; outcome == VL_DONE && k < length; k++) {
    for (slong i = 0; i < size; i++)
      arb_dot(arb_mat_entry(jets, i, k - lowest), NULL, 0, arb_mat_entry(s->basis, i, 0), 1,
              arb_mat_entry(working, 0, k), length, size, bits);
    outcome = vl_keep_going(error) ? VL_DONE : VL_FAILED;
  }
  arb_mat_clear(working);
  return outcome;
}
