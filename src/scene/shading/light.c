#include "scene/shading/light.h"

static const vl_vector LIGHT = {-0.40, 0.56, 0.7255342859}; /* in the view, of unit length */
static const double WRAP = 0.7;                       /* the light reaches to this cosine below 0 */
static const double DARKEST = 0.53, BRIGHTEST = 1.03; /* times the colour */
static const double DEEPENING = 0.7; /* shade is more saturated than mere darkening would be */
static const double GLOSS = 0.42, GLOSS_FOCUS = 11;
static const double DARKEST_ON_MAP = 0.56;

void vl_light_triangle(const vl_scene_mesh *mesh, const vl_triangle *triangle, double cosines[3]) {
  /* The triangle's own normal, taken back from the page to the view, tells the sides apart. */
  const vl_camera *camera = &mesh->context->camera;
  vl_vector own = triangle->normal, at = triangle->at[0];
  vl_vector from_centre = {at.x - camera->origin.x, at.y - camera->origin.y, at.z};
  own = (vl_vector){own.x, -own.y,
                    own.z + camera->nearness * vl_dot(own, from_centre) / camera->scale};
  for (int k = 0; k < 3; k++) {
    vl_vector normal = mesh->vertices.at[triangle->vertices[k]].normal;
    double agreement = vl_dot(normal, own);
    cosines[k] = agreement == 0 ? vl_dot(vl_unit(own), LIGHT)
                                : vl_dot(normal, LIGHT) * (agreement > 0 ? 1 : -1);
  }
}

double vl_light_reflection(const vl_camera *camera, const vl_object *object, vl_vector seen,
                           vl_vector normal) {
  double size = vl_largest(object->ring_axis);
  vl_vector axis = {0, 1, 0}, eye = vl_unit(vl_camera_ray(camera, seen));
  if (size > 0) {
    axis = vl_divide(object->ring_axis, (vl_vector){size, size, size});
    axis = vl_divide(axis, vl_times(camera->unit, 1 / camera->radius));
    axis = vl_unit(vl_camera_rotate(camera, axis));
  }
  vl_vector mirrored = vl_minus(vl_times(normal, 2 * vl_dot(normal, eye)), eye);
  return acos(vl_clamp(vl_dot(mirrored, axis), -1, 1)) / acos(-1);
}

static double exposure(double cosine) {
  double fraction = vl_clamp((cosine + WRAP) / (1 + WRAP), 0, 1);
  return fraction * (0.45 + 0.55 * fraction);
}

static double lit(double channel, double greatest, double light, double gloss) {
  channel *= 1 - DEEPENING * (1 - light) * (greatest > 0 ? 1 - channel / greatest : 0);
  channel = vl_min(channel * (DARKEST + (BRIGHTEST - DARKEST) * light), 1);
  return channel + (1 - channel) * gloss;
}

vl_color vl_light_color(vl_color color, double cosine) {
  double light = exposure(cosine), gloss = GLOSS * exp(GLOSS_FOCUS * (vl_min(cosine, 1) - 1));
  double greatest = vl_max(color.red, vl_max(color.green, color.blue));
  return (vl_color){lit(color.red, greatest, light, gloss),
                    lit(color.green, greatest, light, gloss),
                    lit(color.blue, greatest, light, gloss)};
}

double vl_light_brightness(double cosine) {
  return DARKEST_ON_MAP + (1 - DARKEST_ON_MAP) * exposure(cosine);
}
