/* Finds the narrow features of formulas that samples step over. Only a few kinds of node can make
 * one out of smooth operands, and its enclosure then reaches far beyond its samples. */
#ifndef VL_SHAPE_CONVERSION_SPIKES_H
#define VL_SHAPE_CONVERSION_SPIKES_H

#include "formula/evaluate/program.h"
#include "volute.h"

enum { VL_MOST_WATCHED = 256 };

typedef struct {
  int rank, count;
  const vl_formula *nodes[VL_MOST_WATCHED];
  vl_program *program; /* of the nodes; NULL if there are none */
  double *values;
  double budget; /* steps of enclosures */
} vl_spike_search;

/* The formulas must outlive the search. */
bool vl_spike_search_init(vl_spike_search *search, const vl_formula *const *formulas, int count,
                          int rank, vl_error *error);
void vl_spike_search_clear(vl_spike_search *search);

/* As a vl_scout. */
unsigned vl_find_spike(vl_spike_search *search, const vl_sample_grid *grid, double *at);

#endif
