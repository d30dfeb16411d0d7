/* Making spaces, and evaluating their B-bases. */
#include "space/space.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "space/family.h"
#include "space/length.h"

vl_space *vl_space_within(vl_system *system, double from, double to, vl_error *error) {
  vl_basis *basis =
      vl_check_interval('u', from, to, error) ? vl_basis_new(system, from, to, error) : NULL;
  vl_space *space = basis ? vl_allocate(1, sizeof *space, error) : NULL;
  if (space)
    *space = (vl_space){1, basis, from, to};
  else
    vl_basis_release(basis);
  return space;
}

vl_space *vl_space_on(vl_system *system, double from, double to, vl_error *error) {
  bool ok = vl_check_interval('u', from, to, error) && vl_system_check_fit(system, from, to, error);
  return ok ? vl_space_within(system, from, to, error) : NULL;
}

/* Takes over the system, which may be NULL. */
static vl_space *place(vl_system *system, double from, double to, vl_error *error) {
  vl_space *space = system ? vl_space_on(system, from, to, error) : NULL;
  vl_system_release(system);
  return space;
}

vl_space *vl_space_new(const vl_formula *const *functions, int count, double from, double to,
                       vl_error *error) {
  for (int i = 0; i < count; i++)
    if (!functions[i])
      return NULL; /* whatever made it has filled the error */
  if (!vl_check_interval('u', from, to, error))
    return NULL;
  return place(vl_system_new(functions, count, from, to, error), from, to, error);
}

/* The root 0 comes first, and a root that is listed again counts again. */
static bool gather_roots(vl_roots *roots, const vl_root *list, int count, vl_error *error) {
  *roots = (vl_roots){.count = 1};
  for (int i = 0; i < count && roots->dimension <= VL_MAX_DIMENSION; i++) {
    vl_root root = list[i];
    if (!isfinite(root.re) || !isfinite(root.im))
      return vl_fail(error, VL_INVALID, "root number %d is not finite: it overflows", i + 1);
    if (root.multiplicity < 1)
      return vl_fail(error, VL_INVALID, "the multiplicity of root number %d must be at least 1",
                     i + 1);
    int known = vl_roots_find(roots, root.re, fabs(root.im));
    vl_roots_include(roots, root.re, fabs(root.im),
                     FLINT_MIN(root.multiplicity, VL_MAX_DIMENSION + 1) +
                         (known < 0 ? 0 : roots->list[known].multiplicity));
  }
  return roots->dimension > VL_MAX_DIMENSION || roots->list[0].multiplicity > 0 ||
         vl_fail(
             error, VL_INVALID,
             "the space lacks the constant function 1, which a normalized basis sums to; add the "
             "root 0");
}

vl_space *vl_space_from_roots(const vl_root *roots, int count, double from, double to,
                              vl_error *error) {
  vl_roots gathered;
  if (!gather_roots(&gathered, roots, count, error))
    return NULL;
  return place(vl_system_of_roots(&gathered, false, error), from, to, error);
}

static bool check_equation(const double *gamma, int count, vl_error *error) {
  if (!vl_system_check_size(count - 1, error))
    return false;
  for (int i = 0; i < count; i++)
    if (!isfinite(gamma[i]))
      return vl_fail(error, VL_INVALID, "coefficient %d of the equation is not finite", i);
  if (gamma[count - 1] == 0)
    return vl_fail(error, VL_INVALID,
                   "the coefficient of the highest derivative is 0; leave it out");
  return gamma[0] == 0 ||
         vl_fail(error, VL_INVALID,
                 "the constant function 1, which a normalized basis sums to, does not solve the "
                 "equation; its first coefficient must be 0");
}

vl_space *vl_space_from_ode(const double *gamma, int count, double from, double to,
                            vl_error *error) {
  vl_roots roots;
  if (!check_equation(gamma, count, error) || !vl_roots_of_polynomial(&roots, gamma, count, error))
    return NULL;
  return vl_space_from_roots(roots.list, roots.count, from, to, error);
}

vl_space *vl_space_retain(const vl_space *space) {
  vl_space *shared = (vl_space *)space;
  if (shared)
    shared->references++;
  return shared;
}

void vl_space_release(vl_space *space) {
  if (!space || --space->references > 0)
    return;
  vl_basis_release(space->basis);
  free(space);
}

int vl_space_dimension(const vl_space *space) {
  return vl_space_system(space)->size;
}

void vl_space_interval(const vl_space *space, double interval[2]) {
  interval[0] = space->from;
  interval[1] = space->to;
}

char *vl_space_function(const vl_space *space, int index, vl_error *error) {
  if (index >= 0 && index < vl_space_dimension(space))
    return vl_formula_text_in(vl_space_system(space)->functions[index], 'u', error);
  vl_report(error, VL_INVALID, "the space has no function %d", index);
  return NULL;
}

size_t vl_space_footprint(const vl_space *space) {
  const vl_system *system = vl_space_system(space);
  size_t shared = vl_basis_footprint(space->basis) +
                  (sizeof *system + (size_t)system->size * 1024 + system->unit_tables.bytes) /
                      system->references;
  return sizeof *space + shared / space->basis->references;
}

bool vl_space_critical_length(const vl_space *space, double *length, vl_error *error) {
  return vl_system_length(vl_space_system(space), VL_CRITICAL, space->from, space->to, length,
                          error);
}

bool vl_space_design_length(const vl_space *space, double *length, vl_error *error) {
  return vl_system_length(vl_space_system(space), VL_DESIGN, space->from, space->to, length, error);
}

vl_outcome vl_space_jets(const vl_space *space, arb_mat_t jets, double u, slong lowest, slong bits,
                         vl_error *error) {
  arb_t offset;
  arb_init(offset);
  vl_ball_set_sum(offset, u, -space->from);
  vl_outcome outcome = vl_basis_jets(space->basis, jets, offset, lowest, bits, error);
  arb_clear(offset);
  return outcome;
}

vl_system *vl_system_polynomial(int degree, vl_error *error) {
  vl_roots roots = {.count = 1, .dimension = degree + 1, .list = {{0, 0, degree + 1}}};
  return vl_system_of_roots(&roots, false, error);
}

/* From the derivatives on [0, 1] to those on the space's interval. */
static bool rescale(const vl_space *space, const vl_block *block, int order, vl_error *error) {
  long double length = (long double)space->to - space->from, factor = 1;
  for (int k = 0; k < order && order < block->size; k++)
    factor /= length;
  bool finite = true;
  for (int i = 0; i < block->size; i++) {
    double *row = block->values + (size_t)i * block->stride;
    for (size_t p = 0; p < block->count; p++) {
      row[p] = (double)(row[p] * factor);
      finite &= fabs(row[p]) <= DBL_MAX / 1e4;
    }
  }
  return finite || vl_fail(error, VL_INVALID, "overflow in the derivatives of order %d", order);
}

bool vl_space_fill(const vl_space *space, const vl_block *block, const double *u, int order,
                   vl_error *error) {
  const vl_table *table = vl_basis_table(space->basis, order, error);
  if (!table)
    return false;
  vl_choose_kernels()->basis(block, table, u, space->from, space->to);
  return order == 0 || !vl_system_is_polynomial(vl_space_system(space)) ||
         rescale(space, block, order, error);
}

bool vl_space_basis(const vl_space *space, double u, int order, double *values, vl_error *error) {
  double rows[VL_MAX_DIMENSION * VL_SLACK];
  vl_block block = {rows, VL_SLACK, 1, vl_space_dimension(space)};
  if (!vl_check_parameter('u', &u, space->from, space->to, error) ||
      !vl_check_order(order, error) || !vl_space_fill(space, &block, &u, order, error))
    return false;
  vl_choose_kernels()->transpose(values, &block);
  return true;
}

bool vl_space_sample(const vl_space *space, size_t count, int order, double *values,
                     vl_error *error) {
  enum { AT_ONCE = 64, STRIDE = AT_ONCE + VL_SLACK }; /* the block stays in the first cache */
  if (count < 2)
    return vl_fail(error, VL_INVALID, "a sample needs at least 2 steps, one for each end");
  size_t size = (size_t)vl_space_dimension(space);
  if (!vl_check_sample((double)count * (double)size, error) || !vl_check_order(order, error))
    return false;
  double *u = aligned_alloc(64, (size + 1) * STRIDE * sizeof *u); /* too much for a small stack */
  bool ok = u || vl_fail(error, VL_MEMORY, "out of memory for a sample");
  const vl_kernels *kernels = vl_choose_kernels();
  for (size_t first = 0; ok && first < count; first += AT_ONCE) {
    vl_block block = {u + STRIDE, STRIDE, FLINT_MIN(AT_ONCE, count - first), (int)size};
    kernels->steps(u, block.count, first, count, space->from, space->to);
    ok = vl_space_fill(space, &block, u, order, error) &&
         (first % 65536 != 0 || vl_keep_going(error));
    if (ok)
      kernels->transpose(values + first * size, &block);
  }
  free(u);
  return ok;
}
