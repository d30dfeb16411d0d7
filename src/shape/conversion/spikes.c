#include "shape/conversion/spikes.h"

#include <math.h>
#include <stdlib.h>

enum {
  SAMPLES = 5, /* along each axis */
  MOST_POINTS = SAMPLES * SAMPLES * SAMPLES,
  MOST_DEPTH = 45 /* halvings of each axis */
};

/* Enclosures for one patch, by rank; and their steps in all. Loose enclosures would use up any
 * budget. */
static const int MOST_BOXES[VL_MAX_RANK] = {4000, 300, 400};
static const double MOST_STEPS = 5e6;

static bool can_spike(const vl_formula *node) {
  long whole = 0;
  if (node->kind == VL_APPLY)
    return node->function != VL_NEGATE && node->function != VL_SIN && node->function != VL_COS;
  if (vl_formula_is(node, VL_POWER))
    return !vl_formula_is_integer(node->right, &whole) || whole < 0 || whole > 16;
  return node->kind == VL_INTEGRAL || (vl_formula_is(node, VL_DIVIDE) && node->right->variables);
}

static void watch(vl_spike_search *s, const vl_formula *node) {
  for (; node && node->variables; node = node->left) {
    if (can_spike(node)) {
      for (int i = 0; i < s->count; i++)
        if (vl_formula_equal(s->nodes[i], node))
          return;
      if (s->count < VL_MOST_WATCHED)
        s->nodes[s->count++] = node;
    }
    watch(s, node->right);
  }
}

bool vl_spike_search_init(vl_spike_search *s, const vl_formula *const *formulas, int count,
                          int rank, vl_error *error) {
  *s = (vl_spike_search){.rank = rank, .budget = MOST_STEPS};
  for (int i = 0; i < count; i++)
    watch(s, formulas[i]);
  if (s->count == 0)
    return true;
  s->values = vl_allocate((size_t)s->count * MOST_POINTS, sizeof *s->values, error);
  s->program = s->values ? vl_program_new(s->nodes, s->count, error) : NULL;
  if (s->program)
    s->program->clamps = true;
  return s->program;
}

void vl_spike_search_clear(vl_spike_search *s) {
  vl_program_free(s->program);
  free(s->values);
}

typedef struct {
  vl_spike_search *search;
  vl_interval expected[VL_MOST_WATCHED]; /* the values that would be no surprise */
  int boxes_left, found;                 /* the node that has left them, or -1 */
  double *at;
} descent;

static bool sample(descent *d, const vl_sample_grid *grid) {
  vl_spike_search *s = d->search;
  double at[MOST_POINTS][VL_MAX_RANK] = {{0}};
  size_t count = (size_t)pow(SAMPLES, s->rank);
  for (size_t i = 0; i < count; i++)
    for (size_t a = 0, rest = i; a < (size_t)s->rank; a++, rest /= SAMPLES)
      at[i][a] = grid->parameters[a][rest % SAMPLES * (grid->counts[a] - 1) / (SAMPLES - 1)];
  if (!vl_program_values(s->program, at[0], count, INFINITY, s->values, NULL))
    return false;
  for (int n = 0; n < s->count; n++) {
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
      low = fmin(low, s->values[i * (size_t)s->count + (size_t)n]);
      high = fmax(high, s->values[i * (size_t)s->count + (size_t)n]);
    }
    double margin = high - low + 1e-9 * fmax(fabs(low), fabs(high)) + 1e-300;
    d->expected[n] = (vl_interval){low - margin, high + margin};
  }
  return true;
}

/* How far the most suspect node's enclosure reaches beyond what is expected; 0 if none does. */
static double excess(descent *d, const vl_domain *box, int *suspect) {
  vl_spike_search *s = d->search;
  vl_interval enclosures[VL_MOST_WATCHED];
  vl_program_intervals(s->program, box, enclosures);
  s->budget -= s->program->count;
  d->boxes_left--;
  double most = 0;
  for (int n = 0; n < s->count; n++) {
    vl_interval expected = d->expected[n];
    double beyond = fmax(enclosures[n].high - expected.high, expected.low - enclosures[n].low) /
                    (expected.high - expected.low);
    if (beyond > most && (d->found < 0 || d->found == n)) {
      most = beyond;
      *suspect = n;
    }
  }
  return most;
}

/* A value outside the expected range is noted, and the range widened so that only one twice as far
 * out is noted next. So the search climbs the spike. */
static void test_centre(descent *d, const vl_domain *box, int node) {
  vl_spike_search *s = d->search;
  double centre[VL_MAX_RANK];
  for (int a = 0; a < VL_MAX_RANK; a++)
    centre[a] = box->from[a] / 2 + box->to[a] / 2;
  vl_interval *expected = d->expected + node;
  if (!vl_program_values(s->program, centre, 1, INFINITY, s->values, NULL) ||
      !(s->values[node] < expected->low || s->values[node] > expected->high))
    return;
  double middle = expected->low / 2 + expected->high / 2,
         reach = 2 * fabs(s->values[node] - middle);
  *expected = (vl_interval){middle - reach, middle + reach};
  d->found = node;
  for (int a = 0; a < VL_MAX_RANK; a++)
    d->at[a] = centre[a];
}

static void descend(descent *d, const vl_domain *box, int node, int depth) {
  test_centre(d, box, node);
  if (depth == MOST_DEPTH * d->search->rank)
    return;
  unsigned axes = vl_formula_axes(d->search->nodes[node]);
  for (int turn = depth % __builtin_popcount(axes); turn > 0; turn--)
    axes &= axes - 1;
  int axis = vl_first_axis(axes); /* the node's axes take turns */
  vl_domain halves[2] = {*box, *box};
  halves[0].to[axis] = halves[1].from[axis] = box->from[axis] / 2 + box->to[axis] / 2;
  int suspects[2] = {0};
  double excesses[2] = {excess(d, halves, suspects), excess(d, halves + 1, suspects + 1)};
  int first = excesses[1] > excesses[0];
  if (excesses[first] > 0 && d->boxes_left > 0)
    descend(d, halves + first, suspects[first], depth + 1);
  if (excesses[!first] > 0 && d->boxes_left > 0 && excess(d, halves + !first, suspects) > 0)
    descend(d, halves + !first, suspects[0], depth + 1);
}

unsigned vl_find_spike(vl_spike_search *s, const vl_sample_grid *grid, double *at) {
  descent d = {.search = s, .boxes_left = MOST_BOXES[s->rank - 1], .found = -1, .at = at};
  vl_domain box = {{0}, {0}};
  for (int a = 0; a < s->rank; a++) {
    box.from[a] = grid->parameters[a][0];
    box.to[a] = grid->parameters[a][grid->counts[a] - 1];
  }
  int node = 0;
  if (s->program && s->budget > 0 && sample(&d, grid) && excess(&d, &box, &node) > 0)
    descend(&d, &box, node, 0);
  return d.found < 0 ? 0 : vl_formula_axes(s->nodes[d.found]);
}
