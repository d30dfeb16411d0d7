#include "placement/ink.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/vector.h"

static const double FINEST = 0.5; /* pt */
enum { MOST_CELLS = 2000, MOST_STEPS = 4 * MOST_CELLS };

static void lay_out(vl_ink *ink, vl_box box) {
  double width = box.x1 - box.x0, height = box.y1 - box.y0;
  ink->x = box.x0;
  ink->y = box.y0;
  ink->cell = fmax(FINEST, fmax(width, height) / MOST_CELLS);
  ink->columns = 1 + (int)fmin(fmax(width / ink->cell, 0), MOST_CELLS);
  ink->rows = 1 + (int)fmin(fmax(height / ink->cell, 0), MOST_CELLS);
}

size_t vl_ink_size(vl_box box) {
  vl_ink ink;
  lay_out(&ink, box);
  return sizeof ink + (size_t)ink.columns * (size_t)ink.rows;
}

void vl_ink_init(vl_ink *ink, vl_box box) {
  memset(ink, 0, vl_ink_size(box));
  lay_out(ink, box);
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

vl_ink_measure vl_ink_in(const vl_ink *ink, vl_box box) {
  cells c = cells_of(ink, box);
  size_t sum = 0;
  int heaviest = 0;
  for (int row = c.top; row < c.bottom; row++) {
    const unsigned char *weights = ink->weights + (size_t)row * (size_t)ink->columns;
    for (int column = c.left; column < c.right; column++) {
      uint64_t eight = 1; /* most of a page is empty, so pass over that quickly */
      if (column + 8 <= c.right)
        memcpy(&eight, weights + column, sizeof eight);
      sum += weights[column];
      heaviest = weights[column] > heaviest ? weights[column] : heaviest;
      column += eight ? 0 : 7;
    }
  }
  return (vl_ink_measure){(double)sum * ink->cell * ink->cell, heaviest};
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

static vl_point2 posed(vl_ink_pose pose, vl_point2 point) {
  return (vl_point2){pose.origin.x + pose.scale * point.x, pose.origin.y + pose.scale * point.y};
}

static void walk(const vl_path *path, vl_ink_pose pose, double step, bool close, visitor *visit,
                 void *context) {
  const vl_point2 *next = path->points;
  vl_point2 start = {0, 0}, segment[4] = {{0, 0}};
  for (size_t i = 0; i <= path->verb_count; i++) {
    vl_verb verb = i < path->verb_count ? path->verbs[i] : VL_MOVE;
    int degree = verb == VL_CUBIC ? 3 : 1;
    if (verb == VL_LINE || verb == VL_CUBIC) {
      for (int k = 1; k <= degree; k++)
        segment[k] = posed(pose, *next++);
    } else {
      segment[1] = start;
    }
    if (verb != VL_MOVE || (close && i > 0))
      walk_segment(segment, degree, step, visit, context);
    segment[0] = segment[degree];
    if (verb == VL_MOVE && i < path->verb_count)
      segment[0] = start = posed(pose, *next++);
  }
}

typedef struct {
  vl_ink *ink;
  double radius;
  unsigned char weight;
  cells area;           /* for a fill: the cells that it may reach, */
  unsigned char *flips; /* and where each of their rows passes in or out */
} brush;

static void dab(void *context, vl_point2 from, vl_point2 to) {
  const brush *b = context;
  double x = (from.x + to.x) / 2, y = (from.y + to.y) / 2;
  vl_ink_cover(b->ink, (vl_box){x - b->radius, y - b->radius, x + b->radius, y + b->radius},
               b->weight);
}

void vl_ink_stroke(vl_ink *ink, const vl_path *path, vl_ink_pose pose, double width,
                   unsigned char weight) {
  brush b = {ink, fmax(width, ink->cell) / 2, weight, {0}, NULL};
  walk(path, pose, fmax(ink->cell, b.radius), false, dab, &b);
}

static unsigned char *flip_at(const brush *b, int row, int column) {
  size_t columns = (size_t)(b->area.right - b->area.left);
  return b->flips + (size_t)(row - b->area.top) * columns + (size_t)(column - b->area.left);
}

static void flip(void *context, vl_point2 from, vl_point2 to) {
  const brush *b = context;
  const vl_ink *ink = b->ink;
  int column = bounded(((from.x + to.x) / 2 - ink->x) / ink->cell, ink->columns);
  int top = bounded((fmin(from.y, to.y) - ink->y) / ink->cell, ink->rows);
  int bottom = bounded((fmax(from.y, to.y) - ink->y) / ink->cell, b->area.bottom);
  for (int row = top > b->area.top ? top : b->area.top; row < bottom && column < b->area.right;
       row++)
    *flip_at(b, row, column > b->area.left ? column : b->area.left) ^= 1U;
}

bool vl_ink_fill(vl_ink *ink, const vl_path *path, vl_ink_pose pose, unsigned char weight) {
  vl_box hull = VL_NO_BOX;
  for (size_t i = 0; i < path->point_count; i++)
    hull = vl_box_union(vl_box_at(posed(pose, path->points[i])), hull);
  cells c = cells_of(ink, hull);
  if (c.left >= c.right || c.top >= c.bottom)
    return true;
  brush b = {ink, 0, weight, c, calloc((size_t)(c.right - c.left), (size_t)(c.bottom - c.top))};
  if (!b.flips)
    return false;
  walk(path, pose, ink->cell, true, flip, &b);
  for (int row = c.top; row < c.bottom; row++) {
    unsigned char *weights = ink->weights + (size_t)row * (size_t)ink->columns;
    const unsigned char *flips = flip_at(&b, row, c.left);
    unsigned inside = 0;
    for (int column = c.left; column < c.right; column++) {
      inside ^= *flips++;
      if (inside && weights[column] < weight)
        weights[column] = weight;
    }
  }
  free(b.flips);
  return true;
}
