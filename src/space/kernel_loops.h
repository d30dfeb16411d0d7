/* The kernels for one instruction set. kernel.c defines LANES, TARGET and OWN before each use. */

typedef double OWN(vector) __attribute__((vector_size(8 * LANES), aligned(8), may_alias));
typedef long long OWN(mask) __attribute__((vector_size(8 * LANES), aligned(8)));
#define vector OWN(vector)
#define mask OWN(mask)
#define AT(pointer) (*(vector *)(pointer))
#define SELECT(where, a, b) ((vector)(((where) & (mask)(a)) | (~(where) & (mask)(b))))

TARGET static void OWN(steps)(double *u, size_t count, size_t first, size_t total, double from,
                              double to) {
  vector index = {0}, end = index + to;
  for (int lane = 0; lane < LANES; lane++)
    index[lane] = (double)(first + (size_t)lane);
  double last = (double)(total - 1);
  for (size_t p = 0; p < count; p += LANES, index += LANES) {
    vector at = from + (to - from) * index / last;
    AT(u + p) = SELECT((at < end) & (index < last), at, end);
  }
}

TARGET ALWAYS_INLINE bool OWN(all)(mask flags) {
#if LANES == 8
  return _mm512_movepi64_mask((__m512i)flags) == 0xff;
#elif LANES == 4
  return _mm256_movemask_pd((__m256d)flags) == 0xf;
#else
  return flags[0] & flags[1];
#endif
}

TARGET static size_t OWN(run)(const double *u, size_t count, double from, double to) {
  size_t p = 0;
  while (p + LANES <= count && OWN(all)((AT(u + p) >= from) & (AT(u + p) < to)))
    p += LANES;
  while (p < count && u[p] >= from && u[p] < to)
    p++;
  return p;
}

/* The basis at `ways` vectors of x; several at once keep the multipliers busy. Row s of the values
 * is `step` after row s - 1. */
TARGET ALWAYS_INLINE void OWN(basis_vectors)(double *values, ptrdiff_t step, const vl_table *table,
                                             const vl_table_piece *piece, const double *at,
                                             const int ways) {
  const vector zero = {0}, one = zero + 1;
  const int n = table->size - 1, order = table->order, terms = piece->terms;
  vector x[4], y[4], power[4], sum[4];
#define EACH_WAY _Pragma("GCC unroll 4") for (int w = 0; w < ways; w++)
  EACH_WAY {
    x[w] = AT(at + w * LANES);
    y[w] = (x[w] - piece->centre) * piece->scale;
    power[w] = one;
  }
  for (int s = n; s >= 0; s--)
    EACH_WAY {
      if (n - s > order)
        power[w] -= power[w] * x[w]; /* 1 - x would be rounded once and then raised */
      AT(values + s * step + w * LANES) = power[w];
    }
  EACH_WAY power[w] = one;
  const double *c = piece->coefficients;
  for (int s = 0; s <= n; s++, c += terms, values += step) {
    EACH_WAY sum[w] = zero + c[0];
    for (int k = 1; k < terms; k++)
      EACH_WAY sum[w] = sum[w] * y[w] + c[k];
    EACH_WAY {
      if (s > order)
        power[w] *= x[w];
      vector value = sum[w] * AT(values + w * LANES) * power[w];
      if (order == 0)
        value = SELECT(value < one, SELECT(value > zero, value, zero), one);
      AT(values + w * LANES) = value + zero; /* no -0 */
    }
  }
#undef EACH_WAY
}

TARGET static void OWN(basis)(const vl_block *block, const vl_table *table, const double *u,
                              double from, double to) {
  double x[2][VL_BLOCK + VL_SLACK], scale = 1 / (to - from);
  size_t count = block->count, p = 0;
  for (; p + LANES <= count; p += LANES) {
    AT(x[0] + p) = (AT(u + p) - from) * scale;
    AT(x[1] + p) = (to - AT(u + p)) * scale;
  }
  for (; p < count; p++) {
    x[0][p] = (u[p] - from) * scale;
    x[1][p] = (to - u[p]) * scale;
  }
  AT(x[0] + count) = AT(x[1] + count) = (vector){0};
  for (p = 0; p < count;) {
    int side = x[0][p] >= 0.5;
    const vl_table_piece *piece = find_piece(table, side, x[side][p]);
    size_t end = OWN(run)(x[0] + p, count - p, side ? 0.5 : 0, side ? INFINITY : 0.5);
    end = OWN(run)(x[side] + p, end, piece->from, piece->to);
    end = p + (end ? end : 1);
    ptrdiff_t step = side ? -(ptrdiff_t)block->stride : (ptrdiff_t)block->stride;
    double *values = block->values + (side ? (size_t)(table->size - 1) * block->stride : 0);
    for (; p + 3 * LANES < end; p += 4 * LANES)
      OWN(basis_vectors)(values + p, step, table, piece, x[side] + p, 4);
    for (; p < end; p += LANES)
      OWN(basis_vectors)(values + p, step, table, piece, x[side] + p, 1);
    p = end;
  }
}

/* Stores `width` vectors of coordinates as points. */
TARGET ALWAYS_INLINE void OWN(store_points)(double *out, size_t out_stride, const vector *sum,
                                            const int width, size_t lanes) {
#if !defined(__clang__) /* which has no shuffle by a computed mask */
  if (lanes >= LANES && out_stride == (size_t)width) {
    _Pragma("GCC unroll 3") for (int k = 0; k < width; k++) {
      mask first_two = {0}, third = {0};
      _Pragma("GCC unroll 8") for (int lane = 0; lane < LANES; lane++) {
        int point = (k * LANES + lane) / width, c = (k * LANES + lane) % width;
        first_two[lane] = point + (c == 1) * LANES;
        third[lane] = c == 2 ? point + LANES : lane;
      }
      AT(out + k * LANES) =
          __builtin_shuffle(__builtin_shuffle(sum[0], sum[1], first_two), sum[2], third);
    }
    return;
  }
#endif
  double numbers[3][LANES]; /* indexing the vectors themselves would keep them out of registers */
  _Pragma("GCC unroll 3") for (int c = 0; c < width; c++) AT(numbers[c]) = sum[c];
  for (size_t lane = 0; lane < lanes && lane < LANES; lane++)
    for (int c = 0; c < width; c++)
      out[lane * out_stride + (size_t)c] = numbers[c][lane];
}

TARGET ALWAYS_INLINE void OWN(blend_some)(double *out, size_t out_stride, const vl_block *block,
                                          vl_net net, const double *divisors, const int width) {
  const size_t count = block->count, stride = block->stride;
  const int size = block->size;
  for (size_t p = 0; p < count; p += LANES) {
    vector sum[3] = {{0}, {0}, {0}};
    const double *values = block->values + p, *point = net.numbers;
    for (int i = 0; i < size; i++, values += stride, point += net.stride)
      _Pragma("GCC unroll 3") for (int c = 0; c < width; c++) sum[c] += AT(values) * point[c];
    if (divisors)
      _Pragma("GCC unroll 3") for (int c = 0; c < width; c++) sum[c] /= AT(divisors + p);
    OWN(store_points)(out + p * out_stride, out_stride, sum, width, count - p);
  }
}

TARGET static void OWN(blend)(double *out, size_t out_stride, const vl_block *block, vl_net net,
                              const double *divisors) {
  for (; net.width >= 3; net.width -= 3, net.numbers += 3, out += 3)
    OWN(blend_some)(out, out_stride, block, net, divisors, 3);
  if (net.width == 2)
    OWN(blend_some)(out, out_stride, block, net, divisors, 2);
  if (net.width == 1)
    OWN(blend_some)(out, out_stride, block, net, divisors, 1);
}

TARGET static void OWN(transpose)(double *out, const vl_block *block) {
  const size_t size = (size_t)block->size, count = block->count, stride = block->stride;
  for (size_t p = 0; p < count; p++)
    for (size_t i = 0; i < size; i++)
      out[p * size + i] = block->values[i * stride + p];
}

static const vl_kernels OWN(kernels) = {OWN(steps), OWN(run), OWN(basis), OWN(blend),
                                        OWN(transpose)};

#undef vector
#undef mask
#undef AT
#undef SELECT
#undef LANES
#undef TARGET
#undef OWN
