/* The boundary representation: faces are sewn along the edges at which their landmarks meet. That
 * finds seams and poles however the shape is parametrized. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "shape/construction/motion.h"
#include "shape/nurbs/bspline.h"
#include "shape/nurbs/faces.h"
#include "shape/nurbs/size.h"

static const double GAP = 1e-9; /* of the shape's size */

/* The faces at an edge. Edges with the same middle are chained by `next`. */
typedef struct {
  int next, uses;
  int faces[2];
  bool backward[2];
} edge_use;

typedef struct {
  vl_brep brep; /* first, so that one pointer stands for both */
  vl_scope scope;
  const vl_shape *shape;
  double tolerance;
  vl_loose_faces loose;
  int *sites;    /* for each landmark of each face, the first landmark at the same place */
  int *vertices; /* for each site, 1 more than its vertex, or 0 */
  int *chains;   /* for each site, 1 more than its latest edge, or 0 */
  edge_use *uses;
  double *volumes; /* of the faces that are kept */
} builder;

static vl_vector landmark(const builder *b, int index) {
  return b->loose.at[index / VL_LANDMARKS].landmarks[index % VL_LANDMARKS];
}

typedef struct {
  double height;
  int index;
} keyed;

static int by_height(const void *first, const void *second) {
  const keyed *a = first, *b = second;
  return a->height != b->height ? vl_order(a->height, b->height) : a->index - b->index;
}

/* Sorted along a direction that no shape is likely to be flat across, near points are neighbours.
 */
static void find_sites(builder *b) {
  vl_arena *arena = b->scope.arena;
  const vl_vector direction = {0.4412, 0.5837, 0.6816};
  int count = b->loose.count * VL_LANDMARKS, kept = 0;
  keyed *sorted = vl_arena_allocate(arena, (size_t)count, sizeof *sorted);
  for (int i = 0; i < count; i++)
    sorted[i] = (keyed){vl_dot(landmark(b, i), direction), i};
  vl_sort(sorted, count, sizeof *sorted, by_height);
  b->sites = vl_arena_allocate(arena, (size_t)count, 3 * sizeof(int));
  b->vertices = b->sites + count;
  b->chains = b->vertices + count;
  for (int i = 0; i < count; i++) {
    keyed own = sorted[i];
    int site = own.index;
    for (int j = kept;
         j-- > 0 && site == own.index && own.height - sorted[j].height <= b->brep.gap;)
      if (vl_norm(vl_minus(landmark(b, own.index), landmark(b, sorted[j].index))) <= b->brep.gap)
        site = sorted[j].index;
    b->sites[own.index] = site;
    if (site == own.index)
      sorted[kept++] = own;
    vl_arena_tick(arena);
  }
  vl_arena_free(sorted);
}

/* Of two faces in one place a surface keeps one, and a volume none, as they are inside it. */
static bool *find_doubled(builder *b) {
  bool *dropped = vl_arena_allocate(b->scope.arena, (size_t)b->loose.count, sizeof *dropped);
  int *first =
      vl_arena_allocate(b->scope.arena, (size_t)b->loose.count, VL_LANDMARKS * sizeof *first);
  for (int f = 0; f < b->loose.count; f++) {
    const int *own = b->sites + f * VL_LANDMARKS;
    int other = first[own[VL_FACE_CENTRE]] - 1;
    long difference = 0;
    for (int i = 0; other >= 0 && i < VL_FACE_CENTRE; i++)
      difference += own[i] - b->sites[other * VL_LANDMARKS + i];
    if (other < 0) {
      first[own[VL_FACE_CENTRE]] = f + 1;
    } else if (difference == 0) {
      dropped[f] = true;
      dropped[other] = b->shape->rank == 3;
    }
  }
  return dropped;
}

static size_t vertex_at(builder *b, int site) {
  if (!b->vertices[site]) {
    vl_vector p = landmark(b, site);
    memcpy(b->brep.vertices[b->brep.vertex_count], (double[]){p.x, p.y, p.z}, 3 * sizeof(double));
    b->vertices[site] = (int)++b->brep.vertex_count;
  }
  return (size_t)b->vertices[site] - 1;
}

/* Gives the newest face one of its four sides, unless that is a pole. */
static void add_side(builder *b, const int *sites, int side) {
  int from = sites[side], to = sites[(side + 1) % 4], middle = sites[VL_FIRST_MIDDLE + side];
  if (from == to && from == middle)
    return;
  vl_brep_face *face = b->brep.faces + b->brep.face_count - 1;
  size_t start = vertex_at(b, from), end = vertex_at(b, to);
  int e = b->chains[middle] - 1;
  for (; e >= 0; e = b->uses[e].next) {
    const size_t *ends = b->brep.edges[e].ends;
    if ((ends[0] == start && ends[1] == end) || (ends[0] == end && ends[1] == start))
      break;
  }
  bool backward = side >= 2;
  if (e < 0) {
    e = (int)b->brep.edge_count++;
    b->uses[e].next = b->chains[middle] - 1;
    b->chains[middle] = e + 1;
    b->brep.edges[e] = (vl_brep_edge){
        vl_bspline_border(&b->scope, &face->surface, side % 2, side == 1 || side == 2),
        {backward ? end : start, backward ? start : end}};
  } else if (start != end) {
    backward = b->brep.edges[e].ends[0] != start;
  }
  edge_use *use = b->uses + e;
  use->faces[use->uses % 2] = (int)b->brep.face_count - 1;
  use->backward[use->uses++ % 2] = backward;
  face->edges[face->sides] = (size_t)e;
  face->backward[face->sides++] = backward;
}

/* Spreads a new shell from one face over the edges with two faces, and turns each neighbour to run
 * the shared edge the other way. Gives its volume, or 0 unless it is closed and has two sides. */
static double grow_shell(builder *b, int seed, int *queue, bool *reached) {
  vl_brep_face *faces = b->brep.faces;
  int count = 0;
  bool closed = true;
  double volume = 0;
  queue[count++] = seed;
  reached[seed] = true;
  for (int n = 0; n < count; n++) {
    vl_brep_face *face = faces + queue[n];
    face->shell = b->brep.shell_count;
    volume += face->flipped ? -b->volumes[queue[n]] : b->volumes[queue[n]];
    for (int i = 0; i < face->sides; i++) {
      const edge_use *use = b->uses + face->edges[i];
      int other = use->faces[use->faces[0] == queue[n]];
      bool flipped = face->flipped != (use->backward[0] == use->backward[1]);
      if (use->uses == 2 && !reached[other]) {
        reached[other] = true;
        faces[other].flipped = flipped;
        queue[count++] = other;
      }
      closed &= use->uses == 2 && faces[other].flipped == flipped;
    }
  }
  for (int n = 0; closed && volume < 0 && n < count; n++)
    faces[queue[n]].flipped = !faces[queue[n]].flipped;
  return closed ? fabs(volume) : 0;
}

static void find_shells(builder *b, double size) {
  vl_brep *brep = &b->brep;
  int *queue = vl_arena_allocate(b->scope.arena, brep->face_count, sizeof *queue);
  bool *reached = vl_arena_allocate(b->scope.arena, brep->face_count, sizeof *reached);
  brep->shells = vl_arena_allocate(b->scope.arena, brep->face_count, sizeof *brep->shells);
  size_t outer = 0;
  double largest = 0;
  for (size_t f = 0; f < brep->face_count; f++) {
    if (reached[f])
      continue;
    double volume = grow_shell(b, (int)f, queue, reached);
    if (volume > 1e-14 * pow(size, 3))
      brep->shells[brep->shell_count] = VL_SOLID_SHELL;
    outer = volume > largest ? brep->shell_count : outer;
    largest = vl_max(largest, volume);
    brep->shell_count++;
  }
  for (size_t s = 0; b->shape->rank == 3 && s < brep->shell_count; s++)
    if (s != outer && brep->shells[s] == VL_SOLID_SHELL)
      brep->shells[s] = VL_CAVITY_SHELL;
}

static void reserve(builder *b, size_t edges) {
  b->brep.edges = vl_arena_allocate(b->scope.arena, edges, sizeof *b->brep.edges);
  b->brep.vertices = vl_arena_allocate(b->scope.arena, 2 * edges, sizeof *b->brep.vertices);
}

static void sew_faces(builder *b, const vl_shape *shape, double size) {
  vl_arena *arena = b->scope.arena;
  b->loose = vl_find_faces(&b->scope, shape, size, b->brep.gap);
  find_sites(b);
  const bool *dropped = find_doubled(b);
  size_t most = (size_t)b->loose.count;
  reserve(b, 4 * most);
  b->brep.faces = vl_arena_allocate(arena, most, sizeof *b->brep.faces);
  b->volumes = vl_arena_allocate(arena, most, sizeof *b->volumes);
  b->uses = vl_arena_allocate(arena, 4 * most, sizeof *b->uses);
  for (size_t f = 0; f < most; f++) {
    if (dropped[f])
      continue;
    b->volumes[b->brep.face_count] = b->loose.at[f].volume;
    b->brep.faces[b->brep.face_count++].surface = b->loose.at[f].surface;
    for (int side = 0; side < 4; side++)
      add_side(b, b->sites + f * VL_LANDMARKS, side);
    vl_arena_tick(arena);
  }
  if (b->brep.face_count == 0)
    vl_scope_fail(&b->scope, VL_INVALID,
                  "the shape is flattened to no area or no volume, so it has no face");
  find_shells(b, size);
}

static void add_curves(builder *b, const vl_shape *curve) {
  vl_brep *brep = &b->brep;
  const int *smoothness = vl_find_smoothness(&b->scope, curve, 0, brep->gap);
  reserve(b, curve->pieces);
  for (size_t first = 0, end = 1; first < curve->pieces; first = end++) {
    while (end < curve->pieces && smoothness[end] >= 0)
      end++;
    vl_bspline spline = vl_bspline_of(&b->scope, curve, &(vl_piece_run){first, end, smoothness});
    double *start = spline.points, *last = start + 3 * (spline.counts[0] - 1);
    bool closed =
        hypot(hypot(last[0] - start[0], last[1] - start[1]), last[2] - start[2]) <= brep->gap;
    brep->edges[brep->edge_count++] =
        (vl_brep_edge){spline, {brep->vertex_count, brep->vertex_count + !closed}};
    memcpy(brep->vertices[brep->vertex_count++], start, sizeof *brep->vertices);
    memcpy(closed ? last : brep->vertices[brep->vertex_count++], closed ? start : last,
           sizeof *brep->vertices);
  }
}

static vl_shape *build(vl_scope *scope, void *context) {
  builder *b = context;
  if (b->shape->dimension > 3)
    vl_scope_fail(scope, VL_INVALID, "a CAD file has 3 coordinates, and this shape has %d",
                  b->shape->dimension);
  vl_shape *shape = vl_hold_shape(scope, vl_shape_embed(b->shape, 3, scope->error));
  shape = vl_hold_shape(scope, vl_shape_nurbs(shape, b->tolerance, 0, scope->error));
  double magnitude = 0, size = vl_shape_sampled_size(scope, shape, &magnitude);
  if (!(size > 1e-60 && magnitude < 1e60))
    vl_scope_fail(scope, VL_INVALID,
                  "the shape is a single point, or past the limits of 1e-60 and 1e60 in size");
  b->brep.gap = GAP * size + 32 * DBL_EPSILON * magnitude;
  if (shape->rank == 1)
    add_curves(b, shape);
  else
    sew_faces(b, shape, size);
  return NULL;
}

vl_brep *vl_shape_brep(const vl_shape *shape, double tolerance, vl_error *error) {
  builder *b = vl_allocate(1, sizeof *b, error);
  if (!b)
    return NULL;
  b->shape = shape;
  b->tolerance = tolerance;
  vl_shape *none = NULL;
  if (vl_scope_work(&b->scope, build, b, &none, error))
    return &b->brep;
  vl_brep_release(&b->brep);
  return NULL;
}

void vl_brep_release(vl_brep *brep) {
  if (brep)
    vl_arena_clear(((builder *)brep)->scope.arena);
  free(brep);
}
