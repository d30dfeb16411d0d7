/* Shapes from any formula, and from any function. */
#ifndef VL_API_CONVERT_H
#define VL_API_CONVERT_H

#include "volute.h"

enum { VL_MAX_APPROXIMATE_DEGREE = 32 };

typedef struct {
  const double *parameters[VL_MAX_RANK]; /* rising, along each axis */
  size_t counts[VL_MAX_RANK];
  size_t cell[VL_MAX_RANK]; /* the given piece that holds the whole grid, ends included */
} vl_grid;

/* Fills points[i][j][k][coordinate], or fails. A NaN is replaced by a value just beside it, if
 * there is one. */
typedef bool (*vl_sampler)(void *context, const vl_grid *grid, double *points, vl_error *error);

typedef struct {
  int rank, dimension;
  vl_sampler sample;
  void *context;
  /* pieces + 1 rising values along each axis: the range, and any kinks. They all stay breaks. */
  const double *breaks[VL_MAX_RANK];
  size_t pieces[VL_MAX_RANK];
  /* Times the diagonal of the bounds; it is met, or the call fails. 0 asks for 1e-12 for a curve
   * and else 1e-6, or as near as the budget allows, and fails past 1e-3. */
  double tolerance;
  int degree;                     /* of every piece; 0 to have it chosen */
  const char *names[VL_MAX_RANK]; /* of the parameters, for messages; NULL for u, v, w */
} vl_approximation;

/* Polynomial pieces that follow a function, and join wherever it is continuous. */
VL_API vl_shape *vl_shape_approximate(const vl_approximation *request, vl_error *error);

typedef enum { VL_EXACT_IF_POSSIBLE, VL_EXACT, VL_APPROXIMATE } vl_exactness;

typedef struct {
  const vl_formula *const *coordinates;
  int dimension;
  bool divided; /* by the denominator, which is not read otherwise */
  const vl_formula *denominator;
  int rank;
  /* A range with a space asks for an exact shape in it. Where no one space serves an axis, its
   * `pieces` equal parts may each be cut further. */
  vl_range ranges[VL_MAX_RANK];
  vl_exactness exactness;
  double tolerance; /* this and the degree serve an approximate shape, as in vl_approximation */
  int degree;
} vl_conversion;

/* The shape of any formulas that are finite on their ranges. It is that of vl_shape_from_formulas
 * where there is one; else it has exact pieces that differ in space, or polynomial ones. */
VL_API vl_shape *vl_shape_convert(const vl_conversion *request, vl_error *error);

#endif
