/* Conversion cell by cell. On each cell the formulas take one branch and separate; each stretch of
 * an axis gets pieces that hold what all the cells along it need. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "shape/conversion/plan.h"
#include "shape/conversion/separate.h"
#include "shape/conversion/stretch.h"
#include "shape/weights.h"

/* The budget at an effort of 1, which takes about a second. A piece in a general space costs its
 * own tables when it is drawn, and a cell costs a separation. */
static const double MOST_WORK = 3e7, MOST_GENERAL_PIECES = 3000, MOST_CELL_NODES = 4e5,
                    MOST_NUMBERS = 1e6;
enum { MOST_FUNCTIONS = 48 }; /* along one stretch, before those that are dependent are dropped */

typedef struct {
  const vl_piecewise *cells;
  size_t count;
  vl_separation *separations; /* [stretch of u][stretch of v][stretch of w] */
  double effort;
  vl_fit_budget budget;
} plan;

static void find_stretches(const vl_piecewise *cells, size_t cell, size_t stretches[VL_MAX_RANK]) {
  for (int a = cells->rank - 1; a >= 0; cell /= cells->counts[a--])
    stretches[a] = cell % cells->counts[a];
}

/* Separating may part a quotient from the zero that cancels its pole, or a root from its sign. */
static bool check_terms(const vl_expansion *e, const vl_domain *box, vl_error *error) {
  for (int a = 0; a < VL_MAX_RANK; a++)
    for (int t = 1; t < e->counts[a]; t++)
      if (!vl_formula_check_domain(e->terms[a][t].factor, box, error))
        return false;
  return true;
}

static bool separate_cell(plan *p, size_t cell, vl_error *error) {
  const vl_piecewise *cells = p->cells;
  size_t stretches[VL_MAX_RANK] = {0};
  vl_domain box = {{0}, {0}};
  find_stretches(cells, cell, stretches);
  for (int a = 0; a < cells->rank; a++) {
    box.from[a] = cells->cuts[a][stretches[a]];
    box.to[a] = cells->cuts[a][stretches[a] + 1];
  }
  vl_formula **branches = vl_allocate((size_t)cells->dimension, sizeof(vl_formula *), error);
  bool ok = branches;
  for (int c = 0; ok && c < cells->dimension; c++)
    ok = (branches[c] = vl_formula_branch(cells->formulas[c], &box, error));
  vl_separation *own = p->separations + cell;
  ok =
      ok &&
      vl_separate(own, (const vl_formula *const *)branches, cells->dimension, cells->rank, error) &&
      (cells->rank == 1 || check_terms(&own->expansion, &box, error));
  for (int c = 0; branches && c < cells->dimension; c++)
    vl_formula_release(branches[c]);
  free(branches);
  return ok &&
         (own->expansion.rational == p->separations->expansion.rational ||
          vl_fail(error, VL_INVALID, "the formulas have a denominator between some kinks only"));
}

/* Takes over a function, which may be NULL, and lists it unless it is there. */
static bool list_function(vl_formula **list, int *count, vl_formula *function, const char *name,
                          vl_error *error) {
  bool known = false;
  for (int i = 0; function && i < *count; i++)
    known = known || vl_formula_equal(list[i], function);
  if (function && !known && *count < MOST_FUNCTIONS)
    return (list[(*count)++] = function);
  if (function && !known)
    vl_report(error, VL_LIMIT,
              "exact pieces would need too many functions of %s, past the limit of the budget",
              name);
  vl_formula_release(function);
  return known;
}

static bool plan_stretch(plan *p, int a, size_t stretch, vl_axis *made, vl_error *error) {
  const vl_piecewise *cells = p->cells;
  size_t inner = 1, own = cells->counts[a];
  for (int later = a + 1; later < cells->rank; later++)
    inner *= cells->counts[later];
  vl_formula *list[MOST_FUNCTIONS];
  int count = 0;
  p->budget.name = cells->names[a];
  bool ok = list_function(list, &count, vl_formula_number(1, error), cells->names[a], error);
  for (size_t k = 0; ok && k < p->count / own; k++) {
    const vl_separation *cell = p->separations + (k / inner * own + stretch) * inner + k % inner;
    for (int i = 0; ok && i < cell->counts[a]; i++)
      ok = list_function(list, &count,
                         vl_formula_rename(vl_formula_retain(cell->functions[a][i]), 'u', error),
                         cells->names[a], error);
  }
  ok = ok &&
       vl_axis_init_holding(made + stretch, (const vl_formula *const *)list, count,
                            cells->cuts[a][stretch], cells->cuts[a][stretch + 1],
                            stretch ? vl_axis_system(made + stretch - 1) : NULL, &p->budget, error);
  while (count-- > 0)
    vl_formula_release(list[count]);
  return ok;
}

static bool plan_axis(plan *p, int a, vl_axis *axis, vl_error *error) {
  size_t stretches = p->cells->counts[a], total = 0;
  vl_axis *made = vl_allocate(stretches, sizeof *made, error);
  bool ok = made;
  for (size_t s = 0; ok && s < stretches; s++)
    ok = plan_stretch(p, a, s, made, error) &&
         vl_check_pieces((double)(total += made[s].count), error);
  vl_space **spaces = ok ? vl_allocate(total, sizeof(vl_space *), error) : NULL;
  for (size_t s = 0, k = 0; spaces && s < stretches; k += made[s++].count)
    memcpy(spaces + k, made[s].spaces, made[s].count * sizeof(vl_space *));
  ok = spaces && vl_axis_init_spaces(axis, spaces, total, error);
  for (size_t s = 0; made && s < stretches; s++)
    vl_axis_clear(made + s);
  free(spaces);
  free(made);
  return ok;
}

static bool convert_cell(const plan *p, size_t cell, vl_shape *shape, vl_error *error) {
  size_t stretches[VL_MAX_RANK] = {0}, firsts[VL_MAX_RANK] = {0};
  vl_axis axes[VL_MAX_RANK] = {{0}};
  find_stretches(p->cells, cell, stretches);
  for (int a = 0; a < shape->rank; a++) {
    const double *ends = p->cells->cuts[a] + stretches[a];
    firsts[a] = vl_axis_locate(shape->axes + a, ends[0]);
    axes[a] = vl_axis_piece(shape->axes + a, firsts[a]);
    while (axes[a].breaks[axes[a].count] < ends[1])
      axes[a].count++;
  }
  vl_source source = {.request = {.count = shape->dimension, .bits = WORD_MAX},
                      .expansion = p->separations[cell].expansion,
                      .rank = shape->rank};
  vl_shape *part = vl_convert(&source, axes, error);
  vl_shape_orient(part);
  for (size_t piece = 0, numbers = shape->net * (size_t)shape->dimension;
       part && piece < part->pieces; piece++) {
    size_t place[VL_MAX_RANK] = {0}, index = 0;
    vl_shape_place(part, piece, place);
    for (int a = 0; a < shape->rank; a++)
      index = index * shape->axes[a].count + firsts[a] + place[a];
    memcpy(shape->points + index * numbers, part->points + piece * numbers,
           numbers * sizeof(double));
    if (shape->weights)
      memcpy(shape->weights + index * shape->net, part->weights + piece * shape->net,
             shape->net * sizeof(double));
  }
  bool converted = part;
  vl_shape_release(part);
  return converted;
}

static vl_shape *convert(void *context, const vl_axis *axes, vl_error *error) {
  const plan *p = context;
  double numbers = p->cells->dimension;
  for (int a = 0; a < p->cells->rank; a++)
    numbers *= (double)axes[a].count * axes[a].size;
  if (numbers > MOST_NUMBERS * p->effort) {
    vl_report(error, VL_LIMIT,
              "an exact control net would have %s numbers, past the limit of the budget",
              vl_rounded_digits(numbers, 3).text);
    return NULL;
  }
  vl_shape *shape = vl_shape_new(axes, p->cells->rank, p->cells->dimension,
                                 p->separations->expansion.rational, error);
  for (size_t cell = 0; shape && cell < p->count; cell++)
    if (!convert_cell(p, cell, shape, error)) {
      vl_shape_release(shape);
      return NULL;
    }
  return shape;
}

static bool check_cells(const plan *p, vl_error *error) {
  double nodes = 100; /* stands for the cost of a cell's space */
  for (int c = 0; c < p->cells->dimension; c++)
    nodes += (double)p->cells->formulas[c]->size;
  return p->count == 1 || nodes * (double)p->count <= MOST_CELL_NODES * p->effort ||
         vl_fail(error, VL_LIMIT,
                 "the kinks make %zu cells, past the limit of the budget for exact pieces",
                 p->count);
}

vl_shape *vl_plan_piecewise(const vl_piecewise *cells, double effort, vl_error *error) {
  plan p = {cells, 1, NULL, effort, {MOST_WORK * effort, MOST_GENERAL_PIECES * effort, NULL}};
  for (int a = 0; a < cells->rank; a++)
    p.count *= cells->counts[a];
  bool ok = check_cells(&p, error) &&
            (p.separations = vl_allocate(p.count, sizeof *p.separations, error));
  for (size_t cell = 0; ok && cell < p.count; cell++)
    ok = separate_cell(&p, cell, error);
  vl_axis axes[VL_MAX_RANK] = {{0}};
  for (int a = 0; ok && a < cells->rank; a++)
    ok = plan_axis(&p, a, axes + a, error);
  vl_shape *shape =
      ok ? vl_shape_make_positive(convert(&p, axes, error), ~0U, convert, &p, error) : NULL;
  for (int a = 0; a < cells->rank; a++)
    vl_axis_clear(axes + a);
  for (size_t cell = 0; p.separations && cell < p.count; cell++)
    vl_separation_clear(p.separations + cell);
  free(p.separations);
  return shape;
}
