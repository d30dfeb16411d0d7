#include "space/kernel.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))

static const vl_table_piece *find_piece(const vl_table *table, int side, double x) {
  int low = 0, high = table->counts[side] - 1;
  while (low < high) {
    int middle = (low + high) / 2;
    if (x < table->pieces[side][middle].to)
      high = middle;
    else
      low = middle + 1;
  }
  return table->pieces[side] + low;
}

#define LANES 2
#define TARGET
#define OWN(name) name##_portable
#include "space/kernel_loops.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define LANES 4
#define TARGET __attribute__((target("avx2,fma")))
#define OWN(name) name##_avx2
#include "space/kernel_loops.h" // NOLINT(readability-duplicate-include)

#define LANES 8
#define TARGET __attribute__((target("avx512f,avx512dq,fma")))
#define OWN(name) name##_avx512
#include "space/kernel_loops.h" // NOLINT(readability-duplicate-include)
#endif

static const vl_kernels *best_kernels(void) {
#if defined(__x86_64__)
  const char *asked = getenv("VOLUTE_SIMD");
  if (asked && strcmp(asked, "portable") == 0)
    return &kernels_portable;
  if (__builtin_cpu_supports("avx512dq") && !(asked && strcmp(asked, "avx2") == 0))
    return &kernels_avx512;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return &kernels_avx2;
#endif
  return &kernels_portable;
}

const vl_kernels *vl_choose_kernels(void) {
  static const vl_kernels *_Atomic chosen;
  if (!chosen)
    chosen = best_kernels();
  return chosen;
}
