/* A spline space is a row of pieces, each with an EC space, and a smoothness at each break. As many
 * B-splines are alive on a piece as its space has functions, and its extraction operator writes
 * them in its B-basis (Hiemstra, Hughes, Manni, Speleers and Toshniwal, arXiv:2001.07967).
 *
 * A periodic space is unrolled: pieces and B-splines count on past its ends, and B-spline k is a
 * layer of number k % dimension. */
#ifndef VL_SPACE_SPLINE_LAYOUT_H
#define VL_SPACE_SPLINE_LAYOUT_H

#include "space/space.h"
#include "volute.h"

struct vl_spline_space {
  size_t references;
  size_t count, dimension; /* of pieces, and of B-splines */
  int size;                /* the largest dimension of a piece */
  double *breaks;
  vl_space **pieces;
  int *smoothness; /* at each break; the first and the last are the seam */
  size_t *first;   /* the first B-spline alive on each piece, and on the one after the last */

  /* Polynomials of one degree need only their knots: all, or those in (start, end] if periodic. */
  int degree;
  double *knots;
  /* Any other space keeps each piece's operator by rows, or NULL for the identity. */
  double **operators;
  struct {
    size_t piece;
    slong bits; /* 0 while there is none */
    arb_mat_t matrix;
  } precise; /* the operator that a derivative last needed in ball arithmetic */
};

static inline int vl_piece_size(const vl_spline_space *space, size_t piece) {
  return vl_space_system(space->pieces[piece])->size;
}

static inline bool vl_spline_space_is_periodic(const vl_spline_space *space) {
  return space->smoothness[0] >= 0;
}

/* The highest smoothness that a break allows. */
static inline int vl_lower_degree(vl_space *const *pieces, size_t count, size_t index) {
  int before = vl_space_system(pieces[index ? index - 1 : count - 1])->size;
  int after = vl_space_system(pieces[index < count ? index : 0])->size;
  return (before < after ? before : after) - 1;
}

/* The period that an unrolled index falls in; the first is 0. */
static inline ptrdiff_t vl_turn(ptrdiff_t index, size_t period) {
  ptrdiff_t n = period ? (ptrdiff_t)period : 1; /* never 0, but the analyzer cannot tell */
  return index < 0 ? -((n - 1 - index) / n) : index < n ? 0 : index / n;
}

static inline size_t vl_wrap(ptrdiff_t index, size_t period) {
  return (size_t)(index - vl_turn(index, period) * (ptrdiff_t)period);
}

/* The B-spline that is number `local` of those alive on a piece. */
static inline size_t vl_alive(const vl_spline_space *space, size_t piece, int local) {
  return vl_wrap((ptrdiff_t)space->first[piece] + local, space->dimension);
}

#endif
