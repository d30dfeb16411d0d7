#include "shape/spline/continuity.h"

#include <math.h>
#include <stdlib.h>

/* Of the largest number. It allows for a few hundred roundings, and for a period such as 2π. */
static const double ROUNDOFF = 1e-13;

vl_roundoff_level vl_tensor_roundoff(const vl_tensor *tensor, double distance) {
  vl_roundoff_level level = {vl_tensor_point_width(tensor), (size_t)tensor->dimension, 0, 0};
  const double *end = tensor->numbers + tensor->counts[0] * vl_tensor_row_width(tensor);
  for (const double *point = tensor->numbers; point < end; point += level.width) {
    for (size_t c = 0; c < level.dimension; c++)
      level.coordinate = fmax(level.coordinate, ROUNDOFF * fabs(point[c]));
    if (tensor->rational)
      level.weight = fmax(level.weight, ROUNDOFF * fabs(point[level.dimension]));
  }
  level.coordinate += distance * (tensor->rational ? level.weight / ROUNDOFF : 1);
  return level;
}

void vl_find_jumps(const vl_tensor *tensor, const vl_axis *axis, double gap, int *smoothness) {
  vl_roundoff_level level = vl_tensor_roundoff(tensor, gap);
  size_t width = vl_tensor_row_width(tensor), stride = (size_t)axis->size * width;
  for (size_t i = 1; i <= axis->count; i++) {
    const double *before = tensor->numbers + i * stride - width;
    const double *after = tensor->numbers + i % axis->count * stride;
    smoothness[i] = 0;
    for (size_t c = 0; c < width; c++)
      if (fabs(before[c] - after[c]) > vl_roundoff_at(&level, c))
        smoothness[i] = -1;
  }
  smoothness[0] = smoothness[axis->count];
}

/* The Taylor coefficients of a B-basis at one end, as entries[order][function from that end]. */
typedef struct {
  const vl_space *space;
  bool at_end;
  int orders;
  long double *entries;
} end_jets;

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  const end_jets *j = context;
  int size = vl_space_dimension(j->space);
  arb_mat_t jets;
  arb_mat_init(jets, size, j->orders);
  vl_outcome outcome =
      vl_space_jets(j->space, jets, j->at_end ? j->space->to : j->space->from, 0, bits, error);
  for (int k = 0; outcome == VL_DONE && k < j->orders; k++) {
    if (!vl_balls_are_tight(arb_mat_entry(jets, 0, k), size, j->orders))
      outcome = VL_LOOSE;
    for (int i = 0; i <= k; i++)
      j->entries[k * j->orders + i] =
          vl_ball_round_long(arb_mat_entry(jets, j->at_end ? size - 1 - i : i, k));
  }
  arb_mat_clear(jets);
  return outcome;
}

/* For Bernstein polynomials, coefficient k is a binomial times the k-th difference. */
static bool find_end_jets(end_jets *j, vl_error *error) {
  int size = vl_space_dimension(j->space);
  if (!vl_system_is_polynomial(vl_space_system(j->space)))
    return vl_refine(size, attempt, j, "the derivatives at a break", error);
  long double step = (j->at_end ? -1 : 1) * ((long double)j->space->to - j->space->from);
  for (int k = 0; k < j->orders; k++) {
    long double *row = j->entries + k * j->orders;
    row[0] = k ? -row[-j->orders] * (size - k) / k / step : 1;
    for (int i = 1; i <= k; i++)
      row[i] = -row[i - 1] * (k - i + 1) / i;
  }
  return true;
}

/* Whether derivative k agrees on either side of the break at which these rows lie. */
static bool agrees(const end_jets *jets, int k, const double *before, const double *after,
                   size_t width, const vl_roundoff_level *level) {
  const long double *left = jets[0].entries + k * jets[0].orders;
  const long double *right = jets[1].entries + k * jets[1].orders;
  long double gain = 0;
  for (int i = 0; i <= k; i++)
    gain += fabsl(left[i]) + fabsl(right[i]);
  for (size_t c = 0; c < width; c++) {
    long double jump = 0;
    for (size_t i = 0; i <= (size_t)k; i++)
      jump += right[i] * after[i * width + c] - left[i] * (before - i * width)[c];
    if (!(fabsl(jump) <= gain * vl_roundoff_at(level, c)))
      return false;
  }
  return true;
}

bool vl_lower_to_continuity(const vl_tensor *tensor, const vl_axis *axis, double distance,
                            int *smoothness, vl_error *error) {
  vl_roundoff_level level = vl_tensor_roundoff(tensor, distance);
  size_t width = vl_tensor_row_width(tensor), size = (size_t)axis->size;
  long double *memory = vl_allocate(2 * size * size, sizeof *memory, error);
  bool ok = memory;
  for (size_t i = 1; ok && i <= axis->count; i++) {
    if (smoothness[i] <= 0)
      continue;
    size_t next = i % axis->count, last = (i - 1) * size + (size_t)vl_axis_size(axis, i - 1) - 1;
    end_jets jets[] = {{axis->spaces[i - 1], true, smoothness[i] + 1, memory},
                       {axis->spaces[next], false, smoothness[i] + 1, memory + size * size}};
    ok = vl_keep_going(error) && find_end_jets(jets, error) && find_end_jets(jets + 1, error);
    for (int k = 1; ok && k <= smoothness[i]; k++)
      if (!agrees(jets, k, tensor->numbers + last * width, tensor->numbers + next * size * width,
                  width, &level))
        smoothness[i] = k - 1;
  }
  smoothness[0] = smoothness[axis->count];
  free(memory);
  return ok;
}
