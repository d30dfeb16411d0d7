/* Each step runs over a batch of points, and with it runs a bound on its error (Wilkinson's running
 * error analysis). Points on a grid share parameters, and so the functions of one variable. */
#include "formula/evaluate/program.h"

#include <stdlib.h>
#include <string.h>

#include "formula/evaluate/value.h"
#include "formula/functions/table.h"

enum { BATCH = 256, MOST_NUMBERS = 1 << 20 };

typedef struct {
  const vl_program *program;
  const double *at;
  int size, capacity;
  double *values, *errors;                 /* [slot][capacity]; errors may be NULL */
  unsigned char twins[VL_MAX_RANK][BATCH]; /* a point, no later, with the same parameter */
} batch;

static void find_twins(batch *b) {
  for (int a = 0; a < VL_MAX_RANK; a++) {
    unsigned char latest[1024] = {0};
    for (int i = 0; i < b->size; i++) {
      uint64_t bits = 0;
      memcpy(&bits, b->at + VL_MAX_RANK * i + a, sizeof bits);
      unsigned char *twin = latest + (bits * 0x9E3779B97F4A7C15U >> 54);
      if (b->at[VL_MAX_RANK * *twin + a] != b->at[VL_MAX_RANK * i + a])
        *twin = (unsigned char)i;
      b->twins[a][i] = *twin;
    }
  }
}

static double whole_power(double x, long n) {
  return n == 2 ? x * x : n == 3 ? x * x * x : n == -1 ? 1 / x : pow(x, (double)n);
}

/* A step that is no plain arithmetic. */
static double call(const vl_step *step, double x, double y, bool clamps) {
  const vl_formula *node = step->node;
  if (isnan(x) || (node->right && isnan(y)))
    return NAN;
  if (node->kind == VL_INTEGRAL)
    return vl_integral_double(node, x, vl_formula_jet_scaled);
  if (step->is_whole_power)
    return whole_power(x, step->exponent);
  if (node->kind == VL_COMBINE)
    return pow(clamps && x < 0 && y != floor(y) ? 0 : x, y);
  const vl_function_entry *entry = vl_function_entry_of(node->function);
  if (clamps && vl_function_has_edge(entry))
    x = fmin(fmax(x, entry->domain.low), entry->domain.high);
  return vl_function_value(entry, x, node->right ? y : 0);
}

/* How far the errors of its operands may move such a step from its value. */
static double spread(const vl_step *step, double value, double x, double dx, double y, double dy) {
  const vl_formula *node = step->node;
  double slope = node->kind == VL_APPLY ? vl_function_entry_of(node->function)->slope : 0;
  if (slope > 0)
    return slope * (dx + dy);
  if (step->is_whole_power && 4 * dx * fabs((double)step->exponent) < fabs(x))
    return 1.5 * fabs((double)step->exponent * value / x) * dx;
  dx = dx == 0 ? 0 : fmax(dx, DBL_EPSILON * fabs(x));
  dy = dy == 0 || step->is_whole_power ? 0 : fmax(dy, DBL_EPSILON * fabs(y));
  double sum = 0;
  for (int sign = -1; sign <= 1; sign += 2) {
    sum += dx == 0 ? 0 : fabs(call(step, x + sign * dx, y, true) - value);
    sum += dy == 0 ? 0 : fabs(call(step, x, y + sign * dy, true) - value);
  }
  bool near_pole = node->kind == VL_APPLY && sum >= fabs(value) &&
                   vl_function_entry_of(node->function)->guard_kind == VL_GUARDS_POLE &&
                   fabs(value) > 1;
  return near_pole ? INFINITY : sum;
}

static void run_calls(batch *b, const vl_step *step, size_t out, size_t left, size_t right) {
  double *v = b->values, *e = b->errors;
  const unsigned char *twins = b->twins[vl_first_axis(step->axes)];
  for (int i = 0; i < b->size; i++) {
    int twin = !step->axes ? 0 : vl_several_axes(step->axes) ? i : twins[i];
    double x = v[left + i], y = step->right < 0 ? 0 : v[right + i];
    v[out + i] = twin < i ? v[out + twin] : call(step, x, y, b->program->clamps);
    if (e)
      e[out + i] = twin < i ? e[out + twin]
                            : spread(step, v[out + i], x, e[left + i], y,
                                     step->right < 0 ? 0 : e[right + i]) +
                                  DBL_EPSILON * fabs(v[out + i]);
  }
}

static void run_arithmetic(vl_operator op, int size, double *restrict out, const double *x,
                           const double *y) {
  if (op == VL_ADD)
    for (int i = 0; i < size; i++)
      out[i] = x[i] + y[i];
  else if (op == VL_SUBTRACT)
    for (int i = 0; i < size; i++)
      out[i] = x[i] - y[i];
  else if (op == VL_MULTIPLY)
    for (int i = 0; i < size; i++)
      out[i] = x[i] * y[i];
  else
    for (int i = 0; i < size; i++)
      out[i] = x[i] / y[i];
}

static void bound_arithmetic(batch *b, vl_operator op, size_t out, size_t left, size_t right) {
  const double *v = b->values;
  double *e = b->errors;
  for (int i = 0; i < b->size; i++) {
    double x = fabs(v[left + i]), y = fabs(v[right + i]), z = fabs(v[out + i]);
    double dx = e[left + i], dy = e[right + i];
    double moved = op == VL_MULTIPLY ? x * dy + (y + dy) * dx
                   : op != VL_DIVIDE ? dx + dy
                   : y > dy          ? (dx + z * dy) / (y - dy)
                                     : INFINITY;
    e[out + i] = moved + DBL_EPSILON / 2 * z;
  }
}

static void run_step(batch *b, const vl_step *step) {
  const vl_formula *node = step->node;
  size_t out = (size_t)step->slot * b->capacity, left = (size_t)step->left_slot * b->capacity,
         right = (size_t)step->right_slot * b->capacity;
  if (!node->left) {
    for (int i = 0; i < b->size; i++)
      b->values[out + i] = step->axes        ? b->at[VL_MAX_RANK * i + vl_first_axis(step->axes)]
                           : node->variables ? NAN
                                             : node->number;
    if (b->errors)
      memset(b->errors + out, 0, (size_t)b->size * sizeof *b->errors);
  } else if (node->kind != VL_COMBINE || node->op == VL_POWER) {
    run_calls(b, step, out, left, right);
  } else {
    run_arithmetic(node->op, b->size, b->values + out, b->values + left, b->values + right);
    if (b->errors)
      bound_arithmetic(b, node->op, out, left, right);
  }
}

static bool collect(const batch *b, double tolerance, double *out, vl_error *error) {
  const vl_program *program = b->program;
  for (int o = 0; o < program->outputs; o++) {
    size_t first = (size_t)program->steps[program->results[o]].slot * b->capacity;
    for (int i = 0; i < b->size; i++) {
      double value = b->values[first + i];
      bool good = isfinite(value) && (!b->errors || b->errors[first + i] <= tolerance);
      good = good || program->rescues <= 0;
      ((vl_program *)program)->rescues -= !good;
      if (!good && !vl_keep_going(error))
        return false;
      out[i * program->outputs + o] =
          good ? value
               : vl_formula_value(program->formulas[o], b->at + VL_MAX_RANK * i, program->clamps,
                                  b->errors ? tolerance / 16 : 0);
    }
  }
  return true;
}

bool vl_program_values(const vl_program *program, const double *at, size_t points, double tolerance,
                       double *out, vl_error *error) {
  size_t capacity =
      FLINT_MIN(FLINT_MIN(points, BATCH), MOST_NUMBERS / ((size_t)program->slots + 1));
  size_t numbers = capacity * (size_t)program->slots;
  batch b = {program, .capacity = (int)capacity};
  b.values = vl_allocate(numbers, (isinf(tolerance) ? 1 : 2) * sizeof(double), error);
  bool ok = b.values;
  b.errors = ok && !isinf(tolerance) ? b.values + numbers : NULL;
  for (size_t done = 0; ok && done < points; done += capacity) {
    b.at = at + VL_MAX_RANK * done;
    b.size = (int)FLINT_MIN(capacity, points - done);
    find_twins(&b);
    for (int i = 0; i < program->count; i++)
      run_step(&b, program->steps + i);
    ok = collect(&b, tolerance, out + done * (size_t)program->outputs, error) &&
         vl_keep_going(error);
  }
  free(b.values);
  return ok;
}

void vl_program_enclose(const vl_program *program, const vl_domain *box, vl_interval *out) {
  vl_program_intervals(program, box, out);
  for (int o = 0; o < program->outputs; o++) {
    if (isnan(out[o].low) || vl_interval_is_bounded(out[o]))
      continue;
    arb_ptr balls = _arb_vec_init(VL_MAX_RANK + 1), value = balls + VL_MAX_RANK;
    for (int a = 0; a < VL_MAX_RANK; a++)
      vl_ball_set_interval(balls + a, (vl_interval){box->from[a], box->to[a]});
    vl_formula_jet_along(value, program->formulas[o], balls, balls, 1, 64);
    vl_interval cancelled = vl_ball_interval(value);
    out[o] = (vl_interval){fmax(out[o].low, cancelled.low), fmin(out[o].high, cancelled.high)};
    _arb_vec_clear(balls, VL_MAX_RANK + 1);
  }
}
