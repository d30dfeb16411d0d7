#include "shape/construction/collocation.h"

#include <math.h>
#include <string.h>

#include "base/vector.h"

static void bernstein(int size, long double t, long double *values) {
  values[0] = 1;
  for (int n = 1; n < size; n++) {
    values[n] = t * values[n - 1];
    for (int i = n - 1; i >= 0; i--)
      values[i] = (1 - t) * values[i] + (i ? t * values[i - 1] : 0);
  }
}

typedef struct {
  const vl_space *space;
  long double fraction, *values;
} evaluation;

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  const evaluation *e = context;
  int size = vl_space_dimension(e->space);
  arb_t offset;
  arb_mat_t jets;
  arb_init(offset);
  arb_mat_init(jets, size, 1);
  vl_ball_set_sum(offset, (double)e->fraction, (double)(e->fraction - (double)e->fraction));
  arb_mul(offset, offset, e->space->basis->length, ARF_PREC_EXACT);
  vl_outcome outcome = vl_basis_jets(e->space->basis, jets, offset, 0, bits, error);
  if (outcome == VL_DONE && !vl_balls_are_tight(arb_mat_entry(jets, 0, 0), size, 1))
    outcome = VL_LOOSE;
  for (int i = 0; outcome == VL_DONE && i < size; i++)
    e->values[i] = vl_ball_round_long(arb_mat_entry(jets, i, 0));
  arb_mat_clear(jets);
  arb_clear(offset);
  return outcome;
}

void vl_precise_basis(vl_scope *scope, const vl_space *space, long double fraction,
                      long double *values) {
  int size = vl_space_dimension(space);
  evaluation e = {space, fraction, values};
  if (vl_system_is_polynomial(vl_space_system(space)) || fraction == 0 || fraction == 1)
    bernstein(size, fraction, values); /* all B-bases agree at the ends */
  else
    vl_arena_check(scope->arena, vl_refine(size, attempt, &e, "the basis", scope->error));
}

/* The matrix is totally positive, so it needs no pivoting (de Boor and Pinkus, 1977). */
static void factor(long double *lu, int n) {
  for (int k = 0; k < n; k++)
    for (int r = k + 1; r < n; r++) {
      lu[r * n + k] /= lu[k * n + k];
      for (int c = k + 1; c < n; c++)
        lu[r * n + c] -= lu[r * n + k] * lu[k * n + c];
    }
}

const vl_collocation *vl_collocate(vl_scope *scope, vl_collocations *cache, const vl_space *space,
                                   int size) {
  const vl_basis *basis =
      space && !vl_system_is_polynomial(vl_space_system(space)) ? space->basis : NULL;
  for (int i = 0; i < VL_KEPT_COLLOCATIONS; i++)
    if (cache->kept[i].size == size && cache->kept[i].basis == basis)
      return cache->kept + i;
  vl_collocation *c = cache->kept + cache->made++ % VL_KEPT_COLLOCATIONS;
  int count = VL_NODE_STEP * (size - 1) + 1;
  long double *memory = vl_arena_resize(
      scope->arena, c->places, (size_t)count + ((size_t)count + (size_t)size) * (size_t)size,
      sizeof *memory);
  *c = (vl_collocation){basis, size, count, memory, memory + count, memory + count + count * size};
  for (int j = 0; j < count; j++) {
    c->places[j] = 2 * j == count - 1 ? 0.5L : (1 - cosl(acosl(-1) * j / (count - 1))) / 2;
    long double *row = c->values + j * size;
    if (basis)
      vl_precise_basis(scope, space, c->places[j], row);
    else
      bernstein(size, c->places[j], row);
    if (j % VL_NODE_STEP == 0)
      memcpy(c->lu + j / VL_NODE_STEP * size, row, (size_t)size * sizeof *row);
  }
  if (basis)
    vl_basis_shed(space->basis);
  factor(c->lu, size);
  return c;
}

void vl_collocation_solve(const vl_collocation *collocation, long double *values, size_t stride) {
  size_t n = (size_t)collocation->size;
  const long double *lu = collocation->lu;
  long double first = values[0]; /* taken out, so that a constant stays one exactly */
  for (size_t r = 0; r < n; r++) {
    values[r * stride] -= first;
    for (size_t c = 0; c < r; c++)
      values[r * stride] -= lu[r * n + c] * values[c * stride];
  }
  for (size_t r = n; r-- > 0;) {
    for (size_t c = r + 1; c < n; c++)
      values[r * stride] -= lu[r * n + c] * values[c * stride];
    values[r * stride] /= lu[r * n + r];
  }
  for (size_t r = 0; r < n; r++)
    values[r * stride] += first;
}

long double vl_collocation_value(const vl_collocation *collocation, int point,
                                 const long double *controls, size_t stride) {
  long double sum = 0;
  for (int i = 0; i < collocation->size; i++)
    sum += collocation->values[point * collocation->size + i] * controls[(size_t)i * stride];
  return sum;
}

int vl_degree_for(double tolerance) {
  return (int)vl_clamp(round(-log10(tolerance)), 3, 11);
}
