#include "shape/spline/inherit.h"

#include <stdlib.h>

#include "shape/spline/recover.h"
#include "space/spline/values.h"

/* A break that the source lacks gets the default. */
static void match_breaks(int *smoothness, const vl_axis *axis, const vl_spline_space *source,
                         bool reversed) {
  size_t count = axis->count;
  bool mirrored = reversed && count == source->count;
  bool whole =
      axis->breaks[0] == source->breaks[0] && axis->breaks[count] == source->breaks[source->count];
  for (size_t i = 1; i < count && (mirrored || !reversed); i++) {
    size_t index = mirrored ? count - i : vl_spline_space_locate(source, axis->breaks[i]);
    int most = vl_lower_degree(axis->spaces, count, i);
    bool found = mirrored || source->breaks[index] == axis->breaks[i];
    smoothness[i] = found ? FLINT_MIN(most, source->smoothness[index]) : most - 1;
  }
  if (reversed || whole)
    smoothness[0] = smoothness[count] =
        FLINT_MIN(source->smoothness[0], vl_lower_degree(axis->spaces, count, 0));
}

bool vl_shape_inherit_spline(vl_shape *result, const vl_shape *source, const int *origins,
                             unsigned reversed, vl_error *error) {
  if (!source->spline)
    return true;
  vl_aim aims[VL_MAX_RANK] = {{0}};
  bool ok = true;
  for (int a = 0; ok && a < result->rank; a++) {
    int origin = origins ? origins[a] : a;
    ok = (aims[a].smoothness = vl_plain_smoothness(result->axes + a, error));
    aims[a].likely = origin >= 0 ? source->spline->spaces[origin] : NULL;
    if (ok && aims[a].likely)
      match_breaks(aims[a].smoothness, result->axes + a, aims[a].likely, reversed >> a & 1);
  }
  vl_spline_release(result->spline);
  result->spline = ok ? vl_spline_recover(result, aims, error) : NULL;
  for (int a = 0; a < VL_MAX_RANK; a++)
    free(aims[a].smoothness);
  return result->spline;
}

vl_shape *vl_shape_keep_spline(vl_shape *result, const vl_shape *source, const int *origins,
                               vl_error *error) {
  if (result && vl_shape_inherit_spline(result, source, origins, 0, error))
    return result;
  vl_shape_release(result);
  return NULL;
}
