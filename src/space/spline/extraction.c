#include "space/spline/extraction.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "space/spline/knots.h"
#include "space/spline/least_squares.h"

/* Each row is found about the coefficient that weighs most in it, so constants stay exact. */
static void apply_operator(const vl_spline_space *space, size_t piece, const double *coefficients,
                           size_t width, double *rows) {
  int size = vl_piece_size(space, piece);
  const double *matrix = space->operators[piece];
  for (int j = 0; j < size; j++, rows += width) {
    int heaviest = 0;
    for (int i = 1; i < size; i++)
      heaviest = matrix[i * size + j] > matrix[heaviest * size + j] ? i : heaviest;
    const double *base = coefficients + vl_alive(space, piece, heaviest) * width;
    memset(rows, 0, width * sizeof *rows);
    for (int i = 0; i < size; i++) {
      const double *own = coefficients + vl_alive(space, piece, i) * width;
      for (size_t c = 0; c < width; c++)
        rows[c] += matrix[i * size + j] * (own[c] - base[c]);
    }
    for (size_t c = 0; c < width; c++)
      rows[c] += base[c];
  }
}

static void extract_piece(const vl_spline_space *space, size_t piece, const double *coefficients,
                          size_t width, double *rows) {
  if (space->operators && space->operators[piece]) {
    apply_operator(space, piece, coefficients, width, rows);
    return;
  }
  for (int i = 0, size = vl_piece_size(space, piece); i < size; i++)
    memcpy(rows + (size_t)i * width, coefficients + vl_alive(space, piece, i) * width,
           width * sizeof *rows);
  if (space->degree)
    vl_knots_extract(space, piece, rows, width);
}

bool vl_spline_space_extract(const vl_spline_space *space, const double *coefficients, size_t width,
                             double *rows, vl_error *error) {
  size_t bytes = width * sizeof *rows, stride = (size_t)space->size * width;
  for (size_t piece = 0; piece < space->count; piece++) {
    double *own = rows + piece * stride;
    double *last = own + (size_t)(vl_piece_size(space, piece) - 1) * width;
    extract_piece(space, piece, coefficients, width, own);
    if (piece > 0 && space->smoothness[piece] >= 0)
      memcpy(own, own - width, bytes);
    if (piece + 1 == space->count && vl_spline_space_is_periodic(space))
      memcpy(last, rows, bytes);
    for (double *padding = last + width; padding < own + stride; padding += width)
      memcpy(padding, last, bytes);
    if (piece % 64 == 0 && !vl_keep_going(error))
      return false;
  }
  return true;
}

/* matrix[function of the B-basis][B-spline]. */
static void transposed_operator(const vl_spline_space *space, size_t piece, double *matrix) {
  int size = vl_piece_size(space, piece);
  const double *stored = space->operators ? space->operators[piece] : NULL;
  for (int j = 0; j < size; j++)
    for (int i = 0; i < size; i++)
      matrix[j * size + i] = stored ? stored[i * size + j] : i == j;
  if (space->degree)
    vl_knots_extract(space, piece, matrix, (size_t)size);
}

bool vl_spline_space_extraction(const vl_spline_space *space, size_t piece, size_t *first,
                                double *matrix, vl_error *error) {
  if (piece >= space->count)
    return vl_fail(error, VL_INVALID, "the space has no piece %zu", piece);
  *first = vl_alive(space, piece, 0);
  transposed_operator(space, piece, matrix);
  for (int i = 0, size = vl_piece_size(space, piece); i < size; i++)
    for (int j = 0; j < i; j++) {
      double other = matrix[j * size + i];
      matrix[j * size + i] = matrix[i * size + j];
      matrix[i * size + j] = other;
    }
  return true;
}

/* A row that is one B-spline's alone gives its coefficient without rounding. */
static void copy_plain_rows(const vl_spline_space *space, size_t piece, const double *matrix,
                            const double *rows, const vl_least_squares *problem, bool *known) {
  size_t width = problem->width;
  for (int j = 0, size = vl_piece_size(space, piece); j < size; j++) {
    int count = 0, only = 0;
    for (int i = 0; i < size; i++)
      if (matrix[j * size + i] != 0) {
        count++;
        only = i;
      }
    size_t k = vl_alive(space, piece, only);
    if (count == 1 && !known[k])
      memcpy(problem->solution + k * width, rows + (size_t)j * width, width * sizeof *rows);
    known[k] = known[k] || count == 1;
  }
}

/* A coefficient that is nothing but the rounding of its piece's rows becomes 0. */
static void clear_roundoff(const vl_least_squares *p, size_t piece, const double *rows) {
  int size = vl_piece_size(p->space, piece);
  for (size_t c = 0; c < p->width; c++) {
    double largest = 0;
    for (int j = 0; j < size; j++)
      largest = fmax(largest, fabs(rows[(size_t)j * p->width + c]));
    for (int i = 0; i < size; i++) {
      size_t k = vl_alive(p->space, piece, i);
      if (!p->known[k] && fabs(p->solution[k * p->width + c]) <= 8 * DBL_EPSILON * largest)
        p->solution[k * p->width + c] = 0;
    }
  }
}

bool vl_spline_space_project(const vl_spline_space *space, const double *rows, size_t width,
                             const bool *known, double *coefficients, vl_error *error) {
  size_t most = (size_t)space->size, stride = most * width;
  bool *given = vl_allocate(space->dimension, sizeof *given, error);
  double *matrix = vl_allocate(most * most, sizeof *matrix, error);
  vl_least_squares p = {.space = space, .width = width, .known = given, .solution = coefficients};
  bool ok = given && matrix && vl_least_squares_begin(&p, rows, space->count * most, error);
  if (ok && known)
    memcpy(given, known, space->dimension * sizeof *given);
  for (size_t piece = 0; ok && piece < space->count; piece++) {
    transposed_operator(space, piece, matrix);
    copy_plain_rows(space, piece, matrix, rows + piece * stride, &p, given);
    ok = vl_keep_going(error);
  }
  for (size_t piece = 0; ok && piece < space->count; piece++) {
    transposed_operator(space, piece, matrix);
    for (size_t j = 0, size = (size_t)vl_piece_size(space, piece); j < size; j++)
      vl_least_squares_add(&p, piece, matrix + j * size, rows + piece * stride + j * width, 1,
                           false);
    ok = vl_keep_going(error);
  }
  ok = ok && (vl_least_squares_solve(&p, 0) == space->dimension ||
              vl_fail(error, VL_PRECISION,
                      "the B-splines are dependent to rounding; lower the smoothness"));
  for (size_t piece = 0; ok && piece < space->count; piece++)
    clear_roundoff(&p, piece, rows + piece * stride);
  vl_least_squares_clear(&p);
  free(given);
  free(matrix);
  return ok;
}
