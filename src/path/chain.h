/* Joins directed segments, head to tail, into polylines. */
#ifndef VL_PATH_CHAIN_H
#define VL_PATH_CHAIN_H

#include "base/hash.h"

typedef struct {
  vl_vector from, to;
  double tolerance; /* pt: how closely a drawn curve must follow it */
} vl_chain_link;

typedef struct {
  vl_vector at;
  double tolerance; /* of the segment that ends here */
} vl_chain_sample;

/* Reusable; all zeros is a good start. Chain i is samples[starts[i]] up to samples[starts[i + 1]].
 */
typedef struct {
  VL_LIST(vl_chain_link) links;
  VL_LIST(vl_chain_sample) samples;
  vl_indices starts;
  vl_hash places;
  vl_indices heads, tails, next, first, surplus;
} vl_chains;

/* Turns the links into chains, and empties their list. If `closed`, the links bound an area, so
 * that any gap is rounding and is bridged; each chain then ends where it starts. */
void vl_chains_join(vl_arena *arena, vl_chains *chains, bool closed);

#endif
