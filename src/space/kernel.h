/* The inner loops of evaluation, which work on many parameters at once. They are compiled for
 * several instruction sets; the best that the processor has is chosen on first use, unless the
 * environment's VOLUTE_SIMD ("portable", "avx2" or "avx512") names a lesser one. */
#ifndef VL_SPACE_KERNEL_H
#define VL_SPACE_KERNEL_H

#include "space/table.h"

enum {
  VL_BLOCK = 256, /* parameters in one call, at most */
  VL_SLACK = 32   /* a kernel may read and write this far past their count, in what is not `out` */
};

/* The basis at some parameters, as values[function][parameter]. */
typedef struct {
  double *values;
  size_t stride, count;
  int size;
} vl_block;

/* Control points as numbers[function][coordinate], of which `width` coordinates are used. */
typedef struct {
  const double *numbers;
  size_t stride, width;
} vl_net;

typedef struct {
  /* Steps first … first + count - 1 of those that divide [from, to] into `total` - 1 parts. */
  void (*steps)(double *u, size_t count, size_t first, size_t total, double from, double to);
  /* How many of the leading parameters lie in [from, to). */
  size_t (*run)(const double *u, size_t count, double from, double to);
  /* Fills the block, for parameters in [from, to]. */
  void (*basis)(const vl_block *block, const vl_table *table, const double *u, double from,
                double to);
  /* out[parameter · out_stride + coordinate], divided by divisors[parameter] unless that is NULL.
   */
  void (*blend)(double *out, size_t out_stride, const vl_block *block, vl_net net,
                const double *divisors);
  /* out[parameter][function]. */
  void (*transpose)(double *out, const vl_block *block);
} vl_kernels;

const vl_kernels *vl_choose_kernels(void);

#endif
