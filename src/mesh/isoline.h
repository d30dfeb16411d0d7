/* A curve, or a line of a surface or a volume along which one parameter varies, as chords. */
#ifndef VL_MESH_ISOLINE_H
#define VL_MESH_ISOLINE_H

#include "mesh/face.h"

typedef struct {
  const vl_shape *shape; /* with 3 coordinates */
  int axis;
  double at[VL_MAX_RANK]; /* the other parameters */
} vl_isoline;

bool vl_isoline_points(const vl_isoline *line, const double *parameters, size_t count,
                       vl_vector *points, vl_error *error);

/* In memory of the arena. No chord spans a tear, which is a step for which vl_is_crease holds. */
typedef struct {
  vl_numbers parameters;
  vl_vector *points;
  bool coarse; /* more than the allowed number of chords would be needed */
} vl_chords;

/* Chords whose middles are within the metric's tolerance of the points half way between their
 * parameters. */
vl_chords vl_isoline_chords(vl_arena *arena, const vl_metric *metric, const vl_isoline *line,
                            double from, double to, int most);
void vl_chords_free(vl_chords *chords);

#endif
