#include "scene/path_ink.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double FINEST = 0.5; /* pt */
enum { MOST_CELLS = 1000, MOST_STEPS = 4 * MOST_CELLS };

static vl_ink header(vl_box box) {
  double width = box.x1 - box.x0, height = box.y1 - box.y0;
  double cell = fmax(FINEST, fmax(width, height) / MOST_CELLS);
  return (vl_ink){box.x0, box.y0, cell, 1 + (int)fmin(fmax(width / cell, 0), MOST_CELLS),
                  1 + (int)fmin(fmax(height / cell, 0), MOST_CELLS)};
}

size_t vl_ink_size(vl_box box) {
  return sizeof(vl_ink) + (size_t)header(box).columns * (size_t)header(box).rows;
}

void vl_ink_init(vl_ink *ink, vl_box box) {
  memset(ink, 0, vl_ink_size(box));
  *ink = header(box);
}

static int bounded(double index, int count) {
  return index > count ? count : index > 0 ? (int)index : 0;
}

typedef struct {
  int left, top, right, bottom; /* the last two are just past the end */
} cells;

static cells cells_of(const vl_ink *ink, vl_box box) {
  double per = 1 / ink->cell;
  return (cells){bounded((box.x0 - ink->x) * per, ink->columns),
                 bounded((box.y0 - ink->y) * per, ink->rows),
                 bounded((box.x1 - ink->x) * per + 1, ink->columns),
                 bounded((box.y1 - ink->y) * per + 1, ink->rows)};
}

void vl_ink_cover(vl_ink *ink, vl_box box, unsigned char weight) {
  cells c = cells_of(ink, box);
  for (int row = c.top; row < c.bottom; row++) {
    unsigned char *weights = ink->weights + (size_t)row * (size_t)ink->columns;
    for (int column = c.left; column < c.right; column++)
      weights[column] = weights[column] > weight ? weights[column] : weight;
  }
}

double vl_ink_amount(const vl_ink *ink, vl_box box) {
  cells c = cells_of(ink, box);
  size_t sum = 0;
  for (int row = c.top; row < c.bottom; row++)
    for (int column = c.left; column < c.right; column++)
      sum += ink->weights[(size_t)row * (size_t)ink->columns + (size_t)column];
  return (double)sum * ink->cell * ink->cell;
}

typedef void visitor(void *context, vl_point2 from, vl_point2 to);

/* Visits the chords, none much longer than `step`, of a line (degree 1) or a cubic (3). */
static void walk_segment(const vl_point2 *points, int degree, double step, visitor *visit,
                         void *context) {
  double longest = 0;
  for (int k = 0; k < degree; k++)
    longest = fmax(longest, hypot(points[k + 1].x - points[k].x, points[k + 1].y - points[k].y));
  int count = 1 + bounded(degree * longest / step, MOST_STEPS);
  vl_point2 last = points[0];
  for (int i = 1; i <= count; i++) {
    vl_point2 p[4];
    memcpy(p, points, (size_t)(degree + 1) * sizeof *p);
    double s = (double)i / count;
    for (int level = degree; level > 0; level--)
      for (int k = 0; k < level; k++)
        p[k] = (vl_point2){(1 - s) * p[k].x + s * p[k + 1].x, (1 - s) * p[k].y + s * p[k + 1].y};
    visit(context, last, p[0]);
    last = p[0];
  }
}

static void walk(const vl_path *path, double step, bool close, visitor *visit, void *context) {
  const vl_point2 *next = path->points;
  vl_point2 start = {0, 0}, segment[4] = {{0, 0}};
  for (size_t i = 0; i <= path->verb_count; i++) {
    vl_verb verb = i < path->verb_count ? path->verbs[i] : VL_MOVE;
    int degree = verb == VL_CUBIC ? 3 : 1;
    if (verb == VL_LINE || verb == VL_CUBIC) {
      memcpy(segment + 1, next, (size_t)degree * sizeof *next);
      next += degree;
    } else {
      segment[1] = start;
    }
    if (verb != VL_MOVE || (close && i > 0))
      walk_segment(segment, degree, step, visit, context);
    segment[0] = segment[degree];
    if (verb == VL_MOVE && i < path->verb_count)
      segment[0] = start = *next++;
  }
}

typedef struct {
  vl_ink *ink;
  double radius;
  unsigned char weight;
  unsigned char *flips; /* for a fill: where each row passes in or out */
} brush;

static void dab(void *context, vl_point2 from, vl_point2 to) {
  const brush *b = context;
  double x = (from.x + to.x) / 2, y = (from.y + to.y) / 2;
  vl_ink_cover(b->ink, (vl_box){x - b->radius, y - b->radius, x + b->radius, y + b->radius},
               b->weight);
}

void vl_ink_stroke(vl_ink *ink, const vl_path *path, double width, unsigned char weight) {
  brush b = {ink, fmax(width, ink->cell) / 2, weight, NULL};
  walk(path, 2 * b.radius, false, dab, &b);
}

static void flip(void *context, vl_point2 from, vl_point2 to) {
  const brush *b = context;
  const vl_ink *ink = b->ink;
  int column = bounded(((from.x + to.x) / 2 - ink->x) / ink->cell, ink->columns);
  int top = bounded((fmin(from.y, to.y) - ink->y) / ink->cell, ink->rows);
  int bottom = bounded((fmax(from.y, to.y) - ink->y) / ink->cell, ink->rows);
  for (int row = top; row < bottom && column < ink->columns; row++)
    b->flips[(size_t)row * (size_t)ink->columns + (size_t)column] ^= 1U;
}

bool vl_ink_fill(vl_ink *ink, const vl_path *path, unsigned char weight) {
  size_t columns = (size_t)ink->columns, count = columns * (size_t)ink->rows;
  brush b = {ink, 0, weight, calloc(count, 1)};
  if (!b.flips)
    return false;
  walk(path, ink->cell, true, flip, &b);
  for (size_t start = 0; start < count; start += columns) {
    unsigned inside = 0;
    for (size_t i = start; i < start + columns; i++) {
      inside ^= b.flips[i];
      if (inside && ink->weights[i] < weight)
        ink->weights[i] = weight;
    }
  }
  free(b.flips);
  return true;
}
