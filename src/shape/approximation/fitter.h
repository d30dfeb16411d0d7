/* Fits one polynomial patch to a function, and measures its error. */
#ifndef VL_SHAPE_APPROXIMATION_FITTER_H
#define VL_SHAPE_APPROXIMATION_FITTER_H

#include "base/arena.h"
#include "shape/approximation/stencil.h"

/* With no tolerance given, an error past this fraction of the diagonal is a failure. */
#define VL_WORST_DEFAULT 1e-3

/* A piece of one axis, and the given piece that it lies in. */
typedef struct {
  double from, to;
  size_t cell;
} vl_strip;

/* Looks for a feature that lies between the samples of a grid. Returns the axes along which it is
 * narrow, as bits, with a place on it in `at`; or 0. */
typedef unsigned (*vl_scout)(void *context, const vl_sample_grid *grid, double *at);

/* "u = 1, v = 2" */
typedef struct {
  char text[240];
} vl_position;

typedef struct {
  double error;              /* an estimate that errs high */
  double along[VL_MAX_RANK]; /* the part of it that each axis causes */
  double worst[VL_MAX_RANK]; /* where it is greatest */
  double net[];
} vl_patch;

typedef struct {
  vl_arena *arena;
  const vl_approximation *request;
  vl_scout scout; /* or NULL */
  /* Where a coordinate's sample lies, for a request that is part of a larger one; or NULL. */
  vl_position (*position)(void *context, const double *at, int coordinate);
  double tolerance; /* times the diagonal */
  double allowance; /* a distance that takes its place, unless it is 0 */
  vl_pattern patterns[VL_MAX_RANK];
  double witnesses[VL_MOST_WITNESSES]; /* further places to sample along one axis */
  int witness_count, witness_axis;

  double samples;     /* taken so far */
  double *low, *high; /* the bounds of the patches that resolve the function, as none does a pole */
  vl_stencil stencils[VL_MAX_RANK];
  VL_LIST(double) values, fitted[2];
  VL_LIST(long double) nets[2];
} vl_fitter;

void vl_fitter_init(vl_fitter *fitter, vl_arena *arena, const vl_approximation *request);

/* The patch over one strip of each axis, in the arena's memory. */
vl_patch *vl_fit_patch(vl_fitter *fitter, const vl_strip *strips);

/* About how many samples a patch takes, and the numbers in its net. */
double vl_fitter_patch_cost(const vl_fitter *fitter);
size_t vl_fitter_net_length(const vl_fitter *fitter);

/* The diagonal of those bounds; the error that rounding alone may cause; and the error that
 * a patch may have beside that. */
double vl_fitter_diagonal(const vl_fitter *fitter);
double vl_fitter_roundoff(const vl_fitter *fitter);
double vl_fitter_allowance(const vl_fitter *fitter);

vl_position vl_fitter_position(const vl_fitter *fitter, const double *at);

#endif
