/* Shapes from formulas: the checks that come before either plan. */
#include "formula/domain.h"
#include "shape/conversion/plan.h"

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

static bool check_request(const vl_expansion_request *request, const vl_range *ranges, int rank,
                          vl_error *error) {
  vl_domain box = {{0}, {0}};
  if (!vl_check_form(rank, request->count, error))
    return false;
  unsigned variables = request->divisor ? request->divisor->variables : 0;
  for (int c = 0; c < request->count; c++) {
    if (!request->formulas[c])
      return false; /* whatever made it has filled the error */
    variables |= request->formulas[c]->variables;
  }
  bool ok = check_variables(variables, rank, error) && check_ranges(ranges, rank, &box, error);
  for (int c = 0; ok && c < request->count; c++)
    ok = vl_formula_check_domain(request->formulas[c], &box, error);
  return ok && (!request->divisor || vl_formula_check_divisor(request->divisor, &box, error));
}

static vl_shape *expand_and_plan(vl_source source, const vl_range *ranges, vl_error *error) {
  if (!vl_expand(&source.expansion, &source.request, error))
    return NULL;
  vl_shape *shape = (ranges[0].space ? vl_plan_in_spaces : vl_plan_freely)(&source, ranges, error);
  vl_expansion_clear(&source.expansion);
  return shape;
}

vl_shape *vl_shape_from_formulas(const vl_formula *const *coordinates, int dimension,
                                 const vl_formula *denominator, const vl_range *ranges, int rank,
                                 vl_error *error) {
  vl_source source = {.request = {.formulas = coordinates,
                                  .count = dimension,
                                  .divisor = denominator,
                                  .bits = VL_EXPANSION_BITS},
                      .rank = rank};
  if (!check_request(&source.request, ranges, rank, error))
    return NULL;
  /* In a space such as {1, u, 1/(1 + u)}, a quotient may be an integral shape. */
  bool general = false;
  for (int a = 0; a < rank && ranges[a].space && !denominator; a++)
    general = general || !vl_system_is_invariant(vl_space_system(ranges[a].space));
  if (general) {
    vl_source integral = source;
    vl_error cause = {VL_OK, ""};
    integral.request.integral = true;
    vl_shape *shape = expand_and_plan(integral, ranges, &cause);
    if (!shape && cause.status != VL_INVALID)
      vl_report(error, cause.status, "%s", cause.message);
    if (shape || cause.status != VL_INVALID)
      return shape;
  }
  return expand_and_plan(source, ranges, error);
}
