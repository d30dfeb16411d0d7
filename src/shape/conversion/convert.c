/* Each term gets its control points from its own jets; the coefficients then combine them, one axis
 * at a time. All of it is ball arithmetic, so terms that cancel cost precision and not digits. */
#include "shape/conversion/convert.h"

#include <stdlib.h>

typedef struct {
  arb_mat_t term_jets;
  arb_mat_t jets[2];        /* of the terms or their sums, at the ends of the latest piece */
  arb_mat_struct *matrices; /* [control point][term], for each piece if they are met again */
  size_t kept, made;
  arb_ptr tensor; /* the coefficients, with this axis and those before it converted */
  slong outer, inner;
} stage;

typedef struct {
  vl_source *source;
  vl_shape *shape;
  size_t resume; /* the first piece along the first axis that is still to do */
  slong bits;
  stage stages[VL_MAX_RANK];
} conversion;

/* A curve mostly has fewer coordinates than terms. So its coefficients combine the terms' jets, and
 * only those sums are converted. */
static bool sums_jets(const conversion *c) {
  return c->shape->rank == 1;
}

static void take_jets(conversion *c, int a, arb_mat_t jets, double u) {
  const vl_expansion *e = &c->source->expansion;
  arb_mat_struct *of_terms = sums_jets(c) ? c->stages[a].term_jets : jets;
  arb_t x;
  arb_init(x);
  arb_set_d(x, u);
  vl_terms_jets(of_terms, e->terms[a], x, c->bits);
  arb_clear(x);
  for (slong i = 0; sums_jets(c) && i < e->outputs; i++)
    for (slong k = 0; k < arb_mat_ncols(jets); k++)
      arb_dot(arb_mat_entry(jets, i, k), NULL, 0, e->coefficients + i, e->outputs,
              of_terms->entries + k, arb_mat_ncols(jets), e->counts[a], c->bits);
}

/* Pieces come in rising order, and each starts where the last one ended. */
static vl_outcome convert_terms(conversion *c, int a, size_t piece, arb_mat_t matrix,
                                vl_error *error) {
  stage *s = c->stages + a;
  const vl_space *space = c->shape->axes[a].spaces[piece];
  if (s->made == 0)
    take_jets(c, a, s->jets[1], space->from);
  arb_mat_swap(s->jets[0], s->jets[1]);
  take_jets(c, a, s->jets[1], space->to);
  s->made = piece + 1;
  vl_outcome outcome =
      vl_basis_control(space->basis, matrix, s->jets[0], s->jets[1], c->bits, error);
  for (slong i = vl_space_dimension(space); i < arb_mat_nrows(matrix); i++) /* the padding */
    _arb_vec_set(arb_mat_entry(matrix, i, 0), arb_mat_entry(matrix, i - 1, 0),
                 arb_mat_ncols(matrix));
  if (c->shape->axes[a].count > VL_SHARED_BASES)
    vl_basis_shed(space->basis);
  return outcome;
}

static vl_outcome convert_axis(conversion *c, int a, arb_srcptr tensor, size_t outer_piece,
                               vl_error *error) {
  stage *s = c->stages + a;
  size_t count = c->shape->axes[a].count;
  vl_outcome outcome = VL_DONE;
  for (size_t k = a == 0 ? c->resume : 0; outcome == VL_DONE && k < count; k++) {
    c->resume = a == 0 ? k : c->resume;
    arb_mat_struct *matrix = s->matrices + k % s->kept;
    if (k >= s->made)
      outcome = convert_terms(c, a, k, matrix, error);
    outcome = vl_keep_going(error) ? outcome : VL_FAILED;
    if (outcome != VL_DONE)
      break;
    if (sums_jets(c))
      _arb_vec_swap(s->tensor, matrix->entries, arb_mat_nrows(matrix) * arb_mat_ncols(matrix));
    else
      vl_balls_contract(s->tensor, matrix, tensor, s->outer, s->inner, c->bits);
    size_t piece = outer_piece * count + k;
    outcome = a + 1 < c->shape->rank ? convert_axis(c, a + 1, s->tensor, piece, error)
                                     : vl_shape_store(c->shape, piece, s->tensor, c->bits, error);
  }
  return outcome;
}

static bool open_stage(conversion *c, int a, vl_error *error) {
  const vl_expansion *e = &c->source->expansion;
  const vl_axis *axes = c->shape->axes;
  stage *s = c->stages + a;
  *s = (stage){.kept = 1, .outer = 1, .inner = e->outputs};
  for (int other = 0; other < c->shape->rank; other++) {
    s->outer *= other < a ? axes[other].size : 1;
    s->inner *= other > a ? e->counts[other] : 1;
    s->kept = other < a && axes[other].count > 1 ? axes[a].count : s->kept;
  }
  s->matrices = vl_allocate(s->kept, sizeof *s->matrices, error);
  if (!s->matrices)
    return false;
  slong functions = sums_jets(c) ? e->outputs : e->counts[a], length = vl_half_jet(axes[a].size);
  for (size_t k = 0; k < s->kept; k++)
    arb_mat_init(s->matrices + k, axes[a].size, functions);
  for (int end = 0; end < 2; end++)
    arb_mat_init(s->jets[end], functions, length);
  arb_mat_init(s->term_jets, e->counts[a], length);
  s->tensor = _arb_vec_init(s->outer * axes[a].size * s->inner);
  return true;
}

static void close_stage(stage *s, int size) {
  for (size_t k = 0; k < s->kept; k++)
    arb_mat_clear(s->matrices + k);
  free(s->matrices);
  for (int end = 0; end < 2; end++)
    arb_mat_clear(s->jets[end]);
  arb_mat_clear(s->term_jets);
  _arb_vec_clear(s->tensor, s->outer * size * s->inner);
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  conversion *c = context;
  vl_source *source = c->source;
  c->bits = bits;
  if (bits > source->request.bits) {
    vl_expansion finer;
    source->request.bits = bits;
    if (!vl_expand(&finer, &source->request, error))
      return VL_FAILED;
    /* If a quotient cancels only at the higher precision, the earlier expansion is kept. */
    vl_expansion dropped = finer;
    if (finer.outputs == source->expansion.outputs) {
      dropped = source->expansion;
      source->expansion = finer;
    }
    vl_expansion_clear(&dropped);
  }
  int opened = 0;
  while (opened < source->rank && open_stage(c, opened, error))
    opened++;
  vl_outcome outcome = opened < source->rank
                           ? VL_FAILED
                           : convert_axis(c, 0, source->expansion.coefficients, 0, error);
  while (opened-- > 0)
    close_stage(c->stages + opened, c->shape->axes[opened].size);
  return outcome;
}

vl_shape *vl_convert(vl_source *source, const vl_axis *axes, vl_error *error) {
  int size = 0;
  double net = source->expansion.outputs;
  for (int a = 0; a < source->rank; a++) {
    size = FLINT_MAX(size, axes[a].size);
    net *= FLINT_MAX(axes[a].size, source->expansion.counts[a]);
  }
  if (!vl_check_net(net, error))
    return NULL;
  conversion c = {.source = source,
                  .shape = vl_shape_new(axes, source->rank, source->request.count,
                                        source->expansion.rational, error)};
  if (c.shape && vl_refine(size, attempt, &c, "the control points", error))
    return c.shape;
  vl_shape_release(c.shape);
  return NULL;
}
