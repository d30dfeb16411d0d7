#include "query/level_set/field.h"

#include <float.h>

double vl_transect_at(void *transect, double x) {
  vl_transect *line = transect;
  const vl_level_field *field = line->tracer->field;
  vl_arena *arena = line->tracer->arena;
  double value = NAN;
  line->at[line->axis] = x;
  vl_arena_tick(arena);
  vl_arena_check(arena, field->sample(field->context, (const double *[]){line->at, line->at + 1},
                                      (size_t[]){1, 1}, line->accuracy, &value, arena->error));
  return value;
}

void vl_tracer_point(const vl_tracer *tracer, const double at[2], vl_real *point) {
  double own[VL_MAX_COORDINATES];
  const vl_shape *surface = tracer->field->surface;
  if (surface)
    vl_arena_check(tracer->arena, vl_shape_at(surface, at, NULL, own, tracer->arena->error));
  for (int c = 0; c < tracer->dimension; c++)
    point[c] = surface ? own[c] : at[c > 0];
}

double vl_leaf_roundoff(const vl_tracer *tracer, const vl_leaf *leaf) {
  double sum = 0;
  for (int a = 0; a < 2; a++)
    sum += fabs(leaf->slopes[a]) *
           ((fabs(leaf->box.from[a]) + leaf->unit[a]) / (leaf->box.to[a] - leaf->box.from[a]));
  return tracer->field->roundoff + 4 * DBL_EPSILON * sum;
}
