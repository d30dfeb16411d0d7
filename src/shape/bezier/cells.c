#include "shape/bezier/cells.h"

#include <string.h>

#include "shape/bezier/extraction.h"
#include "shape/bounds/box.h"

enum { MOST_NUMBERS = 40000000 }; /* in the cells of one piece: 640 MB */
static const vl_real EVEN_WEIGHTS = 4;
/* Weights of both signs may cancel by this factor before a ninth digit is in doubt. */
static const vl_real MOST_CANCELLATION = 1e9L;

typedef struct {
  vl_arena *arena;
  vl_beziers *cells;
  const vl_extraction *extractions[VL_MAX_RANK]; /* NULL for polynomials */
  vl_real heaviest, lightest;                    /* of the piece's weights that are not 0 */
  bool cancels;                                  /* they are not all of one sign */
  double numbers;
} converter;

static void push(vl_arena *arena, vl_beziers *cells, vl_bezier *cell) {
  VL_PUSH(arena, *cells, cell); /* NOLINT(bugprone-sizeof-expression): a list of pointers */
}

/* Takes over the cell, and halves it until its weights are even. */
static void add_evenly(converter *c, vl_bezier *cell) {
  vl_beziers waiting = {0};
  push(c->arena, &waiting, cell);
  while (waiting.count > 0) {
    cell = waiting.at[--waiting.count];
    int axis = -1;
    vl_real worst = EVEN_WEIGHTS;
    for (int a = 0; a < cell->rank; a++) {
      vl_real ratio = vl_bezier_weight_ratio(cell, a);
      if (ratio > worst ||
          (isinf(ratio) && (cell->to[a] - cell->from[a] > cell->to[axis] - cell->from[axis]))) {
        worst = ratio;
        axis = a;
      }
    }
    vl_real weight = vl_bezier_weight(cell, 0);
    if (c->cancels && fabsl(weight) * MOST_CANCELLATION < c->heaviest)
      vl_arena_fail(
          c->arena, VL_PRECISION,
          "weights of both signs cancel near u = %s, and leave too few digits; use shorter "
          "pieces, whose weights are positive",
          vl_rounded_digits((double)cell->from[0], 6).text);
    if ((c->numbers += cell->count * cell->width) > 2.0 * MOST_NUMBERS)
      vl_arena_fail(c->arena, VL_LIMIT,
                    "the budget of %d numbers ran out on a piece whose weights differ too widely",
                    MOST_NUMBERS);
    if (axis < 0) {
      vl_real scale =
          vl_bezier_is_rational(cell) ? copysignl(ldexpl(1, -ilogbl(weight)), weight) : 1;
      for (int i = 0; scale != 1 && i < cell->count * cell->width; i++)
        cell->net[i] *= scale;
      push(c->arena, c->cells, cell);
      continue;
    }
    vl_bezier *halves[2];
    vl_bezier_halve(c->arena, cell, axis, halves);
    vl_arena_free(cell);
    push(c->arena, &waiting, halves[1]);
    push(c->arena, &waiting, halves[0]);
  }
  vl_arena_free(waiting.at);
}

/* Takes over a net that is in Bézier form along the axes before this one. */
static void extract(converter *c, vl_bezier *net, int axis) {
  while (axis < net->rank && !c->extractions[axis])
    axis++;
  if (axis >= net->rank) {
    add_evenly(c, net);
    return;
  }
  const vl_extraction *extraction = c->extractions[axis];
  int functions = net->sizes[axis], step = vl_bezier_stride(net, axis) * net->width;
  for (int k = 0; k < extraction->count; k++) {
    const vl_extraction_segment *segment = extraction->segments + k;
    vl_bezier *part = vl_bezier_new(c->arena, net, axis, segment->size);
    part->from[axis] = vl_bezier_parameter(net, axis, segment->from);
    part->to[axis] = vl_bezier_parameter(net, axis, segment->to);
    for (int row = 0; row * step < part->count * part->width; row++)
      vl_net_contract(part->net + row * step, net->net + row / segment->size * functions * step,
                      extraction->entries + segment->first + row % segment->size * functions,
                      functions, step);
    extract(c, part, axis + 1);
  }
  vl_arena_free(net);
}

/* The piece's own net in homogeneous form, without its padding. */
static vl_bezier *read_net(converter *c, const vl_shape *shape, size_t piece, const size_t *place,
                           const double *origin) {
  int d = shape->dimension;
  vl_bezier form = {.rank = shape->rank, .dimension = d, .width = (int)vl_shape_width(shape)};
  for (int a = 0; a < shape->rank; a++) {
    form.sizes[a] = vl_axis_size(shape->axes + a, place[a]);
    form.from[a] = shape->axes[a].breaks[place[a]];
    form.to[a] = shape->axes[a].breaks[place[a] + 1];
  }
  vl_bezier *net = vl_bezier_new(c->arena, &form, 0, form.sizes[0]);
  for (int i = 0; i < net->count; i++) {
    size_t index = piece;
    for (int a = 0; a < shape->rank; a++)
      index = index * (size_t)shape->axes[a].size + i / vl_bezier_stride(net, a) % net->sizes[a];
    vl_real weight = shape->weights ? shape->weights[index] : 1, *point = net->net + i * net->width;
    const double *own = shape->points + index * (size_t)d;
    for (int k = 0; k < d; k++)
      point[k] = weight == 0 ? own[k] : weight * ((vl_real)own[k] - origin[k]);
    if (shape->weights)
      point[d] = weight;
    c->heaviest = vl_real_max(c->heaviest, fabsl(weight));
    c->lightest = weight == 0 ? c->lightest : vl_real_min(c->lightest, fabsl(weight));
    c->cancels = c->cancels || weight * vl_bezier_weight(net, 0) < 0;
  }
  return net;
}

void vl_piece_cells(vl_arena *arena, const vl_shape *shape, size_t piece, const double *origin,
                    vl_beziers *cells) {
  vl_arena_tick(arena);
  size_t place[VL_MAX_RANK] = {0};
  vl_shape_place(shape, piece, place);
  converter c = {.arena = arena, .cells = cells, .lightest = INFINITY};
  vl_bezier *net = read_net(&c, shape, piece, place, origin);
  for (int a = 0; a < shape->rank; a++) {
    vl_basis *basis = shape->axes[a].spaces[place[a]]->basis;
    if (!vl_system_is_polynomial(basis->system))
      c.extractions[a] = vl_basis_extraction(arena, basis, c.heaviest / c.lightest);
  }
  extract(&c, net, 0);
}

void vl_piece_box(vl_arena *arena, const vl_shape *shape, size_t piece, double *box) {
  size_t d = (size_t)shape->dimension;
  const double *start = vl_piece_start(shape, piece);
  double lightest = INFINITY, heaviest = 0;
  for (size_t i = 0; shape->weights && i < shape->net; i++) {
    lightest = fmin(lightest, shape->weights[piece * shape->net + i]);
    heaviest = fmax(heaviest, shape->weights[piece * shape->net + i]);
  }
  vl_box_empty(box, box + d, d);
  if (lightest > heaviest / 16) { /* a point of little weight may lie far from the shape */
    vl_box_widen(box, box + d, start, shape->net, d);
    return;
  }
  vl_beziers cells = {0};
  vl_piece_cells(arena, shape, piece, start, &cells);
  for (int k = 0; k < cells.count; k++)
    for (size_t c = 0; c < d; c++) {
      vl_real range[2];
      vl_bezier_range(cells.at[k], (int)c, range);
      box[c] = fmin(box[c], (double)(start[c] + range[0]));
      box[d + c] = fmax(box[d + c], (double)(start[c] + range[1]));
    }
  vl_beziers_clear(&cells);
  vl_arena_free(cells.at);
}

vl_real vl_shape_size(vl_arena *arena, const vl_shape *shape, double *box) {
  size_t d = (size_t)shape->dimension;
  double *whole = vl_arena_allocate(arena, 4 * d, sizeof *whole), *own = whole + 2 * d;
  vl_box_empty(whole, whole + d, d);
  for (size_t piece = 0; piece < shape->pieces; piece++) {
    vl_piece_box(arena, shape, piece, own);
    vl_box_widen(whole, whole + d, own, 2, d);
  }
  vl_real square = 0;
  for (size_t c = 0; c < d; c++)
    square += ((vl_real)whole[d + c] - whole[c]) * ((vl_real)whole[d + c] - whole[c]);
  if (box)
    memcpy(box, whole, 2 * d * sizeof *box);
  vl_arena_free(whole);
  return sqrtl(square);
}
