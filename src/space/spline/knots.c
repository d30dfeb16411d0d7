#include "space/spline/knots.h"

static size_t knot_count(const vl_spline_space *space) {
  return space->dimension + (size_t)(space->smoothness[0] + 1 + space->degree + 1);
}

bool vl_knots_init(vl_spline_space *space, vl_error *error) {
  double *next = space->knots = vl_allocate(knot_count(space), sizeof(double), error);
  for (size_t i = vl_spline_space_is_periodic(space); next && i <= space->count; i++)
    for (int k = space->smoothness[i]; k < space->degree; k++)
      *next++ = space->breaks[i];
  return next;
}

/* Knot `index` less u. Across a seam it is a sum of distances, so that a short one is not rounded
 * to the size of the period. */
static double knot_offset(const vl_spline_space *space, size_t index, double u) {
  if (!vl_spline_space_is_periodic(space))
    return space->knots[index] - u;
  ptrdiff_t place = (ptrdiff_t)index - space->degree - 1, turn = vl_turn(place, space->dimension);
  double knot = space->knots[vl_wrap(place, space->dimension)];
  double from = space->breaks[0], to = space->breaks[space->count];
  if (turn > 0)
    return (knot - from) + (to - u) + (double)(turn - 1) * (to - from);
  return turn < 0 ? (knot - to) + (from - u) + (double)(turn + 1) * (to - from) : knot - u;
}

/* The distances from u to the `degree` knots on either side of a piece, the nearest first. */
static void find_distances(const vl_spline_space *space, size_t piece, double u, double *left,
                           double *right) {
  size_t span = space->first[piece] + (size_t)space->degree;
  for (size_t j = 0; j < (size_t)space->degree; j++) {
    left[j] = 0 - knot_offset(space, span - j, u);
    right[j] = knot_offset(space, span + 1 + j, u);
  }
}

/* The recurrence of Cox and de Boor, whose last `order` steps differentiate. */
void vl_knots_basis(const vl_spline_space *space, size_t piece, double u, int order,
                    double *values) {
  double left[VL_MAX_DIMENSION], right[VL_MAX_DIMENSION];
  find_distances(space, piece, u, left, right);
  values[0] = order <= space->degree;
  for (int degree = 1; degree <= space->degree; degree++) {
    bool differentiate = degree > space->degree - order;
    double carried = 0;
    for (int i = 0; i < degree; i++) {
      double before = left[degree - 1 - i], span = before + right[i], value = values[i];
      values[i] = carried + value * ((differentiate ? -degree : right[i]) / span);
      carried = value * ((differentiate ? degree : before) / span);
    }
    values[degree] = carried;
  }
}

static void move_towards(double *row, const double *other, double fraction, size_t width) {
  for (size_t c = 0; c < width; c++)
    row[c] += fraction * (other[c] - row[c]);
}

/* De Boor's algorithm at either end of the piece. */
void vl_knots_extract(const vl_spline_space *space, size_t piece, double *rows, size_t width) {
  int p = space->degree;
  double from = space->breaks[piece], to = space->breaks[piece + 1];
  double left[VL_MAX_DIMENSION], right[VL_MAX_DIMENSION];
  find_distances(space, piece, from, left, right);
  for (int level = 1; level <= p; level++)
    for (int i = 0; i <= p - level && left[p - level - i] > 0; i++) {
      double before = left[p - level - i], *row = rows + (size_t)i * width;
      move_towards(row, row + width, before / (before + right[i]), width);
    }
  find_distances(space, piece, to, left, right);
  for (int level = 1; level <= p; level++)
    for (int i = p; i >= level && right[i - level] > 0; i--) {
      double after = right[i - level], *row = rows + (size_t)i * width;
      move_towards(row, row - width, after / (after + (to - from)), width);
    }
}

static double knot_at(const vl_spline_space *space, size_t index) {
  if (!vl_spline_space_is_periodic(space))
    return space->knots[index];
  ptrdiff_t place = (ptrdiff_t)index - space->degree - 1;
  long double period = (long double)space->breaks[space->count] - space->breaks[0];
  double knot = space->knots[vl_wrap(place, space->dimension)];
  ptrdiff_t turn = vl_turn(place, space->dimension);
  return turn == -1 && knot == space->breaks[space->count] ? space->breaks[0]
                                                           : (double)(knot + turn * period);
}

void vl_knots_greville(const vl_spline_space *space, double *abscissae) {
  for (size_t k = 0; k < space->dimension; k++) {
    long double sum = 0;
    for (int j = 1; j <= space->degree; j++)
      sum += knot_at(space, k + (size_t)j);
    abscissae[k] = (double)(sum / space->degree);
  }
}

size_t vl_spline_space_knots(const vl_spline_space *space, double *knots) {
  size_t count = space->degree ? knot_count(space) : 0;
  for (size_t k = 0; knots && k < count; k++)
    knots[k] = knot_at(space, k);
  return count;
}
