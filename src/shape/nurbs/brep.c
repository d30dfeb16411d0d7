/* The boundary representation: faces are sewn along the sides that lie on each other. That finds
 * seams and poles however the shape is parametrized. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "shape/construction/motion.h"
#include "shape/nurbs/bspline.h"
#include "shape/nurbs/junctions.h"
#include "shape/nurbs/size.h"

/* The gap that is sewn, as a fraction of the shape's size; and the most that its error adds. */
static const double GAP = 1e-9, WIDEST_GAP = 2e-6;

/* The faces at an edge, and the direction in which each runs it. */
typedef struct {
  int count;
  size_t faces[2];
  bool backward[2];
} edge_use;

typedef struct {
  vl_brep brep; /* first, so that one pointer stands for both */
  vl_scope scope;
  const vl_shape *shape;
  double tolerance;
  vl_sewing sewing;
  size_t *vertices, *edges; /* of each site and of each side: 1 more than its number, or 0 */
  edge_use *uses;
  double *volumes; /* of the faces that are kept */
} builder;

static size_t vertex_at(builder *b, int site) {
  if (!b->vertices[site]) {
    vl_vector p = vl_site_point(&b->sewing, site);
    memcpy(b->brep.vertices[b->brep.vertex_count], (double[]){p.x, p.y, p.z}, 3 * sizeof(double));
    b->vertices[site] = ++b->brep.vertex_count;
  }
  return b->vertices[site] - 1;
}

/* The edge of a side of the newest face is that of its twin. */
static vl_brep_side use_edge(builder *b, const vl_face_side *side) {
  const vl_face_side *twin = b->sewing.sides.at + side->twin;
  if (!b->edges[side->twin]) {
    size_t from = vertex_at(b, twin->ends[0]), to = vertex_at(b, twin->ends[1]);
    b->brep.edges[b->brep.edge_count] =
        (vl_brep_edge){twin->curve, {twin->range[0], twin->range[1]}, {from, to}};
    b->edges[side->twin] = ++b->brep.edge_count;
  }
  vl_brep_side own = {b->edges[side->twin] - 1, side->backward != (side->ends[0] != twin->ends[0])};
  edge_use *use = b->uses + own.edge;
  use->faces[use->count % 2] = b->brep.face_count;
  use->backward[use->count++ % 2] = own.backward;
  return own;
}

/* Spreads a new shell from one face over the edges with two faces, and turns each neighbour to run
 * the shared edge the other way. Gives its volume, or 0 unless it is closed and has two sides. */
static double grow_shell(builder *b, size_t seed, size_t *queue, bool *reached) {
  vl_brep_face *faces = b->brep.faces;
  size_t count = 0;
  bool closed = true;
  double volume = 0;
  queue[count++] = seed;
  reached[seed] = true;
  for (size_t n = 0; n < count; n++) {
    vl_brep_face *face = faces + queue[n];
    face->shell = b->brep.shell_count;
    volume += face->flipped ? -b->volumes[queue[n]] : b->volumes[queue[n]];
    for (size_t i = 0; i < face->side_count; i++) {
      const edge_use *use = b->uses + face->sides[i].edge;
      size_t other = use->faces[use->faces[0] == queue[n]];
      bool flipped = face->flipped != (use->backward[0] == use->backward[1]);
      if (use->count == 2 && !reached[other]) {
        reached[other] = true;
        faces[other].flipped = flipped;
        queue[count++] = other;
      }
      closed &= use->count == 2 && faces[other].flipped == flipped;
    }
  }
  for (size_t n = 0; closed && volume < 0 && n < count; n++)
    faces[queue[n]].flipped = !faces[queue[n]].flipped;
  return closed ? fabs(volume) : 0;
}

static void find_shells(builder *b, double size) {
  vl_brep *brep = &b->brep;
  size_t *queue = vl_arena_allocate(b->scope.arena, brep->face_count, sizeof *queue), outer = 0;
  bool *reached = vl_arena_allocate(b->scope.arena, brep->face_count, sizeof *reached);
  brep->shells = vl_arena_allocate(b->scope.arena, brep->face_count, sizeof *brep->shells);
  double largest = 0;
  for (size_t f = 0; f < brep->face_count; f++) {
    if (reached[f])
      continue;
    double volume = grow_shell(b, f, queue, reached);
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

static void add_faces(builder *b) {
  vl_arena *arena = b->scope.arena;
  const vl_sewing *s = &b->sewing;
  size_t faces = (size_t)s->faces.count, sides = (size_t)s->sides.count;
  reserve(b, sides);
  b->brep.faces = vl_arena_allocate(arena, faces, sizeof *b->brep.faces);
  b->volumes = vl_arena_allocate(arena, faces, sizeof *b->volumes);
  b->vertices = vl_arena_allocate(arena, faces, VL_LANDMARKS * sizeof *b->vertices);
  b->edges = vl_arena_allocate(arena, sides, sizeof *b->edges);
  b->uses = vl_arena_allocate(arena, sides, sizeof *b->uses);
  vl_brep_side *loop = vl_arena_allocate(arena, sides, sizeof *loop);
  for (size_t f = 0; f < faces; f++) {
    if (s->loops[f] < 0)
      continue;
    vl_brep_face face = {.surface = s->faces.at[f].surface, .sides = loop};
    for (int i = s->loops[f]; i >= 0; i = s->sides.at[i].next)
      loop[face.side_count++] = use_edge(b, s->sides.at + i);
    loop += face.side_count;
    b->volumes[b->brep.face_count] = s->faces.at[f].volume;
    b->brep.faces[b->brep.face_count++] = face;
  }
  if (b->brep.face_count == 0)
    vl_scope_fail(&b->scope, VL_INVALID,
                  "the shape is flattened to no area or no volume, so it has no face");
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
        (vl_brep_edge){spline,
                       {spline.knots[0][0], spline.knots[0][spline.counts[0]]},
                       {brep->vertex_count, brep->vertex_count + !closed}};
    memcpy(brep->vertices[brep->vertex_count++], start, sizeof *brep->vertices);
    if (closed)
      memcpy(last, start, sizeof *brep->vertices);
    else
      memcpy(brep->vertices[brep->vertex_count++], last, sizeof *brep->vertices);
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
  if (!(size > 1e-60 && size > 1e3 * DBL_EPSILON * magnitude && magnitude < 1e60))
    vl_scope_fail(scope, VL_INVALID,
                  "the shape is a single point, or past the limits of 1e-60 and 1e60 in size");
  b->brep.gap = GAP * size + 32 * DBL_EPSILON * magnitude;
  if (shape->rank == 1) {
    add_curves(b, shape);
    return NULL;
  }
  b->sewing = (vl_sewing){.scope = scope,
                          .gap = b->brep.gap + vl_min(2 * shape->error, WIDEST_GAP * size),
                          .faces = vl_find_faces(scope, shape, size, b->brep.gap)};
  vl_find_sides(&b->sewing, shape->rank == 3);
  vl_sew_junctions(&b->sewing);
  b->brep.gap = vl_max(b->brep.gap, 2 * b->sewing.widest);
  add_faces(b);
  find_shells(b, size);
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
