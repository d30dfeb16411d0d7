/* Splines through data, and near it by least squares. A grid is done one axis at a time. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shape/spline/from_spline.h"
#include "shape/spline/placement.h"
#include "space/spline/least_squares.h"
#include "space/spline/spline_space.h"
#include "space/spline/values.h"

enum { MOST_ROUNDS = 60 }; /* of adding knots where a fit misses; then they are added everywhere */

/* B-splines are at most 1, so a pivot this small is rounding; and control points this much larger
 * than the data would miss it by 1e-8 once rounded. */
static const double LEAST_PIVOT = 1e-14, MOST_GROWTH = 1e8;

typedef struct {
  const vl_tensor *data;
  const vl_data_axis *given;
  const vl_sites *sites;
  char name;
  bool exact;
  double diagonal, tolerance;
  vl_spline_space *space;
  double *points;
} fit;

/* The row is scaled to the size of the others. */
static bool add_tangent(vl_least_squares *problem, const fit *f, int end, vl_error *error) {
  size_t piece = end ? f->space->count - 1 : 0;
  double row[VL_MAX_DIMENSION], largest = 0;
  if (!vl_spline_space_values(f->space, piece, end ? f->sites->to : f->sites->from, 1, row, error))
    return false;
  for (int i = 0; i < vl_piece_size(f->space, piece); i++)
    largest = fmax(largest, fabs(row[i]));
  for (int i = 0; i < vl_piece_size(f->space, piece); i++)
    row[i] /= largest;
  vl_least_squares_add(problem, piece, row, f->given->tangents[end], 1 / largest, true);
  return true;
}

static bool add_conditions(vl_least_squares *problem, const fit *f, vl_error *error) {
  bool ok = !f->given->tangents[0] || add_tangent(problem, f, 0, error);
  for (size_t i = 0, piece = 0; ok && i < f->sites->count; i++) {
    if (f->exact && f->sites->repeat[i])
      continue;
    double row[VL_MAX_DIMENSION];
    piece = vl_spline_space_advance(f->space, piece, f->sites->at[i]);
    ok = vl_spline_space_values(f->space, piece, f->sites->at[i], 0, row, error) &&
         (i % 64 || vl_keep_going(error));
    if (ok)
      vl_least_squares_add(problem, piece, row, f->data->numbers + i * problem->width, 1, false);
  }
  return ok && (!f->given->tangents[1] || add_tangent(problem, f, 1, error));
}

static bool refuse_at(const fit *f, size_t k, vl_error *error) {
  size_t piece = 0;
  while (piece + 1 < f->space->count &&
         f->space->first[piece + 1] + (size_t)f->space->size / 2 <= k)
    piece++;
  return vl_fail(error, VL_INVALID, "the points do not determine the spline near %c = %s; %s",
                 f->name, vl_rounded_digits(f->space->breaks[piece], 6).text,
                 f->given->space
                     ? "each B-spline needs a parameter of its own inside its support, so give "
                       "other parameters or fewer breaks"
                     : "their parameters are too uneven for this degree, so lower it or space them "
                       "otherwise");
}

static bool check_growth(const fit *f, const vl_least_squares *problem, vl_error *error) {
  double size = f->diagonal;
  for (int end = 0; end < 2; end++)
    for (size_t c = 0; f->given->tangents[end] && c < problem->width; c++)
      size = fmax(size, fabs(f->given->tangents[end][c]) * (f->sites->to - f->sites->from));
  for (size_t k = 0; k < f->space->dimension; k++)
    for (size_t c = 0; c < problem->width; c++)
      if (!(fabs(f->points[k * problem->width + c] - problem->anchor[c]) <= MOST_GROWTH * size))
        return refuse_at(f, k, error);
  return true;
}

/* Where one B-spline is all there is, as at a clamped end, its control point is the datum itself.
 */
static bool pin_end(const fit *f, int end, vl_error *error) {
  size_t width = vl_tensor_row_width(f->data), i = end ? f->sites->count - 1 : 0;
  size_t piece = end ? f->space->count - 1 : 0;
  int local = end ? vl_piece_size(f->space, piece) - 1 : 0;
  double row[VL_MAX_DIMENSION];
  if (f->sites->at[i] != (end ? f->sites->to : f->sites->from) || f->sites->closed)
    return true;
  bool ok = vl_spline_space_values(f->space, piece, f->sites->at[i], 0, row, error);
  if (ok && row[local] == 1)
    memcpy(f->points + vl_alive(f->space, piece, local) * width, f->data->numbers + i * width,
           width * sizeof(double));
  return ok;
}

/* Takes over the space, which may be NULL. */
static bool solve(fit *f, vl_spline_space *space, vl_error *error) {
  vl_least_squares problem = {.space = space, .width = vl_tensor_row_width(f->data)};
  vl_spline_space_release(f->space);
  free(f->points);
  f->space = space;
  f->points = problem.solution =
      space ? vl_allocate(space->dimension * problem.width, sizeof(double), error) : NULL;
  bool ok = f->points &&
            vl_least_squares_begin(&problem, f->data->numbers, f->sites->count, error) &&
            add_conditions(&problem, f, error);
  size_t solved = ok ? vl_least_squares_solve(&problem, LEAST_PIVOT) : 0;
  ok = ok && (solved == space->dimension || refuse_at(f, solved, error)) &&
       check_growth(f, &problem, error) &&
       (!f->exact || (pin_end(f, 0, error) && pin_end(f, 1, error)));
  vl_least_squares_clear(&problem);
  return ok;
}

/* Marks the pieces on which a point is missed by more than the tolerance, and finds the worst miss.
 */
static bool find_misses(const fit *f, bool *marks, double *worst, vl_error *error) {
  size_t width = vl_tensor_row_width(f->data), d = (size_t)f->data->dimension;
  memset(marks, 0, f->space->count * sizeof *marks);
  *worst = 0;
  for (size_t i = 0, piece = 0; i < f->sites->count; i++) {
    double row[VL_MAX_DIMENSION], square = 0;
    piece = vl_spline_space_advance(f->space, piece, f->sites->at[i]);
    if (!vl_spline_space_values(f->space, piece, f->sites->at[i], 0, row, error) ||
        (i % 64 == 0 && !vl_keep_going(error)))
      return false;
    for (size_t c = 0; c < width; c++) {
      double miss = 0, datum = f->data->numbers[i * width + c];
      for (int j = 0; j < vl_piece_size(f->space, piece); j++)
        miss += row[j] * (f->points[vl_alive(f->space, piece, j) * width + c] - datum);
      square = (c % d ? square : 0) + (miss ? miss / f->diagonal * (miss / f->diagonal) : 0);
      marks[piece] = marks[piece] || square > f->tolerance * f->tolerance;
      *worst = square > *worst ? square : *worst;
    }
  }
  *worst = sqrt(*worst);
  return true;
}

/* Pieces that are too long for a B-spline basis are all cut. */
static bool meet_tolerance(fit *f, vl_placement *placement, vl_error *error) {
  bool *marks = vl_allocate(placement->count + 1, sizeof *marks, error), done = false;
  vl_placement_spread(placement, vl_placement_least(placement));
  for (int round = 0; marks && !done; round++) {
    vl_error cause = {VL_OK, ""};
    double worst = 0;
    bool solved = solve(f, vl_placement_space(placement, &cause), &cause) &&
                  find_misses(f, marks, &worst, &cause);
    done = solved && worst <= f->tolerance;
    if (done || ((solved || cause.status == VL_INVALID) &&
                 vl_placement_refine(placement, solved && round < MOST_ROUNDS ? marks : NULL)))
      continue;
    if (solved)
      vl_report(error, VL_INVALID,
                "no spline comes within the tolerance of the points, as they differ at one "
                "parameter or by rounding; ask for more than %s",
                vl_rounded_digits(worst * f->data->rank * 1.01, 3).text);
    else
      vl_report(error, cause.status, "%s", cause.message);
    break;
  }
  free(marks);
  return done;
}

static bool fit_in_own_space(fit *f, vl_error *error) {
  vl_placement placement;
  bool ok = vl_placement_init(&placement, f->sites, f->given, error);
  size_t most = ok ? vl_placement_most(&placement) : 0;
  size_t controls = f->exact ? most : f->given->control_count;
  if (ok && controls && (controls < vl_placement_least(&placement) || controls > most))
    ok = vl_fail(error, VL_INVALID,
                 "the count of control points must be from %zu to %zu, the number of points that "
                 "differ, not %zu",
                 vl_placement_least(&placement), most, controls);
  if (ok && controls)
    vl_placement_spread(&placement, controls);
  ok = ok && (controls ? solve(f, vl_placement_space(&placement, error), error)
                       : meet_tolerance(f, &placement, error));
  vl_placement_clear(&placement);
  return ok;
}

static bool fit_axis(fit *f, vl_error *error) {
  const vl_data_axis *given = f->given;
  size_t tangents = (size_t) !!given->tangents[0] + !!given->tangents[1];
  if (tangents && (!f->exact || f->data->rank > 1 || f->sites->closed))
    return vl_fail(error, VL_INVALID, "only an open curve through its points takes tangents");
  if (!given->space && !f->exact && !given->control_count && !(f->tolerance > 0))
    return vl_fail(error, VL_INVALID, "a fit needs a count of control points, or a tolerance");
  if (!given->space)
    return fit_in_own_space(f, error);
  size_t conditions = f->sites->distinct + tangents, dimension = given->space->dimension;
  if (conditions < dimension || (f->exact && conditions > dimension))
    return vl_fail(error, VL_INVALID,
                   "a spline space of dimension %zu needs %s%zu points that differ, not %zu",
                   dimension, f->exact ? "" : "at least ", dimension - tangents,
                   f->sites->distinct);
  return solve(f, vl_spline_space_retain(given->space), error);
}

static bool measure_error(vl_shape *shape, const double *data, const vl_sites *sites,
                          vl_error *error) {
  const double *parameters[VL_MAX_RANK] = {NULL};
  size_t counts[VL_MAX_RANK] = {0}, total = 1, d = (size_t)shape->dimension;
  for (int a = 0; a < shape->rank; a++) {
    parameters[a] = sites[a].at;
    total *= counts[a] = sites[a].count;
  }
  double *values = vl_allocate(total * d, sizeof *values, error);
  bool ok = values && vl_shape_grid(shape, parameters, counts, NULL, values, error);
  shape->approximate = true;
  for (size_t i = 0; ok && i < total * d; i += d) {
    double distance = 0;
    for (size_t c = i; c < i + d; c++)
      distance = hypot(distance, values[c] - data[c]);
    shape->error = fmax(shape->error, distance);
  }
  free(values);
  return ok;
}

static bool copy_data(vl_tensor *tensor, const double *data, const vl_data_axis *axes,
                      vl_error *error) {
  double numbers = tensor->dimension;
  for (int a = 0; a < tensor->rank; a++) {
    if (axes[a].count < 2)
      return vl_fail(error, VL_INVALID, "a spline needs at least 2 points%s, not %zu",
                     tensor->rank > 1 ? " along each axis" : "", axes[a].count);
    numbers *= (double)(tensor->counts[a] = axes[a].count);
  }
  if (numbers > VL_MAX_SAMPLE)
    return vl_fail(error, VL_LIMIT, "the data are past the limit of 1e8 numbers");
  return (tensor->numbers = vl_allocate((size_t)numbers, sizeof *data, error)) &&
         memcpy(tensor->numbers, data, (size_t)numbers * sizeof *data);
}

/* Each axis may use its part of the tolerance, as B-splines sum to 1 and so add no error. */
static vl_shape *fit_data(const double *data, int dimension, const vl_data_axis *axes, int rank,
                          bool exact, double tolerance, vl_error *error) {
  vl_tensor tensor = {.rank = rank, .dimension = dimension};
  vl_data_scale scale = {0};
  vl_sites sites[VL_MAX_RANK] = {{0}};
  vl_spline_space *spaces[VL_MAX_RANK] = {NULL};
  bool ok = vl_check_form(rank, dimension, error) && copy_data(&tensor, data, axes, error) &&
            vl_measure_data(&scale, &tensor, error);
  for (int a = 0; ok && a < rank; a++)
    ok = vl_sites_init(sites + a, &tensor, a, axes + a, scale, exact, error);
  for (int a = 0; ok && a < rank; a++) {
    fit f = {.data = &tensor,
             .given = axes + a,
             .sites = sites + a,
             .name = vl_axis_name(a),
             .exact = exact,
             .diagonal = scale.diagonal,
             .tolerance = tolerance / rank};
    ok = fit_axis(&f, error);
    spaces[a] = f.space;
    if (!ok)
      free(f.points);
    ok = ok && vl_tensor_advance(&tensor, f.points, f.space->dimension, error);
  }
  vl_shape *shape =
      ok ? vl_shape_of_spline(vl_spline_of_tensor(&tensor, spaces, error), error) : NULL;
  if (shape && !exact && !measure_error(shape, data, sites, error)) {
    vl_shape_release(shape);
    shape = NULL;
  }
  for (int a = 0; a < VL_MAX_RANK; a++) {
    vl_sites_clear(sites + a);
    vl_spline_space_release(spaces[a]);
  }
  vl_tensor_clear(&tensor);
  return shape;
}

vl_shape *vl_shape_through_data(const double *data, int dimension, const vl_data_axis *axes,
                                int rank, vl_error *error) {
  return fit_data(data, dimension, axes, rank, true, 0, error);
}

vl_shape *vl_shape_near_data(const double *data, int dimension, const vl_data_axis *axes, int rank,
                             double tolerance, vl_error *error) {
  return fit_data(data, dimension, axes, rank, false, tolerance, error);
}
