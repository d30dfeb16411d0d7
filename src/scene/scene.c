/* Places the camera, and finds how far the picture reaches. */
#include <float.h>

#include "base/error.h"
#include "mesh/face.h"
#include "scene/scene.h"

enum { LEAST_STEPS = 48, ZOOM_STEPS = 8, ZOOMS = 4 };
static const double CURVE_DENSITY = 8, SURFACE_DENSITY = 2;
static const double RADIANS_PER_DEGREE = 0.017453292519943295;

/* Points of one object; those of a shape are the nodes of a grid on one of its faces. */
typedef struct {
  vl_shape_face face;
  vl_mesh_grid grid;
  const vl_vector *points;
  int count;
} cloud;

typedef VL_LIST(cloud) clouds;

static cloud cloud_on(vl_arena *arena, vl_shape_face face, vl_mesh_grid grid) {
  return (cloud){face, grid, vl_face_sample(arena, &face, &grid, 0, 0),
                 vl_face_nodes(&face, &grid)};
}

/* A cloud that leaves the clip becomes the corners of the part of its box that is inside. */
static cloud confined(vl_arena *arena, cloud c, const vl_bounds *clip) {
  vl_bounds own = VL_EMPTY_BOUNDS;
  for (int k = 0; k < c.count; k++)
    own = vl_bounds_with(own, c.points[k]);
  if (vl_bounds_hold(*clip, own.low) && vl_bounds_hold(*clip, own.high))
    return c;
  vl_vector *corners = vl_arena_allocate(arena, 8, sizeof *corners);
  for (int k = 0; k < 8; k++)
    corners[k] = (vl_vector){vl_clamp(k & 1 ? own.high.x : own.low.x, clip->low.x, clip->high.x),
                             vl_clamp(k & 2 ? own.high.y : own.low.y, clip->low.y, clip->high.y),
                             vl_clamp(k & 4 ? own.high.z : own.low.z, clip->low.z, clip->high.z)};
  return (cloud){.points = corners, .count = 8};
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
  vl_mesh_grid grid = {0};
  if (object->kind == VL_OBJECT_CURVE)
    vl_axis_steps(arena, object->shape, 0, object->from, object->to, LEAST_STEPS, CURVE_DENSITY,
                  &grid.along[0]);
  else
    grid = vl_mesh_grid_even(arena, object->shape, LEAST_STEPS, SURFACE_DENSITY);
  for (int axis = 0; axis < vl_shape_rank(object->shape); axis++)
    add_ends(arena, object->shape, axis, &grid.along[axis]);
  vl_shape_face faces[VL_MOST_FACES];
  for (int i = 0, count = vl_faces_of(arena, object->shape, faces); i < count; i++)
    VL_PUSH(arena, *list, cloud_on(arena, faces[i], grid));
}

static void set_radius(vl_camera *camera, vl_vector stretch, double radius) {
  camera->radius = radius;
  camera->unit = vl_divide((vl_vector){radius, radius, radius}, stretch);
}

/* Centres the camera on the box about all points, with a radius that holds them. */
static void frame(vl_arena *arena, const cloud *list, int count, vl_vector stretch,
                  vl_camera *camera) {
  vl_bounds box = VL_EMPTY_BOUNDS;
  for (int i = 0; i < count; i++)
    for (int k = 0; k < list[i].count; k++)
      box = vl_bounds_with(box, list[i].points[k]);
  box = box.low.x <= box.high.x ? box : (vl_bounds){{0, 0, 0}, {0, 0, 0}};
  camera->center = vl_plus(vl_times(box.low, 0.5), vl_times(box.high, 0.5));
  set_radius(camera, stretch, 1);
  double radius = vl_largest(vl_divide(vl_minus(box.high, camera->center), camera->unit));
  vl_arena_check(arena,
                 radius < DBL_MAX / 64 ||
                     vl_fail(arena->error, VL_LIMIT,
                             "the scene is so large that its size overflows; scale it down"));
  if (radius < DBL_MIN)
    radius = vl_max(vl_largest(vl_divide(camera->center, camera->unit)), 1);
  set_radius(camera, stretch, radius);
  double farthest = 1;
  for (int i = 0; i < count; i++)
    for (int k = 0; k < list[i].count; k++)
      farthest = vl_max(farthest, vl_norm(vl_camera_view(camera, list[i].points[k])));
  set_radius(camera, stretch, radius * farthest);
}

static void check_finite(vl_arena *arena, const cloud *c) {
  for (int k = 0; k < c->count; k++)
    vl_arena_check(arena, vl_finite(c->points[k]) ||
                              vl_fail(arena->error, VL_INVALID,
                                      "a shape in the scene has a pole, or a point that is not "
                                      "finite; draw a range without it"));
}

/* The parameters between the neighbours of a node; the two sides of a joint are one node. */
static vl_mesh_grid grid_about(vl_arena *arena, const cloud *c, int node) {
  vl_mesh_grid grid = {0};
  double at[VL_MAX_RANK];
  vl_face_parameters(&c->face, &c->grid, node, at);
  for (int side = 0; side < 2 && side < vl_shape_rank(c->face.shape); side++) {
    int axis = c->face.axes[side];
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

/* The node of a cloud that is farthest left, down, right or up in the picture plane, for a side of
 * 0 to 3; and how far that way it is. */
typedef struct {
  int node;
  double reach;
} extreme;

static void find_extremes(const vl_scene *scene, const cloud *c, extreme sides[4]) {
  for (int side = 0; side < 4; side++)
    sides[side] = (extreme){0, -INFINITY};
  for (int k = 0; k < c->count; k++) {
    vl_vector p = vl_scene_project(scene, c->points[k]);
    const double reaches[4] = {-p.x, -p.y, p.x, p.y};
    for (int side = 0; side < 4; side++)
      sides[side] = reaches[side] > sides[side].reach ? (extreme){k, reaches[side]} : sides[side];
  }
}

/* The box about a cloud's object, by closing in on each extreme of a shape. */
static vl_box extent_of(vl_arena *arena, const vl_scene *scene, const cloud *whole) {
  extreme sides[4], near[4];
  find_extremes(scene, whole, sides);
  for (int side = 0; side < 4 && whole->face.shape; side++) {
    cloud c = *whole;
    for (int zoom = 0, node = sides[side].node; zoom < ZOOMS; zoom++, node = near[side].node) {
      c = cloud_on(arena, c.face, grid_about(arena, &c, node));
      find_extremes(scene, &c, near);
      sides[side].reach = vl_max(near[side].reach, sides[side].reach);
    }
  }
  return (vl_box){-sides[0].reach, -sides[1].reach, sides[2].reach, sides[3].reach};
}

typedef struct {
  vl_scene *scene;
  vl_view view;
} setup;

static void survey(vl_arena *arena, void *data) {
  vl_scene *scene = ((setup *)data)->scene;
  const vl_view *view = &((setup *)data)->view;
  clouds list = {0};
  for (int i = 0; i < scene->object_count; i++) {
    vl_arena_tick(arena);
    int first = list.count;
    add_clouds(arena, &scene->objects[i], &list);
    for (int k = first; k < list.count; k++) {
      check_finite(arena, &list.at[k]);
      if (view->clip && !scene->objects[i].unclipped)
        list.at[k] = confined(arena, list.at[k], view->clip);
    }
  }
  if (view->subject) {
    const vl_vector corners[2] = {view->subject->low, view->subject->high};
    frame(arena, &(cloud){.points = corners, .count = 2}, 1, view->stretch, &scene->camera);
  } else {
    frame(arena, list.at, list.count, view->stretch, &scene->camera);
  }
  vl_box extent = VL_NO_BOX;
  for (int i = 0; i < list.count; i++) {
    vl_arena_tick(arena);
    extent = vl_box_union(extent, extent_of(arena, scene, &list.at[i]));
  }
  /* What is seen end on has no extent but for rounding, which must not be enlarged to a page. */
  double least = 16 * vl_camera_roundoff(&scene->camera) * scene->camera.radius;
  if (!(extent.x1 - extent.x0 > least))
    extent.x0 = extent.x1 = extent.x0 <= extent.x1 ? extent.x0 : 0;
  if (!(extent.y1 - extent.y0 > least))
    extent.y0 = extent.y1 = extent.y0 <= extent.y1 ? extent.y0 : 0;
  scene->extent = extent;
}

bool vl_scene_init(vl_scene *scene, const vl_object *objects, int count, vl_view view,
                   vl_error *error) {
  *scene = (vl_scene){.objects = objects, .object_count = count, .camera.scale = 1};
  scene->clips = view.clip;
  scene->clip = view.clip ? *view.clip : scene->clip;
  vl_camera_aim(&scene->camera, view.eye, view.up);
  scene->camera.nearness = sin(view.perspective / 2 * RADIANS_PER_DEGREE);
  return vl_with_arena(survey, &(setup){scene, view}, error);
}

vl_vector vl_scene_project(const vl_scene *scene, vl_vector point) {
  const vl_camera *camera = &scene->camera;
  vl_vector seen = vl_camera_view(camera, point), flat = vl_camera_foreshorten(camera, seen);
  return vl_times((vl_vector){flat.x, flat.y, seen.z}, camera->radius);
}
