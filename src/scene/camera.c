#include "scene/camera.h"

#include <float.h>

static const double PARALLEL = 1e-9; /* the sine of an angle that counts as none */

/* Safe from overflow and underflow. */
static vl_vector direction(vl_vector a) {
  double size = vl_largest(a);
  return vl_unit((vl_vector){a.x / size, a.y / size, a.z / size});
}

void vl_camera_aim(vl_camera *camera, vl_vector eye, vl_vector up) {
  const vl_vector ups[] = {direction(up), {0, 1, 0}, {0, 0, 1}};
  vl_vector right = {0, 0, 0};
  camera->back = direction(eye);
  for (int i = 0; i < 3 && vl_norm(right) < PARALLEL; i++)
    right = vl_cross(ups[i], camera->back);
  camera->up = vl_unit(vl_cross(camera->back, right));
  camera->right = vl_cross(camera->up, camera->back);
}

double vl_camera_roundoff(const vl_camera *camera) {
  return 4 * DBL_EPSILON * (vl_largest(vl_divide(camera->center, camera->unit)) + 1) *
         camera->scale;
}
