/* Conversion into spaces that the caller has chosen. */
#include <math.h>
#include <stdlib.h>

#include "shape/conversion/plan.h"

enum { TRIALS = 256 };

static char variable_of(const vl_source *source, int axis) {
  for (int c = 0; c < source->request.count; c++)
    if (vl_formula_uses(source->request.formulas[c], 't'))
      return 't';
  return vl_axis_name(axis);
}

static bool check_terms(const vl_source *source, int axis, const vl_system *system,
                        vl_error *error) {
  for (int t = 0; t < source->expansion.counts[axis]; t++) {
    const vl_term *term = source->expansion.terms[axis] + t;
    if (!vl_term_has_root(term) || !vl_roots_hold(&system->roots, vl_root_of_term(term)))
      return vl_fail(
          error, VL_INVALID,
          "the space %s does not hold the term %s; use a larger one, or leave the choice "
          "to Volute",
          vl_system_quote(system).text, vl_term_quote(term, variable_of(source, axis)).text);
  }
  return true;
}

/* Translates of the space's interval, with a shorter one last if need be. */
static bool cover(vl_axis *axis, const vl_range *range, vl_error *error) {
  vl_system *system = vl_space_system(range->space);
  double step = range->space->to - range->space->from, ratio = (range->to - range->from) / step;
  double count = range->pieces ? (double)range->pieces : fmax(1, ceil(ratio - 1e-9));
  bool equal = range->pieces || count < ratio + 1e-9;
  return vl_check_pieces(count, error) &&
         vl_system_check_domain(system, range->from, range->to, error) &&
         vl_axis_init_steps(axis, system, range->from, range->to, (size_t)count, equal ? 0 : step,
                            error);
}

/* Where terms cannot tell whether a formula lies in a space, its values do. */
static bool check_piece(const vl_source *source, const vl_shape *shape, size_t piece, double *point,
                        vl_error *error) {
  static const double strides[VL_MAX_RANK] = {0.6180339887, 0.4142135624, 0.7320508076};
  size_t place[VL_MAX_RANK] = {0}, d = (size_t)shape->dimension;
  vl_shape_place(shape, piece, place);
  double sizes[VL_MAX_COORDINATES] = {0};
  for (size_t i = 0; i < shape->net * d; i++)
    sizes[i % d] = fmax(sizes[i % d], fabs(shape->points[piece * shape->net * d + i]));
  for (int trial = 1; trial <= TRIALS; trial++) {
    double at[VL_MAX_RANK] = {0};
    for (int a = 0; a < shape->rank && a < VL_MAX_RANK; a++) {
      const vl_space *space = shape->axes[a].spaces[place[a]];
      at[a] = space->from + fmod(trial * strides[a], 1) * (space->to - space->from);
    }
    if (!vl_shape_at(shape, at, NULL, point, error))
      return false;
    double divisor = source->request.divisor ? vl_formula_at(source->request.divisor, at) : 1;
    for (size_t c = 0; c < d; c++) {
      const vl_formula *formula = source->request.formulas[c];
      if (!(fabs(point[c] - vl_formula_at(formula, at) / divisor) <= 1e-13 * sizes[c]))
        return vl_fail(error, VL_INVALID, "the space %s%s does not hold %s; use a larger one",
                       vl_system_quote(vl_axis_system(shape->axes)).text,
                       shape->rank > 1 ? ", with the others," : "",
                       vl_formula_quote(formula, 0).text);
    }
  }
  return true;
}

static bool check_values(const vl_source *source, const vl_shape *shape, vl_error *error) {
  double point[VL_MAX_COORDINATES];
  bool ok = true;
  for (size_t k = 0, count = FLINT_MIN(shape->pieces, 3); ok && k < count; k++)
    ok =
        check_piece(source, shape, k * (shape->pieces - 1) / FLINT_MAX(count - 1, 1), point, error);
  return ok;
}

vl_shape *vl_plan_in_spaces(vl_source *source, const vl_range *ranges, vl_error *error) {
  vl_axis axes[VL_MAX_RANK] = {{0}};
  bool ok = true, certain = true;
  for (int a = 0; ok && a < source->rank; a++) {
    const vl_system *system = vl_space_system(ranges[a].space);
    certain = certain && vl_system_is_invariant(system);
    ok = (!vl_system_is_invariant(system) || check_terms(source, a, system, error)) &&
         cover(axes + a, ranges + a, error);
  }
  vl_shape *shape = ok ? vl_convert(source, axes, error) : NULL;
  for (int a = 0; a < source->rank; a++)
    vl_axis_clear(axes + a);
  if (!shape || certain || check_values(source, shape, error))
    return shape;
  vl_shape_release(shape);
  return NULL;
}
