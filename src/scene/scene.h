/* Things in space, as a camera sees them: flat paths in the order of painting. docs/3d.md describes
 * the method. */
#ifndef VL_SCENE_SCENE_H
#define VL_SCENE_SCENE_H

#include "path/path.h"
#include "scene/camera.h"
#include "volute.h"

typedef struct {
  double red, green, blue;
} vl_color;

/* A width of 0 draws nothing. */
typedef struct {
  vl_color color;
  double opacity, width;
  bool dashed;
} vl_line_style;

typedef enum { VL_SOLID, VL_FACE, VL_CURVE, VL_POLYLINE, VL_MARKER } vl_object_kind;
typedef enum { VL_PLAIN, VL_BY_PATCH, VL_BY_GAUSSIAN, VL_BY_MEAN, VL_BY_FUNCTION } vl_coloring;
typedef enum { VL_OWN_PEN, VL_ISOLINE_PEN } vl_pen_role;

/* What it points to must outlive the stage. */
typedef struct {
  vl_object_kind kind;
  const vl_shape *shape; /* of a curve, or of a solid: a surface or a volume */
  double from, to;       /* the range of a curve */
  const vl_vector *points;
  int point_count;
  vl_line_style pens[2]; /* by role; a solid's or a face's own pen draws its outline */
  bool show_hidden, halo;
  double radius; /* of a marker, in pt */

  double opacity;
  bool shading;
  int isolines[VL_MAX_RANK]; /* the number of strips between them */
  vl_coloring coloring;
  const vl_color *colors; /* the one colour, the patches' palette, or even steps of a colour map */
  int color_count;
  double color_range[2]; /* the values at the map's ends */
} vl_object;

/* The value that colours a thing at a point with `rank` parameters. False stops the work. */
typedef struct {
  bool (*function)(void *context, int object, vl_vector point, const double *at, int rank,
                   double *value);
  void *context;
} vl_measurer;

typedef struct {
  vl_vector eye, up;
  double perspective; /* the angle that the scene fills, in degrees; 0 is orthographic */
} vl_view;

typedef struct {
  const vl_object *objects;
  int object_count;
  vl_camera camera;
  vl_box extent;          /* in the picture plane: the scene's unit, y up, 0 at its centre */
  struct vl_cover *cover; /* what vl_stage_covered keeps */
} vl_scene;

typedef enum { VL_FILL, VL_STROKE, VL_SYMBOL, VL_BEGIN_GROUP, VL_END_GROUP } vl_mark_kind;

typedef struct {
  vl_mark_kind kind;
  vl_path path; /* of a group, its clip or none */
  vl_color color;
  double opacity, width;
  int object;       /* of a symbol; of a stroke, whose pen has the dashes, or -1 */
  vl_pen_role role; /* which pen that is */
  bool hidden, butt;
  vl_point2 at; /* of a symbol */
} vl_mark;

/* All zeros is the empty drawing. */
typedef struct {
  vl_mark *marks;
  size_t count, capacity;
} vl_drawing;

/* Aims the camera at the things. A stage that was all zeros can be cleared even after a failure. */
bool vl_scene_init(vl_scene *scene, const vl_object *objects, int count, vl_view view,
                   vl_error *error);
void vl_scene_clear(vl_scene *scene);
/* About how many bytes the stage keeps. */
size_t vl_scene_footprint(const vl_scene *scene);

/* A point in the picture plane, with z its height above that plane. */
vl_vector vl_scene_project(const vl_scene *scene, vl_vector point);

/* Whether an opaque surface hides the point. */
bool vl_scene_covered(vl_scene *scene, vl_vector point, bool *covered, vl_error *error);

/* The range that shows the values on a thing best; low < high. */
bool vl_scene_color_range(const vl_scene *scene, int object, vl_measurer measurer, double range[2],
                          vl_error *error);

/* Appends the picture, with `scale` pt to the scene's unit and the scene's centre at `origin`.
 * What is outside `clip` may be missing or wrong. */
bool vl_scene_render(const vl_scene *scene, double scale, vl_point2 origin, vl_box clip,
                     vl_measurer measurer, vl_drawing *drawing, vl_error *error);
void vl_drawing_clear(vl_drawing *drawing);

#endif
