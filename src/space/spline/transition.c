#include "space/spline/transition.h"

#include <stdlib.h>

typedef struct {
  const vl_spline_space *space;
  slong bits;
  vl_support wanted, needed;
  arb_mat_struct *operators;   /* of the wanted pieces */
  arb_mat_struct *connections; /* into each needed piece after the first */
  arb_ptr state;               /* [column][coefficient] on one piece; then one spare column */
} task;

static int size_of(const vl_spline_space *space, ptrdiff_t piece) {
  return vl_piece_size(space, vl_wrap(piece, space->count));
}

static ptrdiff_t first_on(const vl_spline_space *space, ptrdiff_t piece) {
  return (ptrdiff_t)space->first[vl_wrap(piece, space->count)] +
         vl_turn(piece, space->count) * (ptrdiff_t)space->dimension;
}

vl_support vl_support_of(const vl_spline_space *space, size_t piece, ptrdiff_t lowest,
                         ptrdiff_t highest) {
  bool periodic = vl_spline_space_is_periodic(space);
  vl_support s = {(ptrdiff_t)piece, (ptrdiff_t)piece};
  while ((periodic || s.first > 0) &&
         first_on(space, s.first - 1) + size_of(space, s.first - 1) > lowest)
    s.first--;
  while ((periodic || s.last + 1 < (ptrdiff_t)space->count) &&
         first_on(space, s.last + 1) <= highest)
    s.last++;
  return s;
}

/* Row k of the triangular matrix gives coefficient k after a break from the k + 1 before it, last
 * first, such that derivatives up to order k agree. */
static vl_outcome connect(arb_mat_t matrix, const vl_space *before, const vl_space *after,
                          slong bits, vl_error *error) {
  slong orders = arb_mat_nrows(matrix), last = vl_space_dimension(before) - 1;
  arb_mat_t ending, starting;
  arb_mat_init(ending, last + 1, orders);
  arb_mat_init(starting, vl_space_dimension(after), orders);
  vl_outcome outcome =
      orders > 1 ? vl_space_jets(before, ending, before->to, 0, bits, error) : VL_DONE;
  if (outcome == VL_DONE && orders > 1)
    outcome = vl_space_jets(after, starting, after->from, 0, bits, error);
  if (orders > 0)
    arb_one(arb_mat_entry(matrix, 0, 0));
  for (slong k = 1; outcome == VL_DONE && k < orders; k++)
    for (slong t = 0; t <= k; t++) {
      arb_ptr entry = arb_mat_entry(matrix, k, t);
      arb_dot(entry, arb_mat_entry(ending, last - t, k), 1, arb_mat_entry(starting, t, k), orders,
              arb_mat_entry(matrix, t, t), orders, k - t, bits);
      arb_div(entry, entry, arb_mat_entry(starting, k, k), bits);
    }
  arb_mat_clear(ending);
  arb_mat_clear(starting);
  return outcome;
}

/* Carries the first `columns` of the state across the break into a piece. */
static void cross(const task *t, ptrdiff_t piece, slong columns) {
  const arb_mat_struct *matrix = t->connections + (piece - t->needed.first - 1);
  slong stride = t->space->size, last = size_of(t->space, piece - 1) - 1;
  arb_ptr spare = t->state + stride * stride;
  for (slong c = 0; c < columns; c++) {
    arb_ptr column = t->state + c * stride;
    for (slong k = 0; k < arb_mat_nrows(matrix); k++)
      arb_dot(spare + k, NULL, 0, arb_mat_entry(matrix, k, 0), 1, column + last, -1, k + 1,
              t->bits);
    _arb_vec_swap(column, spare, arb_mat_nrows(matrix));
    _arb_vec_zero(column + arb_mat_nrows(matrix), stride - arb_mat_nrows(matrix));
  }
}

/* Goes along the run of transition function k. Each coefficient that smoothness leaves free takes
 * its value from `values`, and the function is stored; or with NULL, it opens a new column. */
static void shoot(const task *t, ptrdiff_t k, vl_support run, arb_srcptr values) {
  slong stride = t->space->size, free_count = 0;
  _arb_vec_zero(t->state, stride * (values ? 1 : stride));
  for (ptrdiff_t piece = run.first; piece <= run.last; piece++) {
    slong size = size_of(t->space, piece), local = k - first_on(t->space, piece);
    if (piece > run.first)
      cross(t, piece, values ? 1 : free_count);
    for (slong j = local + free_count; j < size; j++, free_count++) {
      if (values)
        arb_set(t->state + j, values + free_count);
      else
        arb_one(t->state + free_count * stride + j);
    }
    for (slong j = local; values && piece == run.last && j < size; j++)
      arb_one(t->state + j);
    if (values && piece >= t->wanted.first && piece <= t->wanted.last)
      _arb_vec_set(arb_mat_entry(t->operators + (piece - t->wanted.first), local, 0), t->state,
                   size);
  }
}

/* The free coefficients are those that make the last ones of the run 1. */
static vl_outcome find_transition(const task *t, ptrdiff_t k, vl_support run) {
  slong local = k - first_on(t->space, run.last), count = size_of(t->space, run.last) - local;
  arb_mat_t matrix, values;
  arb_mat_init(matrix, count, count);
  arb_mat_init(values, count, 1);
  arb_mat_ones(values);
  bool solved = true;
  if (run.first < run.last) {
    shoot(t, k, run, NULL);
    for (slong i = 0; i < count; i++)
      for (slong c = 0; c < count; c++)
        arb_swap(arb_mat_entry(matrix, i, c), t->state + c * t->space->size + local + i);
    solved = arb_mat_solve_lu(values, matrix, values, t->bits);
  }
  if (solved)
    shoot(t, k, run, arb_mat_entry(values, 0, 0));
  arb_mat_clear(matrix);
  arb_mat_clear(values);
  return solved ? VL_DONE : VL_LOOSE;
}

/* Each transition function is found at the first wanted piece on which it is neither 0 nor 1. */
static vl_outcome find_transitions(const task *t, vl_error *error) {
  vl_outcome outcome = VL_DONE;
  ptrdiff_t k = 0;
  for (ptrdiff_t piece = t->wanted.first; outcome == VL_DONE && piece <= t->wanted.last; piece++) {
    ptrdiff_t first = first_on(t->space, piece), size = size_of(t->space, piece);
    for (k = FLINT_MAX(k, first + 1); outcome == VL_DONE && k < first + size; k++)
      outcome = vl_keep_going(error)
                    ? find_transition(t, k, vl_support_of(t->space, (size_t)piece, k, k - 1))
                    : VL_FAILED;
  }
  return outcome;
}

static void take_differences(arb_mat_t matrix, slong bits) {
  slong size = arb_mat_nrows(matrix);
  for (slong j = 0; j < size; j++)
    arb_one(arb_mat_entry(matrix, 0, j));
  for (slong i = 0; i + 1 < size; i++)
    _arb_vec_sub(arb_mat_entry(matrix, i, 0), arb_mat_entry(matrix, i, 0),
                 arb_mat_entry(matrix, i + 1, 0), size, bits);
}

vl_outcome vl_transition_operators(const vl_spline_space *space, size_t piece, size_t count,
                                   arb_mat_struct *operators, slong bits, vl_error *error) {
  size_t last = piece + count - 1;
  ptrdiff_t lowest = (ptrdiff_t)space->first[piece] + 1;
  ptrdiff_t highest = (ptrdiff_t)space->first[last] + vl_piece_size(space, last) - 2;
  task t = {.space = space, .bits = bits, .operators = operators};
  t.wanted = (vl_support){(ptrdiff_t)piece, (ptrdiff_t)last};
  t.needed = (vl_support){vl_support_of(space, piece, lowest, lowest - 1).first,
                          vl_support_of(space, last, highest + 1, highest).last};
  size_t breaks = (size_t)(t.needed.last - t.needed.first), made = 0;
  if (!(t.connections = vl_allocate(breaks + 1, sizeof *t.connections, error)))
    return VL_FAILED;
  vl_outcome outcome = VL_DONE;
  for (; outcome == VL_DONE && made < breaks; made++) {
    size_t before = vl_wrap(t.needed.first + (ptrdiff_t)made, space->count);
    slong orders = space->smoothness[before + 1] + 1;
    arb_mat_init(t.connections + made, orders, orders);
    outcome = connect(t.connections + made, space->pieces[before],
                      space->pieces[(before + 1) % space->count], bits, error);
  }
  slong numbers = (slong)space->size * (space->size + 1);
  t.state = _arb_vec_init(numbers);
  if (outcome == VL_DONE)
    outcome = find_transitions(&t, error);
  for (size_t i = 0; outcome == VL_DONE && i < count; i++)
    take_differences(operators + i, bits);
  _arb_vec_clear(t.state, numbers);
  for (size_t i = 0; i < made; i++)
    arb_mat_clear(t.connections + i);
  free(t.connections);
  return outcome;
}
