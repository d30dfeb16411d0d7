/* Fits tables: Chebyshev interpolation of values from ball arithmetic, on pieces that are halved
 * until it has converged and its polynomials are well conditioned. */
#include "space/table.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NODES = VL_TABLE_TERMS, MOST_PIECES = 4096 };

/* Values above this keep their relative accuracy, which a shape with very unequal weights or
 * control points needs. Derivatives, which change sign, keep theirs beside the largest on the
 * piece. */
static const long double SMALLEST_VALUE = 1e-25L;

typedef struct {
  long double
      values[NODES]; /* of the smooth factor: at the nodes, then as Chebyshev coefficients */
  long double radius;
  long double weight; /* the most that the powers of x and 1 - x reach on the piece */
  long double unit;   /* errors in the factor count relative to this */
  long double ends[2];
} column;

typedef struct {
  vl_basis *basis;
  int size, order, side;
  double from, to;
  slong least_bits;
  long double largest, tolerance;
  long double chebyshev[NODES][NODES]; /* T_m at node j; row 1 is the nodes */
  vl_table_piece *pieces;
  double *coefficients; /* size · NODES for each piece */
  int count;
  column columns[];
} fitter;

static long double raised(long double base, int exponent) {
  long double power = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2)
      power *= base;
    base *= base;
  }
  return power;
}

static long double weight_at(const fitter *f, int s, long double x) {
  return raised(x, s - f->order) * raised(1 - x, f->size - 1 - s - f->order);
}

static long double greatest_weight(const fitter *f, int s) {
  int a = FLINT_MAX(s - f->order, 0), b = FLINT_MAX(f->size - 1 - s - f->order, 0);
  return weight_at(f, s, fmin(fmax(a ? (double)a / (a + b) : 0, f->from), f->to));
}

/* The derivatives at x = centre + shift, in the order s. */
static vl_outcome evaluate(const fitter *f, arb_mat_t values, double centre, long double shift,
                           slong bits, vl_error *error) {
  arb_t x, other;
  arb_init(x);
  arb_init(other);
  vl_ball_set_sum(x, (double)shift, (double)(shift - (double)shift));
  arb_set_d(other, centre);
  arb_add(x, x, other, ARF_PREC_EXACT);
  arb_mul(x, x, f->basis->length, ARF_PREC_EXACT);
  if (f->side)
    arb_sub(x, f->basis->length, x, ARF_PREC_EXACT);
  vl_outcome outcome = vl_basis_jets(f->basis, values, x, f->order, bits, error);
  if (f->order > 1) {
    arb_fac_ui(other, (ulong)f->order, bits);
    arb_mat_scalar_mul_arb(values, values, other, bits);
  }
  for (int s = 0; f->side && s < f->size / 2; s++)
    arb_swap(arb_mat_entry(values, s, 0), arb_mat_entry(values, f->size - 1 - s, 0));
  arb_clear(x);
  arb_clear(other);
  return outcome;
}

static vl_outcome sample_end(void *context, slong bits, vl_error *error) {
  fitter *f = context;
  arb_mat_t values;
  arb_mat_init(values, f->size, 1);
  vl_outcome outcome = evaluate(f, values, 0, 0, bits, error);
  if (outcome == VL_DONE && !vl_balls_are_tight(arb_mat_entry(values, 0, 0), f->size, 1))
    outcome = VL_LOOSE;
  for (int s = 0; outcome == VL_DONE && s < f->size && s <= f->order; s++) {
    f->columns[s].ends[f->side] = vl_ball_round_long(arb_mat_entry(values, s, 0));
    f->largest = fmaxl(f->largest, fabsl(f->columns[s].ends[f->side]));
  }
  arb_mat_clear(values);
  return outcome;
}

/* Sets each column's unit, and tells whether its balls were tight beside that. */
static bool weigh_columns(fitter *f, long double largest) {
  long double smallest =
      SMALLEST_VALUE * fminl(largest, raised(1 / vl_ball_round_long(f->basis->length), f->order));
  bool tight = true;
  for (int s = 0; s < f->size; s++) {
    column *c = f->columns + s;
    c->weight = greatest_weight(f, s);
    long double least = INFINITY, most = 0;
    for (int j = 0; j < NODES; j++) {
      least = c->values[j] < least ? c->values[j] : least;
      most = fabsl(c->values[j]) > most ? fabsl(c->values[j]) : most;
    }
    c->unit = fmaxl(f->order ? most : least, smallest / c->weight);
    c->unit = f->order ? fminl(c->unit, largest / c->weight) : c->unit;
    tight = tight && c->radius <= 4e-18L * c->unit;
  }
  return tight;
}

static vl_outcome sample_piece(void *context, slong bits, vl_error *error) {
  fitter *f = context;
  if (bits < f->least_bits)
    return VL_LOOSE;
  f->least_bits = bits;
  double radius = (f->to - f->from) / 2, centre = f->from + radius;
  long double largest = f->largest;
  arb_mat_t values;
  arb_mat_init(values, f->size, 1);
  vl_outcome outcome = VL_DONE;
  for (int j = 0; outcome == VL_DONE && j < NODES; j++) {
    long double shift = radius * f->chebyshev[1][j];
    outcome = evaluate(f, values, centre, shift, bits, error);
    for (int s = 0; outcome == VL_DONE && s < f->size; s++) {
      column *c = f->columns + s;
      long double value = vl_ball_round_long(arb_mat_entry(values, s, 0));
      long double weight = weight_at(f, s, centre + shift);
      c->values[j] = value / weight;
      c->radius = fmaxl(j ? c->radius : 0, vl_ball_radius(arb_mat_entry(values, s, 0)) / weight);
      largest = f->order ? fmaxl(largest, fabsl(value)) : 1;
    }
  }
  arb_mat_clear(values);
  if (outcome == VL_DONE && !weigh_columns(f, largest))
    outcome = VL_LOOSE;
  if (outcome == VL_DONE)
    f->largest = largest;
  return outcome;
}

/* Turns the column into Chebyshev coefficients, and returns how many of them matter. */
static int interpolate(const fitter *f, column *c) {
  long double series[NODES] = {0}, dropped = 0;
  for (int m = 0; m < NODES; m++) {
    for (int j = 0; j < NODES; j++)
      series[m] += f->chebyshev[m][j] * c->values[j];
    series[m] *= (m ? 2.0L : 1.0L) / NODES;
  }
  memcpy(c->values, series, sizeof series);
  int terms = NODES;
  while (terms > 1 && (dropped += fabsl(series[terms - 1])) <= f->tolerance * c->unit)
    terms--;
  return terms;
}

/* Clenshaw's recurrence, on polynomials. */
static void to_powers(long double *powers, const long double *series, int terms) {
  long double older[NODES] = {0};
  memset(powers, 0, NODES * sizeof *powers);
  for (int m = terms - 1; m >= 0; m--)
    for (int k = terms - 1 - m; k >= 0; k--) {
      long double next = (k ? (m ? 2 : 1) * powers[k - 1] : series[m]) - older[k];
      older[k] = powers[k];
      powers[k] = next;
    }
}

/* Writes the piece's polynomials; returns their number of terms, or 0 if they do not serve. */
static int fit(fitter *f, double *coefficients) {
  int terms = 1;
  for (int s = 0; s < f->size; s++) {
    int needed = interpolate(f, f->columns + s);
    terms = FLINT_MAX(terms, needed);
  }
  if (terms > NODES - 2)
    return 0;
  for (int s = 0; s < f->size; s++) {
    const column *c = f->columns + s;
    long double powers[NODES], size = 0, at_start = 0;
    to_powers(powers, c->values, terms);
    for (int k = 0; k < terms; k++) {
      coefficients[s * terms + terms - 1 - k] = (double)powers[k];
      size += fabsl(powers[k]);
      at_start += k % 2 ? -powers[k] : powers[k];
    }
    /* A boundary layer may lie wholly between the end and the first node. */
    bool meets_end = f->from > 0 || s > f->order ||
                     fabsl(at_start - c->ends[f->side]) <= 20 * f->tolerance * c->unit;
    if (!meets_end || size > 32 * c->unit || size * c->weight > 4 * f->largest)
      return 0;
  }
  return terms;
}

/* Room for the coefficients of one more piece. */
static double *reserve(fitter *f, vl_error *error) {
  size_t each = (size_t)f->size * NODES, room = 2 * (size_t)f->count + 4;
  if ((f->count & (f->count - 1)) == 0) {
    vl_table_piece *pieces = realloc(f->pieces, room * sizeof *pieces);
    f->pieces = pieces ? pieces : f->pieces;
    double *coefficients = pieces ? realloc(f->coefficients, room * each * sizeof(double)) : NULL;
    if (!coefficients) {
      vl_report(error, VL_MEMORY, "out of memory for a table");
      return NULL;
    }
    f->coefficients = coefficients;
  }
  return f->coefficients + (size_t)f->count * each;
}

static bool cover(fitter *f, double from, double to, vl_error *error) {
  double radius = (to - from) / 2, centre = from + radius;
  if (f->count >= MOST_PIECES || radius < 1e-14 * to || radius < 1e-250)
    return vl_fail(error, VL_PRECISION,
                   "the basis of %s varies too sharply on this interval for its digits to be "
                   "certain; use a shorter one",
                   vl_system_quote(f->basis->system).text);
  double length = vl_ball_round(f->basis->length);
  if (!vl_system_is_gentle(f->basis->system, f->basis->start, length * (f->side ? 1 - to : from),
                           length * (f->side ? 1 - from : to)))
    return cover(f, from, centre, error) && cover(f, centre, to, error);
  f->from = from;
  f->to = to;
  double *coefficients = reserve(f, error);
  if (!coefficients || !vl_refine(f->size, sample_piece, f, "the basis", error))
    return false;
  if (f->largest > DBL_MAX / 1e4)
    return vl_fail(error, VL_INVALID, "overflow in the derivatives of order %d", f->order);
  int terms = fit(f, coefficients);
  if (terms == 0)
    return cover(f, from, centre, error) && cover(f, centre, to, error);
  f->pieces[f->count++] = (vl_table_piece){.from = from > 0 ? from : DBL_TRUE_MIN,
                                           .to = to < 0.5 ? to : INFINITY,
                                           .centre = centre,
                                           .scale = 1 / radius,
                                           .terms = terms};
  return true;
}

/* The end itself is a piece, so that its values are rounded just once. */
static bool cover_side(fitter *f, vl_error *error) {
  double *coefficients = reserve(f, error);
  if (!coefficients)
    return false;
  for (int s = 0; s < f->size; s++)
    coefficients[s] = (double)f->columns[s].ends[f->side];
  f->pieces[f->count++] = (vl_table_piece){.to = DBL_TRUE_MIN, .terms = 1};
  return cover(f, 0, 0.5, error);
}

static vl_table *pack(const fitter *f, int from_start, vl_error *error) {
  size_t bytes = sizeof(vl_table) + (size_t)f->count * sizeof(vl_table_piece);
  for (int i = 0; i < f->count; i++)
    bytes += (size_t)(f->size * f->pieces[i].terms) * sizeof(double);
  vl_table *table = vl_allocate(1, bytes, error);
  if (!table)
    return NULL;
  vl_table_piece *pieces = (vl_table_piece *)(table + 1);
  int second = from_start < f->count ? from_start : 0; /* like sides share their pieces */
  *table = (vl_table){
      f->size, f->order, {from_start, f->count - second}, {pieces, pieces + second}, bytes};
  double *next = (double *)(pieces + f->count);
  for (int i = 0; i < f->count; i++) {
    size_t count = (size_t)f->size * (size_t)f->pieces[i].terms;
    pieces[i] = f->pieces[i];
    pieces[i].coefficients =
        memcpy(next, f->coefficients + (size_t)i * f->size * NODES, count * sizeof *next);
    next += count;
  }
  return table;
}

/* The B-basis of powers and waves is symmetric, and so are its even derivatives. */
static bool has_like_sides(const vl_system *system, int order) {
  bool alike = order % 2 == 0 && vl_system_is_invariant(system);
  for (int i = 0; alike && i < system->roots.count; i++)
    alike = system->roots.list[i].re == 0;
  return alike;
}

static vl_table *build(vl_basis *basis, int order, vl_error *error) {
  int size = basis->system->size;
  fitter *f = vl_allocate(1, sizeof *f + (size_t)size * sizeof *f->columns, error);
  if (!f)
    return NULL;
  f->basis = basis;
  f->size = size;
  f->order = order;
  /* Where a long double is only a double, as under Valgrind, the fit has its own rounding to bear.
   */
  volatile long double nudge = 0x1p-60L;
  f->tolerance = 1 + nudge > 1 ? 1e-16L : 4e-15L;
  for (int j = 0; j < NODES; j++) {
    long double node = cosl(3.14159265358979323846264338L * (j + 0.5L) / NODES);
    for (int m = 0; m < NODES; m++)
      f->chebyshev[m][j] = m > 1 ? 2 * node * f->chebyshev[m - 1][j] - f->chebyshev[m - 2][j]
                           : m   ? node
                                 : 1;
  }
  bool ok = true;
  if (order == 0)
    f->largest = f->columns->ends[0] = f->columns->ends[1] = 1;
  for (f->side = 0; ok && order > 0 && f->side < 2; f->side++)
    ok = vl_refine(size, sample_end, f, "the basis", error);
  f->side = 0;
  ok = ok && cover_side(f, error);
  int from_start = f->count;
  f->side = 1;
  ok = ok && (has_like_sides(basis->system, order) || cover_side(f, error));
  vl_table *table = ok ? pack(f, from_start, error) : NULL;
  free(f->pieces);
  free(f->coefficients);
  free(f);
  return table;
}

static vl_table *build_on_unit_interval(vl_system *system, int order, vl_error *error) {
  vl_basis *unit = vl_basis_new(system, 0, 1, error);
  vl_table *table = unit ? build(unit, order, error) : NULL;
  vl_basis_release(unit);
  return table;
}

const vl_table *vl_basis_table(vl_basis *basis, int order, vl_error *error) {
  vl_system *system = basis->system;
  bool polynomial = vl_system_is_polynomial(system);
  vl_tables *tables = polynomial ? &system->unit_tables : &basis->tables;
  if (order >= tables->count) {
    vl_table **longer = vl_allocate((size_t)order + 1, sizeof(vl_table *), error);
    if (!longer)
      return NULL;
    for (int k = 0; k < tables->count; k++)
      longer[k] = tables->by_order[k];
    free(tables->by_order);
    tables->by_order = longer;
    tables->count = order + 1;
  }
  vl_table **table = tables->by_order + order;
  if (!*table) {
    *table = polynomial ? build_on_unit_interval(system, order, error) : build(basis, order, error);
    tables->bytes += *table ? (*table)->bytes : 0;
    if (!vl_system_is_invariant(system))
      vl_basis_shed(basis);
  }
  return *table;
}
