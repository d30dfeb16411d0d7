/* The critical length of any space, from a given start.
 *
 * It is the first zero of a determinant d_s, the product of the first s pivots at x. A zero of any
 * order is a pole of d_s'/d_s, and a step of length h across it changes that ratio by 4/h or more.
 * So the march takes only steps over which it changes by 1/h at most, and they shrink to nothing
 * at the first zero or singularity. */
#include <math.h>
#include <string.h>

#include "space/elimination.h"
#include "space/length.h"

enum { MOST_STEPS = 5000, MOST_FAR_BITS = 8192 };

/* With no limit given, the march ends after this many times the interval's scale. One that cannot
 * go on, as the functions oscillate or outgrow the precision, must have come the nearer distance.
 */
static const double HORIZON = 1e15, NEAR_HORIZON = 100;

/* For this many times the interval's length, the march also looks between its steps. */
static const double GUARDED = 10;

typedef struct {
  vl_system *system;
  vl_length_kind kind;
  double start, offset;
  slong most_bits; /* past these it is exhausted; 0 for the whole budget */
  bool exhausted;
  slong inverse_bits;
  arb_mat_t inverse, lu;
  bool regular; /* the pivots are there, and have the signs that they start with */
  long double ratios[VL_MAX_DIMENSION];
} probe;

/* d_s'/d_s, without the pole that every d_s has at the start. */
static vl_outcome read_ratios(probe *p, slong bits) {
  slong size = arb_mat_nrows(p->lu);
  vl_outcome outcome = VL_DONE;
  arb_t ratio;
  arb_init(ratio);
  p->regular = true;
  for (slong s = 1; s <= size; s++) {
    arb_srcptr pivot = arb_mat_entry(p->lu, s - 1, s - 1);
    p->regular &= arb_is_positive(pivot) == s % 2;
    arb_div(ratio, pivot + 1, pivot, bits);
    if (arb_rel_accuracy_bits(ratio) < 56 && !(vl_ball_radius(ratio) * p->offset < 1e-6))
      outcome = VL_LOOSE;
    p->ratios[s - 1] =
        (s + p->kind) * vl_ball_round_long(ratio) - s * (size - s) / (long double)p->offset;
  }
  arb_clear(ratio);
  return outcome;
}

static bool is_defined(const probe *p, const arb_t offset, slong bits) {
  arb_mat_t values;
  arb_mat_init(values, p->system->size, 1);
  vl_system_jets(values, p->system, p->start, offset, bits);
  bool defined = true;
  for (int i = 0; i < p->system->size; i++)
    defined = defined && arb_is_finite(arb_mat_entry(values, i, 0));
  arb_mat_clear(values);
  return defined;
}

static vl_outcome attempt(void *context, slong bits, vl_error *error) {
  probe *p = context;
  p->regular = false;
  p->exhausted = p->most_bits && bits > p->most_bits;
  if (bits < p->inverse_bits || p->exhausted)
    return p->exhausted ? VL_DONE : VL_LOOSE;
  vl_outcome outcome = VL_DONE;
  if (bits != p->inverse_bits)
    outcome = vl_system_invert_jets(p->inverse, p->system, p->start, bits, error);
  if (outcome != VL_DONE) /* a Wronskian that is zero to this many bits is zero */
    return outcome == VL_LOOSE && bits >= 4096 + 2 * vl_first_bits(p->system->size) ? VL_DONE
                                                                                    : outcome;
  p->inverse_bits = bits;
  arb_t offset;
  arb_init(offset);
  vl_ball_set_sum(offset, p->offset, 0x1p-70 * p->offset); /* so as never to hit a zero exactly */
  outcome = vl_eliminate(p->lu, p->system, p->inverse, p->start, offset, bits, error);
  if (outcome == VL_DONE)
    outcome = read_ratios(p, bits);
  else if (outcome == VL_LOOSE && !is_defined(p, offset, 4 * bits))
    outcome = VL_DONE;
  arb_clear(offset);
  return outcome;
}

/* How much of its allowance a step has used. */
static long double strain(const probe *p, const long double *before, double step) {
  long double most = p->regular ? 0 : INFINITY;
  for (slong s = 0; p->regular && s < arb_mat_nrows(p->lu); s++)
    most = fmaxl(most, step * fabsl(p->ratios[s] - before[s]));
  return most;
}

static bool march(probe *p, double own, double limit, bool exact, double *length, vl_error *error) {
  long double before[VL_MAX_DIMENSION] = {0};
  double scale = fmax(1, fmax(own, fabs(p->start))),
         end = fmin(limit, fmin(HORIZON * scale, 1e300));
  double x = 0, step = own / 8;
  *length = INFINITY;
  for (int steps = 0; x < end; steps++) {
    bool far = isinf(limit) && x > NEAR_HORIZON * scale;
    p->most_bits = far ? MOST_FAR_BITS : 0;
    if (steps > MOST_STEPS)
      return far || vl_fail(error, VL_PRECISION,
                            "the functions of %s vary too fast to tell where it stops being a "
                            "Chebyshev space; use a shorter interval",
                            vl_system_quote(p->system).text);
    p->offset = x + 1.01 * step < end ? x + step : end;
    if (!vl_refine(p->system->size, attempt, p, "the critical length", error))
      return false;
    if (p->exhausted)
      return true;
    /* The first step has no ratios to compare with, and gets half the allowance. */
    long double used = strain(p, before, p->offset - x) * (x == 0 ? 2 : 1);
    if (used <= 1 && x < GUARDED * own && !vl_system_is_gentle(p->system, p->start, x, p->offset))
      used = INFINITY;
    if (used <= 1) {
      x = p->offset;
      memcpy(before, p->ratios, sizeof before);
      step = fmin(used <= 0.25 ? 2 * step : step, fmax(own / 8, x < own ? 0 : x / 2));
    } else if (p->inverse_bits == 0 || (!exact && !p->regular) ||
               (step = (p->offset - x) / 2) < 1e-15 * x || step < 1e-300) {
      *length = x;
      return true;
    }
  }
  return true;
}

static void open_probe(probe *p, vl_system *system, vl_length_kind kind, double start) {
  *p = (probe){.system = system, .kind = kind, .start = start};
  arb_mat_init(p->inverse, system->size, system->size);
  arb_mat_init(p->lu, system->size - kind, system->size - kind + 1);
}

static void close_probe(probe *p) {
  arb_mat_clear(p->inverse);
  arb_mat_clear(p->lu);
}

bool vl_general_length(vl_system *system, vl_length_kind kind, double from, double to, double limit,
                       bool exact, double *length, vl_error *error) {
  bool of_piece = kind == VL_DESIGN && isfinite(limit);
  *length = INFINITY;
  if (of_piece && vl_system_knows(system, from, to, VL_FITS))
    return true;
  if (of_piece && vl_system_is_gentle(system, from, 0, to - from))
    vl_system_remember(system, from, to, VL_GENTLE);
  probe p;
  open_probe(&p, system, kind, from);
  bool ok = march(&p, to - from, limit, exact, length, error);
  close_probe(&p);
  if (ok && of_piece && isinf(*length))
    vl_system_remember(system, from, to, VL_FITS);
  return ok;
}

/* A march of even steps with a smaller allowance, which holds a circle's arc to a third of a turn.
 * Near the start, d_s is a power of x times the Wronskian at s/size of the way to x. */
bool vl_system_suits(vl_system *system, double from, double to, double start_rate, bool *suits,
                     vl_error *error) {
  probe p;
  open_probe(&p, system, VL_DESIGN, from);
  p.most_bits = 16 * vl_first_bits(system->size);
  int size = system->size - 1;
  long double before[VL_MAX_DIMENSION];
  for (int s = 1; s <= size; s++)
    before[s - 1] = start_rate * s / size;
  double step = (to - from) / VL_SUITING_STEPS;
  bool ok = true;
  *suits = true;
  for (int i = 1; *suits && i <= VL_SUITING_STEPS; i++) {
    p.offset = i * step;
    ok = vl_refine(system->size, attempt, &p, "the design length", error);
    *suits = ok && p.regular;
    for (int s = 1; *suits && s < size; s++)
      *suits = step * fabsl(p.ratios[s - 1] - before[s - 1]) <= fmin(1, s * (size - s) / 4.0);
    memcpy(before, p.ratios, sizeof before);
  }
  close_probe(&p);
  return ok;
}
