/* What a scene is made of, and what it becomes. */
#ifndef VL_SCENE_OBJECT_H
#define VL_SCENE_OBJECT_H

#include "path/path.h"
#include "volute.h"

typedef struct {
  double red, green, blue;
} vl_color;

static inline bool vl_same_color(vl_color a, vl_color b) {
  return a.red == b.red && a.green == b.green && a.blue == b.blue;
}

/* A width of 0 draws nothing. */
typedef struct {
  vl_color color;
  double opacity, width;
  double dash; /* 0 for none; else a number that is the same for the same pattern */
} vl_line_style;

/* The own pen of a surface or a polygon draws its outline. */
typedef enum { VL_OWN_PEN, VL_CONTOUR_PEN, VL_ISOLINE_PEN, VL_PEN_ROLES } vl_pen_role;

/* A number at each point of a surface. */
typedef struct {
  enum { VL_NO_QUANTITY, VL_BY_COORDINATE, VL_BY_CURVATURE, VL_BY_FUNCTION } kind;
  int which;        /* the coordinate, the vl_curvature, or the measurer's function */
  bool logarithmic; /* its colours and levels follow its logarithm */
} vl_quantity;

/* Gives the value of one of the caller's functions at a point with `rank` parameters. False stops
 * the work. */
typedef struct {
  bool (*function)(void *data, int which, vl_vector point, const double *at, int rank,
                   double *value);
  void *data;
} vl_measurer;

typedef enum {
  VL_OBJECT_SURFACE, /* or the boundary of a volume */
  VL_OBJECT_POLYGON,
  VL_OBJECT_CURVE,
  VL_OBJECT_POLYLINE,
  VL_OBJECT_MARKER
} vl_object_kind;

/* What it points to must outlive the scene. */
typedef struct {
  vl_object_kind kind;
  const vl_shape *shape;
  double from, to; /* the range of a curve */
  const vl_vector *points;
  int point_count;
  double radius; /* of a marker, in pt */

  vl_line_style pens[VL_PEN_ROLES];
  bool show_hidden, halo;
  bool automatic; /* a line that gives way to the user's where they coincide */
  bool unclipped; /* by the scene's bounds */

  /* The rest is for surfaces and polygons. */
  double opacity;
  bool shading, by_patch;
  bool outlined;             /* by its own pen, or by lines that the caller draws over it */
  int isolines[VL_MAX_RANK]; /* the number of strips between them */
  /* The one colour; the palette of the patches; or a colour map, as its bands or at even steps. */
  const vl_color *colors;
  int color_count;
  vl_quantity color_by;
  double color_range[2]; /* the values at the map's ends */
  const double *bands;   /* NULL, or the color_count + 1 fractions of that range that bound them */
  vl_quantity contour_by;
  const double *levels; /* of the contour lines, rising */
  int level_count;
  /* Reflection lines mirror this many dark rings about an axis, which is zero for the view's up. */
  int ring_count;
  vl_vector ring_axis;
  vl_color ring_color;
} vl_object;

static inline bool vl_object_is_opaque(const vl_object *object) {
  return object->opacity >= 1;
}

static inline bool vl_object_has_map(const vl_object *object) {
  return object->color_by.kind != VL_NO_QUANTITY;
}

static inline bool vl_object_has_area(const vl_object *object) {
  return object->kind == VL_OBJECT_SURFACE || object->kind == VL_OBJECT_POLYGON;
}

typedef enum { VL_FILL, VL_STROKE, VL_SYMBOL, VL_BEGIN_GROUP, VL_END_GROUP } vl_command_kind;

typedef struct {
  vl_command_kind kind;
  vl_path path; /* of a group, its clip or none */
  vl_color color;
  double opacity, width;
  int object;       /* of a symbol; of a stroke, the one whose pen has the dashes, or -1 */
  vl_pen_role role; /* which pen that is */
  double dash;      /* if not 0, the length of the even dashes and gaps of a hidden line */
  bool butt;
  bool smooth;  /* of a group: its clip cuts the finished layer, rather than each fill */
  vl_point2 at; /* of a symbol */
} vl_draw_command;

/* All zeros is the empty drawing. */
typedef struct {
  vl_draw_command *commands;
  size_t count, capacity;
} vl_drawing;

void vl_drawing_clear(vl_drawing *drawing);

#endif
