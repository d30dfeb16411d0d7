#include "placement/ink.h"

#include <stdint.h>
#include <stdlib.h>

static const double FINEST = 0.5; /* pt */
enum { MOST_CELLS = 2000, MOST_STEPS = 4 * MOST_CELLS, LEAST_GROWTH = 16 /* cells */ };

void vl_ink_init(vl_ink *ink, vl_box box) {
  double width = box.x1 - box.x0, height = box.y1 - box.y0;
  double cell = fmax(FINEST, fmax(width, height) / MOST_CELLS);
  *ink = (vl_ink){.x = box.x0, .y = box.y0, .cell = cell};
  ink->all.right = 1 + (int)fmin(fmax(width / cell, 0), MOST_CELLS);
  ink->all.bottom = 1 + (int)fmin(fmax(height / cell, 0), MOST_CELLS);
}

void vl_ink_clear(vl_ink *ink) {
  free(ink->weights);
  free(ink->shapes);
  *ink = (vl_ink){0};
}

static inline int bounded(double index, int least, int most) {
  return index > most ? most : index > least ? (int)index : least;
}

/* The cells of `within` that a box meets. */
static inline vl_ink_cells cells_of(const vl_ink *ink, vl_box box, vl_ink_cells within) {
  double per = 1 / ink->cell;
  return (vl_ink_cells){bounded((box.x0 - ink->x) * per, within.left, within.right),
                        bounded((box.y0 - ink->y) * per, within.top, within.bottom),
                        bounded((box.x1 - ink->x) * per + 1, within.left, within.right),
                        bounded((box.y1 - ink->y) * per + 1, within.top, within.bottom)};
}

static inline bool is_empty(vl_ink_cells c) {
  return c.left >= c.right || c.top >= c.bottom;
}

/* The place of a cell in an array that holds just `area`. */
static inline size_t index_in(vl_ink_cells area, int row, int column) {
  return (size_t)(row - area.top) * (size_t)(area.right - area.left) + (size_t)(column - area.left);
}

static inline void cover(vl_ink *ink, vl_box box, unsigned char weight) {
  vl_ink_cells c = cells_of(ink, box, ink->ready);
  for (int row = c.top; row < c.bottom; row++) {
    unsigned char *weights = ink->weights + index_in(ink->ready, row, c.left);
    for (int i = 0; i < c.right - c.left; i++)
      weights[i] = weights[i] > weight ? weights[i] : weight;
  }
}

/* Moves a segment onto the page, and gives the box of its control points. */
static vl_box pose(const vl_ink_shape *shape, vl_segment *segment) {
  vl_box box = VL_NO_BOX;
  for (int k = 0; k <= segment->degree; k++) {
    vl_point2 *p = &segment->points[k];
    *p = (vl_point2){shape->origin.x + shape->scale * p->x, shape->origin.y + shape->scale * p->y};
    box = vl_box_union(vl_box_at(*p), box);
  }
  return box;
}

/* How many chords make none much longer than `step`. */
static int chord_count(const vl_segment *segment, double step) {
  double longest = 0;
  for (const vl_point2 *p = segment->points; p < segment->points + segment->degree; p++) {
    double dx = p[1].x - p[0].x, dy = p[1].y - p[0].y;
    longest = vl_max(longest, dx * dx + dy * dy);
  }
  return 1 + bounded(segment->degree * sqrt(longest) / step, 0, MOST_STEPS);
}

/* Dabs squares along the path, near enough that the cells under them leave no gap. */
static void draw_stroke(vl_ink *ink, const vl_ink_shape *shape) {
  double radius = fmax(shape->width, ink->cell) / 2;
  vl_box ready = {ink->x + ink->ready.left * ink->cell, ink->y + ink->ready.top * ink->cell,
                  ink->x + ink->ready.right * ink->cell, ink->y + ink->ready.bottom * ink->cell};
  for (vl_segment own = {0}; vl_path_next(shape->path, &own);) {
    vl_segment segment = own;
    if (!vl_boxes_meet(vl_box_grown(pose(shape, &segment), radius), ready))
      continue;
    int count = chord_count(&segment, 1.5 * fmax(ink->cell, radius));
    for (int i = 0; i < count; i++) {
      vl_box dab = vl_box_grown(vl_box_at(vl_segment_at(&segment, (i + 0.5) / count)), radius);
      if (vl_boxes_meet(dab, ready))
        cover(ink, dab, shape->weight);
    }
  }
}

/* Marks the cells at which a segment makes each row of the area pass in or out. */
static void flip(const vl_ink *ink, vl_ink_cells area, unsigned char *flips,
                 const vl_segment *segment, int chords) {
  vl_point2 from = segment->points[0];
  for (int i = 1; i <= chords; i++) {
    vl_point2 to = vl_segment_at(segment, (double)i / chords);
    int column = bounded(((from.x + to.x) / 2 - ink->x) / ink->cell, area.left, area.right);
    int top = bounded((vl_min(from.y, to.y) - ink->y) / ink->cell, area.top, area.bottom);
    int bottom = bounded((vl_max(from.y, to.y) - ink->y) / ink->cell, area.top, area.bottom);
    for (int row = top; row < bottom && column < area.right; row++)
      flips[index_in(area, row, column)] ^= 1U;
    from = to;
  }
}

static void draw_fill(vl_ink *ink, const vl_ink_shape *shape) {
  vl_ink_cells area = cells_of(ink, shape->box, ink->ready);
  const vl_path *path = shape->path;
  unsigned char *flips = calloc(index_in(area, area.bottom, area.left) + 1, 1);
  ink->failed = ink->failed || !flips;
  for (vl_segment own = {0}; flips && vl_path_next(path, &own);) {
    /* After a subpath's last segment comes the line back to its start. */
    vl_segment sides[] = {own, {.points = {own.points[own.degree], own.start}, .degree = 1}};
    bool last = own.next_verb == path->verb_count || path->verbs[own.next_verb] == VL_MOVE;
    for (vl_segment *side = sides; side <= sides + last; side++) {
      bool near = !is_empty(cells_of(ink, pose(shape, side), area));
      flip(ink, area, flips, side, near ? chord_count(side, ink->cell) : 1);
    }
  }
  for (int row = area.top; flips && row < area.bottom; row++) {
    unsigned char *weights = ink->weights + index_in(ink->ready, row, area.left);
    const unsigned char *own = flips + index_in(area, row, area.left);
    unsigned inside = 0;
    for (int i = 0; i < area.right - area.left; i++) {
      inside ^= own[i];
      weights[i] = inside && weights[i] < shape->weight ? shape->weight : weights[i];
    }
  }
  free(flips);
}

static void draw(vl_ink *ink, const vl_ink_shape *shape) {
  if (is_empty(cells_of(ink, shape->box, ink->ready)))
    return;
  if (!shape->path)
    cover(ink, shape->box, shape->weight);
  else
    (shape->filled ? draw_fill : draw_stroke)(ink, shape);
}

void vl_ink_add(vl_ink *ink, vl_ink_shape shape) {
  if (shape.path) {
    vl_box box = vl_path_bounds(shape.path);
    vl_point2 at = shape.origin;
    shape.box = vl_box_grown((vl_box){at.x + shape.scale * box.x0, at.y + shape.scale * box.y0,
                                      at.x + shape.scale * box.x1, at.y + shape.scale * box.y1},
                             fmax(shape.width, ink->cell) / 2);
  }
  if (ink->count == ink->capacity) {
    vl_ink_shape *more = realloc(ink->shapes, (2 * ink->capacity + 8) * sizeof *more);
    if (!more) {
      ink->failed = true;
      return;
    }
    ink->shapes = more;
    ink->capacity = 2 * ink->capacity + 8;
  }
  ink->shapes[ink->count++] = shape;
  draw(ink, &shape);
}

/* Widens a range of cells that fails to hold a wanted one by half as much again as it must, so that
 * all the redrawing costs little more than the last. */
static void grow(int *low, int *high, int wanted_low, int wanted_high, int most) {
  bool lower = wanted_low<*low, higher = wanted_high> * high;
  int room = *high > *low ? (*high - *low) / 2 + LEAST_GROWTH : 0;
  *low = lower ? bounded(wanted_low - room, 0, most) : *low;
  *high = higher ? bounded(wanted_high + room, 0, most) : *high;
}

static bool make_ready(vl_ink *ink, vl_ink_cells wanted) {
  vl_ink_cells *r = &ink->ready;
  if (ink->failed || (wanted.left >= r->left && wanted.right <= r->right && wanted.top >= r->top &&
                      wanted.bottom <= r->bottom))
    return !ink->failed;
  if (!ink->weights)
    *r = (vl_ink_cells){wanted.left + 1, wanted.top + 1, wanted.left, wanted.top};
  grow(&r->left, &r->right, wanted.left, wanted.right, ink->all.right);
  grow(&r->top, &r->bottom, wanted.top, wanted.bottom, ink->all.bottom);
  free(ink->weights);
  ink->weights = calloc(index_in(*r, r->bottom, r->left) + 1, 1);
  if (!ink->weights) {
    *r = (vl_ink_cells){0};
    ink->failed = true;
  }
  for (size_t i = 0; i < ink->count; i++)
    draw(ink, &ink->shapes[i]);
  return !ink->failed;
}

void vl_ink_expect(vl_ink *ink, vl_box box) {
  vl_ink_cells c = cells_of(ink, box, ink->all);
  if (!is_empty(c))
    make_ready(ink, c);
}

vl_ink_measure vl_ink_in(vl_ink *ink, vl_box box) {
  vl_ink_cells c = cells_of(ink, box, ink->all);
  if (is_empty(c) || !make_ready(ink, c))
    return (vl_ink_measure){0};
  size_t sum = 0;
  unsigned char heaviest = 0;
  for (int row = c.top; row < c.bottom; row++) {
    const unsigned char *weights = ink->weights + index_in(ink->ready, row, c.left);
    int i = 0, width = c.right - c.left;
    for (; i + 16 <= width;
         i += 16) { /* a loop of fixed length becomes a few vector instructions */
      uint16_t part = 0;
      for (int k = 0; k < 16; k++) {
        part += weights[i + k];
        heaviest = weights[i + k] > heaviest ? weights[i + k] : heaviest;
      }
      sum += part;
    }
    for (; i < width; i++) {
      sum += weights[i];
      heaviest = weights[i] > heaviest ? weights[i] : heaviest;
    }
  }
  return (vl_ink_measure){(double)sum * ink->cell * ink->cell, heaviest};
}
