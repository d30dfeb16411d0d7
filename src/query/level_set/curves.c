/* Linked branches become curves whose parameter is their arc length. */
#include <float.h>
#include <stdlib.h>

#include "query/level_set/links.h"
#include "volute.h"

static const double TOLERANCE = 1e-12, MOST_MISFIT = 1e-4; /* of the size */
static const double SLIVER = 1e-5; /* of a curve's length: no piece is made so short */

/* A segment on its curve. */
typedef struct {
  vl_real end; /* the length up to there */
  const vl_level_segment *segment;
  bool is_reversed;
} leg;

typedef struct {
  vl_tracer tracer;
  vl_curves *curves;
  VL_LIST(leg) legs;
  vl_numbers breaks;
  vl_bezier_jet jet; /* prepared, since a failure must not jump past the approximator */
} assembler;

static bool sample(void *context, const vl_sample_grid *grid, double *points, vl_error *error) {
  (void)error;
  assembler *s = context;
  int d = s->tracer.dimension;
  for (size_t i = 0; i < grid->counts[0]; i++) {
    double u = grid->parameters[0][i];
    const leg *own = s->legs.at, *last = own + s->legs.count - 1;
    vl_real length = u < (double)last->end ? u : last->end;
    while (own < last) {
      const leg *middle = own + (last - own) / 2;
      own = middle->end < length ? middle + 1 : own;
      last = middle->end < length ? last : middle;
    }
    const vl_level_segment *segment = own->segment;
    vl_real left = own->end - length;
    vl_segment_point(s->tracer.arena, segment, own->is_reversed ? left : segment->length - left,
                     &s->jet);
    for (int c = 0; c < d; c++)
      points[i * (size_t)d + c] = (double)s->jet.point[c];
  }
  return true;
}

/* Lays out the branches from one end on, and takes their segments. Returns them as one. */
static vl_branch lay_out(assembler *s, const int *partners, int end) {
  vl_tracer *t = &s->tracer;
  vl_branch whole = {0};
  s->legs.count = s->breaks.count = 0;
  for (; end >= 0 && t->branches.at[end / 2].count > 0; end = partners[end ^ 1]) {
    vl_branch *branch = t->branches.at + end / 2;
    for (int k = 0; k < branch->count; k++) {
      const vl_level_segment *segment =
          t->segments.at + branch->first + (end % 2 ? branch->count - 1 - k : k);
      vl_segment_prepare(t->arena, segment, &s->jet);
      if (k == 0 || segment[end % 2].starts_piece)
        VL_PUSH(t->arena, s->breaks, (double)whole.length);
      VL_PUSH(t->arena, s->legs, (leg){whole.length += segment->length, segment, end % 2});
    }
    whole.misfit = fmax(whole.misfit, branch->misfit);
    whole.error = fmax(whole.error, branch->error);
    branch->count = 0;
  }
  int kept = 1;
  for (int k = 1; k < s->breaks.count; k++)
    if (fmin(s->breaks.at[k] - s->breaks.at[kept - 1], (double)whole.length - s->breaks.at[k]) >
        SLIVER * whole.length / s->breaks.count)
      s->breaks.at[kept++] = s->breaks.at[k];
  s->breaks.count = kept;
  VL_PUSH(t->arena, s->breaks, (double)whole.length);
  return whole;
}

/* No more than the diagonal of the curve's bounds. */
static double least_size(const assembler *s) {
  vl_real farthest = 0;
  for (int k = 0; k < s->legs.count; k++) {
    const vl_bezier *cell = s->legs.at[k].segment->cell;
    for (int end = 0; end < 2; end++)
      farthest =
          vl_real_max(farthest, vl_real_distance(s->legs.at->segment->cell->net,
                                                 cell->net + end * (cell->count - 1) * cell->width,
                                                 cell->dimension));
  }
  return (double)vl_real_max(farthest, s->legs.at[s->legs.count - 1].end / (8 * s->legs.count));
}

static void add_curve(assembler *s, const int *partners, int end) {
  const vl_tracer *t = &s->tracer;
  vl_branch whole = lay_out(s, partners, end);
  if (whole.misfit > MOST_MISFIT * t->size + 64 * DBL_EPSILON * t->reach)
    vl_arena_fail(t->arena, VL_PRECISION,
                  "%s can be followed only to within %s, as the surface or the function jumps, or "
                  "changes too fast for its parameters",
                  t->field->name, vl_rounded_digits(whole.misfit, 2).text);
  double least = fmax(TOLERANCE, 8 * whole.misfit / least_size(s));
  vl_approximation request = {.rank = 1,
                              .dimension = t->dimension,
                              .sample = sample,
                              .context = s,
                              .breaks = {s->breaks.at},
                              .pieces = {(size_t)s->breaks.count - 1},
                              .tolerance = t->field->tolerance > 0 ? t->field->tolerance
                                                                   : fmin(least, 1e-3)};
  vl_shape *curve = vl_shape_approximate(&request, t->arena->error);
  if (!curve)
    vl_arena_abandon(t->arena);
  curve->approximate = true;
  curve->error += whole.misfit + whole.error + (t->field->surface ? t->field->surface->error : 0);
  s->curves->curves[s->curves->count++] = curve;
}

static void trace(vl_arena *arena, void *context) {
  assembler *s = context;
  vl_tracer *t = &s->tracer;
  const vl_level_field *field = t->field;
  t->arena = arena;
  t->dimension = field->surface ? field->surface->dimension : 2;
  double *box = vl_arena_allocate(arena, 2 * (size_t)t->dimension, sizeof *box);
  for (int k = 0; !field->surface && k < 4; k++)
    box[k] = field->breaks[k % 2][k / 2];
  t->size = field->surface ? vl_shape_size(arena, field->surface, box)
                           : hypotl(box[2] - box[0], box[3] - box[1]);
  for (int k = 0; k < 2 * t->dimension; k++)
    t->reach = fmax(t->reach, fabs(box[k]));
  vl_find_leaves(t);
  vl_gather_clusters(t);
  vl_join_chains(t);
  vl_lead_chains_to_clusters(t);
  vl_fit_branches(t);
  const int *partners = vl_link_branches(t);
  s->curves->curves = vl_allocate((size_t)t->branches.count + 1, sizeof(vl_shape *), arena->error);
  vl_arena_check(arena, s->curves->curves);
  /* First the curves that start with a branch's start, then those with an end, then the closed. */
  for (int pass = 0; pass < 3; pass++)
    for (int end = pass == 1; end < 2 * t->branches.count; end += 2)
      if (t->branches.at[end / 2].count > 0 && (pass == 2 || partners[end] < 0))
        add_curve(s, partners, end);
}

void vl_curves_clear(vl_curves *curves) {
  for (size_t k = 0; k < curves->count; k++)
    vl_shape_release(curves->curves[k]);
  free(curves->curves);
  *curves = (vl_curves){0};
}

bool vl_trace_level_set(const vl_level_field *field, vl_curves *curves, vl_error *error) {
  assembler s = {.tracer.field = field, .curves = curves};
  *curves = (vl_curves){0};
  if (!(field->tolerance >= 0 && field->tolerance < 1))
    return vl_fail(error, VL_INVALID, "the tolerance must be at least 0 and less than 1");
  bool done = vl_with_arena(trace, &s, error);
  if (!done)
    vl_curves_clear(curves);
  return done;
}
