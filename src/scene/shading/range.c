/* What a caller may ask of a quantity: its values, and the range that is worth a colour map. */
#include <string.h>

#include "scene/scene.h"
#include "scene/shading/quantity.h"
#include "scene/tessellation/clip.h"

enum { FACE_STEPS = 48, POLYGON_STEPS = 16 };
/* Curvatures and logarithms may have poles. Where the values on this fraction of the area, at
 * either end, stretch the range of the others by more than the factor, they are left off. */
static const double TAIL = 0.04, STRETCH = 1;
/* Beside their size, values that differ this little are one constant: curvatures, and others. */
static const double SAME_CURVATURE = 1e-6, SAME = 1e-14;

typedef struct {
  double value, area;
} sample;

typedef struct {
  vl_arena *arena;
  const vl_object *object;
  vl_quantity quantity;
  const vl_bounds *clip;
  vl_measurer measurer;
  VL_LIST(sample) samples;
  double *range;
} survey;

static void note(survey *s, double value, double area) {
  if (isfinite(value))
    VL_PUSH(s->arena, s->samples, (sample){value, area});
}

/* Notes the value at a node; with a clip, those at the ends of what it leaves of the step from
 * there to another node. */
static void note_step(survey *s, const vl_vector *points, const double *values, int from, int to,
                      double area) {
  double span[2] = {0, 1};
  if (s->clip && !vl_clip_span(s->clip, points[from], points[to], span))
    return;
  double change = values[to] - values[from];
  note(s, span[0] > 0 ? values[from] + change * span[0] : values[from], area);
  if (span[1] < 1)
    note(s, values[from] + change * span[1], 0);
}

static void sample_shape(survey *s, const vl_shape *shape) {
  vl_shape_face faces[VL_MOST_FACES];
  vl_mesh_grid grid = vl_mesh_grid_even(s->arena, shape, FACE_STEPS, 2);
  for (int k = vl_faces_of(s->arena, shape, faces) - 1; k >= 0; k--) {
    const double *values =
        vl_quantity_on_face(s->arena, s->quantity, s->measurer, &faces[k], &grid);
    const vl_vector *p = vl_face_sample(s->arena, &faces[k], &grid, 0, 0);
    int count = vl_face_nodes(&faces[k], &grid), columns = vl_face_size(&faces[k], &grid, 1);
    double size = 0; /* a unit in which no area overflows */
    for (int i = 0; i < count; i++)
      size = vl_max(vl_largest(vl_minus(p[i], p[0])), size);
    for (int i = 0; i < count; i++) {
      int down = i < columns ? i + columns : i - columns, along = i % columns == 0 ? i + 1 : i - 1;
      double area = vl_norm(vl_cross(vl_times(vl_minus(p[down], p[i]), 1 / size),
                                     vl_times(vl_minus(p[along], p[i]), 1 / size)));
      note_step(s, p, values, i, down, size > 0 ? area : 1);
      if (s->clip)
        note_step(s, p, values, i, along, 0);
    }
  }
}

/* On the spokes from the mean of a polygon's corners to its sides. */
static void sample_polygon(survey *s, const vl_object *polygon) {
  vl_vector middle = {0, 0, 0};
  int count = polygon->point_count, parts = 1 + 4 * POLYGON_STEPS / count;
  for (int i = 0; i < count; i++)
    middle = vl_plus(middle, vl_times(polygon->points[i], 1.0 / count));
  for (int i = 0; i < count * parts; i++) {
    vl_vector from = middle,
              to = vl_mix(polygon->points[i / parts], polygon->points[(i / parts + 1) % count],
                          (double)(i % parts) / parts);
    if (s->clip && !vl_clip_ends(s->clip, &from, &to))
      continue;
    for (int k = 0; k <= POLYGON_STEPS; k++) {
      vl_vector point = vl_mix(to, from, (double)k / POLYGON_STEPS);
      note(s, vl_quantity_on_flat(s->arena, s->quantity, s->measurer, point, NULL), 1);
    }
  }
}

static double quantile(const survey *s, double fraction) {
  double left = 0;
  for (int i = 0; i < s->samples.count; i++)
    left += fraction * s->samples.at[i].area;
  int i = 0;
  while (i + 1 < s->samples.count && (left -= s->samples.at[i].area) > 0)
    i++;
  return s->samples.at[i].value;
}

static void find_range(vl_arena *arena, void *data) {
  survey *s = data;
  s->arena = arena;
  if (s->object->shape)
    sample_shape(s, s->object->shape);
  else
    sample_polygon(s, s->object);
  if (s->samples.count == 0)
    return;
  VL_SORT(s->samples, vl_rising);
  double low = s->samples.at[0].value, high = s->samples.at[s->samples.count - 1].value;
  bool curvature = s->quantity.kind == VL_BY_CURVATURE, logarithmic = s->quantity.logarithmic;
  if (curvature || logarithmic) {
    double first = quantile(s, TAIL), last = quantile(s, 1 - TAIL);
    low = first - low > STRETCH * (last - first) ? first : low;
    high = high - last > STRETCH * (last - first) ? last : high;
  }
  low = logarithmic ? exp(low) : low;
  high = logarithmic ? exp(high) : high;
  if (high - low <= vl_max(fabs(low), fabs(high)) * (curvature ? SAME_CURVATURE : SAME))
    low = high = low / 2 + high / 2;
  s->range[0] = low;
  s->range[1] = high;
}

bool vl_quantity_range(const vl_object *object, vl_quantity quantity, const vl_bounds *clip,
                       vl_measurer measurer, double range[2], vl_error *error) {
  range[0] = INFINITY;
  range[1] = -INFINITY;
  survey s = {NULL, object, quantity, clip, measurer, {0}, range};
  return vl_with_arena(find_range, &s, error);
}

typedef struct {
  vl_quantity quantity;
  vl_measurer measurer;
  const vl_shape_face *face;
  const vl_mesh_grid *grid;
  double *values;
} request;

static void find_values(vl_arena *arena, void *data) {
  const request *r = data;
  memcpy(r->values, vl_quantity_on_face(arena, r->quantity, r->measurer, r->face, r->grid),
         vl_face_nodes(r->face, r->grid) * sizeof *r->values);
}

bool vl_quantity_values(vl_quantity quantity, vl_measurer measurer, const vl_shape_face *face,
                        const vl_mesh_grid *grid, double *values, vl_error *error) {
  return vl_with_arena(find_values, &(request){quantity, measurer, face, grid, values}, error);
}
