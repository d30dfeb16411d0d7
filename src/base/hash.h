/* Gives numbers, from 0 in the order of their coming, to triples of integers. */
#ifndef VL_BASE_HASH_H
#define VL_BASE_HASH_H

#include "base/arena.h"
#include "base/vector.h"

typedef struct {
  int64_t a, b, c;
} vl_key;

/* All zeros is the empty table. */
typedef struct {
  VL_LIST(vl_key) keys;
  int *slots; /* a key's number + 1, or 0 */
  size_t slot_count;
} vl_hash;

/* Empties the table, and makes room for about this many keys. */
void vl_hash_reset(vl_arena *arena, vl_hash *table, int expected);
void vl_hash_free(vl_hash *table);

/* The key's number, which is the count of keys before the call if the key is new. */
int vl_hash_number(vl_arena *arena, vl_hash *table, vl_key key);

/* The cell that holds a point, in a lattice with this many cells to the unit. Round numbers are
 * far from the cells' walls, so points that differ by rounding seldom part. */
static inline vl_key vl_key_of(vl_vector point, double density) {
  const double far = 0x1p61, shift = 0.3819660112501051;
  vl_vector p = vl_plus(vl_times(point, density), (vl_vector){shift, shift, shift});
  return (vl_key){(int64_t)vl_clamp(p.x, -far, far) - (p.x < 0),
                  (int64_t)vl_clamp(p.y, -far, far) - (p.y < 0),
                  (int64_t)vl_clamp(p.z, -far, far) - (p.z < 0)};
}

#endif
