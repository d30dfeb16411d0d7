/* The Taylor series at a site. The net is first moved to its anchor, the control point that counts
 * most there. A coordinate that equals the anchor's is taken to be meant so, and has no roundoff.
 */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "query/differential/site.h"

/* Within this fraction of a piece from an edge that is one point but for rounding, coordinates that
 * are as near as that to the anchor's count as equal to it. */
static const double BESIDE_POLE = 1e-6;

/* A curve has one function, the constant, along its second axis. */
typedef struct {
  const vl_site *site;
  int sizes[2], terms[2];
  slong width;
  arb_mat_t basis[2]; /* [term][function] */
  size_t anchor;
  slong bits;
} expansion;

static size_t index_of(const expansion *e, int i, int j) {
  const vl_shape *shape = e->site->shape;
  return e->site->piece * shape->net +
         (size_t)(i * (shape->rank > 1 ? shape->axes[1].size : 1) + j);
}

static double coordinate(const expansion *e, size_t index, slong c) {
  return e->site->shape->points[index * (size_t)e->site->shape->dimension + (size_t)c];
}

static double weight(const expansion *e, size_t index) {
  return e->site->shape->weights ? e->site->shape->weights[index] : 1;
}

/* From the tables, whose error is a few roundings of the largest value of an order. */
static vl_outcome read_tables(arb_mat_t basis, const vl_space *space, double u, int side) {
  double length = space->to - space->from, factor = 1, values[VL_MAX_DIMENSION];
  if (!(length > 1e-30 && length < 1e30))
    return VL_LOOSE;
  for (int k = 0; k < arb_mat_nrows(basis); k++) {
    factor *= k ? side * length / k : 1;
    if (!vl_space_basis(space, u, k, values, NULL))
      return VL_LOOSE;
    double largest = 0;
    for (slong i = 0; i < arb_mat_ncols(basis); i++)
      largest = fmax(largest, fabs(values[i]));
    for (slong i = 0; i < arb_mat_ncols(basis); i++) {
      arb_ptr entry = arb_mat_entry(basis, k, i);
      arb_set_d(entry, values[i] * factor);
      mag_set_d(arb_radref(entry),
                16 * DBL_EPSILON * fabs(factor) * fmax(largest, k == 1 ? 1 / length : 0));
    }
  }
  return VL_DONE;
}

static vl_outcome expand_basis(expansion *e, int a, vl_error *error) {
  const vl_site *site = e->site;
  const vl_space *space = site->spaces[a];
  if (e->bits == VL_QUICK_BITS)
    return read_tables(e->basis[a], space, site->at[a], site->sides[a]);
  arb_t factor;
  arb_mat_t jets;
  arb_init(factor);
  arb_mat_init(jets, e->sizes[a], e->terms[a]);
  vl_outcome outcome = vl_space_jets(space, jets, site->at[a], 0, e->bits, error);
  arb_one(factor);
  for (int k = 0; outcome == VL_DONE && k < e->terms[a]; k++) {
    long double largest = 1, widest = 0;
    for (int i = 0; i < e->sizes[a]; i++) {
      arb_ptr entry = arb_mat_entry(e->basis[a], k, i);
      arb_mul(entry, arb_mat_entry(jets, i, k), factor, e->bits);
      largest = fmaxl(largest, fabsl(vl_ball_round_long(entry)));
      widest = fmaxl(widest, vl_ball_radius(entry));
    }
    outcome = widest <= ldexpl(largest, -(int)site->least_bits) ? VL_DONE : VL_LOOSE;
    arb_mul(factor, factor, space->basis->length, e->bits);
    arb_mul_si(factor, factor, site->sides[a], e->bits);
  }
  arb_mat_clear(jets);
  arb_clear(factor);
  return outcome;
}

static long double size_of(const arb_t ball) {
  return fabsl(vl_ball_round_long(ball));
}

static void choose_anchor(expansion *e) {
  long double most = -1;
  for (int i = 0; i < e->sizes[0]; i++)
    for (int j = 0; j < e->sizes[1]; j++) {
      long double influence = size_of(arb_mat_entry(e->basis[0], 0, i)) *
                              size_of(arb_mat_entry(e->basis[1], 0, j)) *
                              fabs(weight(e, index_of(e, i, j)));
      e->anchor = influence > most ? index_of(e, i, j) : e->anchor;
      most = influence > most ? influence : most;
    }
}

/* The rounding in one coordinate of the control points. A light point may lie far out. */
static double find_rounding(const expansion *e, slong c) {
  const vl_site *site = e->site;
  double size = 0, spread = 0, own = fabs(weight(e, e->anchor));
  for (int i = 0; i < e->sizes[0] * e->sizes[1]; i++) {
    size_t index = index_of(e, i / e->sizes[1], i % e->sizes[1]);
    double influence = fmin(1, fabs(weight(e, index)) / own), x = coordinate(e, index, c);
    size = fmax(size, influence * fabs(x));
    spread = fmax(spread, influence * fabs(x / 2 - coordinate(e, e->anchor, c) / 2));
  }
  double unit = DBL_EPSILON * (site->shape->weights ? 8 : 2);
  return unit * size + 4 * unit * spread;
}

static bool is_beside_pole(const expansion *e, int a) {
  const vl_site *site = e->site;
  const vl_space *space = site->spaces[a];
  if (site->shape->rank < 2 || site->is_exact)
    return false;
  double fraction = (site->at[a] - space->from) / (space->to - space->from);
  int edge = fraction < BESIDE_POLE ? 0 : 1 - fraction < BESIDE_POLE ? e->sizes[a] - 1 : -1;
  for (slong c = 0; edge >= 0 && c < site->shape->dimension; c++) {
    double rounding = find_rounding(e, c);
    for (int k = 0; k < e->sizes[1 - a]; k++) {
      size_t index = a ? index_of(e, k, edge) : index_of(e, edge, k);
      if (fabs(coordinate(e, index, c) - coordinate(e, e->anchor, c)) > rounding)
        return false;
    }
  }
  return edge >= 0;
}

static void read_net(const expansion *e, arb_ptr net, long double *roundoff) {
  slong d = e->site->shape->dimension;
  bool at_pole = is_beside_pole(e, 0) || is_beside_pole(e, 1);
  arb_t factor;
  arb_init(factor);
  for (slong c = 0; c < e->width; c++) {
    double rounding = c < d ? find_rounding(e, c) : 0;
    for (int k = 0; k < e->sizes[0] * e->sizes[1]; k++) {
      size_t index = index_of(e, k / e->sizes[1], k % e->sizes[1]);
      double w = weight(e, index);
      arb_ptr entry = net + k * e->width + c;
      if (c == d) {
        arb_set_d(entry, w);
        continue;
      }
      double x = coordinate(e, index, c), origin = w == 0 ? 0 : coordinate(e, e->anchor, c);
      if (fabs(x - origin) <= (at_pole ? rounding : 0))
        continue;
      vl_ball_set_sum(entry, x, -origin);
      arb_set_d(factor, w == 0 ? 1 : w);
      arb_mul(entry, entry, factor, ARF_PREC_EXACT);
      if (!e->site->is_exact)
        roundoff[k * e->width + c] = size_of(factor) * fmax(rounding, DBL_EPSILON * fabs(x));
    }
  }
  arb_clear(factor);
}

/* As vl_balls_contract, for bounds on errors. */
static void contract_roundoff(long double *out, const arb_mat_t matrix, const long double *in,
                              slong outer, slong inner) {
  slong rows = arb_mat_nrows(matrix), size = arb_mat_ncols(matrix);
  for (slong r = 0; r < rows; r++)
    for (slong k = 0; k < size; k++) {
      long double factor = size_of(arb_mat_entry(matrix, r, k));
      for (slong o = 0; o < outer; o++)
        for (slong i = 0; i < inner; i++)
          out[(o * rows + r) * inner + i] += factor * in[(o * size + k) * inner + i];
    }
}

/* Writes the quotient of the homogeneous series by its weight. */
static void divide(const expansion *e, vl_series *out, arb_ptr jets, const long double *roundoff) {
  slong d = e->site->shape->dimension, row = e->terms[1];
  for (slong k = 0; k < out->count; k++) {
    slong term = k / d, c = k % d;
    arb_swap(out->values + k, jets + term * e->width + c);
    out->roundoff[k] = roundoff[term * e->width + c];
    if (e->width == d)
      continue;
    for (slong other = 1; other <= term; other++)
      if (other % row <= term % row) {
        arb_srcptr w = jets + other * e->width + d;
        arb_submul(out->values + k, w, out->values + k - other * d, e->bits);
        out->roundoff[k] += size_of(w) * out->roundoff[k - other * d];
      }
    arb_div(out->values + k, out->values + k, jets + d, e->bits);
    out->roundoff[k] /= size_of(jets + d);
  }
}

static bool contract(expansion *e, vl_series *series, vl_error *error) {
  slong net = e->width * e->sizes[0] * e->sizes[1], half = e->width * e->terms[0] * e->sizes[1];
  slong all = net + half + e->width * e->terms[0] * e->terms[1];
  long double *roundoff = vl_allocate((size_t)all, sizeof *roundoff, error);
  if (!roundoff)
    return false;
  arb_ptr balls = _arb_vec_init(all);
  choose_anchor(e);
  read_net(e, balls, roundoff);
  vl_balls_contract(balls + net, e->basis[0], balls, 1, e->width * e->sizes[1], e->bits);
  contract_roundoff(roundoff + net, e->basis[0], roundoff, 1, e->width * e->sizes[1]);
  if (e->sizes[1] > 1) {
    vl_balls_contract(balls + net + half, e->basis[1], balls + net, e->terms[0], e->width, e->bits);
    contract_roundoff(roundoff + net + half, e->basis[1], roundoff + net, e->terms[0], e->width);
    net += half;
  }
  divide(e, series, balls + net, roundoff + net);
  _arb_vec_clear(balls, all);
  free(roundoff);
  return true;
}

vl_outcome vl_site_expand(vl_series *series, const vl_site *site, int order, slong bits,
                          vl_error *error) {
  vl_series_clear(series);
  if (bits != VL_QUICK_BITS && bits < site->least_bits)
    return VL_LOOSE;
  expansion e = {.site = site, .width = (slong)vl_shape_width(site->shape), .bits = bits};
  vl_outcome outcome = VL_DONE;
  for (int a = 0; a < 2; a++) {
    e.sizes[a] = site->spaces[a] ? vl_space_dimension(site->spaces[a]) : 1;
    e.terms[a] = site->spaces[a] ? order + 1 : 1;
    arb_mat_init(e.basis[a], e.terms[a], e.sizes[a]);
    arb_one(arb_mat_entry(e.basis[a], 0, 0));
    outcome = outcome == VL_DONE && site->spaces[a] ? expand_basis(&e, a, error) : outcome;
  }
  if (outcome == VL_DONE) {
    slong count = (slong)e.terms[0] * e.terms[1] * site->shape->dimension;
    *series = (vl_series){order, count, _arb_vec_init(count),
                          vl_allocate((size_t)count, sizeof(long double), error)};
    outcome = series->roundoff && contract(&e, series, error) ? VL_DONE : VL_FAILED;
  }
  arb_mat_clear(e.basis[0]);
  arb_mat_clear(e.basis[1]);
  return outcome;
}

void vl_series_clear(vl_series *series) {
  if (series->values)
    _arb_vec_clear(series->values, series->count);
  free(series->roundoff);
  *series = (vl_series){0};
}
