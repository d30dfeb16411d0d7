/* From the scene to the page, in two steps. The view's coordinates point right, up and at the
 * viewer, and the scene fills about their unit ball, whatever its own size and place. The page's
 * are in pt, with y down and z growing towards the viewer. Both steps keep planes flat. */
#ifndef VL_SCENE_CAMERA_H
#define VL_SCENE_CAMERA_H

#include "mesh/metric.h"

typedef struct {
  vl_vector center, right, up, back;
  double radius;   /* the view's unit, in the stretched scene's */
  vl_vector unit;  /* the same along each axis of the scene itself */
  double nearness; /* 1 / the distance of the eye in the view; 0 is orthographic */
  double scale;    /* pt to the view's unit */
  vl_point2 origin;
} vl_camera;

/* Turns the camera to look from the direction `eye`. If `up` is along it, y is up instead, or z. */
void vl_camera_aim(vl_camera *camera, vl_vector eye, vl_vector up);

static inline vl_vector vl_camera_rotate(const vl_camera *camera, vl_vector step) {
  return (vl_vector){vl_dot(step, camera->right), vl_dot(step, camera->up),
                     vl_dot(step, camera->back)};
}

static inline vl_vector vl_camera_view(const vl_camera *camera, vl_vector point) {
  return vl_camera_rotate(camera, vl_divide(vl_minus(point, camera->center), camera->unit));
}

/* The direction from a point of the view to the eye, of about unit length. */
static inline vl_vector vl_camera_ray(const vl_camera *camera, vl_vector seen) {
  return vl_minus((vl_vector){0, 0, 1}, vl_times(seen, camera->nearness));
}

/* A point of the view in perspective. What is level with the eye or behind it goes far out. */
static inline vl_vector vl_camera_foreshorten(const vl_camera *camera, vl_vector seen) {
  return vl_times(seen, 1 / vl_max(1 - seen.z * camera->nearness, 1e-6));
}

static inline vl_vector vl_camera_page(const vl_camera *camera, vl_vector seen) {
  vl_vector p = vl_times(vl_camera_foreshorten(camera, seen), camera->scale);
  return (vl_vector){camera->origin.x + p.x, camera->origin.y - p.y, p.z};
}

static inline vl_vector vl_camera_place(const vl_camera *camera, vl_vector point) {
  return vl_camera_page(camera, vl_camera_view(camera, point));
}

/* How far, in pt, rounding in the scene's coordinates may move a point. */
double vl_camera_roundoff(const vl_camera *camera);

#endif
