/* Shapes from formulas: the checks, and the choice among the plans. */
#include <math.h>
#include <stdlib.h>

#include "shape/approximation/approximate.h"
#include "shape/conversion/plan.h"
#include "volute.h"

/* How much more a shape that must be exact may take than one that need not be. */
static const double EXACT_EFFORT = 3;

static const char *name_of(const vl_conversion *r, int axis) {
  return vl_formula_axis_name(r->coordinates, r->dimension, axis);
}

static bool check_variables(unsigned variables, int rank, vl_error *error) {
  static const char *const kinds[] = {"curve", "surface", "volume"};
  static const char *const names[] = {"u (or t) alone", "u and v", "u, v and w"};
  unsigned allowed = rank == 1 && !(variables & 1) ? 8 : (1U << rank) - 1;
  for (int i = 0; VL_VARIABLE_NAMES[i]; i++)
    if ((variables & ~allowed) >> i & 1)
      return vl_fail(error, VL_INVALID, "a %s depends on %s, but its formulas use %c%s",
                     kinds[rank - 1], names[rank - 1], VL_VARIABLE_NAMES[i],
                     rank == 1 && i == 3 ? " beside u" : "");
  return true;
}

static bool check_ranges(const vl_range *ranges, int rank, vl_domain *box, vl_error *error) {
  double pieces = 1;
  *box = (vl_domain){{0}, {0}};
  for (int a = 0; a < rank; a++) {
    if (!vl_check_interval(vl_axis_name(a), ranges[a].from, ranges[a].to, error))
      return false;
    if (!ranges[a].space != !ranges[0].space)
      return vl_fail(error, VL_INVALID, "give a space for every parameter, or for none");
    box->from[a] = ranges[a].from;
    box->to[a] = ranges[a].to;
    pieces *= ranges[a].pieces ? (double)ranges[a].pieces : 1;
  }
  return vl_check_pieces(pieces, error);
}

static bool check_request(const vl_conversion *r, vl_domain *box, vl_error *error) {
  if (!vl_check_form(r->rank, r->dimension, error) || (r->has_denominator && !r->denominator))
    return false; /* whatever failed to make a formula has filled the error */
  unsigned variables = r->denominator ? r->denominator->variables : 0;
  for (int c = 0; c < r->dimension; c++) {
    if (!r->coordinates[c])
      return false;
    variables |= r->coordinates[c]->variables;
  }
  return check_variables(variables, r->rank, error) && check_ranges(r->ranges, r->rank, box, error);
}

static bool check_domain(const vl_conversion *r, const vl_domain *box, vl_error *error) {
  for (int c = 0; c < r->dimension; c++)
    if (!vl_formula_check_domain(r->coordinates[c], box, error))
      return false;
  return !r->denominator || vl_formula_check_divisor(r->denominator, box, error);
}

/* Whether a failure only says that this way is closed, and another may be tried. */
static bool is_refusal(const vl_error *cause) {
  return cause->status != VL_INTERRUPTED && cause->status != VL_MEMORY;
}

/* Hands on a shape, or else the cause of its failure. */
static vl_shape *pass_on(vl_shape *shape, const vl_error *cause, vl_error *error) {
  if (!shape)
    vl_report(error, cause->status, "%s", cause->message);
  return shape;
}

/* Many rational pieces with large nets take minutes. A space of n functions needs a piece for about
 * every sqrt(n) quarter turns of its fastest wave. */
static bool is_unwieldy(const vl_expansion *e, const vl_conversion *r) {
  int largest = 0;
  double net = 1, pieces = 1;
  for (int a = 0; a < r->rank; a++) {
    double frequency = 0, length = r->ranges[a].to - r->ranges[a].from;
    for (int t = 0; t < e->counts[a]; t++)
      frequency = fmax(frequency, e->terms[a][t].rates[VL_FREQUENCY].near);
    largest = FLINT_MAX(largest, e->counts[a]);
    net *= e->counts[a];
    pieces *= fmax(1, frequency * length / (VL_PI / 2 * sqrt(e->counts[a])));
  }
  return e->rational && largest > 64 && net > 2000 && pieces * net > 3e5;
}

static vl_shape *expand_and_plan(const vl_conversion *r, bool integral, bool *declined,
                                 vl_error *error) {
  vl_source source = {.request = {.formulas = r->coordinates,
                                  .count = r->dimension,
                                  .divisor = r->denominator,
                                  .integral = integral,
                                  .bits = VL_EXPANSION_BITS},
                      .rank = r->rank};
  if ((*declined = !vl_expand(&source.expansion, &source.request, error)))
    return NULL;
  vl_shape *shape = NULL;
  if (r->ranges[0].space)
    shape = vl_plan_in_spaces(&source, r->ranges, error);
  else if (r->exactness == VL_EXACT || !is_unwieldy(&source.expansion, r))
    shape = vl_plan_freely(&source, r->ranges, declined, error);
  else
    *declined = !vl_fail(error, VL_LIMIT, "the control net would be past the limit of the budget");
  vl_expansion_clear(&source.expansion);
  return shape;
}

/* The shape with one space along each axis. */
static vl_shape *convert_uniformly(const vl_conversion *r, bool *declined, vl_error *error) {
  /* In a space such as {1, u, 1/(1 + u)}, a quotient may be an integral shape. */
  bool general = false;
  for (int a = 0; a < r->rank && r->ranges[a].space && !r->denominator; a++)
    general = general || !vl_system_is_invariant(vl_space_system(r->ranges[a].space));
  if (general) {
    vl_error cause = {VL_OK, ""};
    vl_shape *shape = expand_and_plan(r, true, declined, &cause);
    if (shape || cause.status != VL_INVALID)
      return pass_on(shape, &cause, error);
  }
  return expand_and_plan(r, false, declined, error);
}

/* Cuts an axis at its kinks and singular places, and into the equal parts that were asked for. */
static bool cut_axis(vl_piecewise *cells, int a, const vl_range *range, const vl_survey *survey,
                     vl_error *error) {
  size_t parts = range->pieces ? range->pieces : 1, count = 0;
  double *cuts = cells->cuts[a] =
      vl_allocate(parts + (size_t)survey->counts[a] + 1, sizeof *cuts, error);
  if (!cuts)
    return false;
  const vl_place *place = survey->places[a];
  double step = (range->to - range->from) / (double)parts, near = 1e-12 * step;
  cuts[0] = range->from;
  for (size_t k = 1, i = 0; k <= parts; k++) {
    double end = k < parts ? range->from + step * (double)k : range->to;
    for (; i < (size_t)survey->counts[a] && place[i].at < (k < parts ? end + near : end); i++)
      if (place[i].kind != VL_REMOVABLE && place[i].at > cuts[count])
        cuts[++count] = place[i].at;
    if (k == parts || end > cuts[count] + near)
      cuts[++count] = end;
  }
  cells->counts[a] = count;
  return true;
}

static bool check_analytic(const vl_piecewise *cells, const vl_survey *survey, vl_error *error) {
  for (int a = 0; a < cells->rank; a++)
    for (int i = 0; i < survey->counts[a]; i++)
      if (survey->places[a][i].kind == VL_SINGULAR)
        return vl_fail(error, VL_INVALID,
                       "the formulas are not analytic at %s = %s, as at a root of 0, so no exact "
                       "piece can reach there",
                       cells->names[a], vl_rounded_digits(survey->places[a][i].at, 12).text);
  return !survey->rough ||
         vl_fail(error, VL_INVALID,
                 "the formulas may have a kink or a singular place that depends on several "
                 "parameters, which no edge of an exact piece can follow");
}

static vl_shape *convert_cells(const vl_conversion *r, const vl_piecewise *cells,
                               const vl_survey *survey, vl_error *error) {
  vl_error cause = {VL_OK, ""};
  if (r->exactness != VL_APPROXIMATE) {
    vl_shape *shape =
        check_analytic(cells, survey, &cause)
            ? vl_plan_piecewise(cells, r->exactness == VL_EXACT ? EXACT_EFFORT : 1, &cause)
            : NULL;
    if (shape || !is_refusal(&cause))
      return pass_on(shape, &cause, error);
  }
  if (r->exactness != VL_EXACT)
    return vl_plan_approximately(cells, r->tolerance, r->degree, error);
  vl_report(error, cause.status, "%.900s; do not ask for an exact shape, and it is approximated",
            cause.message);
  return NULL;
}

static vl_shape *convert_surveyed(const vl_conversion *r, const vl_formula *const *quotients,
                                  const vl_survey *survey, vl_error *error) {
  if (survey->plain && r->exactness != VL_APPROXIMATE) {
    vl_error cause = {VL_OK, ""};
    bool declined = false;
    vl_shape *shape = convert_uniformly(r, &declined, &cause);
    if (shape || !declined || !is_refusal(&cause))
      return pass_on(shape, &cause, error);
  }
  vl_piecewise cells = {.formulas = quotients, .dimension = r->dimension, .rank = r->rank};
  double count = 1;
  bool ok = true;
  for (int a = 0; ok && a < r->rank; a++) {
    cells.names[a] = name_of(r, a);
    ok = cut_axis(&cells, a, r->ranges + a, survey, error);
    count *= (double)cells.counts[a];
  }
  vl_shape *shape =
      ok && vl_check_pieces(count, error) ? convert_cells(r, &cells, survey, error) : NULL;
  for (int a = 0; a < VL_MAX_RANK; a++)
    free(cells.cuts[a]);
  return shape;
}

static vl_shape *convert_quotients(const vl_conversion *r, const vl_domain *box, vl_error *error) {
  vl_formula **quotients = vl_allocate((size_t)r->dimension, sizeof(vl_formula *), error);
  bool ok = quotients;
  for (int c = 0; ok && c < r->dimension; c++) {
    quotients[c] = vl_formula_retain(r->coordinates[c]);
    if (r->denominator)
      ok = (quotients[c] = vl_formula_combine(quotients[c], VL_DIVIDE,
                                              vl_formula_retain(r->denominator), error));
  }
  vl_survey survey;
  vl_shape *shape = NULL;
  if (ok &&
      vl_survey_init(&survey, (const vl_formula *const *)quotients, r->dimension, box, error)) {
    shape = convert_surveyed(r, (const vl_formula *const *)quotients, &survey, error);
    vl_survey_clear(&survey);
  }
  for (int c = 0; quotients && c < r->dimension; c++)
    vl_formula_release(quotients[c]);
  free(quotients);
  return shape;
}

static vl_shape *check_and_convert_uniformly(const vl_conversion *r, const vl_domain *box,
                                             vl_error *error) {
  bool declined = false;
  return check_domain(r, box, error) ? convert_uniformly(r, &declined, error) : NULL;
}

vl_shape *vl_shape_convert(const vl_conversion *given, vl_error *error) {
  vl_conversion own = *given, *request = &own;
  own.denominator = own.has_denominator ? own.denominator : NULL;
  vl_domain box;
  if (!check_request(request, &box, error) ||
      !vl_check_accuracy(request->tolerance, request->degree, error))
    return NULL;
  if (!request->ranges[0].space)
    return convert_quotients(request, &box, error);
  if (request->exactness != VL_APPROXIMATE)
    return check_and_convert_uniformly(request, &box, error);
  vl_report(error, VL_INVALID, "an approximate shape has polynomial pieces, and takes no space");
  return NULL;
}

vl_shape *vl_shape_from_formulas(const vl_formula *const *coordinates, int dimension,
                                 const vl_formula *denominator, const vl_range *ranges, int rank,
                                 vl_error *error) {
  vl_conversion request = {.coordinates = coordinates,
                           .dimension = dimension,
                           .has_denominator = vl_formula_has_just_failed(error) || denominator,
                           .denominator = denominator,
                           .rank = rank,
                           .exactness = VL_EXACT};
  for (int a = 0; a < rank && a < VL_MAX_RANK; a++)
    request.ranges[a] = ranges[a];
  vl_domain box;
  return check_request(&request, &box, error) ? check_and_convert_uniformly(&request, &box, error)
                                              : NULL;
}
