#include "shape/approximation/fitter.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

enum {
  ZOOM_POINTS = 5, /* along each axis, in the search for the greatest error */
  LEAST_ZOOMS = 3,
  MOST_ZOOMS = 60,
  /* A value that is missing is looked for within 2^this doubles: 13 digits of π are 15 off. */
  FARTHEST_NUDGE = 12
};

/* A patch resolves the function if its error is below this fraction of its size. One that holds a
 * pole is off by half its size or more. */
static const double RESOLVED = 0.25;
/* Covers the other peaks of the error, which are sampled and not searched. */
static const double MARGIN = 1.25;
/* An error below this fraction of the allowance is not searched, and so is counted twice. */
static const double NEGLIGIBLE = 1.0 / 32;

void vl_fitter_init(vl_fitter *f, vl_arena *arena, const vl_approximation *request) {
  size_t d = (size_t)request->dimension;
  *f = (vl_fitter){
      .arena = arena, .request = request, .low = vl_arena_allocate(arena, 4 * d, sizeof(double))};
  f->high = f->low + d;
  for (size_t c = 0; c < d; c++) {
    f->low[c] = INFINITY;
    f->high[c] = -INFINITY;
  }
}

double vl_fitter_patch_cost(const vl_fitter *f) {
  double cost = 1;
  for (int a = 0; a < f->request->rank; a++)
    cost *= f->patterns[a].count;
  return cost + LEAST_ZOOMS * pow(ZOOM_POINTS, f->request->rank);
}

size_t vl_fitter_net_length(const vl_fitter *f) {
  size_t length = (size_t)f->request->dimension;
  for (int a = 0; a < f->request->rank; a++)
    length *= (size_t)f->patterns[a].degree + 1;
  return length;
}

static double distance(const double *a, const double *b, int dimension) {
  long double sum = 0;
  for (int c = 0; c < dimension; c++)
    sum += ((long double)a[c] - b[c]) * ((long double)a[c] - b[c]);
  return (double)sqrtl(sum);
}

double vl_fitter_diagonal(const vl_fitter *f) {
  return isinf(*f->low) ? 0 : distance(f->low, f->high, f->request->dimension);
}

double vl_fitter_roundoff(const vl_fitter *f) {
  double size = 0;
  for (int c = 0; c < f->request->dimension && isfinite(*f->low); c++)
    size = hypot(size, fmax(fabs(f->low[c]), fabs(f->high[c])));
  return 4 * DBL_EPSILON * size;
}

double vl_fitter_allowance(const vl_fitter *f) {
  double roundoff = vl_fitter_roundoff(f);
  return fmax(f->allowance ? f->allowance : f->tolerance * vl_fitter_diagonal(f) - roundoff,
              2 * f->request->rank * roundoff);
}

vl_position vl_fitter_position(const vl_fitter *f, const double *at) {
  static const char *const names[] = {"u", "v", "w"};
  const vl_approximation *r = f->request;
  vl_position out = {""};
  for (int a = 0; a < r->rank && a < VL_MAX_RANK; a++) {
    size_t used = strlen(out.text);
    double u = fabs(at[a]) < 1e-12 * (r->breaks[a][r->pieces[a]] - r->breaks[a][0]) ? 0 : at[a];
    snprintf(out.text + used, sizeof out.text - used, "%s%.40s = %s", a ? ", " : "",
             r->names[a] ? r->names[a] : names[a],
             vl_rounded_digits(u, a || r->rank > 1 ? 6 : 9).text);
  }
  return out;
}

static size_t size_of(const vl_fitter *f, const vl_sample_grid *grid) {
  size_t count = 1;
  for (int a = 0; a < f->request->rank; a++)
    count *= grid->counts[a];
  return count;
}

static void locate(const vl_fitter *f, const vl_sample_grid *grid, size_t index, double *at) {
  for (int a = f->request->rank - 1; a >= 0; index /= grid->counts[a--])
    at[a] = grid->parameters[a][index % grid->counts[a]];
}

/* One coordinate at about `steps` doubles from a place, towards the middle of its cell. */
static double value_beside(vl_fitter *f, const vl_strip *strips, const double *at, double steps,
                           int coordinate) {
  const vl_approximation *r = f->request;
  double moved[VL_MAX_RANK], point[VL_MAX_COORDINATES];
  vl_sample_grid grid = {0};
  for (int a = 0; a < r->rank; a++) {
    const double *ends = r->breaks[a] + strips[a].cell;
    double step = steps * DBL_EPSILON * fmax(fabs(at[a]), strips[a].to - strips[a].from);
    moved[a] = at[a] - ends[0] < ends[1] - at[a] ? fmin(at[a] + step, ends[1])
                                                 : fmax(at[a] - step, ends[0]);
    grid.parameters[a] = moved + a;
    grid.counts[a] = 1;
    grid.cell[a] = strips[a].cell;
  }
  f->samples++;
  vl_arena_check(f->arena, r->sample(r->context, &grid, point, f->arena->error));
  return point[coordinate];
}

/* Stands in for 0/0, or for a root whose argument rounding has made negative. */
static double nearest_value(vl_fitter *f, const vl_strip *strips, const double *at, int c) {
  double steps = 1, value = value_beside(f, strips, at, steps, c);
  while (isnan(value) && steps < 1 << FARTHEST_NUDGE)
    value = value_beside(f, strips, at, steps *= 2, c);
  for (int quarters = (int)steps; !isnan(value) && quarters > 0; quarters /= 2) {
    double gap = quarters / 4.0;
    double nearer = value_beside(f, strips, at, steps - gap, c);
    steps -= isnan(nearer) ? 0 : gap;
    value = isnan(nearer) ? value : nearer;
  }
  return value;
}

static void mend(vl_fitter *f, const vl_strip *strips, const vl_sample_grid *grid, size_t index,
                 int c, double *value) {
  double at[VL_MAX_RANK] = {0};
  locate(f, grid, index, at);
  if (isnan(*value))
    *value = nearest_value(f, strips, at, c);
  if (fabs(*value) < 1e300)
    return;
  vl_arena_fail(
      f->arena, VL_INVALID,
      "the shape %s at %s; choose a range that leaves this out, or draw it with fig:plot",
      isnan(*value) ? "has no value" : "has a pole or overflows",
      (f->position ? f->position(f->request->context, at, c) : vl_fitter_position(f, at)).text);
}

static void sample(vl_fitter *f, const vl_strip *strips, vl_sample_grid *grid) {
  const vl_approximation *r = f->request;
  size_t count = size_of(f, grid);
  for (int a = 0; a < r->rank; a++)
    grid->cell[a] = strips[a].cell;
  VL_RESERVE(f->arena, f->values, (int)count * r->dimension);
  f->samples += (double)count;
  vl_arena_check(f->arena, vl_keep_going(f->arena->error) &&
                               r->sample(r->context, grid, f->values.at, f->arena->error));
  double *value = f->values.at;
  for (size_t i = 0; i < count; i++)
    for (int c = 0; c < r->dimension; c++, value++)
      if (!(fabs(*value) < 1e300))
        mend(f, strips, grid, i, c, value);
}

/* Takes the latest samples into the bounds, if their patch has this small an error. */
static void extend_bounds(vl_fitter *f, size_t count, double error) {
  int d = f->request->dimension;
  double *low = f->high + d, *high = low + d, size = 0;
  for (int c = 0; c < d; c++) {
    low[c] = high[c] = f->values.at[c];
    for (const double *value = f->values.at + c, *end = value + count * (size_t)d; value < end;
         value += d) {
      low[c] = *value < low[c] ? *value : low[c];
      high[c] = *value > high[c] ? *value : high[c];
    }
    size = fmax(size, fabs(low[c]));
  }
  if (error > RESOLVED * distance(low, high, d) + 1e-12 * size)
    return;
  for (int c = 0; c < d; c++) {
    f->low[c] = fmin(f->low[c], low[c]);
    f->high[c] = fmax(f->high[c], high[c]);
  }
}

static void interpolate(vl_fitter *f, double *net) {
  size_t d = (size_t)f->request->dimension, length = vl_fitter_net_length(f), nodes = 1;
  int rank = f->request->rank;
  for (int i = 0; i < 2; i++)
    VL_RESERVE(f->arena, f->nets[i], (int)length);
  for (int a = 0; a < rank; a++)
    nodes *= (size_t)f->stencils[a].node_count;
  for (size_t n = 0; n < nodes; n++) {
    size_t index = 0, stride = 1;
    for (unsigned a = (unsigned)rank, rest = (unsigned)n; a-- > 0;) {
      const vl_stencil *s = f->stencils + a;
      index += stride * (size_t)s->nodes[rest % (unsigned)s->node_count];
      rest /= (unsigned)s->node_count;
      stride *= (size_t)s->count;
    }
    for (size_t c = 0; c < d; c++)
      f->nets[0].at[n * d + c] = f->values.at[index * d + c];
  }
  size_t outer = 1, inner = nodes * d;
  for (int a = 0; a < rank; outer *= (size_t)f->stencils[a++].size) {
    inner /= (size_t)f->stencils[a].node_count;
    vl_stencil_interpolate(f->stencils + a, f->nets[a % 2].at, outer, inner, f->nets[!(a % 2)].at);
  }
  for (size_t i = 0; i < length; i++)
    net[i] = (double)f->nets[rank % 2].at[i] + 0.0;
}

/* The distances between the net's patch and the latest samples, which lie on this grid. */
static const double *compare(vl_fitter *f, const vl_strip *strips, const double *net,
                             const vl_sample_grid *grid) {
  int rank = f->request->rank, d = f->request->dimension;
  size_t outer = 1, inner = vl_fitter_net_length(f);
  for (int a = 0; a < rank; outer *= grid->counts[a++]) {
    int size = f->stencils[a].size;
    inner /= (size_t)size;
    VL_RESERVE(f->arena, f->fitted[a % 2], (int)(outer * grid->counts[a] * inner));
    vl_bernstein_evaluate(net, size, strips[a].from, strips[a].to, grid->parameters[a],
                          grid->counts[a], outer, inner, f->fitted[a % 2].at);
    net = f->fitted[a % 2].at;
  }
  double *distances = f->fitted[(rank - 1) % 2].at;
  for (size_t i = 0; i < outer; i++)
    distances[i] = distance(net + i * (size_t)d, f->values.at + i * (size_t)d, d);
  return distances;
}

static void keep_worst(const vl_fitter *f, vl_patch *patch, const vl_sample_grid *grid,
                       const double *distances) {
  size_t worst = 0;
  for (size_t i = 0, count = size_of(f, grid); i < count; i++)
    worst = distances[i] > distances[worst] ? i : worst;
  if (distances[worst] >= patch->error) {
    patch->error = distances[worst];
    locate(f, grid, worst, patch->worst);
  }
}

/* On a line through nodes of the other axes, the error is that of one axis alone. */
static void attribute(const vl_fitter *f, vl_patch *patch, const double *distances) {
  int rank = f->request->rank, place[VL_MAX_RANK] = {0};
  for (int carry = 0; carry >= 0; distances++) {
    int between = 0, axis = 0;
    for (int a = 0; a < rank; a++)
      if (!f->stencils[a].is_node[place[a]]) {
        between++;
        axis = a;
      }
    if (between == 1 && *distances > patch->along[axis])
      patch->along[axis] = *distances;
    for (carry = rank - 1; carry >= 0 && ++place[carry] == f->stencils[carry].count; carry--)
      place[carry] = 0;
  }
}

/* Samples within `reach` of a place, as a fraction of the patch. */
static void look_around(vl_fitter *f, const vl_strip *strips, vl_patch *patch, const double *centre,
                        double reach) {
  double at[VL_MAX_RANK][ZOOM_POINTS];
  vl_sample_grid grid = {0};
  for (int a = 0; a < f->request->rank; a++) {
    grid.parameters[a] = at[a];
    for (int i = -ZOOM_POINTS / 2; i <= ZOOM_POINTS / 2; i++) {
      double u = centre[a] + 2.0 * i / (ZOOM_POINTS - 1) * reach * (strips[a].to - strips[a].from);
      u = fmin(fmax(u, strips[a].from), strips[a].to);
      if (grid.counts[a] == 0 || u > at[a][grid.counts[a] - 1])
        at[a][grid.counts[a]++] = u;
    }
  }
  sample(f, strips, &grid);
  keep_worst(f, patch, &grid, compare(f, strips, patch->net, &grid));
}

/* At a kink or a root the error has a sharp peak between samples. This closes in on it for as long
 * as the error grows. */
static void climb(vl_fitter *f, const vl_strip *strips, vl_patch *patch) {
  double reach = 1.0 / f->patterns[0].count, start = patch->error, level = start;
  for (int zoom = 0, left = LEAST_ZOOMS; left > 0 && zoom < MOST_ZOOMS; zoom++) {
    look_around(f, strips, patch, patch->worst, reach / pow(3, zoom));
    bool grew = patch->error > 1.03 * level;
    level = grew ? patch->error : level;
    left = grew ? LEAST_ZOOMS : left - 1;
  }
  /* A sharp peak may have a higher one beside it. On a surface it runs through many patches. */
  patch->error *= f->request->rank == 1 ? fmin(patch->error / start, 1.5) : 1;
}

static void ask_scout(vl_fitter *f, const vl_strip *strips, const vl_sample_grid *grid,
                      vl_patch *patch) {
  double at[VL_MAX_RANK] = {0};
  unsigned axes = f->scout(f->request->context, grid, at);
  double before = patch->error;
  if (axes)
    look_around(f, strips, patch, at, 0);
  for (int a = 0; patch->error > 2 * before && a < f->request->rank; a++)
    patch->along[a] = axes >> a & 1 ? patch->error : patch->along[a];
}

vl_patch *vl_fit_patch(vl_fitter *f, const vl_strip *strips) {
  int rank = f->request->rank;
  vl_sample_grid grid = {0};
  for (int a = 0; a < rank; a++) {
    vl_stencil_init(f->stencils + a, f->patterns + a, strips[a].from, strips[a].to, f->witnesses,
                    a == f->witness_axis ? f->witness_count : 0);
    grid.parameters[a] = f->stencils[a].at;
    grid.counts[a] = (size_t)f->stencils[a].count;
  }
  vl_patch *patch =
      vl_arena_allocate(f->arena, 1, sizeof *patch + vl_fitter_net_length(f) * sizeof(double));
  sample(f, strips, &grid);
  interpolate(f, patch->net);
  const double *distances = compare(f, strips, patch->net, &grid);
  keep_worst(f, patch, &grid, distances);
  attribute(f, patch, distances);
  extend_bounds(f, size_of(f, &grid), patch->error);
  double allowance = vl_fitter_allowance(f);
  bool may_stay = patch->error <= fmax(allowance, VL_WORST_DEFAULT * vl_fitter_diagonal(f));
  if (may_stay && f->scout)
    ask_scout(f, strips, &grid, patch);
  bool searched = may_stay && patch->error > fmax(NEGLIGIBLE * allowance, vl_fitter_roundoff(f));
  if (searched)
    climb(f, strips, patch);
  patch->error *= searched ? MARGIN : 2;
  return patch;
}
