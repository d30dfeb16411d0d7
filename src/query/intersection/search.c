/* The search for intersections. A tree of boxes pairs up the pieces, and parts of those are halved
 * until their convex hulls are apart, or until all their contacts can be told. */
#include <float.h>

#include "query/intersection/meetings.h"
#include "shape/bezier/cells.h"
#include "shape/bounds/box.h"
#include "volute.h"

enum {
  KEPT_DEPTH = 5,       /* halves down to here serve the next pair of pieces too */
  MOST_KEPT = 20000000, /* numbers in those, about */
  MOST_CONTACTS = 250000
};
/* The budget, in tests of two hulls: some for each piece, and a reserve. */
static const double WORK_PER_PIECE = 2000, RESERVE = 3e7;
static const double ROUNDOFF = 16 * DBL_EPSILON; /* of a point, as a fraction of its coordinates */
static const double MOST_ERROR =
    1e-6; /* of its size: so much of a shape's error counts as a touch */

typedef VL_LIST(vl_part *) parts;

typedef struct {
  const vl_shape *shape;
  size_t leaves;     /* a power of two; node i has the children 2i and 2i + 1 */
  double *boxes;     /* [node][low or high][coordinate], widened by the roundoff */
  double *roundoffs; /* [piece] */
  double most_roundoff, error;
  vl_real size;
  parts *parts; /* [piece], made when first needed */
  vl_indices made;
} tree;

typedef struct {
  vl_contacts found;
  bool with_itself;
  tree *trees[2];
  double margin, kept; /* what all tolerances have in common; numbers in the kept parts */
  vl_intersections *result;
} search;

static double *box_of(const tree *t, size_t node) {
  return t->boxes + 2 * node * (size_t)t->shape->dimension;
}

/* A far parameter is coarse, so the piece may end that much off its intended place. */
static double find_roundoff(const tree *t, size_t piece) {
  const double *box = box_of(t, t->leaves + piece);
  size_t place[VL_MAX_RANK] = {0}, d = (size_t)t->shape->dimension;
  vl_shape_place(t->shape, piece, place);
  double reach = 0, half_size = 0, coarseness = 0;
  for (size_t c = 0; c < d; c++) {
    reach = fmax(reach, fmax(fabs(box[c]), fabs(box[d + c])));
    half_size = fmax(half_size, box[d + c] / 2 - box[c] / 2);
  }
  for (int a = 0; a < t->shape->rank; a++) {
    const double *ends = t->shape->axes[a].breaks + place[a];
    coarseness += fmax(fabs(ends[0]), fabs(ends[1])) / (ends[1] - ends[0]);
  }
  return ROUNDOFF * reach + fmin(4 * DBL_EPSILON * coarseness, 1e-12) * half_size;
}

static tree *plant(vl_arena *arena, const vl_shape *shape) {
  size_t d = (size_t)shape->dimension;
  tree *t = vl_arena_allocate(arena, 1, sizeof *t);
  *t = (tree){shape, 1, .size = vl_shape_size(arena, shape, NULL)};
  t->error = fmin(shape->error, (double)(MOST_ERROR * t->size));
  while (t->leaves < shape->pieces)
    t->leaves *= 2;
  t->boxes = vl_arena_allocate(arena, 2 * t->leaves, 2 * d * sizeof(double));
  t->roundoffs = vl_arena_allocate(arena, shape->pieces, sizeof(double));
  t->parts = vl_arena_allocate(arena, shape->pieces, sizeof(parts));
  for (size_t node = 2 * t->leaves - 1; node > 0; node--) {
    double *box = box_of(t, node);
    size_t piece = node - t->leaves;
    vl_box_empty(box, box + d, d);
    for (size_t k = 2 * node; node < t->leaves && k < 2 * node + 2; k++)
      vl_box_widen(box, box + d, box_of(t, k), *box_of(t, k) < INFINITY ? 2 : 0, d);
    if (node < t->leaves || piece >= shape->pieces)
      continue;
    vl_piece_box(arena, shape, piece, box);
    t->roundoffs[piece] = find_roundoff(t, piece);
    t->most_roundoff = fmax(t->most_roundoff, t->roundoffs[piece]);
    for (size_t c = 0; c < 2 * d; c++)
      box[c] += (c < d ? -2 : 2) * t->roundoffs[piece];
  }
  return t;
}

static const parts *parts_of(search *s, tree *t, size_t piece) {
  vl_arena *arena = s->found.arena;
  parts *own = t->parts + piece;
  if (own->count == 0) {
    vl_beziers cells = {0};
    vl_piece_cells(arena, t->shape, piece, s->found.origin, &cells);
    for (int k = 0; k < cells.count; k++) {
      vl_part *part = vl_part_new(arena, cells.at[k]);
      VL_PUSH(arena, *own, part); /* NOLINT(bugprone-sizeof-expression): a list of pointers */
      s->kept += (cells.at[k]->count + 20) * cells.at[k]->width;
    }
    vl_arena_free(cells.at);
    VL_PUSH(arena, t->made, (int)piece);
  }
  return own;
}

static void forget_parts(tree *t) {
  while (t->made.count > 0)
    for (parts *own = t->parts + t->made.at[--t->made.count]; own->count > 0;)
      vl_part_free(own->at[--own->count]);
}

static void split(search *s, vl_part *part) {
  if (part->halves[0])
    return;
  vl_part_split(s->found.arena, part, part->depth < KEPT_DEPTH ? 0 : s->found.tolerance / 256);
  s->found.work += part->cell->count;
  s->kept += part->depth < KEPT_DEPTH ? 2 * (part->cell->count + 20) * part->cell->width : 0;
}

static void release(vl_part *part) {
  if (part->depth >= KEPT_DEPTH)
    vl_part_free_halves(part);
}

static void spend(search *s, const vl_part *arc) {
  vl_contacts *found = &s->found;
  vl_arena_tick(found->arena);
  double pieces = (double)(found->shapes[0]->pieces + found->shapes[1]->pieces);
  if (++found->work > RESERVE + WORK_PER_PIECE * pieces)
    vl_arena_fail(
        found->arena, VL_PRECISION,
        "the budget of the search for intersections ran out near u = %s, where the shapes "
        "are degenerate or wind closely; intersect parts of them",
        vl_rounded_digits((double)arc->cell->from[0], 6).text);
  if (found->contacts.count > MOST_CONTACTS)
    vl_arena_fail(found->arena, VL_LIMIT, "the shapes meet more often than the limit of %d times",
                  MOST_CONTACTS);
}

static bool follows(const search *s, const vl_part *first, const vl_part *second) {
  const vl_bezier *a = first->cell, *b = second->cell;
  bool joined = a->to[0] == b->from[0];
  for (int c = 0; joined && c < a->dimension; c++)
    joined = fabsl(vl_bezier_coordinate(a, a->count - 1, c) - vl_bezier_coordinate(b, 0, c)) <=
             s->found.tolerance;
  return joined;
}

static void meet_parts(search *s, vl_part *arc, vl_part *other) {
  vl_contacts *found = &s->found;
  spend(s, arc);
  if ((s->with_itself && follows(s, arc, other) && vl_parts_advance(arc, other, found->scratch)) ||
      vl_parts_are_apart(arc, other, 2 * found->tolerance, found->scratch))
    return;
  vl_part *coarse = vl_find_contacts(found, arc, other);
  if (!coarse)
    return;
  split(s, coarse);
  for (int k = 0; k < 2; k++)
    meet_parts(s, coarse == arc ? arc->halves[k] : arc, coarse == arc ? other : other->halves[k]);
  release(coarse);
}

static void meet_itself(search *s, vl_part *arc) {
  spend(s, arc);
  if (vl_part_is_point(&s->found, arc) || vl_parts_advance(arc, arc, s->found.scratch))
    return;
  split(s, arc);
  meet_itself(s, arc->halves[0]);
  meet_itself(s, arc->halves[1]);
  meet_parts(s, arc->halves[0], arc->halves[1]);
  release(arc);
}

static void meet_pieces(search *s, size_t piece, size_t other) {
  vl_contacts *found = &s->found;
  if (s->kept > MOST_KEPT) {
    forget_parts(s->trees[0]);
    forget_parts(s->trees[1]);
    s->kept = 0;
  }
  found->places[0][0] = piece;
  vl_shape_place(found->shapes[1], other, found->places[1]);
  found->tolerance = s->margin + fmax(s->trees[0]->roundoffs[piece], s->trees[1]->roundoffs[other]);
  const parts *arcs = parts_of(s, s->trees[0], piece), *others = parts_of(s, s->trees[1], other);
  bool same = s->with_itself && piece == other;
  int first = found->contacts.count;
  for (int i = 0; i < arcs->count; i++)
    for (int j = same ? i : 0; j < others->count; j++) {
      if (same && i == j)
        meet_itself(s, arcs->at[i]);
      else
        meet_parts(s, arcs->at[i], others->at[j]);
    }
  vl_check_overlap(found, first);
}

/* The node holds `count` leaves. */
static void descend(search *s, size_t piece, size_t node, size_t count) {
  const tree *t = s->trees[1];
  const double *own = box_of(s->trees[0], s->trees[0]->leaves + piece), *box = box_of(t, node);
  if (s->with_itself && (node + 1) * count <= t->leaves + piece)
    return;
  for (int c = 0, d = t->shape->dimension; c < d; c++)
    if (own[c] > box[d + c] + 2 * s->margin || box[c] > own[d + c] + 2 * s->margin)
      return;
  if (count == 1)
    meet_pieces(s, piece, node - t->leaves);
  for (size_t k = 0; count > 1 && k < 2; k++)
    descend(s, piece, 2 * node + k, count / 2);
}

static vl_intersections *write_result(const vl_contacts *found, vl_error *error) {
  size_t count = (size_t)found->contacts.count, d = (size_t)found->shapes[0]->dimension,
         rank = (size_t)found->shapes[1]->rank;
  vl_intersections *result =
      vl_allocate(1, sizeof *result + count * (1 + rank + d) * sizeof(double), error);
  if (!result)
    return NULL;
  double *u = (double *)(result + 1), *other = u + count, *points = other + count * rank;
  *result = (vl_intersections){count, u, other, points};
  for (size_t i = 0; i < count; i++) {
    const vl_contact *meeting = found->contacts.at + i;
    u[i] = (double)meeting->at[0] + 0.0;
    for (size_t a = 0; a < rank && a < 2; a++)
      *other++ = (double)meeting->at[1 + a] + 0.0;
    for (size_t c = 0; c < d; c++)
      *points++ = (double)(found->coordinates.at[meeting->point + c] + found->origin[c]) + 0.0;
  }
  return result;
}

static void intersect(vl_arena *arena, void *context) {
  search *s = context;
  vl_contacts *found = &s->found;
  size_t d = (size_t)found->shapes[0]->dimension;
  found->arena = arena;
  tree *own = s->trees[0] = plant(arena, found->shapes[0]);
  tree *other = s->trees[1] = s->with_itself ? own : plant(arena, found->shapes[1]);
  /* A piece near the origin may have been moved there, with the rounding of its old place. */
  s->margin = own->error + other->error +
              (s->with_itself ? 0 : fmin(own->most_roundoff, other->most_roundoff) / 2);
  found->size = vl_real_min(own->size, other->size);
  found->scratch = vl_arena_allocate(arena, 3 * d + 2, sizeof(vl_real));
  found->origin = vl_arena_allocate(arena, d, sizeof(double));
  for (size_t c = 0; c < d; c++)
    found->origin[c] = fmin(fmax(0, box_of(own, 1)[c]), box_of(own, 1)[d + c]);
  for (size_t piece = 0; piece < own->shape->pieces; piece++)
    descend(s, piece, 1, other->leaves);
  vl_merge_contacts(found, s->with_itself);
  vl_arena_check(arena, (s->result = write_result(found, arena->error)));
}

vl_intersections *vl_curve_intersections(const vl_shape *curve, const vl_shape *other,
                                         vl_error *error) {
  search s = {.found.shapes = {curve, other ? other : curve}, .with_itself = !other};
  bool ok =
      vl_check_rank(curve, 1, error) &&
      (!other || other->rank < 3 ||
       vl_fail(error, VL_INVALID,
               "a curve meets a volume in stretches, not points; intersect it with a slice")) &&
      (!other || other->dimension == curve->dimension ||
       vl_fail(error, VL_INVALID,
               "shapes with %d and %d coordinates cannot meet; give them as many with transform",
               curve->dimension, other->dimension));
  return ok && vl_with_arena(intersect, &s, error) ? s.result : NULL;
}
