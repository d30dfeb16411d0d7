/* The coefficients of the function u. */
#include <stdlib.h>

#include "space/family.h"
#include "space/spline/extraction.h"
#include "space/spline/knots.h"

typedef struct {
  const vl_space *piece;
  double *points;
} request;

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  const request *r = context;
  int size = vl_space_dimension(r->piece);
  arb_mat_t jets[2], points;
  arb_mat_init(points, size, 1);
  for (int end = 0; end < 2; end++) {
    arb_mat_init(jets[end], 1, vl_half_jet(size) + 1);
    arb_set_d(arb_mat_entry(jets[end], 0, 0), end ? r->piece->to : r->piece->from);
    arb_one(arb_mat_entry(jets[end], 0, 1));
  }
  vl_outcome outcome = vl_basis_control(r->piece->basis, points, jets[0], jets[1], bits, error);
  if (outcome == VL_DONE && !vl_balls_are_tight(arb_mat_entry(points, 0, 0), size, 1))
    outcome = VL_LOOSE;
  for (int j = 0; outcome == VL_DONE && j < size; j++)
    r->points[j] = vl_ball_round(arb_mat_entry(points, j, 0));
  arb_mat_clear(points);
  arb_mat_clear(jets[0]);
  arb_mat_clear(jets[1]);
  return outcome;
}

static bool check_holds_u(const vl_space *piece, const vl_system *line, vl_error *error) {
  const vl_system *system = vl_space_system(piece);
  vl_error cause;
  if (vl_system_check_holds(system, line, piece->from, piece->to, &cause))
    return true;
  if (cause.status != VL_INVALID)
    return vl_fail(error, cause.status, "%s", cause.message);
  return vl_fail(error, VL_INVALID,
                 "the Greville abscissae are the coefficients of the function u, which %s on "
                 "[%s, %s] does not hold; add u to it",
                 vl_system_quote(system).text, vl_exact_digits(piece->from).text,
                 vl_exact_digits(piece->to).text);
}

/* In a periodic space, each later layer of a B-spline has a coefficient one period greater. */
static bool unwind(const vl_spline_space *space, size_t piece, double *points, double *matrix,
                   vl_error *error) {
  double period = space->breaks[space->count] - space->breaks[0];
  size_t first = 0;
  bool ok = vl_spline_space_extraction(space, piece, &first, matrix, error);
  for (int i = 0, size = vl_piece_size(space, piece); ok && i < size; i++) {
    ptrdiff_t turn = vl_turn((ptrdiff_t)space->first[piece] + i, space->dimension);
    for (int j = 0; j < size; j++)
      points[j] -= (double)turn * period * matrix[i * size + j];
  }
  return ok;
}

bool vl_spline_space_greville(const vl_spline_space *space, double *abscissae, vl_error *error) {
  if (space->degree) {
    vl_knots_greville(space, abscissae);
    return true;
  }
  size_t most = (size_t)space->size;
  double *rows = vl_allocate((space->count + most) * most, sizeof *rows, error);
  vl_system *line = rows ? vl_system_polynomial(1, error) : NULL;
  bool ok = line;
  for (size_t piece = 0; ok && piece < space->count; piece++) {
    request r = {space->pieces[piece], rows + piece * most};
    ok = check_holds_u(r.piece, line, error) &&
         vl_refine(vl_piece_size(space, piece), attempt, &r, "the abscissae", error) &&
         unwind(space, piece, r.points, rows + space->count * most, error);
  }
  ok = ok && vl_spline_space_project(space, rows, 1, NULL, abscissae, error);
  vl_system_release(line);
  free(rows);
  return ok;
}
