/* Closes the cracks between borders that run together but were sampled at different points: each
 * gets the vertices of the others that lie on it. */
#ifndef VL_MESH_STITCH_H
#define VL_MESH_STITCH_H

#include "base/arena.h"
#include "base/vector.h"

/* A side of a triangle with no other triangle at it. Side k of triangle t is 3t + k. */
typedef struct {
  int side;
  int vertices[2];
  vl_vector ends[2];
  double reach; /* how far from it a vertex may be and still lie on it */
} vl_loose_edge;

typedef VL_LIST(vl_loose_edge) vl_loose_edges;

/* A vertex that is to go into a side, at a fraction of the way along it. */
typedef struct {
  double fraction;
  int side, vertex;
} vl_stitch;

typedef VL_LIST(vl_stitch) vl_stitches;

/* The stitches, by side and fraction. Two edges run together if the cosine between them is at least
 * `cosine`; a vertex that is within the fraction `gap` of another of its side is left out. */
vl_stitches vl_find_stitches(vl_arena *arena, const vl_loose_edges *edges, double cosine,
                             double gap);

/* Passes the parts of a triangle to `add`, divided at its stitches. Called for the triangles in
 * order, it moves `next` through the list. */
void vl_divide_triangle(int triangle, const int corners[3], const vl_stitches *stitches, int *next,
                        void (*add)(void *data, int triangle, const int corners[3]), void *data);

#endif
