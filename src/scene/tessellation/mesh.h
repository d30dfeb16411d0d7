/* Every surface and polygon of a scene, as triangles in the page's coordinates. */
#ifndef VL_SCENE_TESSELLATION_MESH_H
#define VL_SCENE_TESSELLATION_MESH_H

#include "base/bins.h"
#include "base/hash.h"
#include "mesh/face.h"
#include "scene/context.h"

typedef struct {
  vl_vector point, at;      /* in the scene, and on the page */
  vl_vector normal;         /* the true surface's, in the view, to either side */
  double facing;            /* a smooth function that changes sign at a silhouette */
  double color, reflection; /* its places on the colour map, and among the rings that it mirrors */
  double contour;           /* the quantity whose contours are drawn */
  int place;                /* the first of the object's vertices that are at this point */
} vl_vertex;

/* A triangle's optical density is the logarithm of the light that it lets through, so densities add
 * up. Through this much, less than half a step of 255 is seen of what is behind. */
enum { VL_DENSE = 4096 };

typedef struct {
  vl_vector at[3];  /* with a positive vl_area, unless it is edge on */
  vl_vector normal; /* of unit length, towards the viewer */
  int vertices[3];
  int neighbours[3]; /* what goes on beyond the edge from corner i on the page, or -1 */
  int object, color; /* the colour is an index in the object's */
  int density;
  bool edge_on, opaque;
} vl_triangle;

/* A face's vertices are the nodes of its grid, by rows. */
typedef struct {
  vl_shape_face face;
  vl_mesh_grid grid;
  int object, first_vertex;
} vl_meshed_face;

/* A segment of a line that is known only on the mesh, in the scene's coordinates: of a contour, or
 * of the cut by a wall of the clip. */
typedef struct {
  vl_vector from, to;
  int object;
  vl_pen_role role;
  int wall;
} vl_mesh_trace;

typedef struct {
  const vl_render_context *context;
  VL_LIST(vl_vertex) vertices;
  VL_LIST(vl_triangle) triangles; /* in the order of their objects */
  VL_LIST(vl_meshed_face) faces;
  VL_LIST(vl_mesh_trace) traces; /* those of one object, role and wall are together */
  double *errors; /* for each object, how far in pt a point on it may be from its triangles */
  int *densities; /* for each object */
  bool *doubled;  /* for each object, whether it covered much of itself twice */
  bool *lifted;   /* for each object, whether it lies on another and was raised above it */
  bool has_lines; /* whether the scene has lines or markers, which go between its surfaces */
  const vl_triangle *occluder; /* the last that hid all of a segment, or NULL */
  vl_bins bins;                /* of the triangles */
} vl_scene_mesh;

/* The height of a point above a triangle's plane, on the viewer's side. */
static inline double vl_height(const vl_triangle *triangle, vl_vector point) {
  return vl_dot(vl_minus(point, triangle->at[0]), triangle->normal);
}

static inline vl_box vl_triangle_box(const vl_triangle *triangle) {
  return vl_box_with(vl_box_of(triangle->at[0], triangle->at[1]), triangle->at[2]);
}

/* Whether a point is in a triangle on the page. */
static inline bool vl_triangle_holds(const vl_triangle *t, vl_vector point) {
  return !t->edge_on && vl_area(t->at[0], t->at[1], point) >= 0 &&
         vl_area(t->at[1], t->at[2], point) >= 0 && vl_area(t->at[2], t->at[0], point) >= 0;
}

/* Narrows the span of a segment to where, on the page, it is in a triangle. False if nothing is
 * left. */
static inline bool vl_narrow_to(const vl_triangle *triangle, vl_vector from, vl_vector to,
                                double span[2]) {
  for (int k = 0; k < 3; k++) {
    vl_vector a = triangle->at[k], b = triangle->at[(k + 1) % 3];
    if (!vl_narrow(span, vl_area(a, b, from), vl_area(a, b, to)))
      return false;
  }
  return true;
}

/* Leaves out one that has no area, or is out of view. */
void vl_add_triangle(vl_scene_mesh *mesh, int object, int color, const int vertices[3]);

/* Sets the corners and the normal from the vertices; false if the triangle has no area. */
bool vl_shape_triangle(const vl_scene_mesh *mesh, vl_triangle *triangle);

/* The vertex a fraction `t` of the way between two, with its place still to be set. */
vl_vertex vl_vertex_between(const vl_scene_mesh *mesh, int from, int to, double t);

/* An object's triangles before they are clipped and added. */
typedef struct {
  int vertices[3], color;
} vl_draft_triangle;

typedef VL_LIST(vl_draft_triangle) vl_draft;

#endif
