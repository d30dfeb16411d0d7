/* Places the camera, and finds how far the picture reaches. */
#include <float.h>

#include "base/error.h"
#include "scene/scene.h"
#include "scene/tessellation/sheet.h"

enum { LEAST_STEPS = 48, ZOOM_STEPS = 8, ZOOMS = 4 };
static const double CURVE_DENSITY = 8, SURFACE_DENSITY = 2;
static const double RADIANS_PER_DEGREE = 0.017453292519943295;

/* Points of one thing; those of a shape are the nodes of a grid on one of its sheets. */
typedef struct {
  vl_sheet sheet;
  vl_grid grid;
  const vl_vector *points;
  int count;
} cloud;

typedef VL_LIST(cloud) clouds;

static cloud cloud_on(vl_arena *arena, vl_sheet sheet, vl_grid grid) {
  return (cloud){sheet, grid, vl_sheet_sample(arena, &sheet, &grid, 0, 0),
                 vl_sheet_size(&sheet, &grid, 0) * vl_sheet_size(&sheet, &grid, 1)};
}

/* Pieces need not meet, so the end of each is sampled as well as the start of the next. */
static void add_ends(vl_arena *arena, const vl_shape *shape, int axis, vl_numbers *steps) {
  const double *breaks = vl_shape_breaks(shape, axis);
  double from = steps->at[0], to = steps->at[steps->count - 1];
  for (size_t i = 1, count = vl_shape_piece_count(shape, axis); i < count; i++)
    if (breaks[i] > from && breaks[i] <= to)
      VL_PUSH(arena, *steps, nextafter(breaks[i], -INFINITY));
  VL_SORT(*steps, vl_rising);
}

static void add_clouds(vl_arena *arena, const vl_object *object, clouds *list) {
  if (!object->shape) {
    VL_PUSH(arena, *list, (cloud){.points = object->points, .count = object->point_count});
    return;
  }
  vl_grid grid = {0};
  if (object->kind == VL_CURVE)
    vl_axis_steps(arena, object->shape, 0, object->from, object->to, LEAST_STEPS, CURVE_DENSITY,
                  &grid.along[0]);
  else
    grid = vl_grid_even(arena, object->shape, LEAST_STEPS, SURFACE_DENSITY);
  for (int axis = 0; axis < vl_shape_rank(object->shape); axis++)
    add_ends(arena, object->shape, axis, &grid.along[axis]);
  vl_sheet sheets[VL_MOST_SHEETS];
  for (int i = 0, count = vl_sheets_of(arena, object->shape, sheets); i < count; i++)
    VL_PUSH(arena, *list, cloud_on(arena, sheets[i], grid));
}

/* Centres the camera on the box about all points, with a radius that holds them. */
static void frame(vl_arena *arena, const clouds *list, vl_camera *camera) {
  vl_vector low = {DBL_MAX, DBL_MAX, DBL_MAX}, high = vl_times(low, -1);
  for (int i = 0; i < list->count; i++)
    for (int k = 0; k < list->at[i].count; k++) {
      vl_vector p = list->at[i].points[k];
      vl_arena_check(arena,
                     vl_finite(p) || vl_fail(arena->error, VL_INVALID,
                                             "a shape in the scene has a pole, or a point that "
                                             "is not finite; draw a range without it"));
      low = (vl_vector){vl_min(low.x, p.x), vl_min(low.y, p.y), vl_min(low.z, p.z)};
      high = (vl_vector){vl_max(high.x, p.x), vl_max(high.y, p.y), vl_max(high.z, p.z)};
    }
  camera->center = vl_plus(vl_times(low, 0.5), vl_times(high, 0.5));
  camera->radius = low.x <= high.x ? vl_largest(vl_minus(high, camera->center)) : 0;
  vl_arena_check(arena,
                 camera->radius < DBL_MAX / 64 ||
                     vl_fail(arena->error, VL_LIMIT,
                             "the scene is so large that its size overflows; scale it down"));
  if (camera->radius < DBL_MIN)
    camera->radius = vl_max(vl_largest(camera->center), 1);
  double farthest = 1;
  for (int i = 0; i < list->count; i++)
    for (int k = 0; k < list->at[i].count; k++)
      farthest = vl_max(farthest, vl_norm(vl_camera_view(camera, list->at[i].points[k])));
  camera->radius *= farthest;
}

/* The parameters between the neighbours of a node; the two sides of a joint are one node. */
static vl_grid grid_about(vl_arena *arena, const cloud *c, int node) {
  vl_grid grid = {0};
  double at[VL_MAX_RANK];
  vl_sheet_parameters(&c->sheet, &c->grid, node, at);
  for (int side = 0; side < 2 && side < vl_shape_rank(c->sheet.shape); side++) {
    int axis = c->sheet.axes[side];
    const vl_numbers *old = &c->grid.along[axis];
    double from = at[axis], to = from;
    double before = nextafter(from, -INFINITY), after = nextafter(to, INFINITY);
    for (int i = 0; i < old->count && to <= after; i++) {
      from = old->at[i] < before ? old->at[i] : from;
      to = vl_max(old->at[i], to);
    }
    for (int k = 0; k <= ZOOM_STEPS; k++)
      VL_PUSH(arena, grid.along[axis], vl_min(from + (to - from) / ZOOM_STEPS * k, to));
  }
  return grid;
}

/* How far a cloud's thing reaches in a direction of the picture plane. */
static double reach(vl_arena *arena, const vl_scene *scene, cloud c, vl_vector direction) {
  double farthest = -INFINITY;
  for (int zoom = 0;; zoom++) {
    double best = -INFINITY;
    int node = 0;
    for (int k = 0; k < c.count; k++) {
      double along = vl_dot(vl_scene_project(scene, c.points[k]), direction);
      node = along > best ? k : node;
      best = vl_max(along, best);
    }
    farthest = vl_max(best, farthest);
    if (!c.sheet.shape || zoom == ZOOMS)
      return farthest;
    c = cloud_on(arena, c.sheet, grid_about(arena, &c, node));
  }
}

static void survey(vl_arena *arena, void *context) {
  vl_scene *scene = context;
  clouds list = {0};
  for (int i = 0; i < scene->object_count; i++) {
    vl_arena_tick(arena);
    add_clouds(arena, &scene->objects[i], &list);
  }
  frame(arena, &list, &scene->camera);
  vl_box extent = VL_NO_BOX;
  for (int i = 0; i < list.count; i++) {
    vl_arena_tick(arena);
    extent = vl_box_union(extent, (vl_box){-reach(arena, scene, list.at[i], (vl_vector){-1, 0, 0}),
                                           -reach(arena, scene, list.at[i], (vl_vector){0, -1, 0}),
                                           reach(arena, scene, list.at[i], (vl_vector){1, 0, 0}),
                                           reach(arena, scene, list.at[i], (vl_vector){0, 1, 0})});
  }
  /* What is seen end on has no extent but for rounding, which must not be enlarged to a page. */
  double least = 16 * vl_camera_noise(&scene->camera) * scene->camera.radius;
  if (!(extent.x1 - extent.x0 > least))
    extent.x0 = extent.x1 = extent.x0 <= extent.x1 ? extent.x0 : 0;
  if (!(extent.y1 - extent.y0 > least))
    extent.y0 = extent.y1 = extent.y0 <= extent.y1 ? extent.y0 : 0;
  scene->extent = extent;
}

bool vl_scene_init(vl_scene *scene, const vl_object *objects, int count, vl_view view,
                   vl_error *error) {
  *scene = (vl_scene){.objects = objects, .object_count = count, .camera.scale = 1};
  vl_camera_aim(&scene->camera, view.eye, view.up);
  scene->camera.nearness = sin(view.perspective / 2 * RADIANS_PER_DEGREE);
  vl_arena arena = {0};
  bool done = vl_arena_run(&arena, survey, scene, error);
  vl_arena_clear(&arena);
  return done;
}

vl_vector vl_scene_project(const vl_scene *scene, vl_vector point) {
  const vl_camera *camera = &scene->camera;
  vl_vector seen = vl_camera_view(camera, point), flat = vl_camera_foreshorten(camera, seen);
  return vl_times((vl_vector){flat.x, flat.y, seen.z}, camera->radius);
}
