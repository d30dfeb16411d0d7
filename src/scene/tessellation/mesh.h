/* Every surface and face of a shot, as triangles in the page's coordinates. */
#ifndef VL_SCENE_TESSELLATION_MESH_H
#define VL_SCENE_TESSELLATION_MESH_H

#include "base/bins.h"
#include "base/hash.h"
#include "scene/context.h"
#include "scene/tessellation/sheet.h"

typedef struct {
  vl_vector at;
  vl_vector normal; /* the true surface's, in the view, to either side */
  double facing;    /* a smooth function that changes sign at a silhouette */
  double share;     /* the place on a colour map */
  int place;        /* the first of the thing's vertices that are at this point */
} vl_vertex;

/* Densities add up. Through this much, less than half a step of 255 is seen of what is behind. */
enum { VL_DENSE = 4096 };

typedef struct {
  vl_vector at[3];  /* with a positive vl_area, unless it is edge on */
  vl_vector normal; /* of unit length, towards the viewer */
  int vertices[3];
  int neighbours[3]; /* what goes on beyond the edge from corner i on the page, or -1 */
  int object, color; /* the colour is an index in the thing's */
  int density;
  bool edge_on, opaque;
} vl_triangle;

/* A sheet's vertices are the nodes of its grid, by rows. */
typedef struct {
  vl_sheet sheet;
  vl_grid grid;
  int object, first_vertex;
} vl_meshed_sheet;

typedef struct {
  const vl_render_context *shot;
  VL_LIST(vl_vertex) vertices;
  VL_LIST(vl_triangle) triangles; /* in the order of their things */
  VL_LIST(vl_meshed_sheet) sheets;
  double *slack;     /* for each thing, how far in pt a point on it may be from its triangles */
  int *densities;    /* for each thing */
  bool *doubled;     /* for each thing, whether it covered much of itself twice */
  bool *lifted;      /* for each thing, whether it lies on another and was raised above it */
  vl_bins bins;      /* of the triangles */
  vl_hash places;    /* of the thing that is being added, */
  vl_indices firsts; /* and the first vertex at each */
} vl_mesh;

void vl_mesh_build(const vl_render_context *shot, vl_mesh *mesh);

/* The height of a point above a triangle's plane, on the viewer's side. */
static inline double vl_height(const vl_triangle *triangle, vl_vector point) {
  return vl_dot(vl_minus(point, triangle->at[0]), triangle->normal);
}

static inline vl_box vl_triangle_box(const vl_triangle *triangle) {
  return vl_box_with(vl_box_of(triangle->at[0], triangle->at[1]), triangle->at[2]);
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

/* The steps of vl_mesh_build. */

int vl_mesh_add_vertex(vl_mesh *mesh, vl_vertex vertex);
/* Leaves out one that has no area, or is out of view. */
void vl_mesh_add_triangle(vl_mesh *mesh, int object, int color, int a, int b, int c);
/* Sets the corners and the normal from the vertices; false if the triangle has no area. */
bool vl_mesh_shape_triangle(const vl_mesh *mesh, vl_triangle *triangle);
void vl_mesh_add_solid(vl_mesh *mesh, int object);
void vl_mesh_add_face(vl_mesh *mesh, int object);

#endif
