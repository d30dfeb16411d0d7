/* Objects in space, as a camera sees them: flat paths in the order of painting.
 * docs/architecture.md describes the method. */
#ifndef VL_SCENE_SCENE_H
#define VL_SCENE_SCENE_H

#include "mesh/face.h"
#include "scene/camera.h"
#include "scene/object.h"

typedef struct {
  vl_vector eye, up;
  double perspective; /* the angle that the scene fills, in degrees; 0 is orthographic */
  vl_vector stretch;  /* factors along the axes; a negative one reverses its axis */
  /* Each may be NULL: a box, perhaps with infinite sides, that objects are clipped to; and one that
   * the camera frames in place of the objects. */
  const vl_bounds *clip, *subject;
} vl_view;

typedef struct {
  const vl_object *objects;
  int object_count;
  vl_camera camera;
  bool clips;
  vl_bounds clip;
  vl_box extent;          /* in the picture plane: the stretched unit, y up, 0 at the centre */
  struct vl_cover *cover; /* the mesh that vl_scene_covered keeps */
} vl_scene;

/* Aims the camera at the objects. A scene that was all zeros can be cleared even after a failure.
 */
bool vl_scene_init(vl_scene *scene, const vl_object *objects, int count, vl_view view,
                   vl_error *error);
void vl_scene_clear(vl_scene *scene);

/* About how many bytes the scene keeps. */
size_t vl_scene_footprint(const vl_scene *scene);

/* A point in the picture plane, with z its height above that plane. */
vl_vector vl_scene_project(const vl_scene *scene, vl_vector point);

/* Whether an opaque surface hides the point. */
bool vl_scene_covered(vl_scene *scene, vl_vector point, bool *covered, vl_error *error);

/* The range that best shows a quantity on a surface or a polygon, within `clip` unless that is
 * NULL. A constant has low = high, and no finite value at all gives low > high. */
bool vl_quantity_range(const vl_object *object, vl_quantity quantity, const vl_bounds *clip,
                       vl_measurer measurer, double range[2], vl_error *error);

/* The values of a quantity at the nodes of a face; NaN where there is none. */
bool vl_quantity_values(vl_quantity quantity, vl_measurer measurer, const vl_shape_face *face,
                        const vl_mesh_grid *grid, double *values, vl_error *error);

/* Appends the picture, with `scale` pt to the stretched unit and the scene's centre at `origin`.
 * What is outside `window` may be missing or wrong. */
bool vl_scene_render(const vl_scene *scene, double scale, vl_point2 origin, vl_box window,
                     vl_measurer measurer, vl_drawing *drawing, vl_error *error);

#endif
